//! The complex solutions on an open part of an irreducible variety.

use std::sync::Arc;

use dispgb_generic::{LocalBasis, Request};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::System;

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

impl Basis {
    /// The zeros of the inequations are removed only if that takes infinitely many solutions away.
    pub(super) fn new(system: &System, prime: &PrimeIdeal, context: &Context) -> Result<Basis> {
        let found = Basis::of_equations(system, prime, context)?;
        match found.solutions {
            Solutions::Plain(Count::Infinite(_)) if !system.inequations().is_empty() => {
                Basis::of_equations(
                    &system.with_inverse_unknown_within(context.budget())?,
                    prime,
                    context,
                )
            }
            _ => Ok(found),
        }
    }

    fn of_equations(system: &System, prime: &PrimeIdeal, context: &Context) -> Result<Basis> {
        let _span = tracing::debug_span!("basis").entered();
        let request = Request { is_reproducible: true, ..Request::default() };
        let (ring, equations) = (system.ring(), Arc::from(system.equations()));
        let found = LocalBasis::find(ring, prime.basis(), &equations, &request, context.budget())?;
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
