//! Which denominators have no common zero in a region.

use std::sync::Mutex;

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::Component;
use rustc_hash::FxHashMap;

use crate::witness::{Zero, common_zero};
use dispgb_runtime::lock;

/// Below this many terms an exact test costs no more than a modular one.
const EXACT_TEST_TERMS: usize = 24;

/// From this many on it costs far more than a thorough one.
const THOROUGH_TEST_TERMS: usize = 150;

fn terms(polys: &[Poly]) -> usize {
    polys.iter().map(Poly::len).sum()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    No,
    /// No common zero was found modulo a prime.
    Likely,
    Yes,
}

/// The elements of one basis often have the same denominators, so answers are remembered.
pub(crate) struct Poles<'a> {
    region: &'a [Component],
    /// The varieties of the branches that are components of the closure, and those of the others.
    tops: Vec<PrimeIdeal>,
    inner: Vec<PrimeIdeal>,
    context: &'a Context,
    answers: Mutex<FxHashMap<Vec<Poly>, Answer>>,
}

impl<'a> Poles<'a> {
    pub(crate) fn new(
        region: &'a [Component],
        [tops, inner]: [Vec<PrimeIdeal>; 2],
        context: &'a Context,
    ) -> Poles<'a> {
        Poles { region, tops, inner, context, answers: Mutex::default() }
    }

    /// Whether the fraction with these `denominators` is regular in the region. Their `ideal`, which
    /// contains that of the closure, may be given.
    pub(crate) fn are_outside(&self, denominators: &[Poly], ideal: Option<&Ideal>) -> Result<bool> {
        let (_span, context) = (tracing::debug_span!("poles").entered(), self.context);
        if terms(denominators) < THOROUGH_TEST_TERMS {
            let Some(ideal) = ideal else { return self.decide(denominators, &[]) };
            return self.misses(ideal);
        }
        for prime in &self.inner {
            if prime.basis().contains_all(denominators, context.budget())? && self.holds(prime)? {
                return Ok(false);
            }
        }
        // At a point that lies on one branch alone, that branch's basis is regular.
        let inner = PrimeIdeal::minimal(self.inner.clone(), context)?;
        let mut suspects: Vec<Ideal> = inner.iter().map(|prime| prime.ideal().clone()).collect();
        for (index, top) in self.tops.iter().enumerate() {
            for other in &self.tops[..index] {
                suspects.push(top.sum(other, context)?);
            }
        }
        for suspect in suspects {
            if !self.misses(&suspect.extend(denominators.to_vec(), context)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the `denominators` have no common zero in the region on one variety.
    pub(crate) fn are_outside_on(&self, prime: &PrimeIdeal, denominators: &[Poly]) -> Result<bool> {
        self.misses(&prime.extend(denominators.to_vec(), self.context)?)
    }

    /// Whether the generic point of a variety lies in the region.
    fn holds(&self, point: &PrimeIdeal) -> Result<bool> {
        for Component { prime, holes } in self.region {
            if point.lies_in(prime, self.context)? && !point.lies_in_any(holes, self.context)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the variety of `ideal` lies outside the region.
    fn misses(&self, ideal: &Ideal) -> Result<bool> {
        for Component { prime, holes } in self.region {
            let zeros = ideal.extend(prime.generators().to_vec(), self.context)?;
            if !zeros.lies_within(holes, self.context)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether all common zeros of the `denominators` lie outside the region, where that is known to hold
    /// for `enough` unless it is empty.
    fn decide(&self, denominators: &[Poly], enough: &[Poly]) -> Result<bool> {
        let context = self.context;
        for Component { prime, holes } in self.region {
            if !prime.cut_lies_within(denominators, enough, holes, context)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// As [`Poles::decide`], for lists that most often fail.
    pub(crate) fn serve(&self, denominators: &[Poly], enough: &[Poly]) -> Result<bool> {
        let answer = self.ask(denominators, enough)?;
        if answer != Answer::Likely {
            return Ok(answer == Answer::Yes);
        }
        let _span = tracing::debug_span!("serve", members = denominators.len()).entered();
        let serves = self.decide(denominators, enough)?;
        let answer = if serves { Answer::Yes } else { Answer::No };
        lock(&self.answers).insert(denominators.to_vec(), answer);
        Ok(serves)
    }

    fn ask(&self, denominators: &[Poly], enough: &[Poly]) -> Result<Answer> {
        if let Some(&answer) = lock(&self.answers).get(denominators) {
            return Ok(answer);
        }
        let _span =
            tracing::debug_span!("ask", members = denominators.len(), of = enough.len()).entered();
        let answer = match self
            .look(denominators, (terms(enough) >= THOROUGH_TEST_TERMS).then_some(enough))?
        {
            Zero::Proved => Answer::No,
            Zero::Unlikely => Answer::Likely,
            Zero::Unknown if self.decide(denominators, enough)? => Answer::Yes,
            Zero::Unknown => Answer::No,
        };
        lock(&self.answers).insert(denominators.to_vec(), answer);
        Ok(answer)
    }

    fn look(&self, denominators: &[Poly], thorough: Option<&[Poly]>) -> Result<Zero> {
        let mut outcome = Zero::Unlikely;
        for component in self.region {
            let size = terms(component.prime.generators()) + terms(denominators);
            let zero = match size < EXACT_TEST_TERMS && thorough.is_none() {
                true => Zero::Unknown,
                false => common_zero(denominators, component, thorough, self.context)?,
            };
            match zero {
                Zero::Proved => return Ok(zero),
                Zero::Unknown => outcome = zero,
                Zero::Unlikely => {}
            }
        }
        Ok(outcome)
    }

    /// From `all`, which serve together: the first that serves alone, or else an early sublist from
    /// which none can be dropped.
    ///
    /// Each list that the search takes to serve contains its result, so only that needs a proof.
    pub(crate) fn choose(&self, all: &[Poly]) -> Result<Vec<Poly>> {
        let hopeful = search(all, |list| Ok(self.ask(list, all)? != Answer::No))?;
        if hopeful.len() == all.len() || self.serve(&hopeful, all)? {
            return Ok(hopeful);
        }
        search(all, |list| self.serve(list, all))
    }
}

fn search(all: &[Poly], serves: impl Fn(&[Poly]) -> Result<bool>) -> Result<Vec<Poly>> {
    if all.len() == 1 {
        return Ok(all.to_vec());
    }
    for q in all.chunks(1) {
        if serves(q)? {
            return Ok(q.to_vec());
        }
    }
    // Serving is monotone, so steps that double give what single steps would.
    let (mut failing, mut count, mut step) = (1, all.len(), 1);
    while failing + 1 < count {
        let next = (failing + step).min((failing + count) / 2);
        (failing, count) = if serves(&all[..next])? { (failing, next) } else { (next, count) };
        step = 1 + failing / 2;
    }
    let (mut open, mut kept, mut step) = (count - 1, all[count - 1..count].to_vec(), 1);
    while open > 0 {
        let rest = open.saturating_sub(step);
        if rest + kept.len() > 1 && serves(&[&all[..rest], &kept].concat())? {
            (open, step) = (rest, 2 * step);
        } else if open - rest > 1 {
            step = 1;
        } else {
            kept.insert(0, all[rest].clone());
            open = rest;
        }
    }
    Ok(kept)
}
