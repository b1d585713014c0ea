//! Sines, cosines and roots, which become names with equations of their own.
//!
//! Expressions are evaluated in a ring with spare variables, which [`spare`] hands out.

pub(crate) mod angles;
pub(crate) mod radicals;
pub(crate) mod spare;
