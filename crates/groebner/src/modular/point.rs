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
    Ok(look.on_largest(&ideal)?.map(|cuts| dimension + cuts))
}

/// As [`modular_point`], but where the largest components lie in excepted varieties, the smaller ones are
/// looked at too. So a no most likely holds over the complex numbers. Each excepted variety comes with
/// its dimension.
pub fn modular_point_anywhere(
    ring: &Ring,
    zero: &[Poly],
    dimension: usize,
    except: &[(&[Poly], usize)],
    budget: &Budget,
) -> Result<Option<usize>> {
    let _span = tracing::debug_span!("modular point").entered();
    let lists: Vec<&[Poly]> = except.iter().map(|(polys, _)| *polys).collect();
    let (mut look, mut ideal) = Look::new(ring, zero, dimension, &lists, budget)?;
    let size = |ideal: &ModularIdeal| (ideal.staircase().dimension(), ideal.staircase().degree());
    let mut holes: Vec<usize> = (0..except.len()).collect();
    holes.sort_by_key(|&index| std::cmp::Reverse(look.holes[index].len()));
    loop {
        let (found, top) = (look.on_largest(&ideal)?, size(&ideal).0);
        let (None, Some(cuts @ 1..)) = (found, top) else {
            return Ok(found.map(|cuts| dimension + cuts));
        };
        for &index in holes.iter().filter(|&&index| except[index].1 >= dimension + cuts) {
            while let before = size(&ideal)
                && before.0 == top
            {
                ideal = ideal.quotient(&look.holes[index], budget)?;
                if size(&ideal) == before {
                    break;
                }
            }
        }
        if size(&ideal).0 == top {
            return Ok(None);
        }
    }
}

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

    /// How many hyperplanes cut the variety down to points, if one of those lies off the holes.
    fn on_largest(&mut self, ideal: &ModularIdeal) -> Result<Option<usize>> {
        let (budget, mut slice, mut cuts) = (self.budget, ideal.clone(), 0);
        loop {
            match slice.staircase().dimension() {
                None => return Ok(None),
                Some(0) => break,
                Some(more) => {
                    slice = slice.extend(&slice.hyperplanes(more, &mut self.dice), budget)?;
                    cuts += more;
                }
            }
        }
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
        Ok((!product.is_zero()).then_some(cuts))
    }
}
