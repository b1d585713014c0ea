//! The field of rational functions in the free parameters, without gcds.
//!
//! Every denominator comes from a leading coefficient that was inverted, and those are factored anyway,
//! since they name the varieties where the basis may fail. So a fraction is a numerator times powers of
//! known irreducible polynomials, and lowest terms need only trial divisions.

use std::borrow::Cow;

use dispgb_arith::{Int, PrimeField, Rational};
use dispgb_groebner::{Budget, Result};
use dispgb_poly::{Poly, Ring};
use smallvec::SmallVec;

use crate::numerator::{Numerator, Numerators};

/// The field in which the values at the point of the numerators are taken.
pub(crate) const SHADOW: PrimeField = PrimeField::LARGEST;

/// Indices of known factors, ascending, with their non-zero exponents.
type Powers = SmallVec<[(u32, i32); 4]>;

/// A non-zero rational function.
#[derive(Clone)]
pub(crate) struct Fraction {
    unit: Rational,
    rest: Numerator,
    powers: Powers,
}

impl Fraction {
    /// The size of the part that is not factored.
    pub(crate) fn words(&self) -> u64 {
        self.rest.words() + (self.unit.numerator().bits() + self.unit.denominator().bits()) / 64
    }

    /// The factors of the denominator.
    pub(crate) fn poles(&self) -> impl Iterator<Item = u32> {
        self.powers.iter().filter(|(_, exponent)| *exponent < 0).map(|&(index, _)| index)
    }

    pub(crate) fn negated(&self) -> Fraction {
        Fraction { unit: -&self.unit, ..self.clone() }
    }
}

/// Applies `rule` to the two exponents of each factor.
fn merged(a: &[(u32, i32)], b: &[(u32, i32)], rule: impl Fn(i32, i32) -> i32) -> Powers {
    let (mut a, mut b, mut powers) = (a.iter().peekable(), b.iter().peekable(), Powers::new());
    while let Some(index) = a.peek().into_iter().chain(b.peek()).map(|power| power.0).min() {
        let [x, y] = [&mut a, &mut b].map(|side| side.next_if(|p| p.0 == index).map_or(0, |p| p.1));
        powers.extend(Some((index, rule(x, y))).filter(|power| power.1 != 0));
    }
    powers
}

/// The field, with the irreducible polynomials that have been inverted so far.
pub(crate) struct Field {
    numerators: Numerators,
    factors: Vec<Numerator>,
}

impl Field {
    pub(crate) fn new(variables: usize, seed: u64, budget: &Budget) -> Field {
        Field { numerators: Numerators::new(variables.max(1), seed, budget), factors: Vec::new() }
    }

    pub(crate) fn budget(&self) -> &Budget {
        &self.numerators.budget
    }

    /// The ring of the free parameters.
    pub(crate) fn ring(&self) -> &Ring {
        self.numerators.ring()
    }

    pub(crate) fn one(&self) -> Fraction {
        Fraction { unit: 1.into(), rest: self.numerators.one.clone(), powers: Powers::new() }
    }

    /// A non-zero polynomial.
    pub(crate) fn import(&self, f: Poly) -> Result<Fraction> {
        let (content, rest) = self.numerators.import(f)?;
        Ok(Fraction { unit: content.into(), rest, powers: Powers::new() })
    }

