//! libSingular as a [`Backend`](dispgb_ideal::Backend) for Gröbner bases, radicals and minimal primes.
//!
//! The feature `system` links the system's libSingular, which is under the GPL; without it this crate
//! is empty. The other direction, dispgb inside Singular, is in the folder `module`.

#![cfg(feature = "system")]

mod backend;
#[allow(unsafe_code)]
mod interpreter;

pub use backend::Singular;
