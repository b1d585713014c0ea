//! Symbolic preprocessing: the multiples that a reduction will need, as the rows of a matrix.

use dispgb_poly::{Packing, Ring};

use super::trace::{NONE, Row, Step};
use crate::monomials::table::{Id, Table};
use crate::{Budget, Result};

/// A matrix under construction. Until [`Builder::close`], columns are monomial ids.
pub(super) struct Builder<'a> {
    ring: &'a Ring,
    /// The packed monomials of every polynomial.
    supports: &'a [Vec<u64>],
    table: Table,
    rows: Vec<Row>,
    pivots: Vec<u32>,
}

/// A matrix with its columns in descending order of monomials.
pub(super) struct Matrix {
    pub(super) step: Step,
    table: Table,
    monomials: Vec<Id>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(ring: &'a Ring, supports: &'a [Vec<u64>]) -> Builder<'a> {
        Builder { ring, supports, table: Table::new(ring), rows: Vec::new(), pivots: Vec::new() }
    }

    fn head(&self, polynomial: usize) -> &'a [u64] {
        &self.supports[polynomial][..self.ring.packing().words()]
    }

    /// Adds the multiple of a polynomial that leads with `monomial`, and returns its row.
    pub(super) fn add(&mut self, polynomial: usize, monomial: &[u64]) -> Result<usize> {
        let (shift, mut columns) = (Packing::quotient(monomial, self.head(polynomial)), Vec::new());
        self.table.intern_products(&self.supports[polynomial], &shift, &mut columns)?;
        self.pivots.resize(self.table.len(), NONE);
        self.rows.push(Row { polynomial, columns });
        Ok(self.rows.len() - 1)
    }

    /// Makes a monic row the pivot of its first column, unless that has one.
    pub(super) fn offer_pivot(&mut self, row: usize) -> bool {
        let pivot = &mut self.pivots[self.rows[row].columns[0] as usize];
        let is_free = *pivot == NONE;
        if is_free {
            *pivot = row as u32;
        }
        is_free
    }

    /// Gives a pivot to every monomial that one of the `divisors` divides.
    pub(super) fn close(mut self, divisors: &[usize], budget: &Budget) -> Result<Matrix> {
        let mut divisors: Vec<(u64, usize)> =
            divisors.iter().map(|&g| (Packing::divisibility_mask(self.head(g)), g)).collect();
        divisors.sort_by_key(|&(_, g)| self.supports[g].len());
        let mut id = 0;
        while id < self.table.len() {
            if id % 256 == 0 {
                budget.check()?;
            }
            if self.pivots[id] == NONE {
                let monomial = self.table.get(id as Id);
                let absent = !Packing::divisibility_mask(monomial);
                let divides = |&&(mask, g): &&(u64, usize)| {
                    mask & absent == 0 && Packing::divides(self.head(g), monomial)
                };
                if let Some(&(_, g)) = divisors.iter().find(divides) {
                    self.pivots[id] =
                        self.add(g, &dispgb_poly::Monomial::from_slice(monomial))? as u32;
                }
            }
            id += 1;
        }
        let table = self.table;
        let monomials = table.descending(self.ring.packing());
        let mut places = vec![0; monomials.len()];
        (0..).zip(&monomials).for_each(|(place, &id)| places[id as usize] = place);
        self.rows
            .iter_mut()
            .flat_map(|row| &mut row.columns)
            .for_each(|column| *column = places[*column as usize]);
        let pivots = monomials.iter().map(|&id| self.pivots[id as usize]).collect();
        Ok(Matrix {
            step: Step { rows: self.rows, pivots, operations: Vec::new() },
            table,
            monomials,
        })
    }
}

impl Matrix {
    /// The packed monomials of some columns.
    pub(super) fn support(&self, columns: &[u32]) -> Vec<u64> {
        let mut words = Vec::new();
        columns.iter().for_each(|&column| {
            words.extend_from_slice(self.table.get(self.monomials[column as usize]))
        });
        words
    }
}
