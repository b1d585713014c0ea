//! The steps that rewrite "there are values for which a conjunction holds".

pub(crate) mod components;
pub(crate) mod substitution;
pub(crate) mod symmetry;
pub(crate) mod test_points;
