//! Echelon forms of dense rows. Zero multipliers cost nothing, and all sums are delayed.

use super::kernel::{Lanes, WIDE, entry};
use super::modulus::Modulus;

/// Monic rows of held residues, by ascending leading column.
pub(crate) struct Echelon {
    modulus: Modulus,
    pub(crate) rows: Vec<(usize, Vec<Lanes>)>,
    /// The work so far, in the unit of a budget.
    work: u64,
}

impl Echelon {
    pub(crate) fn new(modulus: Modulus) -> Echelon {
        Echelon { modulus, rows: Vec::new(), work: 0 }
    }

    /// The work since the last call.
    pub(crate) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// Fills the rows up with zeros to this many runs of lanes.
    pub(crate) fn widen(&mut self, width: usize) {
        if self.rows.first().is_some_and(|(_, row)| row.len() < width) {
            self.rows.iter_mut().for_each(|(_, row)| row.resize(width, Lanes::ZERO));
        }
    }

    /// Clears the leading columns of all rows from `row`.
    pub(crate) fn reduce(&mut self, row: &mut [Lanes]) {
        let (modulus, minus_one) = (&self.modulus, self.modulus.negate(self.modulus.one));
        let mut used: Vec<(u32, &[Lanes])> = Vec::new();
        let mut pivots = self.rows.iter().peekable();
        for (index, lanes) in row.iter_mut().enumerate() {
            if !used.is_empty() {
                let terms = used.iter().map(|(factor, pivot)| (*factor, &pivot[index]));
                *lanes =
                    modulus.minus_sum([(minus_one, &modulus.minus_sum(terms)), (minus_one, lanes)]);
            }
            while let Some((lead, pivot)) = pivots.next_if(|(lead, _)| lead / WIDE == index) {
                let factor = lanes.0[lead % WIDE];
                if factor != 0 {
                    *lanes = modulus.minus_sum([(factor, &pivot[index]), (minus_one, lanes)]);
                    used.push((factor, pivot));
                }
            }
            self.work += 10 + 2 * used.len() as u64;
        }
        self.work += 20 * used.len() as u64;
    }

    /// Adds a row, and returns its leading column unless it depends on the others.
    pub(crate) fn push(&mut self, mut row: Vec<Lanes>) -> Option<usize> {
        self.reduce(&mut row);
        self.push_reduced(row)
    }

    /// As [`Echelon::push`] for a row that is reduced.
    pub(crate) fn push_reduced(&mut self, mut row: Vec<Lanes>) -> Option<usize> {
        let first = row.iter().position(|lanes| !lanes.is_zero())?;
        let lead = first * WIDE + row[first].0.iter().position(|&value| value != 0)?;
        let factor = self.modulus.invert(entry(&row, lead))?;
        row[first..].iter_mut().for_each(|lanes| *lanes = self.modulus.scaled(factor, lanes));
        self.rows.insert(self.rows.partition_point(|(other, _)| *other < lead), (lead, row));
        self.work += 200;
        Some(lead)
    }

    /// Clears the leading columns of the later rows, which must be reduced, from the row at `place`.
    pub(crate) fn substitute_back(&mut self, place: usize) {
        let (modulus, minus_one) = (&self.modulus, self.modulus.negate(self.modulus.one));
        let [(_, row), later @ ..] = &mut self.rows[place..] else { return };
        let factors =
            later.iter().map(|(lead, pivot)| (lead / WIDE, entry(row, *lead), &pivot[..]));
        let used: Vec<(usize, u32, &[Lanes])> = factors.filter(|used| used.1 != 0).collect();
        let Some(&(first, ..)) = used.first() else { return };
        for (index, lanes) in row.iter_mut().enumerate().skip(first) {
            let begun = &used[..used.partition_point(|used| used.0 <= index)];
            let sum =
                modulus.minus_sum(begun.iter().map(|(_, factor, pivot)| (*factor, &pivot[index])));
            *lanes = modulus.minus_sum([(minus_one, &sum), (minus_one, lanes)]);
            self.work += 20 + 2 * begun.len() as u64;
        }
    }
}
