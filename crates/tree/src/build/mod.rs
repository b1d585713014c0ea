//! Building the tree.

mod branch;
mod completed;
mod conditional;
mod knowledge;
mod pairs;

use std::sync::{Mutex, MutexGuard, PoisonError};

use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::{Order, Poly};
use dispgb_spec::{Conditions, Piece, System};

use self::branch::Branch;
use crate::tree::{Content, Node, Side, Tree};
use crate::{Diagram, Role, gaussian_elimination};

/// A tree that is being built. While one thread is in [`Builder::finish`], and after that has been
/// stopped, others may ask what is proved so far.
#[derive(Debug)]
pub struct Builder(Mutex<Tree>);

impl Builder {
    /// A builder that has not started.
    pub fn new(system: &System) -> Result<Builder> {
        Ok(Builder(Mutex::new(Tree::empty(system))))
    }

    fn tree(&self) -> MutexGuard<'_, Tree> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Builds the tree from its root, with the branches in parallel.
    pub fn finish(&self, context: &Context) -> Result<Tree> {
        let _span = tracing::info_span!("tree").entered();
        let mut tree = self.tree().without_vertices();
        let graded = tree.system.with_parameter_order(Order::Grevlex)?;
        tree.inner = graded.with_inverse_unknown_within(context.budget())?;
        let system = tree.inner.clone();
        let open = |branch: &Branch| Node::new(branch.specification().clone(), Content::Open);
        let Some(root) = Branch::root(&system, context)? else { return Ok(tree) };
        let root = (tree.add(None, open(&root)), root);
        *self.tree() = tree;
        context.budget().explore(vec![root], |(index, branch)| {
            let (content, branches) = branch.discuss(&system, context)?;
            let mut tree = self.tree();
            tree.graph[index].content = content;
            let sides = [Side::Null, Side::NonNull].into_iter().zip(branches.into_iter().flatten());
            Ok(sides
                .map(|(side, next)| (tree.add(Some((index, side)), open(&next)), next))
                .collect())
        })?;
        Ok(self.tree().clone())
    }

    /// The tree so far, and the part of the assumed set that its cases leave open. Give this a context
    /// of its own with a short time limit: if that passes, there is no vertex and everything is open.
    pub fn partial(&self, context: &Context) -> (Diagram, Vec<Piece>) {
        let tree = self.tree().clone();
        let assumed = || tree.system.assumptions().iter().map(Conditions::to_piece);
        let Some(diagram) = tree.root().and_then(|_| tree.diagram(context).ok()) else {
            return (Diagram::empty(tree.system.ring()), assumed().collect());
        };
        let mut open = Vec::new();
        for vertex in diagram.vertices().filter(|vertex| vertex.role == Role::Open) {
            let Piece { zero, except } = &vertex.specification;
            match tree.system.assumptions() {
                [_] => open.push(vertex.specification.clone()),
                _ => open.extend(assumed().map(|piece| Piece {
                    zero: [&zero[..], &piece.zero].concat(),
                    except: [&except[..], &piece.except].concat(),
                })),
            }
        }
        (diagram, open)
    }
}

impl Tree {
    /// The dichotomic discussion of a system. It is the same at any number of threads.
    #[doc(alias = "BUILDTREE")]
    #[doc(alias = "DISPGB")]
    pub fn build(system: &System, context: &Context) -> Result<Tree> {
        Builder::new(system)?.finish(context)
    }
}

/// The reduced basis over the rational functions of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericBasis {
    /// The elements in ascending order, cleared of denominators and content.
    pub basis: Vec<Poly>,
    /// Irreducible polynomials in the parameters. Where none vanishes, `basis` specializes to the
    /// reduced basis. A smaller variety may do as well: see [`Tree::generic_case`].
    pub singular: Vec<Poly>,
}

/// The generic basis with a singular variety (Montes 2002, section 4): the branch of the tree on which
/// nothing vanishes, after a [`gaussian_elimination`]. The system's assumptions play no part.
#[doc(alias = "PGB")]
pub fn generic_basis(system: &System, context: &Context) -> Result<GenericBasis> {
    let graded = system.with_parameter_order(Order::Grevlex)?;
    let eliminated = System::new(graded.ring(), gaussian_elimination(graded.equations(), context)?)
        .with_inequations(graded.inequations().to_vec());
    let (inner, ring) = (eliminated.with_inverse_unknown_within(context.budget())?, system.ring());
    let mut next = Branch::root(&inner, context)?;
    while let Some(branch) = next {
        let piece = branch.specification().to_piece(ring.parameters(), context)?;
        let (content, branches) = branch.discuss(&inner, context)?;
        if let Content::Terminal(sheaves) = content {
            let basis = Tree::empty(system).exported(&sheaves, &piece, context)?.concat();
            return Ok(GenericBasis { basis, singular: piece.except.concat() });
        }
        next = branches.map(|[_, non_null]| non_null);
    }
    Err(Error::Failed("the generic branch has no basis".to_owned()))
}
