//! A quick look for a point on one variety and off others.

use dispgb_arith::{Int, Sequence};
use dispgb_poly::{Poly, Ring};

use super::image::ModularIdeal;
use crate::{Budget, Result};

/// Whether, modulo a large prime, a random point on a largest component of the variety of `zero` lies
/// off the variety of each list in `except`. For all but finitely many primes a yes holds over the
/// complex numbers, so it can guide the way; a no says nothing.
///
/// The order must be graded, and `dimension` is a lower bound for that of a non-empty variety.
pub fn seems_to_have_point(
    ring: &Ring,
    zero: &[Poly],
    dimension: usize,
    except: &[&[Poly]],
    budget: &Budget,
) -> Result<bool> {
    Ok(modular_point(ring, zero, dimension, except, budget)?.is_some())
}

/// [`seems_to_have_point`] for a prime that divides no leading coefficient of `zero`. A yes is the
/// number of hyperplanes, at least `dimension`, that cut the variety down to finitely many points,
/// of which one lies off the others.
pub fn modular_point(
    ring: &Ring,
    zero: &[Poly],
    dimension: usize,
    except: &[&[Poly]],
    budget: &Budget,
) -> Result<Option<usize>> {
    let _span = tracing::debug_span!("modular point").entered();
    let (mut look, ideal) = Look::new(ring, zero, dimension, except, budget)?;
    let Some((slice, cuts)) = look.slice(&ideal)? else { return Ok(None) };
    Ok(look.has_point(&slice)?.then_some(dimension + cuts))
}

/// As [`modular_point`], but where the largest components lie in excepted varieties, the smaller ones are
/// looked at too. So a no most likely holds over the complex numbers. The excepted varieties that hold
/// the most should come first.
pub fn modular_point_anywhere(
    ring: &Ring,
    zero: &[Poly],
    dimension: usize,
    except: &[&[Poly]],
    budget: &Budget,
) -> Result<Option<usize>> {
    let _span = tracing::debug_span!("modular point").entered();
    let (mut look, mut ideal) = Look::new(ring, zero, dimension, except, budget)?;
    loop {
        let Some((mut slice, cuts)) = look.slice(&ideal)? else { return Ok(None) };
        if look.has_point(&slice)? {
            return Ok(Some(dimension + cuts));
        } else if cuts == 0 {
            return Ok(None);
        }
        // The slice tells which quotients will remove the largest components.
        let mut divisor = ring.one();
        for hole in &look.holes {
            while !slice.is_unit()
                && let rest = slice.quotient(hole, budget)?
                && rest.staircase().degree() < slice.staircase().degree()
            {
                if divisor.degree() > 0 && divisor.degree() + hole.degree() > BATCH {
                    ideal = ideal.quotient(&std::mem::replace(&mut divisor, ring.one()), budget)?;
                }
                (slice, divisor) = (rest, ideal.monic(&divisor.times(hole)?));
            }
        }
        ideal = ideal.quotient(&divisor, budget)?;
        if ideal.staircase().dimension() >= Some(cuts) {
            return Ok(None);
        }
    }
}

/// Up to this degree, divisors are multiplied for one quotient.
const BATCH: u32 = 8;

struct Look<'a> {
    /// For each excepted variety, a polynomial that vanishes on it.
    holes: Vec<Poly>,
    dice: Sequence,
    budget: &'a Budget,
}

impl<'a> Look<'a> {
    /// The look, and the ideal of `zero` and of some random hyperplanes.
    fn new(
        ring: &Ring,
        zero: &[Poly],
        cuts: usize,
        except: &[&[Poly]],
        budget: &'a Budget,
    ) -> Result<(Look<'a>, ModularIdeal)> {
        let mut zero: Vec<Poly> = zero.iter().filter(|f| !f.is_zero()).cloned().collect();
        let (space, mut dice) = (ModularIdeal::zero(ring, &zero, 0)?, Sequence::new(1));
        zero.extend(space.hyperplanes(cuts, &mut dice));
        let holes = except.iter().map(|polys| space.mixture(polys, &mut dice)).collect();
        Ok((Look { holes, dice, budget }, space.extend(&zero, budget)?))
    }

    /// The points that random hyperplanes cut from the largest components, and the number of those.
    fn slice(&mut self, ideal: &ModularIdeal) -> Result<Option<(ModularIdeal, usize)>> {
        let (mut slice, mut cuts) = (ideal.clone(), 0);
        while let Some(more) = slice.staircase().dimension() {
            if more == 0 {
                return Ok(Some((slice, cuts)));
            }
            slice = slice.extend(&slice.hyperplanes(more, &mut self.dice), self.budget)?;
            cuts += more;
        }
        Ok(None)
    }

    /// Whether one of finitely many points lies off the holes.
    fn has_point(&self, slice: &ModularIdeal) -> Result<bool> {
        let budget = self.budget;
        // The points all lie on the holes exactly when this product is nilpotent.
        let (mut forms, mut product) = (slice.forms(), slice.ring.one());
        for hole in &self.holes {
            let factor = forms.scaled(hole, budget)?.0;
            product = forms.scaled(&product.times(&factor)?, budget)?.0;
        }
        let squarings = (&slice.staircase().degree() - &Int::ONE).bits();
        for _ in 0..if self.holes.is_empty() { 0 } else { squarings } {
            product = forms.scaled(&product.times(&product)?, budget)?.0;
        }
        Ok(!product.is_zero())
    }
}
