//! Work on a thread of its own, so that Python can stop waiting even for a library that never returns
//! to ask.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use dispgb::Context;
use pyo3::Python;

use crate::fault::{Result, failure};

const STACK: usize = 256 << 20;

/// The result of a thread, once it is there.
pub struct Outcome<T> {
    slot: Mutex<Option<dispgb::Result<T>>>,
    filled: Condvar,
}

impl<T: Send + 'static> Outcome<T> {
    /// Starts the work. What it has remembered is freed after the result is handed over.
    pub fn of(
        context: Context,
        work: impl Fn(&Context) -> dispgb::Result<T> + Send + 'static,
    ) -> Result<Arc<Outcome<T>>> {
        let outcome = Arc::new(Outcome { slot: Mutex::new(None), filled: Condvar::new() });
        let shared = outcome.clone();
        let thread = std::thread::Builder::new().stack_size(STACK).spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(|| work(&context)));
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

    /// The result, if it comes within some seconds.
    pub fn take(&self, py: Python<'_>, seconds: f64) -> Result<Option<T>> {
        let patience = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        py.detach(|| {
            let waited = self.filled.wait_timeout_while(self.slot(), patience, |s| s.is_none());
            Ok(waited.unwrap_or_else(PoisonError::into_inner).0.take().transpose()?)
        })
    }
}
