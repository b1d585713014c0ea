//! Angles among the parameters that are numbers: exactly if they are simple multiples of π, and else by
//! rational points of the unit circle close to them.

use std::f64::consts::PI;

use dispgb_arith::{Int, Rational};
use dispgb_groebner::{Budget, Error, Result};
use dispgb_poly::Poly;
use dispgb_real::Interval;

use super::rectangle::{failure, from_arb, to_arb};

/// Multiples of π/n, whose cosines and sines are polynomials in δ = 2·cos(π/2n).
pub(super) struct Division(pub u32);

impl Division {
    /// The least that holds these multiples of π, unless the degree of δ would be above `most`.
    pub fn of<'a>(turns: impl IntoIterator<Item = &'a Rational>, most: u32) -> Option<Division> {
        let parts = turns.into_iter().fold(Int::ONE, |parts, turn| parts.lcm(turn.denominator()));
        let parts = parts.to_i64().filter(|&parts| parts <= 4 * i64::from(most))?;
        let degree =
            (1..2 * parts).filter(|&k| Int::from(k).gcd(&(4 * parts).into()).is_one()).count();
        (degree <= most as usize).then_some(Division(parts as u32))
    }

    /// 2·cos(kπ/2n) in δ, for k from 0 to 2n.
    fn cosines(&self, delta: &Poly) -> Result<Vec<Poly>> {
        let mut all = vec![delta.ring().constant(2), delta.clone()];
        for k in 1..2 * self.0 as usize {
            all.push(&all[k].times(delta)? - &all[k - 1]);
        }
        Ok(all)
    }

    /// The minimal polynomial of δ, and the equations of each cosine and sine with its multiple of π.
    pub fn equations(&self, delta: &Poly, angles: &[([Poly; 2], Rational)]) -> Result<Vec<Poly>> {
        let (n, cosines) = (i64::from(self.0), self.cosines(delta)?);
        // The roots of cos(nt) are the odd multiples of π/2n. Those of a divisor of n are the others.
        let mut minimal = cosines[n as usize].clone();
        for divisor in (1..n).filter(|divisor| n % divisor == 0) {
            minimal = minimal.over(&minimal.gcd(&cosines[divisor as usize])?)?;
        }
        let mut equations = vec![minimal.clone()];
        for (pair, turn) in angles {
            let k = i64::from((turn * &Rational::from(2 * n)).numerator().residue(4 * self.0));
            for (own, k) in pair.iter().zip([k, (k + 3 * n) % (4 * n)]) {
                let value =
                    cosines[k.min(4 * n - k) as usize].divide(std::slice::from_ref(&minimal))?;
                equations.push(&own.scaled(&(&value.scale * &Int::from(2))) - &value.remainder);
            }
        }
        Ok(equations)
    }

    /// What is positive at δ and at none of its conjugates, since it is the greatest.
    pub fn selector(&self, delta: &Poly) -> Poly {
        let scale = 1i64 << 40;
        let bound = (2.0 * (PI / f64::from(self.0)).cos() * scale as f64) as i64;
        &delta.scaled(&scale.into()) - &delta.ring().constant(bound)
    }
}

/// An interval around the angle of a point of the unit circle.
fn angle_of(point: &[Rational; 2], bits: u32, budget: &Budget) -> Result<Interval> {
    let sides =
        point.each_ref().map(|side| to_arb([Interval::around(side, bits), Interval::default()]));
    let found = dispgb_flint::angle(sides, bits, budget).map_err(failure)?;
    let [angle, _] =
        from_arb(found.ok_or_else(|| Error::impossible("a point of the circle has no angle"))?);
    Ok(angle)
}

/// A rational point of the unit circle within about 2^-`bits` of an angle, and intervals that hold the
/// cosines and the sines of the arc between them.
pub(super) fn near(
    [radians, turns]: &[Rational; 2],
    bits: u32,
    budget: &Budget,
) -> Result<([Rational; 2], [Interval; 2])> {
    let size = radians.numerator().bits().max(turns.numerator().bits()) as u32;
    let wide = bits + size + 32;
    let pi = angle_of(&[(-1).into(), 0.into()], wide, budget)?;
    let half_turns = &(radians * &pi.ends()[0].inverse().unwrap_or(Rational::ZERO)) + turns;
    let nearest = Int::from(
        half_turns
            .numerator()
            .to_rug()
            .into_owned()
            .div_rem_round(half_turns.denominator().to_rug().into_owned())
            .0,
    );
    let rest = turns - &Rational::from(nearest.clone());
    let angle = &Interval::around(radians, wide) + &(&pi * &Interval::around(&rest, wide));

    // Newton's method for the tangent of half the angle, which now lies within a quarter turn of 0.
    let (one, mut tangent) = (Rational::ONE, Rational::ZERO);
    let mut rounds = 0..8 + bits.ilog2();
    loop {
        let square = &tangent * &tangent;
        let scale = (&one + &square).inverse().unwrap_or(Rational::ZERO);
        let point = [&(&one - &square) * &scale, &(&tangent + &tangent) * &scale];
        let gap = &angle + &-&angle_of(&point, wide, budget)?;
        if rounds.next().is_none() {
            let point = if nearest.residue(2) == 0 { point } else { point.map(|side| -&side) };
            let reach = Interval { low: (-1).into(), high: 1.into(), exponent: gap.magnitude() };
            let sides = point.each_ref().map(|side| &Interval::around(side, wide) + &reach);
            return Ok((point, sides));
        }
        let step = &gap.ends()[0] * &(&one + &square);
        let next =
            &tangent + &(&step * &Rational::new(1.into(), 2.into()).unwrap_or(Rational::ZERO));
        [tangent, _] = Interval::around(&next, bits).ends();
    }
}
