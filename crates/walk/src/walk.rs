//! The order of the visits, and the journal of what they found.
//!
//! No variety is visited twice. Large ones go first, since what holds on them is of the most use, and a
//! visit that takes long makes way for the others.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_runtime::lock;
use dispgb_spec::{Constructible, Strata};
use rustc_hash::FxHashMap;

/// What holds on a variety, off its children.
pub trait Finding: Send + Sync {
    /// What is visited: a prime, perhaps with more that tells visits of it apart.
    type Place: Clone + Ord + Hash + Send + Sync;

    /// Whether a visit waits for all larger varieties, so that it hears from all its parents in a fixed
    /// order. Otherwise it hears from whichever comes first.
    const HEARS_ALL_PARENTS: bool = false;

    /// The prime of a place.
    fn prime(place: &Self::Place) -> &PrimeIdeal;

    /// Places of lower dimension, which are visited in turn.
    fn children(&self) -> &[Self::Place];
}

/// The finding of each place that was visited.
pub type Findings<F> = FxHashMap<<F as Finding>::Place, Arc<F>>;

/// Which varieties are visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent<'a> {
    /// Every child.
    All,
    /// Each variety is left to the first branch that reaches it, as in [`crate::parts`].
    Pruned,
    /// Those of at most this codimension in the assumed set, and those outside it, which cost little.
    Within(usize, &'a Constructible),
}

impl Extent<'_> {
    /// How many more codimensions the walk goes down from a variety; `None` if that lies too deep.
    pub fn depth_left(self, prime: &PrimeIdeal, context: &Context) -> Result<Option<usize>> {
        let Extent::Within(most, assumed) = self else { return Ok(Some(usize::MAX)) };
        // The largest components come first.
        for root in assumed.roots() {
            if prime.lies_in(root.prime(), context)? {
                return Ok(most.checked_sub(prime.codimension() - root.prime().codimension()));
            }
        }
        Ok(Some(most))
    }

    fn reaches(self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        let Extent::Within(_, assumed) = self else { return Ok(true) };
        Ok(self.depth_left(prime, context)?.is_some() || !assumed.holds(prime, context)?)
    }
}

/// What a walk has found so far. While one thread walks, others may look.
pub struct Journal<F: Finding> {
    findings: Mutex<Findings<F>>,
    waiting: AtomicUsize,
}

struct Visit<P, H> {
    place: P,
    /// What the parents hand down.
    parents: Vec<H>,
    /// Varieties that earlier branches take care of.
    taken: Vec<PrimeIdeal>,
}

impl<F: Finding> Journal<F> {
    /// The findings so far, locked.
    pub fn findings(&self) -> MutexGuard<'_, Findings<F>> {
        lock(&self.findings)
    }

    /// The findings so far, in the order of their places.
    pub fn sorted(&self) -> BTreeMap<F::Place, Arc<F>> {
        self.findings().clone().into_iter().collect()
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        (self.findings().len(), self.waiting.load(Relaxed))
    }

    /// Visits the `root` and its descendants, and returns the findings of all that it reached.
    ///
    /// `examine` gives the finding of a place, which it may take from the journal, and what that hands
    /// down to its children. It must work under the context that it is given.
    pub fn walk<H: Clone + Send + Sync>(
        &self,
        root: F::Place,
        extent: Extent,
        context: &Context,
        examine: impl Fn(&F::Place, &[H], &Context) -> Result<(Arc<F>, H)> + Sync,
    ) -> Result<Findings<F>> {
        let (seen, reached) = (Mutex::new(rustc_hash::FxHashSet::default()), Mutex::default());
        let visit = |Visit { place, parents, taken }: &Visit<F::Place, H>, context: &Context| {
            let (finding, handed) = examine(place, parents, context)?;
            self.findings().insert(place.clone(), finding.clone());
            let (mut next, mut taken, mut due) = (Vec::new(), taken.clone(), Vec::new());
            // A visit that makes way is made again, so nothing may fail once a child is marked as seen.
            for child in finding.children() {
                let prime = F::prime(child);
                due.extend(
                    (!prime.lies_in_any(&taken, context)? && extent.reaches(prime, context)?)
                        .then_some(child),
                );
            }
            for child in due {
                let is_new = lock(&seen).insert(child.clone());
                if is_new || F::HEARS_ALL_PARENTS {
                    next.push(Visit {
                        place: child.clone(),
                        parents: vec![handed.clone()],
                        taken: taken.clone(),
                    });
                    taken.extend((extent == Extent::Pruned).then(|| F::prime(child).clone()));
                }
                self.waiting.fetch_add(is_new.into(), Relaxed);
            }
            self.waiting.fetch_sub(1, Relaxed);
            Findings::insert(&mut lock(&reached), place.clone(), finding);
            Ok(next)
        };
        self.waiting.store(1, Relaxed);
        let mut level = vec![Visit { place: root, parents: Vec::new(), taken: Vec::new() }];
        let rank = |visit: &Visit<F::Place, H>| F::prime(&visit.place).codimension();
        if F::HEARS_ALL_PARENTS {
            let mut waiting = BTreeMap::<_, BTreeMap<F::Place, Visit<_, H>>>::new();
            while !level.is_empty() {
                for mut next in
                    context.budget().map(&level, |own| visit(own, context))?.into_iter().flatten()
                {
                    let parents = std::mem::take(&mut next.parents);
                    let peers = waiting.entry(rank(&next)).or_default();
                    peers.entry(next.place.clone()).or_insert(next).parents.extend(parents);
                }
                level = waiting
                    .pop_first()
                    .into_iter()
                    .flat_map(|(_, all)| all.into_values())
                    .collect();
            }
        } else {
            context.budget().explore_by_rank(level, rank, |own, budget| {
                visit(own, &context.with_budget(budget))
            })?;
        }
        Ok(std::mem::take(&mut lock(&reached)))
    }
}

impl<F: Finding> Default for Journal<F> {
    fn default() -> Journal<F> {
        Journal { findings: Mutex::default(), waiting: 0.into() }
    }
}

impl<F: Finding> std::fmt::Debug for Journal<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Journal").field(&self.progress()).finish()
    }
}
