//! The one way into FLINT.
//!
//! FLINT checks no clock, so a call that could take long runs on a thread of its own. If the clock
//! stops, the caller returns at once. The call is left when it next allocates, and all its memory is
//! freed. The shim turns FLINT's aborts into failures.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use dispgb_runtime::{Clock, Stop};

use crate::shim;

/// FLINT could not finish an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("FLINT could not factor a polynomial or find a gcd")]
pub struct FlintError;

/// Why a call under a clock has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The clock stopped it.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// FLINT gave up or aborted, in every way that was tried.
    #[error(transparent)]
    Flint(#[from] FlintError),
}

/// A bound on bit operations below which a call takes some milliseconds at most.
const BRIEF_OPERATIONS: u64 = 1 << 28;

/// A cost is a worst case, and a brief call takes about a nanosecond for this many of its operations.
const OPERATIONS_PER_WORK: u64 = 1024;

/// A long call is counted by what it allocates, which is the same in every run. The factoring of x⁶⁰y⁶⁰ − 1,
/// x²⁵²⁰y²⁵²⁰ − 1 and x¹⁰⁰⁸⁰ − 1 takes about 3 ns a byte, and discriminants of trinomials from 1 to 13.
const WORK_PER_BYTE: u64 = 3;

/// No long call starts while this many stopped ones have yet to allocate, and so still run.
const MOST_STOPPED: usize = 2;

static STOPPED: AtomicUsize = AtomicUsize::new(0);

/// The shim's `flint_shim_watcher`. It lives until both the call and its caller are done.
#[derive(Default)]
#[repr(C)]
struct Watcher {
    stop: AtomicU64,
    bytes: AtomicU64,
}

impl Drop for Watcher {
    fn drop(&mut self) {
        STOPPED.fetch_sub(*self.stop.get_mut() as usize, Relaxed);
    }
}

/// Makes a call into the shim that needs about `cost` bit operations at worst, and counts its work.
pub(crate) fn pass<T: Send + 'static>(
    clock: &Clock,
    cost: u64,
    call: impl FnOnce() -> Result<T, FlintError> + Send + 'static,
) -> Result<T, Error> {
    clock.spend(cost.min(BRIEF_OPERATIONS) / OPERATIONS_PER_WORK)?;
    pass_at(WORK_PER_BYTE, clock, cost, call)
}

/// As [`pass`], with the work of each byte. That is 0 where the caller counts by the size of the result.
pub(crate) fn pass_at<T: Send + 'static>(
    rate: u64,
    clock: &Clock,
    cost: u64,
    call: impl FnOnce() -> Result<T, FlintError> + Send + 'static,
) -> Result<T, Error> {
    if cost < BRIEF_OPERATIONS {
        return Ok(enter(call)?);
    }
    while STOPPED.load(Relaxed) >= MOST_STOPPED {
        clock.spend(0)?;
        std::thread::sleep(Duration::from_millis(1));
    }
    let watcher = Arc::new(Watcher::default());
    let shared = watcher.clone();
    let work = move || {
        // SAFETY: the layouts agree, the thread is new, and a call that was left has no result that
        // holds FLINT's memory.
        unsafe { shim::flint_shim_watch(Arc::as_ptr(&shared).cast_mut().cast()) };
        let found = enter(call);
        unsafe { shim::flint_shim_unwatch() };
        found
    };
    let outcome = clock.detached_counting(work, || rate * watcher.bytes.load(Relaxed));
    if outcome.is_err() {
        STOPPED.fetch_add(1, Relaxed);
        watcher.stop.store(1, Relaxed);
    }
    Ok(outcome??)
}

/// Makes a call on this thread, for a caller without a clock.
pub(crate) fn enter<T>(call: impl FnOnce() -> T) -> T {
    // This fails only while the thread ends, when there is nothing left to register.
    let _ = CACHES.try_with(|_| ());
    call()
}

/// Frees FLINT's thread-local caches when a thread that used it ends.
struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        // SAFETY: it frees only what is not in use.
        unsafe { shim::flint_shim_cleanup() }
    }
}

thread_local!(static CACHES: Caches = const { Caches });

/// Sends all that C code prints to standard error. FLINT reports an abort on standard output, and
/// only with glibc can the shim divert that alone. Call this before any thread starts.
pub fn divert_messages() {
    // SAFETY: it only assigns C's `stdout`.
    unsafe { shim::flint_shim_divert_messages() }
}

#[cfg(test)]
mod tests {
    use dispgb_runtime::Budget;

    use super::*;
    use crate::{Terms, discriminant, factor_within};

    fn terms(list: &[([u32; 2], i64)]) -> Terms {
        let mut f = Terms::new(2);
        list.iter().for_each(|(exponents, c)| f.push(exponents, (*c).into()));
        f
    }

    #[test]
    fn a_long_call_is_counted_while_it_runs_and_alike_in_every_run() {
        let within = |n, most| {
            let way =
                |budget: &Budget<Error>| factor_within(terms(&[([n, n], 1), ([0, 0], -1)]), budget);
            Budget::new().attempt(most, way).unwrap().is_some()
        };
        assert!(!within(5040, 30_000_000));
        let least = (0..12).rev().fold(1 << 12, |least, bit| {
            if within(67, (least - (1 << bit)) << 16) { least - (1 << bit) } else { least }
        });
        assert!((8..1 << 12).contains(&least));
        assert!((0..5).all(|_| within(67, least << 16) && !within(67, (least - 1) << 16)));
    }

    /// Each of these calls would run for minutes, and a long call waits while two stopped ones run.
    #[test]
    fn stopped_calls_end_and_leave_later_ones_right() {
        let binomial = |n| terms(&[([n, n], 1), ([0, 0], -1)]);
        let trinomial = terms(&[([6000, 0], 1), ([2999, 2], 7), ([1, 1], -1), ([0, 0], 1)]);
        for milliseconds in [1, 3, 10, 30, 100] {
            let soon =
                || Budget::<Stop>::new().with_time_limit(Duration::from_millis(milliseconds));
            assert_eq!(factor_within(binomial(5040), &soon()), Err(Stop::TimedOut.into()));
            assert_eq!(discriminant(trinomial.clone(), 0, &soon()), Err(Stop::TimedOut.into()));
        }
        let patient = Budget::<Stop>::new().with_time_limit(Duration::from_secs(30));
        assert_eq!(factor_within(binomial(67), &patient).map(|all| all.len()), Ok(2));
        while STOPPED.load(Relaxed) > 0 {
            assert_eq!(patient.spend(0), Ok(()), "a stopped call runs on");
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}
