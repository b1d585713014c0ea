//! The monomials of the polynomials of a run, with hashes that add where monomials multiply.

use std::ops::Range;

use dispgb_arith::{Int, Sequence};
use dispgb_poly::{Poly, Ring};

use crate::{Error, Result};

pub(crate) struct Support {
    pub(crate) monomials: Vec<u64>,
    pub(super) hashes: Vec<u64>,
    /// The greatest exponent.
    pub(super) top: u32,
    /// Where its coefficients start in the list of all.
    pub(crate) offset: u32,
}

/// Polynomials without their coefficients, numbered in order of making.
pub(crate) struct Supports {
    pub(crate) ring: Ring,
    /// The hash of each variable.
    hashes: Vec<u64>,
    /// Monomials with all exponents below this are the digits of their hashes, up to an odd factor. So
    /// no two of them share one.
    pub(super) radix: u32,
    pub(crate) list: Vec<Support>,
    /// The length of the list of all coefficients.
    pub(crate) terms: usize,
}

impl Supports {
    pub(crate) fn new(ring: &Ring, polys: &[Poly]) -> Result<Supports> {
        let (count, mut dice) = (ring.variables(), Sequence::new(1));
        let fits = |radix: &u64| radix.checked_pow(count as u32).is_some();
        let radix = (8..256).take_while(fits).last().unwrap_or(0);
        let hash = |v: usize| match radix {
            0 => dice.word(),
            _ => radix.pow(v as u32).wrapping_mul(0x9e37_79b9_7f4a_7c15),
        };
        let hashes = (0..count).map(hash).collect();
        let mut supports = Supports {
            ring: ring.clone(),
            hashes,
            radix: radix as u32,
            list: Vec::new(),
            terms: 0,
        };
        for f in polys {
            supports.push(f.packed_monomials().to_vec())?;
        }
        Ok(supports)
    }

    /// The hash and the greatest exponent.
    pub(super) fn summary(&self, monomial: &[u64]) -> (u64, u32) {
        let powers = self.ring.packing().exponents(monomial).zip(&self.hashes);
        powers.fold((0, 0), |(sum, top), (e, hash)| {
            (hash.wrapping_mul(e.into()).wrapping_add(sum), top.max(e))
        })
    }

    fn describe(&self, monomials: Vec<u64>, offset: u32) -> Support {
        let (mut top, words) = (0, self.ring.packing().words());
        let summaries = monomials.chunks_exact(words).map(|monomial| self.summary(monomial));
        let hashes =
            summaries.inspect(|summary| top = top.max(summary.1)).map(|(hash, _)| hash).collect();
        Support { monomials, hashes, top, offset }
    }

    /// Adds a polynomial by its packed monomials, and returns its number.
    pub(crate) fn push(&mut self, monomials: Vec<u64>) -> Result<usize> {
        let support = self.describe(monomials, self.terms as u32);
        self.terms += support.hashes.len();
        if self.terms >= u32::MAX as usize {
            return Err(Error::Failed("the basis has over four billion terms".to_owned()));
        }
        self.list.push(support);
        Ok(self.list.len() - 1)
    }

    /// Sets a variable to 1 in a polynomial whose terms stay distinct and in order.
    pub(super) fn drop_variable(&mut self, polynomial: usize, variable: usize) {
        let packing = self.ring.packing();
        let mut monomials = std::mem::take(&mut self.list[polynomial].monomials);
        for monomial in monomials.chunks_exact_mut(packing.words()) {
            packing.lower(monomial, variable, packing.exponent(monomial, variable));
        }
        self.list[polynomial] = self.describe(monomials, self.list[polynomial].offset);
    }

    pub(crate) fn head(&self, polynomial: usize) -> &[u64] {
        &self.list[polynomial].monomials[..self.ring.packing().words()]
    }

    /// The places of a polynomial's coefficients in the list of all.
    pub(crate) fn range(&self, polynomial: usize) -> Range<usize> {
        let support = &self.list[polynomial];
        support.offset as usize..support.offset as usize + support.hashes.len()
    }

    /// A polynomial with these coefficients.
    pub(crate) fn poly(
        &self,
        polynomial: usize,
        coefficients: impl IntoIterator<Item = Int>,
    ) -> Poly {
        let mut poly = Poly::with_capacity(&self.ring, self.range(polynomial).len());
        let monomials = self.list[polynomial].monomials.chunks_exact(self.ring.packing().words());
        monomials.zip(coefficients).for_each(|(monomial, c)| poly.push(monomial, c));
        poly
    }
}
