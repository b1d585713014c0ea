//! From monic vectors modulo many primes to the primitive integer vectors that they most likely are.
//!
//! One random combination of a vector's entries gives their common denominator. With that cleared the
//! entries are integers, which need half the primes and no Euclidean algorithm. The latest prime takes
//! no part in either, and checks every entry.

use std::collections::BTreeMap;
use std::ops::Range;

use dispgb_arith::crt::{Moduli, short_fraction};
use dispgb_arith::{Int, Sequence};

use super::modulus::{Image, Modulus, PRIME_BITS};
use crate::error::no_prime;
use crate::{Budget, Result};

/// Distinct primes, ready for Chinese remaindering.
pub(crate) struct Remainders {
    pub(crate) moduli: Moduli,
    pub(crate) product: Int,
}

impl Remainders {
    pub(crate) fn new(primes: impl Iterator<Item = Modulus>) -> Remainders {
        let moduli = Moduli::new(&primes.map(|modulus| modulus.field).collect::<Vec<_>>());
        Remainders { product: moduli.product(), moduli }
    }

    /// The integer with these plain residues.
    pub(crate) fn integer(&self, residues: impl Iterator<Item = (Modulus, u32)>) -> Int {
        let weighted = residues.zip(self.moduli.weights()).map(|((m, x), &w)| m.field.mul(x, w));
        self.moduli.combine(&weighted.collect::<Vec<u32>>())
    }

    /// A short fraction, in lowest terms, with this residue.
    pub(crate) fn fraction(&self, residue: &Int) -> Option<(Int, Int)> {
        let margin = 10 + self.product.bits().ilog2();
        let (numerator, denominator) = short_fraction(residue, &self.product, margin)?;
        let common = numerator.gcd(&denominator);
        Some((numerator.div_exact(&common), denominator.div_exact(&common)))
    }

    /// The work of an [`Remainders::integer`], and of a [`Remainders::fraction`] at most.
    pub(crate) fn work(&self) -> (u64, u64) {
        let limbs = self.product.bits().div_ceil(64);
        (100 + limbs * (10 + 4 * limbs.isqrt()), 500 + limbs * (800 + 2 * limbs))
    }
}

struct Vector {
    /// Its place in an image.
    range: Range<usize>,
    /// The held entries for one prime after the other.
    residues: Vec<u32>,
    /// The plain residues of the combination.
    probes: Vec<u32>,
    value: Option<Vec<Int>>,
}

