//! Rewritings that put the whole generic case under the root.

use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::Sheaf;
use dispgb_spec::reduced::{ReducedSpecification, Restriction};
use petgraph::graph::NodeIndex;

use crate::Diagram;
use crate::tree::{Content, Node, Side, Tree};

impl Tree {
    /// The tree of the improved DISPGB (Manubens and Montes 2006, section 3.3). The root decides on the
    /// discriminant ideal, with the poles of the generic basis added to its variety. The generic case is
    /// its non-null child, and under the null child is what remains of this tree, compacted.
    #[doc(alias = "REBUILDTREE")]
    pub fn rebuild(&self, context: &Context) -> Result<Diagram> {
        let _span = tracing::info_span!("rebuild").entered();
        let Some(root) = self.root() else { return self.diagram(context) };
        let top = &self.graph[root].specification;
        let generic = self.generic_case_of(root, top.components(), context)?;
        let dense = ReducedSpecification::from_primes(generic.primes, top.non_null(), context)?;
        let mut case = Node::new(dense.ok_or_else(no_case)?, Content::Terminal(generic.basis));
        let Some(special) =
            ReducedSpecification::from_primes(generic.rest, top.non_null(), context)?
        else {
            return self.single(case).diagram(context);
        };
        let decision = special.null().clone();
        match decision.generators() {
            [f] => {
                case.specification =
                    case.specification.with_nonzero(f, context)?.ok_or_else(no_case)?
            }
            _ => case.hole = Some(decision.clone()),
        }
        let special = self.restricted(root, special, true, context)?.compact(context)?;
        self.joined(decision, case, &special).diagram(context)
    }

    /// The discussion of Montes (2002, section 10). The root decides on the minimal singular variety, a
    /// union of hypersurfaces: those where the generic basis loses a leading term, and as many of the
    /// generic branch's decisions as it takes to hold all special cases. The generic case is its non-null
    /// child, and under the null child are the cases of this tree, cut down to that variety.
    #[doc(alias = "GENCASE")]
    pub fn generic_case(&self, context: &Context) -> Result<Diagram> {
        let Some(root) = self.root() else { return self.diagram(context) };
        let (ring, top) = (self.inner.ring(), &self.graph[root].specification);
        let leaves = self.leaves(root);
        let Content::Terminal(basis) = &leaves[0].content else { return Err(no_case()) };
        let basis: Vec<Sheaf> = basis.iter().map(|sheaf| sheaf[..1].to_vec()).collect();
        let mut factors: Vec<Poly> = Vec::new();
        for g in basis.iter().flatten() {
            factors.extend_from_slice(&context.factors(&ring.lc(g))?);
        }
        let mut special: Vec<PrimeIdeal> = top.components().to_vec();
        special.retain(|prime| !leaves[0].specification.components().contains(prime));
        for leaf in leaves.iter().filter(|leaf| self.lpp(leaf) != self.lpp(leaves[0])) {
            special.extend_from_slice(leaf.specification.components());
        }
        let decisions = self.generic_decisions(root);
        for prime in PrimeIdeal::minimal(special, context)? {
            for f in factors.clone().iter().chain(&decisions) {
                if prime.contains(f, context)? {
                    factors.push(f.clone());
                    break;
                }
            }
        }
        factors.sort_unstable();
        factors.dedup();
        factors.retain(|f| !top.non_null().contains(f));

        let product = Poly::product(ring.parameters(), &factors)?;
        let open = top.with_nonzero(&product, context)?.ok_or_else(no_case)?;
        let case = Node::new(open, Content::Terminal(basis));
        let Some(special) = top.with_zero(std::slice::from_ref(&product), context)? else {
            return self.single(case).diagram(context);
        };
        let decision = Ideal::new(ring.parameters(), [product], context)?;
        let special = self.restricted(root, special, false, context)?;
        self.joined(decision, case, &special).diagram(context)
    }

