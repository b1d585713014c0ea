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

/// All that a problem states.
pub(crate) struct Stated {
    /// The relations among the equations.
    pub relations: Vec<Relation>,
    /// The relations among the assumptions.
    pub conditions: Vec<Relation>,
    /// The indices of the conditions in each alternative.
    pub alternatives: Vec<Vec<usize>>,
}

impl Stated {
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut Relation> {
        self.relations.iter_mut().chain(&mut self.conditions)
    }
}
