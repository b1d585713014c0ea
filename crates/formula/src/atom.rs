//! Conditions on the sign of one polynomial.

use std::fmt;
use std::ops::Not;

use dispgb_arith::Rational;
use dispgb_poly::Poly;

use crate::{Formula, Signs};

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

impl Formula {
    /// The [normalized](Atom::normalized) atom, or a truth value if no variable can change it.
    pub fn sign(poly: Poly, signs: Signs) -> Formula {
        let atom = Atom::new(poly, signs).normalized();
        match atom.signs {
            Signs::NONE | Signs::ANY => Formula::from(signs == Signs::ANY),
            _ if atom.poly.is_zero() => Formula::from(!signs.is_strict()),
            _ if atom.poly.is_constant() => Formula::from(atom.signs.contains(Signs::POSITIVE)),
            _ => Formula::Atom(atom),
        }
    }

    /// The variables that occur, bound or free, ascending.
    pub fn support(&self) -> Vec<usize> {
        let mut all = Vec::from_iter(self.atoms().flat_map(|atom| atom.poly.support()));
        all.sort_unstable();
        all.dedup();
        all
    }
}
