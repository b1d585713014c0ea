//! Which coordinates of a point are real, and which solution of rⁿ = e a root sign means.
//!
//! Rectangles show that a number is not real. A root of a real polynomial f is real once a rectangle holds it
//! and its conjugate on which f′ stays in a half-plane, since f is then one-to-one there.

use std::cmp::Ordering;

use dispgb_arith::Int;
use dispgb_groebner::{Budget, Result};
use dispgb_poly::Ring;
use dispgb_real::Interval;

use super::point::Point;
use super::rectangle::{Rectangle, product};

impl Point {
    /// How the imaginary part of a power of a coordinate compares with zero. The exponent is not 0.
    fn imaginary_sign(&mut self, variable: usize, power: u32, budget: &Budget) -> Result<Ordering> {
        let (mut bits, orbit) = (64, self.orbit.clone());
        loop {
            let base = &self.enclose(bits, budget)?[variable];
            let [real, height] = (0..power.ilog2()).rev().fold(base.clone(), |value, bit| {
                let square = product(&value, &value, bits);
                if power >> bit & 1 == 1 { product(&square, base, bits) } else { square }
            });
            if let Some(sign) = height.sign() {
                return Ok(sign);
            }
            // A little more precision is cheaper than the polynomial.
            bits *= 2;
            if bits <= 256 {
                continue;
            }
            let reach = height.high.max(-height.low);
            let both = [real, Interval { low: -reach.clone(), high: reach, ..height }];
            let slope = orbit.slope(variable, power, budget)?;
            let slope = slope.coefficients().iter().rev().fold(Rectangle::default(), |value, c| {
                let [real, imaginary] = product(&value, &both, bits);
                [&real + &Interval::from(&Int::from(c.clone())), imaginary]
            });
            if slope[0].sign().is_some_and(Ordering::is_ne) {
                return Ok(Ordering::Equal);
            }
        }
    }

    /// Whether all these coordinates are real.
    pub(crate) fn are_real(
        &mut self,
        variables: impl IntoIterator<Item = usize>,
        budget: &Budget,
    ) -> Result<bool> {
        for variable in variables {
            if !self.is_real() && self.imaginary_sign(variable, 1, budget)?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether each of these variables, with its index n, is the principal root of its n-th power. That
    /// is the real root of a real number, if there is one, and for an even index not the negative one.
    /// Else it is the root with its argument in (−π/n, π/n].
    pub(crate) fn is_principal(
        &mut self,
        ring: &Ring,
        roots: &[(usize, u32)],
        budget: &Budget,
    ) -> Result<bool> {
        for &(variable, index) in roots {
            let is_principal = match self.are_real([variable], budget)? {
                true => index % 2 == 1 || self.sign(&ring.variable(variable), budget)?.is_ge(),
                false => self.is_in_sector(variable, index, budget)?,
            };
            if !is_principal {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same for a root that is not real. Its argument is less than π/n in size exactly if its first
    /// n powers all lie on its side of the real axis. Powers that at most double the angle cannot pass
    /// over the other side, so those suffice.
    fn is_in_sector(&mut self, variable: usize, index: u32, budget: &Budget) -> Result<bool> {
        let side = self.imaginary_sign(variable, 1, budget)?;
        for power in (0..index.ilog2() + 1).rev().map(|halvings| index.div_ceil(1 << halvings)) {
            match self.imaginary_sign(variable, power, budget)? {
                sign if sign == side => {}
                // The radicand is negative, and has a real root unless the index is even.
                Ordering::Equal if power == index => {
                    return Ok(index.is_multiple_of(2) && side.is_gt());
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}
