//! Determinants and resultants in a few variables, from their values on a grid modulo primes (Collins
//! 1971).
//!
//! The shape bounds the exponents and the coefficients before any value is taken. So the result is
//! exact, and no prime or point is unlucky.

mod grid;
mod shape;
mod values;

use dispgb_arith::crt::Remainders;
use dispgb_arith::{PrimeField, Sequence};
use dispgb_ideal::{Budget, Error, Result};
use dispgb_poly::Poly;
use grid::Grid;
use shape::Shape;

/// The most axes of a grid.
pub(crate) const MOST_VARIABLES: usize = 4;

/// The most points of a grid, by the number of its axes. With many axes, most polynomials are too sparse.
const POINTS: [usize; MOST_VARIABLES + 1] = [1, 1 << 20, 1 << 24, 1 << 23, 1 << 21];

/// The polynomial of a shape whose values follow from those of some others, unless its grid is too large.
fn interpolate(
    shape: &Shape,
    inputs: &[&Poly],
    value: impl Fn(&mut [u32], PrimeField) -> u32 + Sync,
    budget: &Budget,
) -> Result<Option<Poly>> {
    if POINTS.get(shape.axes.len()).is_none_or(|&most| shape.points() > most) {
        return Ok(None);
    }
    let grid = Grid::new(shape, inputs);
    let primes = (shape.bits as usize + 24).div_ceil(30);
    let fields: Vec<PrimeField> = PrimeField::descending().take(primes).collect();
    let images = budget.map(&fields, |&field| grid.image(field, &value, budget))?;
    let present: Vec<usize> =
        (0..grid.places.len()).filter(|&k| images.iter().any(|image| image[k] != 0)).collect();
    let terms = budget.map(&Vec::from_iter(present.chunks(256)), |chunk| {
        budget.check()?;
        let own = |image: &Vec<u32>| Vec::from_iter(chunk.iter().map(|&k| image[k]));
        let (own, mut known) =
            (Vec::from_iter(images.iter().map(own)), Remainders::new(chunk.len()));
        known.include_all(&Vec::from_iter(fields.iter().zip(&own).map(|(f, own)| (*f, &own[..]))));
        let found = known.ratios().ok_or_else(|| Error::Failed("a bound does not hold".into()))?;
        Ok(Vec::from_iter(chunk.iter().map(|&k| grid.exponents(k)).zip(found)))
    })?;
    Ok(Some(Poly::from_terms(inputs[0].ring(), terms.into_iter().flatten())?))
}

/// The determinant of a square matrix that is not empty; none if it has too many variables or too high
/// a degree for this method, or if a trial value suggests that it is 0.
///
/// ```
/// use dispgb_ideal::Budget;
/// use dispgb_poly::{Order, Ring};
///
/// let ring = Ring::new(["a", "b"], Order::Grevlex);
/// let rows = [ring.parse_list("a, b")?, ring.parse_list("3, a^2")?];
/// assert_eq!(dispgb_matrix::modular::determinant(&rows, &Budget::new())?, Some(ring.parse("a^3 - 3*b")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn determinant(rows: &[Vec<Poly>], budget: &Budget) -> Result<Option<Poly>> {
    if seems_singular(rows) { Ok(None) } else { any_determinant(rows, budget) }
}

/// Whether the determinant of a square matrix that is not empty vanishes at one point modulo a prime.
pub(crate) fn seems_singular(rows: &[Vec<Poly>]) -> bool {
    let (n, entries) = (rows.len(), Vec::from_iter(rows.iter().flatten()));
    // The greatest prime is too well known a factor.
    let field = PrimeField::descending().nth(5).unwrap_or(PrimeField::LARGEST);
    let mut dice = Sequence::new(5);
    let point = Vec::from_iter((0..entries[0].ring().variables()).map(|_| dice.below(1 << 30)));
    let mut trial = Vec::from_iter(entries.iter().map(|f| values::at(f, &point, field)));
    values::determinant(&mut trial, n, field) == 0
}

/// As [`determinant`], even if it seems to be 0.
pub(crate) fn any_determinant(rows: &[Vec<Poly>], budget: &Budget) -> Result<Option<Poly>> {
    let (n, entries) = (rows.len(), Vec::from_iter(rows.iter().flatten()));
    let Some(shape) = Shape::of(n, &entries, |i, j| Some(i * n + j)) else {
        return Ok(Some(entries[0].ring().zero()));
    };
    interpolate(&shape, &entries, |values, field| values::determinant(values, n, field), budget)
}

/// The resultant in a variable that occurs in both polynomials; none if it is too large for this method.
pub fn resultant(f: &Poly, g: &Poly, variable: usize, budget: &Budget) -> Result<Option<Poly>> {
    let (first, second) = (f.coefficients_in(variable), g.coefficients_in(variable));
    let (n, m, all) =
        (first.len() - 1, second.len() - 1, Vec::from_iter(first.iter().chain(&second)));
    let sylvester = |i: usize, j: usize| match i.checked_sub(m) {
        None => j.checked_sub(i).filter(|&k| k <= n),
        Some(i) => j.checked_sub(i).filter(|&k| k <= m).map(|k| n + 1 + k),
    };
    let Some(shape) = Shape::of(n + m, &all, sylvester) else { return Ok(Some(f.ring().zero())) };
    let value = |values: &mut [u32], field| {
        let (a, b) = values.split_at_mut(n + 1);
        values::resultant(a, b, field)
    };
    interpolate(&shape, &all, value, budget)
}
