//! Which terms the determinant of a matrix of polynomials can have, and how long their coefficients are.
//!
//! Each term comes from one entry in each row and column. So the best such choice bounds a degree, and a
//! congruence that the exponents obey up to a shift for each row and column holds for the result.

use dispgb_arith::Int;
use dispgb_poly::Poly;

/// The exponents of one variable are `low`, `low + stride`, and so on, `count` in all.
pub(super) struct Axis {
    pub(super) variable: usize,
    pub(super) low: u32,
    pub(super) stride: u32,
    pub(super) count: usize,
}

pub(super) struct Shape {
    /// One for each variable that occurs.
    pub(super) axes: Vec<Axis>,
    pub(super) degree: u32,
    pub(super) bits: u64,
}

/// The number of the entry in each cell that is not zero.
type Layout = Vec<Vec<Option<usize>>>;

/// The greatest sum of weights, one from each row and column, by the Hungarian method; none if every
/// choice meets a zero.
fn best_choice(layout: &Layout, weights: &[i64]) -> Option<i64> {
    let n = layout.len();
    // Column n is where the search of each row starts.
    let (mut rows, mut columns, mut owners) = (vec![0; n], vec![0; n + 1], vec![None; n + 1]);
    for row in 0..n {
        let (mut slack, mut from, mut seen) = (vec![None; n], vec![n; n], vec![false; n + 1]);
        let mut column = n;
        owners[n] = Some(row);
        while let Some(i) = owners[column] {
            seen[column] = true;
            for j in (0..n).filter(|&j| !seen[j]) {
                let gap = layout[i][j].map(|entry| rows[i] + columns[j] - weights[entry]);
                if gap.is_some() && (slack[j].is_none() || gap < slack[j]) {
                    (slack[j], from[j]) = (gap, column);
                }
            }
            let (step, next): (i64, _) =
                (0..n).filter(|&j| !seen[j]).filter_map(|j| Some((slack[j]?, j))).min()?;
            for j in 0..=n {
                match owners[j].filter(|_| seen[j]) {
                    Some(owner) => {
                        (rows[owner], columns[j]) = (rows[owner] - step, columns[j] + step)
                    }
                    None => slack[j] = slack[j].map(|gap| gap - step),
                }
            }
            column = next;
        }
        while column != n {
            owners[column] = owners[from[column]];
            column = from[column];
        }
    }
    (0..n).map(|j| Some(weights[layout[owners[j]?][j]?])).sum()
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// A number that divides the difference of the sums of any two choices.
fn common_step(layout: &Layout, weights: &[i64]) -> i64 {
    // Rows come first, and then columns. Their shifts add up to the weights along a spanning forest.
    let (n, mut step) = (layout.len(), 0);
    let mut shifts = vec![None; 2 * n];
    while let Some(start) = shifts.iter().position(Option::is_none) {
        let mut waiting = vec![(start, 0)];
        shifts[start] = Some(0);
        while let Some((node, own)) = waiting.pop() {
            let edge = |k: usize| {
                if node < n { (layout[node][k], n + k) } else { (layout[k][node - n], k) }
            };
            for (entry, other) in (0..n).map(edge) {
                let Some(wanted) = entry.map(|entry| weights[entry] - own) else { continue };
                waiting.extend(shifts[other].is_none().then_some((other, wanted)));
                step = gcd(step, *shifts[other].get_or_insert(wanted) - wanted);
            }
        }
    }
    step
}

impl Shape {
    /// The shape for a matrix of `n` rows, each cell of which has one of some entries or 0; none if the
    /// determinant plainly vanishes.
    pub(super) fn of(
        n: usize,
        entries: &[&Poly],
        cell: impl Fn(usize, usize) -> Option<usize>,
    ) -> Option<Shape> {
        let row = |i| (0..n).map(|j| cell(i, j).filter(|&k| !entries[k].is_zero())).collect();
        let layout: Layout = (0..n).map(row).collect();
        let degrees = Vec::from_iter(entries.iter().map(|f| i64::from(f.degree())));
        let degree = best_choice(&layout, &degrees)?.try_into().unwrap_or(u32::MAX);
        let mut axes = Vec::new();
        for variable in 0..entries[0].ring().variables() {
            let (mut highs, mut lows, mut step) = (Vec::new(), Vec::new(), 0);
            for f in entries {
                let exponent = |(m, _)| i64::from(f.ring().packing().exponent(m, variable));
                let low = f.packed_terms().map(exponent).min().unwrap_or(0);
                step = f.packed_terms().map(exponent).fold(step, |step, e| gcd(step, e - low));
                highs.push(i64::from(f.degree_in(variable)));
                lows.push(-low);
            }
            if highs.iter().any(|&high| high > 0) {
                let (high, low) = (best_choice(&layout, &highs)?, -best_choice(&layout, &lows)?);
                let stride =
                    if step == 1 { 1 } else { gcd(step, common_step(&layout, &lows)).max(1) };
                let count = ((high - low) / stride + 1) as usize;
                axes.push(Axis { variable, low: low as u32, stride: stride as u32, count });
            }
        }
        // No coefficient passes the greatest value on the unit torus, where Hadamard's bound holds.
        let norm = |f: &&Poly| f.coefficients().iter().fold(Int::ZERO, |sum, c| &sum + &c.abs());
        let norms: Vec<Int> = entries.iter().map(norm).collect();
        let squares: Vec<Int> = norms.iter().map(|norm| norm * norm).collect();
        let length = |row: &Vec<Option<usize>>| {
            row.iter().flatten().fold(Int::ZERO, |sum, &k| &sum + &squares[k]).bits()
        };
        let hadamard = layout.iter().map(length).sum::<u64>().div_ceil(2);
        let greatest =
            best_choice(&layout, &Vec::from_iter(norms.iter().map(|x| x.bits() as i64)))?;
        let choices: u64 = (1..=n).map(|k| u64::from(k.next_power_of_two().ilog2())).sum();
        Some(Shape { axes, degree, bits: hadamard.min(greatest as u64 + choices) })
    }

    /// The number of terms that the axes allow.
    pub(super) fn points(&self) -> usize {
        self.axes.iter().fold(1, |points, axis| points.saturating_mul(axis.count))
    }
}

impl Axis {
    /// How many of its exponents pass the least by `room` at most.
    pub(super) fn length(&self, room: u32) -> usize {
        self.count.min((room / self.stride) as usize + 1)
    }
}
