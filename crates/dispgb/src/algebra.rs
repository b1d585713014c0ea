//! Ideals, geometric statements and polynomial maps, from their files to their answers.
//!
//! ```
//! use dispgb::algebra::{Operation, Theorem};
//! use dispgb::{Context, Format, Problem};
//!
//! let problem: Problem = "vars: a, b \n a^2 = 2, b^2 = 2".parse()?;
//! let answer = Operation::Primes.apply(&problem, &Context::default())?;
//! assert_eq!(answer.lists("components").map(<[_]>::len), Some(2));
//!
//! let theorem: Theorem = "given midpoint A B M \n show collinear A M B".parse()?;
//! assert!(theorem.prove(&Context::default())?.render(Format::Text)?.contains("Verdict: true"));
//! # Ok::<(), dispgb::Error>(())
//! ```

mod geo_file;
mod ideals;
mod maps;
mod theorem;

pub use geo_file::MAX_RELATIONS;
pub use ideals::{Operation, ideal_of};
pub use maps::{MapProblem, MapView};
pub use theorem::Theorem;
