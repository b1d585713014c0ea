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

/// The same for the terms of a smaller matrix in one or two variables.
const INTERPOLATED_TERMS: usize = 600;

/// A matrix as its rows.
pub type Matrix = Vec<Vec<Poly>>;

/// What elimination shows at the generic point of a variety.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon {
    /// The rank.
    pub rank: usize,
    /// Minors of the size of the rank, reduced, not zero and the short ones first. Where the rank is
    /// lower, they all vanish. A variety of points may have none.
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

/// Whether a matrix is square, and its determinants are quicker by interpolation.
pub(crate) fn is_heavy(matrix: &Matrix) -> bool {
    let (n, entries) = (matrix.len(), || matrix.iter().flatten());
    let Some(first) = entries().next().filter(|_| matrix[0].len() == n && n > 2) else {
        return false;
    };
    if n < INTERPOLATED_ROWS && entries().map(Poly::len).sum::<usize>() < INTERPOLATED_TERMS {
        return false;
    }
    let occurs = |&v: &usize| entries().any(|f| f.degree_in(v) > 0);
    let variables = (0..first.ring().variables()).filter(occurs).count();
    variables <= if n < INTERPOLATED_ROWS { 2 } else { modular::MOST_VARIABLES }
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
    if is_heavy(matrix)
        && let Some(found) = modular::any_determinant(matrix, budget)?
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

/// An elimination under way.
pub(crate) struct Elimination {
    /// The steps so far, and the minor of their pivots.
    pub(crate) rank: usize,
    pub(crate) pivot: Poly,
    /// The minors that border it, and those before the last step.
    pub(crate) block: Matrix,
    pub(crate) last: Matrix,
}

impl Elimination {
    /// Takes steps until all entries vanish on the variety, or the rank is the `most` that it can be.
    pub(crate) fn finish(
        &mut self,
        prime: &PrimeIdeal,
        most: usize,
        context: &Context,
    ) -> Result<()> {
        'steps: while self.rank < most {
            for (i, j) in candidates(&self.block) {
                if !prime.contains(&self.block[i][j], context)? {
                    self.rank += 1;
                    let kept = if self.rank < most { usize::MAX } else { 0 };
                    let next = eliminate(&self.block, (i, j), &self.pivot, kept, context.budget())?;
                    self.pivot = self.block[i][j].clone();
                    self.last = std::mem::replace(&mut self.block, next);
                    continue 'steps;
                }
            }
            break;
        }
        Ok(())
    }

    pub(crate) fn echelon(&self, prime: &PrimeIdeal, context: &Context) -> Result<Echelon> {
        let mut forms = prime.basis().normal_forms();
        let minors = self.last.iter().flatten().map(|f| forms.primitive(f, context.budget()));
        let mut minors = minors.collect::<Result<Vec<Poly>>>()?;
        minors.retain(|f| !f.is_zero());
        minors.sort_by(|f, g| {
            (f.degree(), f.len()).cmp(&(g.degree(), g.len())).then_with(|| f.cmp(g))
        });
        minors.dedup();
        Ok(Echelon { rank: self.rank, minors })
    }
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
    use crate::echelon;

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
