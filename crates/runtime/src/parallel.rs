//! Parallel loops.
//!
//! The pool is entered through functions that are not generic. A copy of its machinery for each caller
//! would spread the code of a small run over many more pages.

use std::collections::VecDeque;
use std::sync::Mutex;

use rayon::prelude::*;
use rayon::{Scope, ThreadPool};

use crate::budget::{Budget, Failure};
use crate::clock::Stop;
use crate::threads::lock;

impl<E: Failure> Budget<E> {
    /// Applies `work` to each item, in parallel where that pays. Results keep the items' order.
    pub fn map<'a, T: Sync, U: Send>(
        &self,
        items: &'a [T],
        work: impl Fn(&'a T) -> Result<U, E> + Sync,
    ) -> Result<Vec<U>, E> {
        let checked = |item: &'a T| self.check().and_then(|()| work(item));
        let mut results = Vec::with_capacity(items.len());
        for (index, item) in items.iter().enumerate() {
            if index + 1 < items.len()
                && let Some(pool) = self.threads.pool()
            {
                let (rest, failure) = (&items[index..], Mutex::new(None));
                let slots: Vec<Mutex<Option<U>>> = rest.iter().map(|_| Mutex::new(None)).collect();
                until_false(pool, rest.len(), &|index| match checked(&rest[index]) {
                    Ok(result) => {
                        *lock(&slots[index]) = Some(result);
                        true
                    }
                    Err(error) => {
                        lock(&failure).get_or_insert(error);
                        false
                    }
                });
                lock(&failure).take().map_or(Ok(()), Err)?;
                results.extend(slots.iter().filter_map(|slot| lock(slot).take()));
                break;
            }
            results.push(checked(item)?);
        }
        Ok(results)
    }

    /// Runs two pieces of work, in parallel where that pays.
    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> Result<A, E> + Send,
        second: impl FnOnce() -> Result<B, E> + Send,
    ) -> Result<(A, B), E> {
        let Some(pool) = self.threads.pool() else { return Ok((first()?, second()?)) };
        let (mut a, mut b) = (Err(Stop::ThreadFailed.into()), Err(Stop::ThreadFailed.into()));
        both(pool, Box::new(|| a = first()), Box::new(|| b = second()));
        Ok((a?, b?))
    }

    /// Applies `visit` to the roots and to all the items that it returns, in no fixed order.
    pub fn explore<T: Send>(
        &self,
        roots: Vec<T>,
        visit: impl Fn(T) -> Result<Vec<T>, E> + Sync,
    ) -> Result<(), E> {
        let visit = |item: T| self.check().and_then(|()| visit(item));
        let mut waiting = VecDeque::from(roots);
        while let Some(item) = waiting.pop_front() {
            if !waiting.is_empty()
                && let Some(pool) = self.threads.pool()
            {
                waiting.push_front(item);
                let failure = Mutex::new(None);
                pool.scope(|scope| spawn_all(scope, waiting.into(), &visit, &failure));
                return lock(&failure).take().map_or(Ok(()), Err);
            }
            waiting.extend(visit(item)?);
        }
        Ok(())
    }
}

/// Calls `work` for the indices below `count`, and starts no further call once one returns false.
#[inline(never)]
fn until_false(pool: &ThreadPool, count: usize, work: &(dyn Fn(usize) -> bool + Sync)) {
    pool.install(|| (0..count).into_par_iter().with_max_len(1).all(work));
}

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

#[inline(never)]
fn both(pool: &ThreadPool, first: Job, second: Job) {
    pool.join(first, second);
}

fn spawn_all<'a, T: Send + 'a, E: Failure>(
    scope: &Scope<'a>,
    items: Vec<T>,
    visit: &'a (impl Fn(T) -> Result<Vec<T>, E> + Sync),
    failure: &'a Mutex<Option<E>>,
) {
    for item in items {
        scope.spawn(move |scope| {
            if lock(failure).is_none() {
                match visit(item) {
                    Ok(next) => spawn_all(scope, next, visit, failure),
                    Err(error) => drop(lock(failure).get_or_insert(error)),
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pool_keeps_the_order_of_results_and_passes_on_a_failure() {
        let budget = Budget::<Stop>::new().with_threads(3);
        while budget.threads.pool().is_none() {
            std::thread::yield_now();
        }
        let items: Vec<u32> = (0..100).collect();
        assert_eq!(budget.map(&items, |&i| Ok(i)), Ok(items.clone()));
        let failing = |&i: &u32| if i == 70 { Err(Stop::TimedOut) } else { Ok(i) };
        assert_eq!(budget.map(&items, failing), Err(Stop::TimedOut));
        assert_eq!(budget.join(|| Ok(1), || Ok("two")), Ok((1, "two")));
        assert_eq!(budget.join(|| Ok(1), || failing(&70)), Err(Stop::TimedOut));
    }
}
