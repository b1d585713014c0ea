//! Arithmetic on quotients of polynomials that counts its cost before it pays it.

use std::collections::{BTreeMap, BTreeSet};

use dispgb_arith::{Int, Rational};
use dispgb_poly::{Monomial, Packing, Poly, RationalPoly, Ring, Sum};

use crate::error::{InputError, Result};
use crate::limits;

/// The bits of a number with [`limits::DIGITS`] digits.
const BITS: u64 = limits::DIGITS as u64 * 3322 / 1000;

/// The terms of a long sum that are added up at a time.
const BATCH: usize = 1024;

/// `top / (scale * bottom)`. The bottom stays a product, so that sums find a small common multiple.
#[derive(Clone)]
pub(crate) struct Quotient {
    top: Poly,
    scale: Int,
    bottom: BTreeMap<Poly, u32>,
}

impl Quotient {
    /// The value times its denominators that are not numbers.
    pub fn cleared(self) -> RationalPoly {
        RationalPoly::new(self.top, self.scale).expect("a scale is never zero")
    }
}

/// A value on its way through an expression. Terms and sums have their own forms so that a long
/// sum of monomials is read in linear time.
#[derive(Clone)]
pub(crate) enum Value {
    Term(Rational, Monomial),
    Sum(Vec<Quotient>),
}

impl From<Poly> for Value {
    fn from(top: Poly) -> Value {
        Value::Sum(vec![Quotient { top, scale: Int::ONE, bottom: BTreeMap::new() }])
    }
}

pub(crate) fn constant_too_large() -> InputError {
    InputError::new(format!("this constant passes the limit of {} digits", limits::DIGITS))
}

pub(crate) fn degree_too_large(_: dispgb_poly::Error) -> InputError {
    InputError::new(format!("an exponent or degree passes the limit of {}", limits::DEGREE))
}

fn too_many_terms() -> InputError {
    InputError::new(format!("this expands past the limit of {} terms", limits::TERMS))
        .with_help("give the inner expression a new name and an equation of its own")
}

fn height(f: &Poly) -> u64 {
    f.coefficients().iter().map(Int::bits).max().unwrap_or(0)
}

/// The steps of one product of numbers with these many bits.
fn product_steps(a: u64, b: u64) -> u64 {
    if a + b < 63 { 0 } else { 2 + (a + b) / 64 * (a.min(b) / 64).clamp(8, 128) / 16 }
}

/// The steps of one greatest common divisor.
fn gcd_steps(a: u64, b: u64) -> u64 {
    product_steps(a, b) + 24 * product_steps(a.min(b), a.min(b)) * u64::from(a.min(b) > 63)
}

/// The binomial coefficient of `n + k` over `k`, roughly.
fn multisets(n: f64, k: usize) -> f64 {
    (1..=k.min(4 * limits::NAMES)).map(|i| (n + i as f64) / i as f64).product()
}

pub(crate) struct Expander {
    ring: Ring,
    steps_left: u64,
    /// The polynomials that were divided by, which must not vanish.
    pub divisors: Vec<Poly>,
}

impl Expander {
    pub fn new(ring: &Ring) -> Expander {
        Expander { ring: ring.clone(), steps_left: limits::STEPS, divisors: Vec::new() }
    }

    /// Grants the steps that some bytes of input bring with them, and takes back what earlier
    /// bytes left over, so that a refusal is quick however long the file.
    pub fn grant(&mut self, bytes: usize) {
        self.steps_left =
            self.steps_left.min(limits::STEPS) + limits::STEPS_PER_BYTE * bytes as u64;
    }

