//! Constructible sets as canonical P-trees.

mod canonical;

use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};

use crate::region::vanish;
use crate::{Conditions, PTree, Piece, Strata, listed};

/// A constructible set, held as its P-tree (Montes 2007, section 5).
///
/// The roots are the components of the set's closure. The children of a node are the largest
/// subvarieties on which membership, at their generic points, is the opposite of the node's. This
/// form is unique, so `==` compares sets. Operations panic on sets of different rings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructible {
    ring: Ring,
    roots: Vec<Node>,
}

/// A node of the P-tree of a [`Constructible`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    prime: PrimeIdeal,
    children: Arc<[Node]>,
}

/// An irreducible variety less some proper subvarieties.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Component {
    /// The variety.
    pub prime: PrimeIdeal,
    /// The subvarieties left out.
    pub holes: Vec<PrimeIdeal>,
}

impl Component {
    /// The same set as plain lists in `ring`, which has the same variables.
    pub fn to_piece(&self, ring: &Ring, context: &Context) -> Result<Piece> {
        let except = self.holes.iter().map(|hole| basis_in(hole, ring, context));
        Ok(Piece {
            zero: basis_in(&self.prime, ring, context)?,
            except: except.collect::<Result<_>>()?,
        })
    }
}

fn basis_in(prime: &PrimeIdeal, ring: &Ring, context: &Context) -> Result<Vec<Poly>> {
    Ok(listed(prime.to_ring(ring, context)?.generators()))
}

impl Node {
    pub(crate) fn new(prime: PrimeIdeal, children: Vec<Node>) -> Node {
        Node { prime, children: children.into() }
    }

    /// The prime.
    pub fn prime(&self) -> &PrimeIdeal {
        &self.prime
    }

    /// The children, sorted by their primes.
    pub fn children(&self) -> &[Node] {
        &self.children
    }

    fn contains(&self, point: &[Rational]) -> bool {
        vanish(self.prime.generators(), point) && !self.children.iter().any(|c| c.contains(point))
    }

    fn to_ptree(&self, ring: &Ring, context: &Context) -> Result<PTree> {
        let children = self.children.iter().map(|child| child.to_ptree(ring, context));
        Ok(PTree {
            prime: basis_in(&self.prime, ring, context)?,
            children: children.collect::<Result<_>>()?,
        })
    }
}

impl Constructible {
    pub(crate) fn from_roots(ring: &Ring, roots: Vec<Node>) -> Constructible {
        Constructible { ring: ring.clone(), roots }
    }

    fn from_components(ring: &Ring, primes: impl IntoIterator<Item = PrimeIdeal>) -> Constructible {
        let roots = primes.into_iter().map(|prime| Node::new(prime, Vec::new())).collect();
        Constructible::from_roots(ring, roots)
    }

    /// The empty set.
    pub fn empty(ring: &Ring) -> Constructible {
        Constructible::from_components(ring, [])
    }

    /// The whole space.
    pub fn space(ring: &Ring) -> Constructible {
        Constructible::from_components(ring, [PrimeIdeal::zero(ring)])
    }

    /// The variety of an ideal.
    pub fn variety(ideal: &Ideal, context: &Context) -> Result<Constructible> {
        Ok(Constructible::from_components(ideal.ring(), ideal.minimal_primes(context)?))
    }

    /// The points that meet the conditions.
    pub fn from_conditions(
        ring: &Ring,
        conditions: &Conditions,
        context: &Context,
    ) -> Result<Constructible> {
        Constructible::from_piece(ring, &conditions.to_piece(), context)
    }

    /// The set of a piece, whose polynomials may lie in any ring with the same variables. Its tree
    /// has two levels, and is the can-specification of Montes (2007).
    pub fn from_piece(ring: &Ring, piece: &Piece, context: &Context) -> Result<Constructible> {
        let moved = |polys: &[Poly]| -> Result<Vec<Poly>> {
            polys.iter().map(|f| Ok(f.to_ring(ring)?)).collect()
        };
        let mut roots = Vec::new();
        for prime in Ideal::new(ring, moved(&piece.zero)?, context)?.minimal_primes(context)? {
            let cut = |hole: &Vec<Poly>| prime.extend(moved(hole)?, context);
            let cuts = piece.except.iter().map(cut).collect::<Result<Vec<Ideal>>>()?;
            if !cuts.contains(&prime) {
                let holes = Constructible::from_components(
                    ring,
                    Ideal::components_of_union(&cuts, context)?,
                );
                roots.push(Node::new(prime, holes.roots));
            }
        }
        Ok(Constructible::from_roots(ring, roots))
    }

    /// The union of pieces.
    pub fn from_pieces(ring: &Ring, pieces: &[Piece], context: &Context) -> Result<Constructible> {
        let set = |piece: &Piece| Constructible::from_piece(ring, piece, context);
        Constructible::union_of(ring, &pieces.iter().map(set).collect::<Result<Vec<_>>>()?, context)
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The roots of the P-tree, sorted by their primes.
    pub fn roots(&self) -> &[Node] {
        &self.roots
    }

    /// Whether the set has no complex point.
    pub fn is_empty(&self) -> bool {
        self.roots.is_empty()
    }

    /// The dimension, or `None` if the set is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.roots.first()?.prime.dimension()
    }

    /// Whether a point, with one coordinate for each variable, lies in the set.
    pub fn contains(&self, point: &[Rational]) -> bool {
        self.roots.iter().any(|root| root.contains(point))
    }

    /// The Zariski closure.
    pub fn closure(&self) -> Constructible {
        Constructible::from_components(&self.ring, self.roots.iter().map(|root| root.prime.clone()))
    }

