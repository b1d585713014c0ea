//! The laws of real roots, eliminations and decompositions.

mod line;
mod several;
