//! Splitting by quotients, which bring in no prime that the ideal did not have.

use dispgb_groebner::Result;
use dispgb_poly::Poly;

use super::Split;
use crate::{Context, Ideal};

/// With A = I : f and B = I : A, the product A·B lies in I. Both are larger than I, unless `f` is a
/// member or no zero divisor, and then there is no split.
pub(super) fn by_zero_divisor(ideal: &Ideal, f: Poly, context: &Context) -> Result<Option<Split>> {
    let first = ideal.quotient(&[f], context)?;
    if first == *ideal || first.is_unit() {
        return Ok(None);
    }
    let second = ideal.quotient(first.generators(), context)?;
    Ok(Some(Split::parts(vec![first, second])))
}

/// A proper factor of the least element of a basis, if it has one. That is a zero divisor, since
/// neither it nor its cofactor can lie in the ideal.
pub(super) fn proper_factor(basis: &[Poly], context: &Context) -> Result<Option<Poly>> {
    let Some(least) = basis.first() else { return Ok(None) };
    Ok(context.factors(least)?.first().filter(|&factor| factor != least).cloned())
}
