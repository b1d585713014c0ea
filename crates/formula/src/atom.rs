//! Conditions on the sign of one polynomial.

use std::fmt;
use std::ops::Not;

use dispgb_arith::Rational;
use dispgb_poly::Poly;

use crate::Signs;

/// A polynomial, and the signs that it may have.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom {
    /// The polynomial.
    pub poly: Poly,
    /// Its relation to zero.
    pub signs: Signs,
}

impl Atom {
    /// The atom as it is written.
    pub fn new(poly: Poly, signs: Signs) -> Atom {
        Atom { poly, signs }
    }

    /// The same condition on the primitive polynomial, whose leading coefficient is positive.
    pub fn normalized(self) -> Atom {
        let is_turned = self.poly.coefficients().first().is_some_and(|c| c.is_negative());
        Atom::new(self.poly.primitive(), if is_turned { -self.signs } else { self.signs })
    }

    /// Whether it holds at a point, with one coordinate for each variable of its ring.
    pub fn holds_at(&self, point: &[Rational]) -> bool {
        self.signs.allows(self.poly.evaluate(point).cmp(&Rational::ZERO))
    }
}

impl Not for Atom {
    type Output = Atom;

    fn not(self) -> Atom {
        Atom { signs: !self.signs, ..self }
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} 0", self.poly, self.signs.symbol())
    }
}
