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
use crate::{Budget, GroebnerBasis, Result};

impl GroebnerBasis {
    /// The polynomial f of least degree with f(`element`) in the ideal: its coefficients from the
    /// constant up, without a common factor, and the last one positive.
    ///
    /// `None` unless the ideal has finitely many zeros in the variables that occur in it or in the
    /// element. It is an error if they are more than [`MAX_DEGREE`].
    ///
    /// ```
    /// use dispgb_groebner::{Budget, GroebnerBasis};
    /// use dispgb_poly::{Order, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
    /// let basis = GroebnerBasis::new(&ring, ring.parse_list("x^2 - 2, y^2 - 3")?, &budget)?;
    /// let f = basis.minimal_polynomial(&ring.parse("x + y")?, &budget)?;
    /// assert_eq!(f, Some([1, 0, -10, 0, 1].map(Into::into).to_vec()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimal_polynomial(&self, element: &Poly, budget: &Budget) -> Result<Option<Vec<Int>>> {
        assert!(element.ring() == self.ring(), "the polynomial lies in another ring");
        let (basis, _span) = (self.elements(), tracing::debug_span!("minimal").entered());
        let occurs = |&v: &usize| basis.iter().any(|g| g.degree_in(v) > 0);
        if self.is_unit() {
            return Ok(Some(vec![Int::ONE]));
        } else if element.is_constant() {
            let value = element.coefficients().first().map_or(Int::ZERO, |c| -c);
            return Ok(Some(vec![value, Int::ONE]));
        } else if !is_finite(basis) || !element.support().iter().all(occurs) {
            return Ok(None);
        }
        let quotient = Quotient::of_basis(basis, MAX_DEGREE as usize, budget)?;
        let mut quotient = quotient.ok_or(dispgb_poly::Error::Overflow)?;
        let dimension = quotient.dimension();
        let products = Products::new(&mut quotient, element, dimension, budget)?;
        let image = |modulus: Modulus| -> Result<Option<Lists>> {
            let Some(all) = quotient.image(modulus, budget)? else { return Ok(None) };
            let mut sequence = products.sequences(&[], dimension, (&modulus, &all), budget)?;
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
            let constants = f.iter().map(|c| self.ring().constant(c.clone()));
            if budget.is_probable() || vanishes_at(constants, element, basis, budget)? {
                return Ok(Some(f));
            }
        }
    }
}
