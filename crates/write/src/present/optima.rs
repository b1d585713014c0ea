//! The least or the greatest value, region by region.

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Budget, Context, Order, Ring};
use dispgb_optimize::{Optimum, Status, coordinates};
use dispgb_problem::{Formulation, Question, Result};
use dispgb_qe::{Branch, End, Extent};
use dispgb_real::{Decimal, RealAlgebraic};
use dispgb_semialgebraic::Threshold;

use super::conditions::{Phrases, compact};
use super::drawing::Drawing;
use super::{quantified, real, sections, sets};
use crate::datum::{Datum, Keys};
use crate::document::Present;
use crate::math::{self, Math};
use crate::pictures::{Curves, Picture, Regions};
use crate::report::{CaseReport, Report};
use crate::{Document, Format};

/// The length up to which the coordinates of a point share a line.
const LINE_WIDTH: usize = 60;

/// The optima of a problem with an objective, under `optima`. Where there is no parameter, numbers have so
/// many `digits`. Unless the answer `is_whole`, the rest of the assumed set is undecided.
pub fn optima(
    problem: &Formulation,
    found: &[Optimum],
    digits: u32,
    is_whole: bool,
) -> Result<Document> {
    let question = problem.question()?;
    let (unknowns, value) = question.objective(problem.objective())?;
    let is_greatest = problem.objective().is_some_and(|own| own.is_greatest);
    let mut own =
        Optima { question, unknowns, value, is_greatest, found: found.to_vec(), numbers: None };
    if let ([optimum], []) = (found, &own.question.parameters()[..]) {
        own.numbers = own.numbers(optimum, digits)?;
    }
    let document = Document::new(problem).with_result(own);
    Ok(if is_whole { document } else { document.with_open(problem.assumed()) })
}

/// An exact number, and its first digits.
type Number = (End, Decimal);

/// An optimum without parameters.
#[derive(Debug)]
struct Numbers {
    value: Number,
    /// Each branch of the optimal points, if it is one point.
    points: Vec<Option<Vec<Number>>>,
}

#[derive(Debug)]
struct Optima {
    question: Question,
    unknowns: Vec<usize>,
    value: usize,
    is_greatest: bool,
    found: Vec<Optimum>,
    numbers: Option<Numbers>,
}

/// A line for a number: exact, and in decimals unless it is rational.
fn spelt((end, digits): &Number, phrases: &mut Phrases, budget: &Budget) -> Result<Math> {
    let exact = phrases.bound(end, Signs::ZERO, None, budget)?.formula();
    Ok(if end.poly.degree() == 1 {
        exact
    } else {
        exact.then(", about ").then(math::decimal(digits))
    })
}

impl Optima {
    fn numbers(&self, optimum: &Optimum, digits: u32) -> Result<Option<Numbers>> {
        let Some(threshold) = &optimum.value else { return Ok(None) };
        let (ring, context) = (self.question.ring(), Context::new(Budget::new().with_threads(1)));
        let number = |(&variable, mut own): (&usize, RealAlgebraic)| -> Result<Number> {
            Ok((
                quantified::end(ring, variable, &own, context.budget())?,
                own.decimal(digits, context.budget())?,
            ))
        };
        let point = |variables: &[usize], cell: &[Extent]| -> Result<Option<Vec<Number>>> {
            let found = coordinates(ring, variables, cell, &context)?;
            found.map(|own| variables.iter().zip(own).map(number).collect()).transpose()
        };
        let value = point(&[self.value], &[Extent::Value(threshold.section.clone())])?;
        let points = optimum.points.iter().flatten().map(|own| point(&self.unknowns, &own.extents));
        let points = points.collect::<Result<_>>()?;
        Ok(value.and_then(|mut own| own.pop()).map(|value| Numbers { value, points }))
    }

    fn point(&self, index: usize) -> Option<&[Number]> {
        self.numbers.as_ref()?.points[index].as_deref()
    }

