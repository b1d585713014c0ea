//! Regions as an answer states them: plain lists of polynomials in the parameters.

use dispgb_arith::Rational;
use dispgb_poly::Poly;

/// The points where all of `zero` vanish, less the variety of each list in `except`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Piece {
    /// Polynomials that vanish on the piece.
    pub zero: Vec<Poly>,
    /// Lists of polynomials that do not all vanish at any point of the piece.
    pub except: Vec<Vec<Poly>>,
}

impl Piece {
    /// Whether a point, with one coordinate for each parameter, lies in the piece.
    pub fn contains(&self, point: &[Rational]) -> bool {
        vanish(&self.zero, point) && !self.except.iter().any(|hole| vanish(hole, point))
    }
}

/// A node of a P-tree (Montes 2007, section 5): the variety of `prime` less the sets of the
/// `children`. A list of nodes stands for their union.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PTree {
    /// The reduced basis of a prime ideal.
    pub prime: Vec<Poly>,
    /// Nodes whose primes strictly contain this one.
    pub children: Vec<PTree>,
}

impl PTree {
    /// Whether a point, with one coordinate for each parameter, lies in the node's set.
    pub fn contains(&self, point: &[Rational]) -> bool {
        vanish(&self.prime, point) && !self.children.iter().any(|child| child.contains(point))
    }
}

pub(crate) fn vanish(polys: &[Poly], point: &[Rational]) -> bool {
    polys.iter().all(|f| f.evaluate(point).is_zero())
}

/// Polynomials in the order in which answers list them: low degree first, then greatest first.
pub fn listed(polys: &[Poly]) -> Vec<Poly> {
    let mut polys = polys.to_vec();
    polys.sort_by(|f, g| f.degree().cmp(&g.degree()).then_with(|| g.cmp(f)));
    polys
}