    /// The radical ideal of the polynomials that vanish on the set.
    pub fn vanishing_ideal(&self, context: &Context) -> Result<Ideal> {
        Ideal::intersection_of(
            &self.ring,
            self.roots.iter().map(|root| root.prime.ideal()),
            context,
        )
    }

    /// The union.
    pub fn union(&self, other: &Constructible, context: &Context) -> Result<Constructible> {
        Constructible::union_of(&self.ring, &[self.clone(), other.clone()], context)
    }

    /// The union of any number of sets.
    pub fn union_of(
        ring: &Ring,
        sets: &[Constructible],
        context: &Context,
    ) -> Result<Constructible> {
        match sets {
            [set] => Ok(set.clone()),
            _ => Constructible::from_strata(
                ring,
                &Any { sets: sets.to_vec(), negated: false },
                context,
            ),
        }
    }

    /// The intersection.
    pub fn intersection(&self, other: &Constructible, context: &Context) -> Result<Constructible> {
        self.difference(&other.complement(), context)
    }

    /// The points of this set that are not in `other`.
    pub fn difference(&self, other: &Constructible, context: &Context) -> Result<Constructible> {
        let neither = Any { sets: vec![self.complement(), other.clone()], negated: true };
        Constructible::from_strata(&self.ring, &neither, context)
    }

    /// The rest of the space.
    pub fn complement(&self) -> Constructible {
        let roots = match &self.roots[..] {
            [space] if space.prime.is_zero() => space.children.to_vec(),
            roots => vec![Node::new(PrimeIdeal::zero(&self.ring), roots.to_vec())],
        };
        Constructible::from_roots(&self.ring, roots)
    }

    /// Whether every point of this set lies in `other`.
    pub fn is_subset(&self, other: &Constructible, context: &Context) -> Result<bool> {
        Ok(self.difference(other, context)?.is_empty())
    }

    /// The canonical levels: disjoint locally closed sets whose union is this one. Each is the
    /// largest part of what remains that is open in the closure of what remains.
    pub fn levels(&self, context: &Context) -> Result<Vec<Constructible>> {
        let (mut rest, mut levels) = (self.clone(), Vec::new());
        while !rest.is_empty() {
            let frontier = rest.closure().difference(&rest, context)?.closure();
            levels.push(rest.closure().difference(&frontier, context)?);
            rest = rest.intersection(&frontier, context)?;
        }
        Ok(levels)
    }

    /// The set as a sorted union of components, which may overlap: the nodes at even depth, each
    /// less its children's varieties.
    pub fn components(&self) -> Vec<Component> {
        let mut found: Vec<Component> = Vec::new();
        let mut waiting: Vec<&Node> = self.roots.iter().collect();
        while let Some(node) = waiting.pop() {
            if found.iter().all(|known| known.prime != node.prime) {
                let holes = node.children.iter().map(|child| child.prime.clone()).collect();
                found.push(Component { prime: node.prime.clone(), holes });
                waiting.extend(node.children.iter().flat_map(Node::children));
            }
        }
        found.sort_unstable();
        found
    }

    /// [`Constructible::components`] as plain lists in `ring`, which has the same variables.
    pub fn to_pieces(&self, ring: &Ring, context: &Context) -> Result<Vec<Piece>> {
        self.components().iter().map(|component| component.to_piece(ring, context)).collect()
    }

    /// The P-tree as plain lists in `ring`, which has the same variables.
    pub fn to_ptree(&self, ring: &Ring, context: &Context) -> Result<Vec<PTree>> {
        self.roots.iter().map(|root| root.to_ptree(ring, context)).collect()
    }

    /// Descends to the deepest node whose variety holds that of `prime`. Returns whether the set holds
    /// it there, and that node's children.
    fn locate(&self, prime: &PrimeIdeal, context: &Context) -> Result<(bool, &[Node])> {
        let (mut inside, mut level, mut index) = (false, &self.roots[..], 0);
        while let Some(node) = level.get(index) {
            index += 1;
            if prime.lies_in(&node.prime, context)? {
                (inside, level, index) = (!inside, &node.children, 0);
            }
        }
        Ok((inside, level))
    }
}

/// The components of the meeting of a variety with those of some nodes that do not hold it.
fn meetings(prime: &PrimeIdeal, nodes: &[&Node], context: &Context) -> Result<Vec<PrimeIdeal>> {
    let (mut primes, mut sums) = (Vec::new(), Vec::new());
    for node in nodes {
        if node.prime.lies_in(prime, context)? {
            primes.push(node.prime.clone());
        } else {
            sums.push(prime.sum(&node.prime, context)?);
        }
    }
    primes.extend(Ideal::components_of_union(&sums, context)?);
    PrimeIdeal::minimal(primes, context)
}

impl Strata for Constructible {
    fn holds(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        Ok(self.locate(prime, context)?.0)
    }

    fn boundary(&self, prime: &PrimeIdeal, context: &Context) -> Result<Vec<PrimeIdeal>> {
        meetings(prime, &self.locate(prime, context)?.1.iter().collect::<Vec<_>>(), context)
    }
}

/// The union of some sets, or its complement.
struct Any {
    sets: Vec<Constructible>,
    negated: bool,
}

impl Strata for Any {
    fn holds(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        for set in &self.sets {
            if set.holds(prime, context)? {
                return Ok(!self.negated);
            }
        }
        Ok(self.negated)
    }

    fn boundary(&self, prime: &PrimeIdeal, context: &Context) -> Result<Vec<PrimeIdeal>> {
        let mut nodes = Vec::new();
        for set in &self.sets {
            let (inside, level) = set.locate(prime, context)?;
            if inside {
                // Where one set holds, the others do not matter.
                nodes = level.iter().collect();
                break;
            }
            nodes.extend(level);
        }
        meetings(prime, &nodes, context)
    }
}
