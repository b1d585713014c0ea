//! This crate's algorithms as a back end.

use dispgb_groebner::{Budget, GroebnerBasis, Result};
use dispgb_poly::{Poly, Ring};

use crate::{Backend, Context, Ideal};

/// This crate's own algorithms as a [`Backend`], for one that replaces only some of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Native;

impl Backend for Native {
    fn groebner_basis(
        &self,
        ring: &Ring,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Poly>> {
        Ok(GroebnerBasis::new(ring, generators.to_vec(), budget)?.elements().to_vec())
    }

    fn radical(&self, ring: &Ring, generators: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
        let context = Context::new(budget.clone());
        Ok(Ideal::new(ring, generators.to_vec(), &context)?
            .radical(&context)?
            .generators()
            .to_vec())
    }

    fn minimal_primes(
        &self,
        ring: &Ring,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Vec<Poly>>> {
        let context = Context::new(budget.clone());
        let primes = Ideal::new(ring, generators.to_vec(), &context)?.minimal_primes(&context)?;
        Ok(primes.iter().map(|prime| prime.generators().to_vec()).collect())
    }
}
