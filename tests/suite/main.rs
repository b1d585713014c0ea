//! The solver on the corpus and on random problems, with no outside program.

mod canonical;
mod corpus;
mod engines;
mod faults;
mod pieces;
mod points;
mod resume;
mod unusual;
mod walks;