    /// The polynomials that are decided on the way to the generic leaf.
    fn generic_decisions(&self, root: NodeIndex) -> Vec<Poly> {
        let forks = std::iter::successors(self.fork(root), |&(_, _, non_null)| self.fork(non_null));
        forks.flat_map(|(decision, ..)| decision.generators().to_vec()).collect()
    }

    fn single(&self, node: Node) -> Tree {
        let mut tree = self.without_vertices();
        tree.add(None, node);
        tree
    }

    /// A tree with this one's root specification, and a new decision there.
    fn joined(&self, decision: Ideal, non_null: Node, null: &Tree) -> Tree {
        let generators = self.inner.equations().to_vec();
        let specification = self.graph[NodeIndex::new(0)].specification.clone();
        let mut tree = self.without_vertices();
        let root =
            tree.add(None, Node::new(specification, Content::Decision { decision, generators }));
        tree.add(Some((root, Side::NonNull)), non_null);
        let mut waiting = Vec::from_iter(null.root().map(|top| (top, (root, Side::Null))));
        while let Some((index, parent)) = waiting.pop() {
            let copy = tree.add(Some(parent), null.graph[index].clone());
            if let Some((_, null, non_null)) = null.fork(index) {
                waiting.extend([(null, (copy, Side::Null)), (non_null, (copy, Side::NonNull))]);
            }
        }
        tree
    }

    /// The tree on a closed part of the root's specification, without the decisions that have only one
    /// answer there. With `merge`, a subtree that plainly has one basis there is not entered.
    fn restricted(
        &self,
        root: NodeIndex,
        part: ReducedSpecification,
        merge: bool,
        context: &Context,
    ) -> Result<Tree> {
        let mut tree = self.without_vertices();
        let mut waiting = vec![(root, part, None)];
        while let Some((index, part, parent)) = waiting.pop() {
            let Some((decision, null, non_null)) = self.fork(index) else {
                let content = self.leaf_on(&self.graph[index], &part, context)?;
                tree.add(parent, Node::new(part, content));
                continue;
            };
            if merge && let Some(content) = self.common_content(index, &part, context)? {
                tree.add(parent, Node::new(part, content));
                continue;
            }
            let parts = if part.null() == self.graph[index].specification.null() {
                [null, non_null].map(|child| Some(self.graph[child].specification.clone()))
            } else {
                let f = decision.generators();
                [part.with_zero(f, context)?, part.with_nonzero(&f[0], context)?]
            };
            match parts {
                [Some(zero), Some(nonzero)] => {
                    let copy = tree.add(parent, Node::new(part, self.graph[index].content.clone()));
                    waiting.push((null, zero, Some((copy, Side::Null))));
                    waiting.push((non_null, nonzero, Some((copy, Side::NonNull))));
                }
                [Some(_), None] => waiting.push((null, part, parent)),
                [None, _] => waiting.push((non_null, part, parent)),
            }
        }
        Ok(tree)
    }

    /// What a leaf holds, reduced on a part of its specification.
    fn leaf_on(
        &self,
        leaf: &Node,
        part: &ReducedSpecification,
        context: &Context,
    ) -> Result<Content> {
        let Content::Terminal(sheaves) = &leaf.content else { return Ok(leaf.content.clone()) };
        let residues = Restriction::new(self.inner.ring(), part.null(), context)?;
        let reduced = |sheaf: &Sheaf| {
            if let [g] = &sheaf[..] {
                return Ok(vec![residues.without_content(g)?]);
            }
            let members = sheaf.iter().map(|g| residues.reduce(g)).collect::<Result<Sheaf>>()?;
            Ok(members.into_iter().filter(|g| !g.is_zero()).collect())
        };
        Ok(Content::Terminal(sheaves.iter().map(reduced).collect::<Result<_>>()?))
    }
}

fn no_case() -> Error {
    Error::Failed("the tree has no generic case".to_owned())
}
