//! Membership and Buchberger's criterion, as claims on the span of rows.

use dispgb_poly::Poly;

use super::candidates::Candidates;
use super::span::{is_spanned, is_spanned_modulo};
use crate::completion::pairs::Pairs;
use crate::f4::preprocess::Builder;
use crate::f4::supports::Supports;
use crate::f4::trace::Trace;
use crate::linear::matrix::Matrix;
use crate::linear::modulus::Modulus;
use crate::monomials::grading::Grading;
use crate::{Budget, Result};

/// Whether the candidates for the polynomials of the steps that are due lie in the ideal of those for
/// the generators.
///
/// In a step, k rows lie in the span of the old pivots and of k new polynomials, and are independent
/// modulo the old pivots. So the new polynomials lie in the span of the rows and the old pivots. One
/// `modulus` that divides no leading coefficient is enough to show independence.
pub(crate) fn are_members(
    mut trace: Trace,
    is_due: &[bool],
    candidates: Candidates,
    modulus: Modulus,
    budget: &Budget,
) -> Result<bool> {
    let _span = tracing::debug_span!("members").entered();
    let Some(image) = candidates.image(modulus) else { return Ok(false) };
    for (step, _) in trace.steps.iter_mut().zip(is_due).filter(|(_, is_due)| **is_due) {
        let Some(matrix) = step.take_closed_matrix(&trace.supports) else { return Ok(false) };
        if !is_spanned(matrix, &candidates, budget)? {
            return Ok(false);
        }
        let (modulus, coefficients) = &image;
        if step.eliminate((modulus, coefficients), budget)?.len() != step.made.len() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `basis`, which ascends and has minimal leading monomials, is a Gröbner basis of an ideal
/// that contains the non-zero `generators`. That ideal may be greater than theirs.
pub(crate) fn is_basis_above(basis: &[Poly], generators: &[Poly], budget: &Budget) -> Result<bool> {
    let _span = tracing::debug_span!("criterion").entered();
    have_representations(basis, basis, generators, is_spanned, budget)
}

/// As [`is_basis_above`] modulo a prime, and with every row checked.
pub(crate) fn is_basis_above_modulo(
    modulus: Modulus,
    basis: &[Poly],
    generators: &[Poly],
    budget: &Budget,
) -> Result<bool> {
    let _span = tracing::debug_span!("criterion modulo a prime").entered();
    let check = |matrix, candidates: &Candidates, budget: &Budget| {
        is_spanned_modulo(modulus, &matrix, candidates, budget)
    };
    have_representations(basis, basis, generators, check, budget)
}

/// Whether non-zero polynomials reduce to zero by the `divisors`.
pub(crate) fn reduce_to_zero(divisors: &[Poly], polys: &[Poly], budget: &Budget) -> Result<bool> {
    have_representations(divisors, &[], polys, is_spanned, budget)
}

/// Whether the `generators`, and the pairs of the first few elements of `basis`, reduce to zero by it.
fn have_representations(
    basis: &[Poly],
    paired: &[Poly],
    generators: &[Poly],
    is_spanned: impl Fn(Matrix, &Candidates, &Budget) -> Result<bool>,
    budget: &Budget,
) -> Result<bool> {
    let Some(ring) = basis.first().map(Poly::ring) else { return Ok(generators.is_empty()) };
    let all = [basis, generators].concat();
    let mut pairs = Pairs::new(Grading::standard(ring));
    for g in paired {
        pairs.add(g.monomial(0), 0)?;
        budget.spend(pairs.work())?;
    }
    pairs.add_generators(&all, basis.len());
    let (supports, elements) = (Supports::new(ring, &all)?, (0..basis.len()).collect::<Vec<_>>());
    let mut builder = Builder::new(&supports);
    builder.add_tasks(pairs.tasks(), &elements, budget)?;
    let (matrix, _) = builder.close(&elements, budget)?;
    let Some(candidates) =
        Candidates::new(&supports, all.iter().map(Poly::coefficients).enumerate())
    else {
        return Ok(false);
    };
    for block in matrix.into_blocks() {
        if !is_spanned(block, &candidates, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}
