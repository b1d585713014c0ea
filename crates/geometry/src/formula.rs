//! Relations joined by `not`, `and` and `or`, and the sets that they describe.

use std::ops::Not;

use dispgb_formula::Formula as Normal;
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

    /// That the formula has the value `truth`, in negation normal form. No part is merged or dropped.
    fn normal(&self, truth: bool, plane: &Plane) -> Result<Normal<Piece>> {
        let atom = |zero, except| Normal::Atom(Piece { zero, except });
        Ok(match (self, truth) {
            (Formula::Not(inner), _) => inner.normal(!truth, plane)?,
            (Formula::Holds(relation), true) => atom(
                relation.equations(plane)?,
                Vec::from_iter(relation.guard(plane)?.map(|guard| vec![guard])),
            ),
            (Formula::Holds(relation), false) => {
                let degenerate = relation.guard(plane)?.map(|guard| atom(vec![guard], Vec::new()));
                Normal::any(
                    [atom(Vec::new(), vec![relation.equations(plane)?])]
                        .into_iter()
                        .chain(degenerate),
                )
            }
            (Formula::All(parts) | Formula::Any(parts), _) => {
                let parts =
                    parts.iter().map(|part| part.normal(truth, plane)).collect::<Result<_>>()?;
                if matches!(self, Formula::All(_)) == truth {
                    Normal::And(parts)
                } else {
                    Normal::Or(parts)
                }
            }
        })
    }

    /// The configurations where the formula has the value `truth`, as a union.
    pub(crate) fn pieces(&self, truth: bool, plane: &Plane) -> Result<Vec<Piece>> {
        let normal = self.normal(truth, plane)?;
        let alternatives = normal.alternatives(MAX_ALTERNATIVES).ok_or_else(|| {
            Error::Invalid(format!("the statement has more than {MAX_ALTERNATIVES} alternatives"))
        })?;
        let meet = |pieces: &Vec<&Piece>| Piece {
            zero: pieces.iter().flat_map(|piece| piece.zero.clone()).collect(),
            except: pieces.iter().flat_map(|piece| piece.except.clone()).collect(),
        };
        Ok(alternatives.iter().map(meet).collect())
    }
}
