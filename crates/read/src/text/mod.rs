//! From bytes to tokens and statements, each with its place.

pub(crate) mod decode;
pub(crate) mod file;
pub(crate) mod function;
pub(crate) mod language;
pub(crate) mod lexer;
pub(crate) mod source;
pub(crate) mod statements;
pub(crate) mod token;
