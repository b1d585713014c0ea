//! Polynomials with rational coefficients.

use std::ops::{Add, Neg, Sub};

use dispgb_arith::{Int, Rational};

use crate::{Exponents, Poly, Result, Ring};

/// A polynomial over Q: an integer polynomial over a positive denominator, in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalPoly {
    numerator: Poly,
    denominator: Int,
}

impl RationalPoly {
    /// The quotient, or `None` if the denominator is zero.
    pub fn new(numerator: Poly, denominator: Int) -> Option<RationalPoly> {
        (!denominator.is_zero()).then(|| RationalPoly::reduced(numerator, denominator))
    }

    pub(crate) fn reduced(numerator: Poly, denominator: Int) -> RationalPoly {
        if denominator.is_one() {
            return numerator.into();
        }
        let common = numerator.content().gcd(&denominator);
        let common = if denominator.is_negative() { -common } else { common };
        let denominator = denominator.div_exact(&common);
        RationalPoly { numerator: numerator.unscaled(&common), denominator }
    }

    /// A constant polynomial.
    pub fn constant(ring: &Ring, value: &Rational) -> RationalPoly {
        RationalPoly::from(ring.one()).scaled(value)
    }

    /// The polynomial times its denominator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The polynomial times its denominator.
    pub fn into_numerator(self) -> Poly {
        self.numerator
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The terms, the leading one first.
    pub fn terms(&self) -> impl Iterator<Item = (Exponents, Rational)> {
        let fraction = |c: &Int| Rational::new(c.clone(), self.denominator.clone());
        self.numerator.terms().filter_map(move |(exponents, c)| Some((exponents, fraction(c)?)))
    }

    /// The value, if no variable occurs.
    pub fn to_constant(&self) -> Option<Rational> {
        let value = || self.terms().next().map_or(Rational::ZERO, |(_, value)| value);
        self.numerator.is_constant().then(value)
    }

    /// The product with a number.
    pub fn scaled(&self, factor: &Rational) -> RationalPoly {
        let denominator = &self.denominator * factor.denominator();
        RationalPoly::reduced(self.numerator.scaled(factor.numerator()), denominator)
    }

    /// The product.
    pub fn times(&self, other: &RationalPoly) -> Result<RationalPoly> {
        let denominator = &self.denominator * &other.denominator;
        Ok(RationalPoly::reduced(self.numerator.times(&other.numerator)?, denominator))
    }

    /// The power; `0.pow(0)` is 1.
    pub fn pow(&self, exponent: u32) -> Result<RationalPoly> {
        let numerator = self.numerator.pow(exponent)?;
        Ok(RationalPoly { numerator, denominator: self.denominator.pow(exponent) })
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> RationalPoly {
        RationalPoly::reduced(self.numerator.derivative(variable), self.denominator.clone())
    }
}

impl From<Poly> for RationalPoly {
    fn from(numerator: Poly) -> RationalPoly {
        RationalPoly { numerator, denominator: Int::ONE }
    }
}

impl Add for &RationalPoly {
    type Output = RationalPoly;
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn add(self, other: &RationalPoly) -> RationalPoly {
        let sum = self.numerator.combine(&other.denominator, &other.numerator, &self.denominator);
        RationalPoly::reduced(sum, &self.denominator * &other.denominator)
    }
}

impl Sub for &RationalPoly {
    type Output = RationalPoly;
    fn sub(self, other: &RationalPoly) -> RationalPoly {
        self.add(&other.neg())
    }
}

impl Neg for &RationalPoly {
    type Output = RationalPoly;
    fn neg(self) -> RationalPoly {
        RationalPoly { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}
