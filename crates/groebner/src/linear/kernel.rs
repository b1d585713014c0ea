//! The inner loop of all modular linear algebra: a linear combination of short vectors.
//!
//! The sums stay in registers. A product is below 2^58, and a folded sum below 2^61 + 2^32, so
//! [`BETWEEN_FOLDS`] more products fit in a word.

#![allow(unsafe_code)]

use super::modulus::Modulus;

const BETWEEN_FOLDS: u32 = 55;

/// The most lanes whose sums fit in the registers.
pub(crate) const WIDE: usize = 32;

/// The lanes of one register.
pub(crate) const NARROW: usize = 8;

/// Residues that are worked on together. `W` is a multiple of [`NARROW`], up to [`WIDE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(32))]
pub(crate) struct Lanes<const W: usize = WIDE>(pub(crate) [u32; W]);

impl<const W: usize> Lanes<W> {
    pub(crate) const ZERO: Lanes<W> = Lanes([0; W]);

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    /// Zero but for one lane.
    pub(crate) fn single(lane: usize, value: u32) -> Lanes<W> {
        let mut lanes = Lanes::ZERO;
        lanes.0[lane] = value;
        lanes
    }
}

/// An entry of a dense vector.
#[inline]
pub(crate) fn entry(vector: &[Lanes], index: usize) -> u32 {
    vector[index / WIDE].0[index % WIDE]
}

/// The dense vector with these entries, filled up with zeros.
pub(crate) fn dense(entries: impl ExactSizeIterator<Item = u32>) -> Vec<Lanes> {
    let mut vector = vec![Lanes::ZERO; entries.len().div_ceil(WIDE)];
    entries.enumerate().for_each(|(index, value)| vector[index / WIDE].0[index % WIDE] = value);
    vector
}

/// Evaluates an expression with the constant `W` set to the fewest lanes that hold `count`.
macro_rules! with_lanes {
    ($count:expr, $W:ident => $body:expr) => {
        $crate::linear::kernel::with_lanes!($count, $W => $body; 8, 16, 24, 32)
    };
    ($count:expr, $W:ident => $body:expr; $($width:literal),*) => {
        match $count {
            $(count if count <= $width => {
                const $W: usize = $width;
                $body
            })*
            _ => unreachable!("a block has no more lanes than the widest kernel"),
        }
    };
}
pub(crate) use with_lanes;

/// Runs a loop that is compiled, with all that is inlined in it, for the widest registers at hand.
#[inline]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has AVX2.
        return unsafe { wide(work) };
    }
    work()
}

impl Modulus {
    /// −Σ factor · lanes, where the factors are held. Factors and lanes lie below 2^29.
    #[inline(always)]
    pub(crate) fn minus_sum<'a, const W: usize>(
        &self,
        terms: impl IntoIterator<Item = (u32, &'a Lanes<W>)>,
    ) -> Lanes<W> {
        self.minus_sum_of(terms.into_iter().map(|(factor, lanes)| (factor, &lanes.0)))
    }

    /// As [`Modulus::minus_sum`] for lanes at any place in memory.
    #[inline(always)]
    pub(crate) fn minus_sum_of<'a, const W: usize>(
        &self,
        terms: impl Iterator<Item = (u32, &'a [u32; W])>,
    ) -> Lanes<W> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2(self, terms) };
        }
        portable(self, terms)
    }

    /// The lanes times a held factor.
    #[inline]
    pub(crate) fn scaled<const W: usize>(&self, factor: u32, lanes: &Lanes<W>) -> Lanes<W> {
        self.minus_sum([(self.negate(factor), lanes)])
    }
}

