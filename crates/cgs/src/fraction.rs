//! All the denominators of one element of a basis, and the element over each of them.
//!
//! Write the monic element as (Σ gᵢⱼ·mⱼ)/cᵢ on the component with the prime Pᵢ. A polynomial q is a
//! denominator if there are pⱼ with q·gᵢⱼ − pⱼ·cᵢ ∈ Pᵢ for all i and j, and the element is regular
//! exactly where some denominator is not zero.
//!
//! Give each component a marker eᵢ, with all products of markers zero, and let N be the ideal of the
//! Pᵢ·eᵢ and of Σ cᵢ·eᵢ. Then the denominators are the quotient of N by all the Σ gᵢⱼ·eᵢ. Where the basis
//! of N is long, [`Denominators`] finds them without it.

use std::sync::{Arc, Mutex, OnceLock};

use dispgb_groebner::{Budget, Denominators, LocalMap, PairModule};
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Block, Exponents, Order, ParametricRing, Poly};
use dispgb_runtime::Contender;
use rustc_hash::FxHashMap;

use crate::generic::quotients;
use dispgb_runtime::lock;

const MILLISECOND: u64 = 1_000_000;

/// Up to this many pairs of a numerator and a variety, the relations are the better way once the
/// quotient is not found at once.
const RELATIONS_PAIRS: usize = 4;

/// What is known of the elements of one system's bases, by their varieties and their place in the basis.
#[derive(Default)]
pub(crate) struct Remembered {
    unions: Mutex<FxHashMap<Vec<PrimeIdeal>, Arc<Union>>>,
    writings: Mutex<FxHashMap<Key, Arc<Writings>>>,
}

type Key = (Vec<PrimeIdeal>, usize);

impl Remembered {
    /// The writings of the element that is a multiple of each of the `parts` on its variety.
    pub(crate) fn writings(
        &self,
        ring: &ParametricRing,
        key: Key,
        parts: impl Iterator<Item = Poly>,
        context: &Context,
    ) -> Result<Arc<Writings>> {
        if let Some(known) = lock(&self.writings).get(&key) {
            return Ok(known.clone());
        }
        let _span = tracing::debug_span!("writings", varieties = key.0.len()).entered();
        let known = lock(&self.unions).get(&key.0).cloned();
        let union = known.map_or_else(|| Union::new(key.0.clone(), context).map(Arc::new), Ok)?;
        lock(&self.unions).insert(key.0.clone(), union.clone());
        let found = Fraction::new(ring, union, parts.collect())?.writings(context)?;
        Ok(lock(&self.writings).entry(key).or_insert(Arc::new(found)).clone())
    }
}

/// Some varieties with their markers. A single one has the marker 1.
struct Union {
    primes: Vec<PrimeIdeal>,
    /// The ideal of the Pᵢ·eᵢ and of the products of markers.
    base: Ideal,
    markers: Vec<Poly>,
}

impl Union {
    /// The union of at least one variety.
    fn new(primes: Vec<PrimeIdeal>, context: &Context) -> Result<Union> {
        let parameters = primes[0].ring();
        if let [prime] = &primes[..] {
            let (base, markers) = (prime.ideal().clone(), vec![parameters.one()]);
            return Ok(Union { primes, base, markers });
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
        Ok(Union { primes, base: Ideal::new(&marked, generators, context)?, markers })
    }
}

/// A monic polynomial whose coefficients are rational functions on some varieties.
struct Fraction {
    ring: ParametricRing,
    union: Arc<Union>,
    /// A multiple of it on each variety.
    parts: Vec<Poly>,
    monomials: Vec<Exponents>,
    /// For each monomial, Σ gᵢⱼ·eᵢ. The first is the denominator.
    coefficients: Vec<Poly>,
    /// The module that divides by that denominator.
    division: OnceLock<PairModule>,
}

/// The ways to write an element.
pub(crate) struct Writings {
    fraction: Arc<Fraction>,
    /// The basis of the denominators, ascending, less what vanishes on all the varieties.
    pub(crate) denominators: Vec<Poly>,
    /// Their ideal, where it is at hand.
    pub(crate) ideal: Option<Ideal>,
    relations: Option<Denominators>,
}

impl Fraction {
    /// The fraction that is a multiple of the given polynomial on each component of the union.
    fn new(ring: &ParametricRing, union: Arc<Union>, parts: Vec<Poly>) -> Result<Arc<Fraction>> {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for (f, marker) in parts.iter().zip(&union.markers) {
            for (monomial, coefficient) in ring.coefficients(f) {
                let term = coefficient.to_ring(union.base.ring())?.times(marker)?;
                match monomials.iter().position(|known| *known == monomial) {
                    Some(index) => coefficients[index] = &coefficients[index] + &term,
                    None => (_, _) = (monomials.push(monomial), coefficients.push(term)),
                }
            }
        }
        let (ring, division) = (ring.clone(), OnceLock::new());
        Ok(Arc::new(Fraction { ring, union, parts, monomials, coefficients, division }))
    }

