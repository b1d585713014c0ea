//! Whether polynomials vanish at points that are given by the roots of one polynomial f.
//!
//! With the coordinates put in and their denominator cleared, a polynomial becomes some h in Z[T], which
//! f must divide. All of that is done with T = 2ᴷ (Kronecker). If h(2ᴷ) = q(2ᴷ)·f(2ᴷ), and the
//! coefficients of h and of q·f are far below 2ᴷ, then h = q·f.

use dispgb_arith::Int;
use dispgb_poly::{Exponents, Poly};
use rug::Integer;
use rug::integer::Order;

use crate::{Budget, Result};

/// The work on each limb of a long product.
const PER_LIMB: u64 = 60;

/// Points, one for each root of a primitive polynomial. All lists go from the constant up.
pub(crate) struct Points<'a> {
    pub(crate) polynomial: &'a [Int],
    /// The numerator of each variable, and then their denominator.
    pub(crate) coordinates: Vec<&'a [Int]>,
}

/// A bound on the bits of the sum of the absolute values.
fn norm(f: &[Int]) -> u64 {
    f.iter().map(Int::bits).max().unwrap_or(0) + u64::from(f.len().max(1).ilog2()) + 1
}

/// The value at 2 to the power of this many limbs, which each coefficient must fit in.
fn packed(f: &[Int], limbs: usize) -> Integer {
    let [positive, negative] = [false, true].map(|sign| {
        let mut digits = Vec::with_capacity(f.len() * limbs);
        for (index, c) in f.iter().enumerate().filter(|(_, c)| c.is_negative() == sign) {
            digits.resize(index * limbs, 0);
            c.push_limbs(&mut digits);
        }
        Integer::from_digits(&digits, Order::Lsf)
    });
    positive - negative
}

/// The value of a form by Horner's rule, the most frequent variable first.
fn value(mut terms: Vec<(Exponents, &Int)>, point: &[Integer], budget: &Budget) -> Result<Integer> {
    let mut sum = Integer::new();
    while let Some((_, first)) = terms.first() {
        let uses = |&v: &usize| terms.iter().filter(|(m, _)| m[v] > 0).count();
        let Some(v) = (0..point.len()).max_by_key(uses).filter(|v| uses(v) > 0) else {
            return Ok(first.to_rug().into_owned());
        };
        let mut multiples: Vec<_> = terms.extract_if(.., |(m, _)| m[v] > 0).collect();
        multiples.iter_mut().for_each(|(m, _)| m[v] -= 1);
        let factor = value(multiples, point, budget)?;
        let lengths = [&factor, &point[v]].map(|x| x.significant_digits::<u64>() as u64);
        budget.spend((lengths[0] + lengths[1]) * PER_LIMB.min(2 + lengths[0]))?;
        sum += factor * &point[v];
    }
    Ok(sum)
}

impl Points<'_> {
    /// The K for a polynomial, in limbs. It leaves room for Mignotte's bound on the quotient.
    fn limbs(&self, g: &Poly) -> u64 {
        let height = self.coordinates.iter().map(|x| norm(x)).max().unwrap_or(0);
        let each = height.max(norm(self.polynomial)) + self.polynomial.len() as u64;
        (norm(g.coefficients()) + u64::from(g.degree().max(1)) * each).div_ceil(64) + 3
    }

    /// About the work of [`Points::are_zeros_of`].
    pub(crate) fn work(&self, g: &Poly) -> f64 {
        let (degree, terms) = (f64::from(g.degree()), g.len() as f64);
        let length = self.limbs(g) as f64 * self.polynomial.len() as f64 * degree;
        length * PER_LIMB as f64 * (3.0 + (terms.sqrt() * (degree - 1.0)).max(0.0))
    }

    /// True only if a non-zero `g` vanishes at all the points; and then true if they are distinct.
    pub(crate) fn are_zeros_of(&self, g: &Poly, budget: &Budget) -> Result<bool> {
        let (limbs, degree) = (self.limbs(g) as usize, g.degree());
        let point: Vec<Integer> = self.coordinates.iter().map(|x| packed(x, limbs)).collect();
        let homogenized = g.terms().map(|(mut m, c)| {
            m.push(degree - m.iter().sum::<u32>());
            (m, c)
        });
        let h = value(homogenized.collect(), &point, budget)?;
        budget.spend(3 * PER_LIMB * h.significant_digits::<u64>() as u64)?;
        let (quotient, remainder) = h.div_rem(packed(self.polynomial, limbs));
        // A digit that starts with equal bits stands for a short coefficient of either sign.
        let (mut digits, room) = (quotient.to_digits::<u64>(Order::Lsf), norm(self.polynomial) + 3);
        digits.resize(digits.len().next_multiple_of(limbs), 0);
        let is_short = |digit: &[u64]| {
            let top = &digit[limbs - room.div_ceil(64) as usize..];
            [0, u64::MAX].iter().any(|fill| top.iter().all(|limb| limb == fill))
        };
        Ok(remainder.is_zero() && digits.chunks(limbs).all(is_short))
    }
}
