//! The record of an F4 run, and its replay modulo other primes.

use dispgb_arith::PrimeField;
use dispgb_poly::Poly;

use super::kernel::{self, Kernel, LANES, Multiple};
use crate::{Budget, Result};

pub(super) const NONE: u32 = u32::MAX;

/// A multiple of a polynomial: its coefficients, at these columns in ascending order.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) polynomial: usize,
    pub(super) columns: Vec<u32>,
}

/// The making of one polynomial: the row `from` is reduced and becomes the row `to`, which from then
/// on is the pivot of its first column.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub(super) from: usize,
    pub(super) to: usize,
    /// 1 to keep the leading term, and 0 to reduce it too.
    pub(super) kept: usize,
}

/// One matrix.
pub(super) struct Step {
    pub(super) rows: Vec<Row>,
    /// For each column, the monic row that eliminates it at the start.
    pub(super) pivots: Vec<u32>,
    pub(super) operations: Vec<Operation>,
}

/// Polynomials are numbered in order of making, the generators first.
#[derive(Default)]
pub(super) struct Trace {
    pub(super) steps: Vec<Step>,
    pub(super) outputs: Vec<usize>,
}

/// Row reduction modulo `L` primes at once.
pub(super) struct Eliminator<const L: usize> {
    pub(super) fields: [PrimeField; L],
    squares: [i64; L],
    kernel: Kernel<L>,
    /// The coefficients of every polynomial so far.
    pub(super) polynomials: Vec<Vec<[u32; L]>>,
    /// Zero between reductions.
    dense: Vec<[i64; L]>,
}

impl<const L: usize> Eliminator<L> {
    pub(super) fn new(
        fields: [PrimeField; L],
        kernel: Kernel<L>,
        generators: &[Poly],
    ) -> Eliminator<L> {
        let image = |f: &Poly| {
            f.coefficients().iter().map(|c| fields.map(|field| field.image(c))).collect()
        };
        let squares = fields.map(|field| i64::from(field.prime()).pow(2));
        Eliminator {
            fields,
            squares,
            kernel,
            polynomials: generators.iter().map(image).collect(),
            dense: Vec::new(),
        }
    }

    /// Reduces `rows[from]`, and returns the columns and values that are left. Calls `used` with each
    /// pivot row that took part.
    pub(super) fn reduce(
        &mut self,
        (rows, pivots): (&[Row], &[u32]),
        (from, kept): (usize, usize),
        mut used: impl FnMut(u32),
    ) -> (Vec<u32>, Vec<[u32; L]>) {
        self.dense.resize(self.dense.len().max(pivots.len()), [0; L]);
        let row = &rows[from];
        for (&column, value) in row.columns.iter().zip(&self.polynomials[row.polynomial]) {
            self.dense[column as usize] = value.map(i64::from);
        }
        let (mut columns, mut values) = (Vec::new(), Vec::new());
        let first = row.columns[0] as usize;
        for (column, &pivot) in pivots.iter().enumerate().skip(first) {
            if self.dense[column].iter().fold(0, |any, lane| any | lane) == 0 {
                continue;
            }
            let entry = std::mem::replace(&mut self.dense[column], [0; L]);
            let factor: [u32; L] =
                std::array::from_fn(|lane| self.fields[lane].reduce(entry[lane] as u64));
            if factor == [0; L] {
                continue;
            }
            if pivot == NONE || column < first + kept {
                columns.push(column as u32);
                values.push(factor);
            } else {
                used(pivot);
                let row = &rows[pivot as usize];
                let coefficients = self.polynomials[row.polynomial].get(1..).unwrap_or_default();
                let multiple = Multiple {
                    factor,
                    columns: row.columns.get(1..).unwrap_or_default(),
                    coefficients,
                    squares: &self.squares,
                };
                (self.kernel)(&mut self.dense, &multiple);
            }
        }
        (columns, values)
    }

    /// Stores a polynomial made monic. A lane whose leading value is zero becomes zero.
    pub(super) fn store(&mut self, mut values: Vec<[u32; L]>) {
        if values[0] != [1; L] {
            let inverses: [u32; L] =
                std::array::from_fn(|lane| self.fields[lane].inverse(values[0][lane]).unwrap_or(0));
            for value in &mut values {
                *value =
                    std::array::from_fn(|lane| self.fields[lane].mul(value[lane], inverses[lane]));
            }
        }
        self.polynomials.push(values);
    }
}

/// The coefficients of each output modulo one prime.
pub(super) type Image = (PrimeField, Vec<Vec<u32>>);

impl Trace {
    /// The outputs modulo those of the primes for which the run takes the recorded course.
    pub(super) fn replay(
        &self,
        generators: &[Poly],
        fields: [PrimeField; LANES],
        budget: &Budget,
    ) -> Result<Vec<Image>> {
        let mut eliminator = Eliminator::new(fields, kernel::best(), generators);
        let mut follows = [true; LANES];
        for step in &self.steps {
            let mut pivots = step.pivots.clone();
            for &Operation { from, to, kept } in &step.operations {
                budget.check()?;
                let (columns, mut values) =
                    eliminator.reduce((&step.rows, &pivots), (from, kept), drop);
                let expected = &step.rows[to].columns;
                if columns != *expected {
                    let mut aligned = vec![[0; LANES]; expected.len()];
                    for (column, value) in columns.iter().zip(values) {
                        match expected.binary_search(column) {
                            Ok(place) => aligned[place] = value,
                            Err(_) => (0..LANES).for_each(|lane| follows[lane] &= value[lane] == 0),
                        }
                    }
                    values = aligned;
                }
                (0..LANES).for_each(|lane| follows[lane] &= values[0][lane] != 0);
                eliminator.store(values);
                pivots[expected[0] as usize] = to as u32;
            }
        }
        let image = |lane: usize| {
            let output = |&index: &usize| {
                eliminator.polynomials[index].iter().map(|value| value[lane]).collect()
            };
            (fields[lane], self.outputs.iter().map(output).collect())
        };
        Ok((0..LANES).filter(|&lane| follows[lane]).map(image).collect())
    }
}
