//! Integers of any size.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

use rug::Integer;
use rug::integer::Order;
use rug::ops::Pow;

use crate::ParseNumberError;

/// An integer of any size. Values that fit in an `i64` never allocate.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(pub(crate) Repr);

/// `Big` never holds a value that fits in `Small`, so equality and hashing are structural.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Repr {
    Small(i64),
    Big(Integer),
}

use Repr::{Big, Small};

impl Int {
    /// Zero.
    pub const ZERO: Int = Int(Small(0));
    /// One.
    pub const ONE: Int = Int(Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(a) => *a < 0,
            Big(a) => a.is_negative(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(a) => Some(a),
            Big(_) => None,
        }
    }

    /// The value as a `rug` integer, borrowed where it already is one.
    pub fn to_rug(&self) -> Cow<'_, Integer> {
        match &self.0 {
            Small(a) => Cow::Owned(Integer::from(*a)),
            Big(a) => Cow::Borrowed(a),
        }
    }

    /// The number of bits of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Big(a) => a.significant_digits::<bool>() as u64,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The power; `0.pow(0)` is 1.
    pub fn pow(&self, exponent: u32) -> Int {
        match self.to_i64().and_then(|a| a.checked_pow(exponent)) {
            Some(power) => Int(Small(power)),
            None => Integer::from(self.to_rug().as_ref().pow(exponent)).into(),
        }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => gcd_words(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Big(a), Big(b)) => Integer::from(a.gcd_ref(b)).into(),
            (Big(_), Small(1)) | (Small(1), Big(_)) => Int::ONE,
            (Big(a), Small(b)) | (Small(b), Big(a)) => Integer::from(*b).gcd(a).into(),
        }
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() {
            return Int::ZERO;
        }
        (&self.div_exact(&self.gcd(other)) * other).abs()
    }

    /// The quotient by a divisor that is known to divide.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    pub fn div_exact(&self, divisor: &Int) -> Int {
        match (&self.0, &divisor.0) {
            (_, Small(1)) => self.clone(),
            (_, Small(-1)) => -self,
            (Small(a), Small(b)) => Int(Small(a / b)),
            _ => Integer::from(self.to_rug().div_exact_ref(&divisor.to_rug())).into(),
        }
    }

    /// Whether `divisor` divides this. Zero divides only zero.
    pub fn is_divisible_by(&self, divisor: &Int) -> bool {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) => a.unsigned_abs().is_multiple_of(b.unsigned_abs()),
            _ => self.to_rug().is_divisible(&divisor.to_rug()),
        }
    }

    /// The square root, if this is a perfect square.
    pub fn exact_sqrt(&self) -> Option<Int> {
        match &self.0 {
            Small(a) => a.checked_isqrt().filter(|root| root * root == *a).map(Int::from),
            Big(a) => a.is_perfect_square().then(|| Integer::from(a.sqrt_ref()).into()),
        }
    }

    /// The least number of which this positive one is a power.
    ///
    /// ```
    /// assert_eq!(dispgb_arith::Int::from(64).least_root(), 2.into());
    /// ```
    pub fn least_root(&self) -> Int {
        let number = self.to_rug();
        let indices = (2..number.significant_bits()).rev().filter(|_| *number > 1);
        let mut roots =
            indices.map(|index| number.as_ref().clone().root_rem(Integer::new(), index));
        let exact = number.is_perfect_power().then(|| roots.find(|(_, rest)| rest.is_zero()));
        exact.flatten().map_or_else(|| self.clone(), |(root, _)| root.into())
    }

    /// The residue in `0..modulus`.
    ///
    /// # Panics
    /// If `modulus` is zero.
    #[inline]
    pub fn residue(&self, modulus: u32) -> u32 {
        match &self.0 {
            Small(a) => a.rem_euclid(i64::from(modulus)) as u32,
            Big(a) => a.mod_u(modulus),
        }
    }

    /// Appends the 64-bit limbs of the absolute value, least significant first; none for zero.
    pub fn push_limbs(&self, limbs: &mut Vec<u64>) {
        match &self.0 {
            Small(0) => {}
            Small(a) => limbs.push(a.unsigned_abs()),
            Big(a) => limbs.extend(a.to_digits::<u64>(Order::Lsf)),
        }
    }

    /// The integer with this sign and these limbs, least significant first.
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Int {
        let magnitude: Int = match limbs {
            [limb] => (*limb).into(),
            _ => Integer::from_digits(limbs, Order::Lsf).into(),
        };
        if negative { -magnitude } else { magnitude }
    }

    /// Adds `a * b` in place.
    #[inline]
    pub fn add_mul(&mut self, a: &Int, b: &Int) {
        if let (Small(c), Small(a), Small(b)) = (&self.0, &a.0, &b.0) {
            *self = (i128::from(*c) + i128::from(*a) * i128::from(*b)).into();
        } else {
            self.update(|sum| add_product(sum, a, b));
        }
    }

    /// Applies a GMP operation in place, keeping the buffer.
    fn update(&mut self, operation: impl FnOnce(&mut Integer)) {
        let mut value = match std::mem::replace(&mut self.0, Small(0)) {
            Small(a) => Integer::from(a),
            Big(a) => a,
        };
        operation(&mut value);
        *self = value.into();
    }
}

