//! Conditions on the sign of a polynomial.

use dispgb_arith::Rational;
use dispgb_formula::{Atom, Signs};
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
    /// The inequality that an atom states, if it states one.
    pub fn of(Atom { poly, signs }: Atom) -> Option<Inequality> {
        let poly = if signs.contains(Signs::NEGATIVE) { -&poly } else { poly };
        signs.is_ordered().then_some(Inequality { poly, strict: signs.is_strict() })
    }

    /// The same condition as an atom of a formula.
    pub fn to_atom(&self) -> Atom {
        Atom::new(self.poly.clone(), if self.strict { Signs::POSITIVE } else { Signs::NONNEGATIVE })
    }

    /// Whether it holds at a point, with one coordinate for each variable of its ring.
    pub fn holds_at(&self, point: &[Rational]) -> bool {
        self.to_atom().holds_at(point)
    }
}
