//! Several ways to a result, of which the one that needs the least counted work wins.
//!
//! Each way has a thread, but only as many run at once as the budget has threads: those that are
//! furthest behind. A way that has finished waits until the others have passed its mark. So if each
//! counts the same work in every run, the same one wins under any load and on any number of threads.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread::JoinHandle;
use std::time::Duration;

use crate::budget::{Budget, Failure};
use crate::clock::{Clock, Rival, Stop};
use crate::threads::{STACK, lock};

/// The least work between two changes of turn.
const SLICE: u64 = 200_000;

/// A way to a result, and the work by which the others may still beat it.
pub type Way<T, E> = Box<dyn FnOnce(&Budget<E>) -> Result<(T, u64), E> + Send>;

/// A way that challenges the main one of [`Budget::contest`].
pub struct Contender<T, E> {
    /// The work that the main way does before this one starts.
    pub handicap: u64,
    /// The work of the main way that each unit of this one's counts as.
    pub cost: u64,
    /// It runs on one thread.
    pub way: Way<T, E>,
}

struct Standings<T, E> {
    /// The position that each way last reported, while it runs.
    positions: Vec<Option<u64>>,
    unstarted: Vec<(usize, Contender<T, E>)>,
    threads: Vec<JoinHandle<()>>,
    /// The mark and the index of the best way so far, and its result.
    best: Option<((u64, usize), T)>,
}

struct Arena<T, E> {
    outer: Budget<E>,
    standings: Mutex<Standings<T, E>>,
    changed: Condvar,
    /// The mark of the best way so far.
    mark: AtomicU64,
}

struct Lane<T, E> {
    arena: Arc<Arena<T, E>>,
    index: usize,
    cost: u64,
    position: AtomicU64,
    next_report: AtomicU64,
}

impl<T: Send + 'static, E: Failure> Arena<T, E> {
    fn lock(&self) -> MutexGuard<'_, Standings<T, E>> {
        lock(&self.standings)
    }

    fn lane(self: &Arc<Self>, index: usize, position: u64, cost: u64) -> Arc<Lane<T, E>> {
        let (position, next_report) = (position.into(), (position + SLICE).into());
        Arc::new(Lane { arena: self.clone(), index, cost, position, next_report })
    }

    /// Starts the ways whose handicap is at most `position`.
    fn start(self: &Arc<Self>, standings: &mut Standings<T, E>, position: u64) {
        let position = position.min(self.mark.load(Relaxed));
        let due: Vec<_> =
            standings.unstarted.extract_if(.., |c| c.1.handicap <= position).collect();
        for (index, Contender { handicap, cost, way }) in due {
            let lane = self.lane(index, handicap, cost);
            let run = move || {
                let _leaving = Leaving(&lane);
                let budget = lane.arena.outer.with_rival(lane.clone()).with_threads(1);
                if let Ok(Ok((result, slack))) = lane.report(handicap).map(|()| way(&budget)) {
                    lane.finish(result, slack);
                }
            };
            if let Ok(thread) = std::thread::Builder::new().stack_size(STACK).spawn(run) {
                standings.positions[index] = Some(handicap);
                standings.threads.push(thread);
            }
        }
    }
}

impl<T: Send + 'static, E: Failure> Lane<T, E> {
    /// Makes the position known, and waits for a turn.
    fn report(&self, position: u64) -> Result<(), Stop> {
        let arena = &self.arena;
        self.next_report.store(position + SLICE.max(position / 32), Relaxed);
        let mut standings = arena.lock();
        standings.positions[self.index] = Some(position);
        arena.start(&mut standings, position);
        arena.changed.notify_all();
        loop {
            let others = standings.positions.iter().zip(0..).filter_map(|(p, i)| Some(((*p)?, i)));
            let behind = others.filter(|&other| other < (position, self.index)).count();
            if position > arena.mark.load(Relaxed) {
                return Err(Stop::Cancelled);
            } else if behind == 0 || behind < arena.outer.threads.count() {
                return Ok(());
            }
            drop(arena.changed.wait_timeout(standings, Duration::from_millis(20)));
            Clock::spend(&arena.outer, 0)?;
            standings = arena.lock();
        }
    }

    fn finish(&self, result: T, slack: u64) {
        let mark = (self.position.load(Relaxed).saturating_add(slack), self.index);
        let mut standings = self.arena.lock();
        if standings.best.as_ref().is_none_or(|(best, _)| mark < *best) {
            self.arena.mark.store(mark.0, Relaxed);
            standings.best = Some((mark, result));
        }
    }
}

