//! Derivatives, substitution and evaluation.

use dispgb_arith::{Int, Rational};

use crate::{Monomial, Poly, RationalPoly, Result};

impl Poly {
    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Poly {
        let packing = self.ring.packing();
        let mut result = Poly::with_capacity(&self.ring, self.len());
        for (monomial, coefficient) in self.packed_terms() {
            let exponent = packing.exponent(monomial, variable);
            if exponent > 0 {
                let mut lowered = Monomial::from_slice(monomial);
                packing.lower(&mut lowered, variable, 1);
                result.push(&lowered, coefficient * &exponent.into());
            }
        }
        result
    }

    /// The coefficients of 1, v, v², … as polynomials without the variable v. Zero has one, 0.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Poly> {
        let packing = self.ring.packing();
        let mut result = vec![self.ring.zero(); self.degree_in(variable) as usize + 1];
        for (monomial, coefficient) in self.packed_terms() {
            let exponent = packing.exponent(monomial, variable);
            let mut lowered = Monomial::from_slice(monomial);
            packing.lower(&mut lowered, variable, exponent);
            result[exponent as usize].push(&lowered, coefficient.clone());
        }
        result
    }

    /// Puts `value` for a variable.
    pub fn substitute(&self, variable: usize, value: &Poly) -> Result<Poly> {
        self.substitute_fraction(variable, value, &self.ring.one())
    }

    /// Puts `numerator / denominator` for a variable, and multiplies by the denominator to the power
    /// of the degree in that variable.
    pub fn substitute_fraction(
        &self,
        variable: usize,
        numerator: &Poly,
        denominator: &Poly,
    ) -> Result<Poly> {
        let mut coefficients = self.coefficients_in(variable).into_iter().rev();
        let mut result = coefficients.next().unwrap_or_else(|| self.ring.zero());
        let mut scale = self.ring.one();
        for coefficient in coefficients {
            scale = scale.times(denominator)?;
            result = &result.times(numerator)? + &coefficient.times(&scale)?;
        }
        Ok(result)
    }

    /// Puts numbers for some variables, given as (index, value).
    pub fn specialize(&self, values: &[(usize, Rational)]) -> RationalPoly {
        let packing = self.ring.packing();
        let mut result = self.clone();
        let mut denominator = Int::ONE;
        for (variable, value) in values {
            let degree = result.degree_in(*variable);
            denominator *= &value.denominator().pow(degree);
            let monomials = result.monomials.chunks_exact_mut(packing.words());
            for (monomial, coefficient) in monomials.zip(&mut result.coefficients) {
                let exponent = packing.exponent(monomial, *variable);
                packing.lower(monomial, *variable, exponent);
                *coefficient *= &value.numerator().pow(exponent);
                *coefficient *= &value.denominator().pow(degree - exponent);
            }
        }
        RationalPoly::reduced(result.sorted(), denominator)
    }

    /// The value at a point.
    ///
    /// # Panics
    /// Unless the point has one coordinate for each variable.
    pub fn evaluate(&self, point: &[Rational]) -> Rational {
        assert_eq!(point.len(), self.ring.variables(), "one coordinate for each variable");
        let values: Vec<(usize, Rational)> = point.iter().cloned().enumerate().collect();
        self.specialize(&values).to_constant().unwrap_or(Rational::ZERO)
    }
}
