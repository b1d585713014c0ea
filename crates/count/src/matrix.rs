//! The rank of a matrix of polynomials on an irreducible variety, by Bareiss' elimination.
//!
//! After k steps the entries that are left are minors of size k + 1. The steps are exact in the ring of
//! polynomials, and only the choice of a pivot looks at the variety.

use dispgb_arith::Int;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_real::determinant;

/// The size from which a determinant is interpolated.
const LARGE: usize = 7;

/// A matrix as its rows.
pub(crate) type Matrix = Vec<Vec<Poly>>;

/// What elimination shows at the generic point of a variety.
pub(crate) struct Echelon {
    pub(crate) rank: usize,
    /// Minors of the size of the rank, reduced, not zero and the short ones first. Where the rank is
    /// lower, they all vanish.
    pub(crate) minors: Vec<Poly>,
}

/// The matrix with its entries reduced modulo a prime, and each row times a number.
pub(crate) fn reduced(matrix: &Matrix, prime: &PrimeIdeal, context: &Context) -> Result<Matrix> {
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
    if n < LARGE || matrix[0].len() != n || !(prime.is_zero() || prime.is_coordinate_graph()) {
        return Ok(None);
    }
    // The contents are taken out of the rows, and then of the columns.
    let mut rows = reduced(matrix, prime, context)?;
    rows = (0..n).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect();
    rows = reduced(&rows, prime, context)?;
    Ok(determinant(&rows, budget)?.filter(|found| !found.is_zero()).map(Poly::primitive))
}

pub(crate) fn echelon(matrix: &Matrix, prime: &PrimeIdeal, context: &Context) -> Result<Echelon> {
    let _span = tracing::debug_span!("rank", rows = matrix.len()).entered();
    let (mut forms, budget) = (prime.basis().normal_forms(), context.budget());
    if let Some(found) = large_determinant(matrix, prime, context)? {
        return Ok(Echelon { rank: matrix.len(), minors: vec![found] });
    }
    let (mut block, mut last, mut pivots) = (matrix.clone(), Matrix::new(), Vec::<Poly>::new());
    loop {
        let cells = |(i, row): (usize, &Vec<Poly>)| (0..row.len()).map(move |j| (i, j));
        let mut cells: Vec<(usize, usize)> = block.iter().enumerate().flat_map(cells).collect();
        cells.retain(|&(i, j)| !block[i][j].is_zero());
        cells.sort_by_cached_key(|&(i, j)| (block[i][j].degree(), block[i][j].len()));
        let mut found = None;
        for (i, j) in cells {
            if !forms.vanishes(&block[i][j], budget)? {
                found = Some((i, j));
                break;
            }
        }
        let Some((i, j)) = found else { break };
        let previous = pivots.last().cloned().unwrap_or_else(|| prime.ring().one());
        let others: Vec<&Vec<Poly>> =
            block.iter().enumerate().filter(|&(k, _)| k != i).map(|(_, row)| row).collect();
        let next = budget.map(&others, |row| {
            let entry = |l: usize| {
                budget.check()?;
                Ok(Poly::cross([&block[i][j], &row[l], &row[j], &block[i][l], &previous], budget)?)
            };
            (0..row.len()).filter(|&l| l != j).map(entry).collect()
        })?;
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
pub(crate) fn principal_minors(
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
        let others: Vec<usize> = (0..block.len()).filter(|&k| k != i).take(12).collect();
        let entry = |k: usize, l: usize| {
            Ok(Poly::cross(
                [&block[i][i], &block[k][l], &block[k][i], &block[i][l], &previous],
                budget,
            )?)
        };
        let next = budget.map(&others, |&k| others.iter().map(|&l| entry(k, l)).collect())?;
        (previous, block) = (block[i][i].clone(), next);
    }
}
