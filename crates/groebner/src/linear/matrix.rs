//! Sparse matrices whose rows are multiples of polynomials.
//!
//! A matrix holds places and no numbers. Those come from one list of the monic coefficients of all
//! polynomials, so the same matrix serves every prime, and the proof over Q.

use super::kernel::Lanes;
use super::modulus::Modulus;

pub(crate) const NONE: u32 = u32::MAX;

/// A multiple of a polynomial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) polynomial: u32,
    /// Where its coefficients start in the list of all.
    pub(crate) offset: u32,
    /// Where its columns start in [`Matrix::entries`], the leading one first.
    pub(crate) start: usize,
    pub(crate) length: u32,
}

/// Rows under test, and the triangular rows that reduce them.
#[derive(Clone, Default)]
pub(crate) struct Matrix {
    pub(crate) entries: Vec<u32>,
    /// Each has a leading column of its own, which no later one has an entry in.
    pub(crate) pivots: Vec<Row>,
    pub(crate) tested: Vec<Row>,
    /// The columns without a pivot, by descending monomial, each with the id of that monomial.
    pub(crate) free: Vec<(u32, u32)>,
}

impl Matrix {
    pub(crate) fn width(&self) -> usize {
        self.pivots.len() + self.free.len()
    }

    #[inline]
    pub(crate) fn columns(&self, row: &Row) -> &[u32] {
        &self.entries[row.start..][..row.length as usize]
    }

    /// The matrix of some rows, and of free columns that hold all their other entries. `places` is
    /// scratch space with an entry for each column.
    fn select(&self, rows: [&[Row]; 2], free: &[(u32, u32)], places: &mut [u32]) -> Matrix {
        let leads = rows[0].iter().map(|row| self.entries[row.start]);
        let columns = leads.chain(free.iter().map(|&(column, _)| column));
        columns.zip(0..).for_each(|(column, place)| places[column as usize] = place);
        let size = rows.iter().copied().flatten().map(|row| row.length as usize).sum();
        let mut entries = Vec::with_capacity(size);
        let [pivots, tested] = rows.map(|rows| {
            let copy = |row: &Row| {
                let start = entries.len();
                entries.extend(self.columns(row).iter().map(|&column| places[column as usize]));
                Row { start, ..*row }
            };
            rows.iter().map(copy).collect()
        });
        let free = free.iter().map(|&(column, id)| (places[column as usize], id)).collect();
        Matrix { entries, pivots, tested, free }
    }

    /// The part that the reduction of some tested rows can reach.
    pub(crate) fn restricted(&self, tested: &[Row]) -> Matrix {
        let mut is_reached = vec![false; self.width()];
        let mut pivots = Vec::new();
        let mut visit = |row: &Row, is_due: bool| {
            let columns = self.columns(row);
            let is_used = is_due || is_reached[columns[0] as usize];
            if is_used {
                columns.iter().for_each(|&column| is_reached[column as usize] = true);
            }
            is_used
        };
        tested.iter().for_each(|row| _ = visit(row, true));
        pivots.extend(self.pivots.iter().filter(|row| visit(row, false)));
        let mut free = self.free.clone();
        free.retain(|&(column, _)| is_reached[column as usize]);
        self.select([&pivots, tested], &free, &mut vec![NONE; self.width()])
    }

    /// The blocks that share no column. A symmetry or a hidden grading of the system makes several.
    pub(crate) fn into_blocks(self) -> Vec<Matrix> {
        let mut parents: Vec<u32> = (0..self.width() as u32).collect();
        let root = |parents: &mut [u32], mut column: u32| {
            while parents[column as usize] != column {
                parents[column as usize] = parents[parents[column as usize] as usize];
                column = parents[column as usize];
            }
            column
        };
        let mut count = self.width();
        for row in self.pivots.iter().rev().chain(&self.tested) {
            let mut own = root(&mut parents, self.entries[row.start]);
            for &column in self.columns(row) {
                if parents[column as usize] != own {
                    let other = root(&mut parents, column);
                    count -= usize::from(other != own);
                    parents[own.max(other) as usize] = own.min(other);
                    own = own.min(other);
                }
            }
        }
        if count == 1 {
            return vec![self];
        }
        let (mut places, mut blocks) = (vec![NONE; self.width()], Vec::<Matrix>::new());
        for row in &self.tested {
            let place = &mut places[root(&mut parents, self.entries[row.start]) as usize];
            if *place == NONE {
                *place = blocks.len() as u32;
                blocks.push(Matrix::default());
            }
            blocks[*place as usize].tested.push(*row);
        }
        let mut block_of = |column: u32| places[root(&mut parents, column) as usize] as usize;
        for row in &self.pivots {
            blocks
                .get_mut(block_of(self.entries[row.start]))
                .into_iter()
                .for_each(|b| b.pivots.push(*row));
        }
        for free in &self.free {
            blocks.get_mut(block_of(free.0)).into_iter().for_each(|block| block.free.push(*free));
        }
        blocks.iter().map(|b| self.select([&b.pivots, &b.tested], &b.free, &mut places)).collect()
    }

    /// Takes `W` linear forms that vanish on the pivots and have given values on the monomials of the
    /// free columns. Returns their values on each tested row, negated.
    pub(crate) fn project<const W: usize>(
        &self,
        (modulus, coefficients): (&Modulus, &[u32]),
        mut value_on: impl FnMut(u32) -> Lanes<W>,
    ) -> Vec<Lanes<W>> {
        let mut values = vec![Lanes::ZERO; self.width()];
        self.free.iter().for_each(|&(column, id)| values[column as usize] = value_on(id));
        let apply = |values: &[Lanes<W>], row: &Row, first: usize| {
            let terms =
                coefficients[row.offset as usize + first..].iter().zip(&self.columns(row)[first..]);
            modulus.minus_sum(terms.map(|(&factor, &column)| (factor, &values[column as usize])))
        };
        for row in self.pivots.iter().rev() {
            values[self.entries[row.start] as usize] = apply(&values, row, 1);
        }
        self.tested.iter().map(|row| apply(&values, row, 0)).collect()
    }
}
