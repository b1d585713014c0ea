//! Rising lower bounds for the multiplicity of a component, under a graded order.
//!
//! The equations together with a power of the component's ideal have no other zeros, so their degree is a
//! multiple of the component's. Once a higher power adds nothing, that multiple is the multiplicity.

use dispgb_arith::Int;
use dispgb_groebner::{Budget, Result};
use dispgb_poly::Poly;

use crate::{Context, Ideal, PrimeIdeal};

/// What is known of the multiplicity of the component `hole`.
pub(crate) struct Multiplicity<'a> {
    pub(crate) hole: &'a PrimeIdeal,
    pub(crate) least: Int,
    /// The exponent of `power`.
    pub(crate) exponent: u32,
    power: Ideal,
    /// The bound that this power gives.
    length: Int,
    /// The work that the next step is known to exceed.
    exceeds: u64,
}

impl<'a> Multiplicity<'a> {
    pub(crate) fn new(hole: &'a PrimeIdeal, least: Int) -> Multiplicity<'a> {
        let power = hole.ideal().clone();
        Multiplicity { hole, least, exponent: 1, power, length: Int::ONE, exceeds: 0 }
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.exceeds == u64::MAX
    }

    pub(crate) fn may_rise_within(&self, work: u64) -> bool {
        self.exceeds < work
    }

    /// Goes on to the next power, if `work` is enough for it.
    pub(crate) fn raise(&mut self, equations: &[Poly], work: u64, context: &Context) -> Result<()> {
        let next = |budget: &Budget| self.next(equations, &context.with_budget(budget));
        match context.budget().attempt(work, next)? {
            None => self.exceeds = work,
            Some((_, length)) if length == self.length => self.exceeds = u64::MAX,
            Some((power, length)) => {
                self.least = self.least.clone().max(length.clone());
                (self.power, self.length, self.exponent) = (power, length, self.exponent + 1);
            }
        }
        Ok(())
    }

    fn next(&self, equations: &[Poly], context: &Context) -> Result<(Ideal, Int)> {
        context.budget().spend(50 * self.power.terms() as u64 * self.hole.terms() as u64)?;
        let power = self.power.product(self.hole, context)?;
        let mut all = power.generators().to_vec();
        for f in equations {
            all.push(power.normal_form(f, context)?);
        }
        let degree = Ideal::new(self.hole.ring(), all, context)?.degree(context)?;
        Ok((power, degree.div_exact(&self.hole.degree(context)?)))
    }
}

#[cfg(test)]
mod tests {
    use dispgb_poly::{Order, Ring};

    use super::*;

    #[test]
    fn the_bounds_rise_to_the_multiplicity_and_wait_for_work() {
        let (ring, c) = (Ring::new(["a", "b", "c"], Order::Grevlex), &Context::default());
        for (hole, equations, expected) in [
            ("a, b", "a^2 - c*b^3, b^2 - a^3", 4),
            ("a, b", "a^2 - c*b^3, a^2 - b^3", 6),
            ("a, b^2 - c", "a - (b^2 - c)^3, a*(b + 1)", 3),
        ] {
            let hole = Ideal::new(&ring, ring.parse_list(hole).unwrap(), c).unwrap();
            let hole = PrimeIdeal::prove(&hole, c).unwrap().unwrap();
            let equations = ring.parse_list(equations).unwrap();
            let mut bound = Multiplicity::new(&hole, Int::ONE);
            bound.raise(&equations, 1, c).unwrap();
            assert!(bound.least.is_one() && !bound.may_rise_within(1) && !bound.is_exact());
            while bound.may_rise_within(1 << 40) {
                bound.raise(&equations, 1 << 40, c).unwrap();
            }
            assert!(bound.is_exact());
            assert_eq!(bound.least, Int::from(expected));
        }
    }
}
