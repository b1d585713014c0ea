//! The images of many long integers modulo many primes, as products of digits and powers.

use dispgb_arith::Int;

use super::kernel::{Lanes, WIDE};
use super::modulus::{Modulus, PRIME_BITS};

/// A list of integers, cut into digits once for all primes.
pub(crate) struct Digits {
    count: usize,
    /// For each run of [`WIDE`] integers, a bit for each negative one, and the digits from the lowest.
    runs: Vec<(u32, Vec<Lanes>)>,
}

impl Digits {
    pub(crate) fn new(integers: &[Int]) -> Digits {
        let mut limbs = Vec::new();
        let run = |integers: &[Int]| {
            let length = integers.iter().map(Int::bits).max().unwrap_or(0).div_ceil(PRIME_BITS);
            let (mut signs, mut digits) = (0, vec![Lanes::ZERO; length as usize]);
            for (lane, integer) in integers.iter().enumerate() {
                signs |= u32::from(integer.is_negative()) << lane;
                limbs.clear();
                integer.push_limbs(&mut limbs);
                let limb = |index: u64| limbs.get(index as usize).map_or(0, |&l| u128::from(l));
                for (digit, bit) in
                    digits.iter_mut().zip((0..integer.bits()).step_by(PRIME_BITS as usize))
                {
                    let window = (limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64);
                    digit.0[lane] = window as u32 & ((1 << PRIME_BITS) - 1);
                }
            }
            (signs, digits)
        };
        Digits { count: integers.len(), runs: integers.chunks(WIDE).map(run).collect() }
    }

    /// The work of one image, in the unit of a budget.
    pub(crate) fn work(&self) -> u64 {
        self.runs.iter().map(|(_, digits)| 50 + 2 * digits.len() as u64).sum::<u64>() + 200
    }
}

/// Takes images modulo one prime.
pub(crate) struct Imager {
    modulus: Modulus,
    /// The held powers of the base of the digits.
    powers: Vec<u32>,
}

impl Imager {
    pub(crate) fn new(modulus: Modulus) -> Imager {
        Imager { modulus, powers: vec![modulus.one, modulus.hold(1 << PRIME_BITS)] }
    }

    /// Writes the held ratios of the integers to the first of them; `None` if the prime divides that.
    pub(crate) fn write_monic(&mut self, digits: &Digits, images: &mut [u32]) -> Option<()> {
        let (modulus, mut known) = (self.modulus, None);
        for ((signs, run), images) in
            digits.runs.iter().zip(images[..digits.count].chunks_mut(WIDE))
        {
            while self.powers.len() < run.len() {
                let (half, count) = (self.powers.len() / 2, self.powers.len());
                self.powers.push(modulus.mul(self.powers[half], self.powers[count - half]));
            }
            let mut lanes = modulus.minus_sum(self.powers.iter().copied().zip(run));
            for (lane, value) in lanes.0.iter_mut().enumerate() {
                *value = if signs >> lane & 1 == 1 { *value } else { modulus.negate(*value) };
            }
            let reciprocal = || Some(modulus.hold(modulus.invert(modulus.hold(lanes.0[0]))?));
            let factor = *known.get_or_insert_with(reciprocal);
            images.copy_from_slice(&modulus.scaled(factor?, &lanes).0[..images.len()]);
        }
        Some(())
    }
}
