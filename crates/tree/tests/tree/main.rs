//! Trees, chains and discriminants, against the papers and direct computation.

mod chains;
mod discriminants;
mod pictures;
mod tables;
mod trees;
