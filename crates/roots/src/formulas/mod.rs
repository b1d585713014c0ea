//! Solutions as formulas.
//!
//! [`climb`] finds towers at the generic point of a variety, and [`search`] finds triangular sets for any
//! case from its basis. Either becomes a [`recipe`] for people. A [`ladder`] is for floating point.

mod cases;
mod chain;
mod choice;
mod climb;
mod constants;
mod expression;
mod ladder;
mod members;
mod recipe;
mod search;
mod strata;
mod tower;
mod towers;

pub use cases::{Formulas, Options, Step};
pub use expression::Expression;
pub use ladder::{Ladder, Level};
pub use recipe::{Recipe, Rule, Sign};
pub use strata::{Stratum, Survey};