    /// The known factor with this index.
    pub(crate) fn factor(&self, index: u32) -> Result<Cow<'_, Poly>> {
        self.numerators.export(&self.factors[index as usize])
    }

    /// The size of a fraction, were it multiplied out. It is a rough one, for choosing.
    pub(crate) fn weight(&self, c: &Fraction) -> u64 {
        let size = |&(index, power): &(u32, i32)| {
            (self.factors[index as usize].words() - 1) * u64::from(power.unsigned_abs())
        };
        c.words() + c.powers.iter().map(size).sum::<u64>()
    }

    /// The value at the point modulo a prime, unless the fraction has a pole there.
    pub(crate) fn image(&self, c: &Fraction) -> Option<u32> {
        let mut above = SHADOW.mul(SHADOW.image(c.unit.numerator()), SHADOW.image(&c.rest.value));
        let mut below = SHADOW.image(c.unit.denominator());
        for &(index, exponent) in &c.powers {
            let value = SHADOW.image(&self.factors[index as usize].value);
            let side = if exponent > 0 { &mut above } else { &mut below };
            *side = SHADOW.mul(*side, SHADOW.pow(value, exponent.unsigned_abs().into()));
        }
        Some(SHADOW.mul(above, SHADOW.inverse(below)?))
    }

    /// The product, which need not be in lowest terms.
    pub(crate) fn product(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let rest = self.numerators.product(&a.rest, &b.rest)?;
        let powers = merged(&a.powers, &b.powers, |x, y| x + y);
        Ok(Fraction { unit: &a.unit * &b.unit, rest, powers })
    }

    /// The numerator of `c` over the given powers, which divide it.
    fn over(&self, c: &Fraction, powers: &[(u32, i32)]) -> Result<Numerator> {
        let mut factors: SmallVec<[&Numerator; 8]> = SmallVec::new();
        for (index, exponent) in merged(&c.powers, powers, |x, y| x - y) {
            factors.extend((0..exponent).map(|_| &self.factors[index as usize]));
        }
        factors.sort_by_key(|factor| factor.words());
        // Small factors are cheap to join first, until their product costs more than they do in turn.
        let (mut product, mut batch) = (c.rest.clone(), self.numerators.one.clone());
        for factor in factors {
            if batch.words() * factor.words() > product.words().min(24) {
                product = self.numerators.product(&product, &batch)?;
                batch = factor.clone();
            } else {
                batch = self.numerators.product(&batch, factor)?;
            }
        }
        self.numerators.product(&product, &batch)
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Result<Option<Fraction>> {
        let powers = merged(&a.powers, &b.powers, i32::min);
        let below = a.unit.denominator().lcm(b.unit.denominator());
        let above = |unit: &Rational| unit.numerator() * &below.div_exact(unit.denominator());
        let (x, y) = (above(&a.unit), above(&b.unit));
        let common = x.gcd(&y);
        let (f, g) = (self.over(a, &powers)?, self.over(b, &powers)?);
        let sum = self.numerators.sum((&x.div_exact(&common), &f), (&y.div_exact(&common), &g))?;
        Ok(sum.and_then(|(content, rest)| {
            Some(Fraction { unit: Rational::new(&content * &common, below)?, rest, powers })
        }))
    }

    /// The sum of the products in lowest terms, unless it is zero.
    pub(crate) fn dot(&self, pairs: &[(&Fraction, &Fraction)]) -> Result<Option<Fraction>> {
        let powers = |(a, b): &(&Fraction, &Fraction)| merged(&a.powers, &b.powers, |x, y| x + y);
        let mut pairs: Vec<(Powers, _)> = pairs.iter().map(|pair| (powers(pair), *pair)).collect();
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        let mut sums = Vec::new();
        for alike in pairs.chunk_by(|a, b| a.0 == b.0) {
            let mut sum = None;
            for (_, (a, b)) in alike {
                let product = self.product(a, b)?;
                sum = sum.map_or(Ok(Some(product.clone())), |sum| self.add(&sum, &product))?;
            }
            sums.extend(sum);
        }
        // The two that need the least to reach a common denominator go first.
        while let Some(first) = sums.pop() {
            let gap = |other: &Fraction| {
                let apart = merged(&first.powers, &other.powers, |x, y| x - y);
                let size = |&(index, gap): &(u32, i32)| {
                    self.factors[index as usize].words() * u64::from(gap.unsigned_abs())
                };
                apart.iter().map(size).sum::<u64>()
            };
            let Some(nearest) = (0..sums.len()).min_by_key(|&index| gap(&sums[index])) else {
                let poles: SmallVec<[u32; 8]> = first.poles().collect();
                return self.extracted(first, poles).map(Some);
            };
            let second = sums.remove(nearest);
            if let Some(sum) = self.add(&first, &second)? {
                sums.insert(0, sum);
            }
        }
        Ok(None)
    }

    /// The same fraction, with these known factors taken out of its numerator.
    fn extracted(
        &self,
        mut c: Fraction,
        indices: impl IntoIterator<Item = u32>,
    ) -> Result<Fraction> {
        for index in indices {
            while let Some(rest) =
                self.numerators.quotient(&c.rest, &self.factors[index as usize])?
            {
                (c.rest, c.powers) = (rest, merged(&c.powers, &[(index, 1)], |x, y| x + y));
            }
        }
        Ok(c)
    }

    /// The same fraction, with no known factor left in its numerator.
    pub(crate) fn split(&self, c: Fraction) -> Result<Fraction> {
        let count = if c.rest.is_one() { 0 } else { self.factors.len() as u32 };
        self.extracted(c, 0..count)
    }

    /// The inverse. The factors of the numerator become known.
    pub(crate) fn inverse(&mut self, c: &Fraction) -> Result<Fraction> {
        let Fraction { unit, rest, mut powers } = self.split(c.clone())?;
        for (factor, exponent) in self.numerators.factors(&rest)? {
            powers.push((self.factors.len() as u32, exponent as i32));
            self.factors.push(factor);
        }
        powers.iter_mut().for_each(|power| power.1 = -power.1);
        let unit = unit.inverse().ok_or(dispgb_poly::Error::DivisionByZero)?;
        Ok(Fraction { unit, powers, ..self.one() })
    }

    /// The fractions times their least common denominator, each as an integer and a polynomial.
    pub(crate) fn cleared(&self, all: &[&Fraction]) -> Result<Vec<(Int, Poly)>> {
        let powers = all.iter().fold(Powers::new(), |low, c| merged(&low, &c.powers, i32::min));
        let below = all.iter().fold(Int::ONE, |below, c| below.lcm(c.unit.denominator()));
        self.budget().map(all, |c| {
            let scale = c.unit.numerator() * &below.div_exact(c.unit.denominator());
            Ok((scale, self.numerators.export(&self.over(c, &powers)?)?.into_owned()))
        })
    }
}
