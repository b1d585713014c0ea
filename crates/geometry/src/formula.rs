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

#[cfg(test)]
mod tests {
    use dispgb_arith::{Rational, Sequence};

    use super::*;
    use crate::Kind;

    fn random(dice: &mut Sequence, depth: u32) -> Formula {
        let parts = |dice: &mut Sequence| {
            Vec::from_iter((0..dice.below(3)).map(|_| random(dice, depth - 1)))
        };
        match if depth == 0 { dice.below(2) } else { 2 + dice.below(3) } {
            0 => Relation::new(Kind::Collinear, ["A", "B", "C"]).unwrap().into(),
            1 => Relation::new(Kind::Identical, ["A", "B"]).unwrap().into(),
            2 => !random(dice, depth - 1),
            3 => Formula::All(parts(dice)),
            _ => Formula::Any(parts(dice)),
        }
    }

    #[test]
    fn each_figure_meets_either_a_formula_or_its_negation() {
        let (dice, plane) =
            (&mut Sequence::new(1), Plane::new(["A", "B", "C"].map(String::from).into()));
        for _ in 0..200 {
            let formula = random(dice, 3);
            let point = [(); 6].map(|()| Rational::from(i64::from(dice.below(2))));
            let meets = |truth| {
                formula.pieces(truth, &plane).unwrap().iter().any(|piece| piece.contains(&point))
            };
            assert_ne!(meets(true), meets(false), "{formula:?}");
        }
    }
}
