//! Whether what some polynomials cut from an irreducible variety lies within others.
//!
//! If k polynomials lower the dimension by k, every component has that dimension, and the degree is the
//! sum of theirs with multiplicities. So lower bounds for the multiplicities of some components can show
//! that there is no other, and those are local questions.

use dispgb_arith::Int;
use dispgb_groebner::{Budget, Result};
use dispgb_poly::Poly;

use crate::multiplicity::Multiplicity;
use crate::operations::mixture;
use crate::{Context, Ideal, PrimeIdeal};

/// From this many terms on, and after this much work on powers and quotients, degrees are counted.
const DEGREE_COUNT_TERMS: usize = 150;
const QUOTIENT_WORK: u64 = 150_000_000;

/// The work that a step on a multiplicity, or the removal of a component, may take at first.
const MULTIPLICITY_WORK: u64 = 100_000_000;

impl PrimeIdeal {
    /// Whether the common zeros of `polys` on this variety lie within the union of those of `holes`. That
    /// must hold for the polynomials `enough`, if there are any.
    pub fn cut_lies_within(
        &self,
        polys: &[Poly],
        enough: &[Poly],
        holes: &[PrimeIdeal],
        context: &Context,
    ) -> Result<bool> {
        let cut = self.extend(polys.to_vec(), context)?;
        let plainly = |budget: &Budget| {
            let (context, mut is_plain) = (&context.with_budget(budget), !enough.is_empty());
            for q in enough {
                is_plain = is_plain && cut.is_plainly_nilpotent(q, context)?;
            }
            Ok(is_plain || cut.lies_within(holes, context)?)
        };
        let is_long = enough.iter().map(Poly::len).sum::<usize>() >= DEGREE_COUNT_TERMS
            && self.ring().is_graded();
        if !is_long {
            return plainly(context.budget());
        } else if let Some(answer) = context.budget().attempt(QUOTIENT_WORK, plainly)? {
            return Ok(answer);
        }
        self.by_degrees(cut, polys, enough, holes, context)
    }

    /// [`PrimeIdeal::cut_lies_within`] for the ideal `cut` of `polys`, under a graded order.
    fn by_degrees(
        &self,
        mut cut: Ideal,
        polys: &[Poly],
        enough: &[Poly],
        holes: &[PrimeIdeal],
        context: &Context,
    ) -> Result<bool> {
        let (dimension, own) = (cut.dimension(), self.dimension());
        if dimension <= Some(0) || dimension.map(|d| d + polys.len()) != own {
            return cut.quotient(enough, context)?.lies_within(holes, context);
        }
        let _span = tracing::debug_span!("degrees").entered();
        let mut bounds = Vec::new();
        for hole in holes {
            if hole.is_largest_component_of(&cut, context)? {
                let least = 1 + i64::from(self.is_singular_along(hole, context)?);
                bounds.push(Multiplicity::new(hole, least.into()));
            }
        }
        bounds.sort_by_key(|bound| bound.hole.terms());
        let equations = [self.generators(), polys].concat();
        let mut work = MULTIPLICITY_WORK;
        while cut.dimension() == dimension {
            let mut least = Int::ZERO;
            for bound in &bounds {
                least.add_mul(&bound.hole.degree(context)?, &bound.least);
            }
            if least == cut.degree(context)? {
                break;
            }
            let open = bounds.iter_mut().filter(|bound| bound.may_rise_within(work));
            if let Some(bound) = open.min_by_key(|bound| bound.exponent) {
                bound.raise(&equations, work, context)?;
                continue;
            }
            let is_exact = bounds.iter().all(Multiplicity::is_exact);
            if is_exact && holes.iter().all(|hole| hole.dimension() <= dimension) {
                return Ok(false);
            }
            let Some(Multiplicity { hole, .. }) = bounds.last() else {
                return cut.lies_within(holes, context);
            };
            let without = |budget: &Budget| {
                let (context, mut cut) = (&context.with_budget(budget), cut.clone());
                while hole.is_largest_component_of(&cut, context)? {
                    cut = lowered(&cut, hole, context)?;
                }
                Ok(cut)
            };
            let limit = if is_exact { u64::MAX } else { work };
            match context.budget().attempt(limit, without)? {
                Some(rest) => (cut, _) = (rest, bounds.pop()),
                None => work = work.saturating_mul(4),
            }
        }
        Ok(true)
    }

    /// True only if this variety is singular along the subvariety, so that any cut has it twice at least.
    fn is_singular_along(&self, subvariety: &PrimeIdeal, context: &Context) -> Result<bool> {
        let curved: Vec<&Poly> = self.generators().iter().filter(|g| g.degree() > 1).collect();
        let [f] = curved[..] else { return Ok(false) };
        let gradient: Vec<Poly> = f.support().into_iter().map(|v| f.derivative(v)).collect();
        subvariety.basis().contains_all(&gradient, context.budget())
    }
}

/// An ideal in which the largest component `hole` has a lower multiplicity, and the other largest ones the
/// same.
fn lowered(ideal: &Ideal, hole: &PrimeIdeal, context: &Context) -> Result<Ideal> {
    // One member is enough if the degree shows that it took nothing else away.
    let quotient = ideal.quotient(&[mixture(hole.generators())], context)?;
    let is_left = quotient.dimension() == ideal.dimension();
    let left = if is_left { quotient.degree(context)? } else { Int::ZERO };
    match &left + &hole.degree(context)? == ideal.degree(context)? {
        true => Ok(quotient),
        false => ideal.quotient(hole.generators(), context),
    }
}

#[cfg(test)]
mod tests {
    use dispgb_poly::{Order, Ring};

    use super::*;

    #[test]
    fn degrees_show_whether_a_component_is_left_out() {
        let (ring, c) = (Ring::new(["a", "b", "c"], Order::Grevlex), &Context::default());
        let (f, g) = ("((a + b + c + 1)^5 + a)", "(a^2 - b*c + 1)");
        let singular = format!("{f}^2 - b*{g}^2");
        for (surface, q) in [
            ("a^2 - b^2*c", "b^3*(c - 1)^2*(a - c)".to_owned()),
            ("a*b - c^2", "a^2*(a + b - 1)*c".to_owned()),
            (&singular, format!("{g}*b")),
            (&singular, format!("{g}^2*(a - c)")),
        ] {
            let surface = Ideal::new(&ring, ring.parse_list(surface).unwrap(), c).unwrap();
            let (surface, q) =
                (PrimeIdeal::prove(&surface, c).unwrap().unwrap(), [ring.parse(&q).unwrap()]);
            let cut = surface.extend(q.clone(), c).unwrap();
            let holes = cut.minimal_primes(c).unwrap();
            let within = |holes: &[PrimeIdeal]| {
                surface.by_degrees(cut.clone(), &q, &[ring.one()], holes, c).unwrap()
            };
            assert!(within(&holes));
            for index in 0..holes.len() {
                assert!(!within(&[&holes[..index], &holes[index + 1..]].concat()));
            }
        }
    }
}
