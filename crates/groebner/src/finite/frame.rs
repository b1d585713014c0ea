//! The variables of a quotient as fractions in one of them, modulo a prime.
//!
//! Let t have the minimal polynomial f, of the degree of the quotient. For any linear form λ, the series
//! Σ λ(x·tᵏ)/Tᵏ⁺¹ is a fraction over f, and the ratio of its numerator to that for x = 1 is x. This takes
//! only products with t, which are sparse.

use super::pieces::Lists;
use super::products::Products;
use super::quotient::Quotient;
use crate::linear::modulus::Modulus;
use crate::{Budget, Result};

/// A quotient with the products of t, and the normal forms of the first few variables.
pub(super) struct Frame {
    quotient: Quotient,
    form: Products,
    variables: Vec<Products>,
}

impl Frame {
    pub(super) fn new(
        mut quotient: Quotient,
        t: usize,
        count: usize,
        budget: &Budget,
    ) -> Result<Frame> {
        let (ring, dimension) = (quotient.trace.supports.ring.clone(), quotient.dimension());
        let form = Products::new(&mut quotient, &ring.variable(t), dimension, budget)?;
        let variable = |v| Products::new(&mut quotient, &ring.variable(v), 1, budget);
        let variables = (0..count).map(variable).collect::<Result<_>>()?;
        Ok(Frame { quotient, form, variables })
    }

    pub(super) fn dimension(&self) -> usize {
        self.quotient.dimension()
    }

    /// The λ(tᵏ) for a random λ, and then the λ(x·tᵏ) for each variable. `None` if the prime is unlucky.
    pub(super) fn sequences(
        &self,
        m: Modulus,
        seed: u32,
        budget: &Budget,
    ) -> Result<Option<Lists>> {
        let Some(all) = self.quotient.image(m, budget)? else { return Ok(None) };
        self.form.sequences(&self.variables, self.dimension(), (&m, &all), seed, budget).map(Some)
    }
}
