//! The values of polynomials at a root of an irreducible polynomial q, as residues modulo q.
//!
//! A residue that is not zero modulo a prime is not zero. So the exact arithmetic, whose numbers are
//! long, runs only to confirm a zero.

use dispgb_arith::{Int, PrimeField};
use dispgb_groebner::{Budget, Result};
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
    pub(crate) field: PrimeField,
    /// The coefficients of the monic multiple of −q, without the leading one.
    tail: Vec<u32>,
    budget: &'a Budget,
}

impl<'a> Modular<'a> {
    pub(crate) fn new(modulus: &Univariate, budget: &'a Budget) -> Modular<'a> {
        let within = |field: PrimeField| {
            let (leading, tail) = modulus.coefficients().split_last()?;
            let factor = field.sub(0, field.inverse(leading.mod_u(field.prime()))?);
            let tail = tail.iter().map(|c| field.mul(factor, c.mod_u(field.prime()))).collect();
            Some(Modular { field, tail, budget })
        };
        let found =
            within(PrimeField::LARGEST).or_else(|| PrimeField::descending().find_map(within));
        found.expect("a leading coefficient is no multiple of all primes")
    }

    /// Adds a multiple of `more`.
    fn add_to(&self, sum: &mut [u32], factor: u32, more: &[u32]) {
        for (sum, &c) in sum.iter_mut().zip(more) {
            *sum = self.field.reduce(u64::from(*sum) + u64::from(factor) * u64::from(c));
        }
    }

    fn reduced(&self, mut f: Vec<u32>) -> Vec<u32> {
        while let Some(start) = f.len().checked_sub(self.tail.len() + 1) {
            let top = f.pop().unwrap_or(0);
            self.add_to(&mut f[start..], top, &self.tail);
        }
        f.resize(self.tail.len(), 0);
        f
    }
}

impl Residues for Modular<'_> {
    type Element = Vec<u32>;

    fn image(&self, f: &Univariate) -> Result<Vec<u32>> {
        Ok(self.reduced(f.coefficients().iter().map(|c| c.mod_u(self.field.prime())).collect()))
    }

    fn times(&self, a: &Vec<u32>, b: &Vec<u32>) -> Result<Vec<u32>> {
        self.budget.check()?;
        let mut product = vec![0; a.len() + b.len()];
        a.iter().enumerate().for_each(|(i, &c)| self.add_to(&mut product[i..], c, b));
        Ok(self.reduced(product))
    }

    fn add(&self, a: &Vec<u32>, c: &Int, b: &Vec<u32>) -> Vec<u32> {
        let mut sum = a.clone();
        self.add_to(&mut sum, self.field.image(c), b);
        sum
    }

    fn is_zero(&self, a: &Vec<u32>) -> bool {
        a.iter().all(|&c| c == 0)
    }
}
