//! Statements about real figures, decided by quantifier elimination.
//!
//! The elimination itself moves, turns and scales the figure as far as the statement allows.

mod translation;

use dispgb_formula::{Formula as Logic, Quantifier, Query};
use dispgb_ideal::Context;
use dispgb_qe::{Elimination, Ends};
use dispgb_real::{RealAlgebraic, Tower};
use itertools::Itertools;
use translation::Space;

use crate::order::{Comparison, Position, Term};
use crate::relation::Shape;
use crate::{Formula, Kind, Relation, Result, Statement, Verdict};

/// The work of each question about a case of equality, and the most cases and points for which they are asked.
const NAMING: (u64, usize, usize) = (500_000_000, 6, 5);

/// Exact coordinates for each point.
pub type Figure = Vec<(String, [RealAlgebraic; 2])>;

/// Where the sides of a weak inequality are equal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equality {
    /// The inequality as it was written.
    pub text: String,
    /// A figure in which they are, if there is any.
    pub example: Option<Figure>,
    /// They are equal wherever all relations of one of these lists hold.
    pub cases: Vec<Vec<Relation>>,
    /// Whether they are equal nowhere else.
    pub is_exact: bool,
}

/// The questions about a statement whose coordinates are real.
pub struct RealStatement<'a> {
    statement: &'a Statement,
    space: Space,
    /// The hypotheses, and that the measures exist.
    given: Logic,
}

fn comparisons<'a>(
    formulas: impl IntoIterator<Item = &'a Formula>,
) -> impl Iterator<Item = &'a Comparison> {
    let relations = formulas.into_iter().flat_map(Formula::relations);
    relations
        .filter_map(|own| if let Shape::Comparison(own) = &own.shape { Some(&**own) } else { None })
}

impl Statement {
    /// The statement with real coordinates.
    pub fn real(&self) -> Result<RealStatement<'_>> {
        let all = comparisons(self.hypotheses.iter().chain(&self.conclusions).chain(&self.ratios));
        let all = all.flat_map(|own| [own].into_iter().chain(own.equality.as_deref()));
        let space = Space::new(self.points()?, &Vec::from_iter(all));
        let given = space.formula(&Formula::All(self.hypotheses.clone()))? & space.definitions()?;
        Ok(RealStatement { statement: self, space, given })
    }
}

