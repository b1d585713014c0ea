//! Exact real algebra in one variable, and from there in several.
//!
//! | Type | What it is |
//! | --- | --- |
//! | [`RealAlgebraic`] | A real root of a [`Univariate`] polynomial, isolated by Descartes' rule |
//! | [`Interval`], [`Ball`], [`Decimal`] | What is known of a number, and what is printed |
//! | [`Tower`] | A real algebraic point, at which signs and [`Root`]s are exact |
//! | [`Decomposition`] | The open cells into which polynomials cut a [`Domain`] |
//! | [`Chart`] | An irreducible variety as sheets over such cells, with a [`Sample`] on each |
//! | [`Eliminator`] | The factors of resultants; large ones are interpolated, as is a [`determinant`] |
//! | [`PlaneCurves`] | Real curves as polylines, with their isolated points and the faces between them |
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
mod ball;
mod cells;
mod chart;
mod decimal;
mod domain;
mod eliminate;
mod interval;
mod isolate;
mod plane;
mod projection;
mod refine;
mod sample;
mod signature;
mod subresultant;
mod tower;
mod univariate;

pub use algebraic::RealAlgebraic;
pub use ball::Ball;
pub use cells::{Cell, Decomposition};
pub use chart::{Chart, Sheet};
pub use decimal::Decimal;
pub use dispgb_matrix::modular::{determinant, resultant};
pub use domain::Domain;
pub use eliminate::Eliminator;
pub use interval::Interval;
pub use plane::{Branch, Drawing, Face, PlaneCurves, exact, real_points};
pub use sample::Sample;
pub use signature::signature;
pub use subresultant::{Subresultant, from_coefficients, product, subresultants};
pub use tower::{Root, Tower, linear};
pub use univariate::Univariate;
