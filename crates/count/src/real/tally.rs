//! The walls of one part of a system on a variety, and its real solutions at a point off them.
//!
//! Where the basis holds and the Hermite matrix keeps its rank, the distinct solutions move continuously,
//! and so each stays real or not. Where also as many lie on the boundary of each filter, none crosses
//! it. So the count is locally constant off those walls (Lazard and Rouillier 2007).

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use dispgb_formula::Signs;
use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_matrix::{principal_minors, reduced};
use dispgb_poly::Poly;
use dispgb_real::Sample;
use dispgb_runtime::lock;

use super::form::Form;
use crate::algebra::Algebra;
use crate::basis::{Basis, Count, Solutions};
use crate::parts::Part;
use crate::weight::Weight;

/// With more filters than this it is quicker to solve at a rational point.
const FILTERS: usize = 3;
/// The same for the terms of a Hermite matrix.
const TERMS: usize = 1_500;

#[derive(Debug)]
pub(super) struct Tally {
    pub(super) basis: Arc<Basis>,
    /// Each is the common zeros of its members on the variety.
    pub(super) walls: Vec<Vec<Poly>>,
    /// Whether they hold the singular points of the variety.
    pub(super) is_smooth: bool,
    pub(super) method: Method,
}

#[derive(Debug)]
pub(super) enum Method {
    Constant(Count),
    Signatures(Signatures),
    Solving,
}

/// The count as a combination of the signatures of Hermite matrices.
#[derive(Debug)]
pub(super) struct Signatures {
    algebra: Arc<Algebra>,
    prime: PrimeIdeal,
    distinct: usize,
    filters: Vec<Filter>,
    /// By the exponents of the filters in their weights.
    forms: Mutex<BTreeMap<Vec<u32>, Arc<Form>>>,
}

#[derive(Debug)]
struct Filter {
    poly: Poly,
    /// Twice the indicator of the wanted signs, as the coefficients of 1, σ and σ² for the sign σ.
    indicator: [i64; 3],
    /// The number of solutions off its boundary.
    off: usize,
}

fn indicator(wanted: Signs, may_vanish: bool) -> [i64; 3] {
    let [below, on, above] = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE]
        .map(|sign| i64::from(wanted.contains(sign)));
    let constant = if may_vanish { 2 * on } else { below + above };
    [constant, above - below, below + above - constant]
}

impl Tally {
    /// That of a part whose solutions are not counted one by one: none, infinitely many, or a few beside
    /// infinitely many others.
    pub(super) fn plain(basis: Arc<Basis>, count: Count) -> Tally {
        Tally {
            walls: basis.exceptions.clone(),
            basis,
            is_smooth: false,
            method: Method::Constant(count),
        }
    }

    pub(super) fn new(
        part: &Part,
        basis: Arc<Basis>,
        weight: Option<&dyn Weight>,
        prime: &PrimeIdeal,
        context: &Context,
    ) -> Result<Tally> {
        let algebra = match &basis.solutions {
            Solutions::Plain(count) => return Ok(Tally::plain(basis.clone(), *count)),
            Solutions::Finite(algebra) => algebra.clone(),
        };
        let fails = |(g, wanted): &(Poly, Signs)| {
            g.is_unit() && !wanted.allows(g.coefficients()[0].cmp(&0.into()))
        };
        if part.filters.iter().any(fails) {
            return Ok(Tally::plain(basis, Count::Finite(0)));
        }
        let mut tally = Tally {
            walls: basis.exceptions.clone(),
            basis,
            is_smooth: false,
            method: Method::Solving,
        };
        // Points have no walls, and solving there is cheap unless they are many.
        let is_large = algebra.is_on(prime) && algebra.fibre.size() > 8;
        if prime.dimension() == Some(0)
            && (weight.is_some() || is_large || prime.degree(context)? <= 4.into())
        {
            return Ok(tally);
        }
        let (ring, distinct) = (part.system.ring(), algebra.distinct(prime, context)?);
        let mut is_smooth = distinct.is_smooth;
        tally.walls.extend(distinct.walls);
        let (distinct, mut filters) = (distinct.value, Vec::new());
        for (g, wanted) in &part.filters {
            let poly = ring.transfer(g, &algebra.fibre.ring)?;
            let off = algebra.off(&poly, distinct, prime, context)?;
            is_smooth |= off.is_smooth;
            tally.walls.extend(off.walls);
            let indicator = indicator(*wanted, off.value < distinct);
            filters.push(Filter { poly, indicator, off: off.value });
        }
        tally.is_smooth = is_smooth;
        if let Some(weight) = weight {
            let watch = &mut |polys: &[Poly]| {
                let moved =
                    |g: &Poly| Ok(ring.transfer(&g.to_ring(ring.full())?, &algebra.fibre.ring)?);
                let off = match &polys.iter().map(moved).collect::<Result<Vec<Poly>>>()?[..] {
                    [g] => algebra.off(g, distinct, prime, context)?,
                    polys => algebra.off_common(polys, prime, context)?,
                };
                tally.walls.extend(off.walls);
                Ok(off.value < distinct)
            };
            weight.boundaries(watch, context.budget())?;
            return Ok(tally);
        }
        filters.retain(|filter| filter.indicator != [2, 0, 0]);
        tally.method = if filters.is_empty() && distinct == 1 {
            Method::Constant(Count::Finite(1))
        } else {
            let (prime, forms) = (prime.clone(), Mutex::default());
            Method::Signatures(Signatures { algebra, prime, distinct, filters, forms })
        };
        Ok(tally)
    }
}

