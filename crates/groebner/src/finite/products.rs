//! Multiplication by one element of a quotient.
//!
//! Most products of a variable and a standard monomial are standard, and cost nothing. Only the normal
//! forms of the others are kept, as a dense block (Faugère and Mou 2017).

use dispgb_arith::Sequence;
use dispgb_poly::{Packing, Poly};

use super::quotient::Quotient;
use crate::f4::preprocess::Builder;
use crate::linear::kernel::{Lanes, WIDE, entry};
use crate::linear::modulus::Modulus;
use crate::linear::recurrence::Recurrence;
use crate::{Budget, Result};

/// The products of a monic element with the first few standard monomials, without their numbers.
pub(super) struct Products {
    /// For each product that is standard, the index of the factor and its own.
    standard: Vec<(u32, u32)>,
    /// The factors of the others.
    dense: Vec<u32>,
    /// The standard monomials that occur in their normal forms.
    free: Vec<u32>,
    recurrence: Recurrence,
}

/// The negated dense block modulo a prime, laid out for one of its two uses.
pub(super) struct Block(Vec<Vec<Lanes>>);

impl Products {
    /// Those of a non-zero `element`, made monic, with the first `count` standard monomials. Images of
    /// the quotient that were taken before lack the element.
    pub(super) fn new(
        quotient: &mut Quotient,
        element: &Poly,
        count: usize,
        budget: &Budget,
    ) -> Result<Products> {
        let polynomial = quotient.trace.add_input(element)?;
        let mut builder = Builder::new(&quotient.trace.supports);
        let (mut standard, mut dense) = (Vec::new(), Vec::new());
        for (factor, index) in quotient.monomials[..count].iter().zip(0..) {
            let mut head = factor.clone();
            Packing::multiply(element.monomial(0), factor, &mut head)?;
            match quotient.index.get(&head).filter(|_| element.len() == 1) {
                Some(&product) => standard.push((index, product)),
                None => {
                    builder.test_multiple(polynomial, &head)?;
                    dense.push(index);
                }
            }
        }
        let (matrix, monomials) = builder.close(&quotient.basis, budget)?;
        budget.spend(8 * matrix.entries.len() as u64 + 50 * count as u64)?;
        let width = element.ring().packing().words();
        let place =
            |&(_, id): &(u32, u32)| quotient.index[&monomials[id as usize * width..][..width]];
        let free = matrix.free.iter().map(place).collect();
        Ok(Products { standard, dense, free, recurrence: Recurrence::of_multipliers(&matrix) })
    }

    /// The work of one multiplication, in the unit of a budget.
    pub(super) fn work(&self) -> u64 {
        let block = self.dense.len().div_ceil(WIDE) * (self.free.len() + 20);
        (2 * block + self.standard.len() + self.free.len() + 50) as u64
    }

    /// The block for [`Products::times`].
    pub(super) fn rows(&self, image: (&Modulus, &[u32]), budget: &Budget) -> Result<Block> {
        let mut rows = Vec::with_capacity(self.dense.len());
        for first in (0..self.dense.len()).step_by(WIDE) {
            let lanes = WIDE.min(self.dense.len() - first);
            budget.spend(self.recurrence.work(lanes))?;
            rows.extend(self.recurrence.remainders(image, first, lanes));
        }
        Ok(Block(rows))
    }

    /// The block for [`Products::pull_back`].
    pub(super) fn columns(&self, image: (&Modulus, &[u32]), budget: &Budget) -> Result<Block> {
        let run = |first: usize| {
            budget.spend(self.recurrence.work(WIDE))?;
            let seed = |row: usize| match row.wrapping_sub(first) {
                lane if lane < WIDE => Lanes::single(lane, image.0.one),
                _ => Lanes::ZERO,
            };
            let values = self.recurrence.solve(image, seed);
            Ok(values[values.len() - self.free.len()..].to_vec())
        };
        Ok(Block((0..self.dense.len()).step_by(WIDE).map(run).collect::<Result<_>>()?))
    }

    /// The element times a vector of the quotient.
    pub(super) fn times(&self, modulus: &Modulus, rows: &Block, vector: &[Lanes]) -> Vec<Lanes> {
        let mut product = vec![Lanes::<WIDE>::ZERO; vector.len()];
        let mut add = |index: u32, value: u32| {
            let sum = &mut product[index as usize / WIDE].0[index as usize % WIDE];
            *sum = modulus.field.add(*sum, value);
        };
        self.standard.iter().for_each(|&(from, to)| add(to, entry(vector, from as usize)));
        let factors = self.dense.iter().map(|&from| entry(vector, from as usize));
        let used: Vec<(u32, &Vec<Lanes>)> = factors.zip(&rows.0).filter(|(c, _)| *c != 0).collect();
        for (run, free) in self.free.chunks(WIDE).enumerate() {
            let sums = modulus.minus_sum(used.iter().map(|(c, row)| (*c, &row[run])));
            free.iter().zip(sums.0).for_each(|(&to, sum)| add(to, sum));
        }
        product
    }

    /// Writes the values of a linear form on the products, given those on the standard monomials.
    fn pull_back(&self, modulus: &Modulus, columns: &Block, form: &[u32], values: &mut [u32]) {
        self.standard.iter().for_each(|&(from, to)| values[from as usize] = form[to as usize]);
        let factors: Vec<u32> = self.free.iter().map(|&index| form[index as usize]).collect();
        for (dense, run) in self.dense.chunks(WIDE).zip(&columns.0) {
            let sums = modulus.minus_sum(factors.iter().copied().zip(run));
            dense.iter().zip(sums.0).for_each(|(&from, sum)| values[from as usize] = sum);
        }
    }

    /// For a random linear form λ and this element t, the sequence of the λ(tᵏ), and that of the
    /// λ(x·tᵏ) for each of the `others` x (Wiedemann 1986). Each has twice the `dimension` in terms.
    pub(super) fn sequences(
        &self,
        others: &[Products],
        dimension: usize,
        image: (&Modulus, &[u32]),
        seed: u32,
        budget: &Budget,
    ) -> Result<Vec<Vec<u32>>> {
        let (modulus, own) = (image.0, self.columns(image, budget)?);
        let blocks = others.iter().map(|x| x.columns(image, budget)).collect::<Result<Vec<_>>>()?;
        let mut dice = Sequence::new(u64::from(modulus.prime()) + (u64::from(seed) << 32));
        let mut form: Vec<u32> = (0..dimension).map(|_| dice.below(modulus.prime())).collect();
        let (mut next, mut sequences) = (form.clone(), vec![Vec::new(); 1 + others.len()]);
        for k in 0..2 * dimension {
            sequences[0].push(form[0]);
            for ((x, block), sequence) in others.iter().zip(&blocks).zip(&mut sequences[1..]) {
                x.pull_back(modulus, block, &form, &mut next[..1]);
                sequence.push(next[0]);
            }
            self.pull_back(modulus, &own, &form, &mut next);
            std::mem::swap(&mut form, &mut next);
            if k % 16 == 0 {
                budget.spend(16 * (self.work() + dimension as u64))?;
            }
        }
        Ok(sequences)
    }
}
