//! That a basis above an ideal lies in it, proved by counting what lies at infinity.
//!
//! After a fall, the steps of a run have far longer coefficients than its result G. This proof needs none
//! of them. Let J be the ideal of the generators, homogenized by h. Its Hilbert polynomial is the sum of
//! those of J + hᵏ and, shifted, of J : hᵏ. A run modulo a prime bounds the sum from above. A basis E of any
//! ideal above J + hᵏ bounds the first from below. If that leaves for J : hᵏ only the polynomial of G, the
//! two agree in high degrees, and G generates the ideal.
//!
//! E is taken in a chart that sees the points at infinity, where nothing is left of the low degrees of J.

use dispgb_arith::{Int, Sequence};
use dispgb_poly::{Exponents, Poly};

use crate::f4::learn::F4;
use crate::linear::modulus::Modulus;
use crate::monomials::grading::Grading;
use crate::proof::criterion::is_basis_above;
use crate::{Budget, Result, Staircase};

/// Polynomials are dense in a chart. A generator may have this many terms there.
const MOST_GENERATOR_TERMS: f64 = 1e4;

/// The number of monomials up to a degree.
fn monomials(variables: usize, degree: u32) -> f64 {
    (1..=variables).map(|k| 1.0 + f64::from(degree) / k as f64).product()
}

/// The leading exponents of some polynomials of a run.
pub(super) fn heads(run: &F4, polynomials: &[usize]) -> Vec<Exponents> {
    let supports = &run.trace.supports;
    polynomials
        .iter()
        .map(|&g| supports.ring.packing().exponents(supports.head(g)).collect())
        .collect()
}

/// The forms and hᵏ, where a linear form of the other variables is 1. One of those makes way for h.
fn in_chart(forms: &[Poly], power: u32, affine: &Grading) -> Result<Vec<Poly>> {
    let (ring, n, mut dice) = (forms[0].ring(), affine.weights.len(), Sequence::new(1));
    let degree = |v: &usize| forms.iter().map(|f| f.degree_in(*v)).max();
    let solved = (0..n).min_by_key(degree).unwrap_or(0);
    let value = (0..n).filter(|&v| v != solved).fold(ring.one(), |sum, v| {
        let slope = 2 + 3 * v as u32 + dice.below(3);
        sum.combine(&Int::ONE, &ring.variable(v), &slope.into())
    });
    let mut generators = vec![affine.ring.variable(solved).pow(power)?];
    for form in forms {
        let low = Poly::from_terms(
            ring,
            form.terms().filter(|(m, _)| m[n] < power).map(|(m, c)| (m, c.clone())),
        )?;
        let moved = low.substitute(solved, &value)?;
        generators.push(
            moved.rename(&affine.ring, |v| Some(if v == n { solved } else { v }))?.primitive(),
        );
    }
    generators.retain(|f| !f.is_zero());
    Ok(generators)
}

/// A run on J + hᵏ in a chart, whose Hilbert polynomial is as great as the proof needs.
pub(super) struct ProjectiveProof {
    /// The generators in the chart.
    generators: Vec<Poly>,
    run: F4,
    outputs: Vec<usize>,
}

