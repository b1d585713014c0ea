//! A job on a thread of its own, so that Python can stop waiting even for a library that never
//! returns to ask.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use dispgb::{Budget, Context};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::fault::{Result, failure};
use crate::job::{Job, Work};

const STACK: usize = 256 << 20;
/// After a stop, the time for reducing the bases that were found.
const REDUCING: Duration = Duration::from_millis(250);

/// The outcome of a thread, once it is there.
struct Outcome<T> {
    slot: Mutex<Option<dispgb::Result<T>>>,
    filled: Condvar,
}

impl<T: Send + 'static> Outcome<T> {
    fn of(work: impl FnOnce() -> dispgb::Result<T> + Send + 'static) -> Result<Arc<Outcome<T>>> {
        let outcome = Arc::new(Outcome { slot: Mutex::new(None), filled: Condvar::new() });
        let shared = outcome.clone();
        let thread = std::thread::Builder::new().stack_size(STACK).spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work));
            let bug = |_| Err(failure("the computation failed; this is a bug in dispgb"));
            *shared.slot() = Some(result.unwrap_or_else(bug));
            shared.filled.notify_all();
        });
        thread.map_err(|error| failure(format!("cannot start a thread: {error}")))?;
        Ok(outcome)
    }

    fn slot(&self) -> MutexGuard<'_, Option<dispgb::Result<T>>> {
        self.slot.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self, patience: Duration) -> Result<Option<T>> {
        let waited = self.filled.wait_timeout_while(self.slot(), patience, |slot| slot.is_none());
        Ok(waited.unwrap_or_else(PoisonError::into_inner).0.take().transpose()?)
    }
}

/// A job that was started. It is cancelled when this is dropped.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Task {
    work: Arc<Work>,
    /// Shares the cancellation of the job's budget, and none of its threads.
    switch: Budget,
    outcome: Arc<Outcome<dispgb::Answer>>,
}

#[pymethods]
impl Task {
    #[new]
    fn new(job: &Job, threads: usize, probable: bool) -> Result<Task> {
        let switch = Budget::new().with_threads(1).with_probable(probable);
        let (work, budget) = (job.0.clone(), switch.clone().with_threads(threads));
        let outcome = Outcome::of(move || {
            let context = Context::new(budget);
            Ok(work.finish(&context)?.found_under(&context))
        })?;
        Ok(Task { work: job.0.clone(), switch, outcome })
    }

    /// The answer, if it comes within some seconds.
    fn wait(&self, py: Python<'_>, seconds: f64) -> Result<Option<Answer>> {
        let patience = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        Ok(py.detach(|| self.outcome.take(patience))?.map(Answer))
    }

    fn cancel(&self) {
        self.switch.cancel();
    }

    /// What is proved so far.
    fn partial(&self, py: Python<'_>) -> Result<Answer> {
        let (work, probable) = (self.work.clone(), self.switch.is_probable());
        let outcome = Outcome::of(move || {
            let budget = Budget::new().with_threads(1).with_time_limit(REDUCING);
            let context = Context::new(budget.with_probable(probable));
            Ok(work.partial(&context).found_under(&context))
        })?;
        loop {
            if let Some(answer) = py.detach(|| outcome.take(REDUCING))? {
                return Ok(Answer(answer));
            }
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.switch.cancel();
    }
}
