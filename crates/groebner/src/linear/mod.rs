//! Linear algebra modulo word-size primes. All of it runs through one vector kernel.

pub(crate) mod echelon;
pub(crate) mod images;
pub(crate) mod kernel;
pub(crate) mod lift;
pub(crate) mod matrix;
pub(crate) mod modulus;
pub(crate) mod recurrence;
pub(crate) mod univariate;
