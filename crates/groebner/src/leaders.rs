//! The elements of a basis in the product order that matter at the generic point of a variety.

use dispgb_poly::{ParametricRing, Poly};

use crate::completion::buchberger::reduce_basis;
use crate::completion::part::Part;
use crate::route::{Completion, complete};
use crate::{Budget, GroebnerBasis, Result};

/// For an ideal I and a prime P of the parameters, the elements of the reduced basis of I + P that lead
/// with one minimal power product in the unknowns.
///
/// At a point of V(P) where no leader's `coefficients` all vanish, one member of each leader with a
/// non-zero leading coefficient gives a minimal Gröbner basis (Kalkbrener 1997).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leader {
    /// The elements, ascending.
    pub members: Vec<Poly>,
    /// The ideal of P and of their leading coefficients.
    pub coefficients: GroebnerBasis,
}

impl Leader {
    /// The leaders, ascending, of the ideal of `equations` on the variety of `prime`. This can cost far
    /// less than the whole basis. `hints` may shorten the way, and must lie in I + P.
    pub fn all(
        ring: &ParametricRing,
        prime: &GroebnerBasis,
        equations: &[Poly],
        hints: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Leader>> {
        Leader::find(ring, prime, (equations, hints), true, budget)
    }

    /// As [`Leader::all`], and often quicker. The members lie in I + P and specialize in the same way,
    /// but which they are may depend on the route.
    pub fn sufficient(
        ring: &ParametricRing,
        prime: &GroebnerBasis,
        equations: &[Poly],
        hints: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Leader>> {
        Leader::find(ring, prime, (equations, hints), false, budget)
    }

    fn find(
        ring: &ParametricRing,
        prime: &GroebnerBasis,
        (equations, hints): (&[Poly], &[Poly]),
        exact: bool,
        budget: &Budget,
    ) -> Result<Vec<Leader>> {
        let unknowns = ring.unknowns().variables();
        let lifted = prime.embed(ring.full(), |v| v + unknowns, budget)?;
        let tidy = |polys: &[Poly]| -> Vec<Poly> {
            polys.iter().filter(|f| !f.is_zero()).map(|f| f.clone().primitive()).collect()
        };
        let (equations, hints) = (tidy(equations), tidy(hints));
        let part = Part::Minimal { unknowns, base: lifted.elements(), exact };
        let Completion { elements, is_lifted } =
            complete(ring.full(), lifted.elements(), &equations, &hints, part, budget)?;

        let (conditions, rest): (Vec<Poly>, Vec<Poly>) =
            elements.into_iter().partition(|g| ring.lpp(g).iter().all(|&e| e == 0));
        let leader = |members: &[Poly], is_condition: bool| {
            let leading = members.iter().map(|g| ring.lc(g));
            // In a reduced basis the leading coefficients of one power product are a basis already.
            let coefficients = if is_lifted && !exact && !is_condition {
                prime.extend(leading, budget)?
            } else {
                let basis = reduce_basis(
                    prime.elements().iter().cloned().chain(leading).collect(),
                    budget,
                )?;
                GroebnerBasis::proved(ring.parameters(), basis)
            };
            Ok(Leader { members: members.to_vec(), coefficients })
        };
        if conditions != lifted.elements() {
            let mut only = leader(&conditions, true)?;
            only.members
                .retain(|g| lifted.elements().iter().all(|f| f.monomial(0) != g.monomial(0)));
            return Ok(vec![only]);
        }
        rest.chunk_by(|f, g| ring.lpp(f) == ring.lpp(g))
            .map(|members| leader(members, false))
            .collect()
    }
}
