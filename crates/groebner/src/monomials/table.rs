//! Monomials stored once and known by number.

use dispgb_poly::{Monomial, Packing, Poly, Ring};

use crate::Result;

/// The number of a monomial in its [`Table`].
pub(crate) type Id = u32;

/// Numbers the monomials of one computation in order of appearance.
pub(crate) struct Table {
    width: usize,
    words: Vec<u64>,
    count: usize,
    /// Open addressing: 0 is empty, anything else one more than an id.
    slots: Vec<u32>,
}

impl Table {
    pub(crate) fn new(ring: &Ring) -> Table {
        let width = ring.packing().words();
        Table { width, words: Vec::with_capacity(64 * width), count: 0, slots: vec![0; 128] }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn get(&self, id: Id) -> &[u64] {
        &self.words[id as usize * self.width..][..self.width]
    }

    /// Appends the ids of `shift` times the monomials of `f`, from term `first` on.
    pub(crate) fn intern_multiple(
        &mut self,
        f: &Poly,
        first: usize,
        shift: &[u64],
        ids: &mut Vec<Id>,
    ) -> Result<()> {
        self.intern_products(&f.packed_monomials()[first * self.width..], shift, ids)
    }

    /// Appends the ids of `shift` times each of the monomials that `words` holds in a row.
    pub(crate) fn intern_products(
        &mut self,
        words: &[u64],
        shift: &[u64],
        ids: &mut Vec<Id>,
    ) -> Result<()> {
        // A width known at compile time unrolls every loop over words.
        match self.width {
            1 => self.products(words, shift, &mut [0; 1], ids),
            2 => self.products(words, shift, &mut [0; 2], ids),
            3 => self.products(words, shift, &mut [0; 3], ids),
            4 => self.products(words, shift, &mut [0; 4], ids),
            _ => self.products(words, shift, &mut Monomial::from_slice(shift), ids),
        }
    }

    #[inline(always)]
    fn products(
        &mut self,
        words: &[u64],
        shift: &[u64],
        product: &mut [u64],
        ids: &mut Vec<Id>,
    ) -> Result<()> {
        let shift = &shift[..product.len()];
        let monomials = words.chunks_exact(product.len());
        self.reserve(monomials.len());
        ids.reserve(monomials.len());
        for monomial in monomials {
            Packing::multiply(monomial, shift, product)?;
            ids.push(self.find_or_add(product));
        }
        Ok(())
    }

    #[inline(always)]
    fn slot(&self, monomial: &[u64]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (Packing::hash(monomial) >> 32) as usize & mask;
        while let Some(id) = self.slots[slot].checked_sub(1) {
            let known = &self.words[id as usize * monomial.len()..][..monomial.len()];
            if known.iter().zip(monomial).all(|(a, b)| a == b) {
                break;
            }
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    fn find_or_add(&mut self, monomial: &[u64]) -> Id {
        let slot = self.slot(monomial);
        if self.slots[slot] == 0 {
            self.words.extend_from_slice(monomial);
            self.count += 1;
            self.slots[slot] = self.count as u32;
        }
        self.slots[slot] - 1
    }

    /// Keeps the table at most half full after `more` additions.
    fn reserve(&mut self, more: usize) {
        let needed = 3 * self.count + 2 * more;
        if needed > self.slots.len() {
            self.slots = vec![0; (2 * needed).next_power_of_two()];
            for id in 0..self.count as Id {
                let slot = self.slot(self.get(id));
                self.slots[slot] = id + 1;
            }
        }
    }
}
