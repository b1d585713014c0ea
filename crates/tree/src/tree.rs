//! The tree as the algorithms see it.

use dispgb_cgs::Branch;
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, Order, Poly};
use dispgb_spec::reduced::{ReducedSpecification, Restriction};
use dispgb_spec::{Sheaf, System};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

/// The answer to a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Null,
    NonNull,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    /// Not yet discussed.
    Open,
    /// Outside the assumptions.
    Excluded,
    /// The reduced basis, ascending.
    Terminal(Vec<Sheaf>),
    /// Whether all of an ideal vanishes. The `generators` are those of the system at this vertex.
    Decision { decision: Ideal, generators: Vec<Poly> },
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) specification: ReducedSpecification,
    /// A further variety that is left out. Only the generic case of a rewriting has one.
    pub(crate) hole: Option<Ideal>,
    pub(crate) content: Content,
}

impl Node {
    pub(crate) fn new(specification: ReducedSpecification, content: Content) -> Node {
        Node { specification, hole: None, content }
    }
}

/// A dichotomic discussion of a system. Each inner vertex decides whether a polynomial in the
/// parameters vanishes. The leaves partition the assumed set, and each has one reduced basis.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The system as it was given, in whose ring answers lie.
    pub(crate) system: System,
    /// The one that is worked on: with grevlex on the parameters, and without inequations.
    pub(crate) inner: System,
    /// The first vertex is the root. Threads add the others in no fixed order, so only the edges may
    /// be used to reach them.
    pub(crate) graph: DiGraph<Node, Side>,
}

impl Tree {
    /// A tree without vertices, whose inner system has its ring but no equations yet.
    pub(crate) fn empty(system: &System) -> Tree {
        let ring = system.ring_with_inverse().with_parameter_order(Order::Grevlex);
        Tree {
            system: system.clone(),
            inner: System::new(&ring, Vec::new()),
            graph: DiGraph::new(),
        }
    }

    pub(crate) fn without_vertices(&self) -> Tree {
        Tree { system: self.system.clone(), inner: self.inner.clone(), graph: DiGraph::new() }
    }

    pub(crate) fn add(&mut self, parent: Option<(NodeIndex, Side)>, node: Node) -> NodeIndex {
        let index = self.graph.add_node(node);
        if let Some((parent, side)) = parent {
            self.graph.add_edge(parent, index, side);
        }
        index
    }

    /// The root, unless no point meets the assumptions.
    pub(crate) fn root(&self) -> Option<NodeIndex> {
        self.graph.node_indices().next()
    }

    /// The decision at an inner vertex, and its null and non-null children.
    pub(crate) fn fork(&self, index: NodeIndex) -> Option<(&Ideal, NodeIndex, NodeIndex)> {
        let Content::Decision { decision, .. } = &self.graph[index].content else { return None };
        let child = |side| self.graph.edges(index).find(|edge| *edge.weight() == side);
        Some((decision, child(Side::Null)?.target(), child(Side::NonNull)?.target()))
    }

    /// The leaves under a vertex, the most generic first.
    pub(crate) fn leaves(&self, top: NodeIndex) -> Vec<&Node> {
        let (mut waiting, mut leaves) = (vec![top], Vec::new());
        while let Some(index) = waiting.pop() {
            match self.fork(index) {
                Some((_, null, non_null)) => waiting.extend([null, non_null]),
                None => leaves.push(&self.graph[index]),
            }
        }
        leaves
    }

    /// The leading power products at a leaf, unless it is outside the assumptions.
    pub(crate) fn lpp(&self, leaf: &Node) -> Option<Vec<Exponents>> {
        let Content::Terminal(sheaves) = &leaf.content else { return None };
        Some(sheaves.iter().map(|sheaf| self.inner.ring().lpp(&sheaf[0])).collect())
    }

    /// The leaf under `top` that holds a dense part of a variety, of which `top` must hold one.
    pub(crate) fn locate(
        &self,
        top: NodeIndex,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<&Node> {
        let mut index = top;
        while let Some((decision, null, non_null)) = self.fork(index) {
            index = if prime.contains_ideal(decision, context)? { null } else { non_null };
        }
        Ok(&self.graph[index])
    }

    /// The reduced basis at the generic point of a variety that lies in a case under `top`.
    pub(crate) fn branch(
        &self,
        top: NodeIndex,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Branch> {
        let lost = || Error::Failed(format!("the tree has no basis on {prime}"));
        let Content::Terminal(sheaves) = &self.locate(top, prime, context)?.content else {
            return Err(lost());
        };
        let residues = Restriction::new(self.inner.ring(), prime, context)?;
        let element = |sheaf: &Sheaf| {
            for member in sheaf {
                let reduced = residues.reduce(member)?;
                if !reduced.is_zero() {
                    return residues.without_content(&reduced);
                }
            }
            Err(lost())
        };
        let basis = sheaves.iter().map(element).collect::<Result<_>>()?;
        Ok(Branch { prime: prime.clone(), basis })
    }
}
