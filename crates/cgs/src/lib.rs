//! Discussions of parametric polynomial systems.
//!
//! | Function | Answer |
//! | --- | --- |
//! | [`solve`] | The canonical discussion with the fewest cases |
//! | [`cover`] | The Gröbner cover (Montes and Wibmer 2010) |
//! | [`cgs`] | Some disjoint reduced comprehensive Gröbner system, by the quickest way |
//!
//! All three walk the parameter space one irreducible variety at a time. A [`Run`] does the same
//! while another thread watches, and can be stopped and resumed. Under a context with workers, the
//! heavy steps are pieces of work that another process can [`perform`].
//!
//! ```
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//!
//! let parameters = Ring::new(["a", "b", "c", "d"], Order::Grevlex);
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &parameters);
//! let system = System::new(&ring, ring.full().parse_list("a*x + b, c*x + d")?);
//! let cases = dispgb_cgs::solve(&system, &Context::default())?;
//! assert_eq!(cases.len(), 3);
//! assert_eq!(cases[1].basis, [ring.full().parse_list("a*x + b, c*x + d")?]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod absorb;
mod dispatch;
mod examine;
mod fraction;
mod generic;
mod glue;
mod local_case;
mod merge;
mod output;
mod patch;
mod poles;
mod reduced;
mod run;
mod segments;
mod sheaf;
mod witness;
mod worker;

use dispgb_ideal::{Context, Result};
use dispgb_spec::{Case, System};

pub use dispgb_generic::Engine;
pub use dispgb_walk::{Choice, Record, Resumable, Work};
pub use glue::{Branch, common_basis};
pub use patch::{LocalSolver, LocalSolver as Surveyor, Patch};
pub use run::{Goal, Partial, Run};
pub use segments::homogenize;
pub use worker::{perform, step_of};

/// The segments of the Gröbner cover, merged into the fewest cases that each have one basis. The
/// answer depends only on the ideal, the orders and the assumed set.
#[doc(alias = "MCCGS")]
pub fn solve(system: &System, context: &Context) -> Result<Vec<Case>> {
    Run::new(system, Goal::Solve).finish(context)
}

/// The Gröbner cover: one case for each set of leading terms of the homogenized ideal.
pub fn cover(system: &System, context: &Context) -> Result<Vec<Case>> {
    Run::new(system, Goal::Cover).finish(context)
}

/// A disjoint reduced comprehensive Gröbner system. The lists under `except` need not contain
/// their piece's `zero`.
pub fn cgs(system: &System, context: &Context) -> Result<Vec<Case>> {
    Run::new(system, Goal::Cgs).finish(context)
}
