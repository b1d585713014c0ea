//! Points with real algebraic coordinates, at which signs are found by enclosure.

use std::cmp::Ordering;

use dispgb_arith::{Int, Rational};
use dispgb_ideal::{Budget, Error, Result};
use dispgb_poly::{Poly, RationalPoly};

use crate::{Ball, Decimal, Interval, RealAlgebraic, Univariate};

/// A real point. Each coordinate is an algebraic number, or a polynomial in others.
#[derive(Clone, Debug)]
pub struct Sample {
    pub(crate) numbers: Vec<RealAlgebraic>,
    /// These override the numbers, in turn.
    pub(crate) functions: Vec<(usize, RationalPoly)>,
    known: (u32, Vec<Interval>),
}

impl Sample {
    /// The point with these coordinates.
    pub fn new(coordinates: impl IntoIterator<Item = impl Into<RealAlgebraic>>) -> Sample {
        let numbers = coordinates.into_iter().map(Into::into).collect();
        Sample { numbers, functions: Vec::new(), known: (0, Vec::new()) }
    }

    /// The same point with one coordinate replaced.
    pub(crate) fn with(&self, variable: usize, number: RealAlgebraic) -> Sample {
        let mut numbers = self.numbers.clone();
        numbers[variable] = number;
        Sample { numbers, functions: self.functions.clone(), known: (0, Vec::new()) }
    }

    /// A coordinate, if it is known to be rational.
    pub fn rational(&self, variable: usize) -> Option<&Rational> {
        self.numbers[variable]
            .to_rational()
            .filter(|_| self.functions.iter().all(|f| f.0 != variable))
    }

    /// Intervals around the coordinates, which shrink to them as `bits` grows.
    pub fn enclose(&mut self, bits: u32, budget: &Budget) -> Result<&[Interval]> {
        budget.check()?;
        if self.known.0 < bits {
            let sides = self.numbers.iter_mut().map(|x| x.enclose(bits, budget));
            let mut sides = sides.collect::<Result<Vec<Interval>>>()?;
            for (variable, f) in &self.functions {
                let scale =
                    Rational::new(Int::ONE, f.denominator().clone()).unwrap_or(Rational::ONE);
                let value = Interval::evaluate(f.numerator(), &sides, bits);
                sides[*variable] = (&value * &Interval::around(&scale, bits)).rounded(bits);
            }
            self.known = (bits, sides);
        }
        Ok(&self.known.1)
    }

    /// Balls around the coordinates.
    pub fn balls(&mut self, budget: &Budget) -> Result<Vec<Ball>> {
        Ok(self.enclose(64, budget)?.iter().map(Ball::from).collect())
    }

    /// The sign of `f`, if enclosures with at most `most` bits show it.
    pub fn sign_within(
        &mut self,
        f: &Poly,
        most: u32,
        budget: &Budget,
    ) -> Result<Option<Ordering>> {
        if let Some(sign) = Ball::evaluate(f, &self.balls(budget)?).sign() {
            return Ok(Some(sign));
        }
        let mut bits = 64;
        loop {
            match Interval::evaluate(f, self.enclose(bits, budget)?, bits).sign() {
                None if bits <= most / 2 => bits *= 2,
                found => return Ok(found),
            }
        }
    }

    /// The sign of a polynomial that does not vanish here. If it does, only the budget may end this.
    pub fn sign(&mut self, f: &Poly, budget: &Budget) -> Result<Ordering> {
        let sign = self.sign_within(f, u32::MAX, budget)?;
        sign.ok_or_else(|| Error::Failed(format!("{f} vanishes at a sample")))
    }

    /// How many distinct real roots of `f` lie below one coordinate, where the caller knows whether that
    /// is a root itself.
    pub fn roots_below(
        &mut self,
        f: &Univariate,
        variable: usize,
        is_root: bool,
        budget: &Budget,
    ) -> Result<usize> {
        let mut roots = RealAlgebraic::roots(f, budget)?;
        if let Some(value) = self.rational(variable) {
            return Ok(roots.partition_point(|root| root.compare(value).is_lt()));
        }
        let mut bits = 16;
        loop {
            let own = self.enclose(bits, budget)?[variable].clone();
            let orders = roots.iter_mut().map(|root| Ok(root.enclose(bits, budget)?.compare(&own)));
            let orders = orders.collect::<Result<Vec<Option<Ordering>>>>()?;
            if orders.iter().filter(|o| o.is_none_or(Ordering::is_eq)).count()
                <= usize::from(is_root)
            {
                return Ok(orders.iter().filter(|o| **o == Some(Ordering::Less)).count());
            }
            bits *= 2;
        }
    }

    /// A coordinate to within a unit of the last of `digits` digits, or 0 if it is very near that.
    pub fn decimal(&mut self, variable: usize, digits: u32, budget: &Budget) -> Result<Decimal> {
        let wanted = Decimal::bits_for(digits) + 32;
        let mut bits = wanted;
        while self.enclose(bits, budget)?[variable].accuracy() < wanted {
            if bits > 64 * wanted {
                return Ok(Decimal::default());
            }
            bits *= 2;
        }
        let [_, outer] = Decimal::of_ends(&self.known.1[variable], digits);
        Ok(outer)
    }
}
