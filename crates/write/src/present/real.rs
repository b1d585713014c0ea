//! The regions of the numbers of real solutions.

use dispgb_arith::Rational;
use dispgb_count::{Coordinate, Count, End, RealCounts, RealPiece, RealRegion, Stretch};
use dispgb_formula::Signs;
use dispgb_ideal::{Budget, Context};
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};

use super::conditions::{DIGITS, Phrases, Relation, chained};
use super::counts;
use super::problem::untied;
use crate::datum::Datum;
use crate::math::{self, Math, decimal};
use crate::report::{CaseReport, Region, Report};

/// The length up to which the conditions of a clause share a line.
const LINE_WIDTH: usize = 72;

fn outcome(count: Count) -> String {
    match count {
        Count::Finite(_) => counts::outcome(count),
        Count::Infinite(_) => format!("{} of complex solutions", counts::outcome(count)),
    }
}

fn compact(lines: Vec<Math>) -> Vec<Math> {
    match lines.iter().map(|line| line.plain().len() + 5).sum::<usize>() {
        0 => vec![Math::words("the parameters have any values")],
        1..=LINE_WIDTH => vec![Math::join(lines, " and ")],
        _ => lines,
    }
}

/// An interval with its exact ends, and once more in decimals if they are not rational.
fn interval(
    stretch: &Stretch,
    digits: u32,
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Vec<Math>> {
    let ends = || stretch.ends.iter().flatten().map(|(end, _)| end);
    let Some(name) = ends().next().map(|end| math::name(&end.poly.ring().name(0))) else {
        return Ok(compact(Vec::new()));
    };
    let is_point = matches!(&stretch.ends, [Some((a, _)), Some((b, _))] if (&a.poly, a.index) == (&b.poly, b.index));
    let spelt = |value: &mut dyn FnMut(&End) -> Result<Math>| -> Result<Math> {
        let mut relations = Vec::new();
        let sides = if is_point { &[Signs::NONE][..] } else { &[Signs::POSITIVE, Signs::NEGATIVE] };
        for (end, &side) in stretch.ends.iter().zip(sides) {
            let Some((end, is_closed)) = end else { continue };
            relations.push(Relation(
                name.clone(),
                if *is_closed { side | Signs::ZERO } else { side },
                value(end)?,
            ));
        }
        Ok(Math::join(chained(relations), " and "))
    };
    let exact = spelt(&mut |end| Ok(phrases.root(&end.poly, end.index)))?;
    if ends().all(|end| end.poly.degree() == 1) {
        return Ok(vec![exact]);
    }
    let near =
        spelt(&mut |end| match end.number.to_rational().filter(|x| x.denominator().is_one()) {
            Some(value) => Ok(math::number(value)),
            None => Ok(decimal(&end.number.clone().decimal(digits, budget)?)),
        })?;
    Ok(vec![exact.then(", about ").then(near)])
}

/// The digits that tell the two ends of each interval apart.
fn telling_digits(stretches: &[Stretch], budget: &Budget) -> Result<u32> {
    let mut digits = DIGITS;
    for stretch in stretches {
        let [Some((a, _)), Some((b, _))] = &stretch.ends else { continue };
        let (mut x, mut y) = (a.number.clone(), b.number.clone());
        while (&a.poly, a.index) != (&b.poly, b.index)
            && x.decimal(digits, budget)? == y.decimal(digits, budget)?
        {
            digits += 2;
        }
    }
    Ok(digits)
}

fn example(problem: &Formulation, count: Count, point: &[Coordinate]) -> Math {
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
    Math::words(format!("{} {place} ", outcome(count))).then(point)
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
    let digits = telling_digits(stretches.as_deref().unwrap_or_default(), budget)?;
    let intervals = |count: Option<Count>, phrases: &mut Phrases| -> Result<Region> {
        let own = stretches.iter().flatten().filter(|stretch| stretch.count == count);
        own.map(|stretch| interval(stretch, digits, phrases, budget)).collect()
    };
    for (number, own) in (1..).zip(&found.regions) {
        let mut region = intervals(Some(own.count), &mut phrases)?;
        for mut clause in own.clauses.iter().filter(|_| has_parameters && !is_line).cloned() {
            clause.zero = untied(problem, &clause.zero);
            region.push(compact(phrases.clause(&clause, budget)?));
        }
        report.cases.push(CaseReport {
            number,
            outcome: outcome(own.count),
            region,
            ..CaseReport::default()
        });
    }
    report.count_cases(!found.is_stopped);

    let mut open = [intervals(None, &mut phrases)?, Vec::new()];
    let mut equations = |zero: &[Poly]| {
        compact(chained(
            untied(problem, zero).iter().map(|f| phrases.sign(f, Signs::ZERO)).collect(),
        ))
    };
    for zero in found.undecided.iter().filter(|_| !is_line) {
        let is_wall = found.is_stopped || zero.iter().any(|f| found.walls.contains(f));
        let place = usize::from(!is_wall && !found.walls.is_empty());
        open[place].push(equations(zero));
    }
    let known = found.walls.chunks(1).filter(|_| found.is_stopped && found.regions.is_empty());
    let known: Region = known.map(equations).collect();
    let first = if found.is_stopped { "Still open" } else { "Walls, which are left open" };
    let titles = [first, "Also left open", "The count can change only across these walls"];
    let regions =
        titles.into_iter().zip(open.into_iter().chain([known])).filter(|own| !own.1.is_empty());
    report.sections.clear();
    regions.for_each(|(title, region)| report.add_region(title, region));
    let examples = found.regions.iter().filter(|_| has_parameters);
    let examples =
        examples.filter_map(|own| Some(example(problem, own.count, own.example.as_ref()?)));
    let met = found.examples.iter().map(|(count, point)| {
        example(problem, *count, &Vec::from_iter(point.iter().cloned().map(Coordinate::Exact)))
    });
    let lists = [
        ("Examples", examples.collect()),
        ("Counts met so far, though there may be others", met.collect()),
        ("Numbers", phrases.values.clone()),
        ("Polynomials", phrases.definitions()),
    ];
    lists
        .into_iter()
        .filter(|own| !own.1.is_empty())
        .for_each(|(title, items)| report.add_list(title, items));
    let notes = [
        (true, "Parameters and solutions are real, and a multiple solution counts once."),
        (
            !found.open.is_empty() && !found.regions.is_empty() && !is_line,
            "The cases hold off what is open.",
        ),
        (phrases.uses_roots, "root(P, k) is the k-th real root of P, from below."),
        (
            phrases.uses_branches,
            "root(P, a, k) is the k-th real root of P in a, from below, or infinity if there are fewer.",
        ),
    ];
    report.notes.extend(notes.into_iter().filter(|note| note.0).map(|note| note.1));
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
        if own.count == Count::Finite(0) && !own.is_void {
            members[0].1 = Datum::plain(0);
        }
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
