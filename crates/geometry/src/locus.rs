//! Positions of the free points, in words and in equations.

use std::fmt;

use dispgb_poly::Poly;
use dispgb_spec::Piece;
use itertools::Itertools;

use crate::Relation;

/// A closed condition on the free points. It displays in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Condition {
    /// Relations that all hold. What has no geometric name is a [`Relation::equation`].
    pub relations: Vec<Relation>,
    /// The same condition as polynomials in the coordinates of the free points.
    pub equations: Vec<Poly>,
}

/// The positions that meet one condition and none of some others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locus {
    /// The condition that holds.
    pub condition: Condition,
    /// The conditions that do not.
    pub except: Vec<Condition>,
}

impl Locus {
    /// The same set in polynomials alone.
    pub fn to_piece(&self) -> Piece {
        let except = self.except.iter().map(|hole| hole.equations.clone()).collect();
        Piece { zero: self.condition.equations.clone(), except }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.relations.iter().format(" and "))
    }
}

impl fmt::Display for Locus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.condition)?;
        match &self.except[..] {
            [] => Ok(()),
            holes => write!(f, ", unless {}", holes.iter().format(", or ")),
        }
    }
}
