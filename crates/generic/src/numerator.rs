//! Polynomials in the free parameters that know their value at one point.
//!
//! The values follow every operation at almost no cost. A polynomial can divide another only if its
//! value does, which spares nearly all trial divisions that would fail.

use dispgb_arith::{Int, Sequence};
use dispgb_flint::{Mpoly, MpolyRing, Terms};
use dispgb_groebner::{Budget, Error, Result};

/// The work of a call into FLINT, however small its operands.
const CALL: u64 = 400;

fn failure(error: impl Into<dispgb_poly::Error>) -> Error {
    error.into().into()
}

/// A primitive polynomial with a positive leading coefficient.
#[derive(Clone)]
pub(crate) struct Numerator {
    poly: Mpoly,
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

    pub(crate) fn export(&self) -> Result<Terms> {
        self.poly.export().map_err(failure)
    }
}

/// The ring of the numerators. Its operations report their work to the budget.
pub(crate) struct Numerators {
    ring: MpolyRing,
    point: Vec<Int>,
    pub(crate) one: Numerator,
    pub(crate) budget: Budget,
}

impl Numerators {
    /// The ring in at least one variable.
    pub(crate) fn new(variables: usize, seed: u64, budget: &Budget) -> Result<Numerators> {
        let (ring, mut dice) = (MpolyRing::new(variables).map_err(failure)?, Sequence::new(seed));
        let point = (0..variables).map(|_| (dice.below(1 << 20) + (1 << 20)).into()).collect();
        let mut one = Terms::new(variables);
        one.push(&vec![0; variables], Int::ONE);
        let poly = ring.import(&one).map_err(failure)?;
        let one = Numerator { poly, value: Int::ONE, is_one: true };
        Ok(Numerators { ring, point, one, budget: budget.clone() })
    }

    pub(crate) fn variables(&self) -> usize {
        self.point.len()
    }

    fn value(&self, f: &Terms) -> Int {
        let mut powers = vec![vec![Int::ONE]; self.point.len()];
        let mut sum = Int::ZERO;
        for (exponents, coefficient) in f.iter() {
            let mut value = Int::ONE;
            for (v, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                while let Some(top) =
                    powers[v].last().filter(|_| powers[v].len() <= exponent as usize)
                {
                    let next = top * &self.point[v];
                    powers[v].push(next);
                }
                value *= &powers[v][exponent as usize];
            }
            sum.add_mul(&value, coefficient);
        }
        sum
    }

    fn valued(&self, poly: Mpoly, value: Int) -> Numerator {
        // No coordinate of the point is 1.
        Numerator { is_one: poly.terms() == 1 && value.is_one(), poly, value }
    }

    /// The content and the primitive part of a non-zero polynomial.
    pub(crate) fn import(&self, f: &Terms) -> Result<(Int, Numerator)> {
        let poly = self.ring.import(f).map_err(failure)?;
        let (content, poly) = poly.combine(&Int::ONE, &poly, &Int::ZERO).map_err(failure)?;
        self.budget.spend(CALL + 300 * poly.words())?;
        let value = self.value(f).div_exact(&content);
        Ok((content, self.valued(poly, value)))
    }

    /// FLINT multiplies term by term, or densely where that is quicker.
    fn spend_on_product(&self, f: &Mpoly, g: &Mpoly, product: &Mpoly) -> Result<()> {
        let sparse = f.words().saturating_mul(g.words()).saturating_mul(8);
        self.budget.spend(CALL + sparse.min(1500 * product.words()))
    }

    pub(crate) fn product(&self, f: &Numerator, g: &Numerator) -> Result<Numerator> {
        if f.is_one || g.is_one {
            return Ok(if f.is_one { g } else { f }.clone());
        }
        let poly = f.poly.times(&g.poly, &self.budget).map_err(failure)?;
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
        let (content, poly) = f.poly.combine(a, &g.poly, b).map_err(failure)?;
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
        let Some(poly) = f.poly.quotient(&divisor.poly, &self.budget).map_err(failure)? else {
            return Ok(None);
        };
        self.spend_on_product(&poly, &divisor.poly, &f.poly)?;
        let value = match is_blind {
            true => self.value(&poly.export().map_err(failure)?),
            false => f.value.div_exact(&divisor.value),
        };
        Ok(Some(self.valued(poly, value)))
    }

    /// The irreducible factors with their multiplicities, in an order that does not depend on FLINT.
    pub(crate) fn factors(&self, f: &Numerator) -> Result<Vec<(Numerator, u32)>> {
        if f.is_one {
            return Ok(Vec::new());
        }
        let terms = f.export()?;
        // Linear in a variable, with one term for its coefficient or for the rest.
        let degrees = |v: usize| terms.iter().map(move |(exponents, _)| exponents[v]);
        let has_lone_term = |v: usize| {
            let linear = degrees(v).filter(|&e| e == 1).count();
            degrees(v).max() == Some(1) && (linear == 1 || linear + 1 == f.poly.terms())
        };
        let mut variables = 0..self.variables();
        if variables.clone().all(|v| degrees(v).min() == Some(0)) && variables.any(has_lone_term) {
            return Ok(vec![(f.clone(), 1)]);
        }
        self.budget.spend(50_000 + 10_000 * f.words())?;
        let found = dispgb_flint::factor_within(terms, &self.budget).map_err(failure)?;
        let import = |(factor, power): &(Terms, u32)| Ok((self.import(factor)?.1, *power));
        let mut factors = found.iter().map(import).collect::<Result<Vec<_>>>()?;
        factors.sort_by(|(f, _), (g, _)| f.value.cmp(&g.value));
        Ok(factors)
    }
}
