//! The determinant of a matrix of polynomials, and its rank on an irreducible variety, by Bareiss' elimination.
//!
//! After k steps the entries that are left are minors of size k + 1. The steps are exact in the ring of
//! polynomials, and only the choice of a pivot looks at the variety.

use dispgb_arith::Int;
use dispgb_ideal::{Budget, Context, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};

use crate::modular;

/// The size from which a determinant is interpolated.
const INTERPOLATED_ROWS: usize = 7;

/// A matrix as its rows.
pub type Matrix = Vec<Vec<Poly>>;

/// What elimination shows at the generic point of a variety.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon {
    /// The rank.
    pub rank: usize,
    /// Minors of the size of the rank, reduced, not zero and the short ones first. Where the rank is
    /// lower, they all vanish.
    pub minors: Vec<Poly>,
}

/// The matrix with its entries reduced modulo a prime, and each row times a number.
pub fn reduced(matrix: &Matrix, prime: &PrimeIdeal, context: &Context) -> Result<Matrix> {
    let mut forms = prime.basis().normal_forms();
    let row = |row: &Vec<Poly>| {
        let scaled =
            row.iter().map(|f| forms.scaled(f, context.budget())).collect::<Result<Vec<_>>>()?;
        let common = scaled.iter().fold(Int::ONE, |lcm, (_, scale)| lcm.lcm(scale));
        let row: Vec<Poly> =
            scaled.iter().map(|(f, scale)| f.scaled(&common.div_exact(scale))).collect();
        let content = row.iter().fold(Int::ZERO, |gcd, f| gcd.gcd(&f.content()));
        Ok(if content.is_zero() {
            row
        } else {
            row.into_iter().map(|f| f.unscaled(&content)).collect()
        })
    };
    matrix.iter().map(row).collect()
}

/// The determinant of a large square matrix on an affine space, up to a number, unless it vanishes or
/// has too many variables.
fn large_determinant(
    matrix: &Matrix,
    prime: &PrimeIdeal,
    context: &Context,
) -> Result<Option<Poly>> {
    let (n, budget) = (matrix.len(), context.budget());
    if n < INTERPOLATED_ROWS
        || matrix[0].len() != n
        || !(prime.is_zero() || prime.is_coordinate_graph())
    {
        return Ok(None);
    }
    // The contents are taken out of the rows, and then of the columns.
    let mut rows = reduced(matrix, prime, context)?;
    rows = (0..n).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect();
    rows = reduced(&rows, prime, context)?;
    Ok(modular::determinant(&rows, budget)?.filter(|found| !found.is_zero()).map(Poly::primitive))
}

/// The cells that are not zero, the simplest pivots first.
fn candidates(block: &Matrix) -> Vec<(usize, usize)> {
    let cells = |(i, row): (usize, &Vec<Poly>)| (0..row.len()).map(move |j| (i, j));
    let mut cells: Vec<(usize, usize)> = block.iter().enumerate().flat_map(cells).collect();
    cells.retain(|&(i, j)| !block[i][j].is_zero());
    cells.sort_by_cached_key(|&(i, j)| (block[i][j].degree(), block[i][j].len()));
    cells
}

/// One step, after the pivot `previous`. It keeps the first `most` of the other rows and columns.
fn eliminate(
    block: &Matrix,
    (i, j): (usize, usize),
    previous: &Poly,
    most: usize,
    budget: &Budget,
) -> Result<Matrix> {
    let rows = Vec::from_iter((0..block.len()).filter(|&k| k != i).take(most));
    budget.map(&rows, |&k| {
        let entry = |l: usize| {
            budget.check()?;
            Ok(Poly::cross(
                [&block[i][j], &block[k][l], &block[k][j], &block[i][l], previous],
                budget,
            )?)
        };
        (0..block[k].len()).filter(|&l| l != j).take(most).map(entry).collect()
    })
}

/// The determinant of a square matrix whose entries lie in `ring`.
pub fn determinant(ring: &Ring, matrix: &Matrix, budget: &Budget) -> Result<Poly> {
    if matrix.len() >= INTERPOLATED_ROWS
        && let Some(found) = modular::determinant(matrix, budget)?
    {
        return Ok(found);
    }
    let (mut block, mut pivot, mut swaps) = (matrix.clone(), ring.one(), 0);
    while !block.is_empty() {
        let Some(&(i, j)) = candidates(&block).first() else { return Ok(ring.zero()) };
        let next = eliminate(&block, (i, j), &pivot, usize::MAX, budget)?;
        (pivot, block, swaps) = (block[i][j].clone(), next, swaps + i + j);
    }
    Ok(if swaps % 2 == 0 { pivot } else { -&pivot })
}

