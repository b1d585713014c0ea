//! Gröbner systems whose bases lie in the ideal.

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Case, Component, Sheaf, System};

use crate::basis::completed;
use crate::strata::{Leaders, LeadingCase, Member, outside};

/// A disjoint Gröbner system that is faithful in the sense of Weispfenning (1992): every polynomial
/// lies in the ideal of the equations.
///
/// So bases are not reduced, and a member may have terms above its sheaf's entry of [`Case::lpp`],
/// which vanish on the region. At each point at least one member of each sheaf leads with that power
/// product, and such members make a minimal Gröbner basis. Inequations are an error, as for
/// [`crate::comprehensive_basis`].
pub fn faithful_system(system: &System, context: &Context) -> Result<Vec<Case>> {
    let (strata, basis) = completed(system, context)?;
    let found = context
        .budget()
        .map(&strata, |stratum| cases_on(stratum, &basis, system.ring(), context))?;
    let mut cases: Vec<Case> = Vec::new();
    for case in found.into_iter().flatten() {
        match cases.iter_mut().find(|known| known.lpp == case.lpp && known.basis == case.basis) {
            Some(known) => known.region.extend(case.region),
            None => cases.push(case),
        }
    }
    Ok(cases)
}

/// Splits a stratum until the same members lead throughout each part.
fn cases_on(
    stratum: &LeadingCase,
    basis: &[Member],
    ring: &ParametricRing,
    context: &Context,
) -> Result<Vec<Case>> {
    let moved =
        |member: &&Member| -> Result<Poly> { Ok(member.poly.to_ring(ring.full())?.primitive()) };
    let (mut waiting, mut cases) = (vec![stratum.part.clone()], Vec::new());
    while let Some(Component { prime, mut holes }) = waiting.pop() {
        let (mut sheaves, mut exceptions): (Vec<Sheaf>, Vec<Ideal>) = (Vec::new(), Vec::new());
        for head in &stratum.lpp {
            let leaders = Leaders::on(&prime, head, basis, context)?;
            sheaves.push(leaders.members.iter().map(moved).collect::<Result<_>>()?);
            exceptions.push(leaders.exceptions);
        }
        for smaller in outside(&exceptions, &holes, context)? {
            waiting.push(Component { prime: smaller.clone(), holes: holes.clone() });
            holes.push(smaller);
        }
        let piece = Component { prime, holes }.to_piece(ring.parameters(), context)?;
        let mut case = Case::new(ring, sheaves, vec![piece]);
        case.lpp.clone_from(&stratum.lpp);
        cases.push(case);
    }
    Ok(cases)
}
