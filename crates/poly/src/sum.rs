//! Sums of many terms, gathered in a hash table.

use dispgb_arith::Int;

use crate::{Packing, Poly, Result, Ring};

/// A sum of polynomials and products that is sorted once, at the end. The time is linear in the
/// number of terms added.
pub struct Sum {
    /// The distinct monomials in order of arrival.
    terms: Poly,
    /// Open addressing: 0 is empty, anything else one more than a term's index.
    slots: Vec<u32>,
}

impl Sum {
    /// The empty sum.
    pub fn new(ring: &Ring) -> Sum {
        Sum { terms: ring.zero(), slots: vec![0; 32] }
    }

    /// The number of distinct monomials so far, those that have cancelled included.
    pub fn monomials(&self) -> usize {
        self.terms.len()
    }

    /// Adds `factor * f`.
    pub fn add_scaled(&mut self, f: &Poly, factor: &Int) {
        assert!(self.terms.ring == f.ring, "the polynomials lie in different rings");
        for (monomial, coefficient) in f.packed_terms() {
            self.entry(monomial).add_mul(coefficient, factor);
        }
    }

    /// Adds `f * g`.
    pub fn add_product(&mut self, f: &Poly, g: &Poly) -> Result<()> {
        assert!(f.ring == g.ring && f.ring == self.terms.ring, "the rings differ");
        let mut product = f.ring.packing().one();
        for (m, c) in f.packed_terms() {
            for (n, d) in g.packed_terms() {
                Packing::multiply(m, n, &mut product)?;
                self.entry(&product).add_mul(c, d);
            }
        }
        Ok(())
    }

    /// The sum.
    pub fn finish(self) -> Poly {
        self.terms.sorted()
    }

    #[inline]
    fn slot(&self, monomial: &[u64]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (Packing::hash(monomial) >> 32) as usize & mask;
        while let Some(term) = self.slots[slot].checked_sub(1) {
            let known = &self.terms.monomials[term as usize * monomial.len()..];
            if known.iter().zip(monomial).all(|(a, b)| a == b) {
                break;
            }
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    fn entry(&mut self, monomial: &[u64]) -> &mut Int {
        if 2 * self.terms.len() >= self.slots.len() {
            self.slots = vec![0; 4 * self.slots.len()];
            for term in 0..self.terms.len() {
                let slot = self.slot(self.terms.monomial(term));
                self.slots[slot] = term as u32 + 1;
            }
        }
        let slot = self.slot(monomial);
        if self.slots[slot] == 0 {
            self.terms.monomials.extend_from_slice(monomial);
            self.terms.coefficients.push(Int::ZERO);
            self.slots[slot] = self.terms.len() as u32;
        }
        &mut self.terms.coefficients[self.slots[slot] as usize - 1]
    }
}
