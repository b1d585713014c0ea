//! How a semialgebraic set is given: by pieces for programs, and by clauses for people.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use dispgb_arith::Rational;
use dispgb_poly::Poly;
use dispgb_real::Decimal;
use dispgb_spec::Piece;

/// A set within the assumptions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The set is the union of these. They may overlap.
    pub pieces: Vec<RealPiece>,
    /// The same for people: the union of these, within the assumed set and off what is undecided.
    pub clauses: Vec<Clause>,
    /// A point of the set, if one is known. It is rational if the set has an interior.
    pub example: Option<Vec<Coordinate>>,
}

/// A coordinate of an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Coordinate {
    /// The number itself.
    Exact(Rational),
    /// Its first digits.
    Near(Decimal),
}

impl Coordinate {
    /// The number, if it is rational.
    pub fn exact(&self) -> Option<&Rational> {
        if let Coordinate::Exact(value) = self { Some(value) } else { None }
    }

    /// The number, or its first digits.
    pub fn near(&self) -> Rational {
        match self {
            Coordinate::Exact(value) => value.clone(),
            Coordinate::Near(digits) => digits.to_rational(),
        }
    }
}

/// The real points of a piece at which some more conditions hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealPiece {
    /// The equations and the holes.
    pub piece: Piece,
    /// Each of these is greater than 0.
    pub positive: Vec<Poly>,
    /// An irreducible polynomial, a variable, and a number. With the other coordinates put in, so many distinct real
    /// roots lie strictly below the point's coordinate in that variable.
    pub roots_below: Vec<(Poly, usize, usize)>,
}

/// Equations, and conditions that all hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clause {
    /// These vanish.
    pub zero: Vec<Poly>,
    /// None of them can be left out, as far as the decomposition shows.
    pub conditions: Vec<Condition>,
}

/// One condition of a [`Clause`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// The polynomial compares with 0 in one of these ways, which are ascending.
    Sign(Poly, Vec<Ordering>),
    /// The same for the product of some polynomials.
    Product(Vec<Poly>, Vec<Ordering>),
    /// The one variable of an irreducible polynomial compares with one of its real roots in these ways.
    Bound {
        /// The polynomial.
        poly: Poly,
        /// How many of its real roots are less than that one.
        index: usize,
        /// The ways, ascending.
        orders: Vec<Ordering>,
    },
    /// The polynomials do not all vanish.
    Outside(Vec<Poly>),
    /// As in [`RealPiece::roots_below`], with a range of numbers.
    RootsBelow {
        /// The polynomial.
        poly: Poly,
        /// The variable in which its roots are taken.
        variable: usize,
        /// How many of them may lie below the point.
        range: RangeInclusive<usize>,
        /// Whether the point is itself a root.
        is_root: bool,
        /// Whether it is none.
        is_strict: bool,
    },
}
