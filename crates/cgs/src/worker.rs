//! What a worker does with a piece of work.

use dispgb_ideal::{Budget, Result};
use dispgb_walk::wire::{Reader, Step};

use crate::generic::GenericPoint;
use crate::glue::{Branch, glue};

/// The result of a piece that [`Workers`](dispgb_ideal::Workers) were given. It needs nothing but the
/// piece, and the same release of this crate on both sides.
///
/// A piece is the basis on one variety, the decomposition of the place where that fails, the reduction
/// of a basis, one sheaf (Montes 2002, section 7), the basis of an ideal or the rank of a matrix.
/// Damage is detected, but the mathematics of pieces
/// and results is trusted, so exchange them only with your own machines.
///
/// ```
/// use std::sync::Arc;
///
/// use dispgb_ideal::{Budget, Context, Result, Workers};
/// use dispgb_poly::{Order, ParametricRing, Ring};
/// use dispgb_spec::System;
///
/// struct Here;
///
/// impl Workers for Here {
///     fn run(&self, piece: &[u8], _: &dyn Fn() -> Result<()>) -> Result<Vec<u8>> {
///         dispgb_cgs::perform(piece, &Budget::new().with_threads(1))
///     }
/// }
///
/// let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
/// let system = System::new(&ring, ring.full().parse_list("a*x - 1")?);
/// let context = Context::default().with_workers(Arc::new(Here), 2);
/// assert_eq!(dispgb_cgs::solve(&system, &context)?.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn perform(piece: &[u8], budget: &Budget) -> Result<Vec<u8>> {
    dispgb_walk::steps::perform(piece, budget, |step, input, out, context| {
        let ring = &input.parametric_ring()?;
        let branch = |input: &mut Reader| {
            Ok(Branch { prime: input.prime(ring.parameters())?, basis: input.polys(ring.full())? })
        };
        if step == Step::Reduction {
            let Branch { prime, basis } = branch(input)?;
            out.polys(&GenericPoint::new(ring, &prime, context)?.reduced_basis(&basis)?);
        } else {
            let branches = input.list(branch)?;
            let region = input.list(|input| input.component(ring.parameters()))?;
            let found =
                glue(ring, &branches, &region, input.flag()?, &Default::default(), context)?;
            // A piece is one element, so the empty list can say that it has no sheaf.
            out.list(&found.unwrap_or_default(), |out, sheaf| out.polys(sheaf));
        }
        Ok(())
    })
}

/// The name of the step that a piece of work stands for: `basis`, `primes`, `reduction`, `sheaf`,
/// `ideal` or `rank`.
pub fn step_of(piece: &[u8]) -> Result<&'static str> {
    Ok(match Reader::new(piece, &[])?.step()? {
        Step::Basis => "basis",
        Step::Primes => "primes",
        Step::Reduction => "reduction",
        Step::Sheaf => "sheaf",
        Step::Ideal => "ideal",
        Step::Rank => "rank",
    })
}
