//! The operations on the ideal of a problem.

use dispgb_arith::Int;
use dispgb_ideal::{Ideal, PrimeIdeal};
use dispgb_poly::RationalPoly;
use dispgb_problem::Formulation;
use dispgb_tree::GenericBasis;

use crate::Document;
use crate::datum::Datum;

/// How an ideal comes from that of the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Derivation {
    /// It is the same.
    Basis,
    /// By eliminating variables.
    Elimination,
    /// By saturating.
    Saturation,
    /// As a quotient.
    Quotient,
    /// As an intersection.
    Intersection,
    /// As the radical.
    Radical,
}

/// Whether the problem assumes more than that its denominators are not zero.
fn is_restricted(problem: &Formulation) -> bool {
    match problem.system().assumptions() {
        [only] => {
            !only.zero.is_empty()
                || only.nonzero.iter().any(|f| !problem.denominators().contains(f))
        }
        _ => true,
    }
}

fn opening(problem: &Formulation) -> Document {
    let note = "The assumptions are not part of the ideal. Write them as equations to use them.";
    let document = Document::new(problem);
    if is_restricted(problem) { document.with_text(note) } else { document }
}

fn signed(dimension: Option<usize>) -> i64 {
    dimension.map_or(-1, |dimension| dimension as i64)
}

/// The reduced basis of an ideal, under `polynomials`.
pub fn ideal(problem: &Formulation, derivation: Derivation, ideal: &Ideal) -> Document {
    let title = match derivation {
        Derivation::Basis => "The reduced Gröbner basis",
        Derivation::Elimination => "The elimination ideal",
        Derivation::Saturation => "The saturation",
        Derivation::Quotient => "The quotient",
        Derivation::Intersection => "The intersection",
        Derivation::Radical => "The radical",
    };
    opening(problem).with_polynomials("polynomials", title, ideal.generators().to_vec())
}

/// The basis under `polynomials`, and under `singular` the polynomials off which it specializes.
pub fn generic_basis(problem: &Formulation, found: &GenericBasis) -> Document {
    let title = "The reduced basis over the field of the parameters";
    let document = opening(problem).with_polynomials("polynomials", title, found.basis.clone());
    let title = "It holds at least where none of these vanishes";
    document.with_polynomials("singular", title, found.singular.clone())
}

/// The minimal primes under `components`, and their `dimensions`.
pub fn primes(problem: &Formulation, primes: &[PrimeIdeal]) -> Document {
    let dimensions: Vec<i64> = primes.iter().map(|prime| signed(prime.dimension())).collect();
    let listed = dimensions.iter().map(i64::to_string).collect::<Vec<_>>().join(", ");
    let summary = match primes.len() {
        0 => "The ideal is the whole ring, and has no minimal prime.".to_owned(),
        1 => format!("One minimal prime over Q, of dimension {listed}."),
        count => format!("{count} minimal primes over Q, of dimensions {listed}."),
    };
    let lists = primes.iter().map(|prime| prime.generators().to_vec());
    let document = opening(problem).with_text(summary).with_lists("components", "Component", lists);
    document.with_value("dimensions", dimensions)
}

/// The `dimension` and the `degree`.
pub fn dimension(problem: &Formulation, dimension: Option<usize>, degree: &Int) -> Document {
    let dimension = signed(dimension);
    let meaning = match dimension {
        -1 => ": there is no solution",
        0 => ": that many solutions, counted with multiplicity",
        _ => "",
    };
    let text = format!("Dimension {dimension}, degree {degree}{meaning}.");
    opening(problem)
        .with_text(text)
        .with_value("dimension", dimension)
        .with_datum("degree", Datum::integer(degree))
}

/// Whether each polynomial lies in the ideal or its radical under `members`, and whether all do under
/// `member`.
pub fn membership(
    problem: &Formulation,
    polys: &[RationalPoly],
    members: &[bool],
    radical: bool,
) -> Document {
    let place = if radical { "the radical" } else { "the ideal" };
    let mut document = opening(problem);
    for (f, &is_member) in polys.iter().zip(members) {
        let verb = if is_member { "is" } else { "is not" };
        document = document.with_text(format!("{f} {verb} in {place}."));
    }
    document.with_value("member", !members.contains(&false)).with_value("members", members)
}

/// The `quotients` and the `remainder` of a division by the equations.
pub fn division(
    problem: &Formulation,
    quotients: &[RationalPoly],
    remainder: &RationalPoly,
) -> Document {
    opening(problem)
        .with_polynomials("quotients", "The quotients, one for each equation", quotients.to_vec())
        .with_polynomials("remainder", "The remainder", [remainder.clone()])
}
