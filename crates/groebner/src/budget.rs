//! The time and the threads that a computation may use.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::race::Rival;
use crate::threads::Threads;
use crate::{Error, Result};

/// Stops a computation, and lends it threads. Clones share the cancellation and the threads.
///
/// ```
/// use dispgb_groebner::{Budget, Error};
///
/// let budget = Budget::new().with_threads(2);
/// assert_eq!(budget.map(&[1, 2, 3], |n| Ok(n * n)), Ok(vec![1, 4, 9]));
/// budget.clone().cancel();
/// assert_eq!(budget.check(), Err(Error::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Budget {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    pub(crate) threads: Arc<Threads>,
    rival: Option<Arc<dyn Rival>>,
}

impl Budget {
    /// No time limit, and all cores.
    pub fn new() -> Budget {
        Budget::default()
    }

    /// Stops this long from now.
    pub fn with_time_limit(self, limit: Duration) -> Budget {
        Budget { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Uses this many threads; 0 means one for each core.
    pub fn with_threads(self, count: usize) -> Budget {
        Budget { threads: Arc::new(Threads::new(count)), ..self }
    }

    /// The budget whose checks go to `rival`, which must check this one.
    pub(crate) fn with_rival(&self, rival: Arc<dyn Rival>) -> Budget {
        Budget { rival: Some(rival), ..self.clone() }
    }

    /// Makes every computation under this budget or a clone return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// An error if the computation must stop. Long loops call this.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if let Some(rival) = &self.rival {
            rival.take_turn()
        } else if self.cancelled.load(Ordering::Relaxed) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::TimedOut)
        } else {
            Ok(())
        }
    }

    /// Runs work that cannot check the budget, such as a call into FLINT, on a thread of its own. If
    /// the budget ends first this returns at once, and the thread ends when its work does.
    pub fn detached<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        use std::sync::mpsc::{RecvTimeoutError, channel};
        let (sender, receiver) = channel();
        let thread = std::thread::Builder::new().stack_size(crate::threads::STACK);
        let thread = thread.spawn(move || drop(sender.send(work())));
        let thread = thread.map_err(|e| Error::Failed(format!("cannot start a thread: {e}")))?;
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Err(RecvTimeoutError::Timeout) => self.check()?,
                outcome => {
                    let value = thread.join().ok().and(outcome.ok());
                    return value.ok_or_else(|| Error::Failed("a worker thread failed".to_owned()));
                }
            }
        }
    }
}
