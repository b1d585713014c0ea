//! Primes between 2^28 and 2^29, with the multiplication of Montgomery (1985).
//!
//! Dozens of products of such residues fit in one word, so a long sum needs few reductions.

use std::hash::{Hash, Hasher};

use dispgb_arith::{PrimeField, Sequence};
use rustc_hash::FxHasher;

use crate::Budget;

/// Every prime has more than this many bits' worth.
pub(crate) const PRIME_BITS: u64 = 28;

/// A prime field in which x is *held* as x · 2^32. A held factor leaves the form of the other as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Modulus {
    pub(crate) field: PrimeField,
    /// The reciprocal of the prime modulo 2^32.
    pub(crate) reciprocal: u32,
    /// 1, held.
    pub(crate) one: u32,
}

/// A prime, and a list of held residues modulo it.
pub(crate) type Image = (Modulus, Vec<u32>);

impl Modulus {
    fn new(field: PrimeField) -> Modulus {
        let prime = field.prime();
        let newton = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(x)));
        Modulus { field, reciprocal: (0..4).fold(prime, newton), one: field.reduce(1 << 32) }
    }

    #[inline]
    pub(crate) fn prime(&self) -> u32 {
        self.field.prime()
    }

    #[inline]
    pub(crate) fn hold(&self, plain: u32) -> u32 {
        self.field.reduce(u64::from(plain) << 32)
    }

    #[inline]
    pub(crate) fn release(&self, held: u32) -> u32 {
        self.mul(held, 1)
    }

    /// −value / 2^32, for a value below 2^32 times the prime.
    #[inline]
    pub(crate) fn minus_quotient(&self, value: u64) -> u32 {
        let multiple = (value as u32).wrapping_mul(self.reciprocal);
        let high = ((u64::from(multiple) * u64::from(self.prime())) >> 32) as u32;
        let difference = high.wrapping_sub((value >> 32) as u32);
        difference.min(difference.wrapping_add(self.prime()))
    }

    /// The product, where one factor is held.
    #[inline]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        self.minus_quotient(u64::from(self.prime() - a) * u64::from(b))
    }

    #[inline]
    pub(crate) fn negate(&self, a: u32) -> u32 {
        self.field.sub(0, a)
    }

    /// The held reciprocal of a held value.
    pub(crate) fn invert(&self, held: u32) -> Option<u32> {
        Some(self.hold(self.field.inverse(self.release(held))?))
    }
}

/// Millions of distinct primes, descending from some place.
#[derive(Clone, Debug)]
pub(crate) struct Primes {
    candidate: u32,
}

impl Primes {
    /// From the greatest prime on.
    pub(crate) fn all() -> Primes {
        Primes { candidate: (1 << 29) + 1 }
    }

    /// The product of the first few: an error that they are all blind to.
    #[cfg(test)]
    pub(crate) fn product(count: usize) -> dispgb_arith::Int {
        Primes::all().take(count).fold(1.into(), |all, m| &all * &m.prime().into())
    }

    /// Where no proof will follow, they start at a place that depends on all of the input. So the same
    /// input meets the same primes, and yet no number is unlucky in every problem that contains it.
    pub(crate) fn for_input(input: &impl Hash, budget: &Budget) -> Primes {
        if !budget.is_probable() {
            return Primes::all();
        }
        let mut hasher = FxHasher::default();
        input.hash(&mut hasher);
        let offset = 2 * Sequence::new(hasher.finish()).below(1 << 25);
        Primes { candidate: Primes::all().candidate - offset }
    }
}

impl Iterator for Primes {
    type Item = Modulus;

    fn next(&mut self) -> Option<Modulus> {
        while self.candidate > (1 << PRIME_BITS) + 2 {
            self.candidate -= 2;
            if [3, 5, 7, 11, 13, 17, 19].iter().all(|&small| !self.candidate.is_multiple_of(small))
                && let Some(field) = PrimeField::new(self.candidate)
            {
                return Some(Modulus::new(field));
            }
        }
        None
    }
}
