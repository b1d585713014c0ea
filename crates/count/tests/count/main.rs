//! Counts and ranks, against the solutions at points.

mod counts;
mod ranks;
mod real;
