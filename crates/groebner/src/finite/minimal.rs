//! The minimal polynomial of an element of a quotient.
//!
//! Powers that are independent modulo a prime are so over Q. So a polynomial that vanishes at the
//! element is the minimal one if a sequence modulo a prime has no shorter recurrence.

use dispgb_arith::Int;
use dispgb_poly::{MAX_DEGREE, Poly};

use super::pieces::{Lists, lift_lists, primitive};
use super::products::Products;
use super::quotient::{Quotient, is_finite};
use crate::error::no_prime;
use crate::linear::modulus::{Modulus, Primes};
use crate::proof::powers::vanishes_at;
use crate::{Budget, Result};

/// That of an `element` which is not constant, modulo a reduced basis. `None` unless the zeros are
/// finitely many, and some, in the variables of both.
pub(crate) fn minimal_polynomial(
    basis: &[Poly],
    element: &Poly,
    budget: &Budget,
) -> Result<Option<Vec<Int>>> {
    let _span = tracing::debug_span!("minimal").entered();
    let occurs = |&v: &usize| basis.iter().any(|g| g.degree_in(v) > 0);
    if !is_finite(basis) || !element.support().iter().all(occurs) {
        return Ok(None);
    }
    let quotient = Quotient::of_basis(basis, MAX_DEGREE as usize, budget)?;
    let mut quotient = quotient.ok_or(dispgb_poly::Error::Overflow)?;
    let dimension = quotient.dimension();
    let products = Products::new(&mut quotient, element, dimension, budget)?;
    let image = |modulus: Modulus| -> Result<Option<Lists>> {
        let Some(all) = quotient.image(modulus, budget)? else { return Ok(None) };
        let mut sequence = products.sequences(&[], dimension, (&modulus, &all), 0, budget)?;
        // The products are those of the monic element.
        let leading = modulus.hold(modulus.field.image(&element.coefficients()[0]));
        let mut power = modulus.one;
        for term in &mut sequence[0] {
            (*term, power) = (modulus.mul(*term, power), modulus.mul(power, leading));
        }
        Ok(Some(vec![modulus.least_recurrence(&sequence[0]).0]))
    };
    let mut primes = Primes::for_input(&(basis, element), budget);
    loop {
        let modulus = primes.next().ok_or_else(no_prime)?;
        let Some(first) = image(modulus)? else { continue };
        let Some(lifts) = lift_lists((modulus, first), &mut primes, image, budget)? else {
            continue;
        };
        let f = primitive(&lifts[0]);
        let constants = f.iter().map(|c| element.ring().constant(c.clone()));
        if budget.is_probable() || vanishes_at(constants, element, basis, budget)? {
            return Ok(Some(f));
        }
    }
}
