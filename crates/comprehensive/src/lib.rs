//! Comprehensive Gröbner bases, and the exact check of a discussion.
//!
//! | Function | Answer |
//! | --- | --- |
//! | [`comprehensive_basis`] | Members of the ideal that specialize to a Gröbner basis at every point |
//! | [`failures`] | Where some given members do not |
//! | [`faithful_system`] | Cases whose bases lie in the ideal |
//! | [`preimages`] | Members of the ideal that specialize to a given polynomial on a variety |
//! | [`verify`] | Whether a stated discussion is right, and if not, why |
//!
//! ```
//! use dispgb_comprehensive::{comprehensive_basis, failures};
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//!
//! let ring = ParametricRing::new(&Ring::new(["x", "y"], Order::Lex), &Ring::new(["u"], Order::Lex));
//! let system = System::new(&ring, ring.full().parse_list("x + y, u*x + y")?);
//! let context = Context::default();
//! assert!(!failures(&system, system.equations(), &context)?.is_empty());
//! let basis = comprehensive_basis(&system, &context)?;
//! assert_eq!(basis, ring.full().parse_list("u*y - y, x + y")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod check;
mod faithful;
mod preimage;
mod strata;
mod verify;

pub use basis::comprehensive_basis;
pub use check::{Failure, failures};
pub use faithful::faithful_system;
pub use preimage::preimages;
pub use verify::{Claim, Fault, Reason, verify};
