//! Numbers rounded to some significant digits.

use std::cmp::Ordering;
use std::fmt;

use dispgb_arith::Rational;
use rug::Integer;

use crate::interval::{Interval, shifted};

/// A number rounded to the nearest one with some significant digits; a tie goes away from zero.
///
/// It prints with its trailing zeros, and with an exponent if it is very small or has more integer
/// digits than significant ones. Zero is exact, and prints as `0`.
///
/// ```
/// use dispgb_real::Decimal;
///
/// let text = |value: &str| value.parse().map(|value| Decimal::of(&value, 4).to_string());
/// assert_eq!(text("-2/3")?, "-0.6667");
/// assert_eq!(text("123456")?, "1.235e5");
/// # Ok::<(), dispgb_arith::ParseNumberError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// The value is `mantissa`·10^`exponent`.
    mantissa: Integer,
    exponent: i64,
}

fn power_of_ten(exponent: i64) -> Integer {
    Integer::u_pow_u(10, exponent.max(0) as u32).into()
}

impl Decimal {
    /// A rational number to `digits` digits, at least one.
    pub fn of(value: &Rational, digits: u32) -> Decimal {
        Decimal::quotient(&value.numerator().to_rug(), &value.denominator().to_rug(), digits)
    }

    fn quotient(p: &Integer, q: &Integer, digits: u32) -> Decimal {
        if p.is_zero() {
            return Decimal::default();
        }
        let digits = i64::from(digits.max(1));
        let bits = i64::from(p.significant_bits()) - i64::from(q.significant_bits()) - 1;
        // At most the exponent that is wanted, and then raised until the mantissa fits.
        let mut exponent =
            (bits as f64 * std::f64::consts::LOG10_2 - 1e-3).floor() as i64 + 1 - digits;
        let limit = power_of_ten(digits);
        loop {
            let (mantissa, _) =
                (power_of_ten(-exponent) * p).div_rem_round(power_of_ten(exponent) * q);
            if mantissa.cmp_abs(&limit).is_lt() {
                return Decimal { mantissa, exponent };
            }
            exponent += 1;
        }
    }

    /// What both ends of an interval round to, from the end nearer to zero.
    pub fn of_ends(interval: &Interval, digits: u32) -> [Decimal; 2] {
        let q = shifted(Integer::ONE, (-interval.exponent).max(0));
        let mut ends = [&interval.low, &interval.high];
        ends.sort_by(|a, b| a.cmp_abs(b));
        ends.map(|end| Decimal::quotient(&shifted(end, interval.exponent.max(0)), &q, digits))
    }

    /// The number of bits that hold this many digits.
    pub fn bits_for(digits: u32) -> u32 {
        (f64::from(digits) * std::f64::consts::LOG2_10).ceil() as u32
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    /// The value.
    pub fn to_rational(&self) -> Rational {
        let numerator = power_of_ten(self.exponent) * &self.mantissa;
        Rational::new(numerator.into(), power_of_ten(-self.exponent).into())
            .unwrap_or(Rational::ZERO)
    }

    /// The nearest floating-point number.
    pub fn to_f64(&self) -> f64 {
        format!("{}e{}", self.mantissa, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// Compares the values, whatever their numbers of digits.
    pub fn compare(&self, other: &Decimal) -> Ordering {
        let gap = self.exponent - other.exponent;
        (power_of_ten(gap) * &self.mantissa).cmp(&(power_of_ten(-gap) * &other.mantissa))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "-" } else { "" };
        let digits = self.mantissa.as_abs().to_string();
        let before_point = digits.len() as i64 + self.exponent;
        if self.exponent == 0 {
            write!(f, "{sign}{digits}")
        } else if self.exponent > 0 || before_point < -4 {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(f, "{sign}{first}{point}{rest}e{}", before_point - 1)
        } else if before_point > 0 {
            let (whole, fraction) = digits.split_at(before_point as usize);
            write!(f, "{sign}{whole}.{fraction}")
        } else {
            write!(f, "{sign}0.{}{digits}", "0".repeat(-before_point as usize))
        }
    }
}
