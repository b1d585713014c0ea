//! Closed intervals whose ends are integers times a power of 2. Arithmetic on them is exact.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};

use dispgb_arith::{Int, Rational};
use dispgb_poly::Poly;
use rug::{Complete, Integer};

/// The real numbers from `low`·2^`exponent` to `high`·2^`exponent`.
///
/// ```
/// use dispgb_real::Interval;
///
/// let third = Interval::around(&"1/3".parse()?, 20);
/// assert!(third.accuracy() >= 20);
/// assert_eq!((&third + &-&third).sign(), None);
/// # Ok::<(), dispgb_arith::ParseNumberError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    /// The lower end, in units of 2^`exponent`.
    pub low: Integer,
    /// The upper end, which is not less.
    pub high: Integer,
    /// The scale.
    pub exponent: i64,
}

/// ⌊n·2^shift⌋.
pub(crate) fn shifted(n: &Integer, shift: i64) -> Integer {
    (n << shift as isize).into()
}

/// n·2^exponent.
pub(crate) fn dyadic(n: &Integer, exponent: i64) -> Rational {
    let denominator = shifted(Integer::ONE, (-exponent).max(0));
    Rational::new(shifted(n, exponent.max(0)).into(), denominator.into()).unwrap_or(Rational::ZERO)
}

impl Interval {
    /// An interval that holds a number and has at least this [`Interval::accuracy`].
    pub fn around(value: &Rational, bits: u32) -> Interval {
        let (p, q) = (value.numerator(), value.denominator());
        if q.is_one() {
            return Interval::from(p);
        }
        let shift = (i64::from(bits) + 3 + q.bits() as i64 - p.bits() as i64).max(0);
        let (low, rest) = shifted(&p.to_rug(), shift).div_rem_floor(q.to_rug().into_owned());
        Interval { high: (&low + u32::from(!rest.is_zero())).complete(), low, exponent: -shift }
    }

    /// The two ends.
    pub fn ends(&self) -> [Rational; 2] {
        [&self.low, &self.high].map(|end| dyadic(end, self.exponent))
    }

    /// How every member compares with zero, if all do alike.
    pub fn sign(&self) -> Option<Ordering> {
        (self.low.cmp0() == self.high.cmp0()).then(|| self.low.cmp0())
    }

    /// An exponent e such that all members are less than 2^e in absolute value.
    pub fn magnitude(&self) -> i64 {
        i64::from(self.low.significant_bits().max(self.high.significant_bits())) + self.exponent
    }

    /// An exponent e such that the width is less than 2^e; none for a point.
    pub fn uncertainty(&self) -> Option<i64> {
        let width = (&self.high - &self.low).complete().significant_bits();
        (width > 0).then(|| i64::from(width) + self.exponent)
    }

    /// The number of leading bits that are known; `u32::MAX` for a point, and else 0 if zero is a member.
    pub fn accuracy(&self) -> u32 {
        let width = (&self.high - &self.low).complete().significant_bits();
        let least = self.low.significant_bits().min(self.high.significant_bits());
        match self.sign() {
            _ if width == 0 => u32::MAX,
            Some(_) => least.saturating_sub(width + 1),
            None => 0,
        }
    }

    /// How every member compares with every member of `other`, if all do alike.
    pub fn compare(&self, other: &Interval) -> Option<Ordering> {
        (self + &-other).sign()
    }

    /// Whether the two have a common member.
    pub fn meets(&self, other: &Interval) -> bool {
        self.compare(other).is_none_or(Ordering::is_eq)
    }

    /// The common part with an interval that it meets.
    pub(crate) fn within(&self, other: &Interval) -> Interval {
        let exponent = self.exponent.min(other.exponent);
        let ends = |x: &Interval| [&x.low, &x.high].map(|end| shifted(end, x.exponent - exponent));
        let ([a, b], [c, d]) = (ends(self), ends(other));
        Interval { low: a.max(c), high: b.min(d), exponent }
    }

    /// An interval of about `bits` bits around the inverses of the members, unless 0 is one.
    pub(crate) fn inverse(&self, bits: u32) -> Option<Interval> {
        self.sign().filter(|sign| sign.is_ne())?;
        let shift = self.magnitude() - self.exponent + i64::from(bits);
        let [low, high] = [&self.high, &self.low].map(|end| shifted(Integer::ONE, shift) / end);
        Some(Interval { low: low - 1, high: high + 1, exponent: -shift - self.exponent })
    }

    /// An interval that holds this one, and whose ends have about `bits` bits at most.
    pub fn rounded(self, bits: u32) -> Interval {
        let excess = self.magnitude() - self.exponent - i64::from(bits);
        if excess <= 0 {
            return self;
        }
        let (low, high) = (self.low >> excess as u32, (self.high >> excess as u32) + 1);
        Interval { low, high, exponent: self.exponent + excess }
    }

    /// An interval that holds the values of `f` on a box. Products are rounded to `bits` bits.
    pub fn evaluate(f: &Poly, sides: &[Interval], bits: u32) -> Interval {
        let mut powers: Vec<Vec<Interval>> = vec![Vec::new(); sides.len()];
        let mut sum = Interval::default();
        for (monomial, c) in f.packed_terms() {
            let mut term = Interval::from(c);
            for ((powers, x), e) in
                powers.iter_mut().zip(sides).zip(f.ring().packing().exponents(monomial))
            {
                while powers.len() < e as usize {
                    powers.push(powers.last().map_or_else(|| x.clone(), |y| (y * x).rounded(bits)));
                }
                if e > 0 {
                    term = (&term * &powers[e as usize - 1]).rounded(bits);
                }
            }
            sum = &sum + &term;
        }
        sum
    }
}

impl From<&Int> for Interval {
    fn from(value: &Int) -> Interval {
        let low = value.to_rug().into_owned();
        Interval { high: low.clone(), low, exponent: 0 }
    }
}

impl Add for &Interval {
    type Output = Interval;

    fn add(self, other: &Interval) -> Interval {
        let exponent = self.exponent.min(other.exponent);
        let sum =
            |a, b| shifted(a, self.exponent - exponent) + shifted(b, other.exponent - exponent);
        Interval { low: sum(&self.low, &other.low), high: sum(&self.high, &other.high), exponent }
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: &Interval) -> Interval {
        let (a, b, c, d) = (&self.low, &self.high, &other.low, &other.high);
        let exponent = self.exponent + other.exponent;
        // Where the signs are known, so are the two products that matter.
        let ends = match (self.sign(), other.sign()) {
            _ if a == b && c == d => {
                let low = Integer::from(a * c);
                return Interval { high: low.clone(), low, exponent };
            }
            (Some(Ordering::Greater), Some(Ordering::Greater)) => Some([a * c, b * d]),
            (Some(Ordering::Greater), Some(Ordering::Less)) => Some([b * c, a * d]),
            (Some(Ordering::Less), Some(Ordering::Greater)) => Some([a * d, b * c]),
            (Some(Ordering::Less), Some(Ordering::Less)) => Some([b * d, a * c]),
            _ => None,
        };
        if let Some([low, high]) = ends {
            return Interval { low: low.into(), high: high.into(), exponent };
        }
        let mut products = [a * c, a * d, b * c, b * d].map(Integer::from);
        products.sort_unstable();
        let [low, _, _, high] = products;
        Interval { low, high, exponent }
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval { low: -self.high.clone(), high: -self.low.clone(), exponent: self.exponent }
    }
}