impl ProjectiveProof {
    /// The proof for a basis with the leading exponents `claimed`. There is none if the generators get too
    /// long, or the chart misses something. The grading must be the standard one.
    pub(super) fn new(
        grading: &Grading,
        polys: &[Poly],
        claimed: &[Exponents],
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<ProjectiveProof>> {
        let (_span, n) = (tracing::debug_span!("chart").entered(), grading.weights.len());
        if polys.iter().any(|f| monomials(n, f.degree()) > MOST_GENERATOR_TERMS) {
            return Ok(None);
        }
        let projective = grading.with_homogenizer();
        let forms = projective.homogenized(polys)?;
        let mut run = F4::new(&projective, &forms, 0, primes)?;
        run.complete(None, budget)?;
        let whole = heads(&run, &run.minimal());
        let series = |heads: Vec<Exponents>| {
            Staircase::new(n + 1, heads).hilbert_numerator(&projective.weights)
        };
        let with_power = |head: &[u32], power: u32| [&head[..n], &[power]].concat();
        let of_affine =
            |heads: &[Exponents]| series(heads.iter().map(|head| with_power(head, 0)).collect());
        let claimed = of_affine(claimed);
        let is_enough = |&power: &u32| {
            let quotient = whole.iter().map(|head| with_power(head, head[n].saturating_sub(power)));
            agree_in_high_degrees(&series(quotient.collect()), &claimed, n + 1)
        };
        let powers = Vec::from_iter(1..=whole.iter().map(|head| head[n]).fold(1, u32::max));
        let Some(&power) = powers.get(powers.partition_point(|power| !is_enough(power))) else {
            return Ok(None);
        };
        let needed = series([&whole[..], &[with_power(&vec![0; n], power)]].concat());
        let generators = in_chart(&forms, power, grading)?;
        let mut run = F4::new(grading, &generators, 0, primes)?;
        run.complete(None, budget)?;
        let minimal = run.dehomogenize(None);
        if !is_enough(&power)
            || !agree_in_high_degrees(&needed, &of_affine(&heads(&run, &minimal)), n + 1)
        {
            return Ok(None);
        }
        let outputs = run.reduce_tails(&minimal, &minimal, budget)?;
        Ok(Some(ProjectiveProof { generators, run, outputs }))
    }

    /// What E most likely is, or `None` if the prime was unlucky.
    pub(super) fn lift(
        &self,
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly>>> {
        let lifts = self.run.lift(&self.outputs, primes, budget)?;
        let poly = |(&g, lift)| self.run.trace.supports.poly(g, lift).primitive();
        let lifts = lifts.filter(|lifts| lifts.iter().all(|lift| !lift[0].is_zero()));
        Ok(lifts.map(|lifts| self.outputs.iter().zip(lifts).map(poly).collect()))
    }

    /// True only if any basis above the ideal with the claimed leading terms generates it. The `lift` must
    /// lead as the run does.
    pub(super) fn holds(&self, lift: &[Poly], budget: &Budget) -> Result<bool> {
        let _span = tracing::debug_span!("at infinity").entered();
        is_basis_above(lift, &self.generators, budget)
    }
}

/// Whether two series with these numerators over (1 − t)^`variables` differ by a polynomial.
fn agree_in_high_degrees(a: &[Int], b: &[Int], variables: usize) -> bool {
    let at = |list: &[Int], index: usize| list.get(index).cloned().unwrap_or(Int::ZERO);
    let mut series: Vec<Int> = (0..a.len().max(b.len())).map(|i| &at(a, i) - &at(b, i)).collect();
    (0..variables).all(|_| {
        (1..series.len()).for_each(|i| series[i] = &series[i] + &series[i - 1]);
        series.last().is_none_or(Int::is_zero)
    })
}

#[cfg(test)]
mod tests {
    use dispgb_poly::{Order, Ring};

    use super::*;
    use crate::GroebnerBasis;
    use crate::linear::modulus::Primes;

    fn chart(polys: &[Poly], claimed: &[Poly]) -> Option<ProjectiveProof> {
        let (grading, heads) = (
            Grading::standard(polys[0].ring()),
            Vec::from_iter(claimed.iter().map(|g| g.exponents(0))),
        );
        ProjectiveProof::new(&grading, polys, &heads, &mut Primes::all(), &Budget::new()).unwrap()
    }

    #[test]
    fn the_basis_is_proved_and_no_greater_one() {
        let (ring, budget) = (Ring::new(["x", "y", "z"], Order::Grevlex), Budget::new());
        let error = ring.constant(Primes::product(40));
        for text in [
            "x*y - 1, x*z - 2, x^2*y + z - 3*x*y*z, y*z^2 - 2*y^2*z",
            "x^2*y - z, x*z^2 - y^2*x^3, y*z - x^2*y^2 + x*(x^2*y - z), x*z*(y - 3)",
            "x*y - 1, x*y + z, z^2 + 3, x^3*y",
        ] {
            let polys = ring.parse_list(text).unwrap();
            let basis = GroebnerBasis::new(&ring, polys.clone(), &budget).unwrap();
            assert!(basis.is_unit() || chart(&polys, &[ring.one()]).is_none(), "{text}");
            let chart = chart(&polys, basis.elements()).unwrap();
            let lift = chart.lift(&mut Primes::all().skip(2), &budget).unwrap().unwrap();
            assert!(chart.holds(&lift, &budget).unwrap(), "{text}");
            for index in 0..lift.len() {
                let mut wrong = lift.clone();
                wrong[index] = &wrong[index] + &error;
                assert!(!chart.holds(&wrong, &budget).unwrap(), "{text}");
            }
        }
    }

    #[test]
    fn a_solution_that_the_prime_sends_to_infinity_is_not_lost() {
        let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
        let blind = Primes::product(12);
        let polys = ring.parse_list(&format!("x + y, x + y + {blind}*y - 1")).unwrap();
        let chart = chart(&polys, &[ring.one()]).unwrap();
        let lift = chart.lift(&mut Primes::all().skip(2), &budget).unwrap().unwrap();
        assert!(!chart.holds(&lift, &budget).unwrap());
    }

    #[test]
    fn a_chart_that_misses_a_point_is_refused() {
        let ring = Ring::new(["x", "y"], Order::Grevlex);
        // Two parallel lines meet at infinity, and the chart misses one such point.
        let is_refused = |slope: &i64| {
            let polys = ring.parse_list(&format!("x - {slope}*y, x - {slope}*y - 1")).unwrap();
            chart(&polys, &[ring.one()]).is_none()
        };
        assert_eq!((1..10).filter(is_refused).count(), 1);
    }
}
