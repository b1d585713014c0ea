//! Polynomial maps and their bifurcations.

use dispgb_dynamics::{Bifurcation, Map, Matrix};
use dispgb_ideal::{Ideal, PrimeIdeal};
use dispgb_poly::RationalPoly;
use dispgb_problem::Formulation;

use crate::Document;

fn listed(problem: &Formulation, title: &str, map: &Map) -> Document {
    Document::new(problem).with_polynomials("polynomials", title, map.components().to_vec())
}

/// The components of a map, under `polynomials`.
pub fn components(problem: &Formulation, map: &Map) -> Document {
    listed(problem, "The image of each unknown", map)
}

/// The derivative of a map by a variable, under `polynomials`.
pub fn derivative(problem: &Formulation, variable: usize, derivative: &Map) -> Document {
    let name = problem.ring().full().name(variable);
    listed(problem, &format!("The derivatives by {name}"), derivative)
}

/// The rows under `jacobian`, and the determinant under `polynomials`.
pub fn jacobian(problem: &Formulation, matrix: &Matrix, determinant: &RationalPoly) -> Document {
    Document::new(problem)
        .with_lists("jacobian", "Jacobian, row", matrix.rows().to_vec())
        .with_polynomials("polynomials", "Its determinant", [determinant.clone()])
}

/// The ideal of the parameter values of a bifurcation under `polynomials`, and its minimal primes
/// under `components`.
pub fn bifurcations(
    problem: &Formulation,
    kind: Bifurcation,
    period: u32,
    ideal: &Ideal,
    primes: &[PrimeIdeal],
) -> Document {
    let what = format!("a {kind} bifurcation of a point whose period divides {period}");
    let summary = match (ideal.is_unit(), ideal.is_zero()) {
        (true, _) => format!("No parameter value gives {what}."),
        (_, true) => format!("Almost every parameter value gives {what}."),
        _ => format!("These vanish at the parameter values that give {what}."),
    };
    Document::new(problem)
        .with_text(summary)
        .with_polynomials("polynomials", "The elimination ideal", ideal.generators().to_vec())
        .with_lists("components", "Component", primes.iter().map(|p| p.generators().to_vec()))
        .with_value("kind", kind.to_string())
        .with_value("period", period)
}
