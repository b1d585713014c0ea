//! The answer of a real count.

use dispgb_arith::Rational;
use dispgb_ideal::{Budget, Context, Result};
use dispgb_poly::Poly;
use dispgb_real::Decimal;
use dispgb_semialgebraic::{Clause, Coordinate, Ends, RealPiece, RootCache, stretches};

use crate::basis::Count;

/// The regions of the numbers of real solutions. With `open`, they partition the real assumed set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealCounts {
    /// Ascending, with each count once for each dimension of the complex solutions.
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
    /// The distinct real solutions that meet the inequalities, or the dimension of their set.
    pub count: Count,
    /// The dimension of the set of the complex solutions, or 0 if they are finitely many.
    pub complex_dimension: usize,
    /// Whether there is no complex solution anywhere in the region.
    pub is_void: bool,
    /// The region is the union of these. They may overlap.
    pub pieces: Vec<RealPiece>,
    /// The same for people: the union of these, within the assumed set and off what is undecided.
    pub clauses: Vec<Clause>,
    /// A point of the region, if one is known. It is rational if the region holds an open set.
    pub example: Option<Vec<Coordinate>>,
}

impl RealRegion {
    /// The example, if it is rational.
    pub fn witness(&self) -> Option<Vec<Rational>> {
        let exact =
            |x: &Coordinate| if let Coordinate::Exact(x) = x { Some(x.clone()) } else { None };
        self.example.as_ref()?.iter().map(exact).collect()
    }
}

/// A longest interval of the assumed set that has one count. It may be a point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stretch {
    /// The count; none where it is undecided.
    pub count: Option<Count>,
    /// The lower and the upper end, unless it is infinite, and whether it belongs to the interval.
    pub ends: Ends,
}

impl RealCounts {
    fn pieces(&self) -> impl Iterator<Item = (Option<Count>, &RealPiece)> {
        let decided = self.regions.iter().flat_map(|r| r.pieces.iter().map(|p| (Some(r.count), p)));
        decided.chain(self.open.iter().map(|p| (None, p)))
    }

    /// The intervals of an answer with one parameter, ascending.
    pub fn stretches(&self, context: &Context) -> Result<Vec<Stretch>> {
        let found = stretches(&Vec::from_iter(self.pieces()), context)?;
        Ok(found.into_iter().map(|(count, ends)| Stretch { count, ends }).collect())
    }

    /// The count at a point, unless that is undecided or not assumed.
    pub fn at(&self, point: &[Rational], budget: &Budget) -> Result<Option<Count>> {
        Locator::default().count(self, point, budget)
    }
}

/// Places many points, and remembers the roots that it has isolated for them.
#[derive(Debug, Default)]
pub struct Locator(RootCache);

impl Locator {
    /// As [`RealPiece::contains`].
    pub fn holds(&self, piece: &RealPiece, point: &[Rational], budget: &Budget) -> Result<bool> {
        self.0.holds(piece, point, budget)
    }

    /// As [`RealCounts::at`].
    pub fn count(
        &self,
        found: &RealCounts,
        point: &[Rational],
        budget: &Budget,
    ) -> Result<Option<Count>> {
        for (count, piece) in found.pieces().take_while(|own| own.0.is_some()) {
            if self.holds(piece, point, budget)? {
                return Ok(count);
            }
        }
        Ok(None)
    }
}
