//! The complex solutions on an open part of an irreducible variety.

use std::collections::BTreeMap;
use std::sync::Mutex;

use dispgb_generic::{LocalBasis, Request};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_runtime::lock;
use dispgb_spec::System;
use dispgb_walk::{Work, steps};

use crate::complex::{Count, plain_count};
use crate::hermite::Fibre;

/// What the solutions are like.
#[derive(Debug)]
pub(super) enum Solutions {
    /// None, or infinitely many.
    Plain(Count),
    Finite(Fibre),
}

/// A Gröbner basis that holds on a variety, off the common zeros of each of some lists.
#[derive(Debug)]
pub(super) struct Basis {
    pub(super) solutions: Solutions,
    pub(super) exceptions: Vec<Vec<Poly>>,
}

/// The bases that were found, by whether the inequations have an inverse and by their variety.
#[derive(Debug, Default)]
pub(super) struct Bases(Mutex<BTreeMap<(bool, PrimeIdeal), LocalBasis>>);

impl Bases {
    pub(super) fn work(&self) -> Vec<Work> {
        let work = |((has_inverse, prime), basis): (&(bool, PrimeIdeal), &LocalBasis)| {
            let mut work = Work::on(prime, &[]).with_basis(basis);
            work.record.homogeneous = *has_inverse;
            work
        };
        lock(&self.0).iter().map(work).collect()
    }

    pub(super) fn resume(&self, system: &System, work: &[Work], context: &Context) -> Result<()> {
        let rings = [system.ring().clone(), system.ring_with_inverse()];
        for work in work {
            let ring = &rings[usize::from(work.record.homogeneous)];
            let key = (work.record.homogeneous, work.varieties(ring.parameters(), context)?.0);
            lock(&self.0).extend(work.basis(ring)?.map(|basis| (key, basis)));
        }
        Ok(())
    }

    /// The zeros of the inequations are removed only if that takes infinitely many solutions away.
    pub(super) fn on(
        &self,
        system: &System,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Basis> {
        let found = self.of_equations(system, (false, prime.clone()), context)?;
        match found.solutions {
            Solutions::Plain(Count::Infinite(_)) if !system.inequations().is_empty() => {
                let system = system.with_inverse_unknown_within(context.budget())?;
                self.of_equations(&system, (true, prime.clone()), context)
            }
            _ => Ok(found),
        }
    }

    fn of_equations(
        &self,
        system: &System,
        key: (bool, PrimeIdeal),
        context: &Context,
    ) -> Result<Basis> {
        let (ring, known) = (system.ring(), lock(&self.0).get(&key).cloned());
        let request = Request { is_reproducible: true, ..Request::default() };
        let find = || steps::basis(ring, &key.1, system.equations().into(), request, context);
        let found = known.map_or_else(find, Ok)?;
        lock(&self.0).insert(key, found.clone());
        let mut exceptions: Vec<Vec<Poly>> =
            found.exceptions.iter().map(|exception| exception.generators().to_vec()).collect();
        let solutions = match plain_count(ring, &found.heads) {
            None | Some(Count::Finite(1)) => {
                let fibre = Fibre::new(ring, &found.heads, context)?;
                // The exceptions of a faithful basis are where leading coefficients vanish.
                exceptions.retain(|_| !found.is_faithful);
                exceptions.extend(fibre.poles.iter().map(|pole| vec![pole.clone()]));
                Solutions::Finite(fibre)
            }
            Some(count) => Solutions::Plain(count),
        };
        Ok(Basis { solutions, exceptions })
    }
}

impl Basis {
    /// Whether it holds on an open part of a smaller variety.
    pub(super) fn serves(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        for polys in &self.exceptions {
            if prime.basis().contains_all(polys, context.budget())? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
