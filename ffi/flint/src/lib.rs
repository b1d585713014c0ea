//! Multivariate gcd and factoring over the integers, from the system's FLINT (2.9 or 3).
//!
//! Integers cross as copied limbs, so FLINT and `rug` need not share a GMP. All functions may be
//! called from several threads at once.
//!
//! ```
//! use dispgb_arith::Int;
//! use dispgb_flint::{Terms, factor};
//!
//! let mut f = Terms::new(2); // x² − y²
//! f.push(&[2, 0], Int::from(1));
//! f.push(&[0, 2], Int::from(-1));
//! assert_eq!(factor(&f)?.len(), 2);
//! # Ok::<(), dispgb_flint::FlintError>(())
//! ```

#![allow(unsafe_code)]

mod call;

use dispgb_arith::{Int, PrimeField};

/// FLINT could not finish an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("FLINT could not factor a polynomial or find a gcd")]
pub struct FlintError;

/// A polynomial as a list of terms, in any order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terms {
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<Int>,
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
}

/// The non-constant irreducible factors, with their multiplicities.
pub fn factor(f: &Terms) -> Result<Vec<(Terms, u32)>, FlintError> {
    call::factor(f, false)
}

/// Pairwise coprime square-free factors, with their multiplicities.
pub fn squarefree_factors(f: &Terms) -> Result<Vec<(Terms, u32)>, FlintError> {
    call::factor(f, true)
}

/// True only if the image in the field is irreducible.
pub fn is_irreducible_in(f: &Terms, field: PrimeField) -> bool {
    let coefficients = f.coefficients.iter().map(|c| field.image(c).into()).collect();
    call::is_irreducible(
        &Terms { variables: f.variables, exponents: f.exponents.clone(), coefficients },
        field.prime(),
    )
}

/// The greatest common divisor.
///
/// # Panics
/// If the numbers of variables differ.
pub fn gcd(f: &Terms, g: &Terms) -> Result<Terms, FlintError> {
    assert_eq!(f.variables, g.variables, "the polynomials have different variables");
    call::gcd(f, g)
}
