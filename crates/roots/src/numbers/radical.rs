//! Real coordinates that are known by a power and a sign.

use dispgb_arith::{Int, Rational};
use dispgb_real::Interval;
use rug::Integer;

/// The real number of a given sign that is a root of this index of another, or of its negative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Radical {
    pub(crate) variable: usize,
    pub(crate) index: u32,
    pub(crate) is_negative: bool,
}

impl Radical {
    /// The number for a rational power, if it is rational.
    pub(crate) fn exact(&self, power: &Rational) -> Option<Rational> {
        let root = |n: &Int| {
            let (root, rest) = n.to_rug().into_owned().abs().root_rem(Integer::new(), self.index);
            rest.is_zero().then(|| Int::from(root))
        };
        let size = Rational::new(root(power.numerator())?, root(power.denominator())?)?;
        Some(if self.is_negative { -&size } else { size })
    }

    /// An interval around the number, given one of `bits` bits around the power, which leaves out 0.
    pub(crate) fn enclose(&self, power: &Interval, bits: u32) -> Interval {
        let mut size = if power.low < 0 { -power } else { power.clone() };
        // A root of a composite index is taken one prime at a time, which keeps the integers short.
        let (mut left, mut prime) = (self.index, 2);
        while left > 1 {
            if left.is_multiple_of(prime) {
                (size, left) = (root(size, prime, bits + 8), left / prime);
            } else {
                prime += 1;
            }
        }
        if self.is_negative { -&size } else { size }
    }
}

fn root(positive: Interval, index: u32, bits: u32) -> Interval {
    let exponent = positive.magnitude().div_euclid(index.into()) - i64::from(bits);
    let shift = (positive.exponent - exponent * i64::from(index)) as isize;
    let [low, high] = [positive.low, positive.high].map(|end| (end << shift).root(index));
    Interval { low, high: high + 1, exponent }
}