    /// The writings, by whichever way needs less work.
    fn writings(self: &Arc<Self>, context: &Context) -> Result<Writings> {
        type Way = fn(&Arc<Fraction>, &Context) -> Result<Writings>;
        let (budget, size) = (context.budget(), (self.monomials.len() - 1) * self.parts.len());
        let contest = |main: Way, other: Way, handicap: u64, cost: u64| {
            let (fraction, shared) = (self.clone(), context.clone());
            let way =
                move |budget: &Budget| Ok((other(&fraction, &shared.with_budget(budget))?, 0));
            let others = vec![Contender { handicap, cost, way: Box::new(way) }];
            budget.contest(false, |budget| main(self, &context.with_budget(budget)), others)
        };
        if size == 0 || context.has_backend() {
            self.by_quotient(context)
        } else if size > RELATIONS_PAIRS {
            let cost = (size / RELATIONS_PAIRS).min(4) as u64;
            contest(
                Fraction::by_quotient_and_division,
                Fraction::by_relations,
                50 * MILLISECOND,
                cost,
            )
        } else {
            let quick = |budget: &Budget| self.by_quotient(&context.with_budget(budget));
            let slow =
                || contest(Fraction::by_relations, Fraction::by_quotient, 20 * MILLISECOND, 6);
            budget.attempt(2 * MILLISECOND, quick)?.map_or_else(slow, Ok)
        }
    }

    fn by_quotient(self: &Arc<Self>, context: &Context) -> Result<Writings> {
        let (base, mut numerators) = (&self.union.base, self.coefficients[1..].to_vec());
        numerators.sort_unstable();
        let multiples = base.extend([self.coefficients[0].clone()], context)?;
        let (ideal, mut denominators) = (multiples.quotient(&numerators, context)?, Vec::new());
        for q in ideal.generators() {
            if !base.contains(&q.times(&self.coefficients[0])?, context)? {
                denominators.push(q.to_ring(self.ring.parameters())?);
            }
        }
        let ideal = (self.parts.len() == 1).then_some(ideal);
        Ok(Writings { fraction: self.clone(), denominators, ideal, relations: None })
    }

    /// As [`Fraction::by_quotient`], while an idle thread prepares the numerators.
    fn by_quotient_and_division(self: &Arc<Self>, context: &Context) -> Result<Writings> {
        let calls_for = |found: &Writings| !self.is_own(&found.denominators[0]);
        let division = |budget: &Budget| self.division(budget).map(drop);
        Ok(context.budget().anticipate(|| self.by_quotient(context), calls_for, division)?.0)
    }

    fn by_relations(self: &Arc<Self>, context: &Context) -> Result<Writings> {
        let map = |(f, prime): (&Poly, &PrimeIdeal)| {
            let own: Vec<_> = self.ring.coefficients(f).collect();
            let mut all = self.monomials.iter().map(|monomial| {
                let term = own.iter().find(|(known, _)| known == monomial);
                term.map_or_else(|| prime.ring().zero(), |(_, c)| c.clone())
            });
            let denominator = all.next().unwrap_or_else(|| prime.ring().one());
            LocalMap { prime: prime.basis().clone(), denominator, numerators: all.collect() }
        };
        let maps: Vec<LocalMap> = self.parts.iter().zip(&self.union.primes).map(map).collect();
        let relations = Denominators::new(&maps, context.budget())?;
        let (ideal, mut denominators) =
            (Ideal::from(relations.ideal(context.budget())?), Vec::new());
        for q in ideal.generators() {
            for prime in &self.union.primes {
                if !prime.contains(q, context)? {
                    denominators.push(q.clone());
                    break;
                }
            }
        }
        let (ideal, relations) = (Some(ideal), Some(relations));
        Ok(Writings { fraction: self.clone(), denominators, ideal, relations })
    }

    fn is_own(&self, q: &Poly) -> bool {
        self.parts.len() == 1 && self.coefficients[0].clone().primitive() == *q
    }

    fn division(&self, budget: &Budget) -> Result<&PairModule> {
        if let Some(division) = self.division.get() {
            return Ok(division);
        }
        let row = (self.coefficients[0].clone(), self.union.base.ring().one());
        let division = PairModule::new(self.union.base.basis(), [row], budget)?;
        Ok(self.division.get_or_init(|| division))
    }

    /// The coefficients over the denominator `q`, reduced modulo the union of the varieties.
    fn numerators(&self, q: &Poly, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let q = q.to_ring(self.union.base.ring())?;
        let products =
            self.coefficients.iter().map(|g| Ok(g.times(&q)?)).collect::<Result<Vec<Poly>>>()?;
        let plain = |p: &Poly| Ok(p.to_ring(self.ring.parameters())?);
        let found = quotients(self.division(budget)?, &products, budget)?;
        found.map(|found| found.iter().map(plain).collect()).transpose()
    }
}

impl Writings {
    /// The polynomial over each of some denominators.
    pub(crate) fn over(&self, denominators: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
        let (_span, fraction) = (tracing::debug_span!("members").entered(), &self.fraction);
        if self.relations.is_none() && !denominators.iter().all(|q| fraction.is_own(q)) {
            fraction.division(budget)?;
        }
        budget.map(denominators, |q| {
            let coefficients = match &self.relations {
                _ if fraction.is_own(q) => Some(fraction.coefficients.clone()),
                Some(relations) => relations.over(q, budget)?,
                None => fraction.numerators(q, budget)?,
            };
            let coefficients = coefficients
                .ok_or_else(|| Error::Failed("a denominator does not divide".to_owned()))?;
            let terms = fraction.monomials.iter().map(Vec::as_slice).zip(&coefficients);
            Ok(fraction.ring.assemble(terms)?.primitive())
        })
    }
}
