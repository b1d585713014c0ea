//! Reads problems as people write them, geometry files and stored results.
//!
//! Each kind of input has a module. All that hold mathematics share `text`, which cuts bytes into
//! tokens, and `expression`, which evaluates those within the [`limits`].
//!
//! ```
//! let problem = dispgb_read::Reader::new().read_text("vars: x \n a*x² = b")?;
//! assert_eq!(problem.ring().parameters().names(), ["a", "b"]);
//! # Ok::<(), dispgb_problem::InputError>(())
//! ```

mod calculus;
mod error;
mod expression;
mod flow;
mod geometry;
pub mod limits;
mod map;
mod matrix;
mod paste;
mod problem;
mod scope;
mod sections;
mod singular;
mod smtlib;
mod stored;
mod table;
mod text;

pub use geometry::{GeoFile, MAX_RELATIONS, read_construction, read_geometry};
pub use map::refuse_equations;
pub use problem::Reader;
pub use scope::Scope;
pub use stored::{Checkpoint, StoredCase, StoredRecord, StoredResult};
pub use table::Table;
pub use text::decode::decode;
pub use text::file::read_text;
