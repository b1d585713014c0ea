//! Real algebraic numbers.

use std::cmp::Ordering;
use std::sync::Arc;

use dispgb_arith::{Int, Rational};
use dispgb_groebner::{Budget, Error, Result};
use rug::Integer;

use crate::interval::{dyadic, shifted};
use crate::isolate::{Dyad, Isolation, positive_roots};
use crate::refine::refine;
use crate::{Decimal, Interval, Univariate};

/// A real root of a polynomial with integer coefficients, held with an interval that has no other.
/// The interval narrows as far as each question needs.
///
/// ```
/// use dispgb_groebner::Budget;
/// use dispgb_real::{RealAlgebraic, Univariate};
///
/// let budget = Budget::new();
/// let mut roots = RealAlgebraic::roots(&Univariate::new([-2, 0, 1]), &budget)?;
/// assert_eq!(roots[1].decimal(5, &budget)?.to_string(), "1.4142");
/// assert!(roots[1].compare(&"7/5".parse()?).is_gt());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealAlgebraic(Place);

#[derive(Clone, Debug)]
enum Place {
    At(Rational),
    /// The only root of a square-free polynomial in the closed interval, and not one of its ends.
    Within(Arc<Univariate>, Dyad),
}

impl From<Rational> for RealAlgebraic {
    fn from(value: Rational) -> RealAlgebraic {
        RealAlgebraic(Place::At(value))
    }
}

impl RealAlgebraic {
    /// The distinct real roots, ascending. A constant has none, and neither has zero.
    pub fn roots(f: &Univariate, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
        RealAlgebraic::simple_roots(&f.squarefree_part(budget)?, budget)
    }

    /// The real roots, ascending, of a polynomial that is known to have no multiple one. If it has,
    /// only the budget may end the search.
    pub fn simple_roots(f: &Univariate, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
        let hit = match f.coefficients() {
            [] | [_] => return Ok(Vec::new()),
            [b, a] => {
                let root = Rational::new(Int::from(-b.clone()), a.clone().into());
                return Ok(root.into_iter().map(RealAlgebraic::from).collect());
            }
            [constant, ..] if constant.is_zero() => Rational::ZERO,
            [_, slope, ..] if slope.is_zero() && f.degree() > 24 && f.in_a_power().0 > 1 => {
                return RealAlgebraic::through_power(f, budget);
            }
            _ => match budget
                .join(|| positive_roots(&f.mirrored(), budget), || positive_roots(f, budget))?
            {
                (Isolation::Hit(root), _) => -&root,
                (_, Isolation::Hit(root)) => root,
                (Isolation::Intervals(below), Isolation::Intervals(above)) => {
                    let f = Arc::new(f.clone());
                    let mirror = |dyad: Dyad| Dyad { index: -dyad.index - 1, ..dyad };
                    let dyads = below.into_iter().rev().map(mirror).chain(above);
                    return Ok(dyads
                        .map(|dyad| RealAlgebraic(Place::Within(f.clone(), dyad)))
                        .collect());
                }
            },
        };
        let mut roots = RealAlgebraic::simple_roots(&f.deflated(&hit), budget)?;
        roots.insert(roots.partition_point(|root| root.compare(&hit).is_lt()), hit.into());
        Ok(roots)
    }