    fn title(&self) -> &'static str {
        if self.is_greatest { "The greatest value" } else { "The least value" }
    }

    fn names(&self) -> Vec<String> {
        self.unknowns.iter().map(|&v| self.question.ring().name(v).into_owned()).collect()
    }

    fn outcome(&self, status: Status) -> &'static str {
        match (status, self.is_greatest) {
            (Status::Attained, false) => "a minimum",
            (Status::Attained, true) => "a maximum",
            (Status::Approached, false) => "an infimum that is not attained",
            (Status::Approached, true) => "a supremum that is not attained",
            (Status::Unbounded, false) => "unbounded below",
            (Status::Unbounded, true) => "unbounded above",
            (Status::Infeasible, _) => "infeasible",
        }
    }

    /// The value and the optimal points.
    fn lines(
        &self,
        optimum: &Optimum,
        phrases: &mut Phrases,
        budget: &Budget,
    ) -> Result<Vec<Math>> {
        let Some(threshold) = &optimum.value else { return Ok(Vec::new()) };
        let name = math::name(&self.question.ring().name(self.value));
        let mut lines = vec![match &self.numbers {
            Some(own) => spelt(&own.value, phrases, budget)?,
            None => name.equals(sections::spelt(&threshold.section, self.value, phrases, budget)?),
        }];
        for (index, branch) in optimum.points.iter().flatten().enumerate() {
            let mut own = match self.point(index) {
                Some(point) => {
                    point.iter().map(|own| spelt(own, phrases, budget)).collect::<Result<_>>()?
                }
                None => {
                    sets::cells(&self.question, &self.unknowns, [&branch.extents], phrases, budget)?
                        .concat()
                }
            };
            if branch.condition != Formula::TRUE {
                own.push(Math::words("if ").then(phrases.formula(&branch.condition)));
            }
            let is_plain =
                self.point(index).is_none_or(|own| own.iter().all(|x| x.0.poly.degree() == 1));
            if is_plain && own.iter().map(|line| line.plain().len()).sum::<usize>() <= LINE_WIDTH {
                own = vec![Math::join(own, ", ")];
            }
            let leads = [if index == 0 { "at " } else { "and at " }]
                .into_iter()
                .chain(std::iter::repeat("   "));
            lines.extend(leads.zip(own).map(|(lead, line)| Math::words(lead).then(line)));
        }
        Ok(lines)
    }

    fn value_data(&self, threshold: &Threshold) -> Datum {
        let formula = sections::closed(&threshold.section, self.value).ok().flatten();
        let decimal =
            self.numbers.as_ref().map(|own| ("decimal", Datum::plain(own.value.1.to_string())));
        let members = [
            ("poly", Datum::poly(&threshold.poly)),
            ("in", Datum::name(self.question.ring(), self.value)),
            ("root", Datum::plain(threshold.index + 1)),
            ("formula", formula.map_or(Datum::NULL, Datum::Expression)),
        ];
        Datum::record(members.into_iter().chain(decimal))
    }

    fn point_data(&self, (index, branch): (usize, &Branch)) -> Datum {
        let decimals = |point: &[Number]| {
            Datum::plain(Vec::from_iter(point.iter().map(|own| own.1.to_string())))
        };
        let decimals = self.point(index).map(|point| ("decimals", decimals(point)));
        Datum::record(sets::branch(&self.unknowns, branch).into_iter().chain(decimals))
    }

    fn with_regions<T>(
        &self,
        draw: impl FnOnce(Regions) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (query, parameters) = (self.question.system(), self.question.parameters());
        let legend = |(number, own): (usize, &Optimum)| {
            let formula = own
                .value
                .as_ref()
                .and_then(|own| sections::closed(&own.section, self.value).ok()?);
            let text = match (own.status, formula.map(|own| own.plain())) {
                (Status::Attained, Some(text)) if text.len() <= 30 => text,
                (status, _) => self.outcome(status).to_owned(),
            };
            (format!("Case {number}: {text}"), Some(number), own.condition.clone())
        };
        let sets = (1..).zip(&self.found).map(legend).collect();
        let Some(drawing) = Drawing::new(&query.ring, &parameters, sets, &query.assumed)? else {
            return Ok(None);
        };
        let mut regions = drawing.regions();
        if let [parameter] = parameters[..] {
            let names = [parameter, self.value].map(|v| query.ring.name(v));
            let plane = Ring::new(names.clone(), Order::Grevlex);
            let root = |own: &Threshold| {
                Ok((own.poly.rename(&plane, |v| Some(usize::from(v == self.value)))?, own.index))
            };
            let roots = self.found.iter().map(|own| own.value.as_ref().map(root).transpose());
            regions.curves = Some(Curves::of_roots(&names[1], 1, roots.collect::<Result<_>>()?));
        }
        draw(regions)
    }
}

