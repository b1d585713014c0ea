//! Towers: polynomials that each give one variable from the parameters and the variables before it.

use dispgb_arith::{Int, Rational, Sequence};
use dispgb_groebner::Result;
use dispgb_poly::Poly;

use super::chain::Modulo;

/// The most terms of a norm that is factored before it is free of unknowns. Those of a PUMA have thousands.
const LONGEST_FACTORED: usize = 200;

/// One variable of a tower, which is a root of a polynomial. It is free if that is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rung {
    pub variable: usize,
    pub poly: Poly,
}

impl Rung {
    pub fn degree(&self) -> u32 {
        self.poly.degree_in(self.variable)
    }

    /// A polynomial without its variable that vanishes where it has a root in common with `f`.
    fn norm(&self, f: &Poly, here: &Modulo) -> Result<Poly> {
        let (v, budget) = (self.variable, here.context.budget());
        let [(one, f_low), (other, own_low)] = [deflated(f, v, v)?, deflated(&self.poly, v, v)?];
        Ok(if one == other {
            f_low.resultant(&own_low, v, budget)
        } else {
            f.resultant(&self.poly, v, budget)
        }?)
    }

    /// The leading coefficient in its variable.
    pub fn initial(&self) -> Poly {
        self.poly.coefficients_in(self.variable).swap_remove(self.degree() as usize)
    }
}

/// Rungs in the order in which they are solved. Their ring has spare variables after the parameters,
/// which name sums and square roots.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tower {
    pub rungs: Vec<Rung>,
    /// The irreducible factors of the initials.
    pub divisors: Vec<Poly>,
    /// The rungs as [`Tower::sampled`] gives them.
    sample: Vec<Rung>,
}

impl Tower {
    pub fn has(&self, variable: usize) -> bool {
        self.rungs.iter().any(|rung| rung.variable == variable)
    }

    pub fn push(&mut self, rung: Rung, here: &Modulo) -> Result<()> {
        if !rung.poly.is_zero() {
            let factors = here.context.factors(&rung.initial())?;
            let new = Vec::from_iter(factors.iter().filter(|f| !self.divisors.contains(f)));
            self.divisors.extend(new.into_iter().cloned());
        }
        self.rungs.push(rung.clone());
        self.sample.push(Rung { poly: self.sampled(&rung.poly, here)?, ..rung });
        Ok(())
    }

    /// Irreducible polynomials in the parameters, one of which vanishes wherever `f` does at a zero of
    /// the tower with no vanishing initial. There are none if that may be on all of the variety.
    pub fn norm(&self, f: &Poly, here: &Modulo) -> Result<Option<Vec<Poly>>> {
        let (context, mut factors) = (here.context, here.context.factors(f)?.to_vec());
        if here.is_zero(f)? {
            return Ok(None);
        }
        for (index, rung) in self.rungs.iter().enumerate().rev().filter(|own| !own.1.poly.is_zero())
        {
            let involved = factors.extract_if(.., |f| f.degree_in(rung.variable) > 0);
            for f in Vec::from_iter(involved) {
                let mut norm = rung.norm(&f, here)?;
                if here.is_zero(&norm)? {
                    return Ok(None);
                }
                for lower in self.rungs[..=index].iter().filter(|lower| !lower.poly.is_zero()) {
                    norm = without_factors(norm, &lower.initial(), here)?;
                }
                let is_short = norm.len() <= LONGEST_FACTORED;
                factors.extend(if is_short {
                    context.factors(&norm)?.to_vec()
                } else {
                    vec![norm.primitive()]
                });
            }
            factors.sort_unstable();
            factors.dedup();
        }
        let irreducible = context.budget().map(&factors, |f| context.factors(f))?;
        Ok(Some(irreducible.concat()))
    }

