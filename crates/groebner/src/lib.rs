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

mod basis;
mod completion;
mod denominators;
mod error;
mod f4;
mod finite;
mod leaders;
mod linear;
mod modular;
mod module;
mod monomials;
mod proof;
mod reduction;
mod route;
mod zeros;

pub use basis::GroebnerBasis;
pub use completion::pairs::{Pairs, Source, Task};
pub use denominators::{Denominators, LocalMap};
pub use error::{Budget, Error, Result};
pub use finite::Parametrization;
pub use leaders::Leader;
pub use linear::univariate::ResidueRing;
pub use modular::{Conversion, modular_point, modular_point_anywhere, seems_to_have_point};
pub use module::PairModule;
pub use monomials::staircase::Staircase;
pub use reduction::normal_form::NormalForms;
