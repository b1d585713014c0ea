//! The number of distinct complex solutions, for all values of the parameters.
//!
//! The walk gives a basis on a variety, off some subvarieties. There the count is the rank of the
//! Hermite matrix, and so it is constant off the zeros of a largest minor. The same matrix serves on
//! those zeros, where no basis is computed. A system whose equations factor is counted part by part.

use std::sync::{Arc, Mutex};

use dispgb_cgs::{LocalSolver, Patch};
use dispgb_formula::Signs;
use dispgb_groebner::Budget;
use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing, Poly};
use dispgb_spec::System;

use crate::basis::{Bases, Count, plain_count};
use crate::hermite::Fibre;
use crate::parts::Part;
use crate::pullback::Pullback;
use dispgb_matrix::{Matrix, reduced};
use dispgb_runtime::lock;
use dispgb_walk::steps::echelon;
use dispgb_walk::{Labelling, Labels, Partition, Resumable, Subvarieties};
use rustc_hash::FxHashMap;

/// The work that is spent on the short system of a [`Pullback`].
const PULLBACK_WORK: u64 = 1_000_000_000;

/// The counting of one system. While a thread is in [`Counting::finish`], others may call the other
/// methods.
#[derive(Debug)]
pub struct Counting {
    labelling: Labelling<Count>,
}

dispgb_walk::resumable_by!(Counting, labelling);

/// What a variety leaves to those within it.
#[derive(Clone)]
struct Inherited {
    patch: Patch,
    /// The poles and the Hermite matrix, if there are several solutions but not infinitely many.
    hermite: Option<(Arc<Fibre>, Arc<Matrix>)>,
}

/// The same system under grevlex, where bases are quickest. No count depends on the order.
pub(crate) fn graded(system: &System) -> Result<System> {
    let ring = system.ring();
    let ring = ParametricRing::new(&ring.unknowns().with_order(Order::Grevlex), ring.parameters());
    let moved = |polys: &[Poly]| {
        polys.iter().map(|f| Ok(f.to_ring(ring.full())?)).collect::<Result<Vec<Poly>>>()
    };
    let graded = System::new(&ring, moved(system.equations())?)
        .with_inequations(moved(system.inequations())?);
    graded.with_assumptions(system.assumptions().to_vec()).with_parameter_order(Order::Grevlex)
}

/// Whether the basis of a patch, with the poles that were chosen, serves on most of a variety in its own.
pub(crate) fn serves(
    patch: &Patch,
    poles: &[Poly],
    prime: &PrimeIdeal,
    context: &Context,
) -> Result<bool> {
    for pole in poles {
        if prime.contains(pole, context)? {
            return Ok(false);
        }
    }
    Ok(!prime.lies_in_any(patch.children(), context)?)
}

impl Counting {
    /// A counting that has not started.
    pub fn new(system: &System) -> Counting {
        Counting { labelling: Labelling::new(system) }
    }

    /// Leaves open the varieties of a greater codimension in the assumed set.
    pub fn with_codimension(mut self, codimension: usize) -> Counting {
        self.labelling.codimension = Some(codimension);
        self
    }

    /// Computes the region of each count.
    pub fn finish(&self, context: &Context) -> Result<Partition<Count>> {
        let system = graded(&self.labelling.system)?;
        if self.labelling.codimension.is_none()
            && let Some(pullback) = Pullback::new(&system)?
        {
            let short = Labelling::new(&pullback.short);
            let way = |budget: &Budget| walk(&short, &pullback.short, &context.with_budget(budget));
            if let Some(labels) = context.budget().attempt(PULLBACK_WORK, way)? {
                let examine = |prime: &_, _: Option<&()>, context: &_| {
                    pullback.examine(&labels, prime, context)
                };
                return self.labelling.walk(context, examine)?.partition(context);
            }
        }
        walk(&self.labelling, &system, context)?.partition(context)
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.labelling.progress()
    }

