//! Solutions as comma-separated values, one in each row.

use dispgb_arith::Rational;
use dispgb_real::Decimal;
use dispgb_roots::{Field, Solver};

use super::Solved;

/// A decimal, since a spreadsheet takes `1/2` for a date. It is exact if that takes up to 40 digits.
fn coordinate(value: &Rational) -> String {
    let long = Decimal::of(value, 40);
    match long.to_string() {
        _ if long.to_rational() != *value => Decimal::of(value, 17).to_string(),
        text => {
            let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
            let short = if mantissa.contains('.') {
                mantissa.trim_end_matches('0').trim_end_matches('.')
            } else {
                mantissa
            };
            format!("{short}{exponent}")
        }
    }
}

/// A name as a cell that a spreadsheet takes for text.
fn quoted(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if name.contains([',', '"', '\n', '\r']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}

pub(super) fn header(solver: &Solver) -> String {
    let is_complex = solver.field() == Field::Complex;
    let (parameters, names) = (
        [solver.parameters(), solver.measured()].concat(),
        [solver.angles(), solver.problem().ring().unknowns().names()].concat(),
    );
    let own = |mut title: String| {
        while parameters.contains(&title) || names.contains(&title) {
            title.push('_');
        }
        quoted(&title)
    };
    let mut header = vec![own("point".to_owned())];
    header.extend(parameters.iter().map(|name| quoted(name)));
    header.extend(["solution", "real", "multiplicity"].map(|title| own(title.to_owned())));
    for name in &names {
        header.push(quoted(name));
        header.extend(is_complex.then(|| own(format!("{name}_im"))));
    }
    header.join(",") + "\n"
}

pub(crate) fn lines(solver: &Solver, before: usize, rows: &[Solved]) -> String {
    let (mut out, is_complex) = (String::new(), solver.field() == Field::Complex);
    let names = solver.angles().len() + solver.problem().ring().unknowns().variables();
    for (number, (point, solutions)) in (before + 1..).zip(rows) {
        let (values, sizes) = point.split_at(point.len() - 2 * solver.measured().len());
        let radians = |own: &[Rational]| match own[1].is_zero() {
            true => coordinate(&own[0]),
            false => (own[1].to_f64() * std::f64::consts::PI).to_string(),
        };
        let cells = values.iter().map(coordinate).chain(sizes.chunks(2).map(radians));
        let start = format!("{number},") + &String::from_iter(cells.map(|cell| cell + ","));
        let Some(solutions) = solutions else {
            out += &format!(
                "{start}infinite{}\n",
                ",".repeat(2 + names * (1 + usize::from(is_complex)))
            );
            continue;
        };
        for (index, solution) in (1..).zip(solutions) {
            out += &format!("{start}{index},{},{}", solution.is_real, solution.multiplicity);
            for number in solution.angles.iter().chain(&solution.values) {
                out += &format!(",{}", number.real);
                out.extend(is_complex.then(|| format!(",{}", number.imaginary)));
            }
            out.push('\n');
        }
    }
    out
}
