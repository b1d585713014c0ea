//! How a run ends.

use dispgb::{Error, groebner};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Complete = 0,
    Failed = 1,
    BadInput = 2,
    Stopped = 3,
    Interrupted = 130,
}

/// An error that is not the input's fault.
pub fn failure(cause: String) -> Error {
    groebner::Error::Failed(cause).into()
}
