//! Sums, products and integer content.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use dispgb_arith::Int;

use crate::{Packing, Poly, Result, Ring, Sum};

impl Poly {
    /// `a * self + b * other`.
    pub fn combine(&self, a: &Int, other: &Poly, b: &Int) -> Poly {
        assert!(self.ring == other.ring, "the polynomials lie in different rings");
        let packing = self.ring.packing();
        let mut result = Poly::with_capacity(&self.ring, self.len() + other.len());
        let mut rest = other.packed_terms().peekable();
        for (m, c) in self.packed_terms() {
            let mut coefficient = a * c;
            while let Some(&(n, d)) = rest.peek() {
                match packing.compare(n, m) {
                    Ordering::Greater => result.push(n, b * d),
                    Ordering::Equal => coefficient.add_mul(b, d),
                    Ordering::Less => break,
                }
                rest.next();
            }
            result.push(m, coefficient);
        }
        rest.for_each(|(n, d)| result.push(n, b * d));
        result
    }

    /// The product with an integer.
    pub fn scaled(&self, factor: &Int) -> Poly {
        if factor.is_zero() {
            return self.ring.zero();
        }
        let coefficients = self.coefficients.iter().map(|c| c * factor).collect();
        Poly { ring: self.ring.clone(), monomials: self.monomials.clone(), coefficients }
    }

    /// The product with one term, whose monomial is packed.
    pub fn times_term(&self, monomial: &[u64], coefficient: &Int) -> Result<Poly> {
        let mut result = self.scaled(coefficient);
        let products = result.monomials.chunks_exact_mut(monomial.len());
        for (product, (own, _)) in products.zip(self.packed_terms()) {
            Packing::multiply(own, monomial, product)?;
        }
        Ok(result)
    }

    /// The product.
    #[doc(alias = "mul")]
    pub fn times(&self, other: &Poly) -> Result<Poly> {
        assert!(self.ring == other.ring, "the polynomials lie in different rings");
        match (self.len(), other.len()) {
            (_, 1) => self.times_term(other.monomial(0), &other.coefficients[0]),
            (1, _) => other.times(self),
            _ => {
                let mut sum = Sum::new(&self.ring);
                sum.add_product(self, other)?;
                Ok(sum.finish())
            }
        }
    }

    /// The product of all the factors; 1 for none.
    pub fn product<'a>(ring: &Ring, factors: impl IntoIterator<Item = &'a Poly>) -> Result<Poly> {
        factors.into_iter().try_fold(ring.one(), |product, factor| product.times(factor))
    }

    /// The power; `0.pow(0)` is 1.
    pub fn pow(&self, exponent: u32) -> Result<Poly> {
        if self.len() <= 1 && exponent > 0 {
            let raise = |e: Vec<u32>| -> Vec<u32> {
                e.into_iter().map(|e| e.saturating_mul(exponent)).collect()
            };
            let terms = self.terms().map(|(e, c)| (raise(e), c.pow(exponent)));
            return Poly::from_terms(&self.ring, terms);
        }
        (0..exponent).try_fold(self.ring.one(), |power, _| power.times(self))
    }

    /// The gcd of the coefficients, with the sign of the leading one; 0 for zero.
    pub fn content(&self) -> Int {
        let Some(leading) = self.coefficients.first() else { return Int::ZERO };
        let mut content = leading.abs();
        for coefficient in self.coefficients.iter().rev() {
            if content.is_one() {
                break;
            }
            if !coefficient.is_divisible_by(&content) {
                content = content.gcd(coefficient);
            }
        }
        if leading.is_negative() { -content } else { content }
    }

    /// The quotient by an integer that divides every coefficient.
    pub fn unscaled(mut self, divisor: &Int) -> Poly {
        if !divisor.is_one() {
            self.coefficients.iter_mut().for_each(|c| *c = c.div_exact(divisor));
        }
        self
    }

    /// The rational multiple with coprime integer coefficients and a positive leading one.
    pub fn primitive(self) -> Poly {
        let content = self.content();
        self.unscaled(&content)
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.combine(&Int::ONE, other, &Int::ONE)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.combine(&Int::ONE, other, &Int::from(-1))
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.scaled(&Int::from(-1))
    }
}
