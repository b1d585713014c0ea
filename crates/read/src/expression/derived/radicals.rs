//! Roots of numbers and of expressions.
//!
//! Every root of a rational number is a product of powers of the roots b^(1/n) of some coprime whole
//! numbers b that are no powers. No such product is rational unless each factor is, so the field of
//! these real roots has the product of the n as its degree (Mordell 1953), and the equations rⁿ = b
//! hold all the relations among them. The imaginary unit is not in a real field, and adds none.

use dispgb_arith::{Int, Rational};

use super::spare::{Derived, Spare};
use crate::error::{InputError, Result};
use crate::expression::expand::{Expander, Value};
use crate::limits;

/// Powers of the numbers below this are taken out of a root, so that √12 is 2√3.
const SMALL: u32 = 200;

/// The root of a value. `is_real` says that an odd root of a negative number is the real one.
pub(crate) fn root(
    expander: &mut Expander,
    spare: &mut Spare,
    radicand: Value,
    index: u32,
    is_real: bool,
) -> Result<Value> {
    if index == 1 {
        return Ok(radicand);
    }
    let index = checked_index(u64::from(index))?;
    let (top, bottom) = expander.fraction(radicand)?;
    if top.is_zero() {
        return Ok(expander.number(Rational::ZERO));
    }
    if bottom.degree() + index > limits::DEGREE {
        return Err(crate::expression::expand::degree_too_large(dispgb_poly::Error::Overflow));
    }
    let is_negative = top.content().is_negative() != bottom.content().is_negative();
    let content = Rational::new(top.content().abs(), bottom.content().abs());
    let content = content.expect("a denominator is not zero");
    if content.numerator().bits() + content.denominator().bits() > limits::RADICAND_BITS {
        let limit = limits::RADICAND_BITS;
        return Err(InputError::new(format!(
            "a number under a root passes the limit of {limit} bits"
        )));
    }
    let (top, bottom) = (top.primitive(), bottom.primitive());
    let number = |variable: usize| match spare.meaning(variable) {
        Some(Derived::Number(base, own)) => Some((variable, base.clone(), *own)),
        _ => None,
    };
    let numbers: Option<Vec<_>> =
        top.support().into_iter().chain(bottom.support()).map(number).collect();
    let Some(numbers) = numbers.filter(|_| top.len() == 1 && bottom.len() == 1) else {
        let [(above, rest), (below, divisor)] =
            [content.numerator(), content.denominator()].map(|part| small_powers(part, index));
        let top = top.scaled(&if is_negative { -rest } else { rest });
        let variable = spare.variable(Derived::Root(top, bottom.scaled(&divisor), index))?;
        spare.taken.push(variable);
        let outside = expander.number(Rational::new(above, below).expect("a factor is not zero"));
        return expander.multiply(outside, expander.name(variable, 1)?);
    };

    let mut value = match (is_negative, index) {
        (false, _) => expander.number(Rational::ONE),
        (true, 2) => expander.name(spare.variable(Derived::Imaginary)?, 1)?,
        (true, _) if is_real && index % 2 == 1 => expander.number(Rational::from(-1)),
        (true, _) => {
            return Err(InputError::new(
                "systems differ on which root of a negative number this is",
            )
            .with_help("write `-2^(1/3)` for a real root, and a complex one with `sqrt(-1)`"));
        }
    };
    // Each factor is a whole number to a fraction.
    let mut factors = vec![(content.numerator().clone(), 1, index)];
    factors.push((content.denominator().clone(), -1, index));
    for (variable, base, own) in numbers {
        let exponent = i64::from(top.degree_in(variable)) - i64::from(bottom.degree_in(variable));
        factors.push((base, exponent, checked_index(u64::from(own) * u64::from(index))?));
    }
    for (number, exponent, index) in factors.into_iter().filter(|factor| !factor.0.is_one()) {
        let factor = power(expander, spare, &number, exponent, index)?;
        value = expander.multiply(value, factor)?;
    }
    Ok(value)
}

