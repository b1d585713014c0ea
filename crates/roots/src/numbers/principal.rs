//! Which solution of rⁿ = e a root sign means.

use std::f64::consts::PI;

use dispgb_groebner::{Budget, Result};
use dispgb_poly::Ring;

use super::point::Point;

/// Whether each of these variables, with its index n, is the principal root of its n-th power. That is
/// the real root of a real number, if there is one, and for an even index not the negative one. Else it
/// is the root with its argument in (−π/n, π/n].
pub(crate) fn is_principal(
    point: &mut Point,
    ring: &Ring,
    roots: &[(usize, u32)],
    budget: &Budget,
) -> Result<bool> {
    if point.is_real() || roots.is_empty() {
        for &(variable, index) in roots {
            if index % 2 == 0 && point.sign(&ring.variable(variable), budget)?.is_lt() {
                return Ok(false);
            }
        }
        return Ok(true);
    }
    let numbers = point.numbers(&[], 17, budget)?;
    Ok(roots.iter().all(|&(variable, index)| {
        let (real, imaginary) = (&numbers[variable].real, &numbers[variable].imaginary);
        if imaginary.is_zero() || index == 2 {
            return index % 2 == 1 || !if real.is_zero() { imaginary } else { real }.is_negative();
        }
        let slope = real
            .to_rational()
            .inverse()
            .map(|inverse| (&imaginary.to_rational() * &inverse).to_f64());
        // The argument in units of π/n, which is ±1 for the root of a negative number.
        let turn = slope.map_or(f64::INFINITY, |slope| slope.atan() * f64::from(index) / PI);
        let is_edge = (turn.abs() - 1.0).abs() < 1e-13;
        !real.is_negative() && if is_edge { index % 2 == 0 && turn > 0.0 } else { turn.abs() < 1.0 }
    }))
}
