//! A basis under a graded order by way of primes, and its proof over Q.
//!
//! Let I be the ideal of the generators, and G the lift. The proof has two halves.
//!
//! - *Members*: G lies in I, since every step that led to it holds over Q.
//! - *Criterion*: G is a Gröbner basis, and I lies in its ideal.
//!
//! The criterion alone proves too little: x + y and x + (p + 1)·y − 1 have a solution, and none modulo
//! p. But a rank cannot rise modulo a prime, and so the run there often spares one half. Until an element
//! falls below the degree of its step, it is also a run on the ideal J of the homogenized generators.
//!
//! - If none falls, the Hilbert function of the leading monomials is at least that of J over Q, and so
//!   that of I. The criterion gives the other inequality (Arnold 2003).
//! - If moreover it is that of a regular sequence, which is lexicographically the least, it is that of
//!   J. Then members with those monomials are a basis, which is the cheaper half.
//! - If powers of all variables lead before the first fall, the quotient by the generators is a finite
//!   module over the p-integral fractions. Its dimension over Q is then at most that modulo p, and
//!   again the criterion is enough.

use dispgb_arith::Int;
use dispgb_poly::Poly;

use crate::error::no_prime;
use crate::f4::learn::F4;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::Grading;
use crate::proof::candidates::Candidates;
use crate::proof::criterion::{are_members, is_basis_above};
use crate::{Budget, Result, Staircase};

/// The reduced basis of a reduced basis `known` and non-zero `generators`, under a graded order.
pub(crate) fn graded_basis(
    grading: &Grading,
    known: &[Poly],
    generators: &[Poly],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let _span = tracing::debug_span!("graded").entered();
    let input = Input { grading, polys: [known, generators].concat(), known: known.len() };
    input.basis(&mut Primes::for_input(&input.polys, budget), budget)
}

struct Input<'a> {
    grading: &'a Grading,
    polys: Vec<Poly>,
    /// How many of the first polynomials are a reduced basis.
    known: usize,
}

/// The halves of the proof that are needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Needs {
    members: bool,
    criterion: bool,
}

/// A lift, with all that its proof needs.
struct Claim {
    run: F4,
    needs: Needs,
    /// The steps that lead to the lifted polynomials.
    is_due: Vec<bool>,
    /// The coefficients of the generators and of all that was lifted.
    coefficients: Vec<Option<Vec<Int>>>,
    /// The polynomials of the reduced basis, ascending.
    outputs: Vec<usize>,
}