    /// The image of `f` at one point modulo a prime, reduced by the images of the rungs.
    fn sampled(&self, f: &Poly, here: &Modulo) -> Result<Poly> {
        let is_given = |&v: &usize| v >= here.ring.unknowns().variables() && !self.has(v);
        let chosen = |v: usize| Int::from(Sequence::new(v as u64).signed(1 << 30));
        let value = |v: usize| {
            let Some(pair) = here.circles.iter().find(|pair| pair.contains(&v)) else {
                return (v, chosen(v).into());
            };
            let (t, square) = (chosen(pair[0]), chosen(pair[0]).pow(2));
            let top = if v == pair[0] { &square - &Int::ONE } else { &t + &t };
            (v, Rational::new(top, &square + &Int::ONE).unwrap_or(Rational::ZERO))
        };
        let point = Vec::from_iter(f.support().into_iter().filter(is_given).map(value));
        let mut f = residues(f.specialize(&point).numerator());
        for rung in self.sample.iter().rev() {
            if rung.degree() > 0 && f.degree_in(rung.variable) >= rung.degree() {
                f = residues(&f.pseudo_divide(&rung.poly, rung.variable)?.remainder);
            }
        }
        Ok(f)
    }

    /// Whether `f` is not zero at any zero of the tower over one point modulo a prime, which shows that it
    /// is a unit over the generic point of the whole space.
    pub fn is_unit_somewhere(&self, f: &Poly, here: &Modulo) -> Result<bool> {
        let mut f = self.sampled(f, here)?;
        for (rung, image) in self.rungs.iter().zip(&self.sample).rev() {
            if image.degree() < rung.degree() {
                return Ok(false);
            } else if rung.degree() > 0 && f.degree_in(rung.variable) > 0 {
                f = self.sampled(
                    &f.resultant(&image.poly, rung.variable, here.context.budget())?,
                    here,
                )?;
            }
        }
        Ok(!f.is_zero())
    }

    /// True only if `f` vanishes at each zero of the tower with no vanishing initial. The `known`
    /// polynomials do, and may shorten the way.
    pub fn implies(&self, f: &Poly, known: &[Poly], here: &Modulo) -> Result<bool> {
        let mut f = f.clone();
        for rung in self.rungs.iter().rev().filter(|rung| !rung.poly.is_zero()) {
            here.context.budget().check()?;
            if f.degree_in(rung.variable) >= rung.degree() {
                f = here.reduce(&f.pseudo_divide(&rung.poly, rung.variable)?.remainder)?;
                if !known.is_empty() && f.divide(known)?.remainder.is_zero() {
                    return Ok(true);
                }
            }
        }
        here.is_zero(&f)
    }
}

/// The coefficients modulo a fixed prime.
fn residues(f: &Poly) -> Poly {
    let mut image = Poly::with_capacity(f.ring(), f.len());
    f.packed_terms()
        .for_each(|(monomial, c)| image.push(monomial, c.residue(2_147_483_647).into()));
    image
}

/// `f` without the irreducible factors of `g`.
fn without_factors(mut f: Poly, g: &Poly, here: &Modulo) -> Result<Poly> {
    for factor in here.context.factors(g)?.iter() {
        while let Some(quotient) = f.div_exact(factor).filter(|_| !f.is_zero()) {
            f = quotient;
        }
    }
    Ok(f)
}

/// The greatest k for which a polynomial is one in the k-th power of a variable, and that polynomial
/// with `power` for it.
pub(crate) fn deflated(f: &Poly, variable: usize, power: usize) -> Result<(u32, Poly)> {
    let gcd = |a: u32, b: u32| (1..=a.max(b)).rev().find(|k| a % k + b % k == 0).unwrap_or(0);
    let stride =
        f.terms().fold(0, |stride, (exponents, _)| gcd(stride, exponents[variable])).max(1);
    let terms = f.terms().map(|(mut exponents, coefficient)| {
        exponents[power] = std::mem::take(&mut exponents[variable]) / stride;
        (exponents, coefficient.clone())
    });
    Ok((stride, Poly::from_terms(f.ring(), terms)?))
}
