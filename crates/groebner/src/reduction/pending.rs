//! The polynomial under reduction: a heap of its distinct monomials, with an accumulator for each.

use dispgb_arith::{Accumulator, Int};
use dispgb_poly::Packing;

use super::heap::Heap;
use crate::monomials::table::{Id, Table};

const NONE: u32 = u32::MAX;

pub(crate) struct Pending {
    heap: Heap,
    /// For each monomial of the table, its accumulator while it is in the heap.
    slots: Vec<u32>,
    sums: Vec<Accumulator>,
    free: Vec<u32>,
}

impl Pending {
    pub(crate) fn new() -> Pending {
        Pending {
            heap: Heap::with_capacity(32),
            slots: Vec::with_capacity(64),
            sums: Vec::with_capacity(32),
            free: Vec::with_capacity(32),
        }
    }

    /// Adds `factor` times the terms.
    #[inline]
    pub(crate) fn add<'a>(
        &mut self,
        terms: impl Iterator<Item = (Id, &'a Int)>,
        factor: &Int,
        table: &Table,
        packing: &Packing,
    ) {
        self.slots.resize(table.len(), NONE);
        let slots = &mut self.slots[..];
        for (id, coefficient) in terms {
            let slot = &mut slots[id as usize];
            if *slot == NONE {
                *slot = self.free.pop().unwrap_or_else(|| {
                    self.sums.push(Accumulator::default());
                    self.sums.len() as u32 - 1
                });
                self.heap.push(id, table, packing);
            }
            self.sums[*slot as usize].add_mul(coefficient, factor);
        }
    }

    /// Removes the leading term. Its coefficient may be zero.
    #[inline]
    pub(crate) fn pop(&mut self, table: &Table, packing: &Packing) -> Option<(Id, Int)> {
        let id = self.heap.pop(table, packing)?;
        let slot = std::mem::replace(&mut self.slots[id as usize], NONE);
        self.free.push(slot);
        Some((id, self.sums[slot as usize].take()))
    }

    /// Multiplies by `factor`, and returns the number of terms.
    pub(crate) fn scale(&mut self, factor: &Int) -> usize {
        self.heap.ids().for_each(|id| self.sums[self.slots[id as usize] as usize].scale(factor));
        self.sums.len() - self.free.len()
    }
}
