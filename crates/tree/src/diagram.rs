//! The tree as an answer, in the ring that the system was given in.

use dispgb_ideal::{Context, GroebnerBasis, Ideal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Case, Piece, Sheaf, listed};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::tree::{Content, Node, Tree};

/// What a vertex does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It asks whether all these polynomials in the parameters vanish.
    Decision(Vec<Poly>),
    /// It is the case with this index in [`Diagram::cases`].
    Case(usize),
    /// None of its points meets the assumptions. Only alternatives give such leaves.
    Excluded,
    /// The computation was stopped before it.
    Open,
}

/// A vertex of a [`Diagram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// The way from the root: 0 where a decision's polynomials vanish, and 1 where they do not.
    pub label: Vec<u8>,
    /// What the vertex does.
    pub role: Role,
    /// The points that take this way: the null conditions N, and one list for each non-null one.
    pub specification: Piece,
    /// At a case, the reduced basis. At a decision, equations that state the system on these points,
    /// each as a sheaf of one.
    pub basis: Vec<Sheaf>,
}

/// A finished tree, to be read or drawn.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(crate) ring: ParametricRing,
    /// In preorder, with the non-null child before the null one.
    pub(crate) graph: DiGraph<Vertex, ()>,
}

impl Diagram {
    pub(crate) fn empty(ring: &ParametricRing) -> Diagram {
        Diagram { ring: ring.clone(), graph: DiGraph::new() }
    }

    /// The ring of the bases.
    pub fn ring(&self) -> &ParametricRing {
        &self.ring
    }

    /// The vertices in preorder, the non-null child before the null one. There are none if no point
    /// meets the assumptions.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &Vertex> {
        self.graph.raw_nodes().iter().map(|node| &node.weight)
    }

    /// The cases at the leaves, in the order of the vertices. The generic one is first.
    pub fn cases(&self) -> Vec<Case> {
        let leaves = self.vertices().filter(|vertex| matches!(vertex.role, Role::Case(_)));
        let case = |leaf: &Vertex| {
            Case::new(&self.ring, leaf.basis.clone(), vec![leaf.specification.clone()])
        };
        leaves.map(case).collect()
    }
}

impl Tree {
    /// The tree as an answer.
    pub fn diagram(&self, context: &Context) -> Result<Diagram> {
        let mut order: Vec<(&Node, Vec<u8>, Option<usize>, usize)> = Vec::new();
        let mut waiting = Vec::from_iter(self.root().map(|root| (root, Vec::new(), None)));
        let mut cases = 0;
        while let Some((index, label, parent)) = waiting.pop() {
            if let Some((_, null, non_null)) = self.fork(index) {
                for (child, digit) in [(null, 0), (non_null, 1)] {
                    waiting.push((child, [&label[..], &[digit]].concat(), Some(order.len())));
                }
            }
            order.push((&self.graph[index], label, parent, cases));
            cases += usize::from(matches!(self.graph[index].content, Content::Terminal(_)));
        }
        let vertices = context
            .budget()
            .map(&order, |(node, label, _, case)| self.vertex(node, label, *case, context))?;
        let mut graph = DiGraph::new();
        for (vertex, (_, _, parent, _)) in vertices.into_iter().zip(order) {
            let index = graph.add_node(vertex);
            if let Some(parent) = parent {
                graph.add_edge(NodeIndex::new(parent), index, ());
            }
        }
        Ok(Diagram { ring: self.system.ring().clone(), graph })
    }

    fn vertex(&self, node: &Node, label: &[u8], case: usize, context: &Context) -> Result<Vertex> {
        let parameters = self.system.ring().parameters();
        let mut specification = node.specification.to_piece(parameters, context)?;
        if let Some(hole) = &node.hole {
            specification.except.push(self.exported_ideal(hole, context)?);
        }
        let (role, basis) = match &node.content {
            Content::Open => (Role::Open, Vec::new()),
            Content::Excluded => (Role::Excluded, Vec::new()),
            Content::Terminal(sheaves) => {
                (Role::Case(case), self.exported(sheaves, &specification, context)?)
            }
            Content::Decision { decision, generators } => {
                // Generators that involve the inverse unknown cannot be stated in the system's ring.
                let stated = match self.system.inequations() {
                    [] => generators,
                    _ => &self.inner.equations()[..self.system.equations().len()],
                };
                let mut sheaves: Vec<Sheaf> = Vec::new();
                for f in stated {
                    let sheaf =
                        vec![node.specification.normal_form(self.inner.ring(), f, context)?];
                    if !sheaf[0].is_zero() && !sheaves.contains(&sheaf) {
                        sheaves.push(sheaf);
                    }
                }
                sheaves.sort_unstable();
                let decision = Role::Decision(self.exported_ideal(decision, context)?);
                (decision, self.exported(&sheaves, &specification, context)?)
            }
        };
        Ok(Vertex { label: label.to_vec(), role, specification, basis })
    }

    /// The reduced basis of an ideal of the parameters, in the system's order.
    pub(crate) fn exported_ideal(&self, ideal: &Ideal, context: &Context) -> Result<Vec<Poly>> {
        Ok(listed(ideal.to_ring(self.system.ring().parameters(), context)?.generators()))
    }

    /// The sheaves that are free of the inverse unknown, in the system's ring and reduced there.
    pub(crate) fn exported(
        &self,
        sheaves: &[Sheaf],
        piece: &Piece,
        context: &Context,
    ) -> Result<Vec<Sheaf>> {
        let (from, to, budget) = (self.inner.ring(), self.system.ring(), context.budget());
        if from == to {
            return Ok(sheaves.to_vec());
        }
        let null = GroebnerBasis::new(to.full(), piece.zero.iter().map(|f| to.lift(f)), budget)?;
        let moved = |f: &Poly| null.normal_form(&from.transfer(f, to)?, budget);
        let visible = sheaves.iter().filter(|sheaf| self.is_visible(&from.lpp(&sheaf[0])));
        visible.map(|sheaf| sheaf.iter().map(moved).collect()).collect()
    }

    /// Whether a power product is free of the inverse unknown.
    pub(crate) fn is_visible(&self, lpp: &[u32]) -> bool {
        lpp[self.system.ring().unknowns().variables()..].iter().all(|&exponent| exponent == 0)
    }
}
