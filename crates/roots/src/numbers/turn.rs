//! Angles that are rational multiples of π.
//!
//! An angle t is a multiple of π/n exactly if cos(nt) is 1 or −1, and that is a polynomial in cos t.

use std::f64::consts::PI;

use dispgb_arith::Rational;
use dispgb_groebner::{Budget, Result};
use dispgb_poly::Poly;

use super::point::Point;

/// The greatest denominator that is tried: an angle of half a degree is found.
const MOST_PARTS: u32 = 360;

/// The polynomial that gives cos(nt) for `cosine` = cos t.
fn chebyshev(n: u32, cosine: &Poly) -> Result<Poly> {
    let (mut low, mut high) = (cosine.ring().one(), cosine.clone());
    for _ in 0..n {
        let next = &high.times(cosine)?.scaled(&2.into()) - &low;
        low = std::mem::replace(&mut high, next);
    }
    Ok(low)
}

impl Point {
    /// The angle with this cosine and sine in units of π, in (−1, 1], if that is a simple fraction.
    pub(crate) fn turn(&mut self, pair: [usize; 2], budget: &Budget) -> Result<Option<Rational>> {
        if !self.are_real(pair, budget)? {
            return Ok(None);
        }
        let parts = self.real_parts(60, budget)?;
        let [cosine, sine] = pair.map(|v| parts[v].ends()[0].to_f64());
        let turn = sine.atan2(cosine) / PI;
        let is_near =
            |n: &u32| ((turn * f64::from(*n)).round() - turn * f64::from(*n)).abs() < 1e-11;
        let Some(n) = (1..=MOST_PARTS).find(is_near) else { return Ok(None) };
        let multiple = (turn * f64::from(n)).round() as i64;
        let ring = self.orbit.ideal.ring();
        let wanted = ring.constant(if multiple % 2 == 0 { 1 } else { -1 });
        let is_exact =
            self.vanishes(&(&chebyshev(n, &ring.variable(pair[0]))? - &wanted), budget)?;
        let multiple = if multiple == -i64::from(n) { -multiple } else { multiple };
        Ok(Rational::new(multiple.into(), n.into()).filter(|_| is_exact))
    }
}
