//! What can go wrong between a problem and its answer.

use crate::InputError;

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed, or does not fit the request.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The computation was stopped, or failed.
    #[error(transparent)]
    Compute(#[from] dispgb_groebner::Error),
}

impl From<dispgb_poly::Error> for Error {
    fn from(error: dispgb_poly::Error) -> Error {
        Error::Compute(error.into())
    }
}

/// The result of reading, computing or writing.
pub type Result<T> = std::result::Result<T, Error>;
