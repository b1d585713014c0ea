//! The F4 algorithm (Faugère 1999) modulo word-size primes.
//!
//! It runs once, modulo one prime, and records its matrices. The record is then replayed for other
//! primes without any monomial arithmetic or reductions to zero (Traverso 1988).

pub(crate) mod learn;
pub(crate) mod preprocess;
pub(crate) mod supports;
pub(crate) mod trace;