pub(crate) fn add_product(sum: &mut Integer, a: &Int, b: &Int) {
    match (&a.0, &b.0) {
        (Big(a), Big(b)) => *sum += a * b,
        (Big(a), Small(b)) | (Small(b), Big(a)) => *sum += a * *b,
        (Small(a), Small(b)) => *sum += i128::from(*a) * i128::from(*b),
    }
}

fn gcd_words(a: u64, b: u64) -> u64 {
    let (mut small, large) = (a.min(b), a.max(b));
    if small <= 1 {
        return if small == 0 { large } else { 1 };
    }
    let mut rest = large % small;
    if rest == 0 {
        return small;
    }
    let twos = (small | rest).trailing_zeros();
    small >>= small.trailing_zeros();
    while rest != 0 {
        rest >>= rest.trailing_zeros();
        (small, rest) = (small.min(rest), small.abs_diff(rest));
    }
    small << twos
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

impl From<Integer> for Int {
    #[inline]
    fn from(value: Integer) -> Int {
        Int(value.to_i64().map_or(Big(value), Small))
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Int {
                Int(i64::try_from(value).map_or_else(|_| Big(Integer::from(value)), Small))
            }
        }
    )*};
}
from_primitive!(i32, u32, i64, u64, i128, usize);

macro_rules! operator {
    ($Op:ident, $op:ident, $OpAssign:ident, $op_assign:ident) => {
        impl $Op for &Int {
            type Output = Int;
            #[inline]
            fn $op(self, other: &Int) -> Int {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => i128::from(*a).$op(i128::from(*b)).into(),
                    (Big(a), Small(b)) => Integer::from(a.$op(*b)).into(),
                    (Small(a), Big(b)) => Integer::from((*a).$op(b)).into(),
                    (Big(a), Big(b)) => Integer::from(a.$op(b)).into(),
                }
            }
        }

        impl $OpAssign<&Int> for Int {
            #[inline]
            fn $op_assign(&mut self, other: &Int) {
                match (&self.0, &other.0) {
                    (Small(_), _) => *self = (&*self).$op(other),
                    (_, Small(b)) => self.update(|a| a.$op_assign(*b)),
                    (_, Big(b)) => self.update(|a| a.$op_assign(b)),
                }
            }
        }
    };
}
operator!(Add, add, AddAssign, add_assign);
operator!(Sub, sub, SubAssign, sub_assign);
operator!(Mul, mul, MulAssign, mul_assign);

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        match self.0 {
            Small(a) => (-i128::from(a)).into(),
            Big(a) => (-a).into(),
        }
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.cmp0(),
            (Small(_), Big(b)) => b.cmp0().reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(a) => fmt::Display::fmt(a, f),
            Big(a) => fmt::Display::fmt(a, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Int {
    type Err = ParseNumberError;

    /// Reads decimal digits after an optional sign, and nothing else.
    fn from_str(text: &str) -> Result<Int, ParseNumberError> {
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        let value = plain.then(|| text.parse::<Integer>().ok()).flatten();
        value.map(Int::from).ok_or_else(|| ParseNumberError(text.to_owned()))
    }
}
