//! Enclosures in machine words, which settle most signs before any long number is made.
//!
//! Each operation adds a bound on its own rounding to the radius, so a sign that a ball shows is proved.
//! An overflow leaves a radius that is not finite, and so no sign.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};

use dispgb_arith::Int;
use dispgb_poly::Poly;

use crate::Interval;

/// More than the relative error of the few roundings in one radius.
const SLACK: f64 = 1.0 + 16.0 * f64::EPSILON;
/// More than an underflow loses. Its square is a normal number, since subnormal ones are slow.
const FLOOR: f64 = 1e-150;

/// The real numbers within some radius of a middle.
///
/// ```
/// use dispgb_arith::Int;
/// use dispgb_real::Ball;
///
/// let (one, three) = (Ball::from(&Int::ONE), Ball::from(&Int::from(3)));
/// assert!((one + -three.inverse()).sign().is_some_and(|sign| sign.is_gt()));
/// assert_eq!((one + -(three * three.inverse())).sign(), None);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    middle: f64,
    radius: f64,
}

impl Ball {
    const ALL: Ball = Ball { middle: 0.0, radius: f64::INFINITY };

    /// Around a middle that was rounded once.
    fn rounded(middle: f64, radius: f64) -> Ball {
        Ball { middle, radius: (radius + middle.abs() * f64::EPSILON + FLOOR) * SLACK }
    }

    /// The sign of all members, if they have one and it is not 0.
    pub fn sign(self) -> Option<Ordering> {
        (self.middle.abs() > self.radius).then(|| self.middle.total_cmp(&0.0))
    }

    /// A ball that holds the inverses of the members.
    pub fn inverse(self) -> Ball {
        let size = self.middle.abs();
        let spread = self.radius / size / (size - self.radius);
        self.sign().map_or(Ball::ALL, |_| Ball::rounded(1.0 / self.middle, spread))
    }

    /// A ball that holds the values of `f` on a box.
    pub fn evaluate(f: &Poly, sides: &[Ball]) -> Ball {
        let mut powers: Vec<Vec<Ball>> = vec![Vec::new(); sides.len()];
        let mut sum = Ball { middle: 0.0, radius: 0.0 };
        for (monomial, c) in f.packed_terms() {
            let mut term = Ball::from(c);
            for ((powers, &x), e) in
                powers.iter_mut().zip(sides).zip(f.ring().packing().exponents(monomial))
            {
                while powers.len() < e as usize {
                    powers.push(powers.last().map_or(x, |&y| y * x));
                }
                if e > 0 {
                    term = term * powers[e as usize - 1];
                }
            }
            sum = sum + term;
        }
        sum
    }

    /// As [`signature`](crate::signature), by elimination with the greatest pivots.
    pub fn signature(mut rows: Vec<Vec<Ball>>, rank: usize) -> Option<i64> {
        let mut total = 0;
        for _ in 0..rank {
            let least = |i: usize| rows[i][i].middle.abs() - rows[i][i].radius;
            let best = (0..rows.len()).max_by(|&i, &j| least(i).total_cmp(&least(j)))?;
            let mut column = rows.swap_remove(best);
            let pivot = column.swap_remove(best);
            total += pivot.sign()? as i64;
            let scale = -pivot.inverse();
            for (row, &own) in rows.iter_mut().zip(&column) {
                row.swap_remove(best);
                let factor = own * scale;
                row.iter_mut().zip(&column).for_each(|(x, &y)| *x = *x + factor * y);
            }
        }
        Some(total)
    }
}

impl From<&Int> for Ball {
    fn from(value: &Int) -> Ball {
        Ball::rounded(value.to_i64().map_or_else(|| value.to_rug().to_f64(), |n| n as f64), 0.0)
    }
}

impl From<&Interval> for Ball {
    fn from(interval: &Interval) -> Ball {
        let Interval { low, high, exponent } = interval.clone().rounded(64);
        if exponent.abs() > 900 {
            return Ball::ALL;
        }
        let unit = f64::from_bits(((1023 + exponent) as u64) << 52);
        Ball::rounded(low.to_f64() * unit, (high - low).to_f64() * unit)
    }
}

impl Add for Ball {
    type Output = Ball;

    fn add(self, other: Ball) -> Ball {
        Ball::rounded(self.middle + other.middle, self.radius + other.radius)
    }
}

impl Mul for Ball {
    type Output = Ball;

    fn mul(self, other: Ball) -> Ball {
        let (a, b) = (self.middle.abs(), other.middle.abs());
        let radius = a * other.radius + (b + other.radius) * self.radius;
        Ball::rounded(self.middle * other.middle, radius)
    }
}

impl Neg for Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { middle: -self.middle, ..self }
    }
}
