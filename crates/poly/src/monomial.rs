//! Monomials packed into words, so that a product is a sum and the order is that of the words.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use crate::{Block, Error, MAX_DEGREE, Order, Result};

/// The top bit of each 16-bit field stays clear: a carry into it is an overflow, and a borrow
/// from it a failed division.
const GUARDS: u64 = 0x8000_8000_8000_8000;

/// The lowest bit of each field.
const ONES: u64 = GUARDS >> 15;

/// A power product as one exponent for each variable.
pub type Exponents = Vec<u32>;

/// A packed power product. It means something only beside its [`Packing`].
pub type Monomial = SmallVec<[u64; 4]>;

/// Whether the power product `a` divides `b`.
pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

#[derive(Clone, Copy, Debug, Default)]
struct Field {
    word: u32,
    shift: u32,
}

impl Field {
    fn at(position: usize) -> Field {
        Field { word: (position / 4) as u32, shift: 48 - 16 * (position % 4) as u32 }
    }
}

/// The layout of the monomials of one ring. A graded block starts with a field for its degree.
#[derive(Clone, Debug)]
pub struct Packing {
    /// For each variable, its field and that of its block's degree.
    fields: Vec<(Field, Option<Field>)>,
    /// The fields in which less is greater, as in reverse lexicographic order.
    reversed: Monomial,
    /// The fields that hold an exponent.
    exponents: Monomial,
    /// For each graded block, the field of its degree and the fields of its exponents.
    graded: Vec<(Field, Monomial)>,
}

/// The sum of the fields of a word.
#[inline]
fn field_sum(word: u64) -> u32 {
    const EVEN: u64 = 0x0000_ffff_0000_ffff;
    let halves = (word & EVEN) + ((word >> 16) & EVEN);
    (halves + (halves >> 32)) as u32
}

impl Packing {
    pub(crate) fn new(variables: usize, blocks: &[Block]) -> Packing {
        let graded = |block: &Block| block.order() != Order::Lex && block.variables().len() > 1;
        let count = variables + blocks.iter().filter(|block| graded(block)).count();
        let mut reversed: Monomial = smallvec![0; count.div_ceil(4).max(1)];
        let mut fields = vec![(Field::default(), None); variables];
        let blank = reversed.clone();
        let (mut position, mut exponents, mut degrees) = (0, blank.clone(), Vec::new());
        for block in blocks {
            let degree = graded(block).then(|| Field::at(position));
            position += usize::from(degree.is_some());
            let backwards = degree.is_some() && block.order() == Order::Grevlex;
            let (len, mut own) = (block.variables().len(), blank.clone());
            for (i, &variable) in block.variables().iter().enumerate() {
                let field = Field::at(position + if backwards { len - 1 - i } else { i });
                fields[variable] = (field, degree);
                reversed[field.word as usize] |= (0xffff * u64::from(backwards)) << field.shift;
                own[field.word as usize] |= 0xffff << field.shift;
                exponents[field.word as usize] |= 0xffff << field.shift;
            }
            degrees.extend(degree.map(|field| (field, own)));
            position += len;
        }
        Packing { fields, reversed, exponents, graded: degrees }
    }

    /// The number of words in a monomial.
    #[inline]
    pub fn words(&self) -> usize {
        self.reversed.len()
    }

    /// The bits to flip so that monomials compare as plain words, first word first.
    #[inline]
    pub fn flips(&self) -> &[u64] {
        &self.reversed
    }

    /// The first two words, as a number. Where two keys differ, they compare as their monomials do.
    #[inline]
    pub fn sort_key(&self, monomial: &[u64]) -> u128 {
        let flips = &self.reversed[..];
        let second = monomial.get(1).map_or(0, |word| word ^ flips[1]);
        u128::from(monomial[0] ^ flips[0]) << 64 | u128::from(second)
    }