impl RealStatement<'_> {
    /// A value for each variable at which the hypotheses and something more hold, if there is any.
    fn search(
        &self,
        more: Logic,
        context: &Context,
    ) -> dispgb_ideal::Result<Option<Vec<RealAlgebraic>>> {
        let closed =
            (self.given.clone() & more).quantified(Quantifier::Exists, self.space.variables());
        let mut query = Query::new(&self.space.ring, closed);
        query.free.clear();
        let found = Elimination::new(&query).finish(context)?;
        Ok((found.truth == Some(true))
            .then(|| found.witness.into_iter().map(|own| own.1).collect()))
    }

    fn figure(&self, values: &[RealAlgebraic]) -> Figure {
        let points = self.space.plane.points.iter().cloned();
        points
            .zip(values.chunks(2))
            .map(|(name, own)| (name, [own[0].clone(), own[1].clone()]))
            .collect()
    }

    fn all(&self, relations: &[Relation]) -> Result<Logic> {
        Ok(Logic::all(
            relations.iter().map(|own| self.space.relation(own)).collect::<Result<Vec<_>>>()?,
        ))
    }

    /// The relations that make the position of the free points a degenerate one.
    pub fn degeneracies(&self) -> Result<Vec<Relation>> {
        let free = self.statement.free_points();
        let kind = if free.len() == 2 { Kind::Identical } else { Kind::Collinear };
        free.iter()
            .combinations(*kind.arity().start())
            .map(|own| Relation::new(kind, own))
            .collect()
    }

    /// The verdict, with a counterexample unless it is true. It is generically true if there is none
    /// without one of the [`RealStatement::degeneracies`], while the hypotheses can be met without them.
    pub fn decide(&self, context: &Context) -> Result<(Verdict, Option<Figure>)> {
        let fails = !self.space.formula(&Formula::All(self.statement.conclusions.clone()))?;
        let proper = !self
            .space
            .formula(&Formula::Any(self.degeneracies()?.into_iter().map(Into::into).collect()))?;
        if let Some(found) = self.search(fails.clone() & proper.clone(), context)? {
            return Ok((Verdict::False, Some(self.figure(&found))));
        }
        let degenerate = self.search(fails & !proper.clone(), context)?;
        let wanted = if degenerate.is_some() { proper } else { Logic::TRUE };
        Ok(match (degenerate.map(|own| self.figure(&own)), self.search(wanted, context)?) {
            (None, None) => (Verdict::Contradictory, None),
            (None, Some(_)) => (Verdict::True, None),
            (figure, None) => (Verdict::False, figure),
            (figure, Some(_)) => (Verdict::GenericallyTrue, figure),
        })
    }

    /// The case of equality of each conclusion that is a weak inequality.
    pub fn equalities(&self, context: &Context) -> Result<Vec<Equality>> {
        let plain = self.statement.conclusions.iter().flat_map(Formula::conjuncts);
        let weak = plain.filter_map(|own| match &own.shape {
            Shape::Comparison(own) => Some((&own.text, own.equality.as_deref()?)),
            _ => None,
        });
        weak.map(|(text, own)| self.equality(text, &self.space.comparison(own)?, context)).collect()
    }

    /// Each figure with equality that no case has yet gives a new case: its relations that are needed for it.
    fn equality(&self, text: &str, is_equal: &Logic, context: &Context) -> Result<Equality> {
        let search = |more: Logic| {
            let way = |budget: &_| self.search(more, &context.with_budget(budget));
            context.budget().attempt(NAMING.0, way)
        };
        let suffices = |all: &[Relation]| {
            Ok(matches!(search(self.all(all)? & !is_equal.clone())?, Some(None)))
        };
        let (mut next, mut rest) = (self.search(is_equal.clone(), context)?, is_equal.clone());
        let example = next.as_ref().map(|own| self.figure(own));
        let mut found = Equality {
            text: text.to_owned(),
            example,
            cases: Vec::new(),
            is_exact: next.is_none(),
        };
        while let Some(values) = next.take().filter(|_| found.cases.len() < NAMING.1) {
            let mut case = self.relations_at(&values, context)?;
            if !(suffices(&case) as Result<bool>)? {
                break;
            }
            for index in (0..case.len()).rev() {
                let dropped = case.remove(index);
                if !suffices(&case)? {
                    case.insert(index, dropped);
                }
            }
            rest = rest & !self.all(&case)?;
            found.cases.push(case);
            let outcome = search(rest.clone())?;
            (found.is_exact, next) = (matches!(outcome, Some(None)), outcome.flatten());
        }
        Ok(found)
    }

    /// The relations that hold in a figure, the most telling ones first.
    fn relations_at(&self, values: &[RealAlgebraic], context: &Context) -> Result<Vec<Relation>> {
        let points = &self.space.plane.points[..self.space.plane.points.len().min(NAMING.2)];
        let segments = Vec::from_iter(points.iter().combinations(2));
        let pairs = |kind| {
            segments
                .iter()
                .combinations(2)
                .map(move |own| Relation::new(kind, [&own[0][..], own[1]].concat()))
        };
        let tuples = |kind, count| {
            points.iter().combinations(count).map(move |own| Relation::new(kind, own))
        };
        let middles = || {
            segments.iter().cartesian_product(points).filter(|(own, point)| !own.contains(point))
        };
        let between = middles()
            .map(|(own, point)| Relation::position(Position::Between, [own[0], point, own[1]]));
        let halves =
            middles().map(|(own, point)| Relation::new(Kind::Midpoint, [own[0], own[1], point]));
        let all =
            between.chain(pairs(Kind::Equidistant)).chain(pairs(Kind::Perpendicular)).chain(halves);
        let all = all
            .chain(tuples(Kind::Collinear, 3))
            .chain(pairs(Kind::Parallel))
            .chain(tuples(Kind::Concyclic, 4));

        let (mut figure, budget, mut found) =
            (Tower::new(&self.space.ring), context.budget(), Vec::new());
        for (variable, value) in values.iter().enumerate().take(2 * points.len()) {
            figure.push(variable, value.clone().into(), budget)?;
        }
        for relation in all.chain(tuples(Kind::Identical, 2)) {
            let relation = relation?;
            let value: Logic = self.space.relation(&relation)?.try_map(&mut |atom| {
                figure.sign(&atom.poly, budget).map(|sign| Logic::from(atom.signs.allows(sign)))
            })?;
            found.extend((value == Logic::TRUE).then_some(relation));
        }
        Ok(found)
    }

    /// For each expression to compare, its text and the intervals of its values.
    pub fn ranges(&self, context: &Context) -> Result<Vec<(String, Vec<Ends>)>> {
        let range = |own: &Comparison| {
            let value = self.space.variable(&Term::Number(own.text.clone()));
            let others = self.space.variables().into_iter().filter(|&v| v != value).collect();
            let formula = (self.given.clone() & self.space.comparison(own)?)
                .quantified(Quantifier::Exists, others);
            let mut query = Query::new(&self.space.ring, formula);
            query.free = vec![value];
            let line = Elimination::new(&query).finish(context)?.line;
            Ok((
                own.text.clone(),
                line.ok_or_else(|| dispgb_ideal::Error::impossible("a range is no set on a line"))?,
            ))
        };
        comparisons(&self.statement.ratios).map(range).collect()
    }
}
