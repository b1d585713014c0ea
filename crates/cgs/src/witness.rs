//! Quick proofs that some polynomials have a common zero on a variety and off its holes.
//!
//! A look modulo a prime finds the zero. Where the zeros are as few as the number of equations allows,
//! that is a proof: over the p-adic integers, each component that k equations cut from an irreducible
//! variety has codimension at most k, so one of that codimension modulo p cannot lie over p alone.
//! Where there are more, a slice over Q holds finitely many of them.

use dispgb_arith::Sequence;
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
    let except: Vec<&[Poly]> = holes.iter().map(|hole| hole.generators()).collect();
    // Its prime keeps the heads, so the images of a basis define the reduction of its variety.
    let look =
        |zero: &[Poly], dimension| modular_point(ring, zero, dimension, &except, context.budget());
    let least = prime.dimension().and_then(|dimension| dimension.checked_sub(polys.len()));
    let mut zero = [generators, polys].concat();
    let Some(mut dimension) = look(&zero, least.unwrap_or(0))? else { return Ok(false) };
    if Some(dimension) == least || dimension == 0 {
        return Ok(Some(dimension) == least);
    }
    let _span = tracing::debug_span!("slice", dimension).entered();
    let mut dice = Sequence::new(1);
    for variable in (0..ring.variables()).rev() {
        let value = ring.constant(dice.signed(30));
        let slice = zero.iter().map(|f| Ok(f.substitute(variable, &value)?.primitive()));
        let slice =
            slice.chain([Ok(&ring.variable(variable) - &value)]).collect::<Result<Vec<Poly>>>()?;
        if look(&slice, dimension - 1)? == Some(dimension - 1) {
            (zero, dimension) = (slice, dimension - 1);
        }
        if dimension == 0 {
            let points = Ideal::new(ring, zero, context)?;
            return Ok(look(points.generators(), 0)?.is_some());
        }
    }
    Ok(false)
}
