//! Triangular sets whose zeros are all the solutions of a case: Wu's decomposition, with factoring.
//!
//! The zeros of a set of polynomials are those of its characteristic set where no initial vanishes,
//! and for each initial those of the set with that. A polynomial in the parameters alone moves the
//! search to the part of the region where it vanishes.

use std::collections::VecDeque;

use dispgb_groebner::Result;
use dispgb_ideal::Ideal;
use dispgb_poly::Poly;
use dispgb_spec::Component;
use rustc_hash::FxHashSet;

use super::chain::Modulo;

/// The most sets of polynomials that are looked at.
const MOST_SETS: usize = 600;

pub(crate) struct Search<'a> {
    /// Modulo the ideal of the whole region.
    pub(crate) whole: &'a Modulo<'a>,
    pub(crate) components: &'a [Component],
    /// The members of the sheaves.
    pub(crate) basis: &'a [Poly],
    /// Irreducible polynomials in the parameters that are known not to vanish on the region.
    pub(crate) units: &'a [Poly],
}

type Task = (Vec<Poly>, Component);

enum Outcome {
    Split(Vec<Task>),
    Chain(Vec<Poly>, Vec<Task>),
    TooHard,
}

impl Search<'_> {
    /// Sets whose zeros are solutions on all of the region, and whether they give all solutions.
    pub(crate) fn run(&self) -> Result<(Vec<Vec<Poly>>, bool)> {
        let mut waiting: VecDeque<Task> =
            self.components.iter().map(|c| (self.basis.to_vec(), c.clone())).collect();
        let (mut seen, mut chains, mut local) =
            (FxHashSet::default(), Vec::<Vec<Poly>>::new(), Vec::new());
        while let Some((mut polys, component)) = waiting.pop_front() {
            polys.sort_unstable();
            polys.dedup();
            if !seen.insert((polys.clone(), component.prime.clone())) {
                continue;
            }
            match self.step(polys, &component)? {
                Outcome::Split(tasks) if seen.len() < MOST_SETS => waiting.extend(tasks),
                Outcome::Chain(chain, tasks) if seen.len() < MOST_SETS => {
                    waiting.extend(tasks);
                    if chains.contains(&chain) || self.is_covered(&chain, &component, &chains)? {
                        continue;
                    } else if self.holds_throughout(&chain)? {
                        chains.push(chain);
                    } else {
                        local.push((chain, component));
                    }
                }
                _ => return Ok((chains, false)),
            }
        }
        for (chain, component) in &local {
            if !self.is_covered(chain, component, &chains)? {
                return Ok((chains, false));
            }
        }
        for index in (0..chains.len()).rev() {
            let chain = chains.remove(index);
            let mut is_needless = true;
            for component in self.components {
                is_needless = is_needless && self.is_covered(&chain, component, &chains)?;
            }
            if !is_needless {
                chains.insert(index, chain);
            }
        }
        Ok((chains, true))
    }

    fn on(&self, component: &Component) -> Result<Modulo<'_>> {
        Modulo::new(self.whole.ring, &component.prime, self.whole.context)
    }

    /// The irreducible factors that can vanish.
    fn factors(&self, f: &Poly) -> Result<Vec<Poly>> {
        Ok(self
            .whole
            .context
            .factors(f)?
            .iter()
            .filter(|f| !self.units.contains(f))
            .cloned()
            .collect())
    }

    /// The components of the part of `component` where polynomials in the parameters vanish.
    fn cut(&self, component: &Component, conditions: &[Poly]) -> Result<Vec<Component>> {
        let (ring, context) = (self.whole.ring, self.whole.context);
        if conditions.iter().any(|f| f.is_unit() || self.units.contains(f)) {
            return Ok(Vec::new());
        }
        let ideal: Ideal =
            component.prime.extend(conditions.iter().map(|f| ring.lc(f)), context)?;
        let mut found = Vec::new();
        for prime in ideal.minimal_primes(context)? {
            if !prime.lies_in_any(&component.holes, context)? {
                found.push(Component { prime, holes: component.holes.clone() });
            }
        }
        Ok(found)
    }

    fn step(&self, polys: Vec<Poly>, component: &Component) -> Result<Outcome> {
        let here = self.on(component)?;
        let mut polys =
            polys.into_iter().map(|f| here.stripped(f)).collect::<Result<Vec<Poly>>>()?;
        polys.retain(|f| !f.is_zero());
        let (conditions, polys): (Vec<Poly>, Vec<Poly>) =
            polys.into_iter().partition(|f| here.main(f).is_none());
        if !conditions.is_empty() {
            let parts = self.cut(component, &conditions)?;
            return Ok(Outcome::Split(
                parts.into_iter().map(|part| (polys.clone(), part)).collect(),
            ));
        }
        let with = |more: Vec<Poly>, dropped: Option<&Poly>| {
            let kept = polys.iter().filter(|f| Some(*f) != dropped).cloned();
            (kept.chain(more).collect(), component.clone())
        };
        let chain = here.least_chain(&polys);
        for f in &chain {
            let factors = self.factors(f)?;
            if factors != std::slice::from_ref(f) {
                return Ok(Outcome::Split(
                    factors.into_iter().map(|factor| with(vec![factor], Some(f))).collect(),
                ));
            }
        }
        let mut rest = Vec::new();
        for f in &polys {
            let Some(remainder) = self.whole.remainder(f, &chain)? else {
                return Ok(Outcome::TooHard);
            };
            rest.extend((!here.is_zero(&remainder)?).then_some(remainder));
        }
        if !rest.is_empty() {
            return Ok(Outcome::Split(vec![with(rest, None)]));
        }
        let mut tasks = Vec::new();
        for f in &chain {
            tasks.extend(
                self.factors(&here.initial(f))?.into_iter().map(|factor| with(vec![factor], None)),
            );
        }
        Ok(Outcome::Chain(chain, tasks))
    }

    /// Whether the zeros of a set at which no initial vanishes are solutions, on all of the region.
    fn holds_throughout(&self, chain: &[Poly]) -> Result<bool> {
        for component in self.components {
            let here = self.on(component)?;
            if !self.is_void(chain, &here)? && !self.all_follow(self.basis, chain, &here)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_void(&self, chain: &[Poly], here: &Modulo) -> Result<bool> {
        chain.iter().try_fold(false, |void, f| Ok(void || here.is_zero(&here.initial(f))?))
    }

    fn all_follow(&self, polys: &[Poly], chain: &[Poly], here: &Modulo) -> Result<bool> {
        for f in polys {
            match here.remainder(f, chain)? {
                Some(remainder) if here.is_zero(&remainder)? => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// True only if one of the `others` gives all that a set gives on a component.
    fn is_covered(
        &self,
        chain: &[Poly],
        component: &Component,
        others: &[Vec<Poly>],
    ) -> Result<bool> {
        let here = self.on(component)?;
        if self.is_void(chain, &here)? {
            return Ok(false);
        }
        let mut nonzero = Vec::new();
        for f in chain {
            nonzero.extend(self.factors(&here.initial(f))?);
        }
        'others: for other in others {
            if !self.all_follow(other, chain, &here)? {
                continue;
            }
            for f in other {
                let Some(initial) = here.remainder(&here.initial(f), chain)? else {
                    continue 'others;
                };
                if here.is_zero(&initial)? {
                    continue 'others;
                }
                for factor in self.factors(&initial)?.into_iter().filter(|f| !nonzero.contains(f)) {
                    if here.main(&factor).is_some() || !self.cut(component, &[factor])?.is_empty() {
                        continue 'others;
                    }
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}
