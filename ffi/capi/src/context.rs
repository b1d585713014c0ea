//! Limits, progress and cancellation.

use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use dispgb::{Budget, Inquiry, Plan, StoredResult, Supervisor};

use crate::arguments::{create, invalid, optional, required};
use crate::status::{Result, Status, status};

const MOST_THREADS: usize = 1024;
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
    codim: Option<usize>,
    resume: Option<StoredResult>,
    checkpoint: Option<PathBuf>,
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

    /// The plan of a walk, with a codimension of the call's own if it has one.
    pub fn plan(&self, codim: Option<usize>) -> Plan {
        let settings = self.lock();
        Plan::new(codim.or(settings.codim), settings.resume.clone(), settings.checkpoint.clone())
    }

    /// Lends a supervisor with the present settings, and the function that tells the callback.
    pub fn supervise<T>(
        &self,
        run: impl FnOnce(&Supervisor, &dyn Fn(Option<&Inquiry>) -> bool) -> dispgb::Result<T>,
    ) -> Result<T> {
        crate::cleanup::register();
        let mut settings = self.lock();
        let budget =
            Budget::new().with_threads(settings.threads).with_probable(settings.is_probable);
        if settings.is_cancelled {
            budget.cancel();
        }
        let mut supervisor = Supervisor::new(dispgb::Context::new(budget.clone()));
        (supervisor.timeout, supervisor.tick) = (settings.time_limit, TICK);
        settings.started += 1;
        let (number, progress, data) = (settings.started, settings.progress, settings.data);
        settings.running.push((number, budget));
        drop(settings);
        let (_running, started) = (Running(self, number), Instant::now());
        Ok(run(&supervisor, &|inquiry| {
            progress.is_none_or(|progress| {
                let (done, waiting) =
                    inquiry.and_then(|own| own.job().progress()).unwrap_or((0, 0));
                // SAFETY: the caller set this callback with this data.
                unsafe { progress(data, done, waiting, started.elapsed().as_secs_f64()) == 0 }
            })
        })?)
    }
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

/// Makes each later walk leave open what has a greater codimension, or with a negative number nothing.
/// The walks are dispgb_solve, dispgb_cover, dispgb_cgs, dispgb_formulas, dispgb_count,
/// dispgb_count_real, dispgb_rank, dispgb_locus, dispgb_envelope and dispgb_trace.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_context_set_codim(context: Option<&Context>, codim: i32) -> Status {
    change(context, |settings| {
        settings.codim = codim.try_into().ok();
        Ok(())
    })
}

/// Makes each later walk go on from the JSON of a partial result, or with NULL start anew.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_context_set_resume(
    context: Option<&Context>,
    json: *const c_char,
) -> Status {
    change(context, |settings| {
        let json = unsafe { optional(json, "json") }?;
        settings.resume = json.map(|json| StoredResult::parse("json", json)).transpose()?;
        Ok(())
    })
}

/// Makes each later walk save its work to a file as it goes, and go on from the work that it already
/// holds. NULL ends that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_context_set_checkpoint(
    context: Option<&Context>,
    path: *const c_char,
) -> Status {
    change(context, |settings| {
        settings.checkpoint = unsafe { optional(path, "path") }?.map(Into::into);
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
