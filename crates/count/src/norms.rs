//! The products of the values of polynomials at all the solutions of a system with one parameter.

use dispgb_generic::Request;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::System;
use dispgb_walk::steps;

use crate::basis::{Count, plain_count};
use crate::complex::graded;
use crate::hermite::Fibre;

/// The complex solutions of the equations of a system with one parameter, where they are finitely many.
#[derive(Debug)]
pub struct Norms {
    fibre: Option<Fibre>,
    /// Off the zeros of these, the solutions are equally many with their multiplicities, and stay finite.
    pub exceptions: Vec<Poly>,
}

/// Where a polynomial vanishes at some solution.
#[derive(Clone, Debug)]
pub enum Norm {
    /// The product of its values, up to factors of the exceptions.
    Product(Poly),
    /// It always vanishes at some solution. The rank of the multiplication by it drops only at the
    /// zeros of this.
    Zero(Poly),
}

impl Norms {
    /// None, if the solutions are infinitely many in general.
    pub fn new(system: &System, context: &Context) -> Result<Option<Norms>> {
        let system = graded(system)?;
        let (ring, line) = (system.ring(), PrimeIdeal::zero(system.ring().parameters()));
        let request = Request { is_reproducible: true, ..Request::default() };
        let found = steps::basis(ring, &line, system.equations().into(), request, context)?;
        let fibre = match plain_count(ring, &found.heads) {
            Some(Count::Infinite(_)) => return Ok(None),
            Some(Count::Finite(0)) => None,
            _ => Some(Fibre::new(ring, &found.heads, context)?),
        };
        let mut exceptions = Vec::from_iter(fibre.iter().flat_map(|own| own.poles.clone()));
        for exception in &found.exceptions {
            let all = exception.generators();
            exceptions.push(Poly::gcd_of_within(ring.parameters(), all, context.budget())?);
        }
        Ok(Some(Norms { fibre, exceptions }))
    }

    /// The norm of each of some polynomials in the system's variables. There are none without a solution.
    pub fn of(&self, polys: &[Poly], context: &Context) -> Result<Vec<Norm>> {
        let Some(fibre) = &self.fibre else { return Ok(Vec::new()) };
        let (line, budget) = (PrimeIdeal::zero(fibre.ring.parameters()), context.budget());
        let mut quotient = fibre.quotient(&line, context);
        let norm = |g: &Poly| {
            let rows = quotient.multiplication(&g.to_ring(fibre.ring.full())?)?;
            let rows = quotient.cleared(&rows)?;
            let product = dispgb_matrix::determinant(line.ring(), &rows, budget)?;
            if !product.is_zero() {
                return Ok(Norm::Product(product));
            }
            Ok(Norm::Zero(match steps::echelon(&rows, &line, context)? {
                found if found.rank == 0 => line.ring().one(),
                found => Poly::gcd_of_within(line.ring(), &found.minors, budget)?,
            }))
        };
        polys.iter().map(norm).collect()
    }
}
