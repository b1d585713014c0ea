//! The commands as [`Job`](crate::Job)s, which can be watched and stopped. Each function checks its
//! input, and does no more until the [`Inquiry`](crate::Inquiry) is finished.
//!
//! A command that has nothing to show before its end needs nothing here: any function of
//! [`commands`](crate::commands) is a job.

mod code;
mod counts;
mod discussions;
mod equilibria;
mod figures;
mod numbers;
mod optima;
mod questions;
mod shortcuts;

pub use code::generate;
pub(crate) use counts::real_answer;
pub use counts::{count, count_real, rank};
pub(crate) use discussions::{Discussion, planned};
pub use discussions::{chain, discuss, formulas, formulas_with, tree, unwatched};
pub use equilibria::equilibria;
pub use figures::{envelope, locus, prove, trace};
pub(crate) use numbers::{AtPoint, at_point};
pub use numbers::{Sink, table};
pub use optima::{optimize, range};
pub use questions::{qe, roots, solution_set};
