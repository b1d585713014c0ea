//! Sines, cosines and roots, which become names with equations of their own.
//!
//! Expressions are evaluated in a ring with spare variables, and [`register`] hands those out.
//! [`settlement`] then builds the problem's own ring.

pub(crate) mod angles;
pub(crate) mod radicals;
pub(crate) mod register;
pub(crate) mod settlement;
