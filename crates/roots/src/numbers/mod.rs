//! Solutions as certified numbers.

mod aberth;
mod angles;
pub(crate) mod digits;
mod lattice;
mod measure;
mod monomials;
mod nearby;
mod orbit;
mod pivots;
pub(crate) mod point;
pub(crate) mod principal;
mod radical;
mod rectangle;
pub(crate) mod representation;
mod residues;
pub(crate) mod rounding;
pub(crate) mod solution;
pub(crate) mod solutions;
mod specialized;
mod turn;
mod upper;
