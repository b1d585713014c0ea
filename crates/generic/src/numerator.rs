//! Polynomials in the free parameters that know their value at one point.
//!
//! The values follow every operation at almost no cost. A polynomial can divide another only if its
//! value does, which spares nearly all trial divisions that would fail.

use std::borrow::Cow;

use dispgb_arith::{Int, Sequence};
use dispgb_groebner::{Budget, Result};
use dispgb_poly::{Poly, Ring};

use crate::stored::{Store, Stored};

/// The work of an operation, however small its operands.
const CALL: u64 = 400;

/// A primitive polynomial with a positive leading coefficient.
#[derive(Clone)]
pub(crate) struct Numerator {
    poly: Stored,
    pub(crate) value: Int,
    is_one: bool,
}

impl Numerator {
    pub(crate) fn is_one(&self) -> bool {
        self.is_one
    }

    pub(crate) fn words(&self) -> u64 {
        self.poly.words()
    }
}

/// The ring of the numerators. Its operations report their work to the budget.
pub(crate) struct Numerators {
    store: Store,
    point: Vec<Int>,
    pub(crate) one: Numerator,
    pub(crate) budget: Budget,
}

impl Numerators {
    /// The ring in at least one variable.
    pub(crate) fn new(variables: usize, seed: u64, budget: &Budget) -> Numerators {
        let (store, mut dice) = (Store::new(variables), Sequence::new(seed));
        let point = (0..variables).map(|_| (dice.below(1 << 20) + (1 << 20)).into()).collect();
        let one = Numerator { poly: store.ring.one().into(), value: Int::ONE, is_one: true };
        Numerators { store, point, one, budget: budget.clone() }
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.store.ring
    }

    pub(crate) fn export<'a>(&self, f: &'a Numerator) -> Result<Cow<'a, Poly>> {
        self.store.poly(&f.poly)
    }

    fn value(&self, f: &Poly) -> Int {
        let mut powers = vec![Vec::<Int>::new(); self.point.len()];
        let mut sum = Int::ZERO;
        for (monomial, coefficient) in f.packed_terms() {
            let mut value = Int::ONE;
            let exponents = f.ring().packing().exponents(monomial);
            for ((exponent, x), powers) in exponents.zip(&self.point).zip(&mut powers) {
                match exponent as usize {
                    0 => {}
                    1 => value *= x,
                    exponent => {
                        while powers.len() + 1 < exponent {
                            powers.push(powers.last().unwrap_or(x) * x);
                        }
                        value *= &powers[exponent - 2];
                    }
                }
            }
            sum.add_mul(&value, coefficient);
        }
        sum
    }

    fn valued(&self, poly: Stored, value: Int) -> Numerator {
        // No coordinate of the point is 1.
        Numerator { is_one: poly.terms() == 1 && value.is_one(), poly, value }
    }

    /// The content and the primitive part of a non-zero polynomial.
    pub(crate) fn import(&self, f: Poly) -> Result<(Int, Numerator)> {
        let content = f.content();
        if f.is_constant() {
            return Ok((content, self.one.clone()));
        }
        let f = f.unscaled(&content);
        let (value, poly) = (self.value(&f), Stored::from(f));
        self.budget.spend(CALL + 300 * poly.words())?;
        Ok((content, self.valued(poly, value)))
    }

    /// FLINT multiplies term by term, or densely where that is quicker.
    fn spend_on_product(&self, f: &Stored, g: &Stored, product: &Stored) -> Result<()> {
        let sparse = f.words().saturating_mul(g.words()).saturating_mul(8);
        self.budget.spend(CALL + sparse.min(1500 * product.words()))
    }

    pub(crate) fn product(&self, f: &Numerator, g: &Numerator) -> Result<Numerator> {
        if f.is_one || g.is_one {
            return Ok(if f.is_one { g } else { f }.clone());
        }
        let poly = self.store.product(&f.poly, &g.poly, &self.budget)?;
        self.spend_on_product(&f.poly, &g.poly, &poly)?;
        Ok(self.valued(poly, &f.value * &g.value))
    }

    /// `a·f + b·g` as its content and its primitive part, unless it is zero.
    pub(crate) fn sum(
        &self,
        (a, f): (&Int, &Numerator),
        (b, g): (&Int, &Numerator),
    ) -> Result<Option<(Int, Numerator)>> {
        let mut value = a * &f.value;
        value.add_mul(b, &g.value);
        if f.is_one && g.is_one {
            return Ok((!value.is_zero()).then(|| (value, f.clone())));
        }
        let (content, poly) = self.store.sum((a, &f.poly), (b, &g.poly))?;
        self.budget.spend(2 * CALL + 20 * (f.words() + g.words()))?;
        Ok((!content.is_zero()).then(|| {
            let part = self.valued(poly, value.div_exact(&content));
            (content, part)
        }))
    }

    /// The quotient, if the division is exact.
    pub(crate) fn quotient(&self, f: &Numerator, divisor: &Numerator) -> Result<Option<Numerator>> {
        let is_blind = divisor.value.is_zero();
        if f.is_one || !(is_blind || f.value.is_divisible_by(&divisor.value)) {
            return Ok(None);
        }
        let Some(poly) = self.store.quotient(&f.poly, &divisor.poly, &self.budget)? else {
            return Ok(None);
        };
        self.spend_on_product(&poly, &divisor.poly, &f.poly)?;
        let value = match is_blind {
            true => self.value(&*self.store.poly(&poly)?),
            false => f.value.div_exact(&divisor.value),
        };
        Ok(Some(self.valued(poly, value)))
    }

    /// The irreducible factors with their multiplicities, in an order that does not depend on FLINT.
    pub(crate) fn factors(&self, f: &Numerator) -> Result<Vec<(Numerator, u32)>> {
        if f.is_one {
            return Ok(Vec::new());
        }
        let found = self.export(f)?.factor_within(&self.budget)?;
        if let [(_, 1)] = found[..]
            && f.words() < 10
        {
            return Ok(vec![(f.clone(), 1)]);
        }
        self.budget.spend(50_000 + 10_000 * f.words())?;
        let import = |(factor, power): (Poly, u32)| Ok((self.import(factor)?.1, power));
        let mut factors = found.into_iter().map(import).collect::<Result<Vec<_>>>()?;
        factors.sort_by(|(f, _), (g, _)| f.value.cmp(&g.value));
        Ok(factors)
    }
}
