//! Minimal primes.
//!
//! A work list holds ideals whose varieties together make up the one to be decomposed. Each step
//! proves an ideal prime or splits it into larger ideals, by the cheapest method that applies.
//! Large varieties go first, so that what lies within a component already found is never examined.

mod cheap;
mod fibre;
mod hypersurface;
mod modular;
mod projection;
mod zero_divisor;

use dispgb_groebner::Result;

use crate::{Context, Ideal, PrimeIdeal};

/// Primes and further ideals whose varieties together are that of one ideal. Each of the further
/// ideals strictly contains it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Split {
    primes: Vec<PrimeIdeal>,
    rest: Vec<Ideal>,
}

impl Split {
    fn prime(ideal: Ideal) -> Split {
        Split { primes: vec![PrimeIdeal::proved(ideal)], rest: Vec::new() }
    }

    fn parts(rest: Vec<Ideal>) -> Split {
        Split { primes: Vec::new(), rest }
    }
}

/// One step on a proper ideal under grevlex.
fn split(ideal: &Ideal, context: &Context) -> Result<Split> {
    if ideal.is_coordinate_graph() {
        return Ok(Split::prime(ideal.clone()));
    }
    let splits = context.memory.splits.memo();
    splits.get_or_compute(ideal, || {
        let split = match &context.backend {
            Some(backend) => {
                let found =
                    backend.minimal_primes(ideal.ring(), ideal.generators(), context.budget())?;
                let prime =
                    |basis| Ideal::new(ideal.ring(), basis, context).map(PrimeIdeal::proved);
                Split {
                    primes: found.into_iter().map(prime).collect::<Result<_>>()?,
                    rest: Vec::new(),
                }
            }
            None => match cheap::split(ideal, context)? {
                Some(split) => split,
                None => projection::split(ideal, context)?,
            },
        };
        for prime in split.primes.iter().filter(|prime| prime.ideal() != ideal) {
            splits.insert(prime.ideal().clone(), Split::prime(prime.ideal().clone()));
        }
        Ok(split)
    })
}

/// Whether the variety of `ideal` plainly lies within one of the primes'.
pub(crate) fn is_absorbed(ideal: &Ideal, primes: &[PrimeIdeal], context: &Context) -> Result<bool> {
    for prime in primes {
        if ideal.contains_ideal(prime, context)? {
            return Ok(true);
        }
    }
    Ok(ideal.is_unit())
}

/// The minimal primes of a union of varieties under grevlex.
fn components(mut waiting: Vec<Ideal>, context: &Context) -> Result<Vec<PrimeIdeal>> {
    let mut found: Vec<PrimeIdeal> = Vec::new();
    while let Some(top) = waiting.iter().map(Ideal::dimension).max() {
        waiting.sort_unstable();
        waiting.dedup();
        let count = waiting.iter().take_while(|ideal| ideal.dimension() == top).count();
        let mut batch = Vec::with_capacity(count);
        for ideal in waiting.drain(..count) {
            if !is_absorbed(&ideal, &found, context)? {
                batch.push(ideal);
            }
        }
        for step in context.budget().map(&batch, |ideal| split(ideal, context))? {
            found.extend(step.primes);
            waiting.extend(step.rest);
        }
    }
    PrimeIdeal::minimal(found, context)
}

impl Ideal {
    /// The minimal primes over Q, sorted; none for the whole ring.
    #[doc(alias = "PRIMEDECOMP")]
    pub fn minimal_primes(&self, context: &Context) -> Result<Vec<PrimeIdeal>> {
        Ideal::components_of_union(std::slice::from_ref(self), context)
    }

    /// The minimal primes of the intersection of ideals of one ring, sorted.
    pub fn components_of_union(ideals: &[Ideal], context: &Context) -> Result<Vec<PrimeIdeal>> {
        let Some(ring) = ideals.first().map(Ideal::ring) else { return Ok(Vec::new()) };
        let graded = ideals.iter().map(|ideal| ideal.graded(context)).collect::<Result<_>>()?;
        let primes = components(graded, context)?;
        let mut primes: Vec<PrimeIdeal> =
            primes.iter().map(|prime| prime.to_ring(ring, context)).collect::<Result<_>>()?;
        primes.sort_unstable();
        Ok(primes)
    }
}
