//! Runs a job to its end or to a stop. The program, the C library and Python all do so through this.
//!
//! The work has a thread of its own, so that the caller can stop waiting even for a library that never
//! returns to ask.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use dispgb_groebner::Error as Stop;

use crate::{Answer, Budget, Context, Error, Format, Inquiry, Piece, Result};

/// Readers and printers recurse as deep as their input is nested.
const STACK: usize = 256 << 20;
/// After a stop, the time in which the work gives up, or finds its input bad, or is left behind.
const GRACE: Duration = Duration::from_millis(400);
/// The time for computing a partial answer, as for reducing the bases that were found.
const REDUCING: Duration = Duration::from_millis(250);
/// The grace of a partial answer that may hold the work done, which is worth more than a prompt end.
const SAVING: Duration = Duration::from_secs(10);

/// The limits of one run, and the format that its answer is wanted in.
///
/// ```
/// use dispgb::{Context, Plan, Problem, Supervisor, jobs};
///
/// let problem: Problem = "vars: x \n a*x + b".parse()?;
/// let supervisor = Supervisor::new(Context::default());
/// let outcome = supervisor.run(move || jobs::count(&problem, &Plan::default()), |_| false)?;
/// assert!(outcome.is_stopped() && !outcome.answer.is_complete());
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Supervisor {
    /// What the work is done under. Cancelling its budget stops the run.
    pub context: Context,
    /// The time after which the run is stopped.
    pub timeout: Option<Duration>,
    /// The time between two calls of the function that watches.
    pub tick: Duration,
    /// The format, if writing the answer is a part of the run.
    pub format: Option<Format>,
    /// Whether the formats for people leave the P-trees out.
    pub is_brief: bool,
    grace: Duration,
}

/// How a run ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The answer, which is a partial one if there is an `error`.
    pub answer: Answer,
    /// The answer in the format that was asked for, unless that cannot show a partial one.
    pub text: Option<String>,
    /// The stop or the failure that ended the work.
    pub error: Option<Error>,
    /// When the work ended.
    pub ended: Instant,
    /// What was run, unless the stop came before its input was read.
    pub inquiry: Option<Inquiry>,
    /// Why the checkpoint could not be saved for the last time.
    pub warning: Option<String>,
}

impl Outcome {
    /// Whether a limit, a cancellation or an abort in FLINT ended work that is otherwise sound.
    pub fn is_stopped(&self) -> bool {
        let Some(Error::Compute(stop)) = &self.error else { return false };
        matches!(stop, Stop::TimedOut | Stop::Cancelled | Stop::Poly(dispgb_poly::Error::Flint(_)))
    }
}

/// An error that is not the input's fault.
pub fn failure(cause: impl Into<String>) -> Error {
    Stop::Failed(cause.into()).into()
}

impl Supervisor {
    /// How the cause of a failure starts if it is a panic.
    pub const BUG: &str = "a bug in dispgb: ";

    /// No time limit and no format.
    pub fn new(context: Context) -> Supervisor {
        let tick = Duration::from_millis(10);
        Supervisor { context, timeout: None, tick, format: None, is_brief: false, grace: GRACE }
    }

