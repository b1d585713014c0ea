//! Limits, progress and cancellation.

use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use dispgb::Budget;

use crate::arguments::{create, invalid, required};
use crate::status::{Fault, Result, Status, status};

const MOST_THREADS: usize = 1024;
const STACK: usize = 64 << 20;
const TICK: Duration = Duration::from_millis(100);

/// Told the numbers of varieties in the parameter space that are done and that are waiting, and the
/// seconds so far. The numbers stay 0 where a stop leaves no partial result. Any answer but 0 cancels the
/// computation. It must return normally: no exception or longjmp may leave it.
pub type Progress = Option<
    unsafe extern "C" fn(data: *mut c_void, done: usize, waiting: usize, seconds: f64) -> c_int,
>;

/// The settings of computations, and the way to cancel them.
pub struct Context {
    settings: Mutex<Settings>,
}

#[derive(Clone, Default)]
struct Settings {
    threads: usize,
    is_probable: bool,
    time_limit: Option<Duration>,
    progress: Progress,
    data: *mut c_void,
    is_cancelled: bool,
    /// The budgets of the computations under way, each with a number of its own.
    running: Vec<(u64, Budget)>,
    started: u64,
}

/// Takes a budget off the list when its computation ends, however it does.
struct Running<'a>(&'a Context, u64);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.lock().running.retain(|(number, _)| *number != self.1);
    }
}

impl Context {
    fn lock(&self) -> MutexGuard<'_, Settings> {
        self.settings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs a computation under the present settings.
    pub fn run<T: Send>(
        &self,
        counts: Option<&dyn Fn() -> (usize, usize)>,
        work: impl FnOnce(&dispgb::Context) -> dispgb::Result<T> + Send,
    ) -> Result<T> {
        crate::cleanup::register();
        let mut settings = self.lock();
        let budget =
            Budget::new().with_threads(settings.threads).with_probable(settings.is_probable);
        let budget = settings.time_limit.into_iter().fold(budget, Budget::with_time_limit);
        if settings.is_cancelled {
            budget.cancel();
        }
        settings.started += 1;
        let (number, progress, data) = (settings.started, settings.progress, settings.data);
        settings.running.push((number, budget.clone()));
        drop(settings);
        let _running = Running(self, number);
        let context = dispgb::Context::new(budget.clone());
        let checked = || budget.check().map_err(Into::into).and_then(|()| work(&context));
        let Some(progress) = progress else { return Ok(checked()?) };

        let started = Instant::now();
        let report = || {
            let (done, waiting) = counts.map_or((0, 0), |counts| counts());
            // SAFETY: the caller set this callback with this data.
            if unsafe { progress(data, done, waiting, started.elapsed().as_secs_f64()) } != 0 {
                budget.cancel();
            }
        };
        Ok(watched(checked, report)??)
    }
}

/// Runs `work` on another thread. This one calls `report` before, meanwhile and after.
fn watched<T: Send>(work: impl FnOnce() -> T + Send, report: impl Fn()) -> Result<T> {
    report();
    let (sender, receiver) = channel::<()>();
    let value = std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || {
            let _hangs_up_at_the_end = sender;
            work()
        });
        let worker =
            worker.map_err(|e| Fault(Status::Failed, format!("cannot start a thread: {e}")))?;
        while receiver.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            report();
        }
        Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    report();
    value
}

fn change(context: Option<&Context>, edit: impl FnOnce(&mut Settings) -> Result<()>) -> Status {
    status(|| edit(&mut required(context, "context")?.lock()))
}

/// Makes a context with one thread for each core, no time limit and no callback.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_new(
    out: Option<&mut MaybeUninit<Option<Box<Context>>>>,
) -> Status {
    create(out, || Ok(Context { settings: Mutex::default() }))
}

/// Frees a context under which nothing runs.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_free(context: Option<Box<Context>>) {
    drop(context);
}

/// Sets the threads of each later computation, up to 1024; 0 means one for each core.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_set_threads(context: Option<&Context>, threads: usize) -> Status {
    change(context, |settings| {
        if threads > MOST_THREADS {
            return Err(invalid(format!("there can be at most {MOST_THREADS} threads")));
        }
        settings.threads = threads;
        Ok(())
    })
}

/// Lets each later computation check its modular steps at fresh primes, and skip their proofs. Its
/// result then says that it is not proved. This is never the default.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_set_probable(context: Option<&Context>, probable: bool) -> Status {
    change(context, |settings| {
        settings.is_probable = probable;
        Ok(())
    })
}

/// Sets the seconds that each later computation may take; 0 or infinity means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_set_time_limit(context: Option<&Context>, seconds: f64) -> Status {
    change(context, |settings| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(invalid(format!("{seconds} is not a number of seconds")));
        }
        settings.time_limit = Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0);
        Ok(())
    })
}

/// Sets the callback, or removes it if it is NULL; `data` may be NULL too. It is called on the thread
/// that started a computation: at the start, ten times a second, and at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_context_set_progress(
    context: Option<&Context>,
    callback: Progress,
    data: *mut c_void,
) -> Status {
    change(context, |settings| {
        (settings.progress, settings.data) = (callback, data);
        Ok(())
    })
}

/// Stops every computation under the context, present or later, until dispgb_context_reset. Call it
/// from any thread, but not from a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_cancel(context: Option<&Context>) -> Status {
    change(context, |settings| {
        settings.is_cancelled = true;
        settings.running.iter().for_each(|(_, budget)| budget.cancel());
        Ok(())
    })
}

/// Lets a cancelled context run new computations.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_reset(context: Option<&Context>) -> Status {
    change(context, |settings| {
        settings.is_cancelled = false;
        Ok(())
    })
}
