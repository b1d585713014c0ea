//! The projection onto a hypersurface modulo a prime, which spares large ideals its coefficients.
//!
//! An ideal that is prime modulo the prime is prime. Otherwise the image points to a zero divisor, and
//! the quotients by it need no proof of where it came from.

use dispgb_groebner::{Conversion, Result};

use super::Split;
use super::hypersurface::Hypersurface;
use super::zero_divisor::{by_zero_divisor, proper_factor};
use crate::{Context, Ideal};

/// Ideals with fewer terms are quicker over Q.
const MODULAR_TERMS: usize = 100;

/// A variety that splits only over an extension of Q splits modulo some primes too.
const PRIMES: usize = 3;

/// The split, unless the projection is not birational or no prime decides.
pub(super) fn split(
    ideal: &Ideal,
    hypersurface: &Hypersurface,
    context: &Context,
) -> Result<Option<Split>> {
    if ideal.terms() < MODULAR_TERMS {
        return Ok(None);
    }
    let (ring, budget) = (ideal.ring(), context.budget());
    for attempt in 0..PRIMES {
        let conversion = Conversion::new(ideal.basis(), &hypersurface.ring, attempt, budget)?;
        let image = conversion.image()?;
        if !image[0].is_irreducible_within(conversion.field(), budget)? {
            if attempt == 0
                && let Some(factor) =
                    proper_factor(conversion.guess(0, budget)?.as_slice(), context)?
            {
                return by_zero_divisor(ideal, factor.to_ring(ring)?, context);
            }
            continue;
        }
        let (indices, is_birational) = hypersurface.minimal(&image);
        for index in indices {
            let coefficient = hypersurface.coefficient(&image[index], ring)?;
            if !coefficient.is_unit() && !conversion.is_regular(&coefficient, budget)? {
                let Some(g) = conversion.guess(index, budget)? else { return Ok(None) };
                return by_zero_divisor(ideal, hypersurface.coefficient(&g, ring)?, context);
            }
        }
        return Ok(is_birational.then(|| Split::prime(ideal.clone())));
    }
    Ok(None)
}
