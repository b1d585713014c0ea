//! Systems that have no solution only since their decimals are rounded.
//!
//! Doubles look for a point at which all equations nearly hold, and choose the equations that determine it
//! best. What is said of those is then found exactly.

use dispgb_arith::{Int, Rational, Sequence};
use dispgb_poly::Poly;

use super::pivots::{Approximate, left_inverse};

/// The starts of the search, and the steps from each.
const SEARCH: [usize; 2] = [24, 60];

/// Equations that would have solutions, in a system that has none.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rounding {
    /// The indices of the equations to keep, among those that were written.
    pub equations: Vec<usize>,
    /// The number of their real solutions that nearly meet the others; none for a family.
    pub solutions: Option<usize>,
    /// The greatest residual of the others there, relative to the size of their terms.
    pub gap: f64,
}

/// The number of decimals of a number that ends.
fn decimals(value: &Rational) -> Option<u32> {
    let bottom = value.denominator();
    (0..=bottom.bits().min(64) as u32).find(|&k| Int::from(10).pow(k).is_divisible_by(bottom))
}

/// The relative residual that the rounding of some numbers may explain, if they look rounded.
pub(super) fn tolerance(numbers: impl Iterator<Item = Rational>) -> Option<f64> {
    let digits = |value: Rational| {
        Some(
            decimals(&value).filter(|&k| k > 1)? as i32
                + value.to_f64().abs().log10().ceil() as i32,
        )
    };
    let all = Vec::from_iter(numbers.filter_map(digits));
    // Short decimals beside long ones are exact lengths, and very long ones are products.
    let digits = all.iter().filter(|&&k| k > 2).min().or(all.iter().max()).filter(|&&k| k > 1)?;
    Some((20.0 * 0.1f64.powi((*digits).min(15))).min(0.03))
}

/// A system in doubles.
pub(super) struct Residuals {
    equations: Vec<Approximate>,
    jacobian: Vec<Vec<Approximate>>,
    /// The variables that count as 1 in the size of a term.
    circular: Vec<usize>,
}

impl Residuals {
    pub fn new(equations: &[Poly], variables: usize, circular: &[usize]) -> Residuals {
        let row =
            |f: &Poly| (0..variables).map(|v| Approximate::new(&f.derivative(v), f)).collect();
        Residuals {
            equations: equations.iter().map(|f| Approximate::new(f, f)).collect(),
            jacobian: equations.iter().map(row).collect(),
            circular: circular.to_vec(),
        }
    }

    pub fn gap(&self, x: &[f64]) -> f64 {
        let mut sizes = x.to_vec();
        self.circular.iter().for_each(|&v| sizes[v] = 1.0);
        let relative = |f: &Approximate| {
            let size = f.terms(&sizes).map(f64::abs).sum::<f64>();
            if size == 0.0 { 0.0 } else { f.terms(x).sum::<f64>().abs() / size }
        };
        self.equations
            .iter()
            .map(relative)
            .fold(0.0, |gap, own| if own.is_nan() { f64::INFINITY } else { gap.max(own) })
    }

    fn slopes(&self, x: &[f64]) -> Vec<Vec<f64>> {
        self.jacobian.iter().map(|row| row.iter().map(|f| f.terms(x).sum()).collect()).collect()
    }

    /// One step of Levenberg and Marquardt, damped by the squared residual.
    fn step(&self, x: &mut [f64]) {
        let (slopes, values) = (
            self.slopes(x),
            Vec::from_iter(self.equations.iter().map(|f| f.terms(x).sum::<f64>())),
        );
        let damping = 1e-14 + 0.1 * values.iter().map(|f| f * f).sum::<f64>().min(1.0);
        let entry = |i: usize, j: usize| {
            slopes.iter().map(|row| row[i] * row[j]).sum::<f64>()
                + if i == j { damping } else { 0.0 }
        };
        let normal =
            Vec::from_iter((0..x.len()).map(|i| Vec::from_iter((0..x.len()).map(|j| entry(i, j)))));
        let gradient = Vec::from_iter(
            (0..x.len())
                .map(|j| slopes.iter().zip(&values).map(|(row, f)| row[j] * f).sum::<f64>()),
        );
        for (own, row) in x.iter_mut().zip(left_inverse(&normal, 0, 0.0).1) {
            *own -= row.iter().zip(&gradient).map(|(a, b)| a * b).sum::<f64>();
        }
    }

    /// The gap at a point within the tolerance, and the equations that determine it best. Those from
    /// `preferred` on are taken first.
    pub fn near_solution(&self, tolerance: f64, preferred: usize) -> Option<(f64, Vec<usize>)> {
        let (mut sequence, n) = (Sequence::new(1), self.jacobian.first()?.len());
        (0..SEARCH[0]).find_map(|start| {
            let mut x = Vec::from_iter((0..n).map(|_| {
                sequence.signed(1000) as f64 / 1000.0 * 10f64.powi((start % 4) as i32 / 2)
            }));
            (0..SEARCH[1]).for_each(|_| self.step(&mut x));
            let gap = self.gap(&x);
            let least = (30.0 * gap).clamp(1e-9, 0.05);
            (gap <= tolerance).then(|| (gap, left_inverse(&self.slopes(&x), preferred, least).0))
        })
    }
}

/// A real point in doubles that is likely to be a general one of a variety.
pub(crate) struct Witness {
    x: Vec<f64>,
    support: Vec<usize>,
}

impl Witness {
    pub fn of(equations: &[Poly]) -> Option<Witness> {
        let (n, mut sequence) = (equations.first()?.ring().variables(), Sequence::new(2));
        let residuals = Residuals::new(equations, n, &[]);
        let support = Vec::from_iter(equations.iter().flat_map(Poly::support));
        let x = (0..SEARCH[0]).find_map(|_| {
            let mut x = Vec::from_iter((0..n).map(|_| sequence.signed(1000) as f64 / 1001.0));
            let lands = (0..SEARCH[1]).any(|_| {
                residuals.step(&mut x);
                residuals.gap(&x) < 1e-11
            });
            lands.then_some(x)
        })?;
        Some(Witness { x, support })
    }

    /// Whether a polynomial in the variables of the equations seems to vanish there.
    pub fn is_zero_of(&self, f: &Poly) -> bool {
        let terms = Vec::from_iter(Approximate::new(f, f).terms(&self.x));
        f.support().iter().all(|v| self.support.contains(v))
            && terms.iter().sum::<f64>().abs()
                <= 1e-8 * terms.iter().map(|term| term.abs()).sum::<f64>()
    }
}
