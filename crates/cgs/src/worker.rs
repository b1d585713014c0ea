//! What a worker does with a piece of work.

use dispgb_generic::LocalBasis;
use dispgb_ideal::{Budget, Context, Result};

use crate::generic::GenericPoint;
use crate::glue::{Branch, glue};
use crate::walk::components;
use crate::wire::{Reader, Step, Writer};

/// The result of a piece that [`Workers`](dispgb_ideal::Workers) were given. It needs nothing but the
/// piece, and the same release of this crate on both sides.
///
/// A piece is the basis on one variety, the decomposition of the place where that fails, the reduction
/// of a basis, or one sheaf (Montes 2002, section 7). Damage is detected, but the mathematics of pieces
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
    let (input, mut out) = (&mut Reader::new(piece, &[])?, Writer::new());
    let step = input.step()?;
    let context = &Context::new(budget.clone().with_probable(input.flag()?));
    match step {
        Step::Basis => {
            let ring = &input.parametric_ring()?;
            let (prime, equations) = (input.basis(ring.parameters())?, input.polys(ring.full())?);
            let (request, budget) = (input.request(ring)?, context.budget());
            out.local_basis(&LocalBasis::find(ring, &prime, &equations.into(), &request, budget)?);
        }
        Step::Primes => {
            let ring = &input.ring()?;
            let (prime, exceptions) = (input.prime(ring)?, input.list(|i| i.exception(ring))?);
            out.primes(&components(&prime, &exceptions, context)?);
        }
        Step::Reduction => {
            let ring = &input.parametric_ring()?;
            let (prime, minimal) = (input.prime(ring.parameters())?, input.polys(ring.full())?);
            out.polys(&GenericPoint::new(ring, &prime, context)?.reduced_basis(&minimal)?);
        }
        Step::Sheaf => {
            let ring = &input.parametric_ring()?;
            let branches = input.list(|input| {
                let prime = input.prime(ring.parameters())?;
                Ok(Branch { prime, basis: input.polys(ring.full())? })
            })?;
            let region = input.list(|input| input.component(ring.parameters()))?;
            let found =
                glue(ring, &branches, &region, input.flag()?, &Default::default(), context)?;
            out.list(&found.unwrap_or_default(), |out, sheaf| out.polys(sheaf));
        }
    }
    Ok(out.sealed(piece))
}

/// The name of the step that a piece of work stands for: `basis`, `primes`, `reduction` or `sheaf`.
pub fn step_of(piece: &[u8]) -> Result<&'static str> {
    Ok(match Reader::new(piece, &[])?.step()? {
        Step::Basis => "basis",
        Step::Primes => "primes",
        Step::Reduction => "reduction",
        Step::Sheaf => "sheaf",
    })
}
