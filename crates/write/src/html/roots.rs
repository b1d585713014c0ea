//! Floating-point values and real roots, for pictures only.

use dispgb_arith::Rational;
use dispgb_poly::Poly;

/// The greatest degree whose roots are sought.
const DEGREE: usize = 200;

/// A polynomial in two variables, scaled so that its greatest coefficient is 1.
pub(super) struct Curve(Vec<([i32; 2], f64)>);

impl Curve {
    pub fn new(f: &Poly) -> Curve {
        let greatest = f.coefficients().iter().map(|c| c.abs()).max().unwrap_or_default();
        let scaled = |c| Rational::new(c, greatest.clone()).map_or(0.0, |c| c.to_f64());
        Curve(f.terms().map(|(e, c)| ([e[0] as i32, e[1] as i32], scaled(c.clone()))).collect())
    }

    fn terms(&self, [x, y]: [f64; 2]) -> impl Iterator<Item = f64> {
        self.0.iter().map(move |([i, j], c)| c * x.powi(*i) * y.powi(*j))
    }

    pub fn value(&self, point: [f64; 2]) -> f64 {
        self.terms(point).sum()
    }

    /// Whether the value is small beside the terms that it is the sum of.
    pub fn passes_through(&self, point: [f64; 2]) -> bool {
        self.value(point).abs() <= 1e-7 * self.terms(point).map(f64::abs).sum::<f64>()
    }

    /// The real roots along one axis, with the other coordinate fixed.
    pub fn roots(&self, axis: usize, other: f64) -> Vec<f64> {
        let degree = self.0.iter().map(|(e, _)| e[axis] as usize).max().unwrap_or(0);
        if degree > DEGREE {
            return Vec::new();
        }
        let mut coefficients = vec![0.0; degree + 1];
        for (exponents, c) in &self.0 {
            coefficients[exponents[axis] as usize] += c * other.powi(exponents[1 - axis]);
        }
        real_roots(&coefficients)
    }
}

/// The roots at which the sign changes, ascending. Each lies between two of the derivative's.
fn real_roots(coefficients: &[f64]) -> Vec<f64> {
    let Some(degree @ 1..) = coefficients.iter().rposition(|&c| c != 0.0) else {
        return Vec::new();
    };
    let coefficients = &coefficients[..=degree];
    let value = |x: f64| coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c);
    let slope: Vec<f64> =
        (1..=degree).map(|i| coefficients[i] * i as f64 / degree as f64).collect();
    let ratio =
        |i: usize| (coefficients[i] / coefficients[degree]).abs().powf(1.0 / (degree - i) as f64);
    let bound = (1.0 + 2.0 * (0..degree).map(ratio).fold(0.0, f64::max)).min(1e100);
    let fences = [vec![-bound], real_roots(&slope), vec![bound]].concat();
    let bisect = |pair: &[f64]| {
        let (mut low, mut high, sign) = (pair[0], pair[1], value(pair[0]) > 0.0);
        (sign != (value(high) > 0.0)).then(|| {
            if coefficients[0] == 0.0 && (low..=high).contains(&0.0) {
                return 0.0;
            }
            for _ in 0..400 {
                let middle = f64::midpoint(low, high);
                *(if (value(middle) > 0.0) == sign { &mut low } else { &mut high }) = middle;
            }
            high
        })
    };
    fences.windows(2).filter_map(bisect).collect()
}

#[cfg(test)]
mod tests {
    use super::real_roots;

    #[test]
    fn finds_each_real_root_and_no_other() {
        // x (x^2 - 2) (x^2 + 1)
        let roots = real_roots(&[0.0, -2.0, 0.0, -1.0, 0.0, 1.0]);
        let expected = [-std::f64::consts::SQRT_2, 0.0, std::f64::consts::SQRT_2];
        assert_eq!(roots.len(), 3);
        assert!(
            roots.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12)
        );
    }
}
