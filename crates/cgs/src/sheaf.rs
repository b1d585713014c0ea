//! The sheaf of lowest degree for one element of a basis.
//!
//! Write the monic element as (Σ gᵢⱼ·mⱼ)/cᵢ on the component with the prime Pᵢ. A polynomial q is a
//! denominator if there are pⱼ with q·gᵢⱼ − pⱼ·cᵢ ∈ Pᵢ for all i and j, and the element is regular
//! exactly where some denominator is not zero.
//!
//! Give each component a marker eᵢ, with all products of markers zero, and let N be the ideal of the
//! Pᵢ·eᵢ and of Σ cᵢ·eᵢ. Then the denominators are the quotient of N by all the Σ gᵢⱼ·eᵢ.

use dispgb_arith::Int;
use dispgb_groebner::{Budget, PairModule};
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Block, Exponents, Order, ParametricRing, Poly};
use dispgb_spec::{Sheaf, listed};

use crate::poles::Poles;

/// Some varieties with their markers. A single one has the marker 1.
pub(crate) struct Union {
    /// The ideal of the Pᵢ·eᵢ and of the products of markers.
    base: Ideal,
    markers: Vec<Poly>,
}

impl Union {
    /// The union of at least one variety.
    pub(crate) fn new(primes: &[&PrimeIdeal], context: &Context) -> Result<Union> {
        let parameters = primes[0].ring();
        if let [prime] = primes {
            return Ok(Union { base: prime.ideal().clone(), markers: vec![parameters.one()] });
        }
        let m = parameters.variables();
        let marked = parameters.reordered(vec![Block::new(0..m + primes.len(), Order::Grevlex)]);
        let markers: Vec<Poly> = (m..marked.variables()).map(|e| marked.variable(e)).collect();
        let mut generators = Vec::new();
        for (index, prime) in primes.iter().enumerate() {
            for g in prime.generators().iter().chain(&markers[index..]) {
                generators.push(g.to_ring(&marked)?.times(&markers[index])?);
            }
        }
        Ok(Union { base: Ideal::new(&marked, generators, context)?, markers })
    }
}

/// A monic polynomial whose coefficients are rational functions on some varieties.
pub(crate) struct Fraction<'a> {
    ring: &'a ParametricRing,
    base: &'a Ideal,
    monomials: Vec<Exponents>,
    /// For each monomial, Σ gᵢⱼ·eᵢ. The first is the denominator.
    coefficients: Vec<Poly>,
}

struct Choice {
    /// The basis of the denominators, ascending.
    all: Vec<Poly>,
    /// A few of them that have no common zero in the region.
    chosen: Vec<Poly>,
}

impl<'a> Fraction<'a> {
    /// The fraction that is a multiple of the given polynomial on each component of the union.
    pub(crate) fn new(
        ring: &'a ParametricRing,
        Union { base, markers }: &'a Union,
        parts: &[&Poly],
    ) -> Result<Fraction<'a>> {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for (f, marker) in parts.iter().zip(markers) {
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
        let budget = context.budget();
        let (choice, mut division) = budget.anticipate(
            || self.denominators(poles, known, context),
            |choice| choice.iter().flat_map(|choice| &choice.chosen).any(|q| !self.is_own(q)),
            |budget| self.division(budget),
        )?;
        let Some(Choice { all, chosen }) = choice else { return Ok(None) };
        let _span = tracing::debug_span!("members").entered();
        let mut members = budget.map(&chosen, |q| self.member(q, division.as_ref(), budget))?;
        if let ([first], [best]) = (&chosen[..], &mut members[..]) {
            // Another denominator of the same degree may serve too, under lower numerators.
            for q in all.iter().filter(|&q| q > first && q.degree() == first.degree()) {
                if self.degree(best) == first.degree() {
                    break;
                } else if division.is_none() {
                    division = Some(self.division(budget)?);
                }
                let member = self.member(q, division.as_ref(), budget)?;
                if self.degree(&member) < self.degree(best)
                    && poles.serve(std::slice::from_ref(q), &all)?
                {
                    *best = member;
                }
            }
        }
        Ok(Some(members))
    }

    /// The greatest degree of a coefficient.
    fn degree(&self, member: &Poly) -> u32 {
        self.ring.coefficients(member).map(|(_, c)| c.degree()).max().unwrap_or(0)
    }

    /// The denominators, unless they have a common zero in the region.
    fn denominators(
        &self,
        poles: &Poles,
        known: bool,
        context: &Context,
    ) -> Result<Option<Choice>> {
        let mut numerators = self.coefficients[1..].to_vec();
        numerators.sort_unstable();
        let multiples = self.base.extend([self.coefficients[0].clone()], context)?;
        let (ideal, mut candidates) = (multiples.quotient(&numerators, context)?, Vec::new());
        for q in ideal.generators() {
            if !self.base.contains(&q.times(&self.coefficients[0])?, context)? {
                candidates.push(q.to_ring(self.ring.parameters())?);
            }
        }
        let is_regular = if known || ideal.is_unit() {
            true
        } else if self.is_marked() {
            poles.are_outside(&candidates)?
        } else {
            poles.is_outside(&ideal)?
        };
        if !is_regular {
            return Ok(None);
        }
        Ok(Some(Choice { chosen: listed(&poles.choose(&candidates)?), all: candidates }))
    }

    fn is_marked(&self) -> bool {
        self.base.ring().variables() > self.ring.parameters().variables()
    }

    fn is_own(&self, q: &Poly) -> bool {
        !self.is_marked() && self.coefficients[0].clone().primitive() == *q
    }

    /// The module that divides by the own denominator.
    fn division(&self, budget: &Budget) -> Result<PairModule> {
        let row = (self.coefficients[0].clone(), self.base.ring().one());
        PairModule::new(self.base.basis(), [row], budget)
    }

    /// The polynomial over the denominator `q`. Only the own one needs no `division`.
    fn member(&self, q: &Poly, division: Option<&PairModule>, budget: &Budget) -> Result<Poly> {
        match division.filter(|_| !self.is_own(q)) {
            Some(division) => self.assemble(&self.numerators(q, division, budget)?),
            None => self.assemble(&self.coefficients),
        }
    }

    /// The coefficients over the denominator `q`, reduced modulo the union of the varieties.
    fn numerators(&self, q: &Poly, division: &PairModule, budget: &Budget) -> Result<Vec<Poly>> {
        let q = q.to_ring(self.base.ring())?;
        let products =
            self.coefficients.iter().map(|g| Ok(g.times(&q)?)).collect::<Result<Vec<Poly>>>()?;
        let quotients: Option<Vec<(Poly, Int)>> =
            division.lift(&products, budget)?.into_iter().collect();
        let quotients =
            quotients.ok_or_else(|| Error::Failed("a denominator does not divide".to_owned()))?;
        let common = quotients.iter().fold(Int::ONE, |common, (_, scale)| common.lcm(scale));
        let numerator = |(p, scale): &(Poly, Int)| {
            Ok(p.scaled(&common.div_exact(scale)).to_ring(self.ring.parameters())?)
        };
        quotients.iter().map(numerator).collect()
    }

    fn assemble(&self, coefficients: &[Poly]) -> Result<Poly> {
        let terms = self.monomials.iter().map(Vec::as_slice).zip(coefficients);
        Ok(self.ring.assemble(terms)?.primitive())
    }
}
