//! Bases modulo word-size primes, and their lifting to Q.
//!
//! F4 (Faugère 1999) runs once, modulo one prime, and records its matrices. The record is then
//! replayed for eight primes at a time, without any monomial arithmetic or reductions to zero
//! (Traverso 1988), until the coefficients can be reconstructed.

mod conversion;
mod f4;
mod kernel;
mod lift;
mod matrix;
mod point;
mod trace;

pub use conversion::Conversion;
pub(crate) use conversion::{convert, is_regular};
pub use point::{modular_point, seems_to_have_point};
