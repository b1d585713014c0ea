//! Fractions in lowest terms.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use crate::{Int, ParseNumberError};

/// A rational number, in lowest terms and with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    /// Zero.
    pub const ZERO: Rational = Rational { numerator: Int::ZERO, denominator: Int::ONE };
    /// One.
    pub const ONE: Rational = Rational { numerator: Int::ONE, denominator: Int::ONE };

    /// The fraction, or `None` if the denominator is zero.
    pub fn new(numerator: Int, denominator: Int) -> Option<Rational> {
        (!denominator.is_zero()).then(|| Rational::reduced(&numerator, &denominator))
    }

    fn reduced(numerator: &Int, denominator: &Int) -> Rational {
        let common = numerator.gcd(denominator);
        let common = if denominator.is_negative() { -common } else { common };
        Rational {
            numerator: numerator.div_exact(&common),
            denominator: denominator.div_exact(&common),
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    /// The denominator, at least 1.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The reciprocal, or `None` for zero.
    pub fn inverse(&self) -> Option<Rational> {
        Rational::new(self.denominator.clone(), self.numerator.clone())
    }

    /// The power; `0.pow(0)` is 1.
    pub fn pow(&self, exponent: u32) -> Rational {
        Rational {
            numerator: self.numerator.pow(exponent),
            denominator: self.denominator.pow(exponent),
        }
    }

    /// The nearest floating-point number towards zero.
    pub fn to_f64(&self) -> f64 {
        let parts = (self.numerator.to_rug().into_owned(), self.denominator.to_rug().into_owned());
        rug::Rational::from(parts).to_f64()
    }
}

impl<T: Into<Int>> From<T> for Rational {
    fn from(value: T) -> Rational {
        Rational { numerator: value.into(), denominator: Int::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        let mut numerator = &self.numerator * &other.denominator;
        numerator.add_mul(&other.numerator, &self.denominator);
        Rational::reduced(&numerator, &(&self.denominator * &other.denominator))
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self.add(&other.neg())
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        let numerator = &self.numerator * &other.numerator;
        Rational::reduced(&numerator, &(&self.denominator * &other.denominator))
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Rational {
    type Err = ParseNumberError;

    /// Reads `n` or `n/d`.
    fn from_str(text: &str) -> Result<Rational, ParseNumberError> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let read = || Rational::new(numerator.parse().ok()?, denominator.parse().ok()?);
        read().ok_or_else(|| ParseNumberError(text.to_owned()))
    }
}
