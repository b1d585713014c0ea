//! The chain of discriminant ideals.

use dispgb_cgs::{Branch, common_basis};
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::reduced::{ReducedSpecification, Restriction};
use dispgb_spec::{Case, Component, Constructible, Piece, Sheaf};
use petgraph::graph::NodeIndex;

use crate::tree::{Node, Tree};

/// One level of a discriminant chain: the assumed points of the previous level's variety, or of the
/// whole space, that are not on this one's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// The reduced basis of the radical ideal Jᵢ. At the last level it is 1.
    pub ideal: Vec<Poly>,
    /// The case on the level.
    pub case: Case,
}

/// The generic case of a variety.
pub(crate) struct GenericCase {
    /// The components on which it is dense.
    pub(crate) primes: Vec<PrimeIdeal>,
    pub(crate) basis: Vec<Sheaf>,
    /// The components of the rest of the variety.
    pub(crate) rest: Vec<PrimeIdeal>,
}

impl Tree {
    /// The chain J₀ ⊊ J₁ ⊊ … ⊊ ⟨1⟩, with one case on each V(Jᵢ₋₁) less V(Jᵢ) (Montes, "Canonical
    /// discussion of polynomial systems with parameters").
    ///
    /// Where the components of V(Jᵢ₋₁) differ in their leading power products, the level takes those
    /// that most components of the greatest dimension have, and of equally common ones those of the
    /// first prime. V(Jᵢ) is the least variety that holds the points with other leading power products,
    /// and those where the level's basis has a pole. So the chain does not depend on the tree.
    pub fn chain(&self, context: &Context) -> Result<Vec<Level>> {
        let _span = tracing::info_span!("chain").entered();
        let Some(root) = self.root() else { return Ok(Vec::new()) };
        let (ring, top) = (self.system.ring(), &self.graph[root].specification);
        let assumptions = self.system.assumptions();
        let mut variety = top.components().to_vec();
        let mut zero = self.exported_ideal(top.null(), context)?;
        let mut levels = Vec::new();
        while !variety.is_empty() {
            let generic = self.generic_case_of(root, &variety, context)?;
            variety = self.assumed_closure(root, generic.rest, context)?;
            let rest = variety.iter().map(PrimeIdeal::ideal);
            let ideal = Ideal::intersection_of(top.null().ring(), rest, context)?;
            let ideal = self.exported_ideal(&ideal, context)?;
            let hole = (!variety.is_empty()).then(|| ideal.clone());
            let level = Piece { zero, except: hole.into_iter().collect() };
            let mut region = Vec::new();
            for conditions in assumptions {
                let mut piece = conditions.to_piece();
                // The closure of the only alternative is where the chain starts.
                piece.zero.retain(|f| assumptions.len() > 1 && !level.zero.contains(f));
                piece.zero.extend_from_slice(&level.zero);
                piece.except.extend_from_slice(&level.except);
                let is_empty = assumptions.len() > 1
                    && Constructible::from_piece(top.null().ring(), &piece, context)?.is_empty();
                region.extend((!is_empty).then_some(piece));
            }
            let case = Case::new(ring, self.exported(&generic.basis, &level, context)?, region);
            zero = ideal.clone();
            levels.push(Level { ideal, case });
        }
        Ok(levels)
    }

    /// The components of the closure of the assumed points on some varieties.
    fn assumed_closure(
        &self,
        root: NodeIndex,
        primes: Vec<PrimeIdeal>,
        context: &Context,
    ) -> Result<Vec<PrimeIdeal>> {
        let mut kept = Vec::new();
        for prime in primes {
            match self.lpp(self.locate(root, &prime, context)?) {
                Some(_) => kept.push(prime),
                None => {
                    let is_assumed = |leaf: &Node| self.lpp(leaf).is_some();
                    kept.extend(self.closure_within(&prime, is_assumed, context)?);
                }
            }
        }
        PrimeIdeal::minimal(kept, context)
    }

