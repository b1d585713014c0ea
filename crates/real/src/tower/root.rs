//! Real roots of polynomials whose coefficients are polynomials in earlier roots.

use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_ideal::{Budget, Result};
use dispgb_poly::Poly;

use super::enclosure::narrowed;
use crate::{Interval, RealAlgebraic};

/// A real algebraic number, which may be defined by the coordinates of a [`Tower`](super::Tower). It has
/// its meaning as long as they stay.
#[derive(Clone, Debug)]
pub struct Root(pub(super) Definition);

#[derive(Clone, Debug)]
pub(super) enum Definition {
    /// A number by itself, and whether its polynomial is known to be irreducible.
    Absolute(RealAlgebraic, bool),
    Relative(Relative),
}

/// A simple root other than 0, which may still be rational.
#[derive(Clone, Debug)]
pub(super) struct Relative {
    /// The coefficients of 1, x, x², …. The last does not vanish.
    pub(super) coefficients: Arc<[Poly]>,
    /// Whether the polynomial rises through the root.
    pub(super) is_rising: bool,
    /// It holds no other root, and its ends are none.
    pub(super) isolating: Interval,
    pub(super) enclosure: Interval,
}

impl From<RealAlgebraic> for Root {
    fn from(number: RealAlgebraic) -> Root {
        Root(Definition::Absolute(number, false))
    }
}

impl From<Rational> for Root {
    fn from(value: Rational) -> Root {
        RealAlgebraic::from(value).into()
    }
}

impl Root {
    /// The value, if it is known to be rational.
    pub fn to_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Definition::Absolute(number, _) => number.to_rational(),
            Definition::Relative(_) => None,
        }
    }

    /// A measure of how hard it is to compute with.
    pub fn complexity(&self) -> usize {
        match &self.0 {
            Definition::Absolute(number, _) => number.polynomial().degree(),
            Definition::Relative(root) => 8 * root.coefficients.len(),
        }
    }

    /// An interval around it with at least this accuracy, over the coordinates that define it.
    pub(super) fn enclose(
        &mut self,
        base: &mut [(usize, Root)],
        bits: u32,
        budget: &Budget,
    ) -> Result<Interval> {
        let root = match &mut self.0 {
            Definition::Absolute(number, _) => return number.enclose(bits, budget),
            Definition::Relative(root) => root,
        };
        let mut precision = (bits + 24).next_multiple_of(32);
        while root.enclosure.accuracy() < bits {
            let mut f = enclose_all(&root.coefficients, base, precision, budget)?;
            f.iter_mut().filter(|_| !root.is_rising).for_each(|c| *c = -&*c);
            while root.enclosure.accuracy() < bits
                && let Some(next) = narrowed(&f, &root.enclosure, precision)
            {
                budget.spend(f.len() as u64 * u64::from(1_500 + precision))?;
                root.enclosure = next;
            }
            precision *= 2;
        }
        Ok(root.enclosure.clone())
    }
}

/// Intervals around the values of some polynomials, at least one, at a point.
pub(super) fn enclose_all(
    polys: &[Poly],
    point: &mut [(usize, Root)],
    bits: u32,
    budget: &Budget,
) -> Result<Vec<Interval>> {
    let mut sides = vec![Interval::default(); polys[0].ring().variables()];
    let support = Vec::from_iter(polys.iter().flat_map(Poly::support));
    for level in 0..point.len() {
        if let (base, [(variable, root), ..]) = point.split_at_mut(level)
            && support.contains(variable)
        {
            sides[*variable] = root.enclose(base, bits, budget)?.rounded(bits + 8);
        }
    }
    let terms = polys.iter().map(Poly::len).sum::<usize>() as u64;
    budget.spend(500 + terms * u64::from(600 + bits))?;
    Ok(polys.iter().map(|f| Interval::evaluate(f, &sides, bits).rounded(bits)).collect())
}
