//! Parallel loops on a thread pool that starts only once the work has proved long enough.

use std::collections::VecDeque;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

use crate::{Budget, Error, Result};

/// Starting and waking threads costs more than a problem this short can win back.
const WARM_UP: Duration = Duration::from_millis(5);

pub(crate) const STACK: usize = 32 << 20;

#[derive(Debug)]
pub(crate) struct Threads {
    /// 0 for one a core.
    count: usize,
    created: Instant,
    pool: OnceLock<Option<(ThreadPool, Vec<JoinHandle<()>>)>>,
}

impl Threads {
    pub(crate) fn new(count: usize) -> Threads {
        Threads { count, created: Instant::now(), pool: OnceLock::new() }
    }

    /// The pool, if threads are wanted, worthwhile and to be had.
    fn pool(&self) -> Option<&ThreadPool> {
        if self.count == 1 || (self.pool.get().is_none() && self.created.elapsed() < WARM_UP) {
            return None;
        }
        self.pool.get_or_init(|| self.start()).as_ref().map(|(pool, _)| pool)
    }

    fn start(&self) -> Option<(ThreadPool, Vec<JoinHandle<()>>)> {
        let mut handles = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(self.count).spawn_handler(|worker| {
            handles.push(std::thread::Builder::new().stack_size(STACK).spawn(|| worker.run())?);
            Ok(())
        });
        Some((builder.build().ok()?, handles))
    }
}

impl Default for Threads {
    fn default() -> Threads {
        Threads::new(0)
    }
}

/// No thread outlives its budget, so a host program may fork or unload the library afterwards.
impl Drop for Threads {
    fn drop(&mut self) {
        let Some((pool, handles)) = self.pool.take().flatten() else { return };
        let inside = pool.current_thread_index().is_some();
        drop(pool);
        if !inside {
            handles.into_iter().for_each(|handle| drop(handle.join()));
        }
    }
}

impl Budget {
    /// Applies `work` to each item, in parallel where that pays. Results keep the items' order.
    pub fn map<'a, T: Sync, U: Send>(
        &self,
        items: &'a [T],
        work: impl Fn(&'a T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let checked = |item: &'a T| self.check().and_then(|()| work(item));
        let mut results = Vec::with_capacity(items.len());
        for (index, item) in items.iter().enumerate() {
            if index + 1 < items.len()
                && let Some(pool) = self.threads.pool()
            {
                let rest = items[index..].par_iter().with_max_len(1).map(&checked);
                results.extend(pool.install(|| rest.collect::<Result<Vec<U>>>())?);
                break;
            }
            results.push(checked(item)?);
        }
        Ok(results)
    }

    /// Runs two pieces of work, in parallel where that pays.
    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> Result<A> + Send,
        second: impl FnOnce() -> Result<B> + Send,
    ) -> Result<(A, B)> {
        match self.threads.pool() {
            Some(pool) => {
                let (a, b) = pool.join(first, second);
                Ok((a?, b?))
            }
            None => Ok((first()?, second()?)),
        }
    }

    /// Applies `visit` to the roots and to all the items that it returns, in no fixed order.
    pub fn explore<T: Send>(
        &self,
        roots: Vec<T>,
        visit: impl Fn(T) -> Result<Vec<T>> + Sync,
    ) -> Result<()> {
        let visit = |item: T| self.check().and_then(|()| visit(item));
        let mut waiting = VecDeque::from(roots);
        while let Some(item) = waiting.pop_front() {
            if !waiting.is_empty()
                && let Some(pool) = self.threads.pool()
            {
                waiting.push_front(item);
                let failure = Mutex::new(None);
                pool.scope(|scope| spawn_all(scope, waiting.into(), &visit, &failure));
                return failure
                    .into_inner()
                    .unwrap_or_else(PoisonError::into_inner)
                    .map_or(Ok(()), Err);
            }
            waiting.extend(visit(item)?);
        }
        Ok(())
    }
}

fn spawn_all<'a, T: Send + 'a>(
    scope: &Scope<'a>,
    items: Vec<T>,
    visit: &'a (impl Fn(T) -> Result<Vec<T>> + Sync),
    failure: &'a Mutex<Option<Error>>,
) {
    for item in items {
        scope.spawn(move |scope| {
            let failed = || failure.lock().unwrap_or_else(PoisonError::into_inner);
            if failed().is_none() {
                match visit(item) {
                    Ok(next) => spawn_all(scope, next, visit, failure),
                    Err(error) => drop(failed().get_or_insert(error)),
                }
            }
        });
    }
}
