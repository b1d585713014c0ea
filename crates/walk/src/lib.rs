//! The walk over the irreducible varieties of a parameter space.
//!
//! Something holds on a variety off some smaller ones, which are visited in turn. Every command with
//! parameters is such a walk, and differs from the others in what it does with one variety.
//!
//! | To | Use |
//! | --- | --- |
//! | Give each point a label, such as a count or a rank | [`Labelling`] |
//! | Find anything else on each variety | [`Journal::walk`] |
//! | Do a heavy step, on a worker if the context has any | [`steps`] |
//! | Store the work, and go on from it | [`Resumable`] |
//!
//! ```
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//! use dispgb_walk::{Labelling, Subvarieties};
//!
//! // How many of a and b are not zero?
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a", "b"], Order::Grevlex));
//! let (polys, context) = (ring.parameters().parse_list("a, b")?, Context::default());
//! let labelling = Labelling::<usize>::new(&System::new(&ring, Vec::new()));
//! let labels = labelling.walk(&context, |prime, _: Option<&()>, context| {
//!     let (mut count, mut changes) = (0, Subvarieties::new(prime, context));
//!     for f in polys.chunks(1) {
//!         if !prime.contains(&f[0], context)? {
//!             count += 1;
//!             changes.add_zeros(f);
//!         }
//!     }
//!     Ok((count, changes.components()?, ()))
//! })?;
//! assert_eq!(labels.partition(&context)?.regions.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod disjoint;
mod labelling;
pub mod record;
mod regions;
pub mod steps;
mod subvarieties;
mod walk;
#[doc(hidden)]
pub mod wire;

pub use disjoint::{Part, parts};
pub use labelling::{Label, Labelled, Labelling, Labels, Partition};
pub use record::{Choice, Record, Resumable, Work};
pub use regions::{assumed_part, plain, region};
pub use subvarieties::{Subvarieties, cuts};
pub use walk::{Extent, Finding, Findings, Journal};
