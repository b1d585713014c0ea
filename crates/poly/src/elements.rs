//! The simplest polynomials of a ring.

use dispgb_arith::Int;

use crate::{Poly, Result, Ring};

impl Ring {
    /// The polynomial 0.
    pub fn zero(&self) -> Poly {
        Poly::with_capacity(self, 0)
    }

    /// The polynomial 1.
    pub fn one(&self) -> Poly {
        self.constant(Int::ONE)
    }

    /// A constant polynomial.
    pub fn constant(&self, value: impl Into<Int>) -> Poly {
        let mut poly = Poly::with_capacity(self, 1);
        poly.push(&self.packing().one(), value.into());
        poly
    }

    /// The variable with this index.
    ///
    /// # Panics
    /// If there is no such variable.
    pub fn variable(&self, variable: usize) -> Poly {
        let mut monomial = self.packing().one();
        self.packing().raise(&mut monomial, variable, 1).expect("1 is below the greatest degree");
        let mut poly = Poly::with_capacity(self, 1);
        poly.push(&monomial, Int::ONE);
        poly
    }

    /// The power product with these exponents.
    pub fn monomial(&self, exponents: &[u32]) -> Result<Poly> {
        Poly::from_terms(self, [(exponents, Int::ONE)])
    }
}
