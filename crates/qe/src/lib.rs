//! Quantifier elimination: for which values of its free variables a first-order formula holds.
//!
//! ```
//! use dispgb_formula::{Formula, Quantifier, Query, Signs};
//! use dispgb_ideal::{Context, Order, Ring};
//! use dispgb_qe::Elimination;
//!
//! let ring = Ring::new(["x", "k"], Order::Grevlex);
//! let positive = Formula::sign(ring.parse("x^2 + k*x + 1")?, Signs::POSITIVE);
//! let query = Query::new(&ring, positive.quantified(Quantifier::ForAll, vec![0]));
//! let found = Elimination::new(&query).finish(&Context::default())?;
//! assert_eq!(found.holds.to_string(), "k + 2 > 0 and k - 2 < 0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod complex;
mod elimination;
mod eliminator;
mod knowledge;
mod place;
mod solution_set;
mod solver;
mod steps;
mod strategy;
#[cfg(test)]
mod tests;
mod witness;

pub use dispgb_semialgebraic::{End, Ends, Extent, Section, Which};
pub use elimination::{Eliminated, Elimination, substituted, without_quantifiers};
pub use solution_set::{Branch, Size, SolutionSet, sizes, solution_set};
