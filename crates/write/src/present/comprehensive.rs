//! Comprehensive bases, and the checks of bases and of stored results.

use dispgb_comprehensive::Failure;
use dispgb_poly::Poly;
use dispgb_problem::{Formulation, Result};
use serde_json::json;

use crate::Document;
use crate::datum::Datum;

/// A comprehensive Gröbner basis, under `polynomials`.
pub fn basis(problem: &Formulation, basis: &[Poly]) -> Document {
    let title = "A comprehensive Gröbner basis";
    Document::new(problem).with_polynomials("polynomials", title, basis.to_vec())
}

/// Whether the equations are a comprehensive Gröbner basis, under `comprehensive`. The points where
/// they are not are under `fails`, and by the leading power product they lack under `failures`.
pub fn failures(problem: &Formulation, found: &[Failure]) -> Result<Document> {
    let unknowns = problem.ring().unknowns();
    let missing = found.iter().map(|failure| Ok(unknowns.monomial(&failure.missing)?));
    let missing = missing.collect::<Result<Vec<Poly>>>()?;
    let entry = |(failure, missing): (&Failure, &Poly)| {
        Datum::record([
            ("missing", Datum::poly(missing)),
            ("region", Datum::region(&failure.region, Datum::ideal)),
        ])
    };
    let answer = Document::new(problem)
        .with_value("comprehensive", found.is_empty())
        .with_datum("failures", Datum::list(found.iter().zip(&missing).map(entry)));
    if found.is_empty() {
        let answer = answer.with_text("The equations are a comprehensive Gröbner basis.");
        return Ok(answer.with_datum("fails", Datum::list([])));
    }
    let mut pieces = Vec::new();
    for piece in found.iter().flat_map(|failure| failure.region.clone()) {
        pieces.extend((!pieces.contains(&piece)).then_some(piece));
    }
    let text = format!(
        "The equations are not a comprehensive Gröbner basis. Leading power products that they lack \
         somewhere: {}.",
        Vec::from_iter(missing.iter().map(Poly::to_string)).join(", ")
    );
    Ok(answer.with_text(text).with_region("fails", "They fail", pieces))
}

/// That a stored result with this many cases is right, under `valid`.
pub fn valid(problem: &Formulation, cases: usize, complete: bool) -> Document {
    let cases = crate::report::counted(cases, "case");
    let extent = if complete { "" } else { " and its open regions" };
    Document::new(problem).with_value("valid", true).with_text(format!(
        "The result is valid. The assumed part of the parameter space is partitioned by its \
         {cases}{extent}, and each basis is right throughout its region."
    ))
}

/// That a stored result is wrong, under `valid` and `fault`.
pub fn faulty(problem: &Formulation, case: Option<usize>, reason: &str) -> Document {
    let place = case.map_or(String::new(), |index| format!(" in case {}", index + 1));
    Document::new(problem)
        .with_value("valid", false)
        .with_value("fault", json!({"case": case, "reason": reason}))
        .with_text(format!("The result is not valid{place}: {reason}."))
}
