//! The results of `count`, `rank` and `roots`, which are put into words only for the format at hand.

use dispgb_arith::Rational;
use dispgb_count::{Count, Kernel, Partition, RealCounts};
use dispgb_locus::{Construction, Locus};
use dispgb_roots::{Formulas, Solution, Solver};

/// A point of the parameters, and the solutions there unless they are infinitely many.
pub type Solved = (Vec<Rational>, Option<Vec<Solution>>);

/// A result that is more than cases and lists of polynomials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// The regions of the numbers of distinct complex solutions.
    Counts(Partition<Count>),
    /// The regions of the numbers of distinct real solutions.
    RealCounts(RealCounts),
    /// The regions of the ranks of a matrix, and its null spaces if they were asked for.
    Ranks(Partition<usize>, Option<Vec<Kernel>>),
    /// A locus or an envelope, and the construction that it comes from if there is one.
    Locus(Locus, Option<Box<Construction>>),
    /// The formulas of each case of the document.
    Formulas(Vec<Formulas>),
    /// The solutions at one point.
    Roots(Solver, Solved),
    /// The solutions at each point of a table, or at its first ones.
    Table(Solver, Vec<Solved>),
}
