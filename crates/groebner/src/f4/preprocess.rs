//! Symbolic preprocessing: the multiples that a reduction will need, as the rows of a matrix.

use dispgb_poly::{Monomial, Packing};
use rustc_hash::FxHashSet;

use super::supports::Supports;
use crate::completion::pairs::{Source, Task};
use crate::linear::matrix::{Matrix, NONE, Row};
use crate::{Budget, Result};

/// A matrix under construction. Its columns are monomials, numbered as they appear.
pub(crate) struct Builder<'a> {
    supports: &'a Supports,
    monomials: Vec<u64>,
    hashes: Vec<u64>,
    /// Open addressing by the high bits of the hash.
    slots: Vec<u32>,
    /// Whether equal hashes still prove equal monomials.
    is_injective: bool,
    entries: Vec<u32>,
    pivots: Vec<Option<Row>>,
    tested: Vec<Row>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(supports: &'a Supports) -> Builder<'a> {
        Builder {
            supports,
            monomials: Vec::new(),
            hashes: Vec::new(),
            slots: Vec::new(),
            is_injective: true,
            entries: Vec::new(),
            pivots: Vec::new(),
            tested: Vec::new(),
        }
    }

    /// Keeps the slots sparse enough for `more` monomials that a search seldom meets a stranger.
    fn reserve(&mut self, more: usize) {
        let needed = 8 * self.hashes.len() + 2 * more;
        if needed > self.slots.len() {
            self.slots = vec![NONE; (needed + 64).next_power_of_two()];
            let (mask, unused) = (self.slots.len() - 1, 64 - self.slots.len().ilog2());
            for (id, hash) in (0..).zip(&self.hashes) {
                let mut slot = (hash >> unused) as usize;
                while self.slots[slot] != NONE {
                    slot = (slot + 1) & mask;
                }
                self.slots[slot] = id;
            }
        }
    }

    /// The row of the multiple of a polynomial that leads with `monomial`.
    fn row(&mut self, polynomial: usize, monomial: &[u64]) -> Result<Row> {
        let (support, width) = (&self.supports.list[polynomial], monomial.len());
        let shift = Packing::quotient(monomial, self.supports.head(polynomial));
        let (shift_hash, top) = self.supports.summary(&shift);
        self.is_injective &= support.top + top < self.supports.radix;
        let (start, length) = (self.entries.len(), support.hashes.len());
        self.reserve(length);
        self.entries.resize(start + length, NONE);
        let (mask, unused) = (self.slots.len() - 1, 64 - self.slots.len().ilog2());
        let (slots, shift) = (&mut self.slots[..], &shift[..]);
        for (term, (entry, hash)) in
            self.entries[start..].iter_mut().zip(&support.hashes).enumerate()
        {
            let hash = hash.wrapping_add(shift_hash);
            let factor = || &support.monomials[term * width..][..width];
            let mut slot = (hash >> unused) as usize;
            *entry = loop {
                let id = slots[slot];
                let Some(&known) = self.hashes.get(id as usize) else {
                    let end = self.monomials.len();
                    self.monomials.extend_from_slice(shift);
                    Packing::multiply(factor(), shift, &mut self.monomials[end..])?;
                    slots[slot] = self.hashes.len() as u32;
                    self.hashes.push(hash);
                    break slots[slot];
                };
                let is_product = || {
                    let words =
                        self.monomials[id as usize * width..].iter().zip(factor()).zip(shift);
                    words.fold(0, |any, ((word, a), b)| any | (word ^ (a + b))) == 0
                };
                if known == hash && (self.is_injective || is_product()) {
                    break id;
                }
                slot = (slot + 1) & mask;
            };
        }
        self.pivots.resize(self.hashes.len(), None);
        Ok(Row {
            polynomial: polynomial as u32,
            offset: support.offset,
            start,
            length: length as u32,
        })
    }

    /// Puts a polynomial under test.
    pub(crate) fn test(&mut self, polynomial: usize) -> Result<()> {
        self.test_multiple(polynomial, self.supports.head(polynomial))
    }

    /// Puts under test the multiple of a polynomial that leads with `monomial`.
    pub(crate) fn test_multiple(&mut self, polynomial: usize, monomial: &[u64]) -> Result<()> {
        let row = self.row(polynomial, monomial)?;
        self.tested.push(row);
        Ok(())
    }

    /// Adds the rows of some tasks. Of the multiples that lead with one lcm the first is its pivot, and
    /// the others are tested. `elements` has the polynomial behind each index of a pair.
    pub(crate) fn add_tasks(
        &mut self,
        tasks: &[Task],
        elements: &[usize],
        budget: &Budget,
    ) -> Result<()> {
        let mut seen = FxHashSet::default();
        for task in tasks {
            let known = self.entries.len();
            match task.source {
                Source::Generator(polynomial) => self.test(polynomial)?,
                Source::Pair(first, second) => {
                    for element in [first, second] {
                        if seen.insert((element, &task.lcm)) {
                            let row = self.row(elements[element], &task.lcm)?;
                            match &mut self.pivots[self.entries[row.start] as usize] {
                                Some(_) => self.tested.push(row),
                                vacant => *vacant = Some(row),
                            }
                        }
                    }
                }
            }
            budget.spend(200 + 4 * (self.entries.len() - known) as u64)?;
        }
        Ok(())
    }

    /// Gives a pivot to every monomial that one of the `divisors` divides. Returns the matrix, and the
    /// packed monomials by id.
    pub(crate) fn close(
        mut self,
        divisors: &[usize],
        budget: &Budget,
    ) -> Result<(Matrix, Vec<u64>)> {
        let (supports, packing) = (self.supports, self.supports.ring.packing());
        let mut divisors = divisors.to_vec();
        divisors.sort_by_key(|&g| supports.range(g).len());
        let masks: Vec<u64> =
            divisors.iter().map(|&g| Packing::divisibility_mask(supports.head(g))).collect();
        let (mut id, mut counted) = (0, self.entries.len());
        while id < self.hashes.len() {
            if self.pivots[id].is_none() {
                let monomial = &self.monomials[id * packing.words()..][..packing.words()];
                let absent = !Packing::divisibility_mask(monomial);
                let divides = |&(mask, &g): &(&u64, &usize)| {
                    mask & absent == 0 && Packing::divides(supports.head(g), monomial)
                };
                if let Some((_, &g)) = masks.iter().zip(&divisors).find(divides) {
                    self.pivots[id] = Some(self.row(g, &Monomial::from_slice(monomial))?);
                }
            }
            id += 1;
            if id % 64 == 0 || id == self.hashes.len() {
                let terms =
                    self.entries.len() - std::mem::replace(&mut counted, self.entries.len());
                budget.spend((4 * terms + (1 + (id - 1) % 64) * (150 + masks.len() / 3)) as u64)?;
            }
        }
        let mut matrix = Matrix { entries: self.entries, tested: self.tested, ..Matrix::default() };
        for id in packing.descending(&self.monomials) {
            match self.pivots[id] {
                Some(row) => matrix.pivots.push(row),
                None => matrix.free.push((id as u32, id as u32)),
            }
        }
        Ok((matrix, self.monomials))
    }
}
