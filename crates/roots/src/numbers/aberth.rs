//! Guesses at all complex roots of a polynomial, by the iteration of Aberth (1973) in doubles.
//!
//! The starting points lie on the circles of the Newton polygon (Bini 1996). The polynomial is evaluated in
//! doubles until their rounding errors hide its value, and from then on by the caller. Nothing is proved.

use dispgb_groebner::{Budget, Result};
use dispgb_real::Univariate;
use num_complex::Complex64;

/// The most passes over the roots in each stage.
const SWEEPS: usize = 150;

/// A root is left alone once its step is this small a part of it.
const SETTLED: f64 = 1e-13;

/// The guesses, if they settle. `newton` gives f(z)/f′(z) to some bits. The constant term is not 0.
pub(crate) fn guesses(
    f: &Univariate,
    newton: impl FnMut(Complex64) -> Result<Option<Complex64>>,
    budget: &Budget,
) -> Result<Option<Vec<Complex64>>> {
    let parts = Vec::from_iter(f.coefficients().iter().map(|c| c.to_f64_exp()));
    let mut roots =
        starts(&Vec::from_iter(parts.iter().map(|&(m, e)| m.abs().log2() + f64::from(e))));
    let scale = f64::from(f.bits()) - 500.0;
    let doubles = Vec::from_iter(parts.iter().map(|&(m, e)| m * (f64::from(e) - scale).exp2()));
    if doubles[0].is_normal() && doubles[f.degree()].is_normal() {
        settle(&mut roots, |z| Ok(rough_step(&doubles, z)), budget)?;
    }
    Ok(settle(&mut roots, newton, budget)?.then_some(roots))
}

/// Points on a circle for each edge of the upper hull of the coefficients' logarithms.
fn starts(logs: &[f64]) -> Vec<Complex64> {
    let (mut roots, degree) = (Vec::new(), logs.len() - 1);
    while roots.len() < degree {
        let from = roots.len();
        let slope = |to: usize| (logs[to] - logs[from]) / (to - from) as f64;
        let to =
            (from + 1..=degree).max_by(|&a, &b| slope(a).total_cmp(&slope(b))).unwrap_or(degree);
        let turn = |k: usize| k as f64 / (to - from) as f64 + from as f64 / degree as f64;
        let angles = (0..to - from).map(|k| std::f64::consts::TAU * turn(k) + 0.7);
        roots.extend(angles.map(|angle| Complex64::from_polar((-slope(to)).exp2(), angle)));
    }
    roots
}

/// f(z)/f′(z), unless f(z) is within its rounding error. Past the unit circle f is evaluated backwards.
fn rough_step(f: &[f64], z: Complex64) -> Option<Complex64> {
    let (degree, is_outside) = (f.len() - 1, z.norm_sqr() > 1.0);
    let x = if is_outside { z.inv() } else { z };
    let (mut value, mut slope, mut size) = (Complex64::ZERO, Complex64::ZERO, 0.0);
    let modulus = x.norm();
    for k in 0..=degree {
        let c = f[if is_outside { k } else { degree - k }];
        (slope, value, size) = (slope * x + value, value * x + c, size * modulus + c.abs());
    }
    let ratio = slope.fdiv(value);
    let ratio = if is_outside { (degree as f64 - x * ratio) * x } else { ratio };
    (value.norm() > 4.0 * f64::EPSILON * size).then(|| ratio.finv())
}

/// Whether the iteration comes to rest. A root without a step stays where it is.
fn settle(
    roots: &mut [Complex64],
    mut newton: impl FnMut(Complex64) -> Result<Option<Complex64>>,
    budget: &Budget,
) -> Result<bool> {
    let mut moving = Vec::from_iter(0..roots.len());
    for _ in 0..SWEEPS {
        for index in std::mem::take(&mut moving) {
            budget.spend(10 * roots.len() as u64)?;
            let z = roots[index];
            if !z.norm().is_normal() {
                return Ok(false);
            }
            let Some(step) = newton(z)? else { continue };
            let others = roots.iter().enumerate().filter(|(other, _)| *other != index);
            let repulsion: Complex64 = others.map(|(_, other)| (z - other).inv()).sum();
            let step = step / (1.0 - step * repulsion);
            roots[index] -= step;
            moving.extend((step.is_nan() || step.norm() > SETTLED * z.norm()).then_some(index));
        }
    }
    Ok(moving.is_empty())
}
