//! Elimination in doubles, which only guides exact steps.

use dispgb_arith::Rational;
use dispgb_poly::Poly;

/// The rows on which a matrix has its greatest pivots, and a left inverse that uses only those if it has
/// full rank. The rows from `preferred` on are taken first. Pivots under `least` count as zero.
pub(super) fn left_inverse(
    matrix: &[Vec<f64>],
    preferred: usize,
    least: f64,
) -> (Vec<usize>, Vec<Vec<f64>>) {
    let (m, n) = (matrix.len(), matrix.first().map_or(0, Vec::len));
    let widened = |(i, row): (usize, &Vec<f64>)| {
        Vec::from_iter(row.iter().copied().chain((0..m).map(|k| f64::from(u8::from(k == i)))))
    };
    let mut rows = Vec::from_iter(matrix.iter().enumerate().map(widened));
    let mut pivots = Vec::<(usize, usize)>::new();
    loop {
        let open = (0..m)
            .filter(|i| pivots.iter().all(|own| own.0 != *i))
            .flat_map(|i| (0..n).map(move |j| (i, j)));
        let size = |&(i, j): &(usize, usize)| (i >= preferred, rows[i][j].abs());
        let best = open
            .filter(|own| size(own).1 > least)
            .max_by(|a, b| size(a).0.cmp(&size(b).0).then(size(a).1.total_cmp(&size(b).1)));
        let Some((i, j)) = best else { break };
        let pivot = Vec::from_iter(rows[i].iter().map(|x| x / rows[i][j]));
        for row in &mut rows {
            let factor = row[j];
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= factor * y);
        }
        rows[i] = pivot;
        pivots.push((i, j));
    }
    let mut inverse = vec![vec![0.0; m]; n];
    pivots.iter().for_each(|&(i, j)| inverse[j] = rows[i][n..].to_vec());
    (pivots.into_iter().map(|own| own.0).collect(), inverse)
}

/// A polynomial over its greatest coefficient, in doubles.
pub(super) struct Approximate(Vec<(f64, Vec<(usize, i32)>)>);

impl Approximate {
    /// `f` over the greatest coefficient of `scale`.
    pub fn new(f: &Poly, scale: &Poly) -> Approximate {
        let greatest = scale.coefficients().iter().map(|c| c.abs()).max().unwrap_or(1.into());
        let term = |(powers, c): (Vec<u32>, &dispgb_arith::Int)| {
            let powers =
                powers.into_iter().enumerate().filter(|own| own.1 > 0).map(|(v, e)| (v, e as i32));
            (
                Rational::new(c.clone(), greatest.clone()).map_or(0.0, |c| c.to_f64()),
                powers.collect(),
            )
        };
        Approximate(f.terms().map(term).collect())
    }

    /// The value of each term.
    pub fn terms(&self, x: &[f64]) -> impl Iterator<Item = f64> {
        self.0
            .iter()
            .map(|(c, powers)| powers.iter().fold(*c, |value, &(v, e)| value * x[v].powi(e)))
    }
}
