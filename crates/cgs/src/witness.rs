//! Quick proofs that some polynomials have a common zero on a variety and off its holes.
//!
//! A look modulo a prime finds the zero. Where the zeros are as few as the number of equations allows,
//! that is a proof: over the p-adic integers, each component that k equations cut from an irreducible
//! variety has codimension at most k, so one of that codimension modulo p cannot lie over p alone.
//! Where there are more, the zero lifts if it is one of a basis over Q whose ideal holds the polynomials.

use dispgb_arith::Sequence;
use dispgb_groebner::{GroebnerBasis, modular_point, modular_point_anywhere};
use dispgb_ideal::{Context, Result};
use dispgb_poly::Poly;
use dispgb_spec::Component;

/// What a look for a common complex zero in a component has shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zero {
    /// There is one.
    Proved,
    /// Most likely there is none.
    Unlikely,
    /// Nothing.
    Unknown,
}

/// Looks for a common zero of the `polys`: on their largest components, or on all if `thorough` has
/// polynomials that are known to have none.
pub(crate) fn common_zero(
    polys: &[Poly],
    Component { prime, holes }: &Component,
    thorough: Option<&[Poly]>,
    context: &Context,
) -> Result<Zero> {
    let (ring, generators, budget) = (prime.ring(), prime.generators(), context.budget());
    let except: Vec<&[Poly]> = holes.iter().map(|hole| hole.generators()).collect();
    let mut all_except = except.clone();
    all_except.sort_by_key(|polys| std::cmp::Reverse(polys.iter().map(Poly::len).sum::<usize>()));
    all_except.splice(..0, thorough);
    let thorough = thorough.is_some();
    // Its prime keeps the heads, so the images of a basis define the reduction of its variety.
    let look = |zero: &[Poly], dimension| match thorough {
        true => modular_point_anywhere(ring, zero, dimension, &all_except, budget),
        false => modular_point(ring, zero, dimension, &except, budget),
    };
    let least = prime.dimension().and_then(|dimension| dimension.checked_sub(polys.len()));
    let mut zero = [generators, polys].concat();
    let mut dimension = match look(&zero, least.unwrap_or(0))? {
        None => return Ok(if thorough { Zero::Unlikely } else { Zero::Unknown }),
        found if found == least => return Ok(Zero::Proved),
        Some(0) if !thorough => return Ok(Zero::Unknown),
        Some(dimension) => dimension,
    };
    let _span = tracing::debug_span!("slice", dimension).entered();
    let mut dice = Sequence::new(1);
    for variable in (0..ring.variables()).rev() {
        if dimension == 0 {
            break;
        }
        let value = ring.constant(dice.signed(30));
        let slice = zero.iter().map(|f| Ok(f.substitute(variable, &value)?.primitive()));
        let slice =
            slice.chain([Ok(&ring.variable(variable) - &value)]).collect::<Result<Vec<Poly>>>()?;
        if look(&slice, dimension - 1)? == Some(dimension - 1) {
            (zero, dimension) = (slice, dimension - 1);
        }
    }
    if dimension > 0 {
        return Ok(Zero::Unknown);
    }
    // That the guess lies in the ideal is the costly half of a proof, and is not needed.
    let guess = GroebnerBasis::new(ring, zero.clone(), &budget.clone().with_probable(true))?;
    let points = GroebnerBasis::new(ring, guess.elements().to_vec(), budget)?;
    let is_proved = points.contains_all(&zero, budget)? && look(points.elements(), 0)?.is_some();
    Ok(if is_proved { Zero::Proved } else { Zero::Unknown })
}
