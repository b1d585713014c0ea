//! Solutions as certified numbers.

pub(crate) mod digits;
mod orbit;
pub(crate) mod point;
pub(crate) mod principal;
mod rectangle;
pub(crate) mod representation;
mod residues;
pub(crate) mod solutions;
