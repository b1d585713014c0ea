//! Words the results of the commands, and writes them for people and for programs.
//!
//! [`wording`] has a function for each kind of result. It gives a [`Document`], which
//! [`Document::render`] writes in any [`Format`].
//!
//! ```
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//! use dispgb_write::{Format, wording};
//!
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
//! let basis = ring.full().parse_list("a*x - 1")?;
//! let problem = System::new(&ring, basis.clone()).into();
//! let document = wording::comprehensive::basis(&problem, &basis);
//! assert!(document.render(Format::Latex)?.contains("$a x - 1$"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod datum;
mod derived;
mod document;
mod finding;
mod findings;
mod format;
mod formula;
mod html;
mod identifiers;
pub mod json;
mod latex;
mod markdown;
mod markup;
mod pictures;
mod render;
mod report;
mod singular;
mod stream;
mod sympy;
mod text;
pub mod wording;

pub use document::{Document, Lookup};
pub use finding::{Finding, Solved};
pub use format::Format;
pub use stream::table_rows;
