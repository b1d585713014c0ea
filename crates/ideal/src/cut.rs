//! Whether what some polynomials cut from an irreducible variety lies within others.
//!
//! If k polynomials lower the dimension by k, every component has that dimension, and the degree is the
//! sum of theirs with multiplicities. So lower bounds for the multiplicities of some components can show
//! that there is no other, and those are local questions.

use dispgb_arith::Int;
use dispgb_generic::GenericBasis;
use dispgb_groebner::{Budget, GroebnerBasis, Result, Staircase};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};

use crate::operations::mixture;
use crate::{Context, Ideal, PrimeIdeal};

/// From this many terms on, and after this much work on powers and quotients, degrees are counted.
const LONG: usize = 150;
const PLAIN: u64 = 150_000_000;

/// The multiplicity of a component with at most this many terms is computed.
const SHORT: usize = 60;

/// The work that one such multiplicity may take.
const LOCAL: u64 = 100_000_000;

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
        let is_long =
            enough.iter().map(Poly::len).sum::<usize>() >= LONG && self.ring().is_graded();
        if !is_long {
            return plainly(context.budget());
        } else if let Some(answer) = context.budget().attempt(PLAIN, plainly)? {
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
                bounds
                    .push((hole, Int::from(1 + i64::from(self.is_singular_along(hole, context)?))));
            }
        }
        bounds.sort_by_key(|(hole, _)| hole.terms());
        let mut refined = 0;
        while cut.dimension() == dimension {
            let mut least = Int::ZERO;
            for (hole, multiplicity) in &bounds {
                least.add_mul(&hole.degree(context)?, multiplicity);
            }
            if least == cut.degree(context)? {
                break;
            } else if let Some((hole, bound)) = bounds.get_mut(refined) {
                let find =
                    |budget: &Budget| self.multiplicity(polys, hole, &context.with_budget(budget));
                if hole.terms() <= SHORT
                    && let Some(found) = context.budget().attempt(LOCAL, find)?
                {
                    *bound = found.max(bound.clone());
                }
                refined += 1;
                continue;
            }
            let Some((hole, _)) = bounds.pop() else { return cut.lies_within(holes, context) };
            while hole.is_largest_component_of(&cut, context)? {
                cut = lowered(&cut, hole, context)?;
            }
        }
        Ok(true)
    }

    /// At most the multiplicity of the component `hole` of a cut: its length near that, over the field
    /// of an independent set.
    fn multiplicity(&self, polys: &[Poly], hole: &PrimeIdeal, context: &Context) -> Result<Int> {
        let free = hole.basis().staircase().independent_sets(1).pop().unwrap_or_default();
        let mut order: Vec<usize> = (0..self.ring().variables()).collect();
        order.sort_by_key(|v| free.contains(v));
        let names =
            |part: &[usize]| Ring::new(part.iter().map(|v| format!("v{v}")), Order::Grevlex);
        let (bound, free) = order.split_at(order.len() - free.len());
        let ring = ParametricRing::new(&names(bound), &names(free));
        let length = |polys: &[Poly]| -> Result<Int> {
            let moved =
                |f: &Poly| Ok(f.rename(ring.full(), |v| order.iter().position(|&w| w == v))?);
            let polys = polys.iter().map(moved).collect::<Result<Vec<Poly>>>()?;
            let space = GroebnerBasis::zero(ring.parameters());
            let basis = GenericBasis::new(&ring, &space, &polys, context.budget())?.elements;
            Ok(Staircase::new(bound.len(), basis.iter().map(|g| ring.lpp(g))).degree())
        };
        let unit = length(hole.generators())?;
        let (mut known, mut powers) = (unit.clone(), hole.generators().to_vec());
        loop {
            powers = powers.iter().map(|g| g.times(g)).collect::<dispgb_poly::Result<_>>()?;
            let near = Ideal::new(self.ring(), powers.clone(), context)?;
            let mut all = near.generators().to_vec();
            for f in self.generators().iter().chain(polys) {
                all.push(near.normal_form(f, context)?);
            }
            if std::mem::replace(&mut known, length(&all)?) == known {
                return Ok(known.div_exact(&unit));
            }
        }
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
