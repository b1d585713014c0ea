//! Exact real algebra in one variable, and from there in several.
//!
//! | Type | What it is |
//! | --- | --- |
//! | [`RealAlgebraic`] | A real root of a [`Univariate`] polynomial, isolated by Descartes' rule |
//! | [`Interval`], [`Decimal`] | What is known of a number, and what is printed |
//!
//! ```
//! use dispgb_groebner::Budget;
//! use dispgb_real::{RealAlgebraic, Univariate};
//!
//! let f = Univariate::new([1, -3, 0, 1]); // x³ − 3x + 1
//! assert_eq!(RealAlgebraic::roots(&f, &Budget::new())?.len(), 3);
//! # Ok::<(), dispgb_groebner::Error>(())
//! ```

mod algebraic;
mod decimal;
mod interval;
mod isolate;
mod refine;
mod univariate;

pub use algebraic::RealAlgebraic;
pub use decimal::Decimal;
pub use interval::Interval;
pub use univariate::Univariate;
