//! The rank of one square matrix on many varieties, from minors that they share.
//!
//! If a leading minor does not vanish on a variety, the rank exceeds its size by that of the block of the
//! minors that border it. Where the rank is nearly full, that block is small.

use std::sync::Mutex;

use dispgb_ideal::{Budget, Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_runtime::lock;
use rustc_hash::FxHashMap;

use crate::bareiss::{Echelon, Elimination, Matrix, determinant, is_heavy, reduced};
use crate::modular::seems_singular;

/// The most rows of a block of bordering minors.
const BORDER: usize = 4;

/// A square matrix that remembers its minors.
#[derive(Debug)]
pub struct Square {
    rows: Matrix,
    /// By the number of leading rows and columns, and by one more row and column.
    minors: Mutex<FxHashMap<[usize; 3], Poly>>,
}

impl Square {
    /// The matrix with these rows, of which there is at least one.
    pub fn new(rows: Matrix) -> Square {
        Square { rows, minors: Mutex::default() }
    }

    /// The rows.
    pub fn rows(&self) -> &Matrix {
        &self.rows
    }

    fn bordering(&self, key: [usize; 3], budget: &Budget) -> Result<Poly> {
        if let Some(known) = lock(&self.minors).get(&key) {
            return Ok(known.clone());
        }
        let [size, row, column] = key;
        let own = |i: usize| (0..size).chain([column]).map(|j| self.rows[i][j].clone()).collect();
        let rows = (0..size).chain([row]).map(own).collect();
        let found = determinant(self.rows[0][0].ring(), &rows, budget)?;
        Ok(lock(&self.minors).entry(key).or_insert(found).clone())
    }

    fn leading(&self, size: usize, budget: &Budget) -> Result<Poly> {
        match size.checked_sub(1) {
            Some(last) => self.bordering([last; 3], budget),
            None => Ok(self.rows[0][0].ring().one()),
        }
    }

    /// The minors that border a leading one, in at `most` so many rows and columns.
    fn block(&self, size: usize, most: usize, budget: &Budget) -> Result<Matrix> {
        let others = Vec::from_iter((size..self.rows.len()).take(most));
        budget.map(&others, |&i| {
            others.iter().map(|&j| self.bordering([size, i, j], budget)).collect()
        })
    }

    /// As [`echelon`], where the rank is known to be at `most` this. On a point no minors are given.
    pub fn echelon(&self, prime: &PrimeIdeal, most: usize, context: &Context) -> Result<Echelon> {
        let _span = tracing::debug_span!("minors", rows = self.rows.len(), most).entered();
        if !prime.is_coordinate_graph()
            && !self.seems_far_from_full()
            && let Some(found) = self.by_borders(prime, most, context)?
        {
            return Ok(found);
        }
        echelon(&reduced(&self.rows, prime, context)?, prime, context)
    }

    /// Whether so many minors would have to vanish that one elimination is quicker.
    fn seems_far_from_full(&self) -> bool {
        let size = self.rows.len().saturating_sub(2);
        size > 0
            && seems_singular(&Vec::from_iter(
                self.rows[..size].iter().map(|row| row[..size].to_vec()),
            ))
    }

    fn by_borders(
        &self,
        prime: &PrimeIdeal,
        most: usize,
        context: &Context,
    ) -> Result<Option<Echelon>> {
        let (n, budget) = (self.rows.len(), context.budget());
        for size in (n.saturating_sub(BORDER)..=most).rev() {
            let pivot = self.leading(size, budget)?;
            if prime.contains(&pivot, context)? {
                continue;
            }
            let block = if size == most { Matrix::new() } else { self.block(size, n, budget)? };
            let mut elimination = Elimination { rank: size, pivot, block, last: Matrix::new() };
            elimination.finish(prime, most, context)?;
            if prime.dimension() == Some(0) {
                elimination.last.clear();
            } else if elimination.rank == size && size > 0 {
                elimination.last = self.block(size - 1, 2, budget)?;
            }
            return elimination.echelon(prime, context).map(Some);
        }
        Ok(None)
    }
}

/// The rank at the generic point of a variety.
pub fn echelon(matrix: &Matrix, prime: &PrimeIdeal, context: &Context) -> Result<Echelon> {
    let (n, _span) = (matrix.len(), tracing::debug_span!("rank", rows = matrix.len()).entered());
    if is_heavy(matrix) {
        // The contents are taken out of the rows, and then of the columns.
        let rows = reduced(matrix, prime, context)?;
        let columns = (0..n).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect();
        let square = Square::new(reduced(&columns, prime, context)?);
        if !square.seems_far_from_full()
            && let Some(found) = square.by_borders(prime, n, context)?
        {
            return Ok(found);
        }
    }
    let (pivot, block) = (prime.ring().one(), matrix.clone());
    let mut elimination = Elimination { rank: 0, pivot, block, last: Matrix::new() };
    elimination.finish(prime, n, context)?;
    elimination.echelon(prime, context)
}