    pub fn charge(&mut self, steps: u64) -> Result<()> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or_else(|| {
            let limit = limits::STEPS;
            InputError::new(format!("expanding this passes the limit of {limit} steps"))
                .with_help("give a large factor a new name and an equation of its own")
        })?;
        Ok(())
    }

    /// Charges for `count` products of terms whose coefficients have these many bits.
    fn charge_terms(&mut self, count: usize, a: u64, b: u64) -> Result<()> {
        if a + b > BITS + 64 {
            return Err(constant_too_large());
        }
        let each = 1 + self.ring.packing().words() as u64 / 4 + product_steps(a, b);
        self.charge((count as u64).saturating_mul(each))
    }

    pub fn number(&self, value: Rational) -> Value {
        Value::Term(value, self.ring.packing().one())
    }

    /// A name to a power.
    pub fn name(&self, variable: usize, exponent: u32) -> Result<Value> {
        let mut monomial = self.ring.packing().one();
        self.ring.packing().raise(&mut monomial, variable, exponent).map_err(degree_too_large)?;
        Ok(Value::Term(Rational::ONE, monomial))
    }

    /// Charges for a copy of a value.
    pub fn copy(&mut self, value: &Value) -> Result<Value> {
        if let Value::Sum(parts) = value {
            for part in parts {
                self.charge_terms(part.top.len(), height(&part.top), 0)?;
            }
        }
        Ok(value.clone())
    }

    fn parts(&mut self, value: Value) -> Result<Vec<Quotient>> {
        match value {
            Value::Sum(parts) => Ok(parts),
            Value::Term(coefficient, monomial) => {
                self.charge_terms(1, coefficient.numerator().bits(), 0)?;
                let mut top = Poly::with_capacity(&self.ring, 1);
                top.push(&monomial, coefficient.numerator().clone());
                let scale = coefficient.denominator().clone();
                Ok(vec![Quotient { top, scale, bottom: BTreeMap::new() }])
            }
        }
    }

    /// Adds up a value over a common denominator.
    pub fn collect(&mut self, value: Value) -> Result<Quotient> {
        let mut parts = self.parts(value)?;
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let (mut scale, mut bottom) = (Int::ONE, BTreeMap::<Poly, u32>::new());
        for part in &parts {
            if !part.scale.is_one() {
                self.charge(gcd_steps(scale.bits(), part.scale.bits()))?;
                scale = scale.lcm(&part.scale);
            }
            for (factor, &exponent) in &part.bottom {
                let common = bottom.entry(factor.clone()).or_default();
                *common = exponent.max(*common);
            }
        }
        let mut sum = Sum::new(&self.ring);
        for mut part in parts {
            self.charge(bottom.len() as u64)?;
            for (factor, exponent) in &bottom {
                let missing = exponent - part.bottom.get(factor).unwrap_or(&0);
                if missing > 0 {
                    let missing = self.power(factor, missing)?;
                    part.top = self.product(&part.top, &missing)?;
                }
            }
            self.charge_terms(part.top.len(), height(&part.top), scale.bits() - 1)?;
            sum.add_scaled(&part.top, &scale.div_exact(&part.scale));
        }
        Ok(Quotient { top: sum.finish(), scale, bottom })
    }

    /// [`Expander::collect`], charged for bringing the result to lowest terms.
    pub fn finish(&mut self, value: Value) -> Result<Quotient> {
        let quotient = self.collect(value)?;
        self.charge(gcd_steps(height(&quotient.top), quotient.scale.bits()))?;
        Ok(quotient)
    }

    /// The same value with its terms added up.
    pub fn gathered(&mut self, value: Value) -> Result<Value> {
        Ok(if let Value::Term(..) = value { value } else { Value::Sum(vec![self.collect(value)?]) })
    }

    /// A numerator and a denominator.
    pub fn fraction(&mut self, value: Value) -> Result<(Poly, Poly)> {
        let Quotient { top, scale, bottom } = self.finish(value)?;
        let mut denominator = self.ring.constant(scale);
        for (factor, exponent) in bottom {
            let power = self.power(&factor, exponent)?;
            denominator = self.product(&denominator, &power)?;
        }
        Ok((top, denominator))
    }

    /// A primitive polynomial with the sign of a quotient, wherever that is defined.
    pub fn signed(&mut self, quotient: Quotient) -> Result<RationalPoly> {
        let mut product = quotient.top;
        for (factor, _) in quotient.bottom.iter().filter(|(_, exponent)| *exponent % 2 == 1) {
            product = self.product(&product, factor)?;
        }
        self.charge(product.len() as u64 * gcd_steps(height(&product), height(&product)))?;
        let content = if product.is_zero() { Int::ONE } else { product.content().abs() };
        Ok(product.unscaled(&content).into())
    }

    pub fn add(&mut self, left: Value, right: Value) -> Result<Value> {
        let (mut long, mut short) = (self.parts(left)?, self.parts(right)?);
        if long.len() < short.len() {
            std::mem::swap(&mut long, &mut short);
        }
        long.append(&mut short);
        // A term on its own takes several times the room that it takes in a polynomial.
        if let Some(start) =
            long.len().checked_sub(BATCH).filter(|&start| long[start].top.len() <= 1)
        {
            let batch = self.collect(Value::Sum(long.split_off(start)))?;
            long.push(batch);
        }
        Ok(Value::Sum(long))
    }

    pub fn negate(&mut self, value: Value) -> Result<Value> {
        self.multiply(value, self.number(Rational::from(-1)))
    }

    pub fn multiply(&mut self, left: Value, right: Value) -> Result<Value> {
        if let (Value::Term(a, m), Value::Term(b, n)) = (&left, &right) {
            let size = |c: &Rational| c.numerator().bits().max(c.denominator().bits());
            self.charge_terms(1, size(a), size(b))?;
            let below = a.denominator().bits() + b.denominator().bits();
            self.charge(gcd_steps(a.numerator().bits() + b.numerator().bits(), below))?;
            let mut monomial = m.clone();
            Packing::multiply(m, n, &mut monomial).map_err(degree_too_large)?;
            return Ok(Value::Term(a * b, monomial));
        }
        let (mut left, right) = (self.collect(left)?, self.collect(right)?);
        self.charge_terms(1, left.scale.bits(), right.scale.bits())?;
        left.top = self.product(&left.top, &right.top)?;
        left.scale = &left.scale * &right.scale;
        for (factor, exponent) in right.bottom {
            let total = left.bottom.entry(factor).or_default();
            *total = checked_degree(u64::from(*total) + u64::from(exponent))?;
        }
        Ok(Value::Sum(vec![left]))
    }

    pub fn invert(&mut self, value: Value) -> Result<Value> {
        let by_zero = || {
            InputError::new("division by zero")
                .with_help("this divisor is 0 whatever the names are")
        };
        if let Value::Term(number, monomial) = &value
            && monomial.iter().all(|&word| word == 0)
        {
            return Ok(self.number(number.inverse().ok_or_else(by_zero)?));
        }
        let Quotient { top: divisor, scale, bottom: old } = self.collect(value)?;
        if divisor.is_zero() {
            return Err(by_zero());
        }
        self.charge(divisor.len() as u64 * gcd_steps(height(&divisor), height(&divisor)))?;
        let content = divisor.content();
        let mut top = self.ring.constant(if content.is_negative() { -scale } else { scale });
        for (factor, exponent) in old {
            let power = self.power(&factor, exponent)?;
            top = self.product(&top, &power)?;
        }
        let divisor = divisor.unscaled(&content);
        let bottom = if divisor.len() == 1 {
            let exponents = divisor.exponents(0).into_iter().enumerate();
            exponents.filter(|&(_, e)| e > 0).map(|(v, e)| (self.ring.variable(v), e)).collect()
        } else {
            BTreeMap::from([(divisor.clone(), 1)])
        };
        self.divisors.extend((!divisor.is_constant()).then_some(divisor));
        Ok(Value::Sum(vec![Quotient { top, scale: content.abs(), bottom }]))
    }

    /// The value as a number, if no name is left in it.
    pub fn constant_value(&mut self, value: Value) -> Result<Option<Rational>> {
        match value {
            Value::Term(number, monomial) if monomial.iter().all(|&word| word == 0) => {
                Ok(Some(number))
            }
            _ => {
                let quotient = self.finish(value)?;
                Ok(quotient.bottom.is_empty().then(|| quotient.cleared().to_constant()).flatten())
            }
        }
    }

    pub fn raise(&mut self, base: Value, exponent: &Int) -> Result<Value> {
        let base = if exponent.is_negative() { self.invert(base)? } else { base };
        // Past 32 bits only 0 and ±1 have a power, and that depends on the parity alone.
        let odd = !exponent.is_divisible_by(&Int::from(2));
        let small = exponent.abs().to_i64().and_then(|e| u32::try_from(e).ok());
        let exponent = small.unwrap_or(u32::MAX - u32::from(!odd));
        if let Value::Term(number, monomial) = &base {
            let (packing, mut power) = (self.ring.packing(), self.ring.packing().one());
            for (variable, e) in packing.exponents(monomial).enumerate() {
                let raised = packing.raise(&mut power, variable, e.saturating_mul(exponent));
                raised.map_err(degree_too_large)?;
            }
            self.charge_power(number.numerator(), exponent)?;
            self.charge_power(number.denominator(), exponent)?;
            return Ok(Value::Term(number.pow(exponent), power));
        }
        let mut base = self.collect(base)?;
        self.charge_power(&base.scale, exponent)?;
        base.top = self.power(&base.top, exponent)?;
        base.scale = base.scale.pow(exponent);
        for total in base.bottom.values_mut() {
            *total = checked_degree(u64::from(*total) * u64::from(exponent))?;
        }
        Ok(Value::Sum(vec![base]))
    }

    fn charge_power(&mut self, base: &Int, exponent: u32) -> Result<()> {
        let size = base.to_i64().map_or(base.bits() as f64, |n| (n as f64).abs().max(1.0).log2());
        let half = (size * f64::from(exponent) / 2.0).min(BITS as f64) as u64;
        self.charge_terms(2, half, half)
    }

    /// Charges for storing and sorting up to `most` terms before `expand` makes them, and gives back
    /// what was not needed.
    fn within(
        &mut self,
        most: f64,
        expand: impl FnOnce(&mut Self) -> Result<Poly>,
    ) -> Result<Poly> {
        if most > limits::TERMS as f64 {
            return Err(too_many_terms());
        }
        let each = 16 + 2 * self.ring.packing().words() as u64;
        self.charge(most as u64 * each)?;
        let result = expand(self)?;
        self.steps_left += (most as u64).saturating_sub(result.len() as u64) * each;
        Ok(result)
    }

    fn product(&mut self, f: &Poly, g: &Poly) -> Result<Poly> {
        let pairs = f.len().saturating_mul(g.len());
        let multiply = |this: &mut Self| {
            this.charge_terms(pairs, height(f), height(g))?;
            f.times(g).map_err(degree_too_large)
        };
        if pairs < 64 || f.len().min(g.len()) == 1 {
            return multiply(self);
        }
        let names: BTreeSet<usize> = f.support().into_iter().chain(g.support()).collect();
        let dense = multisets(f64::from(f.degree() + g.degree()), names.len());
        let boxed = names.iter().map(|&v| f64::from(f.degree_in(v) + g.degree_in(v) + 1)).product();
        self.within(dense.min(boxed).min(pairs as f64), multiply)
    }

    fn power(&mut self, f: &Poly, exponent: u32) -> Result<Poly> {
        if exponent <= 1 || f.is_zero() {
            self.charge_terms(f.len(), height(f), 0)?;
            return Ok(if exponent == 0 { self.ring.one() } else { f.clone() });
        }
        if f.len() == 1 {
            self.charge_power(&f.coefficients()[0], exponent)?;
            return f.pow(exponent).map_err(degree_too_large);
        }
        let (n, names) = (f64::from(exponent), f.support());
        let mut boxed = 1.0;
        for &name in &names {
            boxed *=
                f64::from(1 + checked_degree(u64::from(f.degree_in(name)) * u64::from(exponent))?);
        }
        let dense = multisets(n * f64::from(f.degree()), names.len());
        let most = multisets(n, f.len() - 1).min(dense).min(boxed);
        self.within(most, |this| this.binomial_power(f, exponent))
    }

    /// By the binomial theorem on the leading term and the rest.
    fn binomial_power(&mut self, f: &Poly, exponent: u32) -> Result<Poly> {
        let mut lead = self.ring.zero();
        lead.push(f.monomial(0), f.coefficients()[0].clone());
        let rest = f - &lead;
        let (mut sum, mut rest_power, mut binomial) =
            (Sum::new(&self.ring), self.ring.one(), Int::ONE);
        for k in 0..=exponent {
            let factor = self.power(&lead, exponent - k)?.scaled(&binomial);
            self.charge_terms(3 * rest_power.len(), height(&factor), height(&rest_power))?;
            sum.add_product(&factor, &rest_power).map_err(degree_too_large)?;
            if k < exponent {
                rest_power = self.product(&rest_power, &rest)?;
                binomial = (&binomial * &Int::from(exponent - k)).div_exact(&Int::from(k + 1));
            }
        }
        Ok(sum.finish())
    }
}

fn checked_degree(degree: u64) -> Result<u32> {
    let degree = u32::try_from(degree).ok().filter(|&degree| degree <= limits::DEGREE);
    degree.ok_or_else(|| degree_too_large(dispgb_poly::Error::Overflow))
}
