//! Quick proofs that some polynomials have a common zero on a variety and off its holes.
//!
//! A look modulo a prime finds the zero. Where the zeros are as few as the number of equations allows,
//! that is a proof: over the p-adic integers, each component that k equations cut from an irreducible
//! variety has codimension at most k, so one of that codimension modulo p cannot lie over p alone.
//! Where there are more, a slice over Q holds finitely many of them.

use dispgb_arith::{Int, Sequence};
use dispgb_groebner::modular_point;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::Poly;
use dispgb_spec::Component;

/// True only if the `polys` have a common complex zero in the component.
pub(crate) fn plainly_vanish(
    polys: &[Poly],
    Component { prime, holes }: &Component,
    context: &Context,
) -> Result<bool> {
    let (ring, generators) = (prime.ring(), prime.generators());
    let least = prime.dimension().and_then(|dimension| dimension.checked_sub(polys.len()));
    // The prime keeps the heads, so the images of the basis define the reduction of the variety.
    let zero = [generators, polys].concat();
    let except: Vec<&[Poly]> = holes.iter().map(|hole| hole.generators()).collect();
    let Some(cuts) = modular_point(ring, &zero, least.unwrap_or(0), &except, context.budget())?
    else {
        return Ok(false);
    };
    if Some(cuts) == least {
        return Ok(true);
    }
    let _span = tracing::debug_span!("slice", cuts).entered();
    let mut dice = Sequence::new(1);
    let mut hyperplane = |_| {
        (0..ring.variables()).fold(ring.constant(dice.signed(9)), |sum, v| {
            sum.combine(&Int::ONE, &ring.variable(v), &dice.signed(9).into())
        })
    };
    let slice: Vec<Poly> = (0..cuts).map(&mut hyperplane).chain(zero).collect();
    Ok(cuts > 0 && !Ideal::new(ring, slice, context)?.lies_within(holes, context)?)
}
