//! Building a comprehensive Gröbner basis.

use dispgb_ideal::{Context, Error, Ideal, Result};
use dispgb_poly::{Order, Poly};
use dispgb_spec::System;
use dispgb_spec::reduced::Restriction;

use crate::preimage::lifted;
use crate::strata::{LeadingCase, Member, gaps, strata};

/// Members of the ideal that specialize to a Gröbner basis at every assumed point, and of which none
/// can be dropped, in ascending order (Manubens and Montes 2006, section 4).
///
/// They generate the ideal at each of those points, but need not generate it before the parameters
/// have values: a² is such a basis of ⟨a², a·x⟩. A system with inequations is an error, since the
/// bases at its points need not come from one ideal.
#[doc(alias = "CGB")]
pub fn comprehensive_basis(system: &System, context: &Context) -> Result<Vec<Poly>> {
    let (strata, mut basis) = completed(system, context)?;
    let _span = tracing::info_span!("minimize").entered();
    for index in (0..basis.len()).rev() {
        let dropped = basis.remove(index);
        if is_missed(&dropped, &basis, &strata, context)? {
            basis.insert(index, dropped);
        }
    }
    let moved = |member: &Member| Ok(member.poly.to_ring(system.ring().full())?.primitive());
    let mut basis = basis.iter().map(moved).collect::<Result<Vec<Poly>>>()?;
    basis.sort_unstable();
    Ok(basis)
}

/// The strata and a comprehensive basis, both with grevlex on the parameters. The basis is that in the
/// product order, and then a preimage for each variety on which a leading power product is missing.
pub(crate) fn completed(
    system: &System,
    context: &Context,
) -> Result<(Vec<LeadingCase>, Vec<Member>)> {
    if !system.inequations().is_empty() {
        let cause = "a system with inequations in the unknowns need have no basis within its ideal";
        return Err(Error::Failed(cause.to_owned()));
    }
    let _span = tracing::info_span!("comprehensive").entered();
    let system = system.with_parameter_order(Order::Grevlex)?;
    let (ring, strata) = (system.ring(), strata(&system, context)?);
    let ideal = Ideal::new(ring.full(), system.equations().to_vec(), context)?;
    let mut basis: Vec<Member> =
        ideal.generators().iter().map(|g| Member::new(ring, g.clone())).collect();
    for LeadingCase { part, lpp } in &strata {
        for head in lpp {
            while let Some(prime) = gaps(part, head, &basis, context)?.first() {
                let there = Restriction::new(ring, prime, context)?;
                let mut leading = Vec::new();
                for g in there.ideal_with(ideal.generators())?.generators() {
                    if ring.lpp(g) == *head && !there.reduce(g)?.is_zero() {
                        leading.push(g.clone());
                    }
                }
                if leading.is_empty() {
                    return Err(Error::Failed(format!("a leading term is not found on {prime}")));
                }
                let preimages = lifted(ring, system.equations(), prime, &leading, context)?;
                basis.extend(preimages.into_iter().map(|f| Member::new(ring, f)));
            }
        }
    }
    Ok((strata, basis))
}

/// Whether the `rest` of a comprehensive basis fails somewhere without `dropped`.
fn is_missed(
    dropped: &Member,
    rest: &[Member],
    strata: &[LeadingCase],
    context: &Context,
) -> Result<bool> {
    for LeadingCase { part, lpp } in strata {
        for head in lpp.iter().filter(|head| dropped.leading_at(head).is_some()) {
            if !gaps(part, head, rest, context)?.is_empty() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
