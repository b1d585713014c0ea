//! The regions of the numbers of real solutions.

use dispgb_arith::Rational;
use dispgb_count::{Coordinate, Count, RealCounts, RealPiece, RealRegion};
use dispgb_formula::Signs;
use dispgb_ideal::{Budget, Context};
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};
use dispgb_semialgebraic::{Clause, Ends, Reasoner};

use super::conditions::{Phrases, chained, compact, telling_digits};
use super::counts::{self, outcome};
use super::problem::untied;
use crate::datum::Datum;
use crate::math::{self, Math, decimal};
use crate::report::{CaseReport, Region, Report};

/// An interval with its exact ends, and once more in decimals if they are not rational.
pub(super) fn interval(
    ends: &Ends,
    digits: u32,
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Vec<Math>> {
    let exact = phrases.interval(ends, None, budget)?;
    Ok(match ends.iter().flatten().map(|end| end.0.poly.degree()).max() {
        None => compact(Vec::new()),
        Some(1) => vec![exact],
        _ => vec![exact.then(", about ").then(phrases.interval(ends, Some(digits), budget)?)],
    })
}

pub(super) fn example(problem: &Formulation, outcome: String, point: &[Coordinate]) -> Math {
    let (ring, n) = (problem.ring().parameters(), problem.ring().unknowns().variables());
    let coordinate = |(variable, value): (usize, &Coordinate)| {
        math::name(&ring.name(variable)).equals(match value {
            Coordinate::Exact(value) => math::number(value),
            Coordinate::Near(value) => decimal(value),
        })
    };
    let is_constant =
        |v: usize| problem.roots().iter().any(|root| root.exact && root.variable == n + v);
    let shown = Vec::from_iter(point.iter().enumerate().filter(|own| !is_constant(own.0)));
    let place = if shown.iter().all(|own| matches!(own.1, Coordinate::Exact(_))) {
        "at"
    } else {
        "at about"
    };
    let point = Math::join(shown.into_iter().map(coordinate), ", ");
    Math::words(format!("{outcome} {place} ")).then(point)
}

/// A union of clauses, in the shortest words that are found.
pub(super) fn clauses(
    problem: &Formulation,
    all: &[Clause],
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Region> {
    let reasoner = Reasoner::new(problem.ring().parameters(), budget);
    let worded = |mut clause: Clause| {
        clause.zero = untied(problem, &clause.zero);
        Ok(compact(phrases.clause(&clause, budget)?))
    };
    reasoner.reworded(all, &problem.assumption())?.into_iter().map(worded).collect()
}

/// What a real answer leaves undecided.
pub(super) struct Open<'a> {
    /// With one parameter, that as intervals.
    pub intervals: Option<Region>,
    pub undecided: &'a [Vec<Poly>],
    pub walls: &'a [Poly],
    pub is_stopped: bool,
}

impl Open<'_> {
    /// Adds it to a report that has its cases.
    pub fn describe(self, report: &mut Report, problem: &Formulation, phrases: &mut Phrases) {
        let undecided = if self.intervals.is_some() { &[] } else { self.undecided };
        let mut open = [self.intervals.unwrap_or_default(), Vec::new()];
        let mut equations = |zero: &[Poly]| {
            compact(chained(
                untied(problem, zero).iter().map(|f| phrases.sign(f, Signs::ZERO)).collect(),
            ))
        };
        for zero in undecided {
            let is_wall = self.is_stopped || zero.iter().any(|f| self.walls.contains(f));
            open[usize::from(!is_wall && !self.walls.is_empty())].push(equations(zero));
        }
        let known = self.walls.chunks(1).filter(|_| self.is_stopped && report.cases.is_empty());
        let known: Region = known.map(equations).collect();
        let first = if self.is_stopped { "Still open" } else { "Walls, which are left open" };
        let titles = [first, "Also left open", "The count can change only across these walls"];
        let regions =
            titles.into_iter().zip(open.into_iter().chain([known])).filter(|own| !own.1.is_empty());
        regions.for_each(|(title, region)| report.add_region(title, region));
        if !undecided.is_empty() && !report.cases.is_empty() {
            report.notes.push("Each case is valid except on the sets that are left open.");
        }
    }
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    found: &RealCounts,
) -> Result<()> {
    let (context, has_parameters) =
        (Context::new(Budget::new().with_threads(1)), super::problem::has_parameters(problem));
    let (mut phrases, budget) = (Phrases::new(problem.ring().full()), context.budget());
    let is_line = has_parameters && problem.ring().parameters().variables() == 1;
    let stretches = is_line.then(|| found.stretches(&context)).transpose()?;
    let digits = telling_digits(stretches.iter().flatten().map(|own| &own.ends), budget)?;
    let intervals = |count: Option<Count>, phrases: &mut Phrases| -> Result<Region> {
        let own = stretches.iter().flatten().filter(|stretch| stretch.count == count);
        own.map(|stretch| interval(&stretch.ends, digits, phrases, budget)).collect()
    };
    let by_count = || found.regions.chunk_by(|a, b| a.count == b.count);
    for (number, all) in (1..).zip(by_count()) {
        let mut region = intervals(Some(all[0].count), &mut phrases)?;
        let own =
            all.iter().filter(|_| has_parameters && !is_line).flat_map(|own| own.clauses.clone());
        region.extend(clauses(problem, &Vec::from_iter(own), &mut phrases, budget)?);
        let outcome = outcome(all[0].count);
        report.cases.push(CaseReport { number, outcome, region, ..CaseReport::default() });
    }
    report.count_cases(!found.is_stopped);

    report.sections.clear();
    let open = Open {
        intervals: is_line.then(|| intervals(None, &mut phrases)).transpose()?,
        undecided: &found.undecided,
        walls: &found.walls,
        is_stopped: found.is_stopped,
    };
    report.notes.push("Parameters and solutions are real, and a multiple solution counts once.");
    open.describe(report, problem, &mut phrases);
    let examples = by_count().map(|all| &all[0]).filter(|_| has_parameters);
    let examples = examples
        .filter_map(|own| Some(example(problem, outcome(own.count), own.example.as_ref()?)));
    let met = found.examples.iter().map(|(count, point)| {
        example(
            problem,
            outcome(*count),
            &Vec::from_iter(point.iter().cloned().map(Coordinate::Exact)),
        )
    });
    let lists = [
        ("Examples", Vec::from_iter(examples)),
        ("Counts met so far, though there may be others", met.collect()),
    ];
    lists
        .into_iter()
        .filter(|own| !own.1.is_empty())
        .for_each(|(title, items)| report.add_list(title, items));
    phrases.explain(report);
    Ok(())
}

