//! The sheaf of lowest degree for one element of a basis.
//!
//! Write the monic element as (Σ gᵢⱼ·mⱼ)/cᵢ on the component with the prime Pᵢ. A polynomial q is a
//! denominator if there are pⱼ with q·gᵢⱼ − pⱼ·cᵢ ∈ Pᵢ for all i and j, and the element is regular
//! exactly where some denominator is not zero.
//!
//! Give each component a marker eᵢ, with all products of markers zero, and let N be the ideal of the
//! Pᵢ·eᵢ and of Σ cᵢ·eᵢ. Then the denominators are the quotient of N by all the Σ gᵢⱼ·eᵢ.

use dispgb_arith::Int;
use dispgb_groebner::PairModule;
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Block, Exponents, Order, ParametricRing, Poly};
use dispgb_spec::{Sheaf, listed};

use crate::poles::Poles;

/// The number of terms from which a denominator counts as long.
const LONG: usize = 40;

/// A monic polynomial whose coefficients are rational functions on some varieties.
pub(crate) struct Fraction<'a> {
    ring: &'a ParametricRing,
    /// The ideal of the Pᵢ·eᵢ and of the products of markers.
    base: Ideal,
    monomials: Vec<Exponents>,
    /// For each monomial, Σ gᵢⱼ·eᵢ. The first is the denominator.
    coefficients: Vec<Poly>,
}

impl<'a> Fraction<'a> {
    /// The fraction that is a multiple of the given polynomial on each variety.
    pub(crate) fn new(
        ring: &'a ParametricRing,
        parts: &[(&PrimeIdeal, &Poly)],
        context: &Context,
    ) -> Result<Fraction<'a>> {
        let (m, parameters) = (ring.parameters().variables(), ring.parameters());
        let (base, markers) = if let [(prime, _)] = parts {
            (prime.ideal().clone(), vec![parameters.one()])
        } else {
            let marked = parameters.reordered(vec![Block::new(0..m + parts.len(), Order::Grevlex)]);
            let markers: Vec<Poly> = (m..marked.variables()).map(|e| marked.variable(e)).collect();
            let mut generators = Vec::new();
            for (index, (prime, _)) in parts.iter().enumerate() {
                for g in prime.generators().iter().chain(&markers[index..]) {
                    generators.push(g.to_ring(&marked)?.times(&markers[index])?);
                }
            }
            (Ideal::new(&marked, generators, context)?, markers)
        };
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for ((_, f), marker) in parts.iter().zip(&markers) {
            for (monomial, coefficient) in ring.coefficients(f) {
                let term = coefficient.to_ring(base.ring())?.times(marker)?;
                match monomials.iter().position(|known| *known == monomial) {
                    Some(index) => coefficients[index] = &coefficients[index] + &term,
                    None => (_, _) = (monomials.push(monomial), coefficients.push(term)),
                }
            }
        }
        Ok(Fraction { ring, base, monomials, coefficients })
    }

    /// A sheaf for the region, or `None` if the fraction is not regular there.
    pub(crate) fn sheaf(
        &self,
        poles: &Poles,
        known: bool,
        context: &Context,
    ) -> Result<Option<Sheaf>> {
        let (denominator, numerators) = self.coefficients.split_at(1);
        let mut numerators = numerators.to_vec();
        numerators.sort_unstable();
        let quotient =
            || self.base.extend(denominator.to_vec(), context)?.quotient(&numerators, context);
        // A long denominator is seldom the least, so an idle thread may as well prepare to divide by it.
        let (ideal, division) = if denominator[0].len() > LONG && context.budget().is_parallel() {
            context.budget().join(quotient, || self.division(context).map(Some))?
        } else {
            (quotient()?, None)
        };
        let mut candidates = Vec::new();
        for q in ideal.generators() {
            if !self.base.contains(&q.times(&denominator[0])?, context)? {
                candidates.push(q.to_ring(self.ring.parameters())?);
            }
        }
        if !known && !ideal.is_unit() && !poles.are_outside(&candidates)? {
            return Ok(None);
        }
        self.members(&listed(&poles.choose(candidates)?), division, context).map(Some)
    }

    /// The module that divides by the denominator.
    fn division(&self, context: &Context) -> Result<PairModule> {
        let row = (self.coefficients[0].clone(), self.base.ring().one());
        PairModule::new(self.base.basis(), [row], context.budget())
    }

    /// The polynomial over each of the `denominators`, reduced modulo the union of the varieties.
    fn members(
        &self,
        denominators: &[Poly],
        mut division: Option<PairModule>,
        context: &Context,
    ) -> Result<Sheaf> {
        let _span = tracing::debug_span!("members").entered();
        let (budget, own) = (context.budget(), &self.coefficients[0]);
        let mut members = Vec::new();
        for q in denominators {
            let q = q.to_ring(own.ring())?;
            let numerators = if own.clone().primitive() == q {
                self.coefficients.clone()
            } else {
                let division = match &mut division {
                    Some(division) => division,
                    empty => empty.insert(self.division(context)?),
                };
                let products = self
                    .coefficients
                    .iter()
                    .map(|g| Ok(g.times(&q)?))
                    .collect::<Result<Vec<Poly>>>()?;
                let quotients: Option<Vec<(Poly, Int)>> =
                    division.lift(&products, budget)?.into_iter().collect();
                let quotients = quotients
                    .ok_or_else(|| Error::Failed("a denominator does not divide".to_owned()))?;
                let common =
                    quotients.iter().fold(Int::ONE, |common, (_, scale)| common.lcm(scale));
                let numerator = |(p, scale): &(Poly, Int)| {
                    Ok(p.scaled(&common.div_exact(scale)).to_ring(self.ring.parameters())?)
                };
                quotients.iter().map(numerator).collect::<Result<_>>()?
            };
            let terms = self.monomials.iter().map(Vec::as_slice).zip(&numerators);
            members.push(self.ring.assemble(terms)?.primitive());
        }
        Ok(members)
    }
}
