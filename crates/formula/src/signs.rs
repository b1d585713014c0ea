//! Sets of signs.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{BitAnd, BitOr, Mul, Neg, Not};

/// A set of the three signs, and so a relation to zero. `!` is its complement, and `-` and `*` give the
/// signs of a negative and of a product.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

impl Signs {
    /// No sign: a relation that never holds.
    pub const NONE: Signs = Signs(0);
    /// `< 0`
    pub const NEGATIVE: Signs = Signs(1);
    /// `= 0`
    pub const ZERO: Signs = Signs(2);
    /// `<= 0`
    pub const NONPOSITIVE: Signs = Signs(3);
    /// `> 0`
    pub const POSITIVE: Signs = Signs(4);
    /// `!= 0`
    pub const NONZERO: Signs = Signs(5);
    /// `>= 0`
    pub const NONNEGATIVE: Signs = Signs(6);
    /// Every sign: a relation that always holds.
    pub const ANY: Signs = Signs(7);

    /// Whether a sign is among these.
    pub fn allows(self, sign: Ordering) -> bool {
        self.contains(sign.into())
    }

    /// Whether all of `other` are among these.
    pub fn contains(self, other: Signs) -> bool {
        self & other == other
    }

    /// Whether zero is ruled out.
    pub fn is_strict(self) -> bool {
        !self.allows(Ordering::Equal)
    }

    /// Whether the relation needs an order: whether it treats the two sides of zero differently.
    pub fn is_ordered(self) -> bool {
        self != -self
    }

    /// The signs, ascending.
    pub fn iter(self) -> impl Iterator<Item = Ordering> {
        let all = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        all.into_iter().filter(move |&sign| self.allows(sign))
    }

    /// The signs of a power.
    pub fn pow(self, exponent: u32) -> Signs {
        let power = |sign: Ordering| match exponent {
            0 => Ordering::Greater,
            _ if sign.is_lt() && exponent.is_multiple_of(2) => Ordering::Greater,
            _ => sign,
        };
        self.iter().map(power).collect()
    }

    /// The signs of a sum.
    pub fn plus(self, other: Signs) -> Signs {
        match self | other {
            _ if self == Signs::NONE || other == Signs::NONE => Signs::NONE,
            both if both.contains(Signs::NONZERO)
                && self != Signs::ZERO
                && other != Signs::ZERO =>
            {
                Signs::ANY
            }
            both if self.is_strict() || other.is_strict() => both & Signs::NONZERO,
            both => both,
        }
    }

    /// The relation as it is typed, such as `>=`.
    pub fn symbol(self) -> &'static str {
        ["never", "<", "=", "<=", ">", "!=", ">=", "always"][usize::from(self.0)]
    }
}

impl From<Ordering> for Signs {
    fn from(sign: Ordering) -> Signs {
        Signs(1 << (sign as i8 + 1))
    }
}

impl FromIterator<Ordering> for Signs {
    fn from_iter<I: IntoIterator<Item = Ordering>>(signs: I) -> Signs {
        signs.into_iter().fold(Signs::NONE, |all, sign| all | sign.into())
    }
}

impl BitAnd for Signs {
    type Output = Signs;

    fn bitand(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Signs;

    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Signs;

    fn not(self) -> Signs {
        Signs(7 - self.0)
    }
}

impl Neg for Signs {
    type Output = Signs;

    fn neg(self) -> Signs {
        self.iter().map(Ordering::reverse).collect()
    }
}

impl Mul for Signs {
    type Output = Signs;

    fn mul(self, other: Signs) -> Signs {
        let products = |a: Ordering| other.iter().map(move |b| (a as i8 * b as i8).cmp(&0));
        self.iter().flat_map(products).collect()
    }
}

impl fmt::Debug for Signs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}
