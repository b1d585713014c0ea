//! One solution as certified numbers.

use std::cmp::Ordering;

use dispgb_arith::Rational;

use super::digits::Number;

/// One solution of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The value of each unknown.
    pub values: Vec<Number>,
    /// The value of each of [`Solver::angles`] in radians, with its real part in (−π, π].
    pub angles: Vec<Number>,
    /// Each of those angles in units of π, if it is a fraction with a denominator up to 360.
    pub turns: Vec<Option<Rational>>,
    /// Whether all the values are real.
    pub is_real: bool,
    /// The multiplicity.
    pub multiplicity: u32,
}

/// Real solutions first; then by the real parts, and last by the imaginary ones.
pub(super) fn order(a: &Solution, b: &Solution) -> Ordering {
    let pairs = || a.values.iter().zip(&b.values);
    let real = pairs().map(|(x, y)| x.real.compare(&y.real));
    let imaginary = pairs().map(|(x, y)| x.imaginary.compare(&y.imaginary));
    b.is_real
        .cmp(&a.is_real)
        .then_with(|| real.chain(imaginary).find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
}
