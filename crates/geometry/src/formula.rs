//! Relations joined by `not`, `and` and `or`, and the sets that they describe.

use std::ops::Not;

use dispgb_spec::Piece;

use crate::relation::Plane;
use crate::{Error, Relation, Result};

/// The most alternatives that the hypotheses, or the ways for the conclusions to fail, may multiply
/// out to.
pub const MAX_ALTERNATIVES: usize = 4096;

/// A hypothesis or a conclusion. `!formula` is its negation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// The relation holds.
    Holds(Relation),
    /// The formula does not hold.
    Not(Box<Formula>),
    /// All of these hold.
    All(Vec<Formula>),
    /// At least one of these holds.
    Any(Vec<Formula>),
}

impl From<Relation> for Formula {
    fn from(relation: Relation) -> Formula {
        Formula::Holds(relation)
    }
}

impl Not for Formula {
    type Output = Formula;
    fn not(self) -> Formula {
        Formula::Not(Box::new(self))
    }
}

impl Formula {
    /// The relations that occur, in order.
    pub(crate) fn relations(&self) -> Vec<&Relation> {
        match self {
            Formula::Holds(relation) => vec![relation],
            Formula::Not(inner) => inner.relations(),
            Formula::All(parts) | Formula::Any(parts) => {
                parts.iter().flat_map(Formula::relations).collect()
            }
        }
    }

    /// The relations that plainly hold wherever the formula does.
    pub(crate) fn conjuncts(&self) -> Vec<&Relation> {
        match self {
            Formula::Holds(relation) => vec![relation],
            Formula::All(parts) => parts.iter().flat_map(Formula::conjuncts).collect(),
            _ => Vec::new(),
        }
    }

    /// The configurations where the formula has the value `truth`, as a union.
    pub(crate) fn pieces(&self, truth: bool, plane: &Plane) -> Result<Vec<Piece>> {
        match (self, truth) {
            (Formula::Not(inner), _) => inner.pieces(!truth, plane),
            (Formula::Holds(relation), true) => {
                let except = relation.guard(plane)?.map(|guard| vec![guard]).into_iter().collect();
                Ok(vec![Piece { zero: relation.equations(plane)?, except }])
            }
            (Formula::Holds(relation), false) => {
                let unmet = Piece { zero: Vec::new(), except: vec![relation.equations(plane)?] };
                let degenerate = |guard| Piece { zero: vec![guard], except: Vec::new() };
                Ok([unmet].into_iter().chain(relation.guard(plane)?.map(degenerate)).collect())
            }
            (Formula::Any(parts), true) | (Formula::All(parts), false) => {
                let mut union = Vec::new();
                for part in parts {
                    union.extend(part.pieces(truth, plane)?);
                    check_count(union.len())?;
                }
                Ok(union)
            }
            (Formula::All(parts), true) | (Formula::Any(parts), false) => {
                parts.iter().try_fold(vec![Piece::default()], |so_far, part| {
                    intersection(so_far, &part.pieces(truth, plane)?)
                })
            }
        }
    }
}

fn check_count(alternatives: usize) -> Result<()> {
    if alternatives <= MAX_ALTERNATIVES {
        return Ok(());
    }
    Err(Error::Invalid(format!("the statement has more than {MAX_ALTERNATIVES} alternatives")))
}

fn intersection(left: Vec<Piece>, right: &[Piece]) -> Result<Vec<Piece>> {
    check_count(left.len() * right.len())?;
    let mut pieces = Vec::with_capacity(left.len() * right.len());
    for piece in left {
        for (mut both, other) in std::iter::repeat_n(piece, right.len()).zip(right) {
            both.zero.extend_from_slice(&other.zero);
            both.except.extend_from_slice(&other.except);
            pieces.push(both);
        }
    }
    Ok(pieces)
}
