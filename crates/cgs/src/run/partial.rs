//! The answer of a run that has not finished.

use dispgb_generic::Exception;
use dispgb_groebner::Budget;
use dispgb_ideal::{Context, Result};
use dispgb_poly::{Order, Poly};
use dispgb_spec::{Case, Component, Piece};
use dispgb_walk::{Part, assumed_part, plain};

use super::{Goal, Run};
use crate::local_case::{LocalCase, Reduced};
use crate::output;
use crate::reduced::{reduce, reduced};
use crate::segments::Discussion;

/// The work that the sheaves of one case may take.
const PARTIAL_SHEAF_WORK: u64 = 1_000_000;

/// What an unfinished [`Run`] has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partial {
    /// Disjoint cases with reduced bases, in the form that [`crate::cgs`] gives.
    pub cases: Vec<Case>,
    /// The rest of the assumed set. Some of these pieces may be empty.
    pub open: Vec<Piece>,
}

impl Run {
    /// The cases proved so far. Reducing their bases is work, so give this a context of its own with
    /// a short time limit: whatever does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Partial {
        self.proved(context).unwrap_or_else(|_| Partial {
            cases: Vec::new(),
            open: assumed_part(&self.system, &Piece::default()),
        })
    }

    fn proved(&self, context: &Context) -> Result<Partial> {
        let context = &self.memory.get().unwrap_or(context).with_budget(context.budget());
        let homogeneous = self.goal == Goal::Cover;
        let strata = self.journals[usize::from(homogeneous)].findings().clone();
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let mut discussion = Discussion::new(&system, &self.inner_ring(homogeneous), strata);
        let (mut parts, _) = discussion.parts(context);
        let mut visited: Vec<&mut Part> = parts.iter_mut().filter(|part| part.is_visited).collect();
        visited.sort_by_cached_key(|part| {
            let heads = discussion.strata[&part.component.prime]
                .heads
                .iter()
                .flat_map(|heads| heads.iter());
            heads.flatten().map(Poly::len).sum::<usize>()
        });
        for Part { component: Component { prime, .. }, is_visited } in visited {
            let stratum = LocalCase::clone(&discussion.strata[prime]);
            if stratum.reduced.get().is_none() {
                // One costly sheaf would take the time of all the cases after it.
                let within = |may_leave_poles, budget: &Budget| {
                    reduce(
                        &discussion,
                        prime,
                        &stratum,
                        may_leave_poles,
                        &context.with_budget(budget),
                    )
                };
                let whole = |budget: &Budget| within(!stratum.exceptions.is_empty(), budget);
                let whole = context.budget().attempt(PARTIAL_SHEAF_WORK, whole).ok().flatten();
                let found = whole.map_or_else(|| within(true, context.budget()), Ok);
                *is_visited = found.is_ok_and(|found| stratum.reduced.set(found).is_ok());
                discussion.strata.insert(prime.clone(), stratum.into());
            }
        }
        self.listed(&discussion, &parts, context)
    }

    /// The cases of the visited parts, and what they leave open.
    pub(super) fn listed(
        &self,
        discussion: &Discussion,
        parts: &[Part],
        context: &Context,
    ) -> Result<Partial> {
        let ring = self.system.ring();
        let plain = |polys: &[Poly]| plain(polys, ring.parameters());
        let (mut done, mut open) = (Vec::new(), Vec::new());
        for Part { component: Component { prime, holes }, is_visited } in parts {
            let zero = plain(prime.generators())?;
            // Open pieces may overlap, so they need not leave out varieties that are open throughout.
            let with_cases = holes.iter().filter(|hole| discussion.strata.contains_key(hole));
            let except = with_cases.map(|hole| plain(hole.generators())).collect::<Result<_>>()?;
            let rest = Piece { zero, except };
            if !is_visited {
                open.extend(assumed_part(&self.system, &rest));
                continue;
            }
            let stratum = discussion.stratum(prime)?;
            let Reduced { sheaves, poles } = reduced(discussion, prime, stratum, context)?;
            let mut cuts: Vec<&[Poly]> = Vec::new();
            for cut in stratum.exceptions.iter().map(Exception::generators).chain(poles.chunks(1)) {
                cuts.extend((!cuts.contains(&cut)).then_some(cut));
            }
            for cut in &cuts {
                let new = plain(cut)?.into_iter().filter(|f| !rest.zero.contains(f));
                let zero = rest.zero.iter().cloned().chain(new).collect();
                open.extend(assumed_part(
                    &self.system,
                    &Piece { zero, except: rest.except.clone() },
                ));
            }
            let except = holes.iter().map(|hole| hole.generators()).chain(cuts).map(plain);
            done.push((
                Piece { zero: rest.zero, except: except.collect::<Result<_>>()? },
                sheaves.clone(),
            ));
        }
        Ok(Partial { cases: output::gathered(done, ring)?, open })
    }
}
