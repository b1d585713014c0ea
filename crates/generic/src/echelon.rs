//! The reduced echelon form of some polynomials.
//!
//! By Cramer's rule it holds wherever the determinant of the pivot columns is not zero. That is the
//! product of the pivots, in which most of them cancel, so far less is inverted than it seems on the way.

use std::collections::{BTreeMap, BTreeSet};

use dispgb_groebner::Result;
use dispgb_poly::{Monomial, Packing};

use crate::element::{Divisors, Element, Factors, Multiple};
use crate::field::{Field, Fraction, SHADOW};

/// Monic rows with distinct heads. While they are here, `inverted` holds the indices of the rows that
/// went into each, and not those of factors.
pub(crate) struct Echelon<'a> {
    packing: &'a Packing,
    rows: Vec<Element>,
    /// For each row, the inverse of its pivot, and what was inverted before it came.
    origins: Vec<(Fraction, Factors)>,
}

impl<'a> Echelon<'a> {
    pub(crate) fn new(packing: &'a Packing) -> Echelon<'a> {
        Echelon { packing, rows: Vec::new(), origins: Vec::new() }
    }

    fn pivots(&self) -> Divisors<'_> {
        Divisors::linear(self.packing, self.rows.iter().collect())
    }

    /// What is left of a row without the pivots' columns.
    pub(crate) fn remainder(&self, row: &Element, field: &Field) -> Result<Element> {
        self.pivots().remainder(&[Multiple::whole(row, self.packing)], field)
    }

    /// Adds a non-zero [`Echelon::remainder`].
    pub(crate) fn push(
        &mut self,
        row: Element,
        inverted: Factors,
        field: &mut Field,
    ) -> Result<()> {
        let inverse = field.inverse(&row.terms[0].1)?;
        let mut row = row.monic(&inverse, field)?;
        row.inverted.insert(self.rows.len() as u32);
        self.rows.push(row);
        self.origins.push((inverse, inverted));
        Ok(())
    }

    /// Adds a row, unless it depends on the others.
    pub(crate) fn insert(&mut self, mut row: Element, field: &mut Field) -> Result<()> {
        let inverted = std::mem::take(&mut row.inverted);
        let row = self.remainder(&row, field)?;
        if row.terms.is_empty() { Ok(()) } else { self.push(row, inverted, field) }
    }

    /// The reduced rows, in descending order.
    pub(crate) fn finish(mut self, field: &Field) -> Result<Vec<Element>> {
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        order.sort_by(|&a, &b| self.packing.compare(self.rows[a].head(), self.rows[b].head()));
        for &index in &order {
            if let Some(row) = self.pivots().with_reduced_tail(&self.rows[index], field)? {
                self.rows[index] = row;
            }
        }
        let reduced = |index: usize| {
            let mut row = std::mem::take(&mut self.rows[index]);
            let (mut inverse, mut inverted) = (field.one(), Factors::new());
            for (pivot, earlier) in row.inverted.iter().map(|&row| &self.origins[row as usize]) {
                inverse = field.product(&inverse, pivot)?;
                inverted.extend(earlier);
            }
            inverted.extend(inverse.poles());
            row.inverted = inverted;
            Ok(row)
        };
        order.into_iter().rev().map(reduced).collect()
    }
}

/// A row modulo the prime, by keys that sort as its monomials do.
pub(crate) type ShadowRow = BTreeMap<Monomial, u32>;

/// An echelon form modulo the prime.
#[derive(Default)]
pub(crate) struct ShadowEchelon(BTreeMap<Monomial, ShadowRow>);

impl ShadowEchelon {
    /// Adds a row, and says whether it is independent of the others.
    pub(crate) fn insert(&mut self, mut row: ShadowRow) -> bool {
        while let Some((key, value)) = row.pop_last() {
            let Some(inverse) = SHADOW.inverse(value) else { continue };
            let Some(pivot) = self.0.get(&key) else {
                row.values_mut().for_each(|c| *c = SHADOW.mul(*c, inverse));
                self.0.insert(key, row);
                return true;
            };
            for (key, c) in pivot {
                let entry = row.entry(key.clone()).or_default();
                *entry = SHADOW.sub(*entry, SHADOW.mul(value, *c));
            }
        }
        false
    }

    /// The keys of the heads.
    pub(crate) fn heads(&self) -> BTreeSet<Monomial> {
        self.0.keys().cloned().collect()
    }
}
