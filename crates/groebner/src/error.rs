//! How a computation fails or is stopped.

use dispgb_runtime::Stop;

/// Why a computation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Budget::cancel`] was called.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The budget's time limit passed.
    #[error("the time limit was reached")]
    TimedOut,
    /// An operation on polynomials failed.
    #[error(transparent)]
    Poly(dispgb_poly::Error),
    /// A back end failed, or what it was given cannot be used.
    #[error("{0}")]
    Failed(String),
}

/// The result of a computation that a [`Budget`] can stop.
pub type Result<T> = std::result::Result<T, Error>;

/// Stops a computation, and lends it threads. Clones share the cancellation and the threads.
///
/// ```
/// use dispgb_groebner::{Budget, Error};
///
/// let budget = Budget::new().with_threads(2);
/// assert_eq!(budget.map(&[1, 2, 3], |n| Ok(n * n)), Ok(vec![1, 4, 9]));
/// budget.clone().cancel();
/// assert_eq!(budget.check(), Err(Error::Cancelled));
/// ```
pub type Budget = dispgb_runtime::Budget<Error>;

impl Error {
    /// The failure of a step that has met a state which its theorem rules out.
    pub fn impossible(state: impl std::fmt::Display) -> Error {
        Error::Failed(format!("internal error: {state}"))
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Error {
        match stop {
            Stop::Cancelled => Error::Cancelled,
            Stop::TimedOut => Error::TimedOut,
            other => Error::Failed(other.to_string()),
        }
    }
}

impl From<dispgb_poly::Error> for Error {
    fn from(error: dispgb_poly::Error) -> Error {
        match error {
            dispgb_poly::Error::Stopped(stop) => stop.into(),
            other => Error::Poly(other),
        }
    }
}

/// The failure of a lifting that has used up its millions of primes.
pub(crate) fn no_prime() -> Error {
    Error::Failed("no prime is left".to_owned())
}
