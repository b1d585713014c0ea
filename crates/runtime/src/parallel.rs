//! Parallel loops.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use rayon::Scope;
use rayon::prelude::*;

use crate::budget::{Budget, Failure};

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
                let rest = items[index..].par_iter().with_max_len(1).map(&checked);
                results.extend(pool.install(|| rest.collect::<Result<Vec<U>, E>>())?);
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

fn spawn_all<'a, T: Send + 'a, E: Failure>(
    scope: &Scope<'a>,
    items: Vec<T>,
    visit: &'a (impl Fn(T) -> Result<Vec<T>, E> + Sync),
    failure: &'a Mutex<Option<E>>,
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
