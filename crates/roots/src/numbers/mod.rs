//! Solutions as certified numbers.

mod aberth;
pub(crate) mod digits;
mod lattice;
mod monomials;
mod orbit;
pub(crate) mod point;
pub(crate) mod principal;
mod radical;
mod rectangle;
pub(crate) mod representation;
mod residues;
pub(crate) mod solutions;
mod turn;
mod upper;
