//! The solutions of polynomial systems, as certified numbers and as formulas.
//!
//! | To get | Use |
//! | --- | --- |
//! | The solutions of a problem at a point, as decimals | [`Solver`] |
//! | The points of an ideal, to decide signs there | [`Point`] |
//! | The exact form that both rest on | [`Representation`] |
//! | Formulas for a case of a discussion | [`Formulas`] |
//! | Formulas down to a codimension, without a discussion | [`Survey`] |
//! | The plan of a solver in floating point | [`Ladder`] |
//!
//! ```
//! use dispgb_ideal::Context;
//! use dispgb_poly::{Order, ParametricRing, Ring};
//! use dispgb_roots::{Field, Solver};
//! use dispgb_spec::System;
//!
//! let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["a"], Order::Lex));
//! let problem = System::new(&ring, ring.full().parse_list("x^3 - a")?).into();
//! let found = Solver::new(&problem, Field::Real, 6).solve(&[2.into()], &Context::default())?;
//! assert_eq!(found.ok_or("infinitely many")?[0].values[0].real.to_string(), "1.25992");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod formulas;
mod numbers;

pub use formulas::{
    Expression, Formulas, Ladder, Level, Options, Recipe, Rule, Sign, Step, Stratum, Survey,
};
pub use numbers::digits::Number;
pub use numbers::point::{Field, Point};
pub use numbers::representation::Representation;
pub use numbers::rounding::Rounding;
pub use numbers::solution::Solution;
pub use numbers::solutions::Solver;
