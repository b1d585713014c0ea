//! From residues back to fractions: Chinese remaindering and rational reconstruction.

use rug::Integer;
use rug::ops::RemRoundingAssign;

pub use crate::fraction::short_fraction;
pub use crate::moduli::Moduli;
use crate::{Int, PrimeField, Rational};

/// A list of integers known modulo a growing product of distinct primes.
///
/// ```
/// use dispgb_arith::{PrimeField, crt::Remainders};
///
/// let mut residues = Remainders::new(1);
/// for field in PrimeField::descending().take(2) {
///     residues.include(field, &[field.mul(22, field.inverse(7).unwrap())]);
/// }
/// assert_eq!(residues.fraction(0).unwrap().to_string(), "22/7");
/// ```
#[derive(Clone, Debug)]
pub struct Remainders {
    modulus: Integer,
    values: Vec<Integer>,
}

#[doc(hidden)]
pub type Residues = Remainders;

/// Bits by which a fraction must undercut the modulus, so that noise is rarely taken for one.
const MARGIN: u32 = 10;

impl Remainders {
    /// `count` integers about which nothing is known yet.
    pub fn new(count: usize) -> Remainders {
        Remainders { modulus: Integer::from(1), values: vec![Integer::new(); count] }
    }

    /// Learns each integer's residue in one more field. A field seen before adds nothing.
    pub fn include(&mut self, field: PrimeField, images: &[u32]) {
        let Some(inverse) = field.inverse(self.modulus.mod_u(field.prime())) else { return };
        for (value, &image) in self.values.iter_mut().zip(images) {
            let step = field.mul(field.sub(image, value.mod_u(field.prime())), inverse);
            *value += &self.modulus * step;
        }
        self.modulus *= field.prime();
    }

    /// As [`Remainders::include`] for several fields, with less arithmetic on long integers.
    pub fn include_all(&mut self, images: &[(PrimeField, &[u32])]) {
        if images.len() <= 16 && self.modulus.significant_bits() <= 512 {
            return images.iter().for_each(|(field, image)| self.include(*field, image));
        }
        let mut other = Remainders::new(self.values.len());
        let (first, second) = images.split_at(images.len() / 2);
        let known = if self.modulus == 1 {
            self.include_all(first);
            second
        } else {
            images
        };
        other.include_all(known);
        let Ok(inverse) = self.modulus.clone().invert(&other.modulus) else {
            return known.iter().for_each(|(field, image)| self.include(*field, image));
        };
        for (value, mut step) in self.values.iter_mut().zip(other.values) {
            step -= &*value;
            step.rem_euc_assign(&other.modulus);
            step *= &inverse;
            step %= &other.modulus;
            *value += &self.modulus * &step;
        }
        self.modulus *= other.modulus;
    }

    /// The small fraction with the residue at `index`, if there is one (Wang 1981).
    pub fn fraction(&self, index: usize) -> Option<Rational> {
        self.reconstruct(self.values[index].clone())
    }

    /// Integers in the same ratios as the fractions with these residues, if all of those are small.
    /// The denominators found so far are cleared first, so most entries need no Euclidean algorithm.
    pub fn ratios(&self) -> Option<Vec<Int>> {
        let limit = self.modulus.significant_bits().checked_sub(2 * MARGIN)?;
        let mut denominator = Integer::from(1);
        let mut result: Vec<Int> = Vec::with_capacity(self.values.len());
        for value in &self.values {
            let scaled = Integer::from(value * &denominator) % &self.modulus;
            let negative = Integer::from(&scaled - &self.modulus);
            if scaled.significant_bits() <= limit {
                result.push(scaled.into());
            } else if negative.significant_bits() <= limit {
                result.push(negative.into());
            } else {
                let fraction = self.reconstruct(scaled)?;
                denominator *= fraction.denominator().to_rug().as_ref();
                result.iter_mut().for_each(|earlier| *earlier *= fraction.denominator());
                result.push(fraction.numerator().clone());
            }
        }
        Some(result)
    }

    fn reconstruct(&self, residue: Integer) -> Option<Rational> {
        let half = self.modulus.significant_bits().checked_sub(MARGIN)? / 2;
        let (mut r0, mut r1) = (self.modulus.clone(), residue);
        let (mut s0, mut s1) = (Integer::new(), Integer::from(1));
        while r1.significant_bits() > half {
            let (quotient, rest) = r0.div_rem_ref(&r1).into();
            let quotient: Integer = quotient;
            s0 -= &quotient * &s1;
            std::mem::swap(&mut s0, &mut s1);
            (r0, r1) = (r1, rest);
        }
        (s1.significant_bits() <= half).then(|| Rational::new(r1.into(), s1.into()))?
    }
}
