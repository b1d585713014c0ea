//! The quotient by an ideal with finitely many zeros, as a vector space modulo any good prime.

use dispgb_poly::{Monomial, Packing, Poly};
use rustc_hash::FxHashMap;

use crate::f4::supports::Supports;
use crate::f4::trace::Trace;
use crate::linear::modulus::Modulus;
use crate::{Budget, Result};

/// A Gröbner basis without its numbers, and the monomials under its staircase.
pub(super) struct Quotient {
    pub(super) trace: Trace,
    /// The polynomials of the trace that are the basis.
    pub(super) basis: Vec<usize>,
    /// The steps that lead to them.
    is_due: Vec<bool>,
    /// The variables that occur in the basis. The others are left out of the ring.
    pub(super) variables: Vec<usize>,
    /// The first is 1.
    pub(super) monomials: Vec<Monomial>,
    pub(super) index: FxHashMap<Monomial, u32>,
}

/// Whether a reduced basis has finitely many zeros, and some, in the variables that occur in it.
pub(crate) fn is_finite(basis: &[Poly]) -> bool {
    let Some(first) = basis.first().filter(|g| !g.is_unit()) else { return false };
    let packing = first.ring().packing();
    let leads =
        |v: usize, g: &Poly| packing.exponent(g.monomial(0), v) == packing.degree(g.monomial(0));
    (0..first.ring().variables())
        .all(|v| basis.iter().any(|g| leads(v, g)) || basis.iter().all(|g| g.degree_in(v) == 0))
}

impl Quotient {
    /// That by a reduced basis over Q, if its dimension is positive and at `most` this.
    pub(super) fn of_basis(
        basis: &[Poly],
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Quotient>> {
        if !is_finite(basis) {
            return Ok(None);
        }
        let ring = basis[0].ring();
        let occurs = |&v: &usize| basis.iter().any(|g| g.exponents(0)[v] > 0);
        let variables = (0..ring.variables()).filter(occurs).collect();
        let trace = Trace::new(Supports::new(ring, basis)?, basis);
        Quotient::new(trace, (0..basis.len()).collect(), variables, most, budget)
    }

    /// That by some polynomials of a run, which are a basis in these variables.
    pub(super) fn new(
        trace: Trace,
        basis: Vec<usize>,
        variables: Vec<usize>,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Quotient>> {
        let (supports, packing) = (&trace.supports, trace.supports.ring.packing());
        let is_standard = |m: &[u64]| !basis.iter().any(|&g| Packing::divides(supports.head(g), m));
        let (mut monomials, mut next) = (vec![packing.one()], 0);
        if !is_standard(&monomials[0]) {
            return Ok(None);
        }
        while let Some(parent) = monomials.get(next).cloned() {
            for &variable in &variables {
                let mut child = parent.clone();
                if packing.raise(&mut child, variable, 1).is_err() {
                    return Ok(None);
                }
                monomials.extend(is_standard(&child).then_some(child));
                if packing.exponent(&parent, variable) > 0 {
                    break;
                }
            }
            if monomials.len() > most {
                return Ok(None);
            }
            budget.spend((variables.len() * (20 + basis.len())) as u64)?;
            next += 1;
        }
        let index = monomials.iter().cloned().zip(0..).collect();
        let is_due = trace.steps_behind(basis.iter().copied());
        Ok(Some(Quotient { trace, basis, is_due, variables, monomials, index }))
    }

    pub(super) fn dimension(&self) -> usize {
        self.monomials.len()
    }

    /// The list of all coefficients, unless the prime is unlucky.
    pub(super) fn image(&self, modulus: Modulus, budget: &Budget) -> Result<Option<Vec<u32>>> {
        self.trace.replay(modulus, &self.is_due, budget)
    }
}
