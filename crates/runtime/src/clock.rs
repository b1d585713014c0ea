//! When a computation must stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::threads::STACK;

/// The work that a check stands for where none is counted.
const BETWEEN_CHECKS: u64 = 500;

/// The work of another thread that is spent at a time.
const DETACHED_PART: u64 = 100_000;

/// Why a computation ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// It was cancelled.
    #[error("the computation was cancelled")]
    Cancelled,
    /// Its time limit passed.
    #[error("the time limit was reached")]
    TimedOut,
    /// A thread for detached work did not start, or panicked.
    #[error("a worker thread failed")]
    ThreadFailed,
}

/// Work that gets turns whenever a clock is checked.
pub(crate) trait Rival: Send + Sync {
    /// Takes what is due after this much `work`. An error tells the work that checked to stop.
    fn take_turn(&self, work: u64) -> Result<(), Stop>;
}

impl std::fmt::Debug for dyn Rival {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Rival")
    }
}

/// The part of a [`crate::Budget`] that stops a computation. Clones share the cancellation.
#[derive(Clone, Debug, Default)]
pub struct Clock {
    pub(crate) cancelled: Arc<AtomicBool>,
    pub(crate) deadline: Option<Instant>,
    pub(crate) rival: Option<Arc<dyn Rival>>,
}

impl Clock {
    /// An error if the computation must stop.
    #[inline]
    pub fn check(&self) -> Result<(), Stop> {
        self.spend(BETWEEN_CHECKS)
    }

    /// As [`Clock::check`], after an amount of work that was counted and not timed. Races are shared out
    /// by it. The unit is about a nanosecond of one core.
    #[inline]
    pub fn spend(&self, work: u64) -> Result<(), Stop> {
        if let Some(rival) = &self.rival {
            rival.take_turn(work)
        } else if self.cancelled.load(Ordering::Relaxed) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::TimedOut)
        } else {
            Ok(())
        }
    }

    /// Runs work that cannot check the clock on a thread of its own. If the time ends first this
    /// returns at once, and the thread ends when its work does.
    pub fn detached<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Stop> {
        self.detached_counting(work, || 0)
    }

    /// As [`Clock::detached`], for work that tells how much it has `done` so far. That is spent in equal
    /// parts, so what rivals see does not depend on when it is read.
    pub fn detached_counting<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
        done: impl Fn() -> u64,
    ) -> Result<T, Stop> {
        self.check()?;
        let (sender, receiver) = channel();
        let thread = std::thread::Builder::new().stack_size(STACK);
        let thread =
            thread.spawn(move || drop(sender.send(work()))).map_err(|_| Stop::ThreadFailed)?;
        let mut parts = 0;
        loop {
            let outcome = receiver.recv_timeout(Duration::from_millis(20));
            while parts < done() / DETACHED_PART {
                self.spend(DETACHED_PART)?;
                parts += 1;
            }
            match outcome {
                // Waiting is no work, or the count would depend on the load.
                Err(RecvTimeoutError::Timeout) => self.spend(0)?,
                outcome => return thread.join().ok().and(outcome.ok()).ok_or(Stop::ThreadFailed),
            }
        }
    }
}
