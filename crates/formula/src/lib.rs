//! First-order formulas over the signs of polynomials: the one type for a condition.
//!
//! ```
//! use dispgb_formula::{Formula, Signs};
//! use dispgb_poly::{Order, Ring};
//!
//! let ring = Ring::new(["x", "y"], Order::Grevlex);
//! let inside = Formula::sign(ring.parse("1 - x^2 - y^2")?, Signs::POSITIVE);
//! let right = Formula::sign(ring.parse("x")?, Signs::NONNEGATIVE);
//! assert_eq!((!(inside & right)).to_string(), "x^2 + y^2 - 1 >= 0 or x < 0");
//! # Ok::<(), dispgb_poly::ParseError>(())
//! ```

mod atom;
mod formula;
mod prune;
mod query;
mod signs;

pub use atom::Atom;
pub use formula::{Formula, Quantifier};
pub use query::Query;
pub use signs::Signs;
