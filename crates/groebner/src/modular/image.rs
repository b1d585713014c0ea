//! Ideals modulo one prime, for looks that need nothing lifted.

use dispgb_arith::{Int, PrimeField, Sequence};
use dispgb_poly::{Block, Order, Packing, Poly, Ring};

use super::conversion::{keeps_heads, reorder};
use crate::completion::part::Part;
use crate::error::no_prime;
use crate::f4::learn::F4;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::Grading;
use crate::{Budget, NormalForms, Result, Staircase};

/// An ideal over a prime field, under a graded order.
#[derive(Clone)]
pub(super) struct ModularIdeal {
    pub(super) ring: Ring,
    pub(super) modulus: Modulus,
    /// A minimal basis, monic and ascending, with residues as coefficients.
    pub(super) basis: Vec<Poly>,
}

impl ModularIdeal {
    /// The zero ideal, modulo a prime that divides no leading coefficient of `polys`. Each `attempt` has
    /// its own.
    pub(super) fn zero(ring: &Ring, polys: &[Poly], attempt: usize) -> Result<ModularIdeal> {
        let mut primes = Primes::all().filter(|m| keeps_heads(m, polys));
        let modulus = primes.nth(attempt).ok_or_else(no_prime)?;
        Ok(ModularIdeal { ring: ring.clone(), modulus, basis: Vec::new() })
    }

    pub(super) fn field(&self) -> PrimeField {
        self.modulus.field
    }

    pub(super) fn is_unit(&self) -> bool {
        self.basis.first().is_some_and(Poly::is_unit)
    }

    /// The monic image, or zero.
    pub(super) fn monic(&self, f: &Poly) -> Poly {
        let (field, mut image) = (self.field(), self.ring.zero());
        let mut inverse = None;
        for (monomial, c) in f.packed_terms() {
            let value = field.image(c);
            inverse = inverse.or_else(|| field.inverse(value));
            if let Some(inverse) = inverse.filter(|_| value != 0) {
                image.push(monomial, field.mul(value, inverse).into());
            }
        }
        image
    }

    /// A random combination, up to a factor.
    pub(super) fn mixture(&self, polys: &[Poly], dice: &mut Sequence) -> Poly {
        let mix =
            |sum: Poly, f| sum.combine(&Int::ONE, f, &dice.below(self.field().prime()).into());
        self.monic(&polys.iter().fold(self.ring.zero(), mix))
    }

    pub(super) fn forms(&self) -> NormalForms<'_> {
        NormalForms::modulo(&self.basis, self.field())
    }

    pub(super) fn staircase(&self) -> Staircase {
        Staircase::new(self.ring.variables(), self.basis.iter().map(|g| g.exponents(0)))
    }

    /// The ideal with more generators.
    pub(super) fn extend(&self, polys: &[Poly], budget: &Budget) -> Result<ModularIdeal> {
        let new = polys.iter().map(|f| self.monic(f)).filter(|f| !f.is_zero());
        let all: Vec<Poly> = self.basis.iter().cloned().chain(new).collect();
        let (grading, primes) = (Grading::standard(&self.ring), &mut std::iter::once(self.modulus));
        let mut run = F4::new(&grading, &all, self.basis.len(), primes)?;
        run.is_exhaustive = true;
        run.complete(None, budget)?;
        let minimal = run.dehomogenize(None);
        let reduced = run.reduce_tails(&minimal, &minimal, budget)?;
        let basis = reduced.into_iter().map(|g| run.residues(g)).collect();
        Ok(ModularIdeal { ring: self.ring.clone(), modulus: self.modulus, basis })
    }

    /// Random polynomials of degree one.
    pub(super) fn hyperplanes(&self, count: usize, dice: &mut Sequence) -> Vec<Poly> {
        let variables = (0..self.ring.variables()).map(|v| self.ring.variable(v));
        let coordinates: Vec<Poly> = variables.chain([self.ring.one()]).collect();
        (0..count).map(|_| self.mixture(&coordinates, dice)).collect()
    }

    pub(super) fn quotient(&self, f: &Poly, budget: &Budget) -> Result<ModularIdeal> {
        let (ring, n) = (&self.ring, self.ring.variables());
        let f = self.monic(&self.forms().scaled(f, budget)?.0);
        if f.is_constant() {
            let basis = if f.is_zero() { vec![ring.one()] } else { self.basis.clone() };
            return Ok(ModularIdeal { ring: ring.clone(), modulus: self.modulus, basis });
        }
        let ordered = |components: [usize; 2]| {
            ring.reordered([&[Block::new(components, Order::Lex)], ring.blocks()].concat())
        };
        // With the record on top, the one row and the basis are a basis of the module.
        let (target, swapped) = (ordered([n, n + 1]), ordered([n + 1, n]));
        let row = &f.to_ring(&swapped)?.times(&swapped.variable(n))? + &swapped.variable(n + 1);
        let known = self.basis.iter().map(|g| Ok(g.to_ring(&swapped)?));
        let source = known.chain([Ok(row)]).collect::<Result<Vec<Poly>>>()?;
        let mut grading = Grading::standard(&target);
        (grading.weights[n + 1], grading.components) = (f.degree() + 1, vec![n, n + 1]);
        let primes = &mut std::iter::repeat(self.modulus);
        let (run, outputs) = reorder(&source, &grading, Part::Without(&[n]), primes, budget)?;
        let plain = |&g: &usize| Ok(run.residues(g).rename(ring, |v| (v < n).then_some(v))?);
        let mut members = outputs.iter().map(plain).collect::<Result<Vec<Poly>>>()?;
        members.sort_by(|f, g| ring.packing().compare(f.monomial(0), g.monomial(0)));
        let mut basis: Vec<Poly> = Vec::new();
        for g in members {
            let is_new = !basis.iter().any(|f| Packing::divides(f.monomial(0), g.monomial(0)));
            basis.extend(is_new.then_some(g));
        }
        Ok(ModularIdeal { ring: ring.clone(), modulus: self.modulus, basis })
    }
}