    /// The indices of the monomials that `words` holds in a row, the greatest monomial first.
    pub fn descending(&self, words: &[u64]) -> Vec<usize> {
        let width = self.words();
        let monomial = |index: usize| &words[index * width..][..width];
        let mut keyed: Vec<(u128, usize)> =
            words.chunks_exact(width).map(|m| self.sort_key(m)).zip(0..).collect();
        keyed.sort_unstable_by(|&(a, i), &(b, j)| {
            b.cmp(&a).then_with(|| self.compare(monomial(j), monomial(i)))
        });
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// The monomial 1.
    pub fn one(&self) -> Monomial {
        smallvec![0; self.words()]
    }

    /// Packs one exponent for each variable.
    pub fn pack(&self, exponents: &[u32]) -> Result<Monomial> {
        let mut monomial = self.one();
        for (variable, &exponent) in exponents.iter().enumerate() {
            self.raise(&mut monomial, variable, exponent)?;
        }
        Ok(monomial)
    }

    /// Multiplies a monomial by a power of one variable.
    #[inline]
    pub fn raise(&self, monomial: &mut [u64], variable: usize, exponent: u32) -> Result<()> {
        if exponent == 0 {
            return Ok(());
        }
        if exponent > MAX_DEGREE {
            return Err(Error::Overflow);
        }
        let (field, degree) = self.fields[variable];
        for field in std::iter::once(field).chain(degree) {
            let word = &mut monomial[field.word as usize];
            *word += u64::from(exponent) << field.shift;
            if *word & GUARDS != 0 {
                return Err(Error::Overflow);
            }
        }
        Ok(())
    }

    /// Divides a monomial by a power of one variable that divides it.
    #[inline]
    pub fn lower(&self, monomial: &mut [u64], variable: usize, exponent: u32) {
        let (field, degree) = self.fields[variable];
        for field in std::iter::once(field).chain(degree) {
            monomial[field.word as usize] -= u64::from(exponent) << field.shift;
        }
    }

    /// The exponent of one variable.
    #[inline]
    pub fn exponent(&self, monomial: &[u64], variable: usize) -> u32 {
        let field = self.fields[variable].0;
        u32::from((monomial[field.word as usize] >> field.shift) as u16)
    }

    /// The exponents of all variables.
    #[inline]
    pub fn exponents<'a>(&'a self, monomial: &'a [u64]) -> impl Iterator<Item = u32> + 'a {
        self.fields.iter().map(|(f, _)| u32::from((monomial[f.word as usize] >> f.shift) as u16))
    }

    /// The total degree.
    #[inline]
    pub fn degree(&self, monomial: &[u64]) -> u32 {
        monomial.iter().zip(&self.exponents[..]).map(|(word, mask)| field_sum(word & mask)).sum()
    }

    /// Compares two monomials in the ring's order.
    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        for ((a, b), flip) in a.iter().zip(b).zip(&self.reversed) {
            if a != b {
                return (a ^ flip).cmp(&(b ^ flip));
            }
        }
        Ordering::Equal
    }

    /// Whether `a` divides `b`.
    #[inline]
    pub fn divides(a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| b.wrapping_sub(*a) & GUARDS == 0)
    }

    /// Writes `a * b` to `product`.
    #[inline]
    pub fn multiply(a: &[u64], b: &[u64], product: &mut [u64]) -> Result<()> {
        let mut seen = 0;
        for ((word, a), b) in product.iter_mut().zip(a).zip(b) {
            *word = a + b;
            seen |= *word;
        }
        if seen & GUARDS == 0 { Ok(()) } else { Err(Error::Overflow) }
    }

    /// `a / b`, where `b` divides `a`.
    #[inline]
    pub fn quotient(a: &[u64], b: &[u64]) -> Monomial {
        a.iter().zip(b).map(|(a, b)| a - b).collect()
    }

    /// The least common multiple.
    pub fn lcm(&self, a: &[u64], b: &[u64]) -> Result<Monomial> {
        let mut lcm = self.one();
        self.write_lcm(a, b, &mut lcm)?;
        Ok(lcm)
    }

    /// Writes the least common multiple to `lcm`.
    #[inline]
    pub fn write_lcm(&self, a: &[u64], b: &[u64], lcm: &mut [u64]) -> Result<()> {
        for (index, (word, mask)) in lcm.iter_mut().zip(&self.exponents[..]).enumerate() {
            let (a, b) = (a[index], b[index]);
            let a_is_greater = ((((a | GUARDS) - b) & GUARDS) >> 15) * 0xffff;
            *word = ((a & a_is_greater) | (b & !a_is_greater)) & mask;
        }
        for (field, own) in &self.graded {
            let degree: u32 = lcm.iter().zip(&own[..]).map(|(w, mask)| field_sum(w & mask)).sum();
            if degree > MAX_DEGREE {
                return Err(Error::Overflow);
            }
            lcm[field.word as usize] |= u64::from(degree) << field.shift;
        }
        Ok(())
    }

    /// A summary of a monomial in which each bit says that some field passes some threshold. If `a`
    /// divides `b`, the mask of `a` lies within that of `b`.
    #[inline]
    pub fn divisibility_mask(monomial: &[u64]) -> u64 {
        let thresholds: &[u64] =
            if monomial.len() <= 2 { &[1, 2, 3, 4, 6, 8, 11, 15] } else { &[1, 2, 3, 5] };
        let mut mask = 0u64;
        for word in monomial {
            for threshold in thresholds {
                mask = mask.rotate_left(1) | (((word | GUARDS) - threshold * ONES) & GUARDS);
            }
        }
        mask
    }

    /// A hash of a monomial whose high bits are well mixed.
    #[inline]
    pub fn hash(monomial: &[u64]) -> u64 {
        monomial
            .iter()
            .fold(0, |hash: u64, word| {
                let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
                product as u64 ^ (product >> 64) as u64
            })
            .wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}
