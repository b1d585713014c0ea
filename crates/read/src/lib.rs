//! Reads problems as people write them, geometry files and stored results.
//!
//! Bytes are decoded, cut into tokens, sorted into sections and statements, and evaluated within
//! the [`limits`].
//!
//! ```
//! let problem = dispgb_read::Reader::new().read_text("vars: x \n a*x² = b")?;
//! assert_eq!(problem.ring().parameters().names(), ["a", "b"]);
//! # Ok::<(), dispgb_problem::InputError>(())
//! ```

mod application;
mod assembly;
mod assumptions;
mod checkpoint;
mod declarations;
mod decode;
mod derived;
mod error;
mod evaluation;
mod expand;
mod expression;
mod file;
mod function;
mod geo_file;
mod inference;
mod language;
mod lexer;
pub mod limits;
mod map_file;
mod matrix_file;
mod matrix_layout;
mod names;
mod paste;
mod reader;
mod relation;
mod roles;
mod scope;
mod sections;
mod singular;
mod source;
mod statements;
mod stored;
mod table;
mod token;

pub use checkpoint::{Checkpoint, StoredRecord};
pub use decode::decode;
pub use file::read_text;
pub use geo_file::{GeoFile, MAX_RELATIONS, read_construction, read_geometry};
pub use map_file::refuse_equations;
pub use reader::Reader;
pub use scope::Scope;
pub use stored::{StoredCase, StoredResult};
pub use table::Table;
