//! Gröbner bases over the function field of a variety of the parameter space.
//!
//! The parameters stay out of the monomials, so the cost does not depend on what happens at special
//! values. The price is that the polynomials off which the basis holds may include needless ones.
//!
//! ```
//! use dispgb_generic::GenericBasis;
//! use dispgb_groebner::{Budget, GroebnerBasis};
//! use dispgb_poly::{Order, ParametricRing, Ring};
//!
//! let parameters = Ring::new(["a", "b"], Order::Grevlex);
//! let ring = ParametricRing::new(&Ring::new(["x", "y"], Order::Lex), &parameters);
//! let equations = ring.full().parse_list("x + a*y - 1, x + b*y - a")?;
//! let found = GenericBasis::new(&ring, &GroebnerBasis::zero(&parameters), &equations, &Budget::new())?;
//! assert_eq!(found.elements, ring.full().parse_list("(a - b)*y + a - 1, (a - b)*x - a^2 + b")?);
//! assert_eq!(found.exceptional, parameters.parse_list("a - b")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod completion;
mod coordinates;
mod echelon;
mod element;
mod field;
mod local;
mod numerator;
mod reorder;
mod scaling;
mod stages;
mod stored;

pub use basis::GenericBasis;
pub use local::{Engine, Exception, LocalBasis, Preview, Request};
pub use stages::Stages;
