//! The coordinates of a point as decimals.
//!
//! Rectangles shrink until all their members round alike. That ends unless a part is 0 or a tie, which
//! an irrational real number never is, and which is recognized in a complex one.

use dispgb_arith::Rational;
use dispgb_groebner::{Budget, Result};
use dispgb_real::{Decimal, Interval};

use super::point::Point;
use super::rectangle::{Rectangle, failure, from_arb, magnitude, to_arb};

/// How many bits past the digits a part is followed, where no bound tells it from 0 or from a tie.
const SPARE_BITS: u32 = 1024;

/// A complex number whose parts are each rounded to the nearest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Number {
    /// The real part.
    pub real: Decimal,
    /// The imaginary part.
    pub imaginary: Decimal,
    /// The number itself, if it is rational.
    pub exact: Option<Rational>,
}

impl Number {
    pub(super) fn rational(value: &Rational, digits: u32) -> Number {
        Number {
            real: Decimal::of(value, digits),
            imaginary: Decimal::default(),
            exact: Some(value.clone()),
        }
    }
}

/// What all members of an interval round to. At last, one that holds a tie is taken for that.
fn rounded(part: &Interval, digits: u32) -> Option<Decimal> {
    part.sign()?;
    let [inner, outer] = Decimal::of_ends(part, digits);
    (inner == outer || part.accuracy() > Decimal::bits_for(digits) + SPARE_BITS).then_some(outer)
}

pub(super) fn number([real, imaginary]: &Rectangle, digits: u32) -> Option<Number> {
    Some(Number {
        real: rounded(real, digits)?,
        imaginary: rounded(imaginary, digits)?,
        exact: None,
    })
}

impl Point {
    /// The coordinates to `digits` significant digits; then, for each pair of a cosine and a sine among
    /// them, the angle in (−π, π].
    pub fn numbers(
        &mut self,
        angles: &[[usize; 2]],
        digits: u32,
        budget: &Budget,
    ) -> Result<Vec<Number>> {
        let first = Decimal::bits_for(digits) + 16;
        let (mut bits, mut rational) = (first, self.orbit.rational.clone());
        for radical in &self.radicals {
            let value = &mut rational[radical.variable];
            *value = value.as_ref().and_then(|power| radical.exact(power));
        }
        loop {
            let mut rectangles = self.enclose(bits, budget)?.to_vec();
            if !self.is_real() {
                self.mark_zero_parts(&mut rectangles, first, bits, budget)?;
            }
            for radical in &self.radicals {
                let real = &mut rectangles[radical.variable][0];
                *real = radical.enclose(real, bits);
            }
            let coordinate = |(value, rectangle): (&Option<Rational>, _)| match value {
                Some(value) => Some(Number::rational(value, digits)),
                None => number(rectangle, digits),
            };
            let mut found: Option<Vec<Number>> =
                rational.iter().zip(&rectangles).map(coordinate).collect();
            for pair in angles {
                let Some(numbers) = &mut found else { break };
                let angle =
                    dispgb_flint::angle(pair.map(|v| to_arb(rectangles[v].clone())), bits, budget);
                match angle.map_err(failure)?.and_then(|angle| number(&from_arb(angle), digits)) {
                    Some(angle) => numbers.push(angle),
                    None => found = None,
                }
            }
            // A point that is not real must not look so.
            let is_telling =
                |all: &Vec<Number>| self.is_real() || all.iter().any(|x| !x.imaginary.is_zero());
            if let Some(numbers) = found.filter(is_telling) {
                return Ok(numbers);
            }
            bits *= 2;
        }
    }

    /// Makes a point of each part that is 0.
    fn mark_zero_parts(
        &self,
        rectangles: &mut [Rectangle],
        first: u32,
        bits: u32,
        budget: &Budget,
    ) -> Result<()> {
        for (variable, rectangle) in rectangles.iter_mut().enumerate() {
            let size = magnitude(rectangle);
            for (index, part) in
                rectangle.iter_mut().enumerate().filter(|(_, part)| part.sign().is_none())
            {
                let is_zero = if self.orbit.minimal.degree() == 2 {
                    index == 0 && self.orbit.is_opposite(variable, budget)?
                } else {
                    let small = size - i64::from(first + SPARE_BITS);
                    bits > first
                        && part.magnitude() <= self.orbit.gap(variable, budget)?.unwrap_or(small)
                };
                if is_zero {
                    *part = Interval::default();
                }
            }
        }
        Ok(())
    }
}
