//! What is found about the equilibria of a flow.

use std::fmt;

use dispgb_count::Count;
use dispgb_poly::Poly;
use dispgb_real::Decimal;
use dispgb_roots::Number;
use dispgb_semialgebraic::{RealPiece, Region};

use crate::inertia::Inertia;

/// How many equilibria there are, and how many are stable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tally {
    /// The distinct real equilibria that meet the inequalities. Where [`Tally::stable`] is unknown, it is
    /// the dimension of the complex ones.
    pub count: Count,
    /// Unknown in a region with infinitely many complex equilibria.
    pub stable: Option<usize>,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.count, self.stable) {
            (Count::Finite(0), _) => write!(f, "no equilibrium")?,
            (Count::Finite(1), _) => write!(f, "1 equilibrium")?,
            (Count::Finite(n), _) => write!(f, "{n} equilibria")?,
            (Count::Infinite(d), None) => {
                write!(f, "a {d}-dimensional family of complex equilibria")?
            }
            (Count::Infinite(d), _) => write!(f, "a {d}-dimensional family of equilibria")?,
        }
        match (self.count, self.stable) {
            (Count::Finite(0), _) | (_, None) => Ok(()),
            (Count::Finite(1), Some(0)) => write!(f, ", not stable"),
            (Count::Finite(1), _) => write!(f, ", stable"),
            (_, Some(0)) => write!(f, ", none stable"),
            (_, Some(stable)) => write!(f, ", {stable} stable"),
        }
    }
}

/// Why the linear test does not show an equilibrium to be hyperbolic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// The Jacobian matrix loses one rank, which a parameter restores: the equilibria form a smooth set,
    /// and that turns over the parameters.
    Fold,
    /// An eigenvalue is zero otherwise, as where branches cross.
    Branch,
    /// Two eigenvalues are imaginary, and not zero.
    Hopf,
}

impl Kind {
    /// All kinds, in their order.
    pub const ALL: [Kind; 3] = [Kind::Fold, Kind::Branch, Kind::Hopf];

    /// `fold`, `branch` or `hopf`.
    pub fn name(self) -> &'static str {
        ["fold", "branch", "hopf"][self as usize]
    }
}

/// One equilibrium at a point of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equilibrium {
    /// The value of each state; an angle in radians.
    pub values: Vec<Number>,
    /// Where its eigenvalues lie.
    pub inertia: Inertia,
    /// The eigenvalues as often as their multiplicities, the greatest real part first, if they were asked for.
    pub eigenvalues: Vec<Number>,
}

/// The regions of the numbers of equilibria. With `open`, they partition the real assumed set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equilibria {
    /// Each tally once, ascending.
    pub regions: Vec<(Tally, Region)>,
    /// Where some equilibrium is of each kind, within the regions that have finitely many.
    pub bifurcations: Vec<(Kind, Region)>,
    /// Without parameters, the equilibria, ascending. If the complex ones are infinitely many, those with
    /// an eigenvalue 0 are left out.
    pub listed: Option<Vec<Equilibrium>>,
    /// What is undecided, with the assumptions among its conditions.
    pub open: Vec<RealPiece>,
    /// The varieties whose assumed parts are `open`, each by the generators of its prime.
    pub undecided: Vec<Vec<Poly>>,
    /// Irreducible polynomials. The tally is the same along any path in the assumed set that misses their
    /// zeros, save at points of codimension 2 or more.
    pub walls: Vec<Poly>,
    /// With two parameters, the real points that had to be seen to one by one, nearly.
    pub points: Vec<(Tally, Vec<Decimal>)>,
    /// Whether the work was stopped, and so left more open than was asked for.
    pub is_stopped: bool,
}
