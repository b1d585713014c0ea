//! The leading power products that a comprehensive basis must have, and who has them where.
//!
//! Members of the ideal specialize to a Gröbner basis at a point exactly when each minimal leading
//! power product there is that of one of them.

use dispgb_cgs::{Goal, Run};
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, ParametricRing, Poly};
use dispgb_spec::{Component, System};

/// A part of the parameter space on which the specialized ideal has these leading power products.
pub(crate) struct LeadingCase {
    pub(crate) part: Component,
    pub(crate) lpp: Vec<Exponents>,
}

/// Disjoint strata that make up the assumed set, the largest first.
pub(crate) fn strata(system: &System, context: &Context) -> Result<Vec<LeadingCase>> {
    let ideal = |polys: &Vec<Poly>| Ideal::new(system.ring().parameters(), polys.clone(), context);
    let mut strata = Vec::new();
    for case in Run::new(system, Goal::Unreduced).finish(context)? {
        for piece in &case.region {
            let except = piece.except.iter().map(ideal).collect::<Result<Vec<Ideal>>>()?;
            let mut holes = Ideal::components_of_union(&except, context)?;
            for prime in ideal(&piece.zero)?.minimal_primes(context)? {
                if !prime.lies_in_any(&holes, context)? {
                    let part = Component { prime: prime.clone(), holes: holes.clone() };
                    strata.push(LeadingCase { part, lpp: case.lpp.clone() });
                    holes.push(prime);
                }
            }
        }
    }
    strata.sort_by(|a, b| a.part.cmp(&b.part));
    Ok(strata)
}

/// A member of the ideal, with its coefficients.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) poly: Poly,
    terms: Vec<(Exponents, Poly)>,
}

impl Member {
    pub(crate) fn new(ring: &ParametricRing, poly: Poly) -> Member {
        Member { terms: ring.coefficients(&poly).collect(), poly }
    }

    /// The coefficients of the power products above `head`, and that of `head`, if it occurs. The
    /// member leads with `head` where the former vanish and the latter does not.
    pub(crate) fn leading_at(&self, head: &[u32]) -> Option<(Vec<Poly>, &Poly)> {
        let index = self.terms.iter().position(|(monomial, _)| monomial == head)?;
        let above = self.terms[..index].iter().map(|(_, coefficient)| coefficient.clone());
        Some((above.collect(), &self.terms[index].1))
    }
}

/// The members that lead with one power product on a dense part of a variety.
pub(crate) struct Leaders<'m> {
    pub(crate) members: Vec<&'m Member>,
    /// The ideal of the points of the variety where none of them does.
    pub(crate) exceptions: Ideal,
}

impl<'m> Leaders<'m> {
    /// One member that leads throughout stands for all.
    pub(crate) fn on(
        prime: &PrimeIdeal,
        head: &[u32],
        basis: &'m [Member],
        context: &Context,
    ) -> Result<Leaders<'m>> {
        let (mut members, mut coefficients) = (Vec::new(), Vec::new());
        for member in basis {
            let Some((above, own)) = member.leading_at(head) else { continue };
            if prime.basis().contains_all(&above, context.budget())? {
                let own = prime.normal_form(own, context)?;
                if own.is_unit() || (!own.is_zero() && prime.dimension() == Some(0)) {
                    let exceptions = Ideal::unit(prime.ring());
                    return Ok(Leaders { members: vec![member], exceptions });
                }
                if !own.is_zero() {
                    members.push(member);
                    coefficients.push(own);
                }
            }
        }
        Ok(Leaders { members, exceptions: prime.extend(coefficients, context)? })
    }
}

/// The components of the `ideals`' varieties that are not within the `holes`.
pub(crate) fn outside(
    ideals: &[Ideal],
    holes: &[PrimeIdeal],
    context: &Context,
) -> Result<Vec<PrimeIdeal>> {
    let (mut open, mut primes) = (Vec::new(), Vec::new());
    for ideal in ideals {
        open.extend((!ideal.lies_within(holes, context)?).then(|| ideal.clone()));
    }
    for prime in Ideal::components_of_union(&open, context)? {
        primes.extend((!prime.lies_in_any(holes, context)?).then_some(prime));
    }
    Ok(primes)
}

/// Varieties that hold all points of `part` at which no member leads with `head`, and on each of which
/// such points are dense.
pub(crate) fn gaps(
    part: &Component,
    head: &[u32],
    basis: &[Member],
    context: &Context,
) -> Result<Vec<PrimeIdeal>> {
    let (mut waiting, mut seen, mut gaps) = (vec![part.prime.clone()], Vec::new(), Vec::new());
    while let Some(prime) = waiting.pop() {
        if seen.contains(&prime) {
            continue;
        }
        let leaders = Leaders::on(&prime, head, basis, context)?;
        if leaders.members.is_empty() {
            gaps.push(prime.clone());
        } else {
            waiting.extend(outside(&[leaders.exceptions], &part.holes, context)?);
        }
        seen.push(prime);
    }
    PrimeIdeal::minimal(gaps, context)
}
