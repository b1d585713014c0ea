//! The formats. Those for people spell a report, and those for programs spell the same data.

pub(crate) mod html;
pub(crate) mod identifiers;
pub mod json;
pub(crate) mod latex;
pub(crate) mod markdown;
pub(crate) mod singular;
pub(crate) mod sympy;
pub(crate) mod text;
