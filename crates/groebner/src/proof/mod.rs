//! Proofs over Q of what was lifted from primes. None of them trusts the lifting.

pub(crate) mod candidates;
pub(crate) mod criterion;
pub(crate) mod powers;
pub(crate) mod span;
pub(crate) mod substitution;
