//! The one way into FLINT.
//!
//! FLINT cannot be interrupted, so a call that could take long runs on a thread of its own, which is
//! left behind if the clock stops. The shim turns FLINT's aborts into failures.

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
const BRIEF: u64 = 1 << 28;

/// Makes a call into the shim that needs about `cost` bit operations at worst.
pub(crate) fn pass<T: Send + 'static>(
    clock: &Clock,
    cost: u64,
    call: impl FnOnce() -> Result<T, FlintError> + Send + 'static,
) -> Result<T, Error> {
    Ok(if cost < BRIEF { enter(call) } else { clock.detached(|| enter(call))? }?)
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

/// Sends all that C code prints to standard error. FLINT reports an abort on standard output, where it
/// would spoil a program's answer. Call this before any thread starts.
pub fn divert_messages() {
    // SAFETY: it only assigns C's `stdout`.
    unsafe { shim::flint_shim_divert_messages() }
}
