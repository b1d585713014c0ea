//! Whether what some polynomials cut from an irreducible variety lies within others.
//!
//! If k polynomials lower the dimension by k, every component has that dimension, and the degree is the
//! sum of theirs with multiplicities. So lower bounds for the multiplicities of some components can show
//! that there is no other, and those are local questions.

use dispgb_arith::Int;
use dispgb_groebner::Result;
use dispgb_poly::Poly;

use crate::operations::mixture;
use crate::{Context, Ideal, PrimeIdeal};

/// The multiplicity of a component with at most this many terms is computed.
const SHORT: usize = 60;

impl PrimeIdeal {
    /// Whether the common zeros of `polys` on this variety lie within the union of those of `holes`. That
    /// must hold for the polynomials `enough`. The order must be graded.
    pub fn cut_lies_within(
        &self,
        polys: &[Poly],
        enough: &[Poly],
        holes: &[PrimeIdeal],
        context: &Context,
    ) -> Result<bool> {
        let mut cut = self.extend(polys.to_vec(), context)?;
        let (dimension, own) = (cut.dimension(), self.dimension());
        if dimension <= Some(0) || dimension.map(|d| d + polys.len()) != own {
            return cut.quotient(enough, context)?.lies_within(holes, context);
        }
        let _span = tracing::debug_span!("degrees").entered();
        let (mut long, mut known) = (Vec::new(), Int::ZERO);
        for hole in holes {
            if !hole.is_largest_component_of(&cut, context)? {
                continue;
            } else if hole.terms() <= SHORT {
                known += &self.degree_along(polys, hole, context)?;
            } else {
                long.push((hole, 1 + i64::from(self.is_singular_along(hole, context)?)));
            }
        }
        long.sort_by_key(|(hole, _)| hole.terms());
        while cut.dimension() == dimension {
            let mut least = known.clone();
            for (hole, multiplicity) in &long {
                least.add_mul(&hole.degree(context)?, &(*multiplicity).into());
            }
            if least == cut.degree(context)? {
                break;
            }
            let Some((hole, _)) = long.pop() else { return cut.lies_within(holes, context) };
            while hole.is_largest_component_of(&cut, context)? {
                cut = lowered(&cut, hole, context)?;
            }
        }
        Ok(true)
    }

    /// At most the part of the degree of a cut that its component `hole` makes up.
    fn degree_along(&self, polys: &[Poly], hole: &PrimeIdeal, context: &Context) -> Result<Int> {
        let (mut degree, mut powers) = (hole.degree(context)?, hole.generators().to_vec());
        loop {
            powers = powers.iter().map(|g| g.times(g)).collect::<dispgb_poly::Result<_>>()?;
            let near = Ideal::new(self.ring(), powers.clone(), context)?;
            let near = near.extend([self.generators(), polys].concat(), context)?;
            if near.degree(context)? == degree {
                return Ok(degree);
            }
            degree = near.degree(context)?;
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
