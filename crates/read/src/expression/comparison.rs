//! What the statements say, once they are evaluated.

use dispgb_formula::{Formula, Signs};
use dispgb_poly::{Poly, RationalPoly};

use crate::text::token::Span;

/// A value with its denominators cleared, and its relation to zero.
pub(crate) struct Comparison {
    pub value: RationalPoly,
    pub signs: Signs,
    /// Whether no relation is written, which among equations means `= 0`.
    pub is_bare: bool,
    /// What was divided by.
    pub divisors: Vec<Poly>,
    pub span: Span,
}

/// All that a problem states. The atoms of its formulas are indices of the comparisons.
pub(crate) struct Stated {
    pub comparisons: Vec<Comparison>,
    pub system: Formula<usize>,
    pub assumed: Formula<usize>,
}
