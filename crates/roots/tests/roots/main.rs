//! The solutions as formulas and as numbers.

mod angles;
mod formulas;
mod numbers;
mod recipes;
