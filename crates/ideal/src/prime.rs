//! Ideals that are proved prime.

use std::fmt;
use std::ops::Deref;

use dispgb_groebner::Result;
use dispgb_poly::Ring;

use crate::{Context, Ideal};

/// An ideal that is proved prime over Q. Its variety may still split over the complex numbers.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PrimeIdeal(Ideal);

impl PrimeIdeal {
    pub(crate) fn proved(ideal: Ideal) -> PrimeIdeal {
        PrimeIdeal(ideal)
    }

    /// An ideal that another process of the same computation has proved prime. Nothing is checked.
    #[doc(hidden)]
    pub fn proved_elsewhere(ideal: Ideal) -> PrimeIdeal {
        PrimeIdeal(ideal)
    }

    /// The zero ideal, whose variety is the whole space.
    pub fn zero(ring: &Ring) -> PrimeIdeal {
        PrimeIdeal(Ideal::zero(ring))
    }

    /// The ideal, if it is prime.
    pub fn prove(ideal: &Ideal, context: &Context) -> Result<Option<PrimeIdeal>> {
        Ok(ideal.minimal_primes(context)?.pop().filter(|prime| prime.0 == *ideal))
    }

    /// The same ideal in a ring where its variables have the same indices.
    pub fn to_ring(&self, ring: &Ring, context: &Context) -> Result<PrimeIdeal> {
        Ok(PrimeIdeal(self.0.to_ring(ring, context)?))
    }

    /// The ideal.
    pub fn ideal(&self) -> &Ideal {
        &self.0
    }

    /// The codimension of the variety in the whole space.
    pub fn codimension(&self) -> usize {
        self.ring().variables() - self.dimension().expect("a prime has a variety")
    }

    /// Whether this variety lies within that of `other`.
    pub fn lies_in(&self, other: &PrimeIdeal, context: &Context) -> Result<bool> {
        if self.dimension() >= other.dimension() {
            return Ok(self == other);
        }
        self.contains_ideal(other, context)
    }

    /// Whether this variety lies within the union of those of `others`.
    pub fn lies_in_any(&self, others: &[PrimeIdeal], context: &Context) -> Result<bool> {
        for other in others {
            if self.lies_in(other, context)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn is_largest_component_of(&self, ideal: &Ideal, context: &Context) -> Result<bool> {
        Ok(self.dimension() == ideal.dimension() && self.contains_ideal(ideal, context)?)
    }

    /// The components of the union of the varieties: the minimal ones of the primes, sorted.
    pub fn minimal(mut primes: Vec<PrimeIdeal>, context: &Context) -> Result<Vec<PrimeIdeal>> {
        primes.sort_unstable();
        primes.dedup();
        let mut minimal = Vec::with_capacity(primes.len());
        for prime in primes {
            if !prime.lies_in_any(&minimal, context)? {
                minimal.push(prime);
            }
        }
        Ok(minimal)
    }
}

impl Deref for PrimeIdeal {
    type Target = Ideal;
    fn deref(&self) -> &Ideal {
        &self.0
    }
}

impl fmt::Display for PrimeIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
