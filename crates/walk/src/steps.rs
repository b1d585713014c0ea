//! The heavy steps of a visit. Each goes to the workers of its context, if there are any.

use std::sync::Arc;

use dispgb_generic::{Engine, Exception, LocalBasis, Request};
use dispgb_ideal::{Budget, Context, Ideal, PrimeIdeal, Result};
use dispgb_matrix::{Echelon, Matrix};
use dispgb_poly::{ParametricRing, Poly};

use crate::wire::{Reader, Step, Task, Writer};

/// [`LocalBasis::find`]. A back end finds the basis in the product order, and a worker gives no preview.
pub fn basis(
    ring: &ParametricRing,
    prime: &PrimeIdeal,
    mut equations: Arc<[Poly]>,
    mut request: Request,
    context: &Context,
) -> Result<LocalBasis> {
    let _span = tracing::debug_span!("basis").entered();
    if context.has_backend() {
        let all = prime.generators().iter().map(|g| ring.lift(g)).chain(equations.iter().cloned());
        equations = Ideal::new(ring.full(), all, context)?.generators().into();
        (request.engine, request.hints) = (Engine::ProductOrder, Vec::new());
    }
    let Some(mut task) = Task::new(Step::Basis, context) else {
        return LocalBasis::find(ring, prime.basis(), &equations, &request, context.budget());
    };
    task.out.parametric_ring(ring);
    task.out.polys(prime.generators());
    task.out.polys(&equations);
    task.out.request(&request);
    task.send(&false.into(), |input| input.local_basis(ring))
}

/// The minimal primes of the union of some exceptions on a variety.
pub fn components(
    prime: &PrimeIdeal,
    exceptions: &[Exception],
    context: &Context,
) -> Result<Vec<PrimeIdeal>> {
    let _span = tracing::debug_span!("primes").entered();
    let Some(mut task) = Task::new(Step::Primes, context).filter(|_| !exceptions.is_empty()) else {
        let ideal = |exception: &Exception| match exception {
            Exception::Ideal(basis) => Ok(Ideal::from(basis.clone())),
            Exception::Cut(polys) => prime.extend(polys.iter().cloned(), context),
        };
        let ideals = exceptions.iter().map(ideal).collect::<Result<Vec<_>>>()?;
        return Ideal::components_of_union(&ideals, context);
    };
    task.out.ring(prime.ring());
    task.out.polys(prime.generators());
    task.out.list(exceptions, Writer::exception);
    task.send(&false.into(), |input| input.primes(prime.ring()))
}

/// An ideal with more generators.
pub fn extension(ideal: &Ideal, more: Vec<Poly>, context: &Context) -> Result<Ideal> {
    let Some(mut task) = Task::new(Step::Ideal, context).filter(|_| !context.has_backend()) else {
        return if ideal.is_zero() {
            Ideal::new(ideal.ring(), more, context)
        } else {
            ideal.extend(more, context)
        };
    };
    task.out.ring(ideal.ring());
    task.out.polys(ideal.generators());
    task.out.polys(&more);
    task.send(&false.into(), |input| Ok(input.basis(ideal.ring())?.into()))
}

/// [`dispgb_matrix::echelon`].
pub fn echelon(matrix: &Matrix, prime: &PrimeIdeal, context: &Context) -> Result<Echelon> {
    let Some(mut task) = Task::new(Step::Rank, context) else {
        return dispgb_matrix::echelon(matrix, prime, context);
    };
    task.out.ring(prime.ring());
    task.out.polys(prime.generators());
    task.out.list(matrix, |out, row| out.polys(row));
    task.send(&false.into(), |input| {
        Ok(Echelon { rank: input.number()?, minors: input.polys(prime.ring())? })
    })
}

/// The result of a piece of work. `other` does the steps that are not of this module.
#[doc(hidden)]
pub fn perform(
    piece: &[u8],
    budget: &Budget,
    other: impl FnOnce(Step, &mut Reader, &mut Writer, &Context) -> Result<()>,
) -> Result<Vec<u8>> {
    let (input, mut out) = (&mut Reader::new(piece, &[])?, Writer::new());
    let step = input.step()?;
    let context = &Context::new(budget.clone().with_probable(input.flag()?));
    match step {
        Step::Basis => {
            let ring = &input.parametric_ring()?;
            let (prime, equations) = (input.prime(ring.parameters())?, input.polys(ring.full())?);
            out.local_basis(&basis(ring, &prime, equations.into(), input.request(ring)?, context)?);
        }
        Step::Primes => {
            let ring = &input.ring()?;
            let (prime, exceptions) = (input.prime(ring)?, input.list(|i| i.exception(ring))?);
            out.primes(&components(&prime, &exceptions, context)?);
        }
        Step::Ideal => {
            let ring = &input.ring()?;
            out.polys(
                extension(&input.basis(ring)?.into(), input.polys(ring)?, context)?.generators(),
            );
        }
        Step::Rank => {
            let ring = &input.ring()?;
            let (prime, matrix) = (input.prime(ring)?, input.list(|input| input.polys(ring))?);
            let Echelon { rank, minors } = echelon(&matrix, &prime, context)?;
            out.number(rank);
            out.polys(&minors);
        }
        Step::Reduction | Step::Sheaf => other(step, input, &mut out, context)?,
    }
    Ok(out.sealed(piece))
}
