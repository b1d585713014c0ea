//! Gcd, square-free parts and factoring over Q. FLINT does all that is not trivial.
//!
//! Each has a form that ends in `_within`, which returns as soon as its clock stops.

use dispgb_arith::{Int, PrimeField};
use dispgb_flint::Terms;

use crate::binomial::{stays_irreducible, stretched, stride};
use crate::irreducible::is_plainly_irreducible;
use crate::{Clock, Exponents, Poly, Result, Ring};

/// The degree from which a polynomial in a power of one variable is first factored in that power.
const HIGH_DEGREE: u32 = 48;

impl Poly {
    /// The irreducible factors over Q with their multiplicities: primitive, and ascending. A
    /// constant has none.
    pub fn factor(&self) -> Result<Vec<(Poly, u32)>> {
        self.factor_within(&Clock::default())
    }

    /// [`Poly::factor`], until the clock stops.
    pub fn factor_within(&self, clock: &Clock) -> Result<Vec<(Poly, u32)>> {
        let general = |f: &Poly| f.split(|terms| Ok(dispgb_flint::factor_within(terms, clock)?));
        let [variable] =
            (if self.degree() < HIGH_DEGREE { Vec::new() } else { self.support() })[..]
        else {
            return general(self);
        };
        let (low, rest) = self.strip_variables()?;
        let k @ 2.. = stride(&rest, variable) else { return general(self) };
        let mut factors = general(&self.ring.monomial(&low)?)?;
        for (h, multiplicity) in general(&stretched(&rest, |e| e / k)?)? {
            let f = stretched(&h, |e| e * k)?;
            match stays_irreducible(&h, variable, k) {
                true => factors.push((f, multiplicity)),
                false => factors.extend(general(&f)?.into_iter().map(|(g, _)| (g, multiplicity))),
            }
        }
        factors.sort();
        Ok(factors)
    }

    /// True only if the image in the field is irreducible.
    pub fn is_irreducible_in(&self, field: PrimeField) -> bool {
        self.is_irreducible_within(field, &Clock::default()) == Ok(true)
    }

    /// [`Poly::is_irreducible_in`], until the clock stops.
    pub fn is_irreducible_within(&self, field: PrimeField, clock: &Clock) -> Result<bool> {
        Ok(!self.is_constant()
            && dispgb_flint::is_irreducible_within(self.export(&self.support()), field, clock)?)
    }

    /// The product of the distinct irreducible factors, primitive. Zero stays zero.
    pub fn squarefree_part(&self) -> Result<Poly> {
        self.squarefree_part_within(&Clock::default())
    }

    /// [`Poly::squarefree_part`], until the clock stops.
    pub fn squarefree_part_within(&self, clock: &Clock) -> Result<Poly> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let factors =
            self.split(|terms| Ok(dispgb_flint::squarefree_factors_within(terms, clock)?))?;
        Poly::product(&self.ring, factors.iter().map(|(factor, _)| factor))
    }

    /// The greatest common divisor over Q, primitive. That of two zeros is zero.
    pub fn gcd(&self, other: &Poly) -> Result<Poly> {
        self.gcd_within(other, &Clock::default())
    }

    /// [`Poly::gcd`], until the clock stops.
    pub fn gcd_within(&self, other: &Poly, clock: &Clock) -> Result<Poly> {
        assert!(self.ring == other.ring, "the polynomials lie in different rings");
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let ((low, f), (other_low, g)) = (self.strip_variables()?, other.strip_variables()?);
        let shared: Exponents = low.iter().zip(&other_low).map(|(a, b)| *a.min(b)).collect();
        let shared = self.ring.monomial(&shared)?;
        let (f, g) = if f <= g { (f, g) } else { (g, f) };
        let (mut support, other_support) = (f.support(), g.support());
        if !support.iter().any(|v| other_support.contains(v)) {
            return Ok(shared);
        }
        if f == g || is_plainly_irreducible(&f, &support) {
            return if g.div_exact(&f).is_some() { shared.times(&f) } else { Ok(shared) };
        }
        support.extend(other_support);
        support.sort_unstable();
        support.dedup();
        let gcd = dispgb_flint::gcd_within(f.export(&support), g.export(&support), clock)?;
        import(&self.ring, &gcd, &support)?.times(&shared)
    }

    /// The greatest common divisor of all the polynomials, primitive; zero for none.
    pub fn gcd_of<'a>(ring: &Ring, polys: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
        Poly::gcd_of_within(ring, polys, &Clock::default())
    }

    /// [`Poly::gcd_of`], until the clock stops.
    pub fn gcd_of_within<'a>(
        ring: &Ring,
        polys: impl IntoIterator<Item = &'a Poly>,
        clock: &Clock,
    ) -> Result<Poly> {
        let mut polys: Vec<&Poly> = polys.into_iter().collect();
        polys.sort_by_key(|f| f.len());
        let mut gcd = ring.zero();
        for f in polys {
            clock.check()?;
            gcd = gcd.gcd_within(f, clock)?;
            if gcd.is_unit() {
                break;
            }
        }
        Ok(gcd)
    }

    /// The greatest power product that divides this non-zero polynomial, and the primitive rest.
    fn strip_variables(&self) -> Result<(Exponents, Poly)> {
        let mut low = self.exponents(self.len() - 1);
        for (monomial, _) in self.packed_terms() {
            let exponents = self.ring.packing().exponents(monomial);
            low.iter_mut().zip(exponents).for_each(|(low, e)| *low = e.min(*low));
        }
        let divisor = self.ring.packing().pack(&low)?;
        let mut rest = self.clone().primitive();
        rest.monomials.iter_mut().zip(divisor.iter().cycle()).for_each(|(word, d)| *word -= d);
        Ok((low, rest))
    }

    fn split(
        &self,
        method: impl FnOnce(Terms) -> Result<Vec<(Terms, u32)>>,
    ) -> Result<Vec<(Poly, u32)>> {
        if self.is_constant() {
            return Ok(Vec::new());
        }
        let (low, rest) = self.strip_variables()?;
        let powers = low.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0);
        let mut factors: Vec<_> = powers.map(|(v, e)| (self.ring.variable(v), e)).collect();
        let support = rest.support();
        if is_plainly_irreducible(&rest, &support) {
            factors.push((rest, 1));
        } else if !support.is_empty() {
            for (factor, multiplicity) in method(rest.export(&support))? {
                factors.push((import(&self.ring, &factor, &support)?, multiplicity));
            }
        }
        factors.sort();
        Ok(factors)
    }

    /// The terms in just the variables of `support`.
    pub(crate) fn export(&self, support: &[usize]) -> Terms {
        let mut terms = Terms::new(support.len());
        let mut exponents = Vec::with_capacity(support.len());
        for (monomial, coefficient) in self.packed_terms() {
            exponents.clear();
            exponents.extend(support.iter().map(|&v| self.ring.packing().exponent(monomial, v)));
            terms.push(&exponents, coefficient.clone());
        }
        terms
    }
}

fn import(ring: &Ring, terms: &Terms, support: &[usize]) -> Result<Poly> {
    Ok(import_scaled(ring, terms, support)?.primitive())
}

pub(crate) fn import_scaled(ring: &Ring, terms: &Terms, support: &[usize]) -> Result<Poly> {
    let widen = |(narrow, coefficient): (&[u32], &Int)| {
        let mut exponents = vec![0; ring.variables()];
        support.iter().zip(narrow).for_each(|(&v, &e)| exponents[v] = e);
        (exponents, coefficient.clone())
    };
    Poly::from_terms(ring, terms.iter().map(widen))
}
