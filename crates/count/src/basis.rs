//! The complex solutions on an open part of an irreducible variety.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use dispgb_generic::{LocalBasis, Request};
use dispgb_groebner::Staircase;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_runtime::lock;
use dispgb_spec::System;
use dispgb_walk::{Label, Work, steps};

use crate::algebra::Algebra;
use crate::hermite::Fibre;

/// How many solutions there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Count {
    /// This many distinct ones.
    Finite(usize),
    /// The complex ones form a set of this dimension, at least 1.
    Infinite(usize),
}

impl Label for Count {
    fn code(self) -> i64 {
        match self {
            Count::Finite(count) => count as i64,
            Count::Infinite(dimension) => -(dimension as i64),
        }
    }

    fn decode(code: i64) -> Option<Count> {
        Some(if code < 0 { Count::Infinite } else { Count::Finite }(code.unsigned_abs() as usize))
    }
}

/// That of a disjoint union.
impl std::iter::Sum for Count {
    fn sum<I: Iterator<Item = Count>>(counts: I) -> Count {
        counts.fold(Count::Finite(0), |sum, count| match (sum, count) {
            (Count::Finite(a), Count::Finite(b)) => Count::Finite(a + b),
            _ => sum.max(count),
        })
    }
}

/// The count that the leading terms tell; none if it takes a Hermite matrix.
pub(crate) fn plain_count(ring: &ParametricRing, heads: &[Vec<Poly>]) -> Option<Count> {
    let staircase = Staircase::new(
        ring.unknowns().variables(),
        heads.iter().map(|members| ring.lpp(&members[0])),
    );
    match staircase.dimension() {
        None => Some(Count::Finite(0)),
        Some(0) => staircase.degree().is_one().then_some(Count::Finite(1)),
        Some(dimension) => Some(Count::Infinite(dimension)),
    }
}

/// What the solutions are like.
#[derive(Debug)]
pub(crate) enum Solutions {
    /// None, or infinitely many.
    Plain(Count),
    Finite(Arc<Algebra>),
}

/// A Gröbner basis that holds on a variety, off the common zeros of each of some lists.
#[derive(Debug)]
pub(crate) struct Basis {
    pub(crate) solutions: Solutions,
    pub(crate) exceptions: Vec<Vec<Poly>>,
}

/// The bases that were found, by whether the inequations have an inverse and by their variety.
#[derive(Debug, Default)]
pub(crate) struct Bases(Mutex<BTreeMap<(bool, PrimeIdeal), LocalBasis>>);

impl Bases {
    pub(crate) fn work(&self) -> Vec<Work> {
        let work = |((has_inverse, prime), basis): (&(bool, PrimeIdeal), &LocalBasis)| {
            let mut work = Work::on(prime, &[]).with_basis(basis);
            work.record.homogeneous = *has_inverse;
            work
        };
        lock(&self.0).iter().map(work).collect()
    }

    pub(crate) fn resume(&self, system: &System, work: &[Work], context: &Context) -> Result<()> {
        let rings = [system.ring().clone(), system.ring_with_inverse()];
        for work in work {
            let ring = &rings[usize::from(work.record.homogeneous)];
            let key = (work.record.homogeneous, work.varieties(ring.parameters(), context)?.0);
            lock(&self.0).extend(work.basis(ring)?.map(|basis| (key, basis)));
        }
        Ok(())
    }

    /// The basis on a variety: the first of those of the varieties `around` it that serves, or a new one.
    pub(crate) fn serving<'b>(
        &self,
        system: &System,
        prime: &PrimeIdeal,
        around: impl IntoIterator<Item = &'b Arc<Basis>>,
        context: &Context,
    ) -> Result<Arc<Basis>> {
        for basis in around {
            if basis.serves(prime, context)? {
                return match &basis.solutions {
                    Solutions::Finite(algebra)
                        if prime.dimension() > Some(0) && algebra.is_light(context)? =>
                    {
                        let own =
                            Solutions::Finite(Arc::new(Algebra::new(algebra.fibre.clone(), prime)));
                        Ok(Arc::new(Basis { solutions: own, exceptions: basis.exceptions.clone() }))
                    }
                    _ => Ok(basis.clone()),
                };
            }
        }
        self.on(system, prime, context).map(Arc::new)
    }

    /// The zeros of the inequations are removed only if that takes infinitely many solutions away.
    fn on(&self, system: &System, prime: &PrimeIdeal, context: &Context) -> Result<Basis> {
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
        lock(&self.0).insert(key.clone(), found.clone());
        let mut exceptions: Vec<Vec<Poly>> =
            found.exceptions.iter().map(|exception| exception.generators().to_vec()).collect();
        let solutions = match plain_count(ring, &found.heads) {
            None | Some(Count::Finite(1)) => {
                let fibre = Fibre::new(ring, &found.heads, context)?;
                // The exceptions of a faithful basis are where leading coefficients vanish.
                exceptions.retain(|_| !found.is_faithful);
                exceptions.extend(fibre.poles.iter().map(|pole| vec![pole.clone()]));
                Solutions::Finite(Arc::new(Algebra::new(Arc::new(fibre), &key.1)))
            }
            Some(count) => Solutions::Plain(count),
        };
        Ok(Basis { solutions, exceptions })
    }
}

impl Basis {
    /// The count, if the leading terms tell it.
    pub(crate) fn plain_count(&self) -> Option<Count> {
        if let Solutions::Plain(count) = self.solutions { Some(count) } else { None }
    }

    /// Whether it holds on an open part of a smaller variety.
    fn serves(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        for polys in &self.exceptions {
            if prime.basis().contains_all(polys, context.budget())? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
