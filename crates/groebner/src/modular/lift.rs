//! From images modulo many primes to coefficients over Q.

use dispgb_arith::PrimeField;
use dispgb_arith::crt::Remainders;
use dispgb_poly::Poly;

use super::f4::with_support;
use super::kernel::LANES;
use super::trace::{Image, Trace};
use crate::{Budget, Result};

/// The fields in which none of the leading coefficients vanishes, the largest first.
pub(super) fn fields_for(basis: &[Poly]) -> impl Iterator<Item = PrimeField> {
    PrimeField::descending()
        .filter(|field| basis.iter().all(|g| field.image(&g.coefficients()[0]) != 0))
}

/// Some outputs of a trace, known modulo more and more primes.
pub(super) struct Lifting<'a> {
    trace: &'a Trace,
    generators: &'a [Poly],
    elements: Vec<Element<'a>>,
    fields: Box<dyn Iterator<Item = PrimeField> + 'a>,
    primes: usize,
}

#[derive(Clone)]
struct Element<'a> {
    /// Its place among the outputs, and its image there.
    output: usize,
    image: &'a Poly,
    residues: Remainders,
    value: Option<Poly>,
}

impl<'a> Lifting<'a> {
    pub(super) fn new(
        trace: &'a Trace,
        generators: &'a [Poly],
        fields: impl Iterator<Item = PrimeField> + 'a,
        outputs: impl Iterator<Item = (usize, &'a Poly)>,
    ) -> Lifting<'a> {
        let element = |(output, image): (usize, &'a Poly)| Element {
            output,
            image,
            residues: Remainders::new(image.len()),
            value: None,
        };
        Lifting {
            trace,
            generators,
            elements: outputs.map(element).collect(),
            fields: Box::new(fields),
            primes: 0,
        }
    }

    /// The next likely values of the outputs, or `None` if other primes do not follow the trace. Each
    /// call starts by doubling the primes.
    pub(super) fn candidate(&mut self, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        self.elements.iter_mut().for_each(|element| element.value = None);
        let (trace, generators, mut more) = (self.trace, self.generators, self.primes);
        while self.elements.iter().any(|element| element.value.is_none()) {
            let fields: Vec<PrimeField> =
                self.fields.by_ref().take(more.div_ceil(LANES).max(1) * LANES).collect();
            let replay = |&fields: &[PrimeField; LANES]| trace.replay(generators, fields, budget);
            let images: Vec<Image> =
                budget.map(fields.as_chunks().0, replay)?.into_iter().flatten().collect();
            if images.is_empty() {
                return Ok(None);
            }
            self.primes += images.len();
            self.elements = budget.map(&self.elements, |element| Ok(element.with(&images)))?;
            more = self.primes / 3;
        }
        Ok(self.elements.iter_mut().map(|element| element.value.take()).collect())
    }
}

impl Element<'_> {
    fn with(&self, images: &[Image]) -> Self {
        let mut next = self.clone();
        if next.value.is_none() {
            let columns: Vec<(PrimeField, &[u32])> =
                images.iter().map(|(field, all)| (*field, &all[self.output][..])).collect();
            next.residues.include_all(&columns);
            let poly = |ratios: Vec<_>| {
                with_support(self.image.ring(), self.image.packed_monomials(), ratios.into_iter())
            };
            next.value = next.residues.ratios().map(|ratios| poly(ratios).primitive());
        }
        next
    }
}
