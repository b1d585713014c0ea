//! Gcd, factoring and resultants over the integers, and ball arithmetic, from the system's FLINT (2.9
//! with Arb, or 3).
//!
//! Integers cross as copied limbs, so FLINT and `rug` need not share a GMP. All functions may be
//! called from several threads at once. Those that end in `_within` return as soon as their clock stops.
//! An abort inside FLINT is caught, and is an error only if no other way succeeds.
//!
//! ```
//! use dispgb_arith::Int;
//! use dispgb_flint::{Terms, factor};
//!
//! let mut f = Terms::new(2); // x² − y²
//! f.push(&[2, 0], Int::from(1));
//! f.push(&[0, 2], Int::from(-1));
//! assert_eq!(factor(&f)?.len(), 2);
//! # Ok::<(), dispgb_flint::FlintError>(())
//! ```

#![allow(unsafe_code)]

mod balls;
mod call;
mod door;
mod elimination;
mod factoring;
mod mpoly;
mod shim;
mod terms;

pub use balls::{Bounds, Dense, Rectangle, angle, quotients, upper_roots};
pub use door::{Error, FlintError, divert_messages};
pub use elimination::{cross, discriminant, resultant};
pub use factoring::{
    factor, factor_within, gcd, gcd_within, is_irreducible_in, is_irreducible_within,
    squarefree_factors, squarefree_factors_within,
};
pub use mpoly::{Mpoly, MpolyRing};
pub use terms::Terms;
