//! Sparse multivariate polynomials with integer coefficients and packed monomials.
//!
//! A [`Ring`] fixes the names and the monomial order, and a [`Poly`] belongs to one. Ideals over Q
//! need no denominators, so coefficients are integers; [`RationalPoly`] adds a denominator for the
//! places where the scale matters. A [`ParametricRing`] splits the names into unknowns and
//! parameters.
//!
//! Exponents and degrees go up to [`MAX_DEGREE`]. An operation that could pass it returns a
//! [`Result`], which is why products are [`Poly::times`] and not an operator.
//!
//! ```
//! use dispgb_poly::{Order, Ring};
//!
//! let ring = Ring::new(["x", "y"], Order::Grevlex);
//! let f = ring.parse("(x + y)*(x - y)")?;
//! assert_eq!(f.to_string(), "x^2 - y^2");
//! assert_eq!(f.factor()?.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arithmetic;
mod calculus;
mod division;
mod factor;
mod irreducible;
mod monomial;
mod order;
mod parametric;
mod parse;
mod poly;
mod print;
mod rational;
mod ring;
mod sum;

pub use division::{Division, PseudoDivision};
pub use monomial::{Exponents, MAX_DEGREE, Monomial, Packing, divides};
pub use order::{Block, Order};
pub use parametric::ParametricRing;
pub use parse::ParseError;
pub use poly::Poly;
pub use rational::RationalPoly;
pub use ring::Ring;
pub use sum::Sum;

/// Why an operation on polynomials has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An exponent or a degree passed [`MAX_DEGREE`].
    #[error("an exponent or a degree passed the limit of {MAX_DEGREE}")]
    Overflow,
    /// The divisor was zero.
    #[error("division by zero")]
    DivisionByZero,
    /// FLINT gave up.
    #[error(transparent)]
    Flint(#[from] dispgb_flint::FlintError),
}

/// The result of an operation on polynomials.
pub type Result<T> = std::result::Result<T, Error>;