pub(super) fn region(pieces: &[RealPiece]) -> Datum {
    let below = |(f, variable, count): &(Poly, usize, usize)| {
        Datum::record([
            ("poly", Datum::poly(f)),
            ("in", Datum::name(f.ring(), *variable)),
            ("count", Datum::plain(*count)),
        ])
    };
    Datum::list(pieces.iter().map(|RealPiece { piece, positive, roots_below, .. }| {
        let mut members = Datum::piece(piece, Datum::polynomials);
        members.push(("positive", Datum::polynomials(positive)));
        members.extend(
            (!roots_below.is_empty())
                .then(|| ("roots_below", Datum::list(roots_below.iter().map(below)))),
        );
        Datum::record(members)
    }))
}

fn witness(point: &[Rational]) -> (&'static str, Datum) {
    ("witness", Datum::list(point.iter().map(Datum::rational)))
}

pub(super) fn data(found: &RealCounts, is_complete: bool) -> Vec<(&'static str, Datum)> {
    let entry = |own: &RealRegion| {
        let mut members = counts::members(own.count);
        let real_dimension = std::mem::replace(
            &mut members[0].1,
            Datum::dimension((!own.is_void).then_some(own.complex_dimension)),
        );
        members.push(("real_dimension", real_dimension));
        members.push(("region", region(&own.pieces)));
        Datum::record(members.into_iter().chain(own.witness().map(|point| witness(&point))))
    };
    let example = |(count, point): &(Count, Vec<Rational>)| {
        Datum::record(counts::members(*count).into_iter().skip(1).chain([witness(point)]))
    };
    let mut keys = vec![("counts", Datum::list(found.regions.iter().map(entry)))];
    keys.extend((!is_complete).then(|| ("open", region(&found.open))));
    keys.extend(
        found.is_stopped.then(|| ("examples", Datum::list(found.examples.iter().map(example)))),
    );
    keys.extend([("walls", Datum::polynomials(&found.walls)), ("real", Datum::plain(true))]);
    keys
}
