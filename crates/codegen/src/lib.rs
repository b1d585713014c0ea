//! Writes a function that finds the real solutions of a system in floating point, in C or for NumPy.
//!
//! The function climbs [ladders](dispgb_roots::Ladder): it takes the real roots of one polynomial for
//! each unknown in turn, and checks each candidate on the equations as they were given. Every number
//! carries a bound on its error. If that leaves a sign in doubt, all is done again with more digits,
//! and at last a polynomial whose coefficients vanish gives way to the next.
//!
//! ```
//! use dispgb_codegen::Program;
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//!
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
//! let problem = dispgb_spec::System::new(&ring, ring.full().parse_list("x^3 - x - a")?).into();
//! let program = Program::new(&problem, "cubic", &Context::default())?;
//! assert!(program.c()?.contains("int cubic(const double *parameters, double *solutions)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod c;
mod names;
mod numpy;
mod program;
mod steps;

pub use names::check_name;
pub use program::Program;
