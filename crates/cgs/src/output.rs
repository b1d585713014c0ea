//! Cases in the ring that the system was given in.

use dispgb_ideal::{Context, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Case, Piece, Sheaf};

use crate::generic::GenericPoint;
use crate::merge::Merged;

/// The canonical cases, those of the largest regions first.
pub(crate) fn canonical(
    mut merged: Vec<Merged>,
    ring: &ParametricRing,
    context: &Context,
) -> Result<Vec<Case>> {
    merged.sort_by(|a, b| a.region.roots()[0].prime().cmp(b.region.roots()[0].prime()));
    context.budget().map(&merged, |Merged { region, basis }| {
        let mut basis = moved(basis, ring)?;
        if region.ring() != ring.parameters() && basis.iter().flatten().any(|f| f.len() > 1) {
            let closure = region.vanishing_ideal(context)?.to_ring(ring.parameters(), context)?;
            let residues = GenericPoint::new(ring, &closure, context)?;
            for f in basis.iter_mut().flatten() {
                *f = residues.reduce(f)?;
            }
        }
        let mut case = Case::new(ring, basis, region.to_pieces(ring.parameters(), context)?);
        case.ptree = Some(region.to_ptree(ring.parameters(), context)?);
        Ok(case)
    })
}

/// Cases from disjoint pieces; those with the same basis become one.
pub(crate) fn gathered(
    parts: Vec<(Piece, Vec<Sheaf>)>,
    ring: &ParametricRing,
) -> Result<Vec<Case>> {
    let mut cases: Vec<Case> = Vec::new();
    for (piece, basis) in parts {
        let basis = moved(&basis, ring)?;
        match cases.iter_mut().find(|case| case.basis == basis) {
            Some(case) => case.region.push(piece),
            None => cases.push(Case::new(ring, basis, vec![piece])),
        }
    }
    Ok(cases)
}

fn moved(basis: &[Sheaf], ring: &ParametricRing) -> Result<Vec<Sheaf>> {
    let member = |f: &Poly| Ok(f.to_ring(ring.full())?.primitive());
    basis.iter().map(|sheaf| sheaf.iter().map(member).collect()).collect()
}
