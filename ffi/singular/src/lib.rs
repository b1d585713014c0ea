//! libSingular as a [`Backend`](dispgb_ideal::Backend) for Gröbner bases, radicals and minimal primes.
//!
//! The feature `system` links the system's libSingular, which is under the GPL; without it this crate
//! is empty. The other direction, dispgb inside Singular, is in the folder `module`.
//!
//! ```
//! use dispgb_ideal::{Context, Ideal, Order, Ring};
//!
//! let context = Context::default().with_backend(std::sync::Arc::new(dispgb_singular::Singular));
//! let ring = Ring::new(["a", "b"], Order::Grevlex);
//! let ideal = Ideal::new(&ring, ring.parse_list("a^2 - 2, b^2 - 2")?, &context)?;
//! assert_eq!(ideal.minimal_primes(&context)?.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![cfg(feature = "system")]

mod backend;
#[allow(unsafe_code)]
mod interpreter;

pub use backend::Singular;
