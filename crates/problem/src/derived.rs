//! Names that stand for what is no polynomial: sines, cosines and roots.
//!
//! Each is a variable of the problem's full ring. One that depends on an unknown is an unknown, and
//! its equation is among the system's. Any other is a parameter, and its equation is assumed.

use dispgb_formula::{Formula, Quantifier, Signs};
use dispgb_poly::{Poly, Ring};

/// An angle, which is replaced by its sine and its cosine on the unit circle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Angle {
    /// The angle as it was written. It is no name of the ring.
    pub name: String,
    /// The variable of the full ring that is its sine.
    pub sine: usize,
    /// The variable of the full ring that is its cosine.
    pub cosine: usize,
}

impl Angle {
    /// sin² + cos² − 1, in the full ring.
    pub fn equation(&self, ring: &Ring) -> Poly {
        let square = |variable| ring.variable(variable).pow(2).expect("2 is a small degree");
        &(&square(self.sine) + &square(self.cosine)) - &ring.one()
    }
}

/// A name r with the equation `denominator * r^index = numerator`.
///
/// Over the complex numbers every solution counts. Over the reals r is the principal root: the real
/// one, and for an even index the one that is not negative. The imaginary unit is the square root
/// of −1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    /// The variable of the full ring that is the root.
    pub variable: usize,
    /// 2 for a square root.
    pub index: u32,
    /// The numerator of the radicand, in the full ring. It may hold earlier roots.
    pub numerator: Poly,
    /// The denominator of the radicand, which does not vanish.
    pub denominator: Poly,
    /// Whether it stands for one number, such as √2. The equations of all such roots generate a
    /// maximal ideal, so that no choice among their solutions changes a discussion.
    pub exact: bool,
}

impl Root {
    /// `denominator * r^index - numerator`
    ///
    /// # Panics
    ///
    /// If a degree passes the limit, which the reader rules out.
    pub fn equation(&self) -> Poly {
        let power = self.numerator.ring().variable(self.variable).pow(self.index);
        let product = power.and_then(|power| power.times(&self.denominator));
        &product.expect("the degree is within the limit") - &self.numerator
    }

    /// That the principal roots in a formula exist, as do those `also` named, and that it holds for them.
    pub fn bind(roots: &[Root], also: &[usize], mut formula: Formula) -> Formula {
        let (mut needed, mut bound) = ([&formula.support(), also].concat(), Vec::new());
        for root in roots.iter().rev() {
            if needed.contains(&root.variable) {
                needed
                    .extend(root.numerator.support().into_iter().chain(root.denominator.support()));
                let signs =
                    if root.index.is_multiple_of(2) { Signs::NONNEGATIVE } else { Signs::ANY };
                let principal = Formula::sign(root.numerator.ring().variable(root.variable), signs);
                formula =
                    Formula::all([Formula::sign(root.equation(), Signs::ZERO), principal, formula]);
                bound.insert(0, root.variable);
            }
        }
        formula.quantified(Quantifier::Exists, bound)
    }

    /// Whether it is the root of a rational number.
    pub fn is_number(&self) -> bool {
        self.numerator.is_constant() && self.denominator.is_constant()
    }

    /// Whether it is the imaginary unit.
    pub fn is_imaginary_unit(&self) -> bool {
        self.is_number() && self.index == 2 && (&self.numerator + &self.denominator).is_zero()
    }
}
