//! Sublattices of Zⁿ, in the normal form of Hermite.

use rug::{Complete, Integer};

/// The lattice of the vectors that were added. The basis vector at each place has no entry before it.
pub(crate) struct Lattice {
    rows: Vec<Option<Vec<Integer>>>,
}

/// Takes from a vector the multiple of a row that leaves the least entry at the row's place.
fn reduce(vector: &mut [Integer], row: &[Integer], place: usize) -> Integer {
    let (factor, _) = vector[place].div_rem_round_ref(&row[place]).complete();
    vector.iter_mut().zip(row).for_each(|(entry, other)| *entry -= &factor * other);
    factor
}

impl Lattice {
    pub(crate) fn new(dimension: usize) -> Lattice {
        Lattice { rows: vec![None; dimension] }
    }

    pub(crate) fn add(&mut self, vector: &[i64]) {
        let mut vector: Vec<Integer> = vector.iter().map(|&entry| entry.into()).collect();
        for place in 0..vector.len() {
            while !vector[place].is_zero() {
                let Some(row) = &mut self.rows[place] else {
                    self.rows[place] = Some(vector);
                    return;
                };
                reduce(&mut vector, row, place);
                if !vector[place].is_zero() {
                    std::mem::swap(row, &mut vector);
                }
            }
        }
    }

    /// The number of cosets, unless they are infinitely many.
    pub(crate) fn index(&self) -> Option<Integer> {
        let diagonal = self.rows.iter().enumerate();
        diagonal.map(|(place, row)| Some(row.as_ref()?[place].clone().abs())).product()
    }

    /// The basis with a positive diagonal and the least entries above it, if the index is finite.
    pub(crate) fn basis(&self) -> Option<Basis> {
        let mut rows: Vec<Vec<Integer>> = self.rows.iter().cloned().collect::<Option<_>>()?;
        for place in 0..rows.len() {
            let (earlier, [row, ..]) = rows.split_at_mut(place) else { break };
            if row[place] < 0 {
                row.iter_mut().for_each(|entry| *entry *= -1);
            }
            earlier.iter_mut().for_each(|other| _ = reduce(other, row, place));
        }
        Some(Basis(rows))
    }
}

/// The triangular basis of a lattice of finite index.
pub(crate) struct Basis(pub(crate) Vec<Vec<Integer>>);

impl Basis {
    /// The least positive multiple of a vector that lies in the lattice, and its coordinates.
    pub(crate) fn coordinates(&self, vector: &[i64]) -> (Integer, Vec<Integer>) {
        let mut rest: Vec<Integer> = vector.iter().map(|&entry| entry.into()).collect();
        let (mut multiple, mut found) = (Integer::from(1), Vec::new());
        for (place, row) in self.0.iter().enumerate() {
            let missing = &row[place] / row[place].gcd_ref(&rest[place]).complete();
            rest.iter_mut().chain(&mut found).chain([&mut multiple]).for_each(|x| *x *= &missing);
            found.push(reduce(&mut rest, row, place));
        }
        (multiple, found)
    }
}
