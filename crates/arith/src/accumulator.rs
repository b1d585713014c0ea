//! A running sum of products.

use rug::{Assign, Integer};

use crate::Int;
use crate::int::{Repr, add_product};

/// A sum of products of [`Int`]s that keeps its buffer from one use to the next.
///
/// ```
/// use dispgb_arith::{Accumulator, Int};
///
/// let mut sum = Accumulator::default();
/// sum.add_mul(&Int::from(6), &Int::from(7));
/// assert_eq!(sum.take(), Int::from(42));
/// assert_eq!(sum.take(), Int::ZERO);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Accumulator {
    // The value is `small + big`: word-size products never reach GMP.
    small: i128,
    big: Integer,
}

impl Accumulator {
    /// Adds `a * b`.
    #[inline(always)]
    pub fn add_mul(&mut self, a: &Int, b: &Int) {
        if let (Repr::Small(a), Repr::Small(b)) = (&a.0, &b.0)
            && let Some(sum) = self.small.checked_add(i128::from(*a) * i128::from(*b))
        {
            self.small = sum;
        } else {
            add_product(&mut self.big, a, b);
        }
    }

    /// Multiplies the sum by `factor`.
    #[inline]
    pub fn scale(&mut self, factor: &Int) {
        if let (Repr::Small(factor), Ok(small)) = (&factor.0, i64::try_from(self.small)) {
            self.small = i128::from(small) * i128::from(*factor);
            if !self.big.is_zero() {
                self.big *= *factor;
            }
            return;
        }
        self.spill();
        match &factor.0 {
            Repr::Small(factor) => self.big *= *factor,
            Repr::Big(factor) => self.big *= factor,
        }
    }

    /// Returns the sum and starts again from zero.
    #[inline]
    pub fn take(&mut self) -> Int {
        if self.big.is_zero() {
            return std::mem::take(&mut self.small).into();
        }
        self.spill();
        let value = self.big.to_i64().map_or_else(|| Repr::Big(self.big.clone()), Repr::Small);
        self.big.assign(0);
        Int(value)
    }

    fn spill(&mut self) {
        if self.small != 0 {
            self.big += std::mem::take(&mut self.small);
        }
    }
}
