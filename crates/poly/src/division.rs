//! Division with remainder, exact division and pseudo-division.

use std::collections::BTreeMap;

use dispgb_arith::Int;

use crate::{Error, Monomial, Packing, Poly, Result};

/// The identity `scale * f = Σ quotients[i] * divisors[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division {
    /// The positive integer that clears all denominators.
    pub scale: Int,
    /// One quotient for each divisor.
    pub quotients: Vec<Poly>,
    /// What is left: no divisor's leading monomial divides any of its terms.
    pub remainder: Poly,
}

/// The identity `multiplier * f = quotient * divisor + remainder`, in one variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PseudoDivision {
    /// A power of the divisor's leading coefficient in that variable.
    pub multiplier: Poly,
    /// The quotient.
    pub quotient: Poly,
    /// The remainder, zero or of lower degree in that variable than the divisor.
    pub remainder: Poly,
}

/// The terms still to be divided, keyed so that the greatest is last.
struct Dividend<'a> {
    packing: &'a Packing,
    terms: BTreeMap<Monomial, Int>,
}

impl<'a> Dividend<'a> {
    fn new(f: &'a Poly) -> Dividend<'a> {
        let packing = f.ring.packing();
        let terms = f.packed_terms().map(|(m, c)| (flip(packing, m.into()), c.clone())).collect();
        Dividend { packing, terms }
    }

    fn pop(&mut self) -> Option<(Monomial, Int)> {
        let (key, c) = std::iter::from_fn(|| self.terms.pop_last()).find(|(_, c)| !c.is_zero())?;
        Some((flip(self.packing, key), c))
    }

    /// Subtracts a term times all of `divisor` but its leading term.
    fn subtract_tail(&mut self, monomial: &[u64], factor: &Int, divisor: &Poly) -> Result<()> {
        let factor = -factor;
        for (own, coefficient) in divisor.packed_terms().skip(1) {
            let mut product = self.packing.one();
            Packing::multiply(own, monomial, &mut product)?;
            let entry = self.terms.entry(flip(self.packing, product)).or_default();
            entry.add_mul(coefficient, &factor);
        }
        Ok(())
    }
}

fn flip(packing: &Packing, mut monomial: Monomial) -> Monomial {
    monomial.iter_mut().zip(packing.flips()).for_each(|(word, flip)| *word ^= flip);
    monomial
}

impl Poly {
    /// The textbook division over Q: each step uses the first divisor that applies. Zero divisors
    /// get the quotient 0.
    pub fn divide(&self, divisors: &[Poly]) -> Result<Division> {
        self.divide_while(divisors, || Ok::<(), Error>(()))
    }

    /// [`Poly::divide`], asking `proceed` before each step.
    pub fn divide_while<E: From<Error>>(
        &self,
        divisors: &[Poly],
        mut proceed: impl FnMut() -> std::result::Result<(), E>,
    ) -> std::result::Result<Division, E> {
        assert!(divisors.iter().all(|g| g.ring == self.ring), "the rings differ");
        let mut quotients = vec![self.ring.zero(); divisors.len()];
        let (mut scale, mut remainder) = (Int::ONE, self.ring.zero());
        let mut rest = Dividend::new(self);
        while let Some((monomial, mut coefficient)) = rest.pop() {
            proceed()?;
            let applies = |g: &Poly| !g.is_zero() && Packing::divides(g.monomial(0), &monomial);
            let Some(index) = divisors.iter().position(applies) else {
                remainder.push(&monomial, coefficient);
                continue;
            };
            let (divisor, leading) = (&divisors[index], &divisors[index].coefficients[0]);
            let missing = leading.div_exact(&leading.gcd(&coefficient)).abs();
            if !missing.is_one() {
                let done = quotients.iter_mut().chain([&mut remainder]);
                let all = done.flat_map(|f| &mut f.coefficients).chain(rest.terms.values_mut());
                all.chain([&mut scale, &mut coefficient]).for_each(|c| *c *= &missing);
            }
            let shift = Packing::quotient(&monomial, divisor.monomial(0));
            let factor = coefficient.div_exact(leading);
            rest.subtract_tail(&shift, &factor, divisor)?;
            quotients[index].push(&shift, factor);
        }
        Ok(Division { scale, quotients, remainder })
    }

    /// The quotient, if `divisor` divides this over the integers. For a primitive divisor that is
    /// the same as over Q.
    pub fn div_exact(&self, divisor: &Poly) -> Option<Poly> {
        assert!(divisor.ring == self.ring, "the polynomials lie in different rings");
        let leading = divisor.coefficients.first()?;
        let mut quotient = self.ring.zero();
        let mut record = |monomial: &[u64], coefficient: &Int| {
            let head = divisor.monomial(0);
            (Packing::divides(head, monomial) && coefficient.is_divisible_by(leading)).then(|| {
                let term = (Packing::quotient(monomial, head), coefficient.div_exact(leading));
                quotient.push(&term.0, term.1.clone());
                term
            })
        };
        if divisor.len() == 1 {
            self.packed_terms().try_for_each(|(m, c)| record(m, c).map(drop))?;
        } else {
            let mut rest = Dividend::new(self);
            while let Some((monomial, coefficient)) = rest.pop() {
                let (shift, factor) = record(&monomial, &coefficient)?;
                // No exponent of an exact division exceeds those of the dividend.
                rest.subtract_tail(&shift, &factor, divisor).ok()?;
            }
        }
        Some(quotient)
    }

    /// The quotient by a polynomial that is known to divide this over the integers.
    pub fn over(&self, divisor: &Poly) -> Result<Poly> {
        self.div_exact(divisor).ok_or(Error::Inexact)
    }

    /// Divides as polynomials in one variable, multiplying by the divisor's leading coefficient in
    /// place of dividing by it.
    pub fn pseudo_divide(&self, divisor: &Poly, variable: usize) -> Result<PseudoDivision> {
        let top = |f: &Poly| f.coefficients_in(variable).pop().filter(|c| !c.is_zero());
        let leading = top(divisor).ok_or(Error::DivisionByZero)?;
        let degree = divisor.degree_in(variable);
        let (mut multiplier, mut quotient) = (self.ring.one(), self.ring.zero());
        let mut remainder = self.clone();
        while let Some(gap) = remainder.degree_in(variable).checked_sub(degree)
            && let Some(coefficient) = top(&remainder)
        {
            let step = coefficient.times(&self.ring.variable(variable).pow(gap)?)?;
            remainder = &remainder.times(&leading)? - &step.times(divisor)?;
            quotient = &quotient.times(&leading)? + &step;
            multiplier = multiplier.times(&leading)?;
        }
        Ok(PseudoDivision { multiplier, quotient, remainder })
    }
}
