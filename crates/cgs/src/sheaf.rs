//! The sheaf of lowest degree for one element of a basis.
//!
//! Write the monic element as (Σ gⱼ·mⱼ)/c on a variety with the radical ideal R, where c vanishes on
//! no component. Its possible denominators form the ideal (R + c) : ⟨g₁, g₂, …⟩, and it is regular
//! exactly where one of them is not zero.

use dispgb_arith::Int;
use dispgb_groebner::PairModule;
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, ParametricRing, Poly, Sum};
use dispgb_spec::{Component, Sheaf, listed};

use crate::generic::Residues;

/// Whether the `denominators` have no common zero in the region.
pub(crate) fn serves(
    denominators: &[Poly],
    region: &[Component],
    context: &Context,
) -> Result<bool> {
    for component in region {
        let zeros = component.prime.extend(denominators.to_vec(), context)?;
        if !zeros.lies_within(&component.holes, context)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A monic polynomial whose coefficients are rational functions on a variety.
pub(crate) struct Fraction<'a> {
    ring: &'a ParametricRing,
    closure: &'a Ideal,
    monomials: Vec<Exponents>,
    /// One for each monomial. The first is the common denominator.
    coefficients: Vec<Poly>,
}

impl<'a> Fraction<'a> {
    /// The fraction that is a multiple of the given polynomial on each component of `closure`.
    pub(crate) fn new(
        ring: &'a ParametricRing,
        closure: &'a Ideal,
        parts: &[(&PrimeIdeal, &Poly)],
        context: &Context,
    ) -> Result<Fraction<'a>> {
        let mut sum = Sum::new(ring.full());
        for (prime, f) in parts {
            let selector = separator(prime, parts.iter().map(|(other, _)| *other), context)?;
            sum.add_product(&ring.lift(&selector), f)?;
        }
        let combined = Residues::new(ring, closure, context)?.reduce(&sum.finish())?;
        let (monomials, coefficients) = ring.coefficients(&ring.primitive_part(&combined)?).unzip();
        Ok(Fraction { ring, closure, monomials, coefficients })
    }

    /// A sheaf for the region, or `None` if the fraction is not regular there.
    pub(crate) fn sheaf(
        &self,
        region: &[Component],
        known: bool,
        context: &Context,
    ) -> Result<Option<Sheaf>> {
        let (denominator, numerators) = self.coefficients.split_at(1);
        let mut numerators = numerators.to_vec();
        numerators.sort_unstable();
        let ideal =
            self.closure.extend(denominator.to_vec(), context)?.quotient(&numerators, context)?;
        let mut candidates = Vec::new();
        for q in listed(ideal.generators()) {
            candidates.extend((!self.closure.contains(&q, context)?).then_some(q));
        }
        if !known && !ideal.is_unit() && !serves(&candidates, region, context)? {
            return Ok(None);
        }
        self.members(&choose(candidates, region, context)?, context).map(Some)
    }

    /// The polynomial over each of the `denominators`, reduced modulo the closure.
    fn members(&self, denominators: &[Poly], context: &Context) -> Result<Sheaf> {
        let (budget, own) = (context.budget(), &self.coefficients[0]);
        let mut division = None;
        let mut members = Vec::new();
        for q in denominators {
            let numerators = if own.clone().primitive() == *q {
                self.coefficients.clone()
            } else {
                let division = match &mut division {
                    Some(division) => division,
                    empty => empty.insert(PairModule::new(
                        self.closure.basis(),
                        [(own.clone(), own.ring().one())],
                        budget,
                    )?),
                };
                let products = self
                    .coefficients
                    .iter()
                    .map(|g| Ok(g.times(q)?))
                    .collect::<Result<Vec<Poly>>>()?;
                let quotients: Option<Vec<(Poly, Int)>> =
                    division.lift(&products, budget)?.into_iter().collect();
                let quotients = quotients
                    .ok_or_else(|| Error::Failed("a denominator does not divide".to_owned()))?;
                let common =
                    quotients.iter().fold(Int::ONE, |common, (_, scale)| common.lcm(scale));
                quotients.iter().map(|(p, scale)| p.scaled(&common.div_exact(scale))).collect()
            };
            let terms = self.monomials.iter().map(Vec::as_slice).zip(&numerators);
            members.push(self.ring.assemble(terms)?.primitive());
        }
        Ok(members)
    }
}

/// A polynomial that vanishes on those of `others` that differ from `prime`, and not on `prime`.
fn separator<'p>(
    prime: &PrimeIdeal,
    others: impl Iterator<Item = &'p PrimeIdeal>,
    context: &Context,
) -> Result<Poly> {
    let mut product = prime.ring().one();
    for other in others {
        for g in other.generators() {
            if !prime.contains(g, context)? {
                if !other.contains(&product, context)? {
                    product = product.times(g)?;
                }
                break;
            }
        }
    }
    Ok(product)
}

/// From `candidates` that serve together: the first that serves alone, or else an early sublist from
/// which none can be dropped.
fn choose(mut candidates: Vec<Poly>, region: &[Component], context: &Context) -> Result<Vec<Poly>> {
    if candidates.len() == 1 {
        return Ok(candidates);
    }
    for q in candidates.chunks(1) {
        if serves(q, region, context)? {
            return Ok(q.to_vec());
        }
    }
    let mut count = 2;
    while count < candidates.len() && !serves(&candidates[..count], region, context)? {
        count += 1;
    }
    candidates.truncate(count);
    for index in (0..count - 1).rev() {
        let dropped = candidates.remove(index);
        if candidates.len() == 1 || !serves(&candidates, region, context)? {
            candidates.insert(index, dropped);
        }
    }
    Ok(candidates)
}
