//! Cheap proofs of irreducibility, which spare most small polynomials the trip to FLINT.

use dispgb_arith::{Int, Sequence};

use crate::Poly;

/// True only if `f`, which no variable divides, is irreducible over Q.
///
/// If a coefficient of `f` in a variable is one term, `f` has no factor without that variable. It is
/// then irreducible if it is linear there, or quadratic with a discriminant that is not a square.
pub(crate) fn is_plainly_irreducible(f: &Poly, support: &[usize]) -> bool {
    let packing = f.ring().packing();
    let degree_if_primitive = |variable: usize| {
        let mut counts = [0usize; 3];
        for (monomial, _) in f.packed_terms() {
            *counts.get_mut(packing.exponent(monomial, variable) as usize)? += 1;
        }
        counts.contains(&1).then_some(if counts[2] == 0 { 1 } else { 2 })
    };
    support.iter().any(|&v| degree_if_primitive(v) == Some(1))
        || support.iter().any(|&v| degree_if_primitive(v) == Some(2) && has_no_root(f, v))
}

/// Whether, at a trial point, the discriminant in `variable` of the quadratic `f` is not a square.
fn has_no_root(f: &Poly, variable: usize) -> bool {
    let mut dice = Sequence::new(2);
    let point: Vec<Int> = (0..f.ring().variables()).map(|_| (dice.below(30) + 2).into()).collect();
    let mut coefficients = [Int::ZERO; 3];
    for (monomial, coefficient) in f.packed_terms() {
        let (mut value, mut power) = (coefficient.clone(), 0);
        for (v, exponent) in f.ring().packing().exponents(monomial).enumerate() {
            if v == variable {
                power = exponent as usize;
            } else if exponent > 0 {
                value *= &point[v].pow(exponent);
            }
        }
        coefficients[power] += &value;
    }
    let [c, b, a] = &coefficients;
    (&(b * b) - &(&(a * c) * &Int::from(4))).exact_sqrt().is_none()
}
