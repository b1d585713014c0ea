//! A disjoint system from a walk, finished or not, without any further decomposition.
//!
//! The strata of a walk overlap. Read as a tree, in which each branch leaves out the varieties of the
//! branches before it, they partition the space.

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::{Component, Sheaf};

use crate::generic::GenericPoint;
use crate::glue::{Branch, glue};
use crate::merge::must_exist;
use crate::segments::Atlas;

/// The disjoint parts of the assumed set. Where the atlas lacks a variety, its part is still to do.
pub(crate) fn parts(atlas: &Atlas, context: &Context) -> Result<Vec<Component>> {
    let mut parts = Vec::new();
    let mut waiting = vec![(PrimeIdeal::zero(atlas.ring.parameters()), Vec::new())];
    while let Some((prime, mut taken)) = waiting.pop() {
        let stratum = atlas.strata.get(&prime);
        let mut next = Vec::new();
        for child in stratum.iter().flat_map(|stratum| &stratum.children) {
            if !child.lies_in_any(&taken, context)? {
                next.push((child.clone(), taken.clone()));
                taken.push(child.clone());
            }
        }
        waiting.extend(next.into_iter().rev());
        if stratum.is_none_or(|stratum| stratum.heads.is_some()) {
            parts.push(Component { holes: meeting(&prime, taken, context)?, prime });
        }
    }
    parts.sort_by_key(|part| std::cmp::Reverse(part.prime.dimension()));
    Ok(parts)
}

/// The `holes` less those that plainly miss the variety.
fn meeting(
    prime: &PrimeIdeal,
    holes: Vec<PrimeIdeal>,
    context: &Context,
) -> Result<Vec<PrimeIdeal>> {
    let mut forms = prime.basis().normal_forms();
    let mut kept = Vec::with_capacity(holes.len());
    'holes: for hole in holes {
        if prime.dimension() == Some(0) {
            continue;
        }
        for g in hole.generators().iter().filter(|g| g.degree() == 1) {
            if forms.scaled(g, context.budget())?.0.is_unit() {
                continue 'holes;
            }
        }
        kept.push(hole);
    }
    Ok(kept)
}

/// The elements of the walk's own basis that serve on a variety's stratum, in the ring of the answer.
pub(crate) fn unreduced(atlas: &Atlas, prime: &PrimeIdeal) -> Result<Vec<Sheaf>> {
    let heads = atlas.visible(atlas.stratum(prime)?.heads.as_deref().unwrap_or_default());
    let moved = |f: &Poly| Ok(atlas.inner.transfer(f, &atlas.ring)?);
    heads.iter().map(|(_, members)| members.iter().map(moved).collect()).collect()
}

/// A reduced basis on a variety's stratum.
pub(crate) fn basis(atlas: &Atlas, prime: &PrimeIdeal, context: &Context) -> Result<Vec<Sheaf>> {
    let (ring, heads) = (&atlas.ring, unreduced(atlas, prime)?);
    if heads.first().is_some_and(|members| ring.to_parameters(&members[0]).is_some()) {
        return Ok(vec![vec![ring.full().one()]]);
    }
    let residues = GenericPoint::new(ring, prime, context)?;
    let (mut generic, mut sheaves): (Vec<Poly>, Vec<Sheaf>) = (Vec::new(), Vec::new());
    for members in heads {
        let mut used = vec![false; generic.len()];
        let first = residues.reduce_tail(&members[0], &generic, &mut used)?;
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
                    let member = residues.reduce_tail(member, &generic, &mut used)?;
                    sheaf.extend((!sheaf.contains(&member)).then_some(member));
                }
            }
            if is_unsure(&used) {
                let region = [Component {
                    prime: prime.clone(),
                    holes: atlas.stratum(prime)?.children.clone(),
                }];
                let branch = [Branch { prime: prime.clone(), basis: vec![first] }];
                sheaf = must_exist(glue(ring, &branch, &region, true, context)?)?.concat();
            }
        }
        generic.push(sheaf[0].clone());
        sheaves.push(sheaf);
    }
    Ok(sheaves)
}
