//! Integer polynomials under proof, with their images modulo more and more primes.

use dispgb_arith::Int;

use crate::error::no_prime;
use crate::f4::supports::Supports;
use crate::linear::images::{Digits, Imager};
use crate::linear::modulus::{Image, Modulus, Primes};
use crate::{Budget, Result};

/// One polynomial.
pub(super) struct Candidate {
    /// Where its coefficients start in an image.
    offset: usize,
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
    primes: Primes,
    /// The monic coefficients modulo distinct primes, of which none divides a leading coefficient.
    pub(super) images: Vec<Image>,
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
                offset: range.start,
                digits: Digits::new(coefficients),
                leading: coefficients[0].clone(),
                height: coefficients.iter().map(Int::bits).max()?,
            });
        }
        Some(Candidates { list, terms: supports.terms, primes: Primes::all(), images: Vec::new() })
    }

    pub(super) fn get(&self, polynomial: u32) -> Option<&Candidate> {
        self.list[polynomial as usize].as_ref()
    }

    /// Makes sure of at least this many images.
    pub(crate) fn reserve(&mut self, count: usize, budget: &Budget) -> Result<()> {
        let work: u64 = self.list.iter().flatten().map(|candidate| candidate.digits.work()).sum();
        while self.images.len() < count {
            let more: Vec<Modulus> = self.primes.by_ref().take(count - self.images.len()).collect();
            more.first().ok_or_else(no_prime)?;
            let images =
                budget.map(&more, |&modulus| budget.spend(work).map(|()| self.image(modulus)))?;
            self.images.extend(images.into_iter().flatten());
        }
        Ok(())
    }

    /// The monic coefficients modulo a prime, unless it divides a leading one.
    pub(super) fn image(&self, modulus: Modulus) -> Option<Image> {
        let (mut coefficients, mut imager) = (vec![0; self.terms], Imager::new(modulus));
        for candidate in self.list.iter().flatten() {
            imager.write_monic(&candidate.digits, &mut coefficients[candidate.offset..])?;
        }
        Some((modulus, coefficients))
    }
}
