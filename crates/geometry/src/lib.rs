//! Statements of plane geometry and their verdicts.
//!
//! A [`Statement`] has hypotheses and conclusions made of [`Relation`]s between named points.
//! [`Statement::decide`] gives its exact [`Verdict`], and [`Decision::positions`] then says where the
//! free points must not lie, or where they must lie for a false statement to hold.
//!
//! Coordinates range over the complex numbers. So what is true here is true of every real figure,
//! but a false statement may fail only in figures that cannot be drawn. With a [`Comparison`] or a
//! [`Position`] they are real, and [`Statement::real`] gives the verdict.
//!
//! ```
//! use dispgb_geometry::{Kind, Relation, Statement, Verdict};
//! use dispgb_ideal::Context;
//!
//! let statement = Statement::new()
//!     .free(["A", "B", "C"])
//!     .given(Relation::new(Kind::Midpoint, ["A", "B", "M"])?)
//!     .show(Relation::new(Kind::Perpendicular, ["C", "M", "A", "B"])?);
//! let context = Context::default();
//! let decision = statement.decide(&context)?;
//! assert_eq!(decision.verdict(), Verdict::False);
//! assert_eq!(decision.positions(&context)?[0].to_string(), "AC = BC");
//! # Ok::<(), dispgb_geometry::Error>(())
//! ```

mod cell;
mod component;
mod construction;
mod decision;
mod formula;
mod frame;
mod locus;
mod naming;
mod order;
mod projection;
mod real;
mod relation;
mod statement;

pub use decision::{Decision, Verdict};
pub use formula::{Formula, MAX_ALTERNATIVES};
pub use locus::{Condition, Locus};
pub use order::{Comparison, Measure, Position, Term};
pub use real::{Equality, Figure, RealStatement};
pub use relation::{Kind, MAX_RELATED, Relation};
pub use statement::{Configurations, MAX_POINTS, Statement, Translation};

/// Why a statement cannot be made, or has no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A relation or a statement is malformed, or past a limit.
    #[error("{0}")]
    Invalid(String),
    /// The free points cannot be chosen at will: the hypotheses force one of these conditions.
    #[error("the free points cannot be chosen at will: the hypotheses can be met only where {}",
        .0.iter().map(Locus::to_string).collect::<Vec<_>>().join(", or where "))]
    NotFree(Vec<Locus>),
    /// The computation was stopped, or failed.
    #[error(transparent)]
    Algebra(#[from] dispgb_ideal::Error),
}

impl From<dispgb_poly::Error> for Error {
    fn from(error: dispgb_poly::Error) -> Error {
        Error::Algebra(error.into())
    }
}

/// The result of making or deciding a statement.
pub type Result<T> = std::result::Result<T, Error>;
