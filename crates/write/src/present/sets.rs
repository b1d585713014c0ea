//! Sets of real solutions: points, intervals, and the cells of curves and regions.

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::Budget;
use dispgb_problem::{Formulation, Question, Result};
use dispgb_qe::{Branch, Extent, SolutionSet};

use super::conditions::{Phrases, Relation, chained, compact};
use super::drawing::Drawing;
use super::{quantified, real, sections};
use crate::Document;
use crate::datum::{Datum, Keys, Members, get};
use crate::document::Present;
use crate::math::{self, Math};
use crate::pictures::Picture;
use crate::report::{CaseReport, Report, counted};

/// The solutions of a question in its unknowns, under `branches`. Programs also find the `cases`, the
/// `point` and the `roots` of another answer to the problem, if that is given.
pub fn solutions(
    problem: &Formulation,
    question: &Question,
    found: &SolutionSet,
    other: Option<&Document>,
) -> Document {
    let (question, found) = (question.clone(), found.clone());
    let point =
        other.and_then(|own| own.report().ok()?.facts.into_iter().find(|own| own.0 == "Point"));
    let kept = other.map(Document::data).unwrap_or_default();
    let unknowns = question.unknowns();
    Document::new(problem).with_result(Set { question, unknowns, found, point, kept })
}

/// All values that the objective of a problem takes, under `branches`.
pub fn range(problem: &Formulation, found: &SolutionSet) -> Result<Document> {
    let (question, found) = (problem.question()?, found.clone());
    let unknowns = vec![question.objective(problem.objective())?.1];
    let set = Set { question, unknowns, found, point: None, kept: Members::new() };
    Ok(Document::new(problem).with_result(set))
}

