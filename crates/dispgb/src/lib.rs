//! Solves polynomial systems with parameters: a [`Problem`] in, an [`Answer`] out.
//!
//! ```
//! use dispgb::{Context, Format, Problem};
//!
//! let problem: Problem = "vars: x \n a*x^2 + b*x + c = 0".parse()?;
//! let answer = problem.solve(&Context::default())?;
//! assert_eq!(answer.cases().len(), 4);
//!
//! let found = answer.at(&problem.point("a=0, b=2, c=-3")?)?;
//! assert_eq!(found.basis[0].to_string(), "2*x - 3");
//! assert!(answer.render(Format::Text)?.contains("2 solutions"));
//! # Ok::<(), dispgb::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Read a problem | [`Problem::read`], [`str::parse`], or a [`Reader`] for options |
//! | Discuss it | [`Problem::solve`], [`Problem::cover`], [`Problem::cgs`] |
//! | Limit the time or the threads | A [`Context`] with a [`Budget`] |
//! | Watch, stop and resume | A [`Session`] |
//! | Write an answer | [`Answer::render`] |
//! | Read a stored answer | [`StoredResult`] |
//! | Trees, discriminants, comprehensive bases, checking | [`papers`] |
//! | Ideals, geometry, polynomial maps | [`algebra`] |
//!
//! The crates below this one are re-exported as modules, from [`arith`] up to [`dynamics`].

pub mod algebra;
mod answer;
mod greek;
mod input;
pub mod limits;
mod output;
pub mod papers;
mod problem;
mod session;
mod stored;

pub use answer::{Answer, Lookup};
pub use dispgb_arith as arith;
pub use dispgb_cgs as cgs;
pub use dispgb_cgs::Goal;
pub use dispgb_comprehensive as comprehensive;
pub use dispgb_dynamics as dynamics;
pub use dispgb_geometry as geometry;
pub use dispgb_groebner as groebner;
pub use dispgb_ideal as ideal;
pub use dispgb_ideal::{Budget, Context};
pub use dispgb_poly as poly;
pub use dispgb_spec as spec;
pub use dispgb_spec::{Case, Piece};
pub use dispgb_tree as tree;
pub use input::{InputError, Reader, Scope, decode, read_text};
pub use output::{Format, json};
pub use problem::Problem;
pub use session::Session;
pub use stored::{StoredCase, StoredResult};

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or does not fit the request.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The computation was stopped, or failed.
    #[error(transparent)]
    Compute(#[from] dispgb_groebner::Error),
}

impl From<dispgb_poly::Error> for Error {
    fn from(error: dispgb_poly::Error) -> Error {
        Error::Compute(error.into())
    }
}

/// The result of reading, computing or writing.
pub type Result<T> = std::result::Result<T, Error>;
