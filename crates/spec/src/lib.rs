//! Specifications and constructible sets of a parameter space, in canonical form.
