//! Ideals with finitely many zeros, by linear algebra in the quotient modulo primes.

pub(crate) mod fglm;
mod frame;
mod minimal;
mod parametrization;
mod pieces;
mod products;
mod quotient;
mod shape;

pub(crate) use minimal::minimal_polynomial;
pub use parametrization::Parametrization;
pub(crate) use parametrization::{Aim, parametrization};
