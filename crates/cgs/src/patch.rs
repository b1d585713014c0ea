//! One step of the walk, for callers that choose the varieties themselves.

use std::sync::Arc;

use dispgb_generic::Engine;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing, Poly};
use dispgb_spec::{Constructible, System};
use dispgb_walk::Extent;

use crate::examine::Examiner;
use crate::local_case::LocalCase;

/// Gives the basis of a system on any irreducible variety of its parameters.
#[derive(Debug)]
pub struct LocalSolver {
    inner: System,
    assumed: Constructible,
    is_reproducible: bool,
}

/// What holds on a variety, off its children.
#[derive(Clone, Debug)]
pub struct Patch(Arc<LocalCase>);

impl Patch {
    /// For each minimal leading power product, ascending, the elements that lead with it; `None`
    /// outside the assumed set. At each point of the patch, one member of each list has a leading
    /// coefficient that is not zero, and any such choice is a Gröbner basis. No member's leading
    /// coefficient vanishes on all of the variety.
    pub fn heads(&self) -> Option<&[Vec<Poly>]> {
        self.0.heads.as_deref()
    }

    /// The proper subvarieties that are left out.
    pub fn children(&self) -> &[PrimeIdeal] {
        &self.0.children
    }
}

impl LocalSolver {
    /// Prepares the walk of a system.
    pub fn new(system: &System, context: &Context) -> Result<LocalSolver> {
        let inner = system
            .with_parameter_order(Order::Grevlex)?
            .with_inverse_unknown_within(context.budget())?;
        Ok(LocalSolver { assumed: inner.assumed_set(context)?, inner, is_reproducible: false })
    }

    /// Makes each patch the same in every run, and not only right.
    pub fn reproducible(self, is_reproducible: bool) -> LocalSolver {
        LocalSolver { is_reproducible, ..self }
    }

    /// The ring of the patches. It has grevlex on the parameters, and may have more unknowns than the
    /// system, which its solutions determine.
    pub fn ring(&self) -> &ParametricRing {
        self.inner.ring()
    }

    /// The patch of a variety. That of a variety around it may shorten the way.
    pub fn patch(
        &self,
        prime: &PrimeIdeal,
        parent: Option<&Patch>,
        context: &Context,
    ) -> Result<Patch> {
        let walk = Examiner {
            ring: self.ring(),
            equations: self.inner.equations().into(),
            assumed: &self.assumed,
            journal: &Arc::default(),
            engine: Engine::Either,
            extent: if self.is_reproducible { Extent::Pruned } else { Extent::All },
            on_stratum: &|_, _, _| Ok(()),
        };
        Ok(Patch(walk.step(prime, parent.map(|patch| &*patch.0), context)?))
    }
}
