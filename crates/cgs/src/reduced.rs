//! A reduced basis on one stratum of a walk.

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::{Component, Sheaf};

use crate::generic::GenericPoint;
use crate::glue::{Branch, glue};
use crate::local_case::{LocalCase, Reduced};
use crate::merge::must_exist;
use crate::segments::Discussion;

/// The elements of the walk's own basis that serve on a stratum, in the ring of the answer.
pub(crate) fn unreduced(discussion: &Discussion, stratum: &LocalCase) -> Result<Vec<Sheaf>> {
    let heads = discussion.visible(stratum.assumed_heads()?);
    let moved = |f: &Poly| Ok(discussion.inner.transfer(f, &discussion.ring)?);
    heads.iter().map(|(_, members)| members.iter().map(moved).collect()).collect()
}

/// The reduced basis on the stratum of a variety, which remembers it.
pub(crate) fn reduced<'s>(
    discussion: &Discussion,
    prime: &PrimeIdeal,
    stratum: &'s LocalCase,
    context: &Context,
) -> Result<&'s Reduced> {
    if let Some(known) = stratum.reduced.get() {
        return Ok(known);
    }
    let _span = tracing::debug_span!("reduce").entered();
    let found = reduce(discussion, prime, stratum, !stratum.exceptions.is_empty(), context)?;
    Ok(stratum.reduced.get_or_init(|| found))
}

/// If it `may_leave_poles`, no sheaf is looked for where a tail was reduced by one.
pub(crate) fn reduce(
    discussion: &Discussion,
    prime: &PrimeIdeal,
    stratum: &LocalCase,
    may_leave_poles: bool,
    context: &Context,
) -> Result<Reduced> {
    let (ring, heads) = (&discussion.ring, unreduced(discussion, stratum)?);
    if heads.first().is_some_and(|members| ring.to_parameters(&members[0]).is_some()) {
        return Ok(Reduced { sheaves: vec![vec![ring.full().one()]], poles: Vec::new() });
    } else if discussion.is_reduced(prime, stratum) {
        return Ok(Reduced { sheaves: heads, poles: Vec::new() });
    }
    let point = GenericPoint::new(ring, prime, context)?;
    let (mut generic, mut sheaves, mut poles) = (Vec::new(), Vec::<Sheaf>::new(), Vec::new());
    for members in heads {
        let mut used = vec![false; generic.len()];
        let first = point.reduce_tail(&members[0], &generic, &mut used)?;
        let mut sheaf = vec![first.clone()];
        // A fraction in lowest terms over a polynomial ring or a field has no needless pole.
        if !prime.is_coordinate_graph() && prime.dimension() > Some(0) && !ring.lc(&first).is_unit()
        {
            // A divisor that is not alone in its sheaf may vanish on the stratum, and its multiples too.
            let is_unsure = |used: &[bool]| {
                sheaves.iter().zip(used).any(|(divisor, &used)| used && divisor.len() > 1)
            };
            for member in &members[1..] {
                if !is_unsure(&used) {
                    let member = point.reduce_tail(member, &generic, &mut used)?;
                    sheaf.extend((!sheaf.contains(&member)).then_some(member));
                }
            }
            if is_unsure(&used) && may_leave_poles {
                poles.push(ring.lc(&first).primitive());
                sheaf.truncate(1);
            } else if is_unsure(&used) {
                let region = [Component { prime: prime.clone(), holes: stratum.children.clone() }];
                let branch = [Branch { prime: prime.clone(), basis: vec![first] }];
                let glued = glue(ring, &branch, &region, true, &Default::default(), context)?;
                sheaf = must_exist(glued)?.concat();
            }
        }
        generic.push(sheaf[0].clone());
        sheaves.push(sheaf);
    }
    Ok(Reduced { sheaves, poles })
}
