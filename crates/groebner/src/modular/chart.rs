//! Membership in an ideal, proved in a chart that sees the points at infinity.
//!
//! With more generators than the codimension, the steps of a run have far longer coefficients than its
//! result. This proof needs none of them. Let J be the ideal of the generators, homogenized by h, and E
//! the lifted basis in the chart ℓ = 1 of a random linear form, homogenized by ℓ.
//!
//! The criterion shows that E is a basis of an ideal above J. The Hilbert polynomial of J over Q is thus
//! at least that of E, and at most that of a run modulo a prime. If those two are equal, E and J agree in
//! high degrees. Then g is a member as soon as E holds its homogenization times a power of h.

use dispgb_arith::{Int, Sequence};
use dispgb_poly::Poly;

use super::image::ModularIdeal;
use crate::f4::learn::F4;
use crate::linear::modulus::Modulus;
use crate::monomials::grading::Grading;
use crate::proof::criterion::{is_basis_above, reduce_to_zero};
use crate::{Budget, Result, Staircase};

/// Polynomials are dense in a chart. A generator may have this many terms there.
const MOST_GENERATOR_TERMS: f64 = 1e4;

/// And a member times a power of h this many.
const MOST_MEMBER_TERMS: f64 = 1e5;

/// The highest power of h that is tried.
const HIGHEST_POWER: u32 = 100;

/// The number of monomials up to a degree.
fn monomials(variables: usize, degree: u32) -> f64 {
    (1..=variables).map(|k| 1.0 + f64::from(degree) / k as f64).product()
}

/// The coordinates in which ℓ is 1.
struct Coordinates {
    /// That of the ring with the homogenizing variable.
    grading: Grading,
    /// What h is in them, in that ring.
    h: Poly,
}

impl Coordinates {
    fn new(affine: &Grading) -> Coordinates {
        let (grading, mut dice) = (affine.with_homogenizer(), Sequence::new(1));
        let h = (0..affine.weights.len()).fold(grading.ring.one(), |h, v| {
            let slope = 1 + 2 * v as u32 + dice.below(2);
            h.combine(&Int::ONE, &grading.ring.variable(v), &slope.into())
        });
        Coordinates { grading, h }
    }

    /// The homogenization of `f` times `h` to this power.
    fn of(&self, f: &Poly, power: u32) -> Result<Poly> {
        let (ring, n) = (f.ring(), f.ring().variables());
        let form = self.grading.homogenized(std::slice::from_ref(f))?.remove(0);
        let moved = (0..power).try_fold(form.substitute(n, &self.h)?, |g, _| g.times(&self.h))?;
        Ok(moved.rename(ring, |v| (v < n).then_some(v))?.primitive())
    }
}

/// A run on J whose Hilbert polynomial is that of its basis in the chart.
pub(super) struct ProjectiveProof {
    coordinates: Coordinates,
    /// The generators in the chart.
    generators: Vec<Poly>,
    run: F4,
    outputs: Vec<usize>,
}