/// The absolute value, which is the principal root of the square.
pub(crate) fn absolute(expander: &mut Expander, spare: &mut Spare, value: Value) -> Result<Value> {
    if spare.entries.iter().any(|(meaning, _)| *meaning == Derived::Imaginary) {
        return Err(InputError::new(
            "`abs`, `min` and `max` take real numbers, and the imaginary unit occurs here",
        ));
    } else if let Some(number) = expander.constant_value(value.clone())? {
        return Ok(expander.number(if number < Rational::ZERO { -&number } else { number }));
    }
    let (square, before) = (expander.raise(value, &2.into())?, spare.taken.len());
    let value = root(expander, spare, square, 2, true)?;
    spare.absolute.extend_from_slice(&spare.taken[before..]);
    Ok(value)
}

/// The greater or the lesser of p and q, which is (p + q ± |p − q|)/2.
pub(crate) fn extreme(
    expander: &mut Expander,
    spare: &mut Spare,
    [p, q]: [Value; 2],
    is_greater: bool,
) -> Result<Value> {
    let (left, right) = (expander.copy(&p)?, expander.copy(&q)?);
    let right = expander.negate(right)?;
    let difference = expander.add(left, right)?;
    let distance = absolute(expander, spare, difference)?;
    let distance = if is_greater { distance } else { expander.negate(distance)? };
    let sum = expander.add(p, q)?;
    let (sum, half) = (expander.add(sum, distance)?, expander.invert(expander.number(2.into()))?);
    expander.multiply(sum, half)
}

fn checked_index(index: u64) -> Result<u32> {
    u32::try_from(index).ok().filter(|&index| index <= limits::ROOT_INDEX).ok_or_else(|| {
        InputError::new(format!(
            "the index of this root passes the limit of {}",
            limits::ROOT_INDEX
        ))
    })
}

/// The number as `outside^index * rest`.
fn small_powers(number: &Int, index: u32) -> (Int, Int) {
    let (mut outside, mut rest) = (Int::ONE, number.clone());
    for factor in (2..SMALL).filter(|&factor| number.residue(factor) == 0) {
        let count = divide_out(&mut rest, &Int::from(factor).pow(index));
        outside = &outside * &Int::from(factor).pow(count);
    }
    (outside, rest)
}

fn divide_out(number: &mut Int, factor: &Int) -> u32 {
    let mut count = 0;
    while number.is_divisible_by(factor) {
        (*number, count) = (number.div_exact(factor), count + 1);
    }
    count
}

/// `number^(exponent/index)` for a positive number.
fn power(
    expander: &mut Expander,
    spare: &mut Spare,
    number: &Int,
    exponent: i64,
    index: u32,
) -> Result<Value> {
    expander.charge((number.bits() + 64) * (spare.bases.len() as u64 + 16) / 8)?;
    let (outside, mut rest) = small_powers(number, index);
    let mut value = expander.raise(expander.number(outside.into()), &exponent.into())?;
    refine(spare, rest.clone());
    for place in 0..spare.bases.len() {
        let (base, old) = spare.bases[place].clone();
        let count = exponent * i64::from(divide_out(&mut rest, &base));
        let needed = u64::from(index) / gcd(count.unsigned_abs(), index.into());
        let own = checked_index(needed * u64::from(old) / gcd(needed, old.into()))?;
        spare.is_stale |= old > 1 && own != old;
        spare.bases[place].1 = own;
        let count = count * i64::from(own) / i64::from(index);
        let whole = expander.number(base.clone().into());
        let whole = expander.raise(whole, &count.div_euclid(own.into()).into())?;
        value = expander.multiply(value, whole)?;
        if let part @ 1.. = count.rem_euclid(own.into()) as u32 {
            let variable = spare.variable(Derived::Number(base, own))?;
            value = expander.multiply(value, expander.name(variable, part)?)?;
        }
    }
    Ok(value)
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Splits the bases until the number is a product of their powers.
fn refine(spare: &mut Spare, number: Int) {
    let mut waiting = vec![number];
    while let Some(mut number) = waiting.pop() {
        for (base, _) in &spare.bases {
            divide_out(&mut number, base);
        }
        match spare.bases.iter().position(|(base, _)| !base.gcd(&number).is_one()) {
            _ if number.is_one() => {}
            None => spare.bases.push((number.least_root(), 1)),
            Some(place) => {
                let (base, index) = spare.bases.remove(place);
                let common = base.gcd(&number);
                spare.is_stale |= index > 1;
                waiting.extend([base.div_exact(&common), number.div_exact(&common), common]);
            }
        }
    }
}
