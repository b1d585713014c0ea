//! Weights under which polynomials are homogeneous.

use dispgb_arith::Sequence;
use dispgb_poly::{Poly, Ring};

/// Larger weights would bring degrees near the limit.
const HEAVIEST: i64 = 64;

/// How many solutions are compared.
const SOLUTIONS: usize = 6;

/// Positive weights that make all the polynomials homogeneous, if a short search finds some.
pub(crate) fn homogeneous_weights<'a>(
    ring: &Ring,
    polys: impl IntoIterator<Item = &'a Poly>,
) -> Option<Vec<u32>> {
    let n = ring.variables();
    // The differences of exponents within a polynomial in echelon form, each row with its pivot.
    let mut rows: Vec<(usize, Vec<i64>)> = Vec::new();
    let mut row = Vec::with_capacity(n);
    for f in polys {
        for (monomial, _) in f.packed_terms().skip(1) {
            let exponents =
                ring.packing().exponents(f.monomial(0)).zip(ring.packing().exponents(monomial));
            row.clear();
            row.extend(exponents.map(|(a, b)| i64::from(a) - i64::from(b)));
            for (pivot, known) in &rows {
                eliminate(&mut row, known, *pivot)?;
            }
            if let Some(pivot) = row.iter().position(|&entry| entry != 0) {
                if row.iter().all(|&entry| entry >= 0) || row.iter().all(|&entry| entry <= 0) {
                    return None;
                }
                rows.iter_mut().try_for_each(|(_, known)| eliminate(known, &row, pivot))?;
                rows.push((pivot, row.clone()));
            }
        }
    }
    if rows.iter().all(|(_, row)| row.iter().sum::<i64>() == 0) {
        return Some(vec![1; n]);
    }
    let mut dice = Sequence::new(1);
    // One free weight determines the others.
    let is_free = |v: usize| rows.iter().all(|(pivot, _)| *pivot != v);
    let choices = (0..n).filter(|&v| is_free(v) && rows.iter().any(|(_, row)| row[v] != 0)).count();
    let solutions = (0..if choices == 1 { 1 } else { 200u32 }).filter_map(|attempt| {
        let mut weights: Vec<i64> =
            (0..n).map(|_| 1 + i64::from(dice.below(1 + attempt.div_ceil(16)))).collect();
        rows.iter().for_each(|(pivot, _)| weights[*pivot] = 0);
        for (pivot, row) in &rows {
            let rest = row
                .iter()
                .zip(&weights)
                .try_fold(0i64, |sum, (a, w)| sum.checked_add(a.checked_mul(*w)?))?;
            let scale = row[*pivot].abs() / gcd(rest, row[*pivot]);
            for weight in &mut weights {
                *weight = weight.checked_mul(scale)?;
            }
            weights[*pivot] = -(rest.checked_mul(scale)? / row[*pivot]);
        }
        let common = weights.iter().fold(0, |common, &w| gcd(common, w)).max(1);
        weights
            .iter()
            .map(|w| (1..=HEAVIEST).contains(&(w / common)).then_some((w / common) as u32))
            .collect::<Option<Vec<u32>>>()
    });
    solutions.take(SOLUTIONS).min_by_key(|weights| weights.iter().sum::<u32>())
}

/// Clears `row[pivot]` with a multiple of `known`; `None` on overflow.
fn eliminate(row: &mut [i64], known: &[i64], pivot: usize) -> Option<()> {
    let factor = row[pivot];
    if factor != 0 {
        for (entry, other) in row.iter_mut().zip(known) {
            *entry = entry.checked_mul(known[pivot])?.checked_sub(other.checked_mul(factor)?)?;
        }
        if known[pivot].unsigned_abs() > 1 {
            let common = row.iter().fold(0, |common, &entry| gcd(common, entry)).max(1);
            row.iter_mut().for_each(|entry| *entry /= common);
        }
    }
    Some(())
}

fn gcd(a: i64, b: i64) -> i64 {
    dispgb_arith::Int::from(a).gcd(&b.into()).to_i64().unwrap_or(1)
}
