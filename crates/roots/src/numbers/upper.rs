//! The roots of a square-free polynomial that lie above the real axis.
//!
//! A polynomial f of degree n has a root within n·|f(z)/f′(z)| of any z. So Newton's method turns a guess into
//! a rectangle that holds a root, and as many disjoint ones as there are roots isolate them. Each is then
//! refined by itself. Roots that doubles cannot tell apart are left to Arb.

use std::sync::{Arc, Mutex, OnceLock};

use dispgb_flint::Dense;
use dispgb_groebner::{Budget, Result};
use dispgb_real::{Interval, Univariate};
use dispgb_runtime::lock;
use num_complex::Complex64;
use rug::{Complete, Integer};

use super::aberth::guesses;
use super::rectangle::{Rectangle, accuracy, failure, from_arb, integers, magnitude, to_arb};

/// The bits to which the roots are isolated at first.
const FIRST_BITS: u32 = 36;

/// Below this degree Arb is as quick.
const GUESSED_DEGREE: usize = 6;

/// Newton's method doubles the bits in each step, unless it starts in a cluster.
const STEPS: usize = 32;

pub(crate) struct UpperRoots {
    polynomial: Univariate,
    count: usize,
    /// The polynomial and its derivative.
    newton: OnceLock<Dense>,
    /// The bits that are known, and disjoint rectangles around the roots.
    isolated: Mutex<(u32, Arc<[Rectangle]>)>,
}

fn meet(a: &Rectangle, b: &Rectangle) -> bool {
    a[0].meets(&b[0]) && a[1].meets(&b[1])
}

/// A point of about `bits` bits near the middle of a rectangle.
fn middle(rectangle: &Rectangle, bits: u32) -> Rectangle {
    let exponent = magnitude(rectangle) - i64::from(bits);
    rectangle.each_ref().map(|part| {
        let low = (&part.low + &part.high).complete() << (part.exponent - 1 - exponent) as isize;
        Interval { high: low.clone(), low, exponent }
    })
}

/// A point near a complex number that is not 0.
fn from_doubles(z: Complex64) -> Rectangle {
    let exponent = z.norm().log2() as i32 - 62;
    [z.re, z.im].map(|part| {
        let low = Integer::from((part * f64::from(-exponent).exp2()) as i128);
        Interval { high: low.clone(), low, exponent: exponent.into() }
    })
}

fn to_doubles(rectangle: &Rectangle) -> Complex64 {
    let [re, im] = middle(rectangle, 62).map(|x| x.low.to_f64() * (x.exponent as f64).exp2());
    Complex64 { re, im }
}

impl UpperRoots {
    /// The `count` roots of a polynomial that has so many above the axis.
    pub(crate) fn new(polynomial: Univariate, count: usize) -> UpperRoots {
        UpperRoots { polynomial, count, newton: OnceLock::new(), isolated: Mutex::default() }
    }

    /// A rectangle around the root with this index, to `bits` bits.
    pub(crate) fn enclose(&self, index: usize, bits: u32, budget: &Budget) -> Result<Rectangle> {
        let mut wanted = FIRST_BITS;
        loop {
            let (known, all) = self.isolate(wanted, budget)?;
            if known >= bits {
                return Ok(all[index].clone());
            }
            let is_ours = |found: &Rectangle| {
                let mut others = all.iter().enumerate().filter(|(other, _)| *other != index);
                found[1].low > 0 && !others.any(|(_, other)| meet(found, other))
            };
            if let Some(found) = self.near(&all[index], bits, budget)?.filter(is_ours) {
                return Ok(found);
            }
            wanted = 2 * known;
        }
    }

