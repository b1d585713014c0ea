//! Solutions as numbers.

use dispgb_arith::Rational;
use dispgb_roots::{Field, Number, Solution, Solver};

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

fn lines(solver: &Solver, solution: &Solution) -> Vec<Math> {
    let angle = |(name, number): (&String, &Number)| {
        let degrees = format!("{:.6}", number.real.to_f64().to_degrees());
        let degrees = degrees.trim_end_matches('0').trim_end_matches('.');
        let is_telling =
            number.imaginary.is_zero() && !matches!(degrees, "0" | "-0") && solver.digits() >= 9;
        let unit = if is_telling { format!(" rad ({degrees} degrees)") } else { " rad".to_owned() };
        math::name(name).equals(complex(number)).then(Math::words(unit))
    };
    let (angles, names) = (solver.angles(), solver.problem().ring().unknowns().names());
    angles
        .iter()
        .zip(&solution.angles)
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

fn sections(solver: &Solver, solutions: &[Solution]) -> Vec<Section> {
    let section = |(number, solution): (usize, &Solution)| {
        let kind = (!is_real_only(solver))
            .then(|| if solution.is_real { "real" } else { "not real" }.to_owned());
        let multiplicity =
            (solution.multiplicity > 1).then(|| format!("multiplicity {}", solution.multiplicity));
        let remarks = kind.into_iter().chain(multiplicity).collect::<Vec<_>>().join(", ");
        let title = if remarks.is_empty() {
            format!("Solution {number}")
        } else {
            format!("Solution {number} ({remarks})")
        };
        Section::List { title, items: lines(solver, solution) }
    };
    (1..).zip(solutions).map(section).collect()
}

pub(crate) fn describe(report: &mut Report, solver: &Solver, (point, solutions): &Solved) {
    report
        .facts
        .extend((!point.is_empty()).then(|| ("Point", math::point(&solver.parameters(), point))));
    let verb = if solutions.as_ref().is_some_and(|all| all.len() < 2) { "is" } else { "are" };
    report.summary = Some(format!("There {verb} {}.", summary(solver, solutions.as_deref())));
    match solutions {
        Some(solutions) => report.sections.extend(sections(solver, solutions)),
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
        all.push(Section::List { title, items: vec![math::point(&solver.parameters(), point)] });
        all.extend(sections(solver, solutions.as_deref().unwrap_or_default()));
    }
    all
}

/// `point` and `roots`.
pub(crate) fn data(solver: &Solver, (point, solutions): &Solved) -> Vec<(&'static str, Datum)> {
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
        Datum::record(members)
    };
    vec![
        ("point", Datum::point(solver.parameters(), point)),
        ("roots", solutions.as_ref().map_or(Datum::NULL, |all| Datum::list(all.iter().map(root)))),
    ]
}

pub(crate) fn table_data(solver: &Solver, rows: &[Solved]) -> Datum {
    Datum::list(rows.iter().map(|solved| Datum::record(data(solver, solved))))
}
