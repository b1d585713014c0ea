//! A priority queue of monomials.

use dispgb_poly::Packing;

use crate::monomials::table::{Id, Table};

/// The first two words decide most comparisons, so each entry carries them.
#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    id: Id,
}

/// A binary heap of distinct monomials, the greatest on top.
pub(crate) struct Heap {
    entries: Vec<Entry>,
}

#[inline(always)]
fn precedes(a: &Entry, b: &Entry, table: &Table, packing: &Packing) -> bool {
    if a.key != b.key {
        return a.key > b.key;
    }
    precedes_further_on(a.id, b.id, table, packing)
}

#[inline(never)]
fn precedes_further_on(a: Id, b: Id, table: &Table, packing: &Packing) -> bool {
    packing.compare(table.get(a), table.get(b)).is_gt()
}

impl Heap {
    pub(crate) fn with_capacity(entries: usize) -> Heap {
        Heap { entries: Vec::with_capacity(entries) }
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = Id> {
        self.entries.iter().map(|entry| entry.id)
    }

    #[inline]
    pub(crate) fn push(&mut self, id: Id, table: &Table, packing: &Packing) {
        let entry = Entry { key: packing.sort_key(table.get(id)), id };
        self.entries.push(entry);
        self.sift_up(self.entries.len() - 1, entry, table, packing);
    }

    #[inline]
    pub(crate) fn pop(&mut self, table: &Table, packing: &Packing) -> Option<Id> {
        let last = self.entries.pop()?;
        let Some(top) = self.entries.first().map(|entry| entry.id) else { return Some(last.id) };
        let (mut hole, mut child) = (0, 1);
        while child < self.entries.len() {
            if let Some([left, right]) = self.entries.get(child..child + 2) {
                child += usize::from(precedes(right, left, table, packing));
            }
            self.entries[hole] = self.entries[child];
            (hole, child) = (child, 2 * child + 1);
        }
        self.sift_up(hole, last, table, packing);
        Some(top)
    }

    #[inline(always)]
    fn sift_up(&mut self, mut hole: usize, entry: Entry, table: &Table, packing: &Packing) {
        while hole > 0 && precedes(&entry, &self.entries[(hole - 1) / 2], table, packing) {
            self.entries[hole] = self.entries[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.entries[hole] = entry;
    }
}
