//! Statements and their translation into equations.

use dispgb_arith::Rational;
use dispgb_poly::Ring;
use dispgb_spec::Piece;

use crate::relation::Plane;
use crate::{Comparison, Error, Formula, Relation, Result, Term};

/// The most points that a statement may name.
pub const MAX_POINTS: usize = 200;

/// Hypotheses and conclusions about points of the plane.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statement {
    free: Vec<String>,
    pub(crate) hypotheses: Vec<Formula>,
    pub(crate) conclusions: Vec<Formula>,
    /// The comparisons that define the numbers whose ranges are wanted.
    pub(crate) ratios: Vec<Formula>,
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

    /// Asks for the range of the number whose name is the text of a comparison, which defines it.
    pub fn compare(mut self, definition: Comparison) -> Result<Statement> {
        if !definition.terms.iter().any(|own| own.1 == Term::Number(definition.text.clone())) {
            return Err(Error::Invalid(format!("`{}` has no value", definition.text)));
        }
        self.ratios.push(Relation::comparison(definition)?.into());
        Ok(self)
    }

    /// Whether there is a conclusion.
    pub fn has_conclusion(&self) -> bool {
        !self.conclusions.is_empty()
    }

    /// Whether it speaks of an order or of measures, so that [`Statement::real`] must decide it.
    pub fn is_real(&self) -> bool {
        self.relations().any(Relation::is_real)
    }

    fn relations(&self) -> impl Iterator<Item = &Relation> {
        self.hypotheses
            .iter()
            .chain(&self.conclusions)
            .chain(&self.ratios)
            .flat_map(Formula::relations)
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

    /// The plane of a statement over the complex numbers.
    pub(crate) fn plane(&self) -> Result<Plane> {
        let plane = self.points()?;
        self.relations()
            .filter(|own| own.is_real())
            .try_for_each(|own| own.equations(&plane).map(drop))?;
        Ok(plane)
    }

    /// The free points, then the others as they first occur.
    pub(crate) fn points(&self) -> Result<Plane> {
        let relations = self.relations();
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
