//! The clock and the threads of a computation that can be stopped.
//!
//! A [`Clock`] says when to [`Stop`]. A [`Budget`] adds threads, and speaks in the error type of the
//! crate that uses it.
//!
//! ```
//! use dispgb_runtime::{Budget, Stop};
//!
//! let budget = Budget::<Stop>::new().with_threads(2);
//! assert_eq!(budget.map(&[1, 2, 3], |n| Ok(n * n)), Ok(vec![1, 4, 9]));
//! budget.clone().cancel();
//! assert_eq!(budget.check(), Err(Stop::Cancelled));
//! ```

mod agenda;
mod anticipate;
mod attempt;
mod budget;
mod clock;
mod contest;
mod parallel;
mod race;
mod threads;

pub use budget::{Budget, Failure};
pub use clock::{Clock, Stop};
pub use contest::{Contender, Way};
pub use race::Step;
pub use threads::lock;