    /// The largest open part, with one basis, of a variety whose components are mostly assumed.
    pub(crate) fn generic_case_of(
        &self,
        root: NodeIndex,
        variety: &[PrimeIdeal],
        context: &Context,
    ) -> Result<GenericCase> {
        let (ring, top) = (self.inner.ring(), &self.graph[root].specification);
        let shape = |prime: &PrimeIdeal| Ok(self.lpp(self.locate(root, prime, context)?));
        let shapes = variety.iter().map(shape).collect::<Result<Vec<_>>>()?;
        let largest = variety.iter().take_while(|p| p.dimension() == variety[0].dimension());
        let largest = &shapes[..largest.count()];
        let votes = |shape: &&_| largest.iter().filter(|other| other == shape).count();
        let lpp = largest.iter().rev().max_by_key(votes).unwrap_or(&shapes[0]);

        let (mut primes, mut rest) = (Vec::new(), Vec::new());
        for (prime, shape) in variety.iter().zip(&shapes) {
            (if shape == lpp { &mut primes } else { &mut rest }).push(prime.clone());
        }
        let singular = context.budget().map(&primes, |prime| {
            self.closure_within(prime, |leaf| self.lpp(leaf) != *lpp, context)
        })?;
        rest.extend(singular.concat());

        let branches = primes.iter().map(|prime| self.branch(root, prime, context));
        let branches = branches.collect::<Result<Vec<Branch>>>()?;
        let basis_off = |rest: &[PrimeIdeal]| {
            common_basis(ring, &branches, &region(&primes, rest, top, context)?, context)
        };
        rest = PrimeIdeal::minimal(rest, context)?;
        if let Some(basis) = basis_off(&rest)? {
            return Ok(GenericCase { primes, basis, rest });
        }
        for pole in Ideal::components_of_union(&poles(ring, &branches, context)?, context)? {
            rest.extend((!top.excludes(&pole, context)?).then_some(pole));
        }
        rest = PrimeIdeal::minimal(rest, context)?;
        let missing = || Error::Failed("a level has no basis off its poles".to_owned());
        let basis = basis_off(&rest)?.ok_or_else(missing)?;
        Ok(GenericCase { primes, basis, rest })
    }
}

/// The varieties of `primes`, less those of `rest` and the zeros of the root's non-null conditions.
fn region(
    primes: &[PrimeIdeal],
    rest: &[PrimeIdeal],
    root: &ReducedSpecification,
    context: &Context,
) -> Result<Vec<Component>> {
    let component = |prime: &PrimeIdeal| {
        let mut cuts = Vec::new();
        if prime.dimension() > Some(0) {
            for hole in rest {
                let is_inside = hole.lies_in(prime, context)?;
                cuts.push(if is_inside {
                    hole.ideal().clone()
                } else {
                    prime.sum(hole, context)?
                });
            }
            for w in root.non_null() {
                cuts.push(prime.extend([w.clone()], context)?);
            }
        }
        Ok(Component { prime: prime.clone(), holes: Ideal::components_of_union(&cuts, context)? })
    };
    context.budget().map(primes, component)
}

/// For each element of the branches' monic basis, the ideal of its denominators on their union: the
/// leading coefficients of the polynomials that are a multiple of the element on every branch.
fn poles(ring: &ParametricRing, branches: &[Branch], context: &Context) -> Result<Vec<Ideal>> {
    let indices: Vec<usize> = (0..branches[0].basis.len()).collect();
    context.budget().map(&indices, |&index| {
        let mut multiples = Ideal::unit(ring.full());
        for Branch { prime, basis } in branches {
            let g = &basis[index];
            let mut own =
                Restriction::new(ring, prime, context)?.ideal_with(std::slice::from_ref(g))?;
            if !prime.is_coordinate_graph() {
                own = own.saturate(&ring.lift(&ring.lc(g)), context)?;
            }
            multiples = multiples.intersection(&own, context)?;
        }
        let lpp = ring.lpp(&branches[0].basis[index]);
        Ok(multiples.basis().leading_coefficients(ring, &lpp, context.budget())?.into())
    })
}
