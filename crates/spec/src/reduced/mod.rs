//! The specifications of the DISPGB papers, and polynomials reduced by them.
//!
//! | Type | The set | Canonical form |
//! | --- | --- | --- |
//! | [`ReducedSpecification`] | V(N) less the hypersurfaces of W | CANSPEC |
//! | [`DiffSpecification`] | V(N) less V(M) | DIFFTOCANSPEC |
//!
//! ```
//! use dispgb_ideal::{Context, Order, Ring};
//! use dispgb_spec::Conditions;
//! use dispgb_spec::reduced::ReducedSpecification;
//!
//! let (ring, context) = (Ring::new(["a", "b"], Order::Grevlex), Context::default());
//! let conditions = Conditions { zero: ring.parse_list("a*b^2")?, nonzero: ring.parse_list("a^2 + b")? };
//! let all = ReducedSpecification::new(&ring, &conditions, &context)?.expect("(1, 0) is a point");
//! let part = all.with_nonzero(&ring.parse("a")?, &context)?.expect("(1, 0) is a point");
//! assert_eq!(part.null().generators(), ring.parse_list("b")?);
//! assert_eq!(part.non_null(), ring.parse_list("a")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod difference;
mod restriction;
mod specification;

pub use difference::DiffSpecification;
pub use restriction::{Divisor, Restriction};
pub use specification::ReducedSpecification;

#[doc(hidden)]
pub type Residues<'a> = Restriction<'a>;
