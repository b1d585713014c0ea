//! Polynomial maps with parameters: composition, iteration, Jacobians and bifurcations.
//!
//! ```
//! use dispgb_dynamics::{Bifurcation, Map};
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//!
//! let ring = ParametricRing::new(&Ring::new(["z"], Order::Lex), &Ring::new(["c"], Order::Lex));
//! let map = Map::new(&ring, vec![ring.full().parse("z^2 + c")?.into()])?;
//! let context = Context::default();
//! assert_eq!(map.iterate(2, &context)?.components()[0].to_string(), "z^4 + 2*c*z^2 + c^2 + c");
//! let flip = map.bifurcations(Bifurcation::Flip, 1, &context)?;
//! assert_eq!(flip.generators(), ring.parameters().parse_list("4*c + 3")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bifurcation;
mod map;
mod matrix;

pub use bifurcation::Bifurcation;
pub use map::Map;
pub use matrix::Matrix;