    /// What is proved so far. Give this a context of its own with a short time limit: what does not fit
    /// in that is reported as open.
    pub fn partial(&self, context: &Context) -> Partition<Count> {
        self.labelling.partial(context)
    }
}

/// Labels the varieties with the counts of a graded system.
fn walk<'a>(
    labelling: &'a Labelling<Count>,
    system: &System,
    context: &Context,
) -> Result<Labels<'a, Count>> {
    let nonzero = system.inequations().iter().map(|f| (f.clone(), Signs::NONZERO)).collect();
    let whole = Part::new(system, system.equations().to_vec(), nonzero);
    let parts = whole.split(context)?;
    if parts != [whole] {
        let parts = Vec::from_iter(parts.into_iter().map(|part| (part, Bases::default())));
        return label(labelling, context, |prime, parent, context| {
            crate::sum::examine(&parts, prime, parent, context)
        });
    }
    let solver = LocalSolver::new(system, context)?.reproducible(labelling.codimension.is_some());
    label(labelling, context, |prime, parent, context| examine(&solver, prime, parent, context))
}

/// [`Labelling::walk`], whose varieties are the same in every run where the answer shows them.
fn label<'a, H: Clone + Send + Sync>(
    labelling: &'a Labelling<Count>,
    context: &Context,
    examine: impl Fn(&PrimeIdeal, Option<&H>, &Context) -> Result<(Count, Vec<PrimeIdeal>, H)> + Sync,
) -> Result<Labels<'a, Count>> {
    if labelling.codimension.is_none() {
        return labelling.walk(context, examine);
    }
    // Which parent comes first is left to chance, so each variety starts from its component of the
    // assumed set.
    let (assumed, known) = (labelling.assumed(context)?, Mutex::new(FxHashMap::default()));
    labelling.walk(context, |prime, _, context| {
        for root in assumed.roots().iter().map(|root| root.prime()) {
            if prime.lies_in(root, context)? {
                let generic = lock(&known).get(root).cloned();
                let generic = generic.map_or_else(|| examine(root, None, context), Ok)?;
                lock(&known).insert(root, generic.clone());
                return if prime == root {
                    Ok(generic)
                } else {
                    examine(prime, Some(&generic.2), context)
                };
            }
        }
        Err(Error::impossible("an assumed variety lies in no component of the assumed set"))
    })
}

fn examine(
    solver: &LocalSolver,
    prime: &PrimeIdeal,
    parent: Option<&Inherited>,
    context: &Context,
) -> Result<(Count, Vec<PrimeIdeal>, Inherited)> {
    let (patch, fibre, matrix) = match parent {
        Some(Inherited { patch, hermite: Some((fibre, matrix)) })
            if serves(patch, &fibre.poles, prime, context)? =>
        {
            (patch.clone(), fibre.clone(), reduced(matrix, prime, context)?)
        }
        _ => {
            let (ring, patch) =
                (solver.ring(), solver.patch(prime, parent.map(|own| &own.patch), context)?);
            let heads = patch
                .heads()
                .ok_or_else(|| Error::impossible("an assumed variety has no basis"))?;
            if let Some(count) = plain_count(ring, heads) {
                return Ok((count, patch.children().to_vec(), Inherited { patch, hermite: None }));
            }
            let fibre = Arc::new(Fibre::new(ring, heads, context)?);
            let mut quotient = fibre.quotient(prime, context);
            let rows = quotient.hermite(&ring.full().one())?;
            (patch, fibre.clone(), quotient.cleared(&rows)?)
        }
    };
    let found = echelon(&matrix, prime, context)?;
    let mut changes = Subvarieties::new(prime, context);
    changes.add_varieties(patch.children())?;
    for pole in &fibre.poles {
        changes.add_zeros(std::slice::from_ref(pole));
    }
    // Solutions may meet, but the last one stays.
    if found.rank > 1 {
        changes.add_minors(&found.minors, &fibre.poles)?;
    }
    let inherited = Inherited { patch, hermite: Some((fibre, Arc::new(matrix))) };
    Ok((Count::Finite(found.rank), changes.components()?, inherited))
}
