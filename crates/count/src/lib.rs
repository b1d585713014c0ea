//! Numbers of distinct solutions, and ranks, for all values of the parameters.
//!
//! | Type | Its answer |
//! | --- | --- |
//! | [`Counting`] | The region of each number of distinct complex solutions |
//! | [`RealCounting`] | The same for the real solutions that meet some inequalities |
//! | [`Ranking`] | The region of each rank of a matrix, and its null spaces |
//!
//! ```
//! use dispgb_count::{Count, Counting};
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//!
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["b", "c"], Order::Lex));
//! let system = System::new(&ring, ring.full().parse_list("x^2 + b*x + c")?);
//! let (count, region) = &Counting::new(&system).finish(&Context::default())?.regions[1];
//! assert_eq!(*count, Count::Finite(1));
//! assert_eq!(region[0].zero[0].to_string(), "b^2 - 4*c");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod basis;
mod complex;
mod fraction;
mod hermite;
mod norms;
mod parts;
mod pullback;
mod rank;
mod real;
mod sum;
mod weight;

pub use basis::Count;
pub use complex::Counting;
pub use dispgb_walk::Partition;
pub use norms::{Norm, Norms};
pub use rank::{Kernel, Ranking};
pub use real::{
    Clause, Condition, Coordinate, End, Locator, RealCounting, RealCounts, RealPiece, RealRegion,
    Stretch,
};
pub use weight::{Watch, Weight};
