//! A search in which the most useful items go first, and a hard one does not hold up the others.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::budget::{Budget, Failure};
use crate::clock::{Clock, Rival, Stop};
use crate::threads::lock;

/// The work after which a first and a second attempt make way. A third goes on to its end.
const PATIENCE: [u64; 2] = [1_000_000_000, 12_000_000_000];

/// How many items wait for a first, a second and a third attempt.
type Waiting = [AtomicUsize; 3];

struct Attempt {
    outer: Clock,
    waiting: Arc<Waiting>,
    round: AtomicUsize,
    work: AtomicU64,
    has_yielded: AtomicBool,
}

impl Rival for Attempt {
    fn take_turn(&self, work: u64) -> Result<(), Stop> {
        let (round, done) = (self.round.load(Relaxed), self.work.fetch_add(work, Relaxed));
        if PATIENCE.get(round).is_some_and(|&patience| done > patience) {
            self.round.store(round + 1, Relaxed);
            let others_wait = self.waiting[..=round].iter().any(|count| count.load(Relaxed) > 0);
            self.has_yielded.fetch_or(others_wait, Relaxed);
        }
        if self.has_yielded.load(Relaxed) { Err(Stop::Cancelled) } else { self.outer.spend(work) }
    }
}

impl<E: Failure> Budget<E> {
    /// As [`Budget::explore`], but the items of the least `rank` go first. One that takes long while
    /// others wait is stopped through the budget that it is given, and visited again after them.
    pub fn explore_by_rank<T: Send>(
        &self,
        roots: Vec<T>,
        rank: impl Fn(&T) -> usize + Sync,
        visit: impl Fn(&T, &Budget<E>) -> Result<Vec<T>, E> + Sync,
    ) -> Result<(), E> {
        let (queue, serial) = (Mutex::new(BTreeMap::new()), AtomicUsize::new(0));
        let queue = || lock(&queue);
        let waiting: Arc<Waiting> = Arc::default();
        // The threads pass tickets around, and each ticket is good for the best item.
        let tickets = |items: Vec<T>, round: usize| -> Vec<()> {
            waiting[round].fetch_add(items.len(), Relaxed);
            let key = |item: &T| (round, rank(item), serial.fetch_add(1, Relaxed));
            items.into_iter().map(|item| drop(queue().insert(key(&item), item))).collect()
        };
        self.explore(tickets(roots, 0), |()| {
            let Some(((round, ..), item)) = queue().pop_first() else { return Ok(Vec::new()) };
            waiting[round].fetch_sub(1, Relaxed);
            let attempt = Arc::new(Attempt {
                outer: Clock::clone(self),
                waiting: waiting.clone(),
                round: round.into(),
                work: 0.into(),
                has_yielded: false.into(),
            });
            match visit(&item, &self.with_rival(attempt.clone())) {
                Err(_) if attempt.has_yielded.load(Relaxed) => {
                    Ok(tickets(vec![item], attempt.round.load(Relaxed)))
                }
                next => Ok(tickets(next?, 0)),
            }
        })
    }
}
