//! A formula with its names.

use dispgb_poly::Ring;

use crate::Formula;

/// The question for which values of its free names a formula holds.
///
/// Every variable that occurs is either free or bound around each occurrence, and no quantifier binds a
/// free variable or one that a quantifier around it binds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Query {
    /// All names, free and bound.
    pub ring: Ring,
    /// The free variables, ascending.
    pub free: Vec<usize>,
    /// The formula.
    pub formula: Formula,
    /// A condition on the free variables. The answer need hold only where this does.
    pub assumed: Formula,
}

impl Query {
    /// The question without assumptions. The variables that no quantifier binds are free.
    pub fn new(ring: &Ring, formula: Formula) -> Query {
        let (mut free, mut waiting) = (Vec::from_iter(0..ring.variables()), vec![&formula]);
        while let Some(part) = waiting.pop() {
            if let Formula::Quantified(_, bound, _) = part {
                free.retain(|v| !bound.contains(v));
            }
            waiting.extend(part.parts());
        }
        Query { ring: ring.clone(), free, formula, assumed: Formula::TRUE }
    }

    /// The same question where a condition is assumed.
    pub fn assuming(self, assumed: Formula) -> Query {
        Query { assumed, ..self }
    }
}