    /// All the roots to `bits` bits or more, in the same order at every call.
    fn isolate(&self, bits: u32, budget: &Budget) -> Result<(u32, Arc<[Rectangle]>)> {
        let (mut isolated, mut wanted) = (lock(&self.isolated), bits);
        if isolated.0 == 0
            && let Some(found) = self.guessed(budget)?
        {
            *isolated = (FIRST_BITS, found.into());
        }
        while isolated.0 < bits {
            let found = dispgb_flint::upper_roots(&integers(&self.polynomial), wanted, budget);
            let found: Vec<Rectangle> = found.map_err(failure)?.into_iter().map(from_arb).collect();
            let successor = |old: &Rectangle| {
                let mut near = found.iter().filter(|new| meet(new, old));
                near.next().filter(|_| near.next().is_none()).cloned()
            };
            if isolated.1.is_empty() {
                *isolated = (wanted, found.into());
            } else if let Some(matched) = isolated.1.iter().map(successor).collect() {
                *isolated = (wanted, matched);
            }
            wanted *= 2;
        }
        Ok(isolated.clone())
    }

    /// Disjoint rectangles around all the roots, if guesses in doubles lead to them.
    fn guessed(&self, budget: &Budget) -> Result<Option<Vec<Rectangle>>> {
        if self.polynomial.degree() < GUESSED_DEGREE || self.polynomial.coefficients()[0] == 0 {
            return Ok(None);
        }
        let mut working = 128;
        let newton = |z: Complex64| {
            let point = from_doubles(z);
            for _ in 0..STEPS / 4 {
                let is_telling = |step: &Rectangle| {
                    accuracy(step) > 16 || magnitude(step) + 60 < magnitude(&point)
                };
                match self.step(&point, working, budget)?.filter(is_telling) {
                    Some(step) => return Ok(Some(to_doubles(&step))),
                    None => working += working.min(self.polynomial.bits() + 64),
                }
            }
            Ok(None)
        };
        let Some(mut all) = guesses(&self.polynomial, newton, budget)? else { return Ok(None) };
        all.sort_by(|a, b| (b.im / b.norm()).total_cmp(&(a.im / a.norm())));
        let mut found: Vec<Rectangle> = Vec::new();
        for z in &all[..self.count] {
            let is_new =
                |new: &Rectangle| new[1].low > 0 && !found.iter().any(|old| meet(new, old));
            match self.near(&from_doubles(*z), FIRST_BITS, budget)?.filter(is_new) {
                Some(new) => found.push(new),
                None => return Ok(None),
            }
        }
        Ok(Some(found))
    }

    /// f/f′ at a point, unless this working precision cannot tell f′ from 0.
    fn step(&self, point: &Rectangle, working: u32, budget: &Budget) -> Result<Option<Rectangle>> {
        let f = &self.polynomial;
        let both =
            self.newton.get_or_init(|| Dense::new(&[integers(f), integers(&f.derivative())]));
        let found = dispgb_flint::quotients(both, to_arb(point.clone()), working, budget);
        Ok(found.map_err(failure)?.and_then(|mut all| all.pop()).map(from_arb))
    }

    /// A rectangle of `bits` bits that holds some root, if Newton's method soon finds one.
    fn near(&self, start: &Rectangle, bits: u32, budget: &Budget) -> Result<Option<Rectangle>> {
        let (margin, length) = (i64::from(self.polynomial.degree().ilog2()) + 2, bits + 48);
        let (mut point, mut working) = (middle(start, length), length + 32);
        for _ in 0..STEPS {
            let Some(step) = self.step(&point, working, budget)? else {
                working += working / 2;
                continue;
            };
            let exponent = magnitude(&point) - i64::from(bits) - 4;
            let is_short = |part: &Interval| {
                (part.low == 0 && part.high == 0) || part.magnitude() + margin <= exponent
            };
            if step.iter().all(is_short) {
                let radius = Interval { low: (-1).into(), high: 1.into(), exponent };
                return Ok(Some(point.map(|part| &part + &radius)));
            }
            match step.iter().filter_map(Interval::uncertainty).max() {
                Some(error) if error + margin + 8 > exponent => {
                    working += (error + margin + 24 - exponent) as u32;
                }
                _ => point = middle(&[0, 1].map(|k| &point[k] + &-&step[k]), length),
            }
        }
        Ok(None)
    }
}
