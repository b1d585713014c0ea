//! Strata that take in those below them where nothing special happens.
//!
//! If the reduced basis of a variety is that of a child at the child's generic point, it is so on all of
//! the child's stratum, off its own poles. Those lie in other children, since they are hypersurfaces on
//! which it fails.

use std::sync::Arc;

use dispgb_generic::Exception;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_spec::Sheaf;

use crate::generic::GenericPoint;
use crate::local_case::{LocalCase, Map};
use crate::reduced::reduced;
use crate::segments::Discussion;

/// The strata of an unpruned walk, each without the children that it need not have.
pub(crate) fn absorbed(discussion: &Discussion, context: &Context) -> Result<Map> {
    let strata: Vec<(&PrimeIdeal, &Arc<LocalCase>)> = discussion.strata.iter().collect();
    let widened = context.budget().map(&strata, |&(prime, stratum)| {
        Ok((prime.clone(), Arc::new(widened(discussion, prime, stratum, context)?)))
    })?;
    Ok(widened.into_iter().collect())
}

fn widened(
    discussion: &Discussion,
    prime: &PrimeIdeal,
    stratum: &LocalCase,
    context: &Context,
) -> Result<LocalCase> {
    if stratum.heads.is_none() {
        return Ok(stratum.clone());
    }
    let basis = &reduced(discussion, prime, stratum, context)?.sheaves;
    let mut wider = stratum.clone();
    let (mut waiting, mut seen) = (std::mem::take(&mut wider.children), Vec::new());
    while let Some(child) = waiting.pop() {
        match discussion.strata.get(&child) {
            _ if seen.contains(&child) => continue,
            Some(below) if serves(basis, discussion, &child, below, context)? => {
                waiting.extend(below.children.iter().cloned());
                let poles = reduced(discussion, &child, below, context)?.poles.chunks(1);
                let cuts = below.exceptions.iter().map(Exception::generators).chain(poles);
                wider
                    .exceptions
                    .extend(cuts.map(|cut| Exception::Cut([child.generators(), cut].concat())));
            }
            _ => wider.children.push(child.clone()),
        }
        seen.push(child);
    }
    wider.children = PrimeIdeal::minimal(wider.children, context)?;
    Ok(wider)
}

/// Whether `basis` has single members, and is the reduced basis at the generic point of a variety.
fn serves(
    basis: &[Sheaf],
    discussion: &Discussion,
    prime: &PrimeIdeal,
    stratum: &LocalCase,
    context: &Context,
) -> Result<bool> {
    let ring = &discussion.ring;
    let lpp: Vec<_> = basis.iter().map(|sheaf| ring.lpp(&sheaf[0])).collect();
    if basis.iter().any(|sheaf| sheaf.len() > 1)
        || stratum.heads.as_ref().is_none_or(|heads| discussion.lpp(heads) != lpp)
    {
        return Ok(false);
    }
    let point = GenericPoint::new(ring, prime, context)?;
    for (own, theirs) in basis.iter().zip(&reduced(discussion, prime, stratum, context)?.sheaves) {
        if prime.contains(&ring.lc(&own[0]), context)? || !point.is_multiple(&own[0], &theirs[0])? {
            return Ok(false);
        }
    }
    Ok(true)
}
