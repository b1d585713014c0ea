//! What the statements say, once they are evaluated.

use dispgb_formula::{Formula, Signs};
use dispgb_poly::{Poly, RationalPoly};

use crate::text::token::Span;

/// A value with its denominators cleared, and its relation to zero.
pub(crate) struct Comparison {
    pub value: RationalPoly,
    pub signs: Signs,
    /// Whether no relation is written, which among equations means `= 0`.
    pub is_bare: bool,
    /// What was divided by.
    pub divisors: Vec<Poly>,
    /// The variables of the roots that were taken.
    pub roots: Vec<usize>,
    pub span: Span,
}

/// That the comparison with some index holds, or that it does not.
#[derive(Clone, Copy)]
pub(crate) struct Literal {
    pub index: usize,
    pub is_denied: bool,
}

impl std::ops::Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal { is_denied: !self.is_denied, ..self }
    }
}

/// All that a problem states. Its quantifiers bind written names.
pub(crate) struct Stated {
    pub comparisons: Vec<Comparison>,
    pub system: Formula<Literal>,
    pub assumed: Formula<Literal>,
}

impl Stated {
    /// The comparison of a literal, and the signs that it then allows.
    pub fn get(&self, literal: &Literal) -> (&Comparison, Signs) {
        let own = &self.comparisons[literal.index];
        (own, if literal.is_denied { !own.signs } else { own.signs })
    }

    /// Whether it is a list of relations under alternatives of such lists. The negation of a relation
    /// whose sides may have no value is no relation.
    pub fn is_system(&self) -> bool {
        let is_relation = |literal: &Literal| {
            let Comparison { divisors, roots, .. } = self.get(literal).0;
            !literal.is_denied || (divisors.is_empty() && roots.is_empty())
        };
        self.system.conjuncts().iter().all(|part| part.as_atom().is_some_and(is_relation))
            && self.assumed.atoms().all(is_relation)
            && !self.assumed.has_quantifier()
            && self.assumed.truth() != Some(false)
    }
}
