//! The heavy steps of a discussion, as pieces of work for a context's [`Workers`].
//!
//! Each function gives `None` if there are no workers. [`crate::perform`] reads what they write.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dispgb_generic::{Exception, LocalBasis, Request};
use dispgb_ideal::{Context, Error, PrimeIdeal, Result, Workers};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Component, Sheaf};

use crate::wire::{Reader, Step, Writer};

struct Errand<'a> {
    workers: &'a dyn Workers,
    context: &'a Context,
    out: Writer,
}

impl<'a> Errand<'a> {
    fn new(step: Step, context: &'a Context) -> Option<Errand<'a>> {
        let (workers, mut out) = (context.workers()?, Writer::new());
        out.step(step);
        out.number(context.budget().is_probable());
        Some(Errand { workers, context, out })
    }

    /// Waits for the result, unless `is_needless` comes true.
    fn send<T>(
        self,
        is_needless: &AtomicBool,
        read: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<T> {
        let check = || match is_needless.load(Relaxed) {
            true => Err(Error::Cancelled),
            // Waiting is no work.
            false => self.context.budget().spend(0),
        };
        let piece = self.out.sealed(&[]);
        check()?;
        read(&mut Reader::new(&self.workers.run(&piece, &check)?, &piece)?)
    }
}

/// [`LocalBasis::find`], without a preview.
pub(crate) fn basis(
    ring: &ParametricRing,
    prime: &PrimeIdeal,
    equations: &[Poly],
    request: &Request,
    context: &Context,
) -> Option<Result<LocalBasis>> {
    let mut errand = Errand::new(Step::Basis, context)?;
    errand.out.parametric_ring(ring);
    errand.out.polys(prime.generators());
    errand.out.polys(equations);
    errand.out.request(request);
    Some(errand.send(&false.into(), |input| input.local_basis(ring)))
}

/// The minimal primes of the union of some exceptions on a variety.
pub(crate) fn primes(
    prime: &PrimeIdeal,
    exceptions: &[Exception],
    context: &Context,
) -> Option<Result<Vec<PrimeIdeal>>> {
    let mut errand = Errand::new(Step::Primes, context)?;
    errand.out.ring(prime.ring());
    errand.out.polys(prime.generators());
    errand.out.list(exceptions, Writer::exception);
    Some(errand.send(&false.into(), |input| input.primes(prime.ring())))
}

/// The reduced basis at the generic point of a variety, from a minimal one.
pub(crate) fn reduction(
    ring: &ParametricRing,
    prime: &PrimeIdeal,
    minimal: &[Poly],
    context: &Context,
) -> Option<Result<Vec<Poly>>> {
    let mut errand = Errand::new(Step::Reduction, context)?;
    errand.out.parametric_ring(ring);
    errand.out.polys(prime.generators());
    errand.out.polys(minimal);
    Some(errand.send(&false.into(), |input| input.polys(ring.full())))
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
        let Some(mut errand) = Errand::new(Step::Sheaf, context) else { return Ok(None) };
        errand.out.parametric_ring(ring);
        errand.out.list(&branches, |out, (prime, basis)| {
            out.polys(prime.generators());
            out.polys(&basis[index..=index]);
        });
        errand.out.list(region, Writer::component);
        errand.out.number(known);
        match errand.send(&has_failed, |input| input.list(|input| input.polys(ring.full()))) {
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
