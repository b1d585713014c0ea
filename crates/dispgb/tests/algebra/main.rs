//! Ideals and geometry, from text to answer.

mod geometry;
mod ideals;
mod rychlik;

use dispgb::algebra::Operation;
use dispgb::poly::{Poly, RationalPoly};
use dispgb::{Answer, Context, Format, Problem, Reader};

fn problem(text: &str) -> Problem {
    Reader::new().vars_optional().read_text(text).unwrap()
}

fn rationals(problem: &Problem, text: &str) -> Vec<RationalPoly> {
    problem.scope().polynomials("test", text).unwrap()
}

fn polys(problem: &Problem, text: &str) -> Vec<Poly> {
    rationals(problem, text).into_iter().map(RationalPoly::into_numerator).collect()
}

fn apply(problem: &Problem, operation: Operation) -> Answer {
    operation.apply(problem, &Context::default()).unwrap()
}

fn listed(polys: &[RationalPoly]) -> String {
    polys.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// The `polynomials` of an operation's answer.
fn result(problem: &Problem, operation: Operation) -> String {
    listed(apply(problem, operation).polynomials("polynomials").unwrap())
}

fn json(answer: &Answer) -> serde_json::Value {
    serde_json::from_str(&answer.render(Format::Json).unwrap()).unwrap()
}