#[derive(Debug)]
struct Set {
    question: Question,
    /// Those that the set is in.
    unknowns: Vec<usize>,
    found: SolutionSet,
    point: Option<(&'static str, Math)>,
    kept: Members,
}

fn dimension(branch: &Branch) -> usize {
    branch.extents.iter().filter(|own| matches!(own, Extent::Interval(_))).count()
}

/// What a branch says of one unknown.
fn extent(
    name: Math,
    extent: &Extent,
    variable: usize,
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Math> {
    let ends = match extent {
        Extent::Value(own) => {
            return Ok(name.equals(sections::spelt(own, variable, phrases, budget)?));
        }
        Extent::Interval([None, None]) => return Ok(name.then(" is any real number")),
        Extent::Interval(ends) => ends,
    };
    let mut relations = Vec::new();
    for (end, side) in ends.iter().zip([Signs::POSITIVE, Signs::NEGATIVE]) {
        let Some((end, is_closed)) = end else { continue };
        let signs = if *is_closed { side | Signs::ZERO } else { side };
        relations.push(Relation(
            name.clone(),
            signs,
            sections::spelt(end, variable, phrases, budget)?,
        ));
    }
    Ok(Math::join(chained(relations), " and "))
}

/// A `value`, or the `lower` and the `upper` end.
fn extent_data((variable, extent): (usize, &Extent)) -> Datum {
    let end = |(end, is_closed): &(_, bool)| (sections::data(end, variable), *is_closed);
    match extent {
        Extent::Value(own) => Datum::record([("value", sections::data(own, variable))]),
        Extent::Interval(ends) => {
            quantified::bounds(ends.each_ref().map(|own| own.as_ref().map(end)))
        }
    }
}

/// The members of a branch in some unknowns.
pub(super) fn branch(unknowns: &[usize], own: &Branch) -> Keys<'static> {
    let values = Datum::list(unknowns.iter().copied().zip(&own.extents).map(extent_data));
    vec![
        ("region", real::region(&own.region)),
        ("formula", quantified::nested(&own.condition)),
        ("values", values),
    ]
}

/// A line for each unknown of each of some cells, where "or" opens each further cell.
pub(super) fn cells<'a>(
    question: &Question,
    unknowns: &[usize],
    all: impl IntoIterator<Item = &'a Vec<Extent>>,
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Vec<Vec<Math>>> {
    let mut lines = Vec::new();
    for (index, cell) in all.into_iter().enumerate() {
        for (&variable, own) in unknowns.iter().zip(cell) {
            let line = extent(
                math::name(&question.ring().name(variable)),
                own,
                variable,
                phrases,
                budget,
            )?;
            lines.push(vec![if index > 0 && variable == unknowns[0] {
                Math::words("or ").then(line)
            } else {
                line
            }]);
        }
    }
    Ok(lines)
}

impl Present for Set {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        let (question, budget) = (&self.question, &Budget::new().with_threads(1));
        let mut phrases = Phrases::new(question.ring());
        (report.title, report.is_principal, report.shows_order) =
            (Some("The real solutions"), true, false);
        let is_range = document.problem().is_some_and(|own| own.objective().is_some());
        let noun = if is_range { "value" } else { "solution" };
        if is_range {
            report.title = Some("The values that are taken");
        }
        if document.problem().is_some_and(|own| !own.is_system()) {
            report.facts.extend(quantified::facts(question, &Formula::TRUE));
        }
        report.facts.extend(self.point.clone());
        let has_parameters = !question.parameters().is_empty() && self.point.is_none();
        let mut add = |outcome: String, condition: &Formula, basis, phrases: &mut Phrases| {
            let region = phrases.alternatives(condition).into_iter().filter(|_| has_parameters);
            let (number, region) = (report.cases.len() + 1, region.map(compact).collect());
            report.cases.push(CaseReport {
                number,
                outcome,
                region,
                basis,
                ..CaseReport::default()
            });
        };
        for all in self.found.branches.chunk_by(|a, b| a.condition == b.condition) {
            let outcome = match all.iter().map(dimension).max() {
                Some(0) => counted(all.len(), noun),
                _ => format!("infinitely many {noun}s"),
            };
            let lines = cells(
                question,
                &self.unknowns,
                all.iter().map(|own| &own.extents),
                &mut phrases,
                budget,
            )?;
            add(outcome, &all[0].condition, lines, &mut phrases);
        }
        if self.found.empty != Formula::FALSE {
            add(format!("no {noun}"), &self.found.empty, Vec::new(), &mut phrases);
        }
        report.count_cases(true);
        report.notes.push("Parameters and solutions are real.");
        if !self.found.is_by_cases {
            report.notes.push("Where several cases hold, the solutions are those of all of them.");
        }
        phrases.explain(report);
        quantified::respell(question, report);
        Ok(())
    }

    fn picture(&self, document: &Document) -> Result<Option<Picture>> {
        let (query, is_fixed) = (self.question.system(), self.point.is_some());
        // A parameter is drawn across, and an unknown upwards.
        let parameters = if is_fixed { Vec::new() } else { self.question.parameters() };
        let (variables, words) =
            ([parameters, self.unknowns.clone()].concat(), ["solution", "no solution"]);
        let assumed = if is_fixed { Formula::TRUE } else { query.assumed };
        let found = Drawing::of_set(&query.ring, &variables, &self.found.formula, words, &assumed)?;
        found.map_or(Ok(None), |own| own.regions().picture("The real solutions", &document.view))
    }

    fn data(&self, _: &Document) -> Keys<'_> {
        let branch = |own: &Branch| Datum::record(branch(&self.unknowns, own));
        let names = self.unknowns.iter().map(|&v| self.question.ring().name(v));
        let kept = ["cases", "point", "roots"]
            .into_iter()
            .filter_map(|key| Some((key, get(&self.kept, key)?.clone())));
        Vec::from_iter(kept.chain([
            ("real", Datum::plain(true)),
            ("solved", Datum::plain(Vec::from_iter(names))),
            ("branches", Datum::list(self.found.branches.iter().map(branch))),
            ("by_cases", Datum::plain(self.found.is_by_cases)),
            ("formula", quantified::nested(&self.found.formula)),
        ]))
    }
}
