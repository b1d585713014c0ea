//! Loci and envelopes, with the kind of each component (Abánades, Botana, Montes and Recio 2014).
//!
//! The parameters of a system are the coordinates of a tracer, and its unknowns build a figure. The
//! [`Locus`] is the set of the tracers over which there is a figure.
//!
//! ```
//! use dispgb_ideal::Context;
//! use dispgb_locus::{Figure, Kind};
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//!
//! let ring = ParametricRing::new(&Ring::new(["u", "v"], Order::Lex), &Ring::new(["x", "y"], Order::Lex));
//! let circles = ring.full().parse_list("(x - u)^2 + (y - v)^2 - 1, u^2 + v^2 - 1")?;
//! let found = Figure::new(&System::new(&ring, circles)).envelope(&Context::default())?.unwrap();
//! assert_eq!(found.components[0].piece.zero[0].to_string(), "x^2 + y^2 - 4");
//! assert_eq!(found.components[1].kind, Kind::Accumulation);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod construction;
mod contact;
mod fibres;
mod figure;
mod locus;
mod mover;
mod trace;

pub use construction::{Construction, MAX_CHARTS};
pub use figure::Figure;
pub use locus::{Component, Kind, Locus};
pub use trace::Tracing;
