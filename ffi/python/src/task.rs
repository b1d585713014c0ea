//! A job or a piece of work that was started. Dropping either cancels it.

use std::sync::Arc;
use std::time::Duration;

use dispgb::{Budget, Context};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::fault::Result;
use crate::job::{Job, Work};
use crate::mailbox::Mailbox;
use crate::outcome::Outcome;

/// After a stop, the time for reducing the bases that were found.
const REDUCING: Duration = Duration::from_millis(250);

/// The most pieces that are out at once. Each has a thread that waits for it.
const PIECES: usize = 128;

/// Shares the cancellation of a budget, and none of its threads.
struct Switch(Budget);

impl Drop for Switch {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

#[pyclass(frozen, module = "dispgb._native")]
pub struct Task {
    work: Arc<Work>,
    switch: Switch,
    outcome: Arc<Outcome<dispgb::Answer>>,
}

#[pymethods]
impl Task {
    /// With a mailbox, `threads` is the number of pieces that may be out at once.
    #[new]
    fn new(job: &Job, threads: usize, probable: bool, mailbox: Option<&Mailbox>) -> Result<Task> {
        let switch = Switch(Budget::new().with_threads(1).with_probable(probable));
        let context = Context::new(switch.0.clone().with_threads(threads));
        let context = match mailbox {
            Some(Mailbox(post)) => {
                context.with_workers(post.clone(), if threads == 0 { PIECES } else { threads })
            }
            None => context,
        };
        let work = job.0.clone();
        let outcome = Outcome::of(context, move |own| Ok(work.finish(own)?.found_under(own)))?;
        Ok(Task { work: job.0.clone(), switch, outcome })
    }

    /// The answer, if it comes within some seconds.
    fn wait(&self, py: Python<'_>, seconds: f64) -> Result<Option<Answer>> {
        Ok(self.outcome.take(py, seconds)?.map(Answer))
    }

    fn cancel(&self) {
        self.switch.0.cancel();
    }

    /// What is proved so far.
    fn partial(&self, py: Python<'_>) -> Result<Answer> {
        let (work, probable) = (self.work.clone(), self.switch.0.is_probable());
        let budget = Budget::new().with_threads(1).with_time_limit(REDUCING);
        let context = Context::new(budget.with_probable(probable));
        let outcome = Outcome::of(context, move |own| Ok(work.partial(own).found_under(own)))?;
        loop {
            if let Some(answer) = outcome.take(py, 1.0)? {
                return Ok(Answer(answer));
            }
        }
    }
}

/// A piece of work on a worker, where it takes one thread.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Performance {
    switch: Switch,
    outcome: Arc<Outcome<Vec<u8>>>,
}

#[pymethods]
impl Performance {
    #[new]
    fn new(piece: &[u8]) -> Result<Performance> {
        let (switch, piece) = (Switch(Budget::new().with_threads(1)), piece.to_vec());
        let perform = move |own: &Context| Ok(dispgb::cgs::perform(&piece, own.budget())?);
        Ok(Performance { outcome: Outcome::of(Context::new(switch.0.clone()), perform)?, switch })
    }

    /// The result, if it comes within some seconds.
    fn wait(&self, py: Python<'_>, seconds: f64) -> Result<Option<Vec<u8>>> {
        self.outcome.take(py, seconds)
    }

    fn cancel(&self) {
        self.switch.0.cancel();
    }
}
