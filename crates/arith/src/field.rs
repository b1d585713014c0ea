//! Arithmetic modulo a word-size prime.

use crate::Int;

/// The field with `p` elements, for a prime `p < 2^31`. Elements are `u32`s in `0..p`.
///
/// ```
/// let field = dispgb_arith::PrimeField::new(7).unwrap();
/// assert_eq!(field.inverse(3), Some(5));
/// assert!(dispgb_arith::PrimeField::new(9).is_none());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    prime: u32,
    /// `⌊(2^64 − 1) / p⌋`, for Barrett reduction.
    reciprocal: u64,
}

impl PrimeField {
    /// The field with 2^31 − 1 elements, the largest one.
    pub const LARGEST: PrimeField = PrimeField::modulo((1 << 31) - 1);

    /// The field, or `None` unless `prime` is a prime below 2^31.
    pub fn new(prime: u32) -> Option<PrimeField> {
        (2..1 << 31).contains(&prime).then(|| Self::modulo(prime)).filter(Self::is_field)
    }

    const fn modulo(prime: u32) -> PrimeField {
        PrimeField { prime, reciprocal: u64::MAX / prime as u64 }
    }

    /// All the fields, the largest first.
    pub fn descending() -> impl Iterator<Item = PrimeField> + Send {
        (2..1 << 31).rev().filter_map(PrimeField::new)
    }

    /// Miller–Rabin with the bases 2, 7 and 61, which decide every number below 2^32.
    fn is_field(&self) -> bool {
        let last = self.prime - 1;
        let twos = last.trailing_zeros();
        let passes = |base: u32| {
            let start = self.pow(base, u64::from(last >> twos));
            let mut squares = std::iter::successors(Some(start), |&x| Some(self.mul(x, x)));
            base == 0 || start == 1 || (0..twos).any(|_| squares.next() == Some(last))
        };
        [2, 7, 61].into_iter().all(|base| passes(base % self.prime))
    }

    /// The characteristic.
    #[inline]
    pub fn prime(&self) -> u32 {
        self.prime
    }

    /// The residue of a word.
    #[inline]
    pub fn reduce(&self, value: u64) -> u32 {
        let prime = u64::from(self.prime);
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value - quotient * prime;
        (if rest >= prime { rest - prime } else { rest }) as u32
    }

    /// The residue of an integer.
    #[inline]
    pub fn image(&self, value: &Int) -> u32 {
        value.residue(self.prime)
    }

    /// The sum.
    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        let sum = a + b;
        if sum >= self.prime { sum - self.prime } else { sum }
    }

    /// The difference.
    #[inline]
    pub fn sub(&self, a: u32, b: u32) -> u32 {
        if a >= b { a - b } else { a + self.prime - b }
    }

    /// The product.
    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// The power.
    pub fn pow(&self, mut base: u32, mut exponent: u64) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The reciprocal, or `None` for zero.
    pub fn inverse(&self, a: u32) -> Option<u32> {
        let (mut r, mut s) = ((self.prime, a), (0i64, 1i64));
        while r.1 != 0 {
            let quotient = r.0 / r.1;
            r = (r.1, r.0 - quotient * r.1);
            s = (s.1, s.0 - i64::from(quotient) * s.1);
        }
        (r.0 == 1).then(|| s.0.rem_euclid(i64::from(self.prime)) as u32)
    }
}
