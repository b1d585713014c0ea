//! The lift of polynomials in one variable, a few coefficients at a time.
//!
//! The denominators of a monic polynomial grow from its top down. With that of one piece known, the
//! next needs little more than the primes for its numerators.

use dispgb_arith::Int;

use crate::linear::lift::lift;
use crate::linear::modulus::{Modulus, Primes};
use crate::{Budget, Result};

/// The pieces that the first polynomial is cut into.
const PIECES: usize = 12;

/// Lists of held coefficients, from the constant up. The first is a monic polynomial.
pub(super) type Lists = Vec<Vec<u32>>;

/// What the lists most likely are over Q, all times their common denominator. `None` if the `first`
/// prime seems to be unlucky.
pub(super) fn lift_lists(
    (modulus, first): (Modulus, Lists),
    primes: &mut Primes,
    image: impl Fn(Modulus) -> Result<Option<Lists>> + Sync,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Int>>>> {
    let size = |list: usize| match list {
        0 => first[0].len().div_ceil(PIECES).max(8),
        _ => first[list].len(),
    };
    // Each piece starts with a 1, which becomes its denominator.
    let laid_out = |modulus: Modulus, lists: &Lists| -> Vec<u32> {
        let pieces = lists.iter().enumerate().flat_map(|(k, list)| list.rchunks(size(k)));
        pieces.flat_map(|piece| [modulus.one].into_iter().chain(piece.iter().copied())).collect()
    };
    let (mut owners, mut ranges, mut end) = (Vec::new(), Vec::new(), 0);
    for (k, list) in first.iter().enumerate() {
        for piece in list.rchunks(size(k)) {
            owners.push(k);
            ranges.push(end..end + 1 + piece.len());
            end += 1 + piece.len();
        }
    }
    let other = |modulus: Modulus| {
        let lists = image(modulus)?
            .filter(|lists| lists.iter().map(Vec::len).eq(first.iter().map(Vec::len)));
        Ok(lists.map(|lists| laid_out(modulus, &lists)))
    };
    let start = (modulus, laid_out(modulus, &first));
    let Some(pieces) = lift(ranges.into_iter(), &start, primes, other, budget)? else {
        return Ok(None);
    };
    let common = pieces.iter().fold(Int::ONE, |common, piece| common.lcm(&piece[0]));
    let mut lists = vec![Vec::new(); first.len()];
    for (piece, &owner) in pieces.iter().zip(&owners).rev() {
        budget.spend(piece.len() as u64 * (50 + common.bits()))?;
        let factor = common.div_exact(&piece[0]);
        lists[owner].extend(piece[1..].iter().map(|c| c * &factor));
    }
    Ok(Some(lists))
}

/// The coefficients without their common factor.
pub(super) fn primitive(f: &[Int]) -> Vec<Int> {
    let content = f.iter().fold(Int::ZERO, |content, c| content.gcd(c));
    f.iter().map(|c| c.div_exact(&content)).collect()
}
