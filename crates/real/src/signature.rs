//! The signature of a real symmetric matrix of known rank, from enclosures of its entries.
//!
//! Symmetric elimination keeps the signature (Sylvester). After as many pivots as the rank, the rest is 0.
//! So no entry has to be recognized as 0, and tight enough enclosures always succeed.

use std::cmp::Ordering;

use crate::Interval;

/// The number of positive eigenvalues less that of the negative ones, unless the intervals are too wide.
/// Products are rounded to `bits` bits.
///
/// ```
/// use dispgb_real::{Interval, signature};
///
/// let rows = [[0, 1, 1], [1, 0, 1], [1, 1, 0]];
/// let rows = rows.map(|row| row.map(|c| Interval::around(&c.into(), 9)).to_vec());
/// assert_eq!(signature(rows.to_vec(), 3, 64), Some(-1));
/// ```
pub fn signature(mut rows: Vec<Vec<Interval>>, rank: usize, bits: u32) -> Option<i64> {
    let quality = |x: &Interval| x.sign().filter(|sign| sign.is_ne()).map(|_| x.accuracy());
    // The rest is kept times the product of the pivots, whose sign this is.
    let (mut total, mut sign) = (0, 1);
    for _ in 0..rank {
        let n = rows.len();
        let mut best = (0..n).rev().max_by_key(|&i| quality(&rows[i][i]))?;
        if quality(&rows[best][best]).is_none() {
            let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
            let (i, j) = pairs.max_by_key(|&(i, j)| quality(&rows[i][j]))?;
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a + b).collect();
            rows.iter_mut().for_each(|row| row[i] = &row[i] + &row[j]);
            best = i;
        }
        let mut column = rows.remove(best);
        let pivot = column.remove(best);
        sign *= match pivot.sign()? {
            Ordering::Equal => return None,
            own => own as i64,
        };
        total += sign;
        rows.iter_mut().for_each(|row| drop(row.remove(best)));
        for i in 0..n - 1 {
            for j in 0..=i {
                let entry = &(&pivot * &rows[i][j]) + &-&(&column[i] * &column[j]);
                let mut entry = entry.rounded(bits);
                entry.exponent -= pivot.magnitude();
                (rows[j][i], rows[i][j]) = (entry.clone(), entry);
            }
        }
    }
    Some(total)
}