#[inline(never)]
fn portable<'a, const W: usize>(
    modulus: &Modulus,
    terms: impl Iterator<Item = (u32, &'a [u32; W])>,
) -> Lanes<W> {
    let fold = |sum: u64| (sum >> 32) * u64::from(modulus.one) + u64::from(sum as u32);
    let (mut sums, mut room) = ([0; W], BETWEEN_FOLDS);
    for (factor, lanes) in terms {
        for (sum, &lane) in sums.iter_mut().zip(lanes) {
            *sum += u64::from(factor) * u64::from(lane);
        }
        room -= 1;
        if room == 0 {
            (sums, room) = (sums.map(fold), BETWEEN_FOLDS);
        }
    }
    Lanes(sums.map(|sum| modulus.minus_quotient(fold(sum))))
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
fn avx2<'a, const W: usize>(
    modulus: &Modulus,
    terms: impl Iterator<Item = (u32, &'a [u32; W])>,
) -> Lanes<W> {
    use std::arch::x86_64::*;
    const { assert!(W.is_multiple_of(NARROW) && W <= WIDE) };
    let all = |value: u32| _mm256_set1_epi32(value as i32);
    let odd = |x| _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(x)));
    let (one, zero) = (all(modulus.one), _mm256_setzero_si256());
    let fold =
        |x| _mm256_add_epi64(_mm256_mul_epu32(odd(x), one), _mm256_blend_epi32::<0xaa>(x, zero));
    // For each register of lanes, the sums of the even ones and of the odd ones.
    let mut sums = [[zero; 2]; WIDE / NARROW];
    let mut room = BETWEEN_FOLDS;
    for (factor, lanes) in terms {
        let factor = all(factor);
        for (index, sum) in sums.iter_mut().enumerate().take(W / NARROW) {
            // SAFETY: these eight lanes lie within the W.
            let x = unsafe { _mm256_loadu_si256(lanes.as_ptr().add(NARROW * index).cast()) };
            sum[0] = _mm256_add_epi64(sum[0], _mm256_mul_epu32(x, factor));
            sum[1] = _mm256_add_epi64(sum[1], _mm256_mul_epu32(odd(x), factor));
        }
        room -= 1;
        if room == 0 {
            room = BETWEEN_FOLDS;
            for sum in sums.iter_mut().take(W / NARROW) {
                *sum = [fold(sum[0]), fold(sum[1])];
            }
        }
    }
    let (prime, reciprocal) = (all(modulus.prime()), all(modulus.reciprocal));
    let divide = |x| _mm256_sub_epi32(_mm256_mul_epu32(_mm256_mul_epu32(x, reciprocal), prime), x);
    let mut result = Lanes::ZERO;
    for (index, sum) in sums.iter().enumerate().take(W / NARROW) {
        let x = _mm256_blend_epi32::<0xaa>(odd(divide(fold(sum[0]))), divide(fold(sum[1])));
        let x = _mm256_min_epu32(x, _mm256_add_epi32(x, prime));
        // SAFETY: as above.
        unsafe { _mm256_storeu_si256(result.0.as_mut_ptr().add(NARROW * index).cast(), x) };
    }
    result
}

#[cfg(test)]
mod tests {
    use dispgb_arith::Sequence;

    use super::*;
    use crate::linear::modulus::Primes;

    fn agrees<const W: usize>(modulus: &Modulus, count: usize, mut residue: impl FnMut() -> u32) {
        let terms: Vec<(u32, Lanes<W>)> =
            (0..count).map(|_| (residue(), Lanes([(); W].map(|()| residue())))).collect();
        let field = modulus.field;
        let expected = Lanes(std::array::from_fn(|lane| {
            let product = |(a, b): &(u32, Lanes<W>)| field.mul(modulus.release(*a), b.0[lane]);
            terms.iter().map(product).fold(0, |sum, product| field.sub(sum, product))
        }));
        let terms = || terms.iter().map(|(factor, lanes)| (*factor, lanes));
        assert_eq!(modulus.minus_sum(terms()), expected);
        assert_eq!(portable(modulus, terms().map(|(c, lanes)| (c, &lanes.0))), expected);
    }

    #[test]
    fn both_kernels_agree_with_the_field_even_on_the_greatest_residues() {
        let (mut dice, budget) = (Sequence::new(1), crate::Budget::new().with_probable(true));
        for modulus in (0..40)
            .flat_map(|seed| Primes::for_input(&seed, &budget).next())
            .chain(Primes::all().take(1))
        {
            for count in [0, 1, 55, 56, 700] {
                agrees::<32>(&modulus, count, || modulus.prime() - 1);
                agrees::<24>(&modulus, count, || dice.below(modulus.prime()));
                agrees::<8>(&modulus, count, || dice.below(modulus.prime()));
            }
        }
    }
}
