//! Isolation of the positive roots by Descartes' rule in the Bernstein basis.
//!
//! The sign changes among the Bernstein coefficients on an interval exceed the roots in it by an even
//! number, and for a square-free polynomial halving ends with 0 or 1 of them. Halving only averages
//! coefficients, so they may be cut short with a bound on the error (Eigenwillig and others 2005).
//! Where that bound hides a sign, they are made anew from the exact polynomial.

use std::cmp::Ordering;

use dispgb_arith::Rational;
use dispgb_groebner::{Budget, Result};
use rug::Integer;

use crate::Univariate;
use crate::interval::{dyadic, shifted};

/// The open interval from `index`·2^`exponent` to (`index` + 1)·2^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dyad {
    pub(crate) index: Integer,
    pub(crate) exponent: i64,
}

pub(crate) enum Isolation {
    /// One interval for each positive root, ascending. No end is a root.
    Intervals(Vec<Dyad>),
    /// The search met this root.
    Hit(Rational),
}

/// A positive multiple of the Bernstein coefficients, each within `error` of the truth.
struct Bernstein {
    coefficients: Vec<Integer>,
    error: u64,
}

/// Isolates the positive roots of a square-free polynomial that is not zero at 0.
pub(crate) fn positive_roots(f: &Univariate, budget: &Budget) -> Result<Isolation> {
    let mut found = Vec::new();
    let Some(exponent) = root_bound(f) else { return Ok(Isolation::Intervals(found)) };
    let whole = Dyad { index: Integer::new(), exponent };
    if sign_changes(f.coefficients().iter().map(Integer::cmp0)) == 1 {
        return Ok(Isolation::Intervals(vec![whole]));
    }
    let precision = f.degree() as i64 + 64;
    let mut waiting: Vec<(Dyad, Option<Bernstein>)> = vec![(whole, None)];
    while let Some((dyad, known)) = waiting.pop() {
        let (form, changes) = match known.and_then(|form| form.changes().map(|n| (form, n))) {
            Some(decided) => decided,
            None => {
                let exact = transformed(f, &dyad, budget)?;
                if exact[0].is_zero() || exact[f.degree()].is_zero() {
                    let end = dyad.index + u32::from(!exact[0].is_zero());
                    return Ok(Isolation::Hit(dyadic(&end, dyad.exponent)));
                }
                (Bernstein::new(&exact, precision), sign_changes(exact.iter().map(Integer::cmp0)))
            }
        };
        match changes {
            0 => {}
            1 => found.push(dyad),
            _ => {
                let [left, right] = form.halves(precision, budget)?;
                let (index, exponent): (Integer, _) = (dyad.index << 1, dyad.exponent - 1);
                waiting.push((Dyad { index: index.clone() + 1, exponent }, Some(right)));
                waiting.push((Dyad { index, exponent }, Some(left)));
            }
        }
    }
    Ok(Isolation::Intervals(found))
}

/// An exponent e such that the positive roots are below 2^e (Kioustelidis 1986); none if the signs of
/// the coefficients allow no such root.
fn root_bound(f: &Univariate) -> Option<i64> {
    let (leading, tail) = f.coefficients().split_last()?;
    let opposed =
        (1..).zip(tail.iter().rev()).filter(|(_, c)| c.cmp0() == leading.cmp0().reverse());
    let bits = |c: &Integer| i64::from(c.significant_bits());
    opposed.map(|(gap, c)| (bits(c) - bits(leading) + gap).div_euclid(gap) + 1).max()
}

pub(crate) fn sign_changes(signs: impl Iterator<Item = Ordering>) -> usize {
    let signs: Vec<Ordering> = signs.filter(|sign| sign.is_ne()).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// A positive multiple of the exact Bernstein coefficients on an interval, each times its binomial.
pub(crate) fn transformed(f: &Univariate, dyad: &Dyad, budget: &Budget) -> Result<Vec<Integer>> {
    let floor = (dyad.exponent * f.degree() as i64).min(0);
    let scaled = (0..).zip(f.coefficients()).map(|(i, c)| shifted(c, i * dyad.exponent - floor));
    let mut g: Vec<Integer> = scaled.collect();
    translate(&mut g, &dyad.index, budget)?;
    g.reverse();
    translate(&mut g, Integer::ONE, budget)?;
    g.reverse();
    Ok(g)
}

/// Turns g(x) into g(x + by).
fn translate(g: &mut [Integer], by: &Integer, budget: &Budget) -> Result<()> {
    let is_one = *by == 1;
    for start in (0..g.len() - 1).rev().filter(|_| !by.is_zero()) {
        if start % 32 == 31 {
            budget.check()?;
        }
        for i in start..g.len() - 1 {
            let (low, high) = g.split_at_mut(i + 1);
            if is_one { low[i] += &high[0] } else { low[i] += &high[0] * by }
        }
    }
    Ok(())
}

impl Bernstein {
    fn new(exact: &[Integer], precision: i64) -> Bernstein {
        let n = exact.len() as u32 - 1;
        let mut binomial = Integer::from(1);
        let coefficient = |(i, c): (u32, &Integer)| {
            let value = shifted(c, precision + i64::from(n)) / &binomial;
            binomial *= n - i;
            binomial.div_exact_u_mut(i + 1);
            value
        };
        Bernstein { coefficients: (0..).zip(exact).map(coefficient).collect(), error: 1 }
            .cut(precision)
    }

    /// Drops the bits past the first `precision` of the smallest coefficient that has a sign.
    fn cut(mut self, precision: i64) -> Bernstein {
        let signed = self.coefficients.iter().filter(|c| self.sign(c).is_ne());
        let excess =
            i64::from(signed.map(Integer::significant_bits).min().unwrap_or(0)) - precision;
        if excess > 0 {
            self.coefficients.iter_mut().for_each(|c| *c >>= excess as u32);
            self.error = self.error.checked_shr(excess as u32).unwrap_or(0) + 2;
        }
        self
    }

    /// The sign of a coefficient, or `Equal` if the error hides it.
    fn sign(&self, c: &Integer) -> Ordering {
        if *c.as_abs() > self.error { c.cmp0() } else { Ordering::Equal }
    }

    /// The number of sign changes if that is below 2, and else at least 2; none if the error hides this.
    fn changes(&self) -> Option<usize> {
        let signs = || self.coefficients.iter().map(|c| self.sign(c));
        let changes = sign_changes(signs());
        let has_ends = signs().next()?.is_ne() && signs().next_back()?.is_ne();
        (has_ends && (changes > 1 || signs().all(Ordering::is_ne))).then_some(changes)
    }

    /// De Casteljau's algorithm, with the halvings put off to the end.
    fn halves(self, precision: i64, budget: &Budget) -> Result<[Bernstein; 2]> {
        let Bernstein { coefficients: mut right, error } = self;
        let n = right.len() - 1;
        let mut left = Vec::with_capacity(n + 1);
        for level in 0..=n {
            if level % 32 == 0 {
                budget.check()?;
            }
            left.push(shifted(&right[0], -(level as i64)));
            for i in 0..n - level {
                let (low, high) = right.split_at_mut(i + 1);
                low[i] += &high[0];
            }
            right[n - level] >>= level as u32;
        }
        Ok([left, right]
            .map(|coefficients| Bernstein { coefficients, error: error + 1 }.cut(precision)))
    }
}