impl ProjectiveProof {
    /// `None` if the generators get too long, or the chart misses something. The grading must be the
    /// standard one.
    pub(super) fn new(
        grading: &Grading,
        polys: &[Poly],
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<ProjectiveProof>> {
        let _span = tracing::debug_span!("chart").entered();
        if polys.iter().any(|f| monomials(grading.weights.len(), f.degree()) > MOST_GENERATOR_TERMS)
        {
            return Ok(None);
        }
        let coordinates = Coordinates::new(grading);
        let generators = polys.iter().map(|f| coordinates.of(f, 0)).collect::<Result<Vec<_>>>()?;
        if generators.iter().zip(polys).any(|(moved, f)| moved.degree() != f.degree()) {
            return Ok(None);
        }
        let Grading { ring, weights, .. } = &coordinates.grading;
        let forms = coordinates.grading.homogenized(&generators)?;
        let mut run = F4::new(&coordinates.grading, &forms, 0, primes)?;
        run.complete(None, budget)?;
        let numerator = |run: &F4, polynomials: &[usize]| {
            let head = |&g: &usize| ring.packing().exponents(run.trace.supports.head(g)).collect();
            Staircase::new(weights.len(), polynomials.iter().map(head)).hilbert_numerator(weights)
        };
        let whole = numerator(&run, &run.minimal());
        let minimal = run.dehomogenize(Some(grading.ring.variables()));
        if !agree_in_high_degrees(&whole, &numerator(&run, &minimal), weights.len()) {
            return Ok(None);
        }
        let outputs = run.reduce_tails(&minimal, &minimal, budget)?;
        Ok(Some(ProjectiveProof { coordinates, generators, run, outputs }))
    }

    /// What E most likely is, or `None` if the prime was unlucky.
    pub(super) fn lift(
        &self,
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly>>> {
        let lifts = self.run.lift(&self.outputs, primes, budget)?;
        let ring = self.generators[0].ring();
        let poly = |(&g, lift)| {
            let g = self.run.trace.supports.poly(g, lift);
            Ok(g.rename(ring, |v| (v < ring.variables()).then_some(v))?.primitive())
        };
        let lifts = lifts.filter(|lifts| lifts.iter().all(|lift| !lift[0].is_zero()));
        lifts.map(|lifts| self.outputs.iter().zip(lifts).map(poly).collect()).transpose()
    }

    /// True only if the non-zero `polys` lie in the ideal. `basis` must lead as the run does.
    pub(super) fn proves_members(
        &self,
        basis: &[Poly],
        polys: &[Poly],
        budget: &Budget,
    ) -> Result<bool> {
        let _span = tracing::debug_span!("members in the chart").entered();
        let ring = self.generators[0].ring();
        let mut image = ModularIdeal::zero(ring, basis, 0)?;
        image.basis = basis.iter().map(|g| image.monic(g)).collect();
        let h = self.coordinates.of(&ring.one(), 1)?;
        let (mut forms, mut multiples) = (image.forms(), Vec::new());
        for g in polys {
            let is_too_long = |power| {
                power > HIGHEST_POWER
                    || monomials(ring.variables(), g.degree() + power) > MOST_MEMBER_TERMS
            };
            if is_too_long(0) {
                return Ok(false);
            }
            let (mut rest, mut power) = (forms.scaled(&self.coordinates.of(g, 0)?, budget)?.0, 0);
            while !rest.is_zero() {
                if is_too_long(power + 1) {
                    return Ok(false);
                }
                (rest, power) = (forms.scaled(&rest.times(&h)?, budget)?.0, power + 1);
            }
            multiples.push(self.coordinates.of(g, power)?);
        }
        let criterion = || is_basis_above(basis, &self.generators, budget);
        Ok(budget.join(|| reduce_to_zero(basis, &multiples, budget), criterion)? == (true, true))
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

    fn chart(polys: &[Poly]) -> Option<ProjectiveProof> {
        let grading = Grading::standard(polys[0].ring());
        ProjectiveProof::new(&grading, polys, &mut Primes::all(), &Budget::new()).unwrap()
    }

    #[test]
    fn members_are_proved_and_nothing_else() {
        let (ring, budget) = (Ring::new(["x", "y", "z"], Order::Grevlex), Budget::new());
        let blind = Primes::product(40);
        for text in [
            "x*y - 1, x*z - 2, x^2*y + z - 3*x*y*z, y*z^2 - 2*y^2*z",
            "x^2*y - z, x*z^2 - y^2*x^3, y*z - x^2*y^2 + x*(x^2*y - z), x*z*(y - 3)",
            "x*y - 1, x*y + z, z^2 + 3, x^3*y",
        ] {
            let polys = ring.parse_list(text).unwrap();
            let members = GroebnerBasis::new(&ring, polys.clone(), &budget).unwrap();
            let (chart, members) = (chart(&polys).unwrap(), members.elements());
            let basis = chart.lift(&mut Primes::all().skip(1), &budget).unwrap().unwrap();
            assert!(chart.proves_members(&basis, members, &budget).unwrap(), "{text}");
            let error = ring.constant(blind.clone());
            if !members[0].is_unit() {
                let wrong = [&members[0] + &error];
                assert!(!chart.proves_members(&basis, &wrong, &budget).unwrap(), "{text}");
            }
            for index in 0..basis.len() {
                let mut wrong = basis.clone();
                wrong[index] = &wrong[index] + &error;
                assert!(!chart.proves_members(&wrong, members, &budget).unwrap(), "{text}");
            }
        }
    }

    #[test]
    fn a_solution_that_the_prime_sends_to_infinity_is_not_lost() {
        let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
        let blind = Primes::product(12);
        let polys = ring.parse_list(&format!("x + y, x + y + {blind}*y - 1")).unwrap();
        let chart = chart(&polys).unwrap();
        let basis = chart.lift(&mut Primes::all().skip(1), &budget).unwrap().unwrap();
        assert!(!chart.proves_members(&basis, &[ring.one()], &budget).unwrap());
    }

    #[test]
    fn a_chart_that_misses_a_point_is_refused() {
        let ring = Ring::new(["x", "y"], Order::Grevlex);
        let h = Coordinates::new(&Grading::standard(&ring)).of(&ring.one(), 1).unwrap();
        let missed = (&h - &ring.constant(2)).primitive();
        let (x, y) = (ring.variable(0), ring.variable(1));
        assert!(chart(&[missed.times(&x).unwrap(), &y - &x.times(&x).unwrap()]).is_none());
        assert!(chart(&[h.times(&x).unwrap(), &y - &x.times(&x).unwrap()]).is_some());
    }
}
