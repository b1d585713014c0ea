//! The polynomial type: its terms, degrees and moves between rings.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use dispgb_arith::Int;

use crate::{Exponents, Result, Ring};

/// A polynomial with integer coefficients, its terms in descending order.
///
/// Operations on two polynomials panic if their rings differ. Polynomials compare term by term, so
/// a sorted list ascends by leading monomial.
#[derive(Clone, PartialEq, Eq)]
pub struct Poly {
    pub(crate) ring: Ring,
    pub(crate) monomials: Vec<u64>,
    pub(crate) coefficients: Vec<Int>,
}

impl Poly {
    /// Zero, with room for some terms.
    pub fn with_capacity(ring: &Ring, terms: usize) -> Poly {
        Poly {
            ring: ring.clone(),
            monomials: Vec::with_capacity(terms * ring.packing().words()),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// The sum of these terms, which may repeat and come in any order.
    pub fn from_terms(
        ring: &Ring,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, Int)>,
    ) -> Result<Poly> {
        let mut poly = ring.zero();
        for (exponents, coefficient) in terms {
            poly.monomials.extend_from_slice(&ring.packing().pack(exponents.as_ref())?);
            poly.coefficients.push(coefficient);
        }
        Ok(poly.sorted())
    }

    /// Appends a term whose monomial is below all present ones. A zero is passed over.
    #[inline]
    pub fn push(&mut self, monomial: &[u64], coefficient: Int) {
        debug_assert!(
            self.is_zero()
                || self.ring.packing().compare(self.monomial(self.len() - 1), monomial).is_gt()
        );
        if !coefficient.is_zero() {
            self.monomials.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    /// Restores the invariant after terms were written in any order.
    pub(crate) fn sorted(mut self) -> Poly {
        let packing = self.ring.packing();
        let descends = |i: usize| packing.compare(self.monomial(i - 1), self.monomial(i)).is_gt();
        if (1..self.len()).all(descends) && !self.coefficients.iter().any(Int::is_zero) {
            return self;
        }
        let order = packing.descending(&self.monomials);
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut result = Poly::with_capacity(&self.ring, order.len());
        for run in order.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let mut sum = std::mem::take(&mut coefficients[run[0]]);
            run[1..].iter().for_each(|&i| sum += &coefficients[i]);
            result.push(self.monomial(run[0]), sum);
        }
        result
    }

    /// The ring.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of terms.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    /// Whether this is a non-zero constant, and so a unit over Q.
    #[inline]
    pub fn is_unit(&self) -> bool {
        !self.is_zero() && self.is_constant()
    }

    /// The packed monomial of a term; term 0 leads.
    #[inline]
    pub fn monomial(&self, term: usize) -> &[u64] {
        let words = self.ring.packing().words();
        &self.monomials[term * words..][..words]
    }

    /// The packed monomials in a row, the leading one first.
    #[inline]
    pub fn packed_monomials(&self) -> &[u64] {
        &self.monomials
    }

    /// The exponents of a term; term 0 leads.
    pub fn exponents(&self, term: usize) -> Exponents {
        self.ring.packing().exponents(self.monomial(term)).collect()
    }

    /// The coefficients, the leading one first.
    #[inline]
    pub fn coefficients(&self) -> &[Int] {
        &self.coefficients
    }

    /// The terms with packed monomials, the leading one first.
    #[inline]
    pub fn packed_terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &Int)> {
        // Chunks would cost a division for each call.
        let (monomials, words) = (&self.monomials[..], self.ring.packing().words());
        self.coefficients
            .iter()
            .enumerate()
            .map(move |(i, c)| (&monomials[i * words..][..words], c))
    }

    /// The terms, the leading one first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Exponents, &Int)> {
        self.packed_terms().map(|(m, c)| (self.ring.packing().exponents(m).collect(), c))
    }

    /// The total degree; 0 for zero.
    pub fn degree(&self) -> u32 {
        self.packed_terms().map(|(m, _)| self.ring.packing().degree(m)).max().unwrap_or(0)
    }

    /// The degree in one variable; 0 for zero.
    pub fn degree_in(&self, variable: usize) -> u32 {
        let packing = self.ring.packing();
        self.packed_terms().map(|(m, _)| packing.exponent(m, variable)).max().unwrap_or(0)
    }

    /// The variables that occur, ascending.
    pub fn support(&self) -> Vec<usize> {
        let packing = self.ring.packing();
        let mut seen = packing.one();
        for (monomial, _) in self.packed_terms() {
            seen.iter_mut().zip(monomial).for_each(|(seen, word)| *seen |= word);
        }
        (0..self.ring.variables()).filter(|&v| packing.exponent(&seen, v) != 0).collect()
    }

    /// The same polynomial in a ring where its variables have the same indices.
    ///
    /// # Panics
    /// If a variable that occurs is missing there.
    pub fn to_ring(&self, ring: &Ring) -> Result<Poly> {
        if *ring == self.ring {
            return Ok(Poly { ring: ring.clone(), ..self.clone() });
        }
        self.rename(ring, Some)
    }

    /// The image in `ring` when each variable `v` becomes the variable `image(v)`, or 1 for `None`.
    ///
    /// # Panics
    /// If the image of a variable that occurs is missing there.
    pub fn rename(&self, ring: &Ring, image: impl Fn(usize) -> Option<usize>) -> Result<Poly> {
        let (from, to) = (self.ring.packing(), ring.packing());
        let mut monomials = vec![0; self.len() * to.words()];
        for ((old, _), new) in self.packed_terms().zip(monomials.chunks_exact_mut(to.words())) {
            for (variable, exponent) in from.exponents(old).enumerate() {
                if exponent != 0
                    && let Some(variable) = image(variable)
                {
                    to.raise(new, variable, exponent)?;
                }
            }
        }
        Ok(Poly { ring: ring.clone(), monomials, coefficients: self.coefficients.clone() }.sorted())
    }

    /// Multiplies each term by the power of `variable` that levels the degrees, where variable `v`
    /// has degree `weights[v]` and those past the list have degree 0.
    pub fn homogenize(&self, variable: usize, weights: &[u32]) -> Result<Poly> {
        let packing = self.ring.packing();
        let degree = |m: &[u64]| packing.exponents(m).zip(weights).map(|(e, w)| e * w).sum::<u32>();
        let top = self.packed_terms().map(|(m, _)| degree(m)).max().unwrap_or(0);
        let mut result = self.clone();
        for monomial in result.monomials.chunks_exact_mut(packing.words()) {
            packing.raise(monomial, variable, top - degree(monomial))?;
        }
        Ok(result.sorted())
    }
}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.monomials.hash(state);
        self.coefficients.hash(state);
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Poly) -> Ordering {
        let packing = self.ring.packing();
        let terms = self.packed_terms().zip(other.packed_terms());
        let mut orders = terms.map(|((m, c), (n, d))| packing.compare(m, n).then_with(|| c.cmp(d)));
        orders.find(|order| order.is_ne()).unwrap_or(self.len().cmp(&other.len()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Poly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
