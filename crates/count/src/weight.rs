//! Counts in which a solution may count for more than 1.

use dispgb_arith::Rational;
use dispgb_ideal::{Budget, Result};
use dispgb_poly::Poly;
use dispgb_roots::Point;

/// Keeps the number of solutions at which some polynomials all vanish constant between the walls, and
/// tells whether there are any on the variety at hand.
pub type Watch<'a> = dyn FnMut(&[Poly]) -> Result<bool> + 'a;

/// A number for each real solution. The count is then the sum of those, and every cell is solved at its
/// sample: what two sides of a wall have says nothing of the sum on it.
pub trait Weight: std::fmt::Debug + Send + Sync {
    /// Names the polynomials, in the problem's variables, whose zeros can change the weight of a
    /// solution that moves continuously.
    fn boundaries(&self, watch: &mut Watch, budget: &Budget) -> Result<()>;

    /// The weight of a point in all the problem's variables under grevlex. The `values` of some of those
    /// replace its own coordinates.
    fn of(&self, point: &mut Point, values: &[(usize, Rational)], budget: &Budget)
    -> Result<usize>;
}