impl Input<'_> {
    fn basis(
        &self,
        primes: &mut (impl Iterator<Item = Modulus> + Clone),
        budget: &Budget,
    ) -> Result<Vec<Poly>> {
        loop {
            primes.clone().next().ok_or_else(no_prime)?;
            let found = match budget.is_probable() {
                true => self.probable(primes, budget)?,
                false => self
                    .claim(primes, budget)?
                    .map_or(Ok(None), |claim| self.prove(claim, budget))?,
            };
            if let Some(basis) = found {
                return Ok(basis);
            }
        }
    }

    /// The basis, checked at two fresh primes: every matrix at one, and every coefficient at the other.
    fn probable(
        &self,
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly>>> {
        let mut run = F4::new(self.grading, &self.polys, self.known, primes)?;
        run.call_witness(primes)?;
        run.complete(None, budget)?;
        let minimal = run.dehomogenize(None);
        let outputs = run.reduce_tails(&minimal, &minimal, budget)?;
        if run.is_refuted {
            return Ok(None);
        }
        let poly = |(&g, coefficients)| run.trace.supports.poly(g, coefficients).primitive();
        Ok(run
            .lift(&outputs, primes, budget)?
            .map(|lifts| outputs.iter().zip(lifts).map(poly).collect()))
    }

    fn claim(
        &self,
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<Claim>> {
        let mut run = F4::new(self.grading, &self.polys, self.known, primes)?;
        run.keeps_matrices = true;
        run.complete(None, budget)?;
        let minimal = run.dehomogenize(None);
        let outputs = run.reduce_tails(&minimal, &minimal, budget)?;
        let needs = self.needs(&run, &outputs);
        let is_due = run.trace.steps_behind(outputs.iter().copied());
        let mut lifted = outputs.clone();
        if needs.members {
            let due = run.trace.steps.iter().zip(&is_due).filter(|(_, is_due)| **is_due);
            lifted = due.flat_map(|(step, _)| step.made.iter().rev().map(|(g, _)| *g)).collect();
        } else {
            run.trace.steps.iter_mut().for_each(|step| step.matrix = None);
            lifted.retain(|&g| g >= self.polys.len());
        }
        let Some(lifts) = run.lift(&lifted, primes, budget)? else { return Ok(None) };
        let mut coefficients: Vec<_> =
            self.polys.iter().map(|f| Some(f.coefficients().to_vec())).collect();
        coefficients.resize(run.trace.supports.list.len(), None);
        lifted.into_iter().zip(lifts).for_each(|(g, lift)| coefficients[g] = Some(lift));
        Ok(Some(Claim { run, needs, is_due, coefficients, outputs }))
    }

    /// What is left to prove after a run.
    fn needs(&self, run: &F4, outputs: &[usize]) -> Needs {
        let (weights, packing) = (&self.grading.weights, self.grading.ring.packing());
        let head = |&g: &usize| packing.exponents(run.trace.supports.head(g)).collect();
        let staircase =
            |polynomials: &[usize]| Staircase::new(weights.len(), polynomials.iter().map(head));
        if let Some(early) = &run.before_fall {
            let is_finite = staircase(early).is_finite();
            return Needs { members: !is_finite, criterion: true };
        }
        let mut regular =
            staircase(&(0..self.known).collect::<Vec<_>>()).hilbert_numerator(weights);
        for f in &self.polys[self.known..] {
            let degree = self.grading.of_poly(f) as usize;
            regular.resize(regular.len() + degree, Int::ZERO);
            (degree..regular.len())
                .rev()
                .for_each(|i| regular[i] = &regular[i] - &regular[i - degree]);
        }
        let is_regular = self.polys.len() - self.known <= weights.len()
            && staircase(outputs).hilbert_numerator(weights) == regular;
        Needs { members: is_regular, criterion: !is_regular }
    }

    /// The basis, or `None` if the claim fails.
    fn prove(&self, claim: Claim, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let Claim { mut run, needs, is_due, mut coefficients, outputs } = claim;
        // Each polynomial must lead with the monomial that it has modulo the prime.
        if coefficients.iter().flatten().any(|lift| lift[0].is_zero()) {
            return Ok(None);
        }
        if needs.members {
            let known =
                coefficients.iter().enumerate().filter_map(|(g, lift)| Some((g, lift.as_deref()?)));
            let Some(mut candidates) = Candidates::new(&run.trace.supports, known) else {
                return Ok(None);
            };
            if !are_members(&mut run.trace, &is_due, &mut candidates, run.image.0, budget)? {
                return Ok(None);
            }
        }
        let poly =
            |&g: &usize| Some(run.trace.supports.poly(g, coefficients[g].take()?).primitive());
        let Some(basis) = outputs.iter().map(poly).collect::<Option<Vec<Poly>>>() else {
            return Ok(None);
        };
        drop((run, coefficients));
        let holds = !needs.criterion || is_basis_above(&basis, &self.polys, budget)?;
        Ok(holds.then_some(basis))
    }
}

#[cfg(test)]
mod tests {
    use dispgb_poly::{Order, Ring};

    use super::*;

    /// Each system with the halves of the proof that it needs.
    const SYSTEMS: [(&str, bool, bool); 4] = [
        ("3*x^2 + y*z - 2*x, 5*y^2 + x*z - z + 1, 7*z^2 + x*y - 4*y", true, false),
        ("3*x^2 - 2*y*z, 5*x*y^2 - z^3, x*y*z - 7*y^3 + 2*x*z^2, z^4", false, true),
        (
            "x^2 - 3*y - z + 4, y^2 - 2*z - 2*x - 7, z^2 - 4*x + 7, x*y + 5*y*z - 3*x*z + 3",
            false,
            true,
        ),
        ("2*x*z + 3*x*y*z - 1, 5*y*z - 2, x + y + 7 + x^2*y*z", true, true),
    ];

    #[test]
    fn a_wrong_lift_fails_its_proof() {
        let (ring, budget) = (Ring::new(["x", "y", "z"], Order::Grevlex), Budget::new());
        // An error that all the primes of the lifting, and the first of the proof, are blind to.
        let blind = Primes::all().take(40).fold(Int::ONE, |all, m| &all * &m.prime().into());
        for (text, members, criterion) in SYSTEMS {
            let polys = ring.parse_list(text).unwrap();
            let input = Input { grading: &Grading::standard(&ring), polys, known: 0 };
            let claim = || input.claim(&mut Primes::all(), &budget).unwrap().unwrap();
            let right = claim();
            assert_eq!(right.needs, Needs { members, criterion }, "{text}");
            let lifts = right.coefficients.iter().enumerate().skip(input.polys.len());
            let places: Vec<(usize, usize)> = lifts
                .flat_map(|(g, lift)| {
                    (1..lift.as_ref().map_or(0, Vec::len)).map(move |term| (g, term))
                })
                .collect();
            assert!(places.len() >= 3 && input.prove(right, &budget).unwrap().is_some(), "{text}");
            for (g, term) in places {
                for error in [&Int::ONE, &blind] {
                    let mut wrong = claim();
                    wrong.coefficients[g].as_mut().unwrap()[term] += error;
                    assert_eq!(input.prove(wrong, &budget), Ok(None), "{text}: {g}, {term}");
                }
            }
        }
    }

    #[test]
    fn a_basis_of_a_greater_ideal_is_not_taken() {
        let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
        let blind = Primes::all().take(12).fold(Int::ONE, |all, m| &all * &m.prime().into());
        let polys = ring.parse_list(&format!("x + y, x + y + {blind}*y - 1")).unwrap();
        let input = Input { grading: &Grading::standard(&ring), polys, known: 0 };
        let claim = input.claim(&mut Primes::all(), &budget).unwrap().unwrap();
        assert!(claim.run.residues(claim.outputs[0]).is_unit());
        assert_eq!(is_basis_above(&[ring.one()], &input.polys, &budget), Ok(true));
        assert_eq!(input.prove(claim, &budget), Ok(None));
    }
}
