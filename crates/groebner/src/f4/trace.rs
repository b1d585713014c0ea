//! The record of an F4 run, and its replay modulo other primes.

use dispgb_poly::Poly;

use super::supports::Supports;
use crate::linear::echelon::Echelon;
use crate::linear::images::{Digits, Imager};
use crate::linear::kernel::{Lanes, WIDE, entry};
use crate::linear::matrix::{Matrix, Row};
use crate::linear::modulus::Modulus;
use crate::linear::recurrence::Recurrence;
use crate::{Budget, Result};

/// The work on one block of rows from which the blocks of a matrix are shared among threads.
pub(super) const WORTH_A_THREAD: u64 = 200_000;

/// The reduction of independent rows, whose reduced echelon form gives as many new polynomials.
pub(crate) struct Step {
    pub(crate) recurrence: Recurrence,
    /// The polynomials that take part.
    pub(crate) uses: Vec<usize>,
    /// Each new polynomial with the places of its terms among the free columns, the greatest first.
    pub(crate) made: Vec<(usize, Vec<u32>)>,
    /// The matrix, if it was kept for a proof.
    pub(crate) matrix: Option<Matrix>,
}

impl Step {
    /// The reduced echelon form of the remainders.
    pub(crate) fn eliminate(
        &self,
        image: (&Modulus, &[u32]),
        budget: &Budget,
    ) -> Result<Vec<(usize, Vec<Lanes>)>> {
        let (count, mut echelon) = (self.recurrence.seeds, Echelon::new(*image.0));
        let remainders = |&first: &usize| {
            let lanes = WIDE.min(count - first);
            budget.spend(self.recurrence.work(lanes))?;
            Ok(self.recurrence.remainders(image, first, lanes))
        };
        let firsts: Vec<usize> = (0..count).step_by(WIDE).collect();
        let blocks = match self.recurrence.work(WIDE) > WORTH_A_THREAD {
            true => budget.map(&firsts, remainders)?,
            false => firsts.iter().map(remainders).collect::<Result<_>>()?,
        };
        for block in blocks {
            block.into_iter().for_each(|row| _ = echelon.push(row));
            budget.spend(echelon.take_work())?;
        }
        for place in (0..echelon.rows.len()).rev() {
            echelon.substitute_back(place);
            if place % WIDE == 0 {
                budget.spend(echelon.take_work())?;
            }
        }
        Ok(echelon.rows)
    }

    /// Writes the coefficients of the new polynomials. False if their terms are not the recorded ones.
    pub(super) fn replay(
        &self,
        (modulus, coefficients): (&Modulus, &mut [u32]),
        supports: &Supports,
        budget: &Budget,
    ) -> Result<bool> {
        let rows = self.eliminate((modulus, coefficients), budget)?;
        let count = |values: &[u32]| values.iter().filter(|&&value| value != 0).count();
        for ((lead, row), (polynomial, places)) in rows.iter().zip(&self.made) {
            let values = &mut coefficients[supports.range(*polynomial)];
            values
                .iter_mut()
                .zip(places)
                .for_each(|(value, &place)| *value = entry(row, place as usize));
            let all: usize = row.iter().map(|lanes| count(&lanes.0)).sum();
            if *lead != places[0] as usize || count(values) != all {
                return Ok(false);
            }
        }
        Ok(rows.len() == self.made.len())
    }

    /// Takes the kept matrix, with the new polynomials as further pivots.
    pub(crate) fn take_closed_matrix(&mut self, supports: &Supports) -> Option<Matrix> {
        let mut matrix = self.matrix.take()?;
        for (polynomial, places) in &self.made {
            let (offset, start) = (supports.list[*polynomial].offset, matrix.entries.len());
            matrix.pivots.push(Row {
                polynomial: *polynomial as u32,
                offset,
                start,
                length: places.len() as u32,
            });
            matrix.entries.extend(places.iter().map(|&place| matrix.free[place as usize].0));
        }
        let mut leads = self.made.iter().map(|(_, places)| places[0]).peekable();
        let mut places = 0..;
        matrix
            .free
            .retain(|_| places.next().is_some_and(|place| leads.next_if_eq(&place).is_none()));
        Some(matrix)
    }
}

/// A run without its numbers. The generators are the first polynomials.
pub(crate) struct Trace {
    pub(crate) supports: Supports,
    /// The polynomials that are given over Q, by their numbers.
    inputs: Vec<(usize, Digits)>,
    pub(crate) steps: Vec<Step>,
}

impl Trace {
    pub(crate) fn new(supports: Supports, generators: &[Poly]) -> Trace {
        let inputs = generators.iter().map(|f| Digits::new(f.coefficients())).enumerate().collect();
        Trace { supports, inputs, steps: Vec::new() }
    }

    /// Adds a non-zero polynomial that later images will hold, and returns its number.
    pub(crate) fn add_input(&mut self, f: &Poly) -> Result<usize> {
        let polynomial = self.supports.push(f.packed_monomials().to_vec())?;
        self.inputs.push((polynomial, Digits::new(f.coefficients())));
        Ok(polynomial)
    }

    /// The list of all coefficients with those of the generators filled in, unless one loses its head.
    pub(super) fn start(&self, modulus: Modulus) -> Option<Vec<u32>> {
        let (mut coefficients, mut imager) = (vec![0; self.supports.terms], Imager::new(modulus));
        for (index, digits) in &self.inputs {
            imager.write_monic(digits, &mut coefficients[self.supports.range(*index)])?;
        }
        Some(coefficients)
    }

    /// For each step, whether one of these polynomials rests on it.
    pub(crate) fn steps_behind(&self, polynomials: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut is_needed = vec![false; self.supports.list.len()];
        polynomials.into_iter().for_each(|polynomial| is_needed[polynomial] = true);
        let mut is_due = vec![false; self.steps.len()];
        for (step, is_due) in self.steps.iter().zip(&mut is_due).rev() {
            *is_due = step.made.iter().any(|(polynomial, _)| is_needed[*polynomial]);
            step.uses.iter().for_each(|&polynomial| is_needed[polynomial] |= *is_due);
        }
        is_due
    }

    /// About the work of a replay of the steps that are due.
    pub(crate) fn work(&self, is_due: &[bool]) -> u64 {
        let due = self.steps.iter().zip(is_due).filter(|(_, is_due)| **is_due);
        due.map(|(step, _)| step.recurrence.work(step.recurrence.seeds)).sum()
    }

    /// The list of all coefficients after the steps that are due, if the prime takes the recorded course.
    pub(crate) fn replay(
        &self,
        modulus: Modulus,
        is_due: &[bool],
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        budget.spend(
            self.inputs.iter().map(|(_, digits)| digits.work()).sum::<u64>()
                + self.supports.terms as u64,
        )?;
        let Some(mut coefficients) = self.start(modulus) else { return Ok(None) };
        for (step, _) in self.steps.iter().zip(is_due).filter(|(_, is_due)| **is_due) {
            if !step.replay((&modulus, &mut coefficients), &self.supports, budget)? {
                return Ok(None);
            }
        }
        Ok(Some(coefficients))
    }
}
