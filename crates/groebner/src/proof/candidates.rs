//! Integer polynomials under proof, with their images modulo more and more primes.

use std::ops::Range;

use dispgb_arith::Int;

use crate::error::no_prime;
use crate::f4::supports::Supports;
use crate::linear::images::{Digits, Imager};
use crate::linear::matrix::Matrix;
use crate::linear::modulus::{Image, Modulus, Primes};
use crate::{Budget, Result};

/// One polynomial.
pub(super) struct Candidate {
    /// Its place in the list of all coefficients.
    range: Range<usize>,
    digits: Digits,
    /// Not zero.
    pub(super) leading: Int,
    /// The bits of the longest coefficient.
    pub(super) height: u64,
}

/// Coefficients for some polynomials of a run.
pub(crate) struct Candidates {
    list: Vec<Option<Candidate>>,
    terms: usize,
}

/// The candidates in the rows of one matrix. Only these are reduced, since a matrix that needs many
/// primes seldom needs many polynomials.
pub(super) struct Images<'a> {
    /// Each with the start of its coefficients in an image.
    pub(super) used: Vec<(&'a Candidate, usize)>,
    terms: usize,
    primes: Primes,
    /// The monic coefficients modulo distinct primes, of which none divides a leading coefficient.
    pub(super) list: Vec<Image>,
}

impl Candidates {
    /// Takes each polynomial's number and coefficients. `None` unless those fit its support and lead
    /// with a number other than zero.
    pub(crate) fn new<'a>(
        supports: &Supports,
        polynomials: impl IntoIterator<Item = (usize, &'a [Int])>,
    ) -> Option<Candidates> {
        let mut list: Vec<Option<Candidate>> = supports.list.iter().map(|_| None).collect();
        for (polynomial, coefficients) in polynomials {
            let range = supports.range(polynomial);
            (range.len() == coefficients.len() && !coefficients[0].is_zero()).then_some(())?;
            list[polynomial] = Some(Candidate {
                range,
                digits: Digits::new(coefficients),
                leading: coefficients[0].clone(),
                height: coefficients.iter().map(Int::bits).max()?,
            });
        }
        Some(Candidates { list, terms: supports.terms })
    }

    /// The list of all monic coefficients modulo a prime, unless it divides a leading one.
    pub(super) fn image(&self, modulus: Modulus) -> Option<Image> {
        image(self.list.iter().flatten().map(|g| (g, g.range.start)), self.terms, modulus)
    }
}

impl<'a> Images<'a> {
    /// Points the rows of a matrix at their places in the images. `None` if one has no candidate.
    pub(super) fn new(matrix: &mut Matrix, candidates: &'a Candidates) -> Option<Images<'a>> {
        let (mut starts, mut used, mut terms) = (vec![None; candidates.list.len()], Vec::new(), 0);
        for row in matrix.tested.iter_mut().chain(&mut matrix.pivots) {
            let candidate = candidates.list[row.polynomial as usize].as_ref()?;
            row.offset = *starts[row.polynomial as usize].get_or_insert_with(|| {
                let start = terms;
                terms += candidate.range.len();
                used.push((candidate, start));
                start as u32
            });
        }
        // The latest polynomials have the longest denominators, of which the others are often factors.
        used.sort_unstable_by_key(|(candidate, _)| std::cmp::Reverse(candidate.range.start));
        Some(Images { used, terms, primes: Primes::all(), list: Vec::new() })
    }

    /// Makes sure of at least this many images.
    pub(super) fn reserve(&mut self, count: usize, budget: &Budget) -> Result<()> {
        let work: u64 = self.used.iter().map(|(candidate, _)| candidate.digits.work()).sum();
        while self.list.len() < count {
            let more: Vec<Modulus> = self.primes.by_ref().take(count - self.list.len()).collect();
            more.first().ok_or_else(no_prime)?;
            let images = budget.map(&more, |&modulus| {
                budget.spend(work)?;
                Ok(image(self.used.iter().copied(), self.terms, modulus))
            })?;
            self.list.extend(images.into_iter().flatten());
        }
        Ok(())
    }
}

/// The monic coefficients at their places in a list of this many `terms`.
fn image<'a>(
    placed: impl Iterator<Item = (&'a Candidate, usize)>,
    terms: usize,
    modulus: Modulus,
) -> Option<Image> {
    let (mut coefficients, mut imager) = (vec![0; terms], Imager::new(modulus));
    for (candidate, start) in placed {
        imager.write_monic(&candidate.digits, &mut coefficients[start..])?;
    }
    Some((modulus, coefficients))
}