/// The vectors at some places of the images. `first` is one image, and `image` makes the others, or
/// `None` for an unlucky prime. The result is `None` if the first prime seems to be the unlucky one.
pub(crate) fn lift(
    ranges: impl Iterator<Item = Range<usize>>,
    first: &Image,
    primes: &mut impl Iterator<Item = Modulus>,
    image: impl Fn(Modulus) -> Result<Option<Vec<u32>>> + Sync,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Int>>>> {
    let _span = tracing::debug_span!("lift").entered();
    let vector = |range| Vector { range, residues: Vec::new(), probes: Vec::new(), value: None };
    let mut lifting =
        Lifting { vectors: ranges.map(vector).collect(), moduli: Vec::new(), hint: Int::ONE };
    lifting.include(first);
    let mut failures = 0;
    while lifting.vectors.iter().any(|vector| vector.value.is_none()) {
        let more: Vec<Modulus> = primes.take(2 + 2 * (lifting.moduli.len() / 20)).collect();
        more.first().ok_or_else(no_prime)?;
        for batch in more.chunks(32) {
            for found in
                budget.map(batch, |&modulus| Ok(image(modulus)?.map(|image| (modulus, image))))?
            {
                found.as_ref().map_or_else(|| failures += 1, |image| lifting.include(image));
            }
        }
        if failures > 2 + lifting.moduli.len() {
            return Ok(None);
        }
        if lifting.moduli.len() > 2 {
            lifting.reconstruct(budget)?;
        }
    }
    Ok(lifting.vectors.into_iter().map(|vector| vector.value).collect())
}

struct Lifting {
    vectors: Vec<Vector>,
    moduli: Vec<Modulus>,
    /// The latest denominator, which the next vector often shares.
    hint: Int,
}

impl Lifting {
    fn include(&mut self, (modulus, image): &Image) {
        self.moduli.push(*modulus);
        for vector in self.vectors.iter_mut().filter(|vector| vector.value.is_none()) {
            let (entries, mut dice) = (&image[vector.range.clone()], Sequence::new(1));
            let sum: u128 =
                entries.iter().map(|&x| u128::from(u64::from(x) * (1 + (dice.word() >> 56)))).sum();
            vector.probes.push(modulus.release((sum % u128::from(modulus.prime())) as u32));
            vector.residues.extend_from_slice(entries);
        }
    }

    /// Finds the values of the vectors, up to the first that needs more primes.
    fn reconstruct(&mut self, budget: &Budget) -> Result<()> {
        let used = &self.moduli[..self.moduli.len() - 1];
        let all = Remainders::new(used.iter().copied());
        let (mut due, mut shorter) = (Vec::new(), BTreeMap::new());
        for (index, vector) in self.vectors.iter().enumerate().filter(|(_, v)| v.value.is_none()) {
            let probe = all.integer(used.iter().copied().zip(vector.probes.iter().copied()));
            let hinted = all.fraction(&(&probe * &self.hint)).map(|(numerator, rest)| {
                let common = numerator.gcd(&self.hint);
                (numerator.div_exact(&common), &rest * &self.hint.div_exact(&common))
            });
            budget.spend(if hinted.is_some() { 8 * all.work().0 } else { 2 * all.work().1 })?;
            let plain = || (!self.hint.is_one()).then(|| all.fraction(&probe)).flatten();
            let Some((numerator, denominator)) = hinted.or_else(plain) else { break };
            let count =
                (numerator.bits().max(denominator.bits()) + 32).div_ceil(PRIME_BITS) as usize;
            let count = count.next_multiple_of(1 + count / 16).min(used.len());
            shorter.entry(count).or_insert_with(|| Remainders::new(used[..count].iter().copied()));
            if !self.hint.is_divisible_by(&denominator) {
                self.hint = denominator.clone();
            }
            due.push((index, denominator, count));
        }
        let values = budget.map(&due, |(index, denominator, count)| {
            let vector = &self.vectors[*index];
            budget.spend(vector.range.len() as u64 * shorter[count].work().0)?;
            Ok(vector.integers(denominator.clone(), &self.moduli, [&shorter[count], &all]))
        })?;
        for ((index, ..), value) in due.into_iter().zip(values).filter(|(_, value)| value.is_some())
        {
            let vector = &mut self.vectors[index];
            (vector.value, vector.residues) = (value, Vec::new());
        }
        Ok(())
    }
}

impl Vector {
    /// The entries times their common denominator, which is `denominator` unless the combination lost a
    /// factor by chance. The first few primes are enough for nearly all entries.
    fn integers(
        &self,
        mut denominator: Int,
        moduli: &[Modulus],
        [few, all]: [&Remainders; 2],
    ) -> Option<Vec<Int>> {
        let length = self.range.len();
        let residues = |index: usize| self.residues[index..].iter().step_by(length).zip(moduli);
        let factors_for = |denominator: &Int| -> Vec<u32> {
            let weights = moduli.iter().zip(few.moduli.weights());
            weights.map(|(m, &weight)| m.field.mul(m.field.image(denominator), weight)).collect()
        };
        let (mut factors, mut weighted) = (factors_for(&denominator), Vec::new());
        let mut integers: Vec<Int> = Vec::with_capacity(length);
        for index in 0..length {
            weighted.clear();
            weighted
                .extend(residues(index).zip(&factors).map(|((&x, m), &factor)| m.mul(x, factor)));
            let mut integer = few.moduli.combine(&weighted);
            if integer.bits() + 24 > few.product.bits() {
                let residue = all.integer(residues(index).map(|(&x, m)| (*m, m.release(x))));
                let (numerator, rest) = all.fraction(&(&residue * &denominator))?;
                if !rest.is_one() {
                    integers.iter_mut().for_each(|earlier| *earlier *= &rest);
                    denominator *= &rest;
                    factors = factors_for(&denominator);
                }
                integer = numerator;
            }
            integers.push(integer);
        }
        let (fresh, expected) = (moduli.last()?, &self.residues[self.residues.len() - length..]);
        let scale = fresh.field.image(&denominator);
        let agrees = |(integer, &held)| fresh.field.image(integer) == fresh.mul(held, scale);
        (scale != 0 && integers.iter().zip(expected).all(agrees)).then_some(integers)
    }
}