/// The rank at the generic point of a variety.
pub fn echelon(matrix: &Matrix, prime: &PrimeIdeal, context: &Context) -> Result<Echelon> {
    let _span = tracing::debug_span!("rank", rows = matrix.len()).entered();
    let (mut forms, budget) = (prime.basis().normal_forms(), context.budget());
    if let Some(found) = large_determinant(matrix, prime, context)? {
        return Ok(Echelon { rank: matrix.len(), minors: vec![found] });
    }
    let (mut block, mut last, mut pivots) = (matrix.clone(), Matrix::new(), Vec::<Poly>::new());
    loop {
        let mut found = None;
        for (i, j) in candidates(&block) {
            if !forms.vanishes(&block[i][j], budget)? {
                found = Some((i, j));
                break;
            }
        }
        let Some((i, j)) = found else { break };
        let previous = pivots.last().cloned().unwrap_or_else(|| prime.ring().one());
        let next = eliminate(&block, (i, j), &previous, usize::MAX, budget)?;
        pivots.push(block[i][j].clone());
        last = std::mem::replace(&mut block, next);
    }
    let mut minors =
        last.iter().flatten().map(|f| forms.primitive(f, budget)).collect::<Result<Vec<Poly>>>()?;
    minors.retain(|f| !f.is_zero());
    minors.sort_by(|f, g| (f.degree(), f.len()).cmp(&(g.degree(), g.len())).then_with(|| f.cmp(g)));
    minors.dedup();
    Ok(Echelon { rank: pivots.len(), minors })
}

/// The leading principal minors with at most so many terms, reduced. Rows whose minor vanishes are passed over.
pub fn principal_minors(
    matrix: &Matrix,
    terms: usize,
    prime: &PrimeIdeal,
    context: &Context,
) -> Result<Vec<Poly>> {
    let (mut forms, budget) = (prime.basis().normal_forms(), context.budget());
    let (mut block, mut previous, mut minors) = (matrix.clone(), prime.ring().one(), Vec::new());
    loop {
        let mut found = None;
        for i in (0..block.len()).take_while(|&i| block[i][i].len() <= terms) {
            let minor = forms.primitive(&block[i][i], budget)?;
            if !minor.is_zero() {
                found = Some((i, minor));
                break;
            }
        }
        let Some((i, minor)) = found else { return Ok(minors) };
        minors.push(minor);
        // Only the first rows can yield short minors.
        let next = eliminate(&block, (i, i), &previous, 12, budget)?;
        (previous, block) = (block[i][i].clone(), next);
    }
}

#[cfg(test)]
mod tests {
    use dispgb_arith::Sequence;
    use dispgb_poly::Order;

    use super::*;

    /// Sizes on both sides of the threshold, so that elimination and interpolation check each other.
    #[test]
    fn a_determinant_is_its_expansion_along_a_row() {
        let (ring, context) = (Ring::new(["a", "b"], Order::Grevlex), Context::default());
        let (entries, mut dice) =
            (ring.parse_list("0, 0, 1, -2, a, b, a - b, a*b + 3").unwrap(), Sequence::new(1));
        let of = |matrix: &Matrix| determinant(&ring, matrix, context.budget()).unwrap();
        for n in (1..=INTERPOLATED_ROWS).cycle().take(70) {
            let matrix: Matrix = (0..n)
                .map(|_| (0..n).map(|_| entries[dice.below(8) as usize].clone()).collect())
                .collect();
            let expansion = (0..n).rev().fold(ring.zero(), |sum, j| {
                let minor = matrix[1..].iter().map(|row| [&row[..j], &row[j + 1..]].concat());
                &matrix[0][j].times(&of(&minor.collect())).unwrap() - &sum
            });
            assert_eq!(of(&matrix), expansion);
            let rank = echelon(&matrix, &PrimeIdeal::zero(&ring), &context).unwrap().rank;
            assert_eq!(rank == n, !expansion.is_zero());
        }
    }
}
