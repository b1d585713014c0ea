//! Work that is given up once it has cost too much.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::budget::{Budget, Failure};
use crate::clock::{Clock, Rival, Stop};

struct Allowance {
    outer: Clock,
    most: u64,
    spent: AtomicU64,
}

impl Rival for Allowance {
    fn take_turn(&self, work: u64) -> Result<(), Stop> {
        if self.spent.fetch_add(work, Relaxed) + work > self.most {
            return Err(Stop::Cancelled);
        }
        self.outer.spend(work)
    }
}

impl<E: Failure> Budget<E> {
    /// The result of `way`, unless it needs more than `most` work, in the unit of [`Clock::spend`].
    ///
    /// ```
    /// use dispgb_runtime::{Budget, Stop};
    ///
    /// let budget = Budget::<Stop>::new();
    /// assert_eq!(budget.attempt(100, |budget| budget.spend(60)), Ok(Some(())));
    /// assert_eq!(budget.attempt(100, |budget| budget.spend(160)), Ok(None));
    /// ```
    pub fn attempt<T>(
        &self,
        most: u64,
        way: impl FnOnce(&Budget<E>) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        let allowance = Arc::new(Allowance { outer: Clock::clone(self), most, spent: 0.into() });
        match way(&self.with_rival(allowance.clone())) {
            Err(_) if allowance.spent.load(Relaxed) > most => self.spend(0).map(|()| None),
            outcome => outcome.map(Some),
        }
    }
}
