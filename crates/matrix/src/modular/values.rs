//! Determinants and resultants of residues. Each takes one inverse, at its end.

use dispgb_arith::{Int, PrimeField};
use dispgb_poly::Poly;

fn product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

fn quotient(top: u32, bottom: u32, field: PrimeField) -> u32 {
    field.mul(top, field.inverse(bottom).expect("the divisor is a product of pivots"))
}

/// The value of a polynomial at a point.
pub(super) fn at(f: &Poly, point: &[u32], field: PrimeField) -> u32 {
    let term = |(exponents, c): (Vec<u32>, &Int)| {
        let powers = point.iter().zip(exponents).map(|(&x, e)| field.pow(x, e.into()));
        powers.fold(field.image(c), |product, power| field.mul(product, power))
    };
    f.terms().map(term).fold(0, |sum, term| field.add(sum, term))
}

/// The determinant of the `n` rows in `entries`, which it overwrites.
pub(super) fn determinant(entries: &mut [u32], n: usize, field: PrimeField) -> u32 {
    let (mut top, mut bottom) = (1, 1);
    for k in 0..n {
        let Some(i) = (k..n).find(|&i| entries[i * n + k] != 0) else { return 0 };
        if i != k {
            (k..n).for_each(|j| entries.swap(i * n + j, k * n + j));
            top = field.sub(0, top);
        }
        let (above, below) = entries.split_at_mut((k + 1) * n);
        let (pivot, own) = (above[k * n + k], &above[k * n + k + 1..]);
        top = field.mul(top, pivot);
        for row in below.chunks_exact_mut(n).filter(|row| row[k] != 0) {
            let factor = field.sub(0, row[k]);
            for (x, &y) in row[k + 1..].iter_mut().zip(own) {
                *x = field.reduce(product(*x, pivot) + product(y, factor));
            }
            bottom = field.mul(bottom, pivot);
        }
    }
    quotient(top, bottom, field)
}

/// The determinant of Sylvester's matrix for two lists of coefficients, ascending, which it overwrites.
/// The last of either may be 0.
pub(super) fn resultant<'a>(mut a: &'a mut [u32], mut b: &'a mut [u32], field: PrimeField) -> u32 {
    let (mut top, mut bottom, mut is_negated) = (1, 1, false);
    loop {
        let (n, m) = (a.len() - 1, b.len() - 1);
        let (own, lead) = (a[n], b[m]);
        if n < m {
            std::mem::swap(&mut a, &mut b);
            is_negated ^= n * m % 2 == 1;
        } else if m == 0 {
            let value = quotient(field.mul(top, field.pow(lead, n as u64)), bottom, field);
            return if is_negated { field.sub(0, value) } else { value };
        } else if lead == 0 {
            (top, b) = (field.mul(top, own), &mut b[..m]);
        } else if n == m + 1 {
            // The usual step: a becomes lead²·a − (high·x + low)·b, of the degree m − 1.
            let (square, high) = (field.mul(lead, lead), field.sub(0, field.mul(lead, own)));
            let low = field.sub(field.mul(own, b[m - 1]), field.mul(lead, a[m]));
            let mut before = 0;
            a = &mut a[..m];
            for (x, &y) in a.iter_mut().zip(b.iter()) {
                *x = field.reduce(product(*x, square) + product(y, low) + product(before, high));
                before = y;
            }
            bottom = field.mul(bottom, field.pow(square, m as u64 - 1));
        } else {
            a = &mut a[..n];
            a.iter_mut().for_each(|x| *x = field.mul(*x, lead));
            for (x, &y) in a[n - m..].iter_mut().zip(b.iter()) {
                *x = field.sub(*x, field.mul(y, own));
            }
            bottom = field.mul(bottom, field.pow(lead, m as u64 - 1));
            is_negated ^= m % 2 == 1;
        }
    }
}
