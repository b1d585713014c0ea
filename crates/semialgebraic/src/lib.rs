//! Semialgebraic sets: those that signs of polynomials describe.
//!
//! | To get | Use |
//! | --- | --- |
//! | A point of a formula, its truth everywhere, or a shorter formula | [`Reasoner`] |
//! | Where a formula starts to hold as one variable grows | [`Reasoner::thresholds`] |
//! | A few [`Feature`]s that tell labelled cells apart | [`Confusion`] |
//! | Short conditions for each label of some [`Strata`] | [`Assembly`] |
//! | The intervals of a set on a line | [`stretches`] |
//! | Whether a rational point lies in a set | [`RealPiece::contains`], [`RootCache`] |

mod assembly;
mod clauses;
mod cover;
mod covering;
mod cube;
mod feature;
mod fibres;
mod line;
mod locator;
mod pieces;
mod reasoner;
mod region;
mod shorten;
mod simplify;
mod strata;

pub use assembly::{Assembly, Description, length};
pub use covering::{
    Boundary, Cells, Limit, Listener, Section, Threshold, Thresholds, Truths, Which,
};
pub use feature::{Candidate, Confusion, Feature, size};
pub use fibres::{Extent, Fibre};
pub use line::{End, Ends, stretches};
pub use locator::RootCache;
pub use reasoner::{Reasoner, leading};
pub use region::{Clause, Condition, Coordinate, RealPiece, Region};
pub use simplify::Scope;
pub use strata::{Key, Row, Strata, Stratum};

/// What a cell is marked with, such as a number of solutions or a truth value.
pub trait Label: Copy + Ord + std::hash::Hash {}

impl<L: Copy + Ord + std::hash::Hash> Label for L {}