    /// The roots of g(x^k), by halving until the k-th power of an interval holds just one root of g.
    fn through_power(f: &Univariate, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
        let ((power, g), f) = (f.in_a_power(), Arc::new(f.clone()));
        let raised = |index: &Integer, exponent| dyadic(index, exponent).pow(power);
        let mut found = Vec::new();
        for is_negative in [true, false] {
            let g = if is_negative && power % 2 == 1 { g.mirrored() } else { g.clone() };
            let mut inner = RealAlgebraic::simple_roots(&g, budget)?;
            inner.retain(|root| root.compare(&Rational::ZERO).is_gt());
            for (k, root) in inner.iter().enumerate() {
                let exponent = (root.bounds()[1].numerator().bits() / u64::from(power)) as i64 + 1;
                let mut dyad = Dyad { index: Integer::new(), exponent };
                let place = loop {
                    budget.check()?;
                    let [low, high] =
                        [0, 1].map(|end| raised(&(dyad.index.clone() + end), dyad.exponent));
                    if k.checked_sub(1).is_none_or(|k| inner[k].compare(&low).is_lt())
                        && inner.get(k + 1).is_none_or(|next| next.compare(&high).is_gt())
                    {
                        let index = if is_negative { -dyad.index - 1 } else { dyad.index };
                        break Place::Within(f.clone(), Dyad { index, ..dyad });
                    }
                    let (middle, exponent): (Integer, _) = (dyad.index * 2 + 1, dyad.exponent - 1);
                    dyad = match root.compare(&raised(&middle, exponent)) {
                        Ordering::Less => Dyad { index: middle - 1, exponent },
                        Ordering::Greater => Dyad { index: middle, exponent },
                        Ordering::Equal => {
                            break Place::At(dyadic(
                                &if is_negative { -middle } else { middle },
                                exponent,
                            ));
                        }
                    };
                };
                found.insert(if is_negative { 0 } else { found.len() }, RealAlgebraic(place));
            }
        }
        Ok(found)
    }

