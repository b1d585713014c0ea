//! The completion of generators to a basis: which pairs to reduce, and when to stop.

pub(crate) mod buchberger;
pub(crate) mod horizon;
pub(crate) mod pairs;
pub(crate) mod part;
