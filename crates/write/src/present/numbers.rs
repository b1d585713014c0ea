//! Solutions as numbers.

use dispgb_arith::Rational;
use dispgb_roots::{Field, Number, Solution, Solver};

use super::recipes::turn;
use crate::datum::Datum;
use crate::math::{self, Math, Symbol, decimal};
use crate::report::{Report, Section, counted};

/// A point of the parameters, and the solutions there unless they are infinitely many.
pub type Solved = (Vec<Rational>, Option<Vec<Solution>>);

pub(super) fn complex(Number { real, imaginary, .. }: &Number) -> Math {
    let mut second = decimal(imaginary).then(Symbol::ImaginaryUnit);
    match (real.is_zero(), imaginary.is_zero()) {
        (_, true) => decimal(real),
        (true, _) => second,
        _ if imaginary.is_negative() => {
            decimal(real).then(Symbol::Minus).then(Math(second.0.split_off(1)))
        }
        _ => decimal(real).then(Symbol::Plus).then(second),
    }
}

pub(super) fn coordinate(name: &str, number: &Number) -> Math {
    match &number.exact {
        Some(value) if value.denominator().is_one() => math::name(name).equals(math::number(value)),
        Some(value) => math::name(name).equals(math::number(value)).equals(complex(number)),
        None => math::name(name).equals(complex(number)),
    }
}

/// Each coordinate of a point with its name.
fn coordinates(solver: &Solver, point: &[Rational]) -> Vec<(String, Math)> {
    let names = solver.parameters();
    let (values, sizes) = point.split_at(names.len());
    let size =
        |own: &[Rational]| if own[1].is_zero() { math::number(&own[0]) } else { turn(&own[1]) };
    let values = values.iter().map(math::number).chain(sizes.chunks(2).map(size));
    names.into_iter().chain(solver.measured()).zip(values).collect()
}

fn place(solver: &Solver, point: &[Rational]) -> Math {
    Math::join(
        coordinates(solver, point).into_iter().map(|(name, value)| math::name(&name).equals(value)),
        ", ",
    )
}

fn lines(solver: &Solver, solution: &Solution) -> Vec<Math> {
    let angle = |((name, number), exact): ((&String, &Number), &Option<Rational>)| {
        let degrees = format!("{:.6}", number.real.to_f64().to_degrees());
        let degrees = degrees.trim_end_matches('0').trim_end_matches('.');
        let is_telling =
            number.imaginary.is_zero() && !matches!(degrees, "0" | "-0") && solver.digits() >= 9;
        let unit = if is_telling { format!(" rad ({degrees} degrees)") } else { " rad".to_owned() };
        let line = math::name(name).equals(complex(number)).then(Math::words(unit));
        exact.iter().filter(|own| !own.is_zero()).fold(line, |line, own| line.equals(turn(own)))
    };
    let (angles, names) = (solver.angles(), solver.problem().ring().unknowns().names());
    angles
        .iter()
        .zip(&solution.angles)
        .zip(&solution.turns)
        .map(angle)
        .chain(names.iter().zip(&solution.values).map(|(name, x)| coordinate(name, x)))
        .collect()
}

fn is_real_only(solver: &Solver) -> bool {
    solver.field() == Field::Real || !solver.problem().inequalities().is_empty()
}

fn summary(solver: &Solver, solutions: Option<&[Solution]>) -> String {
    let Some(solutions) = solutions else { return "infinitely many complex solutions".to_owned() };
    let real = solutions.iter().filter(|solution| solution.is_real).count();
    match (solutions.len(), is_real_only(solver)) {
        (0, false) => "no solution".to_owned(),
        (0, true) => "no real solution".to_owned(),
        (1, _) if real == 1 => "1 real solution".to_owned(),
        (1, _) => "1 solution, which is not real".to_owned(),
        (n, true) => format!("{n} real solutions"),
        (n, _) if real == n => format!("{n} solutions, all real"),
        (n, _) if real == 0 => format!("{n} solutions, none of them real"),
        (n, _) => format!("{n} solutions, {real} of them real"),
    }
}

