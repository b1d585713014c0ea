//! Subsets of a parameter space, and the systems and cases that speak of them.
//!
//! - [`System`] is a parametric system with its assumptions, and [`Case`] one case of its discussion.
//! - [`Constructible`] is any set that equations and inequations describe, in canonical form.
//! - [`reduced`] holds the reduced specifications (N, W) that label the vertices of a tree.
//!
//! Points range over the complex numbers, and primes are primes over Q.
//!
//! ```
//! use dispgb_ideal::{Context, Order, Ring};
//! use dispgb_spec::{Conditions, Constructible};
//!
//! let (ring, context) = (Ring::new(["a", "b"], Order::Grevlex), Context::default());
//! let conditions = Conditions { zero: ring.parse_list("a*b")?, nonzero: ring.parse_list("a")? };
//! let set = Constructible::from_conditions(&ring, &conditions, &context)?;
//! assert!(set.contains(&[1.into(), 0.into()]));
//! assert_eq!(set.closure().roots()[0].prime().generators(), ring.parse_list("b")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod case;
mod conditions;
mod constructible;
pub mod reduced;
mod region;
mod strata;
mod system;

pub use case::{Case, Sheaf};
pub use conditions::Conditions;
pub use constructible::{Component, Constructible, Node};
pub use region::{PTree, Piece, listed};
pub use strata::Strata;
pub use system::System;
