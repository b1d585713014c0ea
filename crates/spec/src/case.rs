//! One case of a discussion.

use dispgb_arith::{Int, Rational};
use dispgb_groebner::Staircase;
use dispgb_poly::{Exponents, ParametricRing, Poly};

use crate::{PTree, Piece};

/// Polynomials that lead with one power product in the unknowns. At each point of a region, each
/// becomes zero or a multiple of one element of the reduced basis, and not all become zero.
pub type Sheaf = Vec<Poly>;

/// A region of the parameter space, and the reduced Gröbner basis of a system on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The ring of the basis. The region lies in its parameters.
    pub ring: ParametricRing,
    /// The leading power products, ascending: just 1 where there is no solution, and none where
    /// every point is one.
    pub lpp: Vec<Exponents>,
    /// One sheaf for each leading power product.
    pub basis: Vec<Sheaf>,
    /// The union of these pieces, which may overlap.
    pub region: Vec<Piece>,
    /// The region as a canonical P-tree, where one was computed.
    pub ptree: Option<Vec<PTree>>,
}

impl Case {
    /// The case whose leading power products are those of the sheaves' first members.
    ///
    /// # Panics
    /// If a sheaf is empty or starts with zero.
    pub fn new(ring: &ParametricRing, basis: Vec<Sheaf>, region: Vec<Piece>) -> Case {
        let lpp = basis.iter().map(|sheaf| ring.lpp(&sheaf[0])).collect();
        Case { ring: ring.clone(), lpp, basis, region, ptree: None }
    }

    fn staircase(&self) -> Staircase {
        Staircase::new(self.ring.unknowns().variables(), self.lpp.iter().cloned())
    }

    /// The dimension of the solution set, or `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.staircase().dimension()
    }

    /// The number of solutions with multiplicity, or `None` if there are infinitely many.
    pub fn solutions(&self) -> Option<Int> {
        let staircase = self.staircase();
        (staircase.dimension() <= Some(0)).then(|| staircase.degree())
    }

    /// Whether a point, with one coordinate for each parameter, lies in the region.
    pub fn contains(&self, point: &[Rational]) -> bool {
        self.region.iter().any(|piece| piece.contains(point))
    }

    /// The reduced basis at a point of the region, as primitive polynomials in the unknowns.
    pub fn basis_at(&self, point: &[Rational]) -> Vec<Poly> {
        let element = |sheaf: &Sheaf| {
            sheaf.iter().map(|f| self.ring.specialize(f, point)).find(|f| !f.is_zero())
        };
        self.basis.iter().filter_map(element).collect()
    }
}