pub(super) fn sections(solver: &Solver, noun: &str, solutions: &[Solution]) -> Vec<Section> {
    let section = |(number, solution): (usize, &Solution)| {
        let kind = (!is_real_only(solver))
            .then(|| if solution.is_real { "real" } else { "not real" }.to_owned());
        let multiplicity =
            (solution.multiplicity > 1).then(|| format!("multiplicity {}", solution.multiplicity));
        let remarks = kind.into_iter().chain(multiplicity).collect::<Vec<_>>().join(", ");
        let title = if remarks.is_empty() {
            format!("{noun} {number}")
        } else {
            format!("{noun} {number} ({remarks})")
        };
        Section::List { title, items: lines(solver, solution) }
    };
    (1..).zip(solutions).map(section).collect()
}

pub(crate) fn describe(report: &mut Report, solver: &Solver, (point, solutions): &Solved) {
    report.facts.extend((!point.is_empty()).then(|| ("Point", place(solver, point))));
    let verb = if solutions.as_ref().is_some_and(|all| all.len() < 2) { "is" } else { "are" };
    report.summary = Some(format!("There {verb} {}.", summary(solver, solutions.as_deref())));
    match solutions {
        Some(solutions) => report.sections.extend(sections(solver, "Solution", solutions)),
        None => report.notes.push("`roots --formulas` describes them."),
    }
}

pub(crate) fn table_summary(count: usize, is_complete: bool) -> String {
    let points = counted(count, "point");
    if is_complete {
        format!("The table has {points}.")
    } else {
        format!("This answer is partial: {points} solved so far.")
    }
}

/// The sections of some rows that `before` others precede.
pub(crate) fn table_sections(solver: &Solver, before: usize, rows: &[Solved]) -> Vec<Section> {
    let mut all = Vec::new();
    for (number, (point, solutions)) in (before + 1..).zip(rows) {
        let title = format!("Point {number}, with {}", summary(solver, solutions.as_deref()));
        all.push(Section::List { title, items: vec![place(solver, point)] });
        all.extend(sections(solver, "Solution", solutions.as_deref().unwrap_or_default()));
    }
    all
}

pub(super) fn solutions(solver: &Solver, all: &[Solution]) -> Datum {
    let angles = solver.angles();
    let root = |solution: &Solution| {
        let exact =
            solution.values.iter().map(|x| x.exact.as_ref().map_or(Datum::NULL, Datum::rational));
        let mut members = vec![
            ("value", Datum::list(solution.values.iter().cloned().map(Datum::Number))),
            ("real", Datum::plain(solution.is_real)),
            ("multiplicity", Datum::plain(solution.multiplicity)),
            ("exact", Datum::list(exact)),
        ];
        let named = angles.iter().zip(solution.angles.iter().cloned().map(Datum::Number));
        members.extend((!angles.is_empty()).then(|| ("angles", Datum::record(named))));
        let turns = angles
            .iter()
            .zip(&solution.turns)
            .filter_map(|(name, own)| Some((name, Datum::Expression(turn(own.as_ref()?)))));
        members.extend(
            solution.turns.iter().any(Option::is_some).then(|| ("turns", Datum::record(turns))),
        );
        Datum::record(members)
    };
    Datum::list(all.iter().map(root))
}

/// `point` and `roots`.
pub(crate) fn data(solver: &Solver, (point, found): &Solved) -> Vec<(&'static str, Datum)> {
    let point = coordinates(solver, point)
        .into_iter()
        .map(|(name, value)| (name, Datum::Expression(value)));
    vec![
        ("point", Datum::record(point)),
        ("roots", found.as_ref().map_or(Datum::NULL, |all| solutions(solver, all))),
    ]
}

pub(crate) fn table_data(solver: &Solver, rows: &[Solved]) -> Datum {
    Datum::list(rows.iter().map(|solved| Datum::record(data(solver, solved))))
}
