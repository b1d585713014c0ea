//! Sets of monomials: their tables, degrees and ideals.

pub(crate) mod grading;
pub(crate) mod hilbert;
pub(crate) mod staircase;
pub(crate) mod table;
mod weights;
