//! A fixed pseudo-random sequence.

/// The SplitMix64 sequence. Probabilistic steps draw from it, so that every run takes the same path.
#[derive(Clone, Debug, Default)]
pub struct Sequence(u64);

impl Sequence {
    /// The sequence for a seed.
    pub fn new(seed: u64) -> Sequence {
        Sequence(seed)
    }

    /// The next 64 bits.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// The next number in `0..bound`; 0 if that range is empty.
    pub fn below(&mut self, bound: u32) -> u32 {
        (((self.word() >> 32) * u64::from(bound)) >> 32) as u32
    }

    /// The next number in `-bound..=bound`.
    pub fn signed(&mut self, bound: u32) -> i64 {
        (self.word() % (2 * u64::from(bound) + 1)) as i64 - i64::from(bound)
    }
}
