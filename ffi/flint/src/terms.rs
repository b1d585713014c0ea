//! The form in which polynomials cross to FLINT.

use dispgb_arith::Int;

/// A polynomial as a list of terms, in any order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terms {
    pub(crate) variables: usize,
    pub(crate) exponents: Vec<u32>,
    pub(crate) coefficients: Vec<Int>,
}

impl Terms {
    /// The zero polynomial in this many variables.
    ///
    /// # Panics
    /// If there are no variables.
    pub fn new(variables: usize) -> Terms {
        assert!(variables > 0, "FLINT needs at least one variable");
        Terms { variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// Adds a term.
    ///
    /// # Panics
    /// Unless there is one exponent for each variable.
    pub fn push(&mut self, exponents: &[u32], coefficient: Int) {
        assert_eq!(exponents.len(), self.variables, "one exponent for each variable");
        self.exponents.extend_from_slice(exponents);
        self.coefficients.push(coefficient);
    }

    /// The terms, as exponents and coefficient.
    pub fn iter(&self) -> impl Iterator<Item = (&[u32], &Int)> {
        self.exponents.chunks_exact(self.variables).zip(&self.coefficients)
    }

    /// The polynomial whose variable `v` is this one's variable `places[v]`.
    pub(crate) fn permuted(&self, places: &[usize]) -> Terms {
        let exponents = self.iter().flat_map(|(old, _)| places.iter().map(|&place| old[place]));
        let (exponents, coefficients) = (exponents.collect(), self.coefficients.clone());
        Terms { variables: self.variables, exponents, coefficients }
    }

    /// The size, with a word for each monomial.
    pub(crate) fn bits(&self) -> u64 {
        self.coefficients.iter().map(|c| 64 + c.bits()).sum()
    }

    pub(crate) fn degree(&self) -> u64 {
        let degree = |exponents: &[u32]| exponents.iter().copied().map(u64::from).sum();
        self.iter().map(|(exponents, _)| degree(exponents)).max().unwrap_or(0)
    }
}