impl Signatures {
    /// Whether the filters are few, and solutions lie on the boundary of one at most.
    fn is_plain(&self) -> bool {
        let touched = self.filters.iter().filter(|own| own.off < self.distinct);
        self.filters.len() <= FILTERS && touched.count() <= 1
    }

    /// The Hermite matrix of a product of powers of the filters.
    fn form(&self, exponents: &[u32], context: &Context) -> Result<Arc<Form>> {
        if let Some(known) = lock(&self.forms).get(exponents) {
            return Ok(known.clone());
        }
        let Signatures { algebra, prime, distinct, .. } = self;
        let ring = algebra.fibre.ring.full();
        let used = || self.filters.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        let weight = used().try_fold(ring.one(), |all, (own, &k)| all.times(&own.poly.pow(k)?))?;
        let touched = Vec::from_iter(used().map(|own| own.0).filter(|own| own.off < *distinct));
        let rank = match touched[..] {
            [] => *distinct,
            [filter] => filter.off,
            _ => {
                let product = Poly::product(ring, touched.iter().map(|own| &own.poly))?;
                algebra.off(&product, *distinct, prime, context)?.value
            }
        };
        let form = Form::new(&algebra.hermite(&weight, context)?.rows, &algebra.fibre.poles, rank);
        Ok(lock(&self.forms).entry(exponents.to_vec()).or_insert(Arc::new(form)).clone())
    }

    /// The count at a sample; none if that `is_rational`, and solving there is quicker.
    ///
    /// The indicator of the solutions that are left is kept as a combination of the signs of products. A
    /// filter joins it only if it takes some away, so there are few products however many filters there are.
    pub(super) fn count(
        &self,
        sample: &mut Sample,
        is_rational: bool,
        context: &Context,
    ) -> Result<Option<usize>> {
        if is_rational && !self.is_plain() {
            return Ok(None);
        }
        let (sides, mut known) = (sample.balls(context.budget())?, BTreeMap::new());
        let mut total = |terms: &[(i64, Vec<u32>)]| -> Result<Option<i64>> {
            for (_, exponents) in terms {
                if !known.contains_key(exponents) {
                    let form = self.form(exponents, context)?;
                    let signature = match form.plain_signature(&sides) {
                        Some(signature) => signature,
                        None if is_rational && form.terms() > TERMS => return Ok(None),
                        None => form.signature(sample, context.budget())?,
                    };
                    known.insert(exponents.clone(), signature);
                }
            }
            Ok(Some(terms.iter().map(|(c, exponents)| c * known[exponents]).sum()))
        };
        let (mut terms, mut divisor) = (vec![(1, vec![0; self.filters.len()])], 1);
        let Some(mut sum) = total(&terms)? else { return Ok(None) };
        for (index, filter) in self.filters.iter().enumerate() {
            if sum == 0 {
                break;
            }
            let mut longer = Vec::new();
            for (power, &factor) in (0..).zip(&filter.indicator).filter(|own| *own.1 != 0) {
                for (c, exponents) in &terms {
                    let mut exponents = exponents.clone();
                    exponents[index] = power;
                    longer.push((c * factor, exponents));
                }
            }
            let Some(next) = total(&longer)? else { return Ok(None) };
            if next != 2 * sum {
                (terms, divisor, sum) = (longer, 2 * divisor, next);
            }
        }
        let count = usize::try_from(sum / divisor).ok().filter(|_| sum % divisor == 0);
        count.map(Some).ok_or_else(|| Error::impossible("signatures give no whole count"))
    }

    /// The leading principal minors with at most so many terms, which may tell the regions apart.
    pub(super) fn minors(&self, terms: usize, context: &Context) -> Result<Vec<Poly>> {
        let (one, mut all) = (self.algebra.fibre.ring.full().one(), Vec::new());
        let signed = self.filters.iter().filter(|own| own.indicator[1] != 0 && own.off > 0);
        let signed = signed.filter(|_| self.is_plain()).map(|own| &own.poly);
        for weight in [&one].into_iter().chain(signed) {
            let rows = reduced(
                self.algebra.hermite(weight, context)?.cleared.rows(),
                &self.prime,
                context,
            )?;
            all.extend(principal_minors(&rows, terms, &self.prime, context)?);
        }
        Ok(all)
    }
}
