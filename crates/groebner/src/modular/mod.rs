//! Bases by way of word-size primes.

mod conversion;
mod graded;
mod point;

pub use conversion::Conversion;
pub(crate) use conversion::{convert, is_regular};
pub(crate) use graded::graded_basis;
pub use point::{modular_point, seems_to_have_point};
