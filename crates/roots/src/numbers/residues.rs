//! The values of polynomials at a root of an irreducible polynomial q, as residues modulo q.
//!
//! A residue that is not zero modulo a prime is not zero. So the exact arithmetic, whose numbers are
//! long, runs only to confirm a zero.

use dispgb_arith::Int;
use dispgb_groebner::{Budget, ResidueRing, Result};
use dispgb_poly::Poly;
use dispgb_real::Univariate;
use rug::{Complete, Integer};

/// A ring of polynomials modulo q.
pub(crate) trait Residues {
    type Element: Clone;

    fn image(&self, f: &Univariate) -> Result<Self::Element>;
    fn times(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
    /// a + c·b.
    fn add(&self, a: &Self::Element, c: &Int, b: &Self::Element) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// Whether `f` vanishes where each variable is its numerator over the denominator.
    fn vanishes(
        &self,
        f: &Poly,
        numerators: &[Univariate],
        denominator: &Univariate,
    ) -> Result<bool> {
        let one = self.image(&Univariate::new([1]))?;
        let powers = |base: &Univariate, top: u32| -> Result<Vec<Self::Element>> {
            let mut powers = vec![one.clone()];
            powers.extend((top > 0).then(|| self.image(base)).transpose()?);
            for k in 1..top as usize {
                powers.push(self.times(&powers[k], &powers[1])?);
            }
            Ok(powers)
        };
        let above = numerators.iter().enumerate().map(|(v, g)| powers(g, f.degree_in(v)));
        let (above, below) = (above.collect::<Result<Vec<_>>>()?, powers(denominator, f.degree())?);
        let mut sum = self.image(&Univariate::default())?;
        for (exponents, c) in f.terms() {
            let mut term = below[below.len() - 1 - exponents.iter().sum::<u32>() as usize].clone();
            for (powers, &e) in above.iter().zip(&exponents).filter(|(_, e)| **e > 0) {
                term = self.times(&term, &powers[e as usize])?;
            }
            sum = self.add(&sum, c, &term);
        }
        Ok(self.is_zero(&sum))
    }
}

/// Over Q. An element is a polynomial over an integer.
pub(crate) struct Exact<'a> {
    pub(crate) modulus: &'a Univariate,
    pub(crate) budget: &'a Budget,
}

impl Exact<'_> {
    fn reduced(&self, f: &Univariate, denominator: Integer) -> Result<(Univariate, Integer)> {
        let (rest, scale) = f.remainder(self.modulus, self.budget)?;
        let denominator = denominator * scale;
        let common = rest.coefficients().iter().fold(denominator.clone(), |gcd, c| gcd.gcd(c));
        let rest = Univariate::new(rest.coefficients().iter().map(|c| c.div_exact_ref(&common)));
        Ok((rest, denominator.div_exact(&common)))
    }
}

impl Residues for Exact<'_> {
    type Element = (Univariate, Integer);

    fn image(&self, f: &Univariate) -> Result<Self::Element> {
        self.reduced(f, Integer::from(1))
    }

    fn times(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.reduced(&a.0.times(&b.0, self.budget)?, (&a.1 * &b.1).complete())
    }

    fn add(&self, a: &Self::Element, c: &Int, b: &Self::Element) -> Self::Element {
        let common = a.1.lcm_ref(&b.1).complete();
        let [own, other] = [a, b].map(|x| common.div_exact_ref(&x.1).complete());
        (a.0.combine(&own, &b.0, &(other * &*c.to_rug())), common)
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.0.is_zero()
    }
}

/// Over a prime field in which q keeps its degree.
pub(crate) struct Modular<'a> {
    ring: ResidueRing,
    budget: &'a Budget,
}

fn modulo(f: &Univariate) -> impl Fn(u32) -> Vec<u32> {
    |prime| f.coefficients().iter().map(|c| c.mod_u(prime)).collect()
}

impl<'a> Modular<'a> {
    pub(crate) fn new(modulus: &Univariate, budget: &'a Budget) -> Modular<'a> {
        Modular { ring: ResidueRing::new(modulo(modulus)), budget }
    }

    /// False only if `a` is no constant multiple of `b`.
    pub(crate) fn may_be_multiple(&self, a: &[u32], b: &[u32]) -> bool {
        let scaled = |f: &[u32], by: &[u32]| {
            self.ring.minus_product(Vec::new(), &by[by.len().saturating_sub(1)..], f)
        };
        scaled(a, b) == scaled(b, a)
    }
}

impl Residues for Modular<'_> {
    type Element = Vec<u32>;

    fn image(&self, f: &Univariate) -> Result<Vec<u32>> {
        Ok(self.ring.image(modulo(f)))
    }

    fn times(&self, a: &Vec<u32>, b: &Vec<u32>) -> Result<Vec<u32>> {
        self.budget.check()?;
        Ok(self.add(&Vec::new(), &-Int::ONE, &self.ring.minus_product(Vec::new(), a, b)))
    }

    fn add(&self, a: &Vec<u32>, c: &Int, b: &Vec<u32>) -> Vec<u32> {
        self.ring.minus_product(a.clone(), &self.ring.image(|prime| vec![(-c).residue(prime)]), b)
    }

    fn is_zero(&self, a: &Vec<u32>) -> bool {
        a.is_empty()
    }
}
