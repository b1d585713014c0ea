//! How an operation on polynomials fails.

use dispgb_runtime::Stop;

/// The greatest exponent, and the greatest degree within a graded block.
pub const MAX_DEGREE: u32 = (1 << 15) - 1;

/// Why an operation on polynomials has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An exponent or a degree passed [`MAX_DEGREE`].
    #[error("an exponent or a degree passed the limit of {MAX_DEGREE}")]
    Overflow,
    /// The divisor was zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A division that must be exact left a remainder.
    #[error("internal error: a division is not exact")]
    Inexact,
    /// FLINT gave up.
    #[error(transparent)]
    Flint(#[from] dispgb_flint::FlintError),
    /// The clock stopped the operation.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// The result of an operation on polynomials.
pub type Result<T> = std::result::Result<T, Error>;

impl From<dispgb_flint::Error> for Error {
    fn from(error: dispgb_flint::Error) -> Error {
        match error {
            dispgb_flint::Error::Stopped(stop) => stop.into(),
            dispgb_flint::Error::Flint(failure) => failure.into(),
        }
    }
}
