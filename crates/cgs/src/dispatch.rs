//! The heavy steps that only a discussion has, as pieces of work for a context's workers.
//!
//! Each function gives `None` if there are no workers. [`crate::perform`] reads what they write.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Component, Sheaf};
use dispgb_walk::wire::{Step, Task, Writer};

/// The reduced basis at the generic point of a variety, from a minimal one.
pub(crate) fn reduction(
    ring: &ParametricRing,
    prime: &PrimeIdeal,
    minimal: &[Poly],
    context: &Context,
) -> Option<Result<Vec<Poly>>> {
    let mut task = Task::new(Step::Reduction, context)?;
    task.out.parametric_ring(ring);
    task.out.polys(prime.generators());
    task.out.polys(minimal);
    Some(task.send(&false.into(), |input| input.polys(ring.full())))
}

/// The common basis of some branches, each a variety and its basis, with one piece for each element.
pub(crate) fn sheaves<'b>(
    ring: &ParametricRing,
    branches: impl Iterator<Item = (&'b PrimeIdeal, &'b [Poly])>,
    region: &[Component],
    known: bool,
    context: &Context,
) -> Option<Result<Option<Vec<Sheaf>>>> {
    context.workers()?;
    let (branches, has_failed) = (Vec::from_iter(branches), AtomicBool::new(false));
    let sheaf = |&index: &usize| {
        let Some(mut task) = Task::new(Step::Sheaf, context) else { return Ok(None) };
        task.out.parametric_ring(ring);
        task.out.list(&branches, |out, (prime, basis)| {
            out.polys(prime.generators());
            out.polys(&basis[index..=index]);
        });
        task.out.list(region, Writer::component);
        task.out.number(known);
        match task.send(&has_failed, |input| input.list(|input| input.polys(ring.full()))) {
            Err(_) if has_failed.load(Relaxed) => Ok(None),
            found => {
                let sheaf = found?.pop();
                has_failed.fetch_or(sheaf.is_none(), Relaxed);
                Ok(sheaf)
            }
        }
    };
    let indices = Vec::from_iter(0..branches.first()?.1.len());
    Some(context.budget().map(&indices, sheaf).map(|sheaves| sheaves.into_iter().collect()))
}