    /// Does any work under the limits. `watch` is called on this thread, before the work starts and then
    /// at each tick, and stops it by returning false.
    pub fn attend<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Context) -> Result<T> + Send + 'static,
        mut watch: impl FnMut() -> bool,
    ) -> Result<T> {
        let (started, budget) = (Instant::now(), self.context.budget());
        let left = || self.timeout.map_or(self.tick, |all| all.saturating_sub(started.elapsed()));
        let mut look = || {
            let stop = match watch() {
                false => Some(Stop::Cancelled),
                true if self.timeout.is_some() && left().is_zero() => Some(Stop::TimedOut),
                true => budget.check().err(),
            };
            stop.inspect(|_| budget.cancel())
        };
        let mut stop = look();
        // Waiting on a channel would leave a block of memory with the thread of a C program.
        let slot = Arc::new((Mutex::new(None::<Result<T>>), Condvar::new()));
        let (shared, context) = (slot.clone(), self.context.clone());
        let thread = std::thread::Builder::new().stack_size(STACK).spawn(move || {
            let result =
                catch_unwind(AssertUnwindSafe(|| work(&context))).unwrap_or_else(|panic| {
                    let owned = panic.downcast_ref::<String>().map(String::as_str);
                    let cause = owned.or(panic.downcast_ref::<&str>().copied());
                    Err(failure([Supervisor::BUG, cause.unwrap_or("no cause is known")].concat()))
                });
            *shared.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
            shared.1.notify_one();
        });
        let thread = thread.map_err(|error| failure(format!("cannot start a thread: {error}")))?;
        loop {
            let wait = if stop.is_some() { self.grace } else { left().min(self.tick) };
            let held = slot.0.lock().unwrap_or_else(PoisonError::into_inner);
            let waited = slot.1.wait_timeout_while(held, wait, |own| own.is_none());
            let result = waited.unwrap_or_else(PoisonError::into_inner).0.take();
            match (result, stop) {
                (Some(result), stop) => {
                    drop(thread.join());
                    return result.map_err(|error| match (error, stop) {
                        (Error::Compute(_), Some(stop)) => stop.into(),
                        (error, _) => error,
                    });
                }
                (None, Some(stop)) => return Err(stop.into()),
                (None, None) => stop = look(),
            }
        }
    }

    /// Runs the inquiry that `start` makes, which may read its input under the limits too. Only bad input
    /// is an error: after a stop or a failure, the outcome has what is proved so far.
    pub fn run(
        &self,
        start: impl FnOnce() -> Result<Inquiry> + Send + 'static,
        mut watch: impl FnMut(Option<&Inquiry>) -> bool,
    ) -> Result<Outcome> {
        let started = Arc::new(OnceLock::new());
        let (own, shared) = (self.clone(), started.clone());
        let work = move |context: &Context| {
            let inquiry = start()?;
            own.format.map_or(Ok(()), |format| inquiry.admits(format))?;
            let inquiry = shared.get_or_init(|| inquiry);
            context.budget().check()?;
            let answer = inquiry.finish(context)?;
            Ok((Instant::now(), own.written(answer)?))
        };
        let found = self.attend(work, || watch(started.get()));
        let (now, inquiry) = (Instant::now(), started.get().cloned());
        let warning = inquiry.as_ref().and_then(|own| own.close().err()).map(|e| e.to_string());
        let ((ended, (answer, text)), error) = match found {
            Ok(found) => (found, None),
            Err(error @ Error::Input(_)) => return Err(error),
            Err(error) => ((now, self.partial(inquiry.as_ref())), Some(error)),
        };
        Ok(Outcome { answer, text, error, ended, inquiry, warning })
    }

    fn written(&self, answer: Answer) -> Result<(Answer, Option<String>)> {
        let answer = if self.is_brief { answer.brief() } else { answer }.found_under(&self.context);
        let text = self.format.map(|format| answer.render(format)).transpose()?;
        Ok((answer, text))
    }

    /// What is proved so far or, should that take too long, what is known at once.
    fn partial(&self, inquiry: Option<&Inquiry>) -> (Answer, Option<String>) {
        let written = |own: &Supervisor, answer: Answer| {
            let open = answer.open().to_vec();
            let answer = answer.with_open(open);
            own.written(answer.clone()).unwrap_or((answer, None))
        };
        let Some(inquiry) = inquiry else {
            return written(self, Answer::default().with_open(vec![Piece::default()]));
        };
        let mut brief = Supervisor::new(Context::new(Budget::new().with_threads(1)));
        brief.timeout = Some(REDUCING);
        brief.grace = if matches!(self.format, None | Some(Format::Json)) { SAVING } else { GRACE };
        let (own, shared) = (self.clone(), inquiry.clone());
        let work = move |context: &Context| Ok(written(&own, shared.partial(context)));
        brief.attend(work, || true).unwrap_or_else(|_| written(self, inquiry.saved()))
    }
}
