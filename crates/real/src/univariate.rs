//! Dense polynomials in one variable over the integers.

use std::cmp::Ordering;

use dispgb_arith::{Int, Rational};
use dispgb_groebner::{Budget, Result};
use dispgb_poly::{Order, Poly, Ring};
use rug::{Complete, Integer};

/// A polynomial in one variable with integer coefficients.
///
/// ```
/// use dispgb_real::Univariate;
///
/// let f = Univariate::new([-2, 0, 1]); // x² − 2
/// assert_eq!(f.derivative(), Univariate::new([0, 2]));
/// assert!(f.sign_at(&"3/2".parse()?).is_gt());
/// # Ok::<(), dispgb_arith::ParseNumberError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Univariate(Vec<Integer>);

impl Univariate {
    /// The polynomial with these coefficients of 1, x, x², ….
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<Integer>>) -> Univariate {
        let mut coefficients: Vec<Integer> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        Univariate(coefficients)
    }

    /// `f` as a polynomial in `variable`, with 1 for all others.
    pub fn from_poly(f: &Poly, variable: usize) -> Univariate {
        let mut coefficients = vec![Integer::new(); f.degree_in(variable) as usize + 1];
        for (monomial, c) in f.packed_terms() {
            coefficients[f.ring().packing().exponent(monomial, variable) as usize] += &*c.to_rug();
        }
        Univariate::new(coefficients)
    }

    /// The same polynomial in a variable of a ring.
    pub fn to_poly(&self, ring: &Ring, variable: usize) -> Result<Poly> {
        let mut f = Poly::with_capacity(ring, self.0.len());
        for (exponent, c) in self.0.iter().enumerate().rev() {
            let mut monomial = ring.packing().one();
            ring.packing().raise(&mut monomial, variable, exponent as u32)?;
            f.push(&monomial, Int::from(c.clone()));
        }
        Ok(f)
    }

    /// The coefficients of 1, x, x², …, of which the last is not zero.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The number of bits of the longest coefficient.
    pub fn bits(&self) -> u32 {
        self.0.iter().map(Integer::significant_bits).max().unwrap_or(0)
    }

    /// The derivative.
    pub fn derivative(&self) -> Univariate {
        Univariate::new(self.0.iter().enumerate().skip(1).map(|(i, c)| c * i as u64))
    }

    /// f(−x).
    pub fn mirrored(&self) -> Univariate {
        let term = |(i, c): (usize, &Integer)| if i % 2 == 0 { c.clone() } else { -c.clone() };
        Univariate::new(self.0.iter().enumerate().map(term))
    }

    /// The greatest k, and the polynomial g, for which this is g(x^k).
    pub(crate) fn in_a_power(&self) -> (u32, Univariate) {
        let present = (0..).zip(&self.0).filter(|(_, c)| !c.is_zero());
        let power = present.fold(Integer::new(), |k, (exponent, _)| k.gcd_u(exponent));
        let power = power.to_u32().unwrap_or(1).max(1);
        (power, Univariate(self.0.iter().step_by(power as usize).cloned().collect()))
    }

    /// `a * self + b * other`.
    pub fn combine(&self, a: &Integer, other: &Univariate, b: &Integer) -> Univariate {
        let mut sum: Vec<Integer> = self.0.iter().map(|c| (c * a).complete()).collect();
        sum.resize(sum.len().max(other.0.len()), Integer::new());
        sum.iter_mut().zip(&other.0).for_each(|(sum, c)| *sum += c * b);
        Univariate::new(sum)
    }

    /// The product.
    pub fn times(&self, other: &Univariate, budget: &Budget) -> Result<Univariate> {
        let mut product = vec![Integer::new(); self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            budget.check()?;
            product[i..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Ok(Univariate::new(product))
    }

    /// The remainder of `scale * self` by a divisor, and that `scale`: a power of its leading
    /// coefficient.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn remainder(
        &self,
        divisor: &Univariate,
        budget: &Budget,
    ) -> Result<(Univariate, Integer)> {
        let (leading, tail) = divisor.0.split_last().expect("the divisor is not zero");
        let (low, high) = self.0.split_at(self.0.len().saturating_sub(tail.len()));
        let (mut rest, mut scale) = (high.to_vec(), Integer::from(1));
        for c in low.iter().rev() {
            budget.check()?;
            rest.insert(0, (c * &scale).complete());
            let top = rest.pop().unwrap_or_default();
            for (r, d) in rest.iter_mut().zip(tail) {
                *r *= leading;
                *r -= &top * d;
            }
            scale *= leading;
        }
        Ok((Univariate::new(rest), scale))
    }

    /// The quotient by the primitive linear polynomial that vanishes at one of the roots.
    pub(crate) fn deflated(&self, root: &Rational) -> Univariate {
        let (p, q) = (root.numerator().to_rug(), root.denominator().to_rug());
        let mut carry = Integer::new();
        let mut quotient = Vec::with_capacity(self.degree());
        for c in self.0.iter().skip(1).rev() {
            carry = (carry * &*p + c).div_exact(&q);
            quotient.push(carry.clone());
        }
        Univariate::new(quotient.into_iter().rev())
    }

    /// The value at p/q, times q to the degree.
    pub(crate) fn homogeneous_value(&self, p: &Integer, q: &Integer) -> Integer {
        let (mut value, mut scale) = (Integer::new(), Integer::from(1));
        for c in self.0.iter().rev() {
            value *= p;
            value += c * &scale;
            scale *= q;
        }
        value
    }

    /// How the value at a point compares with zero.
    pub fn sign_at(&self, point: &Rational) -> Ordering {
        self.homogeneous_value(&point.numerator().to_rug(), &point.denominator().to_rug()).cmp0()
    }

    fn as_poly(&self) -> Result<Poly> {
        thread_local!(static LINE: Ring = Ring::new(["x"], Order::Lex));
        LINE.with(|ring| self.to_poly(ring, 0))
    }

    /// The irreducible factors over Q with their multiplicities: primitive, and ascending.
    pub fn factor(&self, budget: &Budget) -> Result<Vec<(Univariate, u32)>> {
        let factors = self.as_poly()?.factor_within(budget)?;
        Ok(factors.iter().map(|(f, power)| (Univariate::from_poly(f, 0), *power)).collect())
    }

    /// The product of the distinct irreducible factors, primitive.
    pub fn squarefree_part(&self, budget: &Budget) -> Result<Univariate> {
        Ok(Univariate::from_poly(&self.as_poly()?.squarefree_part_within(budget)?, 0))
    }
}
