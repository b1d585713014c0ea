//! Conditions on the sign of a polynomial.

use dispgb_arith::Rational;
use dispgb_poly::Poly;

/// `poly > 0` or `poly >= 0`. A quotient is stated by the product of its two parts, and its
/// denominator must not vanish, like any other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Inequality {
    /// The greater side less the smaller, up to a positive factor.
    pub poly: Poly,
    /// Whether zero is ruled out.
    pub strict: bool,
}

impl Inequality {
    /// Whether it holds at a point, with one coordinate for each variable of its ring.
    pub fn holds_at(&self, point: &[Rational]) -> bool {
        let value = self.poly.evaluate(point);
        if value.is_zero() { !self.strict } else { !value.numerator().is_negative() }
    }
}
