//! The sheaf of lowest degree for one element of a basis.

use dispgb_ideal::{Context, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Sheaf, listed};

use crate::fraction::Writings;
use crate::poles::Poles;

/// The sheaf of a fraction that is regular in the region.
pub(crate) fn lowest(
    ring: &ParametricRing,
    writings: &Writings,
    poles: &Poles,
    context: &Context,
) -> Result<Sheaf> {
    let (all, budget) = (&writings.denominators, context.budget());
    let degree = |member: &Poly| ring.coefficients(member).map(|(_, c)| c.degree()).max();
    let chosen = listed(&poles.choose(all)?);
    let mut members = writings.over(&chosen, budget)?;
    if let [first] = &chosen[..] {
        // Another denominator of the same degree may serve too, under lower numerators.
        for q in all.chunks(1).filter(|q| q[0] > *first && q[0].degree() == first.degree()) {
            if degree(&members[0]) == Some(first.degree()) {
                break;
            }
            let other = writings.over(q, budget)?;
            if degree(&other[0]) < degree(&members[0]) && poles.serve(q, all)? {
                members = other;
            }
        }
    }
    Ok(members)
}
