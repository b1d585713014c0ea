//! The walk over the irreducible varieties of the parameter space.
//!
//! Let G be the basis of I + P in the product order, for a prime P. For each minimal leading power
//! product t, let C(t) be the ideal of the leading coefficients of the elements that lead with t. On
//! V(P) less the V(C(t)) those elements specialize to a Gröbner basis (Kalkbrener 1997), and the
//! walk goes on with the minimal primes of the P + C(t).

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dispgb_groebner::Leader;
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Constructible, Strata};
use rustc_hash::{FxHashMap, FxHashSet};

/// What holds on a variety, off its children.
#[derive(Debug)]
pub(crate) struct Stratum {
    /// For each minimal leading power product, ascending, the elements that lead with it. `None`
    /// outside the assumed set.
    pub(crate) heads: Option<Vec<Vec<Poly>>>,
    pub(crate) children: Vec<PrimeIdeal>,
}

pub(crate) type Map = FxHashMap<PrimeIdeal, Arc<Stratum>>;

/// The strata found so far, and the number of those that are known to be still to do.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    pub(crate) strata: Map,
    pub(crate) waiting: usize,
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A system without inequations, with grevlex on its parameters.
pub(crate) struct Walk<'a> {
    pub(crate) ring: &'a ParametricRing,
    pub(crate) equations: &'a [Poly],
    pub(crate) assumed: &'a Constructible,
    pub(crate) journal: &'a Mutex<Journal>,
    /// Leave each variety to the first branch that reaches it, as [`crate::disjoint`] does.
    pub(crate) prune: bool,
}

struct Visit {
    prime: PrimeIdeal,
    /// What holds on the variety that led here.
    parent: Option<Arc<Stratum>>,
    /// Varieties that earlier branches take care of.
    taken: Vec<PrimeIdeal>,
}

impl Walk<'_> {
    /// Visits every variety that the journal lacks, and returns all the strata.
    pub(crate) fn run(&self, context: &Context) -> Result<Map> {
        let seen = Mutex::new(FxHashSet::default());
        let root = Visit {
            prime: PrimeIdeal::zero(self.ring.parameters()),
            parent: None,
            taken: Vec::new(),
        };
        lock(self.journal).waiting = 1;
        context.budget().explore(vec![root], |visit| {
            let known = lock(self.journal).strata.get(&visit.prime).cloned();
            let stratum = known.map_or_else(|| self.examine(&visit, context).map(Arc::new), Ok)?;
            let (mut next, mut taken) = (Vec::new(), visit.taken);
            for child in &stratum.children {
                if !child.lies_in_any(&taken, context)? && lock(&seen).insert(child.clone()) {
                    next.push(Visit {
                        prime: child.clone(),
                        parent: Some(stratum.clone()),
                        taken: taken.clone(),
                    });
                    taken.extend(self.prune.then(|| child.clone()));
                }
            }
            let mut journal = lock(self.journal);
            journal.strata.insert(visit.prime, stratum);
            journal.waiting = journal.waiting + next.len() - 1;
            Ok(next)
        })?;
        Ok(lock(self.journal).strata.clone())
    }

    /// The stratum of one variety, which lies in that of `parent`.
    pub(crate) fn step(
        &self,
        prime: &PrimeIdeal,
        parent: Option<Arc<Stratum>>,
        context: &Context,
    ) -> Result<Stratum> {
        self.examine(&Visit { prime: prime.clone(), parent, taken: Vec::new() }, context)
    }

    fn examine(&self, visit: &Visit, context: &Context) -> Result<Stratum> {
        let prime = &visit.prime;
        let _span = tracing::info_span!(
            "variety",
            dimension = prime.dimension(),
            generators = prime.generators().len()
        )
        .entered();
        let mut children = self.assumed.boundary(prime, context)?;
        if !self.assumed.holds(prime, context)? {
            return Ok(Stratum { heads: None, children });
        }
        let (mut heads, mut degenerate) = (Vec::new(), Vec::new());
        for leader in self.leaders(visit, context)? {
            heads.push(leader.members);
            degenerate
                .extend((!leader.coefficients.is_unit()).then(|| Ideal::from(leader.coefficients)));
        }
        let primes = tracing::debug_span!("primes")
            .in_scope(|| Ideal::components_of_union(&degenerate, context))?;
        children = if children.is_empty() {
            primes
        } else {
            PrimeIdeal::minimal([children, primes].concat(), context)?
        };
        Ok(Stratum { heads: Some(heads), children })
    }

    fn leaders(
        &self,
        Visit { prime, parent, .. }: &Visit,
        context: &Context,
    ) -> Result<Vec<Leader>> {
        let _span = tracing::debug_span!("basis").entered();
        let (ring, budget) = (self.ring, context.budget());
        if context.has_backend() {
            let conditions = prime.generators().iter().map(|g| ring.lift(g));
            let basis =
                Ideal::new(ring.full(), conditions.chain(self.equations.to_vec()), context)?;
            return Leader::all(ring, prime.basis(), basis.generators(), &[], budget);
        }
        // On a linear variety the equations have fewer parameters, and are quicker to start from.
        let parent = parent.as_ref().filter(|_| !prime.is_coordinate_graph());
        let hints =
            parent.and_then(|stratum| stratum.heads.as_deref()).unwrap_or_default().concat();
        // Only a pruned walk shows its own elements in the answer.
        let leaders = if self.prune { Leader::all } else { Leader::sufficient };
        leaders(ring, prime.basis(), self.equations, &hints, budget)
    }
}
