//! Work that an idle thread starts before it is known to be needed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::budget::{Budget, Failure};
use crate::clock::{Clock, Rival, Stop};

/// Stops work that has turned out not to be needed.
struct Spare {
    outer: Clock,
    is_dropped: AtomicBool,
}

impl Rival for Spare {
    fn take_turn(&self, work: u64) -> Result<(), Stop> {
        if self.is_dropped.load(Ordering::Relaxed) {
            Err(Stop::Cancelled)
        } else {
            self.outer.spend(work)
        }
    }
}

impl<E: Failure> Budget<E> {
    /// Runs `main`, and `sequel` too if the result `calls_for` it. A thread with nothing else to do
    /// starts on the sequel early, and is stopped if that was in vain.
    ///
    /// ```
    /// let budget = dispgb_runtime::Budget::<dispgb_runtime::Stop>::new();
    /// assert_eq!(budget.anticipate(|| Ok(1), |n| *n > 0, |_| Ok(2)), Ok((1, Some(2))));
    /// assert_eq!(budget.anticipate(|| Ok(0), |n| *n > 0, |_| Ok(2)), Ok((0, None)));
    /// ```
    pub fn anticipate<A: Send, B: Send>(
        &self,
        main: impl FnOnce() -> Result<A, E> + Send,
        calls_for: impl FnOnce(&A) -> bool + Send,
        sequel: impl FnOnce(&Budget<E>) -> Result<B, E> + Send,
    ) -> Result<(A, Option<B>), E> {
        let spare = Arc::new(Spare { outer: Clock::clone(self), is_dropped: false.into() });
        let first = || {
            let outcome = main();
            spare.is_dropped.store(!outcome.as_ref().is_ok_and(calls_for), Ordering::Relaxed);
            outcome
        };
        let budget = self.with_rival(spare.clone());
        let (value, sequel) =
            self.join(first, || Ok(budget.check().and_then(|()| sequel(&budget))))?;
        let is_needed = !spare.is_dropped.load(Ordering::Relaxed);
        Ok((value, is_needed.then_some(sequel).transpose()?))
    }
}
