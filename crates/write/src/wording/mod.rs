//! What each command says of its result: the titles and sentences for people, and the keys of the
//! JSON. Nothing is computed here.

pub mod comprehensive;
pub mod geometry;
pub mod ideals;
pub mod maps;
pub mod trees;
