//! Dropping the decisions that do not change the basis.

use dispgb_cgs::common_basis;
use dispgb_ideal::{Context, Ideal, Result};
use dispgb_spec::reduced::ReducedSpecification;
use dispgb_spec::{Component, Sheaf};
use petgraph::graph::NodeIndex;

use crate::tree::{Content, Node, Side, Tree};

impl Tree {
    /// The tree in which each vertex whose cases have a common basis is a leaf (Manubens and Montes
    /// 2006, section 3.2). Equal leading power products are not enough for that.
    #[doc(alias = "COMPACTVERT")]
    pub fn compact(&self, context: &Context) -> Result<Tree> {
        let _span = tracing::info_span!("compact").entered();
        let mut compact = self.without_vertices();
        let mut waiting = Vec::from_iter(self.root().map(|root| (root, None)));
        while !waiting.is_empty() {
            let merged =
                context.budget().map(&waiting, |&(index, _)| self.merged(index, context))?;
            for ((index, parent), merged) in std::mem::take(&mut waiting).into_iter().zip(merged) {
                let fork = self.fork(index).filter(|_| merged.is_none());
                let copy = compact.add(parent, merged.unwrap_or_else(|| self.graph[index].clone()));
                if let Some((_, null, non_null)) = fork {
                    waiting.push((null, Some((copy, Side::Null))));
                    waiting.push((non_null, Some((copy, Side::NonNull))));
                }
            }
        }
        Ok(compact)
    }

    /// An inner vertex as a leaf, if it can be one.
    fn merged(&self, index: NodeIndex, context: &Context) -> Result<Option<Node>> {
        if self.fork(index).is_none() {
            return Ok(None);
        }
        let specification = &self.graph[index].specification;
        let content = self.common_content(index, specification, context)?;
        Ok(content.map(|content| Node::new(specification.clone(), content)))
    }

    /// What one leaf in place of all under `top` would hold on `part`, a part of its specification.
    pub(crate) fn common_content(
        &self,
        top: NodeIndex,
        part: &ReducedSpecification,
        context: &Context,
    ) -> Result<Option<Content>> {
        let leaves = self.leaves(top);
        let lpp = self.lpp(leaves[0]);
        if leaves.iter().any(|leaf| self.lpp(leaf) != lpp) {
            return Ok(None);
        }
        match lpp {
            None => Ok(Some(Content::Excluded)),
            Some(_) => Ok(self.common_sheaves(top, part, context)?.map(Content::Terminal)),
        }
    }

    /// If the generic basis is regular at a point, it is a Gröbner basis there of an ideal that holds
    /// the system's. With equal leading terms the two are equal. So regularity alone decides.
    fn common_sheaves(
        &self,
        top: NodeIndex,
        part: &ReducedSpecification,
        context: &Context,
    ) -> Result<Option<Vec<Sheaf>>> {
        let (ring, primes) = (self.inner.ring(), part.components());
        let branches = primes.iter().map(|prime| self.branch(top, prime, context));
        let branches = branches.collect::<Result<Vec<_>>>()?;
        let plain: Vec<Sheaf> = branches[0].basis.iter().map(|g| vec![g.clone()]).collect();
        let mut serves = branches.iter().all(|branch| branch.basis == branches[0].basis);
        for g in &branches[0].basis {
            serves = serves && part.with_zero(&[ring.lc(g)], context)?.is_none();
        }
        if serves {
            return Ok(Some(plain));
        }
        let mut region = Vec::new();
        for prime in primes {
            let cuts = part.non_null().iter().map(|w| prime.extend([w.clone()], context));
            let holes = Ideal::components_of_union(&cuts.collect::<Result<Vec<_>>>()?, context)?;
            region.push(Component { prime: prime.clone(), holes });
        }
        common_basis(ring, &branches, &region, context)
    }
}
