//! A set that is known one irreducible variety at a time.

use dispgb_ideal::{Context, PrimeIdeal, Result};

/// A constructible set, as it looks from within each irreducible variety.
pub trait Strata {
    /// Whether the set holds a dense part of the variety of `prime`.
    fn holds(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool>;

    /// Proper subvarieties of that of `prime`, off which the set holds all of it or none.
    fn boundary(&self, prime: &PrimeIdeal, context: &Context) -> Result<Vec<PrimeIdeal>>;
}
