//! Two ways to one result, sharing one thread unless another is idle.
//!
//! The shares are of counted work, so on one thread the same way wins under any load.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use crate::budget::{Budget, Failure};
use crate::clock::{Clock, Rival, Stop};
use crate::threads::lock;

/// A thread that waits for part of the main way may pick up the steps, and so hold the main way up. It
/// lets go of them when that has been silent for this long.
const SILENCE: Duration = Duration::from_millis(10);

/// What one step of the second way reports.
pub enum Step<T> {
    /// It has the result.
    Done(T),
    /// It goes on.
    Paused {
        /// What the step cost, in the unit of [`Clock::spend`].
        work: u64,
        /// The work that it asks for, for each unit that the main way does.
        share: f64,
    },
}

struct Turns<F> {
    step: F,
    share: f64,
    /// The work that the steps are owed.
    credit: f64,
}

struct Stepper<T, F, E> {
    outer: Budget<E>,
    /// `None` once the steps have ended or failed.
    turns: Mutex<Option<Turns<F>>>,
    result: OnceLock<T>,
    /// The work of the main way that has not yet been credited.
    unpaid: AtomicU64,
}

impl<T: Send + Sync, E, F: FnMut(&Budget<E>) -> Result<Step<T>, E> + Send> Rival
    for Stepper<T, F, E>
{
    fn take_turn(&self, work: u64) -> Result<(), Stop> {
        self.unpaid.fetch_add(work, Ordering::Relaxed);
        if let Ok(mut state) = self.turns.try_lock() {
            let unpaid = self.unpaid.swap(0, Ordering::Relaxed) as f64;
            state.iter_mut().for_each(|turns| turns.credit += turns.share * unpaid);
            self.step_while(&mut state, |turns| turns.credit > 0.0);
        }
        if self.result.get().is_some() {
            Err(Stop::Cancelled)
        } else {
            Clock::spend(&self.outer, work)
        }
    }
}

impl<T, E, F: FnMut(&Budget<E>) -> Result<Step<T>, E>> Stepper<T, F, E> {
    fn step_while(&self, state: &mut Option<Turns<F>>, mut goes_on: impl FnMut(&Turns<F>) -> bool) {
        while let Some(turns) = state.as_mut().filter(|turns| goes_on(turns)) {
            match (turns.step)(&self.outer) {
                Ok(Step::Paused { work, share }) => {
                    (turns.share, turns.credit) = (share, turns.credit - work as f64)
                }
                Ok(Step::Done(result)) => (_, *state) = (self.result.set(result), None),
                Err(_) => *state = None,
            }
        }
    }
}

impl<E: Failure> Budget<E> {
    /// Runs `main`, and in turns with it `step`, until one has the result. If one way fails, the other
    /// goes on alone.
    pub fn race<T: Clone + Send + Sync + 'static>(
        &self,
        main: impl FnOnce(&Budget<E>) -> Result<T, E> + Send,
        step: impl FnMut(&Budget<E>) -> Result<Step<T>, E> + Send + 'static,
    ) -> Result<T, E> {
        let turns = Mutex::new(Some(Turns { step, share: 1.0, credit: 0.0 }));
        let rival = Arc::new(Stepper {
            outer: self.clone(),
            turns,
            result: OnceLock::new(),
            unpaid: 0.into(),
        });
        let has_ended = AtomicBool::new(false);
        let first = || {
            let outcome = main(&self.with_rival(rival.clone()));
            has_ended.store(true, Ordering::Relaxed);
            Ok(outcome)
        };
        // A thread with nothing else to do takes the steps over, for as long as they look promising.
        let second = || {
            let mut last_sign = Instant::now();
            let is_wanted = |turns: &Turns<_>| {
                if rival.unpaid.swap(0, Ordering::Relaxed) > 0 {
                    last_sign = Instant::now();
                }
                turns.share >= 0.25
                    && last_sign.elapsed() < SILENCE
                    && !has_ended.load(Ordering::Relaxed)
            };
            let mut turns = lock(&rival.turns);
            rival.step_while(&mut turns, is_wanted);
            turns.iter_mut().for_each(|turns| turns.credit = 0.0);
            Ok(())
        };
        let error = match self.join(first, second)?.0 {
            Ok(result) => return Ok(result),
            Err(error) => error,
        };
        if let Some(result) = rival.result.get() {
            return Ok(result.clone());
        }
        self.check()?;
        let turns = lock(&rival.turns).take();
        let Some(mut turns) = turns else { return Err(error) };
        loop {
            if let Step::Done(result) = (turns.step)(self)? {
                return Ok(result);
            }
        }
    }
}