    /// The value, if it is known to be rational. That is always known for the root of a linear
    /// polynomial.
    pub fn to_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Place::At(value) => Some(value),
            Place::Within(..) => None,
        }
    }

    /// A square-free polynomial of which this is a root.
    pub fn polynomial(&self) -> Arc<Univariate> {
        match &self.0 {
            Place::At(x) => Arc::new(Univariate::new([
                -x.numerator().to_rug().into_owned(),
                x.denominator().to_rug().into_owned(),
            ])),
            Place::Within(f, _) => f.clone(),
        }
    }

    /// Makes its [polynomial](RealAlgebraic::polynomial) the minimal one.
    pub fn minimize(&mut self, budget: &Budget) -> Result<()> {
        let ([low, high], Place::Within(f, _)) = (self.bounds(), &mut self.0) else {
            return Ok(());
        };
        budget.spend(5_000 * f.degree() as u64)?;
        let own = f.factor(budget)?.into_iter().find(|(g, _)| g.sign_at(&low) != g.sign_at(&high));
        let (own, _) = own.ok_or_else(|| Error::Failed("a root belongs to no factor".into()))?;
        match own.degree() {
            1 => *self = RealAlgebraic::simple_roots(&own, budget)?.remove(0),
            _ => *f = Arc::new(own),
        }
        Ok(())
    }

    /// An interval that holds the number, with at least this [`Interval::accuracy`].
    pub fn enclose(&mut self, bits: u32, budget: &Budget) -> Result<Interval> {
        if let Place::Within(f, dyad) = &mut self.0
            && refine(f, dyad, bits + 3, budget)?
        {
            self.0 = Place::At(dyadic(&dyad.index, dyad.exponent));
        }
        Ok(match &self.0 {
            Place::At(value) => Interval::around(value, bits),
            Place::Within(_, Dyad { index, exponent }) => {
                Interval { low: index.clone(), high: index.clone() + 1, exponent: *exponent }
            }
        })
    }

    /// How this compares with a rational number.
    pub fn compare(&self, value: &Rational) -> Ordering {
        let [low, high] = self.bounds();
        match &self.0 {
            Place::At(own) => own.cmp(value),
            _ if *value <= low => Ordering::Greater,
            _ if *value >= high => Ordering::Less,
            Place::Within(f, _) => match f.sign_at(value) {
                Ordering::Equal => Ordering::Equal,
                sign if sign == f.sign_at(&low) => Ordering::Greater,
                _ => Ordering::Less,
            },
        }
    }

    /// The number twice if it is known to be rational, and else the ends of an open interval around it.
    pub(crate) fn bounds(&self) -> [Rational; 2] {
        match &self.0 {
            Place::At(value) => [value.clone(), value.clone()],
            Place::Within(_, Dyad { index, exponent }) => {
                [index.clone(), index.clone() + 1].map(|end| dyadic(&end, *exponent))
            }
        }
    }

    /// Makes the interval shorter, by more the shorter it is.
    fn narrow(&mut self, budget: &Budget) -> Result<()> {
        if let Place::Within(_, dyad) = &self.0 {
            self.enclose(dyad.index.significant_bits() * 3 / 2, budget)?;
        }
        Ok(())
    }

    /// The number rounded to `digits` significant digits.
    pub fn decimal(&mut self, digits: u32, budget: &Budget) -> Result<Decimal> {
        let mut bits = Decimal::bits_for(digits) + 8;
        loop {
            let [inner, outer] = Decimal::of_ends(&self.enclose(bits, budget)?, digits);
            if let Some(value) = self.to_rational() {
                return Ok(Decimal::of(value, digits));
            }
            let tie = &(&inner.to_rational() + &outer.to_rational()) * &dyadic(Integer::ONE, -1);
            if inner == outer || self.compare(&tie).is_eq() {
                return Ok(outer);
            }
            bits *= 2;
        }
    }

    /// Sorts items by their numbers, which must all differ, and leaves a gap between their intervals.
    pub fn sort_distinct<T>(items: &mut Vec<(RealAlgebraic, T)>, budget: &Budget) -> Result<()> {
        let mut keyed: Vec<_> = items.drain(..).map(|item| (item.0.bounds(), item)).collect();
        loop {
            keyed.sort_by(|a, b| a.0.cmp(&b.0));
            let touches =
                |i: usize| keyed.get(i + 1).is_some_and(|next| keyed[i].0[1] >= next.0[0]);
            let crowded: Vec<usize> =
                (0..keyed.len()).filter(|&i| touches(i) || (i > 0 && touches(i - 1))).collect();
            if crowded.is_empty() {
                items.extend(keyed.into_iter().map(|(_, item)| item));
                return Ok(());
            }
            budget.check()?;
            for i in crowded {
                let (bounds, (number, _)) = &mut keyed[i];
                number.narrow(budget)?;
                *bounds = number.bounds();
            }
        }
    }

    /// A rational number of few digits strictly between two neighbours that
    /// [`RealAlgebraic::sort_distinct`] has left; a missing one is infinitely far.
    pub fn between(below: Option<&RealAlgebraic>, above: Option<&RealAlgebraic>) -> Rational {
        let zero = &Rational::ZERO;
        if below.is_none_or(|x| x.compare(zero).is_lt())
            && above.is_none_or(|x| x.compare(zero).is_gt())
        {
            return Rational::ZERO;
        }
        let low = below.map(|x| x.bounds()[1].clone());
        let high = above.map(|x| x.bounds()[0].clone());
        match (low, high) {
            (Some(low), high) if low >= *zero => shortest(&low, high.as_ref()),
            (low, high) => -&shortest(&-&high.unwrap_or(Rational::ZERO), low.map(|x| -&x).as_ref()),
        }
    }

    /// A rational number of few digits above `value`, and below another number if there is one.
    pub(crate) fn beside(
        value: &Rational,
        above: Option<&RealAlgebraic>,
        budget: &Budget,
    ) -> Result<Rational> {
        let mut step = Rational::ONE;
        while above.is_some_and(|x| x.compare(&(value + &step)).is_le()) {
            budget.check()?;
            step = &step * &dyadic(Integer::ONE, -1);
        }
        Ok(value + &step)
    }
}

/// The least number with the least power of 2 as its denominator, strictly between two bounds.
fn shortest(low: &Rational, high: Option<&Rational>) -> Rational {
    let (p, q) = (low.numerator().to_rug(), low.denominator().to_rug());
    let next = |bits: i64| dyadic(&(shifted(&p, bits) / &*q + 1), -bits);
    let fits = |bits: i64| high.is_none_or(|high| next(bits) < *high);
    let (mut too_few, mut enough) = (-1, 0);
    while !fits(enough) {
        (too_few, enough) = (enough, 2 * enough + 1);
    }
    while enough - too_few > 1 {
        let middle = (too_few + enough) / 2;
        if fits(middle) { enough = middle } else { too_few = middle }
    }
    next(enough)
}
