//! The formulas of the cases: step by step for people, and in closed form for programs.

use dispgb_arith::{Int, Rational};
use dispgb_formula::Signs;
use dispgb_poly::{ParametricRing, Poly};
use dispgb_problem::Formulation;
use dispgb_roots::{Expression, Formulas, Step};
use dispgb_spec::Case;

use crate::datum::Datum;
use crate::math::{self, Math, Symbol};
use crate::report::Report;

/// The most symbols that the closed forms of one case may take.
const SYMBOLS: usize = 1 << 22;

/// The shorter of a product of factors and a sum by the unknowns.
fn shortest(ring: &ParametricRing, f: &Poly) -> Math {
    let (product, sum) = (math::factored(f), math::collected(ring, f, true));
    if product.plain().len() <= sum.plain().len() + 4 { product } else { sum }
}

/// An expression with `sign` before its root.
fn value(ring: &ParametricRing, expression: &Expression, sign: Symbol) -> Math {
    let Expression { center, spread, radicand, denominator, .. } = expression;
    let number = |f: &Poly| f.is_constant().then(|| f.content());
    if let (true, Some(p), Some(q)) = (spread.is_zero(), number(center), number(denominator)) {
        return math::number(&Rational::new(p, q).unwrap_or(Rational::ZERO));
    }
    let mut top = if center.is_zero() && !spread.is_zero() {
        Math::default()
    } else {
        shortest(ring, center)
    };
    if !spread.is_zero() {
        top.0.extend(match sign {
            Symbol::Plus if center.is_zero() => None,
            Symbol::Minus if center.is_zero() => Some(Symbol::Negative),
            Symbol::PlusMinus { .. } => Some(Symbol::PlusMinus { infix: !center.is_zero() }),
            sign => Some(sign),
        });
        let is_one = |f: &Poly| number(f) == Some(Int::ONE);
        let factor =
            (!is_one(spread) || is_one(radicand)).then(|| math::factored(spread).into_factor());
        let root = (!is_one(radicand)).then(|| Math(vec![Symbol::Sqrt(shortest(ring, radicand))]));
        let parts = factor.into_iter().chain(root);
        top = top.then(parts.reduce(|a, b| a.then(Symbol::Times).then(b)).unwrap_or_default());
    }
    if number(denominator) == Some(Int::ONE) {
        return top;
    }
    // The sign of a lone term stands before the fraction.
    let is_signed =
        matches!(top.0[0], Symbol::Negative | Symbol::PlusMinus { .. }) && !top.is_sum();
    let rest = Math(top.0.split_off(usize::from(is_signed)));
    top.then(Symbol::Quotient(rest, shortest(ring, denominator)))
}

fn lines(ring: &ParametricRing, branch: &[(usize, Step)]) -> Vec<Math> {
    let line = |(unknown, step): &(usize, Step)| {
        let name = math::name(&ring.unknowns().name(*unknown));
        match step {
            Step::Free => name.then(" is free"),
            Step::Value { brief, .. } => {
                name.equals(value(ring, brief, Symbol::PlusMinus { infix: true }))
            }
            Step::Equation(f) => {
                let equation = math::collected(ring, f, true).against_zero(Signs::ZERO);
                name.then(" has no formula, and is any root of ").then(equation)
            }
        }
    };
    branch.iter().map(line).collect()
}

pub(super) fn describe(
    report: &mut Report,
    problem: &Formulation,
    cases: &[Case],
    all: &[Formulas],
) {
    for ((shown, case), formulas) in report.cases.iter_mut().zip(cases).zip(all) {
        shown.ptree.clear();
        if !formulas.is_exhaustive {
            shown
                .basis
                .insert(0, vec![Math::words("no formula gives all solutions; they are those of")]);
            continue;
        }
        shown.basis.clear();
        for (index, branch) in formulas.branches.iter().enumerate() {
            let mut lines = lines(&case.ring, branch);
            if let Some(first) = lines.first_mut().filter(|_| index > 0) {
                first.0.insert(0, Symbol::Words("or ".to_owned()));
            }
            shown.basis.extend(lines.into_iter().map(|line| vec![line]));
        }
    }
    if report.cases.iter().flat_map(|case| &case.basis).all(|sheaf| sheaf.len() == 1) {
        report.notes.retain(|note| !note.contains("sheaf"));
    }
    let steps = || all.iter().flat_map(|formulas| formulas.branches.iter().flatten());
    if steps().any(|(_, step)| matches!(step, Step::Value { brief, .. } if !brief.spread.is_zero()))
    {
        report.notes.push("Each ± is a choice of its own.");
    }
    if all.iter().any(|formulas| formulas.branches.len() > 1)
        || steps().any(|(_, step)| *step == Step::Free)
    {
        report.notes.push("Use each alternative where its denominators are not zero.");
    }
    if problem.has_inequalities() {
        report.notes.push(
            "The formulas take no account of the inequalities; `--at` and `count --real` do.",
        );
    }
}

/// The formula with the values of some names put in.
fn substituted(formula: &Math, values: &[(String, Math)]) -> Math {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Name(name) => match values.iter().find(|(known, _)| known == name) {
            Some((_, value))
                if formula.0.len() == 1
                    || matches!(value.0[..], [Symbol::Name(_) | Symbol::Sqrt(_)]) =>
            {
                value.0.clone()
            }
            Some((_, value)) => value.clone().bracketed().0,
            None => vec![symbol.clone()],
        },
        Symbol::Sqrt(inner) => vec![Symbol::Sqrt(substituted(inner, values))],
        Symbol::Quotient(top, bottom) => {
            vec![Symbol::Quotient(substituted(top, values), substituted(bottom, values))]
        }
        _ => vec![symbol.clone()],
    };
    Math(formula.0.iter().flat_map(symbol).collect())
}

/// A formula for each unknown of each solution, in the parameters and the free unknowns alone.
fn closed(case: &Case, formulas: &Formulas) -> Option<Datum> {
    let (mut all, mut room) = (Vec::new(), SYMBOLS);
    for branch in formulas.is_complete().then_some(&formulas.branches)? {
        let mut solutions: Vec<Vec<(String, Math)>> = vec![Vec::new()];
        for (unknown, step) in branch {
            let name = case.ring.unknowns().name(*unknown).into_owned();
            let choices = match step {
                Step::Value { reduced, .. } if reduced.spread.is_zero() => {
                    vec![value(&case.ring, reduced, Symbol::Plus)]
                }
                Step::Value { reduced, .. } => [Symbol::Plus, Symbol::Minus]
                    .map(|sign| value(&case.ring, reduced, sign))
                    .into(),
                _ => vec![math::name(&name)],
            };
            for earlier in std::mem::take(&mut solutions) {
                for choice in &choices {
                    let own = substituted(choice, &earlier);
                    room = room.checked_sub(own.plain().len() + earlier.len())?;
                    solutions.push([&earlier[..], &[(name.clone(), own)]].concat());
                }
            }
        }
        // A branch runs from the last unknown to the first.
        let solution = |values: Vec<(String, Math)>| {
            Datum::list(values.into_iter().rev().map(|(_, value)| Datum::Expression(value)))
        };
        all.extend(solutions.into_iter().map(solution));
    }
    Some(Datum::List(all))
}

pub(super) fn cases(cases: &[Case], all: &[Formulas]) -> Datum {
    Datum::list(cases.iter().zip(all).map(|(case, formulas)| {
        let formulas = ("formulas", closed(case, formulas).unwrap_or(Datum::NULL));
        Datum::record(Datum::case(case).into_iter().chain([formulas]))
    }))
}
