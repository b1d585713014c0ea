//! The sine and the cosine of a sum of angles, by the addition theorems.

use dispgb_arith::{Int, Rational};
use dispgb_poly::Poly;

use super::radicals::root;
use super::spare::{Derived, Spare};
use crate::error::{InputError, Result};
use crate::expression::expand::{Expander, Value};
use crate::text::function::Term;

/// The greatest multiple of an earlier constant angle that is expressed by it.
const MOST_MULTIPLE: i64 = 8;

/// The greatest denominator of a multiple of π whose cosine gets its minimal polynomial.
const MOST_PARTS: i64 = 60;

/// A cosine and a sine.
type CosSin = [Value; 2];

/// The quotient of two of 1, the sine and the cosine of an angle.
pub(crate) fn circular(
    expander: &mut Expander,
    spare: &mut Spare,
    sides: [Term; 2],
    angle: Value,
) -> Result<Value> {
    let [cosine, sine] = turn(expander, spare, angle)?;
    let [top, bottom] = sides.map(|side| match side {
        Term::One => expander.number(Rational::ONE),
        Term::Sine => sine.clone(),
        Term::Cosine => cosine.clone(),
    });
    let inverse = expander.invert(bottom)?;
    expander.multiply(top, inverse)
}

fn turn(expander: &mut Expander, spare: &mut Spare, angle: Value) -> Result<CosSin> {
    let no_sum = || {
        InputError::new("an angle must be a sum of whole multiples of names")
            .with_help("give this angle a name of its own")
    };
    let (top, bottom) = expander.fraction(angle)?;
    if !bottom.is_constant() || top.degree() > 1 {
        return Err(no_sum());
    }
    let mut total = [Rational::ONE, Rational::ZERO].map(|number| expander.number(number));
    for (exponents, coefficient) in top.terms() {
        let multiple = Rational::new(coefficient.clone(), bottom.coefficients()[0].clone());
        let multiple = multiple.ok_or_else(no_sum)?;
        let part = match exponents.iter().position(|&exponent| exponent > 0) {
            None => of_number(expander, spare, [multiple, Rational::ZERO])?,
            name if name == spare.pi => of_pi(expander, spare, &multiple)?,
            Some(name) if name < spare.written && multiple.denominator().is_one() => {
                let sine = spare.variable(Derived::Sine(name))?;
                let cosine = spare.variable(Derived::Cosine(name))?;
                let unit = [expander.name(cosine, 1)?, expander.name(sine, 1)?];
                repeated(expander, unit, multiple.numerator())?
            }
            Some(_) => return Err(no_sum()),
        };
        total = sum(expander, &total, &part)?;
    }
    Ok(total)
}

/// The cosine and the sine of a number, which get names unless it is a small multiple of one that has them.
fn of_number(expander: &mut Expander, spare: &mut Spare, size: [Rational; 2]) -> Result<CosSin> {
    let multiple_of = |base: &[Rational; 2]| {
        let is_multiple = |&k: &i64| {
            base.iter().zip(&size).all(|(own, whole)| own * &Rational::from(k) == *whole)
        };
        Some((base.clone(), (-MOST_MULTIPLE..=MOST_MULTIPLE).find(is_multiple)?))
    };
    let earlier = spare.entries.iter().find_map(|(meaning, _)| match meaning {
        Derived::Constant(base, _) => multiple_of(base),
        _ => None,
    });
    let is_negative = size.iter().any(|part| *part < Rational::ZERO);
    let (base, count) = earlier.unwrap_or(if is_negative {
        (size.each_ref().map(|part| -part), -1)
    } else {
        (size, 1)
    });
    let sine = spare.variable(Derived::Constant(base.clone(), true))?;
    let cosine = spare.variable(Derived::Constant(base, false))?;
    let unit = [expander.name(cosine, 1)?, expander.name(sine, 1)?];
    repeated(expander, unit, &count.into())
}

