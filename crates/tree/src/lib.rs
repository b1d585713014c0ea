//! The dichotomic discussion of DISPGB (Montes 2002; Manubens and Montes 2006), and its rewritings.
//!
//! [`Tree::build`] decides one polynomial in the parameters after another, zero or not, until each
//! branch has a reduced Gröbner basis. The rest is read from that tree:
//!
//! | Method | Answer |
//! | --- | --- |
//! | [`Tree::diagram`] | The tree as it is: its vertices, its cases and its pictures |
//! | [`Tree::compact`] | The tree without the decisions that one basis makes needless |
//! | [`Tree::generic_case`] | One generic case off a hypersurface, and the special cases on it |
//! | [`Tree::rebuild`] | The same off the smallest variety that will do |
//! | [`Tree::chain`] | That rewriting, repeated to the end |
//! | [`Tree::discriminant`] | The ideal of the points where the leading terms are not the generic ones |
//!
//! ```
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_spec::System;
//! use dispgb_tree::Tree;
//!
//! let ring = ParametricRing::new(&Ring::new(["x", "y"], Order::Lex), &Ring::new(["u"], Order::Lex));
//! let system = System::new(&ring, ring.full().parse_list("x + y, u*x + y")?);
//! let context = Context::default();
//! let cases = Tree::build(&system, &context)?.diagram(&context)?.cases();
//! assert_eq!(cases[1].region[0].zero, ring.parameters().parse_list("u - 1")?);
//! assert_eq!(cases[1].basis, [ring.full().parse_list("x + y")?]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod chain;
mod compact;
mod diagram;
mod discriminant;
mod elimination;
mod generic;
mod picture;
mod rebuild;
mod tree;

pub use build::{Builder, GenericBasis, generic_basis};
pub use chain::Level;
pub use diagram::{Diagram, Role, Vertex};
pub use discriminant::{Discriminant, weispfenning_discriminant};
pub use elimination::gaussian_elimination;
pub use generic::quick_generic_basis;
pub use tree::Tree;
