//! What a pasted text holds beside its equations: numbers, labels, words, declarations,
//! definitions, and the call that solves it. Each is understood or pointed out.

mod bindings;
mod columns;
pub(crate) mod hints;
mod labels;
mod lists;
pub(crate) mod msolve;
mod numbering;
mod preamble;
pub(crate) mod program;
mod prose;
mod routines;
pub(crate) mod scripts;
mod sentences;
pub(crate) mod spelling;
mod substitution;
pub(crate) mod warnings;
mod wrappers;

pub(crate) use sentences::clean;
