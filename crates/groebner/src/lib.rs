//! Exact Gröbner bases and normal forms over Q.
//!
//! A [`GroebnerBasis`] is always the reduced basis of its ideal, so two are equal exactly when their
//! ideals are. Every computation takes a [`Budget`], which can stop it and lends it threads.
//!
//! ```
//! use dispgb_groebner::{Budget, GroebnerBasis};
//! use dispgb_poly::{Order, Ring};
//!
//! let (ring, budget) = (Ring::new(["x", "y"], Order::Lex), Budget::new());
//! let basis = GroebnerBasis::new(&ring, ring.parse_list("x^2 + y^2 - 1, x - y")?, &budget)?;
//! assert_eq!(basis.elements(), ring.parse_list("2*y^2 - 1, x - y")?);
//! assert!(basis.contains(&ring.parse("2*x*y - 1")?, &budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anticipate;
mod basis;
mod buchberger;
mod budget;
mod grading;
mod heap;
mod hilbert;
mod horizon;
mod leaders;
mod modular;
mod module;
mod normal_form;
mod pairs;
mod part;
mod pending;
mod race;
mod reducer;
mod route;
mod staircase;
mod table;
mod threads;
mod weights;

pub use basis::GroebnerBasis;
pub use budget::Budget;
pub use leaders::Leader;
pub use modular::{Conversion, seems_to_have_point};
pub use module::PairModule;
pub use normal_form::NormalForms;
pub use staircase::Staircase;

/// Why a computation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Budget::cancel`] was called.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The budget's time limit passed.
    #[error("the time limit was reached")]
    TimedOut,
    /// An operation on polynomials failed.
    #[error(transparent)]
    Poly(#[from] dispgb_poly::Error),
    /// A back end failed, or what it was given cannot be used.
    #[error("{0}")]
    Failed(String),
}

/// The result of a computation that a [`Budget`] can stop.
pub type Result<T> = std::result::Result<T, Error>;
