//! Normal forms.

use std::borrow::Cow;

use dispgb_arith::{Int, PrimeField};
use dispgb_poly::{Packing, Poly, RationalPoly};

use super::reducer::Reducer;
use crate::{Budget, Result};

/// Normal forms by one basis. Reductions share what they learn, so one of these is quicker than many
/// calls of [`crate::GroebnerBasis::normal_form`].
pub struct NormalForms<'a> {
    divisors: &'a [Poly],
    field: Option<PrimeField>,
    /// Made when first needed, and dropped if a reduction is cut short.
    reducer: Option<Reducer<'a>>,
}

impl<'a> NormalForms<'a> {
    pub(crate) fn new(divisors: &'a [Poly]) -> NormalForms<'a> {
        NormalForms { divisors, field: None, reducer: None }
    }

    /// By divisors that are monic in a field. The scale is then always 1.
    pub(crate) fn modulo(divisors: &'a [Poly], field: PrimeField) -> NormalForms<'a> {
        NormalForms { divisors, field: Some(field), reducer: None }
    }

    /// The normal form of `scale * f` and the positive integer `scale`.
    pub fn scaled(&mut self, f: &Poly, budget: &Budget) -> Result<(Poly, Int)> {
        let Some(first) = self.divisors.first() else { return Ok((f.clone(), Int::ONE)) };
        assert!(first.ring() == f.ring(), "the polynomial lies in another ring");
        let divides = |g: &Poly| f.packed_terms().any(|(m, _)| Packing::divides(g.monomial(0), m));
        if self.reducer.is_none() && self.field.is_none() && !self.divisors.iter().any(divides) {
            return Ok((f.clone(), Int::ONE));
        }
        let mut reducer = self.reducer.take().unwrap_or_else(|| {
            let mut reducer = Reducer::new(f.ring());
            reducer.field = self.field;
            self.divisors.iter().for_each(|g| reducer.add_divisor(Cow::Borrowed(g)));
            reducer
        });
        reducer.load(f)?;
        reducer.reduce(u64::MAX, budget)?;
        let result = reducer.take();
        self.reducer = Some(reducer);
        Ok(result)
    }

    /// The normal form, up to the rational factor that makes it primitive.
    pub fn primitive(&mut self, f: &Poly, budget: &Budget) -> Result<Poly> {
        Ok(self.scaled(f, budget)?.0.primitive())
    }

    /// The normal form over Q.
    pub fn exact(&mut self, f: &Poly, budget: &Budget) -> Result<RationalPoly> {
        let (remainder, scale) = self.scaled(f, budget)?;
        Ok(RationalPoly::new(remainder, scale).ok_or(dispgb_poly::Error::DivisionByZero)?)
    }

    /// Whether the normal form is zero.
    pub fn vanishes(&mut self, f: &Poly, budget: &Budget) -> Result<bool> {
        if f.is_zero() {
            return Ok(true);
        }
        let divides = |g: &Poly| Packing::divides(g.monomial(0), f.monomial(0));
        Ok(self.divisors.iter().any(divides) && self.scaled(f, budget)?.0.is_zero())
    }
}
