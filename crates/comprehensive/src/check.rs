//! Whether given polynomials are a comprehensive Gröbner basis.

use dispgb_ideal::{Context, Error, Ideal, Result};
use dispgb_poly::{Exponents, Order, Poly};
use dispgb_spec::{Component, Constructible, Piece, System};

use crate::strata::{Member, gaps, strata};

/// The points where the reduced basis has a leading power product that no given polynomial has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The power product.
    pub missing: Exponents,
    /// The points, as a union of irreducible varieties less some subvarieties.
    pub region: Vec<Piece>,
}

/// Where `basis` does not specialize to a Gröbner basis of the system, by ascending power product.
/// It is comprehensive exactly if there is no failure.
///
/// Every assumed point is decided, and not only the generic one of each case as in Manubens and Montes
/// (2006, section 4). It is an error if a polynomial is not in the ideal of the equations.
#[doc(alias = "ISCGB")]
pub fn failures(system: &System, basis: &[Poly], context: &Context) -> Result<Vec<Failure>> {
    let graded = system.with_parameter_order(Order::Grevlex)?;
    let (ring, budget) = (graded.ring(), context.budget());
    let member = |f: &Poly| Ok(Member::new(ring, f.to_ring(ring.full())?));
    let members = basis.iter().map(member).collect::<Result<Vec<Member>>>()?;
    if basis != system.equations() {
        let ideal = Ideal::new(ring.full(), graded.equations().to_vec(), context)?;
        for Member { poly, .. } in &members {
            if !ideal.contains(poly, context)? {
                return Err(Error::Failed(format!("{poly} is not in the ideal of the equations")));
            }
        }
    }
    let strata = strata(&graded, context)?;
    let mut heads: Vec<&Exponents> = strata.iter().flat_map(|stratum| &stratum.lpp).collect();
    heads.sort_by(|a, b| ring.compare(a, b));
    heads.dedup();
    let failures = budget.map(&heads, |&head| {
        let mut sets = Vec::new();
        for stratum in strata.iter().filter(|stratum| stratum.lpp.contains(head)) {
            for prime in gaps(&stratum.part, head, &members, context)? {
                let gap = Component { prime, holes: stratum.part.holes.clone() };
                sets.push(unled(&gap, head, &members, context)?);
            }
        }
        let set = Constructible::union_of(ring.parameters(), &sets, context)?;
        let region = set.to_pieces(system.ring().parameters(), context)?;
        Ok(Failure { missing: head.clone(), region })
    })?;
    Ok(failures.into_iter().filter(|failure| !failure.region.is_empty()).collect())
}

/// The points of `part` at which no member leads with `head`.
fn unled(
    part: &Component,
    head: &[u32],
    members: &[Member],
    context: &Context,
) -> Result<Constructible> {
    let ring = part.prime.ring();
    let piece = part.to_piece(ring, context)?;
    let mut set = Constructible::from_piece(ring, &piece, context)?;
    for (above, own) in members.iter().filter_map(|member| member.leading_at(head)) {
        let led =
            Piece { zero: [&piece.zero[..], &above].concat(), except: vec![vec![own.clone()]] };
        set = set.difference(&Constructible::from_piece(ring, &led, context)?, context)?;
    }
    Ok(set)
}
