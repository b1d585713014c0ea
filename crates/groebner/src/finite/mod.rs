//! Ideals with finitely many zeros, by linear algebra in the quotient modulo primes.

pub(crate) mod fglm;
mod minimal;
mod parametrization;
mod pieces;
mod products;
mod quotient;

pub use parametrization::Parametrization;
