//! Equations and inequations in the parameters.

use dispgb_poly::Poly;

use crate::Piece;

/// The points where all of `zero` vanish and none of `nonzero` does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conditions {
    /// Polynomials in the parameters that vanish.
    pub zero: Vec<Poly>,
    /// Polynomials in the parameters that do not.
    pub nonzero: Vec<Poly>,
}

impl Conditions {
    /// The same set as a piece.
    pub fn to_piece(&self) -> Piece {
        let except = self.nonzero.iter().map(|f| vec![f.clone()]).collect();
        Piece { zero: self.zero.clone(), except }
    }
}
