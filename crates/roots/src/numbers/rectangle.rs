//! Enclosures of complex numbers, and their way to Arb and back.

use dispgb_arith::Int;
use dispgb_flint::Bounds;
use dispgb_groebner::Error;
use dispgb_real::{Interval, Univariate};

/// The real part and the imaginary part.
pub(crate) type Rectangle = [Interval; 2];

pub(crate) fn to_arb(rectangle: Rectangle) -> dispgb_flint::Rectangle {
    rectangle.map(|Interval { low, high, exponent }| Bounds {
        low: low.into(),
        high: high.into(),
        exponent,
    })
}

pub(crate) fn from_arb(rectangle: dispgb_flint::Rectangle) -> Rectangle {
    rectangle.map(|Bounds { low, high, exponent }| Interval {
        low: low.to_rug().into_owned(),
        high: high.to_rug().into_owned(),
        exponent,
    })
}

pub(crate) fn integers(f: &Univariate) -> Vec<Int> {
    f.coefficients().iter().cloned().map(Int::from).collect()
}

pub(crate) fn failure(error: dispgb_flint::Error) -> Error {
    dispgb_poly::Error::from(error).into()
}

/// A rectangle around the products, with ends of about `bits` bits.
pub(crate) fn product([a, b]: &Rectangle, [c, d]: &Rectangle, bits: u32) -> Rectangle {
    [&(a * c) + &-&(b * d), &(a * d) + &(b * c)].map(|part| part.rounded(bits))
}

/// An exponent e such that both parts are less than 2^e in absolute value.
pub(crate) fn magnitude(rectangle: &Rectangle) -> i64 {
    let parts = rectangle.iter().filter(|part| part.sign() != Some(std::cmp::Ordering::Equal));
    parts.map(Interval::magnitude).max().unwrap_or(0)
}

/// The number of leading bits that are known of the number as a whole.
pub(crate) fn accuracy(rectangle: &Rectangle) -> i64 {
    let width = rectangle.iter().filter_map(Interval::uncertainty).max();
    width.map_or(i64::MAX, |width| magnitude(rectangle) - width - 3)
}
