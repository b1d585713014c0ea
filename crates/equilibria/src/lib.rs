//! The equilibria of differential equations with parameters: how many there are, how many are stable, and
//! where that changes.
//!
//! An equilibrium is stable if every eigenvalue of the Jacobian matrix, within the conservation laws, has a
//! negative real part. That can change only where the last coefficient of the characteristic polynomial
//! vanishes, or its last Hurwitz minor but one (Orlando 1911; Wang and Xia 2005).
//!
//! ```
//! use dispgb::{Context, Reader};
//! use dispgb_equilibria::{Analysis, Kind};
//!
//! let problem = Reader::new().flow().read_text("x' = a - x^2")?;
//! let found = Analysis::new(&problem, None)?.finish(&Context::default())?;
//! assert_eq!(found.regions[2].0.to_string(), "2 equilibria, 1 stable");
//! assert_eq!(found.bifurcations[0].0, Kind::Fold);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod answer;
mod inertia;
mod line;
mod linearization;
mod listing;
mod model;
mod stability;

pub use analysis::Analysis;
pub use answer::{Equilibria, Equilibrium, Kind, Tally};
pub use inertia::Inertia;
pub use listing::Lister;
