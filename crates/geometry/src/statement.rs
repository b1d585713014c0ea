//! Statements and their translation into equations.

use dispgb_arith::Rational;
use dispgb_poly::Ring;
use dispgb_spec::Piece;

use crate::relation::Plane;
use crate::{Error, Formula, Relation, Result};

/// The most points that a statement may name.
pub const MAX_POINTS: usize = 200;

/// Hypotheses and conclusions about points of the plane.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statement {
    free: Vec<String>,
    pub(crate) hypotheses: Vec<Formula>,
    pub(crate) conclusions: Vec<Formula>,
}

/// A statement in coordinates. Each formula has become a union of pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Translation {
    /// The ring of the coordinates `P_x` and `P_y`, those of the free points first.
    pub ring: Ring,
    /// Where each hypothesis holds.
    pub hypotheses: Vec<Vec<Piece>>,
    /// Where each conclusion holds.
    pub conclusions: Vec<Vec<Piece>>,
}

/// Where all hypotheses and conclusions hold, with the fixed points in their places.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configurations {
    /// The points. Point `i` has the variables `2i` and `2i + 1`, which do not occur if it is fixed.
    pub points: Vec<String>,
    /// The fixed points, with their coordinates.
    pub fixed: Vec<(String, [Rational; 2])>,
    /// The configurations, as a union.
    pub pieces: Vec<Piece>,
}

impl Statement {
    /// The statement that assumes nothing and claims nothing.
    pub fn new() -> Statement {
        Statement::default()
    }

    /// Declares that these points can be chosen at will.
    pub fn free(mut self, points: impl IntoIterator<Item = impl Into<String>>) -> Statement {
        for point in points.into_iter().map(Into::into) {
            if !self.free.contains(&point) {
                self.free.push(point);
            }
        }
        self
    }

    /// Adds a hypothesis.
    pub fn given(mut self, hypothesis: impl Into<Formula>) -> Statement {
        self.hypotheses.push(hypothesis.into());
        self
    }

    /// Adds a conclusion. All of them must hold.
    pub fn show(mut self, conclusion: impl Into<Formula>) -> Statement {
        self.conclusions.push(conclusion.into());
        self
    }

    /// The points that were declared free.
    pub fn free_points(&self) -> &[String] {
        &self.free
    }

    /// The equations and inequations that the statement stands for.
    #[doc(alias = "translate-theorem")]
    pub fn translate(&self) -> Result<Translation> {
        let plane = self.plane()?;
        let each = |formulas: &[Formula]| -> Result<Vec<Vec<Piece>>> {
            formulas.iter().map(|formula| formula.pieces(true, &plane)).collect()
        };
        let (hypotheses, conclusions) = (each(&self.hypotheses)?, each(&self.conclusions)?);
        Ok(Translation { ring: plane.ring, hypotheses, conclusions })
    }

    /// The configurations in which every hypothesis and every conclusion holds.
    pub fn configurations(&self) -> Result<Configurations> {
        let (mut plane, mut fixed) = (self.plane()?, Vec::new());
        for (point, at) in self.fixed_points() {
            let (index, at) = (plane.index(point), at.map(Rational::clone));
            if !plane.is_pinned(index) {
                plane.pin(index, at.clone());
                fixed.push((point.to_owned(), at));
            }
        }
        let pieces = Formula::All([&self.hypotheses[..], &self.conclusions].concat())
            .pieces(true, &plane)?;
        Ok(Configurations { points: plane.points, fixed, pieces })
    }

    /// The points that a hypothesis plainly fixes, with their coordinates.
    pub(crate) fn fixed_points(&self) -> impl Iterator<Item = (&str, [&Rational; 2])> {
        self.hypotheses.iter().flat_map(Formula::conjuncts).filter_map(Relation::as_fixed)
    }

    /// The free points, then the others as they first occur.
    pub(crate) fn plane(&self) -> Result<Plane> {
        let relations =
            self.hypotheses.iter().chain(&self.conclusions).flat_map(Formula::relations);
        let mut points: Vec<String> = Vec::new();
        for point in self.free.iter().chain(relations.flat_map(|relation| relation.points())) {
            if !points.contains(point) {
                points.push(point.clone());
            }
            if points.len() > MAX_POINTS {
                return Err(Error::Invalid(format!("there are more than {MAX_POINTS} points")));
            }
        }
        Ok(Plane::new(points))
    }
}
