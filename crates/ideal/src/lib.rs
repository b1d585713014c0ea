//! Ideals of polynomial rings over Q: the usual operations, radicals and minimal primes.
//!
//! Every computation takes a [`Context`], which carries the [`Budget`] and remembers factorizations
//! and decompositions. A [`PrimeIdeal`] exists only once it is proved prime.
//!
//! ```
//! use dispgb_ideal::{Context, Ideal, Order, Ring};
//!
//! let (ring, context) = (Ring::new(["a", "b"], Order::Grevlex), Context::default());
//! let ideal = Ideal::new(&ring, ring.parse_list("a^2 - 2, b^2 - 2")?, &context)?;
//! let primes = ideal.minimal_primes(&context)?;
//! assert_eq!(primes.len(), 2);
//! assert_eq!(primes[0].generators(), ring.parse_list("a - b, b^2 - 2")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod context;
mod cut;
mod decompose;
mod ideal;
mod layers;
mod multiplicity;
mod native;
mod operations;
mod prime;
mod within;
mod workers;

pub use context::{Backend, Context};
pub use dispgb_groebner::{Budget, Error, GroebnerBasis, Result};
pub use dispgb_poly::{Order, Poly, Ring};
pub use ideal::Ideal;
pub use layers::Layers;
pub use native::Native;
pub use prime::PrimeIdeal;
pub use workers::Workers;
