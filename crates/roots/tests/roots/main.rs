//! The solutions as formulas and as numbers.

mod formulas;
mod numbers;
mod recipes;
