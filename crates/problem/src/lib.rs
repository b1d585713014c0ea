//! A polynomial system with parameters as its author stated it: what the readers give and the
//! writers take.
//!
//! ```
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_problem::Formulation;
//! use dispgb_spec::System;
//!
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
//! let problem = Formulation::from(System::new(&ring, ring.full().parse_list("a*x - 1")?));
//! assert!(!problem.has_assumptions());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod derived;
mod error;
mod flow;
mod formulation;
pub mod greek;
mod inequality;
mod input_error;
mod objective;
mod question;

pub use derived::{Angle, Root};
pub use error::{Error, Result};
pub use flow::{Flow, State};
pub use formulation::{Formulation, Parts};
pub use inequality::Inequality;
pub use input_error::{InputError, shorten};
pub use objective::Objective;
pub use question::{Draft, Question};
