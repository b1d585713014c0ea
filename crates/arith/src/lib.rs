//! Exact numbers for computer algebra.
//!
//! - [`Int`] is an integer that lives in a machine word while it fits and in GMP beyond.
//! - [`Accumulator`] sums products of them without allocating.
//! - [`Rational`] is a fraction in lowest terms.
//! - [`PrimeField`] is arithmetic modulo a word-size prime, and [`crt`] leads back to fractions.
//!
//! ```
//! use dispgb_arith::{Int, Rational};
//!
//! let big = Int::from(i64::MAX).pow(2);
//! assert_eq!(big.div_exact(&Int::from(i64::MAX)), Int::from(i64::MAX));
//! assert_eq!("6/-4".parse::<Rational>()?.to_string(), "-3/2");
//! # Ok::<(), dispgb_arith::ParseNumberError>(())
//! ```

mod accumulator;
pub mod crt;
mod field;
mod fraction;
mod int;
mod moduli;
mod random;
mod rational;

pub use accumulator::Accumulator;
pub use field::PrimeField;
pub use int::Int;
pub use random::Sequence;
pub use rational::Rational;

/// A text that does not spell a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not an integer or a fraction with a non-zero denominator")]
pub struct ParseNumberError(String);
