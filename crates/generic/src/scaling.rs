//! Scaling symmetries, each of which lets one parameter be 1.
//!
//! If polynomials are homogeneous under integer weights, and the parameter u has weight 1, scaling takes
//! every point with u ≠ 0 to one with u = 1, and its basis along with it.

use dispgb_arith::PrimeField;
use dispgb_poly::{Exponents, Poly};

/// Weights under which one variable has the weight 1, and those of the other symmetries have 0.
pub(crate) struct Symmetry {
    pub(crate) variable: usize,
    weights: Vec<i64>,
}

impl Symmetry {
    /// Symmetries of all the `polys` for some of the variables `free`.
    pub(crate) fn all(polys: &[&Poly], variables: usize, free: &[usize]) -> Vec<Symmetry> {
        let field = PrimeField::LARGEST;
        // Columns that come late are the likeliest to be without a pivot.
        let columns: Vec<usize> =
            (0..variables).filter(|v| !free.contains(v)).chain(free.iter().copied()).collect();
        let mut rows: Vec<(usize, Vec<u32>)> = Vec::new();
        let subtract = |row: &mut [u32], pivot: usize, other: &[u32]| {
            let factor = row[pivot];
            for (entry, &c) in row.iter_mut().zip(other).filter(|_| factor != 0) {
                *entry = field.sub(*entry, field.mul(factor, c));
            }
        };
        for f in polys {
            let head = f.exponents(0);
            for (exponents, _) in f.terms().skip(1) {
                let mut row: Vec<u32> =
                    (0..variables).map(|v| field.sub(exponents[v], head[v])).collect();
                rows.iter().for_each(|(pivot, other)| subtract(&mut row, *pivot, other));
                let Some((pivot, inverse)) =
                    columns.iter().find_map(|&v| Some((v, field.inverse(row[v])?)))
                else {
                    continue;
                };
                row.iter_mut().for_each(|entry| *entry = field.mul(*entry, inverse));
                rows.iter_mut().for_each(|(_, other)| subtract(other, pivot, &row));
                rows.push((pivot, row));
                if rows.len() == variables {
                    return Vec::new();
                }
            }
        }
        let symmetry = |&variable: &usize| {
            let mut weights = vec![0; variables];
            weights[variable] = 1;
            for (pivot, row) in &rows {
                let (residue, prime) = (i64::from(row[variable]), i64::from(field.prime()));
                weights[*pivot] = if 2 * residue < prime { -residue } else { prime - residue };
            }
            Symmetry { variable, weights }
        };
        // The prime only suggests the weights.
        let holds = |symmetry: &Symmetry| {
            let is_level = |f: &&Poly| {
                f.terms().all(|(e, _)| symmetry.weight(&e) == symmetry.weight(&f.exponents(0)))
            };
            symmetry.weights.iter().all(|w| w.abs() < 64) && polys.iter().all(is_level)
        };
        let occurs = |v: &&usize| polys.iter().any(|f| f.degree_in(**v) > 0);
        let unpinned = free.iter().filter(|v| rows.iter().all(|(pivot, _)| pivot != *v));
        unpinned.filter(occurs).map(symmetry).filter(holds).collect()
    }

    fn weight(&self, exponents: &[u32]) -> i64 {
        exponents.iter().zip(&self.weights).map(|(&e, w)| i64::from(e) * w).sum()
    }

    /// Puts the variable back into the terms of a polynomial from which it was left out.
    pub(crate) fn restore<T>(&self, terms: &mut [(Exponents, T)]) {
        let top = terms.iter().map(|(exponents, _)| self.weight(exponents)).max().unwrap_or(0);
        for (exponents, _) in terms {
            exponents[self.variable] =
                u32::try_from(top - self.weight(exponents)).unwrap_or(u32::MAX);
        }
    }
}
