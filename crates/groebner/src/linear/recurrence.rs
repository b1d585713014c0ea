//! Triangular sparse systems, solved for a dense block of right-hand sides at a time.
//!
//! Whether the tested rows of a matrix lie in the span of its pivots can be asked from two sides, and
//! both give such a system.

use super::kernel::{Lanes, WIDE, vectorized, with_lanes};
use super::matrix::{Matrix, NONE, Row};
use super::modulus::Modulus;

#[derive(Clone, Copy, Default)]
struct Term {
    /// The place of a seed or of an earlier unknown.
    source: u32,
    /// The place of the factor in the list of all coefficients.
    coefficient: u32,
}

/// A list of values: first the seeds, then the unknowns, then the remainders. Each that is no seed is
/// minus a sum of multiples of earlier ones, of which none is a remainder.
pub(crate) struct Recurrence {
    pub(crate) seeds: usize,
    pub(crate) unknowns: usize,
    /// Where the terms of each unknown and remainder start, and where the last ones end.
    starts: Vec<usize>,
    terms: Vec<Term>,
}

impl Recurrence {
    /// The reduction of rows. The seeds weigh the tested rows, the unknowns are the multipliers of the
    /// pivots, and the remainders are what is left in the free columns, negated.
    pub(crate) fn of_multipliers(matrix: &Matrix) -> Recurrence {
        let mut places = vec![0; matrix.width()];
        let leads = matrix.pivots.iter().map(|row| matrix.entries[row.start]);
        let columns = leads.chain(matrix.free.iter().map(|&(column, _)| column));
        columns.zip(0..).for_each(|(column, place)| places[column as usize] = place);
        let rows = || {
            let tested = matrix.tested.iter().map(|row| (row, 0));
            tested.chain(matrix.pivots.iter().map(|row| (row, 1)))
        };
        let mut next = vec![0; matrix.width()];
        for (row, first) in rows() {
            matrix.columns(row)[first..].iter().for_each(|&column| next[column as usize] += 1);
        }
        let mut starts = vec![0; matrix.width() + 1];
        places.iter().zip(&next).for_each(|(&place, &count)| starts[place + 1] = count);
        (1..starts.len()).for_each(|place| starts[place] += starts[place - 1]);
        next.iter_mut().zip(&places).for_each(|(next, &place)| *next = starts[place]);
        let mut terms = vec![Term::default(); starts[matrix.width()]];
        for ((row, first), source) in rows().zip(0..) {
            for (&column, coefficient) in matrix.columns(row).iter().zip(row.offset..).skip(first) {
                terms[next[column as usize]] = Term { source, coefficient };
                next[column as usize] += 1;
            }
        }
        Recurrence { seeds: matrix.tested.len(), unknowns: matrix.pivots.len(), starts, terms }
    }

    /// The linear forms that vanish on the pivots. The seeds are their values on the free columns, the
    /// unknowns those on the others, and the remainders those on the tested rows, negated.
    pub(crate) fn of_forms(matrix: &Matrix) -> Recurrence {
        let mut places = vec![0; matrix.width()];
        let leads = matrix.pivots.iter().rev().map(|row| matrix.entries[row.start]);
        let columns = matrix.free.iter().map(|&(column, _)| column).chain(leads);
        columns.zip(0..).for_each(|(column, place)| places[column as usize] = place);
        let (mut starts, mut terms) = (vec![0], Vec::with_capacity(matrix.entries.len()));
        let mut push = |row: &Row, first: usize| {
            let entries = matrix.columns(row).iter().zip(row.offset..).skip(first);
            terms.extend(entries.map(|(&column, coefficient)| Term {
                source: places[column as usize],
                coefficient,
            }));
            starts.push(terms.len());
        };
        matrix.pivots.iter().rev().for_each(|row| push(row, 1));
        matrix.tested.iter().for_each(|row| push(row, 0));
        Recurrence { seeds: matrix.free.len(), unknowns: matrix.pivots.len(), starts, terms }
    }

    fn equations(&self) -> impl Iterator<Item = &[Term]> {
        self.starts.windows(2).map(|ends| &self.terms[ends[0]..ends[1]])
    }

    /// The system that is left when only some seeds are not zero, without the values that must be zero.
    pub(crate) fn restricted(&self, seeds: &[usize]) -> Recurrence {
        let mut places = vec![NONE; self.seeds + self.unknowns];
        seeds.iter().zip(0..).for_each(|(&seed, place)| places[seed] = place);
        let (mut starts, mut unknowns) = (vec![0], 0);
        let mut terms = Vec::with_capacity(self.terms.len());
        let mut kept =
            vec![Term::default(); self.equations().map(<[Term]>::len).max().unwrap_or(0)];
        for (index, equation) in self.equations().enumerate() {
            let mut count = 0;
            for term in equation {
                let source = places[term.source as usize];
                kept[count] = Term { source, ..*term };
                count += usize::from(source != NONE);
            }
            if count > 0 {
                terms.extend_from_slice(&kept[..count]);
                starts.push(terms.len());
                if index < self.unknowns {
                    places[self.seeds + index] = (seeds.len() + unknowns) as u32;
                    unknowns += 1;
                }
            }
        }
        Recurrence { seeds: seeds.len(), unknowns, starts, terms }
    }

    /// The work of one solution with this many lanes, in the unit of a budget.
    pub(crate) fn work(&self, lanes: usize) -> u64 {
        ((self.terms.len() + 12 * self.starts.len()) * (lanes + 12) / 22) as u64
    }

    /// The remainders of up to [`WIDE`] seeds from the `first` on, each as a dense row.
    pub(crate) fn remainders(
        &self,
        image: (&Modulus, &[u32]),
        first: usize,
        count: usize,
    ) -> Vec<Vec<Lanes>> {
        with_lanes!(count, W => self.remainders_in::<W>(image, first, count))
    }

    fn remainders_in<const W: usize>(
        &self,
        image: (&Modulus, &[u32]),
        first: usize,
        count: usize,
    ) -> Vec<Vec<Lanes>> {
        let seed = |row: usize| match row.wrapping_sub(first) {
            lane if lane < count => Lanes::<W>::single(lane, image.0.one),
            _ => Lanes::ZERO,
        };
        let values = self.solve(image, seed);
        let columns = &values[self.seeds + self.unknowns..];
        let mut rows = vec![vec![Lanes::ZERO; columns.len().div_ceil(WIDE)]; count];
        for (index, columns) in columns.chunks(WIDE).enumerate() {
            for (lane, row) in rows.iter_mut().enumerate() {
                row[index]
                    .0
                    .iter_mut()
                    .zip(columns)
                    .for_each(|(entry, column)| *entry = column.0[lane]);
            }
        }
        rows
    }

    /// All the values for these seeds.
    pub(crate) fn solve<const W: usize>(
        &self,
        (modulus, coefficients): (&Modulus, &[u32]),
        seed: impl FnMut(usize) -> Lanes<W>,
    ) -> Vec<Lanes<W>> {
        let mut values = Vec::with_capacity(self.seeds + self.starts.len());
        values.extend((0..self.seeds).map(seed));
        vectorized(
            #[inline(always)]
            || {
                for equation in self.equations() {
                    let known = &values[..];
                    let term = move |term: &Term| {
                        (coefficients[term.coefficient as usize], &known[term.source as usize])
                    };
                    values.push(modulus.minus_sum(equation.iter().map(term)));
                }
            },
        );
        values
    }
}
