//! From the findings of a walk to subsets of the parameter space.

use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_spec::{Constructible, Piece, Strata, System, listed};

use crate::walk::{Finding, Findings};

/// The canonical form of the union of the chosen varieties, each less its children. A variety must be
/// chosen if its generic point lies in that union. Within the `open` varieties, which were not visited,
/// the result says nothing.
pub fn region<F: Finding<Place = PrimeIdeal>>(
    ring: &Ring,
    (findings, open): (&Findings<F>, &[PrimeIdeal]),
    is_chosen: impl Fn(&PrimeIdeal, &F) -> bool,
    context: &Context,
) -> Result<Constructible> {
    Constructible::from_strata(ring, &Selection { findings, open, is_chosen }, context)
}

struct Selection<'a, F: Finding, C> {
    findings: &'a Findings<F>,
    open: &'a [PrimeIdeal],
    is_chosen: C,
}

pub(crate) fn finding<'a, F: Finding<Place = PrimeIdeal>>(
    findings: &'a Findings<F>,
    prime: &PrimeIdeal,
) -> Result<&'a F> {
    let missing = || Error::impossible(format!("the walk did not reach {prime}"));
    findings.get(prime).map(|own| &**own).ok_or_else(missing)
}

impl<F: Finding<Place = PrimeIdeal>, C: Fn(&PrimeIdeal, &F) -> bool> Strata
    for Selection<'_, F, C>
{
    fn holds(&self, prime: &PrimeIdeal, _: &Context) -> Result<bool> {
        Ok((self.is_chosen)(prime, finding(self.findings, prime)?))
    }

    fn boundary(&self, prime: &PrimeIdeal, _: &Context) -> Result<Vec<PrimeIdeal>> {
        let children = finding(self.findings, prime)?.children().iter();
        Ok(children.filter(|child| !self.open.contains(child)).cloned().collect())
    }
}

/// Polynomials as an answer lists them, in a ring with the same variables. No basis is computed.
pub fn plain(polys: &[Poly], ring: &Ring) -> Result<Vec<Poly>> {
    let moved = polys.iter().map(|g| Ok(g.to_ring(ring)?.primitive()));
    Ok(listed(&moved.collect::<Result<Vec<Poly>>>()?))
}

/// The part of a piece that meets each alternative of the assumptions, unless it is plainly empty.
pub fn assumed_part(system: &System, piece: &Piece) -> Vec<Piece> {
    let mut parts: Vec<Piece> = system.assumptions().iter().map(|c| c.to_piece()).collect();
    for part in &mut parts {
        part.zero
            .extend(Vec::from_iter(piece.zero.iter().filter(|f| !part.zero.contains(f)).cloned()));
        part.except.extend(piece.except.iter().cloned());
    }
    parts.retain(|Piece { zero, except }| {
        !except.iter().any(|hole| hole.iter().all(|f| zero.contains(f)))
    });
    parts
}
