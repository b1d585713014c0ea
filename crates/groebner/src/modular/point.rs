//! A quick look for a point on one variety and off others.

use dispgb_arith::{Int, Sequence};
use dispgb_poly::{Poly, Ring};

use crate::error::no_prime;
use crate::f4::learn::F4;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::Grading;
use crate::{Budget, NormalForms, Result, Staircase};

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
    let keeps_heads = |m: &Modulus| {
        zero.iter().flat_map(|f| f.coefficients().first()).all(|c| m.field.image(c) != 0)
    };
    let modulus = Primes::all().find(keeps_heads).ok_or_else(no_prime)?;
    let (field, mut dice) = (modulus.field, Sequence::new(1));
    let mut mixture = |polys: &[Poly]| {
        polys.iter().fold(ring.zero(), |sum, f| {
            sum.combine(&Int::ONE, f, &dice.below(field.prime()).into())
        })
    };
    let coordinates: Vec<Poly> =
        (0..ring.variables()).map(|v| ring.variable(v)).chain([ring.one()]).collect();
    let (mut basis, mut cuts, mut all_cuts) = (zero.to_vec(), dimension, 0);
    let length = loop {
        basis.extend((0..cuts).map(|_| mixture(&coordinates)));
        all_cuts += cuts;
        basis.retain(|f| !f.is_zero());
        let mut f4 = F4::new(&Grading::standard(ring), &basis, 0, &mut std::iter::once(modulus))?;
        f4.is_exhaustive = true;
        f4.complete(None, budget)?;
        let minimal = f4.dehomogenize(None);
        let reduced = f4.reduce_tails(&minimal, &minimal, budget)?;
        basis = reduced.into_iter().map(|g| f4.residues(g)).collect();
        let staircase = Staircase::new(ring.variables(), basis.iter().map(|g| g.exponents(0)));
        match staircase.dimension() {
            None => return Ok(None),
            Some(0) => break staircase.degree(),
            Some(more) => cuts = more,
        }
    };
    // The points all lie on the excepted varieties exactly when this product is nilpotent.
    let mut forms = NormalForms::modulo(&basis, field);
    let mut product = ring.one();
    for polys in except {
        let factor = forms.scaled(&mixture(polys), budget)?.0;
        product = forms.scaled(&product.times(&factor)?, budget)?.0;
    }
    for _ in 0..if except.is_empty() { 0 } else { (&length - &Int::ONE).bits() } {
        product = forms.scaled(&product.times(&product)?, budget)?.0;
    }
    Ok((!product.is_zero()).then_some(all_cuts))
}
