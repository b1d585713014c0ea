//! Bases by way of word-size primes.

mod chart;
mod conversion;
mod graded;
mod image;
mod point;

pub use conversion::Conversion;
pub(crate) use conversion::{convert, is_regular};
pub(crate) use graded::graded_basis;
pub use point::{modular_point, modular_point_anywhere, seems_to_have_point};
