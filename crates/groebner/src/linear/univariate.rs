//! Polynomials in one variable modulo a prime: held coefficients from the constant up, of which the
//! last is not zero.
//!
//! They use the vector kernel, since FLINT's `nmod_poly` is several times slower at these primes.

use super::kernel::WIDE;
use super::modulus::{Modulus, Primes};

fn trimmed(mut f: Vec<u32>) -> Vec<u32> {
    while f.pop_if(|c| *c == 0).is_some() {}
    f
}

fn window(values: &[u32], start: usize) -> &[u32; WIDE] {
    values[start..].first_chunk().expect("the values are padded")
}

impl Modulus {
    /// The first `count` of the sums Σⱼ aⱼ·bᵢ₊ⱼ, where b goes on with zeros.
    pub(crate) fn correlation(&self, a: &[u32], b: &[u32], count: usize) -> Vec<u32> {
        let negated: Vec<u32> = a.iter().map(|&c| self.negate(c)).collect();
        let padded = [b, &[0; WIDE]].concat();
        let mut sums = Vec::with_capacity(count + WIDE);
        for start in (0..count).step_by(WIDE) {
            let terms = negated.iter().zip(start..b.len()).map(|(&c, i)| (c, window(&padded, i)));
            sums.extend(self.minus_sum_of(terms).0);
        }
        sums.truncate(count);
        sums
    }

    /// f − a·b.
    pub(crate) fn minus_product(&self, mut f: Vec<u32>, a: &[u32], b: &[u32]) -> Vec<u32> {
        let padded = [&[0; WIDE], b, &[0; WIDE]].concat();
        f.resize(f.len().max(a.len() + b.len()).next_multiple_of(WIDE), 0);
        let minus_one = self.negate(self.one);
        for start in (0..f.len()).step_by(WIDE) {
            let reach = start.saturating_sub(b.len())..a.len().min(start + WIDE);
            let terms = reach.map(|j| (a[j], window(&padded, WIDE + start - j)));
            let lanes = self.minus_sum_of(terms.chain([(minus_one, window(&f, start))]));
            f[start..][..WIDE].copy_from_slice(&lanes.0);
        }
        trimmed(f)
    }

    /// The quotient and the remainder of f by a non-zero g.
    pub(crate) fn divide(&self, f: Vec<u32>, g: &[u32]) -> (Vec<u32>, Vec<u32>) {
        let (&leading, tail) = g.split_last().expect("the divisor is not zero");
        let reciprocal = self.invert(leading).expect("a leading coefficient is not zero");
        let mut quotient = vec![0; f.len().saturating_sub(tail.len())];
        for k in (0..quotient.len()).rev() {
            let products = quotient[k + 1..].iter().zip(tail.iter().rev());
            let sum: u128 = products.map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b))).sum();
            let taken = self.minus_quotient((sum % u128::from(self.prime())) as u64);
            quotient[k] = self.mul(self.field.add(f[k + tail.len()], taken), reciprocal);
        }
        let remainder = self.minus_product(f, &quotient, g);
        (quotient, remainder)
    }

    pub(crate) fn derivative(&self, f: &[u32]) -> Vec<u32> {
        trimmed(f.iter().zip(0..).skip(1).map(|(&c, k)| self.field.mul(c, k)).collect())
    }

    /// The monic greatest common divisor of a non-zero polynomial and its derivative.
    pub(crate) fn excess(&self, f: &[u32]) -> Vec<u32> {
        let (mut high, mut low) = (f.to_vec(), self.derivative(f));
        while !low.is_empty() {
            let remainder = self.divide(high, &low).1;
            (high, low) = (low, remainder);
        }
        let leading = [high[high.len() - 1]];
        self.divide(high, &leading).0
    }

    /// Whether a non-zero polynomial has no multiple root.
    pub(crate) fn is_squarefree(&self, f: &[u32]) -> bool {
        self.excess(f).len() == 1
    }

    /// The reciprocal of g modulo f, if f keeps its degree and they have no common root. The lists may
    /// end in zeros.
    pub(crate) fn reciprocal_modulo(&self, g: &[u32], f: &[u32]) -> Option<Vec<u32>> {
        f.last().filter(|&&leading| leading != 0)?;
        let (last, cofactor, _) = self.euclid(f.to_vec(), trimmed(g.to_vec()), 1);
        let factor = self.invert(*last.first()?)?;
        Some(cofactor.iter().map(|&c| self.mul(c, factor)).collect())
    }

    /// Euclid's algorithm, down to a remainder of at most this `length`. Returns that, its cofactor of
    /// `low`, and the cofactor before.
    fn euclid(
        &self,
        mut high: Vec<u32>,
        mut low: Vec<u32>,
        length: usize,
    ) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
        let (mut previous, mut cofactor) = (Vec::new(), vec![self.one]);
        while low.len() > length {
            let (quotient, remainder) = self.divide(high, &low);
            let next = self.minus_product(previous, &quotient, &cofactor);
            (high, low, previous, cofactor) = (low, remainder, cofactor, next);
        }
        (low, cofactor, previous)
    }

    /// The least monic f that annihilates a sequence, from twice as many terms as its degree can be.
    /// With it comes a constant multiple of the reciprocal, modulo f, of the sequence's numerator.
    ///
    /// This is the algorithm of Berlekamp and Massey in Euclid's form (Dornstetter 1987).
    pub(crate) fn least_recurrence(&self, sequence: &[u32]) -> (Vec<u32>, Vec<u32>) {
        let mut high = vec![0; sequence.len()];
        high.push(self.one);
        let low = trimmed(sequence.iter().rev().copied().collect());
        let (_, f, previous) = self.euclid(high, low, sequence.len() / 2);
        let reciprocal = self.invert(f[f.len() - 1]).expect("a leading coefficient is not zero");
        (f.iter().map(|&c| self.mul(c, reciprocal)).collect(), previous)
    }

    /// The coefficients, as many as the degree of f, of the g with g/f = Σ sₖ/Tᵏ⁺¹.
    pub(crate) fn numerator(&self, sequence: &[u32], f: &[u32]) -> Vec<u32> {
        self.correlation(sequence, &f[1..], f.len() - 1)
    }
}

