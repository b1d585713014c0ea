//! Words the results of the commands, and writes them for people and for programs.
//!
//! [`present`] has a function for each kind of result. It gives a [`Document`], which
//! [`Document::render`] writes in any [`Format`].
//!
//! ```
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//! use dispgb_write::{Format, present};
//!
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
//! let basis = ring.full().parse_list("a*x - 1")?;
//! let problem = System::new(&ring, basis.clone()).into();
//! let document = present::comprehensive::basis(&problem, &basis);
//! assert!(document.render(Format::Latex)?.contains("$a x - 1$"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod datum;
mod document;
mod format;
mod formats;
mod markup;
mod math;
mod pictures;
pub mod present;
mod render;
mod report;
mod smtlib;
mod stream;
mod view;

pub use document::{Document, Lookup};
pub use format::Format;
#[doc(hidden)]
pub use formats::identifiers::ascii;
pub use formats::json;
#[doc(hidden)]
pub use present as wording;
pub use present::{Finding, Solved};
pub use smtlib::smtlib;
pub use stream::table_rows;
pub use view::View;
