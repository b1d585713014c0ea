//! The real roots of a polynomial whose coefficients are known only by intervals.
//!
//! On the positive axis, the transformations of Descartes' rule have no negative entry. So those of the
//! polynomials of the lower and of the upper ends enclose the true one.

use std::cmp::Ordering;

use dispgb_ideal::{Budget, Result};
use rug::Integer;

use crate::interval::shifted;
use crate::isolate::{Dyad, sign_changes, transformed};
use crate::{Interval, Univariate};

/// An interval around each real root, ascending, if `bits` bits show that all are simple. The first and the
/// last coefficient are not zero, and no end of an interval is a root.
pub(super) fn isolate(f: &[Interval], bits: u32, budget: &Budget) -> Result<Option<Vec<Interval>>> {
    let mirror = |(i, c): (usize, &Interval)| if i % 2 == 0 { c.clone() } else { -c };
    let below = positive(&Vec::from_iter(f.iter().enumerate().map(mirror)), bits, budget)?;
    let Some(below) = below else { return Ok(None) };
    let below = below.into_iter().rev().map(|x| -&x);
    Ok(positive(f, bits, budget)?.map(|above| below.chain(above).collect()))
}

fn positive(f: &[Interval], bits: u32, budget: &Budget) -> Result<Option<Vec<Interval>>> {
    let n = f.len() - 1;
    if f[0].sign().is_none() || f[n].sign().is_none() {
        return Ok(None);
    }
    // The axis is halved at multiples of an odd unit. It changes with the precision, since a root there
    // would have no sign.
    let unit = Integer::from(37 + 2 * bits);
    let floor = f.iter().map(|c| c.exponent).min().unwrap_or(0);
    let [low, high] = [false, true].map(|is_upper| {
        let mut power = Integer::from(1);
        Univariate::new(f.iter().map(|c| {
            let scaled =
                shifted(if is_upper { &c.high } else { &c.low }, c.exponent - floor) * &power;
            power *= &unit;
            scaled
        }))
    });
    let sizes = |i: usize| [&low, &high].map(|g| i64::from(g.coefficients()[i].significant_bits()));
    let excess = |i: usize| sizes(i)[0].max(sizes(i)[1]) - sizes(n)[0].min(sizes(n)[1]) + 1;
    let bound = (0..n).map(|i| excess(i).div_euclid((n - i) as i64) + 2).max().unwrap_or(0);
    let changes = |low: &[Integer], high: &[Integer]| -> Option<usize> {
        let sign = |(a, b): (&Integer, &Integer)| (a.cmp0() == b.cmp0()).then(|| a.cmp0());
        let signs: Vec<Option<Ordering>> = low.iter().zip(high).map(sign).collect();
        (signs[0]?.is_ne() && signs[n]?.is_ne()).then_some(())?;
        Some(if signs.contains(&None) { 2 } else { sign_changes(signs.into_iter().flatten()) })
    };
    let (mut found, mut waiting) =
        (Vec::new(), vec![Dyad { index: Integer::new(), exponent: bound }]);
    let mut known = changes(low.coefficients(), high.coefficients()).filter(|&count| count < 2);
    while let Some(dyad) = waiting.pop() {
        budget.spend(1_000 + (n * n) as u64 * u64::from(60 + low.bits() / 16))?;
        let count = match known.take() {
            None => {
                changes(&transformed(&low, &dyad, budget)?, &transformed(&high, &dyad, budget)?)
            }
            known => known,
        };
        let Dyad { index, exponent } = dyad;
        match count {
            Some(0) => {}
            Some(1) => found.push(Interval {
                high: (index.clone() + 1) * &unit,
                low: index * &unit,
                exponent,
            }),
            Some(_) if bound - exponent < i64::from(bits) => {
                let half = |k: u32| Dyad { index: index.clone() * 2 + k, exponent: exponent - 1 };
                waiting.extend([half(1), half(0)]);
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(found))
}

/// The values of a polynomial on an interval, by Horner's rule.
pub(super) fn values(f: &[Interval], x: &Interval, bits: u32) -> Interval {
    f.iter().rev().fold(Interval::default(), |sum, c| (&(&sum * x) + c).rounded(bits))
}

/// A clearly shorter interval around the one root in `x`, through which `f` rises, by Newton's method or
/// by a sign. There is none if the precision is too low.
pub(super) fn narrowed(f: &[Interval], x: &Interval, bits: u32) -> Option<Interval> {
    let slopes = (1..).zip(&f[1..]).map(|(i, c): (i64, _)| c * &Interval::from(&i.into()));
    let inverse = values(&Vec::from_iter(slopes), x, bits).inverse(bits);
    let (width, exponent) = (x.high.clone() - &x.low, x.exponent - 2);
    let quarter = |k: u32| x.low.clone() * 4 + width.clone() * k;
    [2, 1, 3].into_iter().find_map(|k| {
        let point = Interval { low: quarter(k), high: quarter(k), exponent };
        let value = values(f, &point, bits);
        let newton = inverse.as_ref().map(|inverse| (&point + &-&(&value * inverse)).rounded(bits));
        if let Some(next) = newton.map(|next| next.within(x))
            && next.uncertainty() < x.uncertainty().map(|e| e - 1)
        {
            return Some(next);
        }
        let (low, high) = match value.sign()? {
            Ordering::Less => (k, 4),
            Ordering::Equal => (k, k),
            Ordering::Greater => (0, k),
        };
        Some(Interval { low: quarter(low), high: quarter(high), exponent })
    })
}
