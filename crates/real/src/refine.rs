//! Quadratic interval refinement (Abbott 2014).
//!
//! The secant predicts in which of 2^k equal parts of an interval the root lies. If the signs at the
//! ends of that part confirm it, k is doubled, and else it is halved. Only signs are relied on.

use dispgb_groebner::{Budget, Result};
use rug::{Complete, Integer};

use crate::Univariate;
use crate::interval::shifted;
use crate::isolate::Dyad;

/// The number `mantissa`·2^`exponent`, near a value and of the same sign.
#[derive(Clone)]
struct Value {
    mantissa: Integer,
    exponent: i64,
}

struct Evaluator<'a> {
    f: &'a Univariate,
    /// The bits that cancellation cost last time.
    loss: i64,
}

impl Evaluator<'_> {
    /// The value at `index`·2^`exponent`, to `bits` bits.
    fn value(&mut self, index: &Integer, exponent: i64, bits: i64) -> Value {
        let (coefficients, n) = (self.f.coefficients(), self.f.degree() as i64);
        let length = i64::from(index.significant_bits());
        // The point is y·2^scale with |y| < 1, so each step of Horner's rule errs by under 2 units.
        let scale = length + exponent;
        let noise = i64::from((2 * n + 2).ilog2()) + 1;
        let sizes =
            (0..).zip(coefficients).map(|(i, c)| i64::from(c.significant_bits()) + i * scale);
        let top = sizes.max().unwrap_or(0);
        let exact_unit = (n * exponent).min(0);
        let (mut mantissa, mut term) = (Integer::new(), Integer::new());
        loop {
            let precision = self.loss + bits + noise + 32;
            let unit = (top - precision).max(exact_unit);
            rug::Assign::assign(&mut mantissa, 0);
            for (i, c) in coefficients.iter().enumerate().rev() {
                rug::Assign::assign(&mut term, &mantissa * index);
                rug::Assign::assign(&mut mantissa, &term >> length as u32);
                rug::Assign::assign(&mut term, c << (i as i64 * scale - unit) as isize);
                mantissa += &term;
            }
            let left = i64::from(mantissa.significant_bits());
            self.loss = if left > noise { (top - unit - left).max(0) } else { 2 * precision };
            if left > noise + bits || unit == exact_unit {
                return Value { mantissa, exponent: unit };
            }
        }
    }
}

/// Narrows an interval around a simple root, its only one, until its index has more than `bits` bits.
/// Returns whether its lower end has become the root itself.
pub(crate) fn refine(f: &Univariate, dyad: &mut Dyad, bits: u32, budget: &Budget) -> Result<bool> {
    let missing = |dyad: &Dyad| i64::from(bits) + 1 - i64::from(dyad.index.significant_bits());
    if missing(dyad) <= 0 {
        return Ok(false);
    }
    let mut evaluator = Evaluator { f, loss: 0 };
    let mut step = (i64::from(dyad.index.significant_bits()) / 2).clamp(2, missing(dyad).max(2));
    let mut ends =
        [0, 1].map(|end| evaluator.value(&(dyad.index.clone() + end), dyad.exponent, step + 4));
    while missing(dyad) > 0 {
        budget.check()?;
        step = step.min(missing(dyad));
        let next_step = (2 * step).min(missing(dyad) - step).max(0);
        let (start, exponent) = (shifted(&dyad.index, step), dyad.exponent - step);
        let parts = shifted(Integer::ONE, step);
        let mut at = |offset: &Integer| match offset {
            offset if offset.is_zero() => ends[0].clone(),
            offset if *offset == parts => ends[1].clone(),
            offset => evaluator.value(&(&start + offset).complete(), exponent, next_step + 4),
        };
        let guess = if step == 1 { Integer::from(1) } else { secant(&ends, step) };
        let first = at(&guess);
        let lower_sign = ends[0].mantissa.cmp0();
        let is_above = first.mantissa.cmp0() == lower_sign;
        let (offset, found) = if first.mantissa.is_zero() {
            (guess, [first.clone(), first])
        } else if is_above {
            let second = at(&(guess.clone() + 1));
            (guess, [first, second])
        } else {
            let below: Integer = guess - 1;
            let second = at(&below);
            (below, [second, first])
        };
        if let Some(end) = found.iter().position(|value| value.mantissa.is_zero()) {
            *dyad = Dyad { index: start + offset + end as u32, exponent };
            return Ok(true);
        }
        if found[0].mantissa.cmp0() == found[1].mantissa.cmp0() {
            step /= 2;
        } else {
            (*dyad, ends, step) = (Dyad { index: start + offset, exponent }, found, 2 * step);
        }
    }
    Ok(false)
}

/// The nearest of the points 0 to 2^`step` to where the line through the two values meets zero.
fn secant(ends: &[Value; 2], step: i64) -> Integer {
    let size = |end: &Value| end.exponent + i64::from(end.mantissa.significant_bits());
    let unit = size(&ends[0]).max(size(&ends[1])) - step - 8;
    let [low, high] = [0, 1].map(|i| shifted(&ends[i].mantissa, ends[i].exponent - unit).abs());
    shifted(&low, step).div_rem_round(low + high).0
}