impl Present for Optima {
    fn describe(&self, document: &Document, report: &mut Report) -> Result<()> {
        let (question, budget) = (&self.question, &Budget::new().with_threads(1));
        let mut phrases = Phrases::new(question.ring());
        (report.title, report.is_principal, report.shows_order) = (Some(self.title()), true, false);
        report.facts[0].1 = math::names(&self.names());
        report.facts.extend(quantified::facts(question, &Formula::TRUE));
        report.sections.clear();
        for (number, own) in (1..).zip(&self.found) {
            let alternatives = phrases.alternatives(&own.condition).into_iter();
            let region =
                alternatives.filter(|_| !question.parameters().is_empty()).map(compact).collect();
            let basis =
                self.lines(own, &mut phrases, budget)?.into_iter().map(|line| vec![line]).collect();
            let outcome = self.outcome(own.status).to_owned();
            report.cases.push(CaseReport {
                number,
                outcome,
                region,
                basis,
                ..CaseReport::default()
            });
        }
        report.count_cases(document.is_complete());
        if self.found.iter().any(|own| own.status == Status::Attained && own.points.is_none()) {
            report
                .notes
                .push("Where no optimal points are given, `--at` finds them for given parameters.");
        }
        phrases.explain(report);
        quantified::respell(question, report);
        Ok(())
    }

    fn data(&self, _: &Document) -> Keys<'_> {
        let parameters = self.question.parameters();
        let entry = |own: &Optimum| {
            let mut members = vec![("status", Datum::plain(own.status.name()))];
            members.extend(own.value.as_ref().map(|value| ("value", self.value_data(value))));
            members.push(("region", real::region(&own.region.pieces)));
            members.push(("formula", quantified::nested(&own.condition)));
            let exact = |&v: &usize| own.region.example.as_ref()?[v].exact().map(Datum::rational);
            let witness = Option::<Vec<Datum>>::from_iter(parameters.iter().map(exact));
            members.extend(witness.map(|point| ("witness", Datum::List(point))));
            let points = own
                .points
                .as_ref()
                .map(|all| Datum::list(all.iter().enumerate().map(|own| self.point_data(own))));
            members.extend(
                (own.status == Status::Attained).then(|| ("points", points.unwrap_or(Datum::NULL))),
            );
            Datum::record(members)
        };
        vec![
            ("vars", Datum::plain(self.names())),
            ("real", Datum::plain(true)),
            ("sense", Datum::plain(if self.is_greatest { "maximize" } else { "minimize" })),
            ("optima", Datum::list(self.found.iter().map(entry))),
        ]
    }

    fn picture(&self, document: &Document) -> Result<Option<Picture>> {
        match document.is_complete() {
            true => self.with_regions(|own| own.picture(self.title(), &document.view)),
            false => Ok(None),
        }
    }

    fn output(&self, document: &Document, format: Format) -> Result<Option<String>> {
        if format == Format::Csv {
            self.with_regions(|own| own.csv(&document.view))
        } else {
            Ok(None)
        }
    }
}
