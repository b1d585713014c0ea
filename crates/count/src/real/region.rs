//! The answer of a real count.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use dispgb_arith::Rational;
use dispgb_poly::Poly;
use dispgb_real::Decimal;
use dispgb_spec::Piece;

use crate::complex::Count;

/// The regions of the numbers of real solutions. With `open`, they partition the real assumed set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealCounts {
    /// Each count once, ascending.
    pub regions: Vec<RealRegion>,
    /// What is undecided, with the assumptions among its conditions.
    pub open: Vec<RealPiece>,
    /// The varieties whose assumed parts are `open`, each by the generators of its prime.
    pub undecided: Vec<Vec<Poly>>,
    /// Irreducible polynomials. The count is the same along any path in the assumed set that misses their
    /// zeros, save at points of codimension 2 or more.
    pub walls: Vec<Poly>,
    /// With two parameters, the real points that had to be seen to one by one, nearly, with their counts.
    pub points: Vec<(Count, Vec<Decimal>)>,
    /// After a stop, counts that have no region yet, each with a point around which it holds.
    pub examples: Vec<(Count, Vec<Rational>)>,
    /// Whether the work was stopped, and so left more open than was asked for.
    pub is_stopped: bool,
}

/// Where there is one count.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealRegion {
    /// The distinct real solutions that meet the inequalities, unless the complex ones are infinitely many.
    pub count: Count,
    /// Whether there is no complex solution anywhere in the region.
    pub is_void: bool,
    /// The region is the union of these. They may overlap.
    pub pieces: Vec<RealPiece>,
    /// The same for people: the union of these, within the assumed set and off what is undecided.
    pub clauses: Vec<Clause>,
    /// A point of the region, if one is known. It is rational if the region holds an open set.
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

impl RealRegion {
    /// The example, if it is rational.
    pub fn witness(&self) -> Option<Vec<Rational>> {
        let exact =
            |x: &Coordinate| if let Coordinate::Exact(x) = x { Some(x.clone()) } else { None };
        self.example.as_ref()?.iter().map(exact).collect()
    }
}
