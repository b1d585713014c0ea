//! Running a job, or a piece of work on a worker, while Python looks on.

use std::time::Duration;

use dispgb::{Budget, Context, Error, Supervisor, groebner};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::fault::{Fault, Result};
use crate::job::Job;
use crate::mailbox::Mailbox;

/// The time between two looks at signals.
const TICK: Duration = Duration::from_millis(50);
/// The most pieces that are out at once. Each has a thread that waits for it.
const PIECES: usize = 128;

/// Lends a supervisor, and a function that calls Python's `watch`. What that raises, or the handler of a
/// signal, stops the work and is returned.
fn supervise<T: Send>(
    py: Python<'_>,
    mut supervisor: Supervisor,
    watch: &Py<PyAny>,
    work: impl FnOnce(&Supervisor, &mut dyn FnMut() -> bool) -> T + Send,
) -> (T, Option<PyErr>) {
    supervisor.tick = TICK;
    py.detach(|| {
        let mut raised = None;
        let found = work(&supervisor, &mut || {
            raised = Python::attach(|py| py.check_signals().and_then(|()| watch.call0(py)).err());
            raised.is_none()
        });
        // What the work has remembered is freed after the result is handed over.
        drop(std::thread::Builder::new().spawn(move || drop(supervisor)));
        (found, raised)
    })
}

/// The answer; whether its time ended; the exception that ended it otherwise; and a warning.
type Ending = (Answer, bool, Option<PyErr>, Option<String>);

/// Runs a job. With a mailbox, `threads` is the number of pieces that may be out at once.
#[pyfunction]
pub fn run(
    py: Python<'_>,
    job: &Job,
    seconds: f64,
    threads: usize,
    probable: bool,
    mailbox: Option<&Mailbox>,
    watch: Py<PyAny>,
) -> Result<Ending> {
    let context = Context::new(Budget::new().with_threads(threads).with_probable(probable));
    let at_once = if threads == 0 { PIECES } else { threads };
    let context =
        mailbox.iter().fold(context, |own, post| own.with_workers(post.0.clone(), at_once));
    let (mut supervisor, inquiry) = (Supervisor::new(context), job.0.clone());
    supervisor.timeout = Duration::try_from_secs_f64(seconds).ok();
    let (outcome, raised) =
        supervise(py, supervisor, &watch, |own, look| own.run(|| Ok(inquiry), |_| look()));
    let outcome = outcome?;
    let is_late = outcome.error == Some(Error::Compute(groebner::Error::TimedOut));
    let raised = raised.or(outcome.error.filter(|_| !is_late).map(|e| Fault::from(e).into()));
    Ok((Answer(outcome.answer), is_late, raised, outcome.warning))
}

/// Does a piece of work, on one thread.
#[pyfunction]
pub fn perform(py: Python<'_>, piece: Vec<u8>, watch: Py<PyAny>) -> PyResult<Vec<u8>> {
    let supervisor = Supervisor::new(Context::new(Budget::new().with_threads(1)));
    let work = move |context: &Context| Ok(dispgb::cgs::perform(&piece, context.budget())?);
    let (found, raised) = supervise(py, supervisor, &watch, |own, look| own.attend(work, look));
    raised.map_or_else(|| Ok(found.map_err(Fault::from)?), Err)
}