/// Polynomials in one variable modulo a fixed one, and modulo a prime at which that keeps its degree. A
/// residue is an opaque list, which is empty for zero.
#[derive(Clone, Debug)]
pub struct ResidueRing {
    m: Modulus,
    modulus: Vec<u32>,
}

impl ResidueRing {
    /// The ring for a non-zero polynomial. Each polynomial is given as its coefficients modulo any prime,
    /// from the constant up.
    pub fn new(modulus: impl Fn(u32) -> Vec<u32>) -> ResidueRing {
        let ring = |m: Modulus| ResidueRing {
            m,
            modulus: modulus(m.prime()).iter().map(|&c| m.hold(c)).collect(),
        };
        let found = Primes::all().map(ring).find(|ring| ring.modulus.last() != Some(&0));
        found.expect("a leading coefficient is no multiple of all primes")
    }

    /// The residue of a polynomial.
    pub fn image(&self, f: impl FnOnce(u32) -> Vec<u32>) -> Vec<u32> {
        self.m.divide(f(self.m.prime()).iter().map(|&c| self.m.hold(c)).collect(), &self.modulus).1
    }

    /// f − a·b.
    pub fn minus_product(&self, f: Vec<u32>, a: &[u32], b: &[u32]) -> Vec<u32> {
        self.m.divide(self.m.minus_product(f, a, b), &self.modulus).1
    }
}

#[cfg(test)]
mod tests {
    use dispgb_arith::Sequence;

    use crate::linear::modulus::Primes;

    #[test]
    fn a_recurrence_is_found_from_its_sequence() {
        let (m, mut dice) = (Primes::all().next().unwrap(), Sequence::new(1));
        for degree in [1, 2, 31, 32, 33, 100] {
            let mut random = || (0..degree).map(|_| dice.below(m.prime())).collect::<Vec<u32>>();
            let (f, mut sequence) = ([random(), vec![m.one]].concat(), random());
            for k in 0..degree {
                sequence.push(m.negate(m.correlation(&f, &sequence[k..], 1)[0]));
            }
            let (found, reciprocal) = m.least_recurrence(&sequence);
            assert_eq!(found, f);
            let product = m.minus_product(Vec::new(), &reciprocal, &m.numerator(&sequence, &f));
            assert_eq!(m.divide(product, &f).1.len(), 1);
            assert!(m.is_squarefree(&f) && !m.is_squarefree(&m.minus_product(Vec::new(), &f, &f)));
        }
    }
}
