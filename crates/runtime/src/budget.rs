//! The time and the threads that a computation may use.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use crate::clock::{Clock, Rival, Stop};
use crate::threads::Threads;

/// An error type that can tell of a [`Stop`].
pub trait Failure: From<Stop> + Send + 'static {}

impl<E: From<Stop> + Send + 'static> Failure for E {}

/// Stops a computation that fails with `E`, and lends it threads. Clones share the cancellation and
/// the threads. It serves wherever a [`Clock`] is asked for.
pub struct Budget<E> {
    clock: Clock,
    pub(crate) threads: Arc<Threads>,
    is_probable: bool,
    error: PhantomData<fn() -> E>,
}

impl<E: Failure> Budget<E> {
    /// No time limit, and all cores.
    pub fn new() -> Budget<E> {
        Budget::default()
    }

    /// Stops this long from now.
    pub fn with_time_limit(mut self, limit: Duration) -> Budget<E> {
        self.clock.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Uses this many threads; 0 means one for each core.
    pub fn with_threads(self, count: usize) -> Budget<E> {
        Budget { threads: Arc::new(Threads::new(count)), ..self }
    }

    /// Runs loops on this many threads from the start, since they mostly wait for others.
    pub fn with_waiting_threads(self, count: usize) -> Budget<E> {
        Budget { threads: Arc::new(self.threads.waiting(count)), ..self }
    }

    /// Lets modular steps skip their proofs over Q once they have passed a check at fresh primes.
    /// Results are then right with a probability close to 1, whatever their types say of proofs.
    pub fn with_probable(self, is_probable: bool) -> Budget<E> {
        Budget { is_probable, ..self }
    }

    /// Whether modular steps may skip their proofs. This is never the default.
    pub fn is_probable(&self) -> bool {
        self.is_probable
    }

    /// The budget whose checks go to `rival`, which must check this one.
    pub(crate) fn with_rival(&self, rival: Arc<dyn Rival>) -> Budget<E> {
        let mut budget = self.clone();
        budget.clock.rival = Some(rival);
        budget
    }

    /// Makes every computation under this budget or a clone stop as cancelled.
    pub fn cancel(&self) {
        self.clock.cancelled.store(true, Ordering::Relaxed);
    }

    /// An error if the computation must stop. Long loops call this.
    #[inline]
    pub fn check(&self) -> Result<(), E> {
        Ok(self.clock.check()?)
    }

    /// As [`Clock::spend`].
    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), E> {
        Ok(self.clock.spend(work)?)
    }

    /// As [`Clock::detached`].
    pub fn detached<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, E> {
        Ok(self.clock.detached(work)?)
    }
}

impl<E> Deref for Budget<E> {
    type Target = Clock;
    fn deref(&self) -> &Clock {
        &self.clock
    }
}

impl<E> Default for Budget<E> {
    fn default() -> Budget<E> {
        Budget {
            clock: Clock::default(),
            threads: Arc::default(),
            is_probable: false,
            error: PhantomData,
        }
    }
}

impl<E> Clone for Budget<E> {
    fn clone(&self) -> Budget<E> {
        Budget { clock: self.clock.clone(), threads: self.threads.clone(), ..*self }
    }
}

impl<E> fmt::Debug for Budget<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("clock", &self.clock)
            .field("threads", &self.threads)
            .field("is_probable", &self.is_probable)
            .finish()
    }
}
