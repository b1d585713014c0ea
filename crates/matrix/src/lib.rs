//! Determinants, ranks and resultants of matrices of polynomials.
//!
//! Small matrices go through Bareiss' elimination. Large ones in few variables are interpolated from
//! their values modulo primes.
//!
//! ```
//! use dispgb_ideal::{Context, PrimeIdeal};
//! use dispgb_poly::{Order, Ring};
//!
//! let (ring, context) = (Ring::new(["a"], Order::Grevlex), Context::default());
//! let rows = vec![ring.parse_list("a, 1")?, ring.parse_list("2, a")?];
//! assert_eq!(dispgb_matrix::determinant(&ring, &rows, context.budget())?, ring.parse("a^2 - 2")?);
//! assert_eq!(dispgb_matrix::echelon(&rows, &PrimeIdeal::zero(&ring), &context)?.rank, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bareiss;
mod minors;
pub mod modular;

pub use bareiss::{Echelon, Matrix, determinant, principal_minors, reduced};
pub use minors::{Square, echelon};
