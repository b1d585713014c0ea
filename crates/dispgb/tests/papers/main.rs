//! The constructions of the DISPGB papers, against their printed results and direct computation.

mod chains;
mod comprehensive;
mod cover;
mod discriminants;
mod pictures;
mod support;
mod tables;
mod trees;
mod verify;