/// A constant angle as it is written, such as `0.4` or `2*pi/7`.
pub(crate) fn spelt([radians, turns]: &[Rational; 2]) -> String {
    if radians.is_zero() {
        let factor = if turns.numerator().is_one() {
            String::new()
        } else {
            format!("{}*", turns.numerator())
        };
        return format!("{factor}pi/{}", turns.denominator());
    }
    let power = |places: u32| Int::from(10).pow(places);
    let Some(places) = (0..40)
        .find(|&own| power(own).is_divisible_by(radians.denominator()))
        .filter(|&own| own > 0)
    else {
        return radians.to_string();
    };
    let digits = (radians * &Rational::from(power(places))).to_string();
    let digits = format!("{digits:0>width$}", width = places as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    format!("{whole}.{fraction}")
}

/// The minimal polynomial of the cosine of a simple multiple pπ/q. It divides cos(qt) ± 1, and has no root
/// in common with sin(dt) for a smaller divisor d of q.
pub(crate) fn minimal_polynomial(
    turns: &Rational,
    cosine: &Poly,
) -> dispgb_poly::Result<Option<Poly>> {
    let Some(parts) = turns.denominator().to_i64().filter(|own| (2..=MOST_PARTS).contains(own))
    else {
        return Ok(None);
    };
    let (one, mut cosines) = (cosine.ring().one(), vec![cosine.ring().one(), cosine.clone()]);
    for k in 1..parts as usize {
        cosines.push(&cosines[k].times(cosine)?.scaled(&2.into()) - &cosines[k - 1]);
    }
    let sign = if turns.numerator().residue(2) == 0 { one.clone() } else { -&one };
    let mut minimal = (&cosines[parts as usize] - &sign).squarefree_part()?;
    for divisor in (1..parts).filter(|own| parts % own == 0) {
        minimal = minimal.over(&minimal.gcd(&(&cosines[divisor as usize].pow(2)? - &one))?)?;
    }
    Ok(Some(minimal))
}

/// For k from 0 to 6, 4·cos(kπ/12) as a sum of multiples of square roots.
const COSINES: [&[(i64, i64)]; 7] =
    [&[(4, 1)], &[(1, 6), (1, 2)], &[(2, 3)], &[(2, 2)], &[(2, 1)], &[(1, 6), (-1, 2)], &[]];

fn of_pi(expander: &mut Expander, spare: &mut Spare, multiple: &Rational) -> Result<CosSin> {
    spare.has_turned = true;
    let twelfths = multiple * &Rational::from(12);
    if !twelfths.denominator().is_one() {
        return of_number(expander, spare, [Rational::ZERO, multiple.clone()]);
    }
    let twelfths = twelfths.numerator().residue(24) as usize;
    let [cosine, sine] = [twelfths, (twelfths + 18) % 24].map(|k| {
        let k = k.min(24 - k);
        let mut total = expander.number(Rational::ZERO);
        for &(factor, square) in COSINES[k.min(12 - k)] {
            let factor = Rational::new(if k > 6 { -factor } else { factor }.into(), 4.into());
            let factor = expander.number(factor.expect("4 is not 0"));
            let square = expander.number(square.into());
            let term = root(expander, spare, square, 2, true)?;
            let term = expander.multiply(factor, term)?;
            total = expander.add(total, term)?;
        }
        expander.gathered(total)
    });
    Ok([cosine?, sine?])
}

fn repeated(expander: &mut Expander, mut unit: CosSin, count: &Int) -> Result<CosSin> {
    if count.is_negative() {
        unit[1] = expander.negate(unit[1].clone())?;
    }
    let count = count.abs().to_i64().unwrap_or(i64::MAX);
    let mut total = unit.clone();
    for bit in (0..count.ilog2()).rev() {
        total = sum(expander, &total, &total)?;
        if count >> bit & 1 == 1 {
            total = sum(expander, &total, &unit)?;
        }
    }
    Ok(total)
}

fn sum(expander: &mut Expander, [c, s]: &CosSin, [d, t]: &CosSin) -> Result<CosSin> {
    let [cd, st, sd, ct] = [(c, d), (s, t), (s, d), (c, t)].map(|(left, right)| {
        let (left, right) = (expander.copy(left)?, expander.copy(right)?);
        expander.multiply(left, right)
    });
    let st = expander.negate(st?)?;
    let (cosine, sine) = (expander.add(cd?, st)?, expander.add(sd?, ct?)?);
    Ok([expander.gathered(cosine)?, expander.gathered(sine)?])
}
