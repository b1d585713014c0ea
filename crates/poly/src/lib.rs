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
mod binomial;
mod calculus;
mod division;
mod elements;
mod elimination;
mod error;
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

pub use dispgb_runtime::Clock;
pub use division::{Division, PseudoDivision};
pub use error::{Error, MAX_DEGREE, Result};
pub use monomial::{Exponents, Monomial, Packing, divides};
pub use order::{Block, Order};
pub use parametric::ParametricRing;
pub use parse::ParseError;
pub use poly::Poly;
pub use rational::RationalPoly;
pub use ring::Ring;
pub use sum::Sum;
