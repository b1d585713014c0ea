//! The least or the greatest value of a variable on a semialgebraic set, for all values of the parameters.
//!
//! The values that some point reaches or beats form a ray. Its end is the optimum, and is attained if it
//! belongs to the ray. Nothing is assumed of the set. Where an optimum is sure to be attained, only the
//! critical points are searched, which is much quicker.
//!
//! ```
//! use dispgb_formula::{Formula, Query, Signs};
//! use dispgb_ideal::{Context, Order, Ring};
//! use dispgb_optimize::{Optimization, Sense, Status};
//!
//! let ring = Ring::new(["x", "value", "a"], Order::Grevlex);
//! let graph = Query::new(&ring, Formula::sign(ring.parse("x^2 - 2*a*x - value")?, Signs::ZERO));
//! let found = Optimization::new(&graph, &[0], 1, Sense::Least).finish(&Context::default())?;
//! assert_eq!(found[0].status, Status::Attained);
//! assert_eq!(found[0].value.as_ref().ok_or("no value")?.poly.to_string(), "a^2 + value");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod attainment;
mod critical;
mod optimization;
mod pieces;
mod points;
mod programme;

pub use optimization::{Optimization, Optimum, Status};
pub use points::{Points, coordinates};
pub use programme::Sense;
