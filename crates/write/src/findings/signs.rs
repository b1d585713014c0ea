//! Inequalities in words.

use dispgb_arith::Rational;
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Inequality};

use crate::formula::{self, Formula, Symbol};
use crate::report::Report;

/// `f > 0` or `f >= 0` with a positive leading coefficient, and solved where that bounds one name.
pub(super) fn inequality(f: &Poly, strict: bool) -> Formula {
    let is_below = f.content().is_negative();
    let relation = Symbol::Compares { is_below, strict };
    formula::condition(&f.clone().primitive(), relation)
}

/// `name = value` for each coordinate.
pub(super) fn point(names: &[String], values: &[Rational]) -> Formula {
    let coordinate = |(name, value): (&String, &Rational)| {
        formula::name(name).then(Formula(vec![Symbol::Equals])).then(formula::number(value))
    };
    Formula::join(names.iter().zip(values).map(coordinate), ", ")
}

/// States the inequalities of a problem beside its other conditions.
pub(super) fn add_facts(report: &mut Report, problem: &Formulation) {
    let listed = |signs: &[Inequality]| {
        Formula::join(signs.iter().map(|sign| inequality(&sign.poly, sign.strict)), ", ")
    };
    match problem.assumed_inequalities() {
        all if all.iter().all(Vec::is_empty) => {}
        [first, rest @ ..] if rest.iter().all(|signs| signs == first) => {
            report.facts.push(("Assuming", listed(first)))
        }
        all => {
            let alternative =
                |(conditions, signs): (&dispgb_spec::Conditions, &Vec<Inequality>)| {
                    let zero =
                        conditions.zero.iter().map(|f| formula::condition(f, Symbol::Equals));
                    let nonzero =
                        conditions.nonzero.iter().map(|f| formula::condition(f, Symbol::Differs));
                    Formula::join(
                        zero.chain(nonzero).chain((!signs.is_empty()).then(|| listed(signs))),
                        ", ",
                    )
                };
            report.facts.retain(|(label, _)| *label != "Assuming");
            let alternatives = problem.system().assumptions().iter().zip(all).map(alternative);
            report.facts.push(("Assuming", Formula::join(alternatives, " or ")));
        }
    }
    if !problem.inequalities().is_empty() {
        report.facts.push(("Only real solutions with", listed(problem.inequalities())));
    }
}
