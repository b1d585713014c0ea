//! What one statement says, once it is evaluated.

use dispgb_poly::{Poly, RationalPoly};

use crate::token::Span;

/// How a value stands to zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// No relation is written, which among equations means `= 0`.
    Unstated,
    Zero,
    Nonzero,
    Positive {
        strict: bool,
    },
}

/// A value with its denominators cleared, and its relation to zero.
pub(crate) struct Relation {
    pub value: RationalPoly,
    pub sign: Sign,
    /// What was divided by.
    pub divisors: Vec<Poly>,
    pub span: Span,
}