/// Takes a way off the track, however it ends.
struct Leaving<'a, T: Send + 'static, E: Failure>(&'a Lane<T, E>);

impl<T: Send + 'static, E: Failure> Drop for Leaving<'_, T, E> {
    fn drop(&mut self) {
        let (arena, mut standings) = (&self.0.arena, self.0.arena.lock());
        standings.positions[self.0.index] = None;
        if standings.positions.iter().all(Option::is_none) {
            arena.start(&mut standings, u64::MAX);
        }
        arena.changed.notify_all();
    }
}

impl<T: Send + 'static, E: Failure> Rival for Lane<T, E> {
    fn take_turn(&self, work: u64) -> Result<(), Stop> {
        let position = self.position.fetch_add(work * self.cost, Relaxed) + work * self.cost;
        if position > self.arena.mark.load(Relaxed) {
            return Err(Stop::Cancelled);
        } else if position >= self.next_report.load(Relaxed) {
            self.report(position)?;
        }
        Clock::spend(&self.arena.outer, work)
    }
}

impl<E: Failure> Budget<E> {
    /// The result of the way that needs the least work. If all fail, the error is that of `main`.
    ///
    /// Where the choice must be `reproducible`, `main` too runs on one thread. Otherwise it may use them
    /// all, and wins whenever it finishes.
    ///
    /// ```
    /// use dispgb_runtime::{Budget, Contender, Stop};
    ///
    /// let endless = |budget: &Budget<Stop>| loop { budget.spend(1000)? };
    /// let quick = Contender { handicap: 5000, cost: 1, way: Box::new(|_| Ok(("quick", 0))) };
    /// assert_eq!(Budget::new().contest(true, endless, vec![quick]), Ok("quick"));
    /// ```
    pub fn contest<T: Send + 'static>(
        &self,
        reproducible: bool,
        main: impl FnOnce(&Budget<E>) -> Result<T, E>,
        others: Vec<Contender<T, E>>,
    ) -> Result<T, E> {
        let mut positions = vec![None; others.len() + 1];
        positions[0] = Some(0);
        let unstarted = (1..).zip(others).collect();
        let standings = Standings { positions, unstarted, threads: Vec::new(), best: None }.into();
        let (outer, changed, mark) = (self.clone(), Condvar::new(), u64::MAX.into());
        let arena = Arc::new(Arena { outer, standings, changed, mark });
        let lane = arena.lane(0, 0, 1);
        let (leaving, budget) = (Leaving(&lane), self.with_rival(lane.clone()));
        let outcome = main(&if reproducible { budget.with_threads(1) } else { budget });
        let failure = outcome.map(|result| {
            if !reproducible {
                lane.position.store(0, Relaxed);
            }
            lane.finish(result, 0);
        });
        drop(leaving);
        let next_thread = || arena.lock().threads.pop();
        while let Some(thread) = next_thread() {
            thread.join().map_err(|_| Stop::ThreadFailed)?;
        }
        // A stop may have ended the way that would have won.
        self.spend(0)?;
        let best = arena.lock().best.take().map(|(_, result)| result);
        best.ok_or_else(|| failure.err().unwrap_or_else(|| Stop::ThreadFailed.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn costing(work: u64, budget: &Budget<Stop>) -> Result<(), Stop> {
        (0..work / 10_000).try_for_each(|_| budget.spend(10_000))
    }

    #[test]
    fn the_least_work_wins_on_any_threads_however_slow_it_is() {
        for (threads, handicap, winner) in
            [(1, 0, 2), (3, 0, 2), (1, 2_500_000, 1), (3, 2_500_000, 1)]
        {
            let contender = |name: u8, work: u64, handicap: u64| {
                let way = move |budget: &Budget<Stop>| {
                    std::thread::sleep(Duration::from_millis(10 * u64::from(name)));
                    costing(work, budget).map(|()| (name, 0))
                };
                Contender { handicap, cost: 1, way: Box::new(way) }
            };
            let others = vec![contender(1, 3_000_000, 0), contender(2, 1_000_000, handicap)];
            let main = |budget: &Budget<Stop>| costing(5_000_000, budget).map(|()| 0);
            assert_eq!(Budget::new().with_threads(threads).contest(true, main, others), Ok(winner));
        }
    }

    #[test]
    fn a_way_that_fails_leaves_the_field_to_the_others() {
        let late = |way: Way<u8, Stop>| vec![Contender { handicap: 1 << 40, cost: 1, way }];
        let failing = |_: &Budget<Stop>| Err(Stop::TimedOut);
        assert_eq!(Budget::new().contest(true, failing, late(Box::new(|_| Ok((1, 0))))), Ok(1));
        let all = Budget::new().contest(true, failing, late(Box::new(|_| Err(Stop::Cancelled))));
        assert_eq!(all, Err(Stop::TimedOut));
    }
}
