//! The answer of a run that has not finished.

use dispgb_generic::Exception;
use dispgb_groebner::Budget;
use dispgb_ideal::{Context, Result};
use dispgb_poly::{Order, Poly};
use dispgb_spec::{Case, Component, Piece, listed};

use super::{Goal, Run};
use crate::disjoint::{Part, parts};
use crate::journal::{Reduced, Stratum, lock};
use crate::output;
use crate::reduced::{reduce, reduced};
use crate::segments::Atlas;

/// The work that the sheaves of one case may take.
const SHEAVES: u64 = 1_000_000;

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
            open: self.assumed_part(&Piece::default()),
        })
    }

    fn proved(&self, context: &Context) -> Result<Partial> {
        let context = &self.memory.get().unwrap_or(context).with_budget(context.budget());
        let homogeneous = self.goal == Goal::Cover;
        let strata = lock(&self.journals[usize::from(homogeneous)]).strata.clone();
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let mut atlas = Atlas::new(&system, &self.inner_ring(homogeneous), strata);
        let (mut parts, _) = parts(&atlas, context);
        let mut visited: Vec<&mut Part> = parts.iter_mut().filter(|part| part.is_visited).collect();
        visited.sort_by_cached_key(|part| {
            let heads =
                atlas.strata[&part.component.prime].heads.iter().flat_map(|heads| heads.iter());
            heads.flatten().map(Poly::len).sum::<usize>()
        });
        for Part { component: Component { prime, .. }, is_visited } in visited {
            let stratum = Stratum::clone(&atlas.strata[prime]);
            if stratum.reduced.get().is_none() {
                // One costly sheaf would take the time of all the cases after it.
                let within = |may_leave_poles, budget: &Budget| {
                    reduce(&atlas, prime, &stratum, may_leave_poles, &context.with_budget(budget))
                };
                let whole = |budget: &Budget| within(!stratum.exceptions.is_empty(), budget);
                let whole = context.budget().attempt(SHEAVES, whole).ok().flatten();
                let found = whole.map_or_else(|| within(true, context.budget()), Ok);
                *is_visited = found.is_ok_and(|found| stratum.reduced.set(found).is_ok());
                atlas.strata.insert(prime.clone(), stratum.into());
            }
        }
        self.listed(&atlas, &parts, context)
    }

    /// The cases of the visited parts, and what they leave open.
    pub(super) fn listed(
        &self,
        atlas: &Atlas,
        parts: &[Part],
        context: &Context,
    ) -> Result<Partial> {
        let ring = self.system.ring();
        let plain = |polys: &[Poly]| -> Result<Vec<Poly>> {
            let moved = polys.iter().map(|g| Ok(g.to_ring(ring.parameters())?.primitive()));
            Ok(listed(&moved.collect::<Result<Vec<Poly>>>()?))
        };
        let (mut done, mut open) = (Vec::new(), Vec::new());
        for Part { component: Component { prime, holes }, is_visited } in parts {
            let zero = plain(prime.generators())?;
            // Open pieces may overlap, so they need not leave out varieties that are open throughout.
            let with_cases = holes.iter().filter(|hole| atlas.strata.contains_key(hole));
            let except = with_cases.map(|hole| plain(hole.generators())).collect::<Result<_>>()?;
            let rest = Piece { zero, except };
            if !is_visited {
                open.extend(self.assumed_part(&rest));
                continue;
            }
            let stratum = atlas.stratum(prime)?;
            let Reduced { sheaves, poles } = reduced(atlas, prime, stratum, context)?;
            let mut cuts: Vec<&[Poly]> = Vec::new();
            for cut in stratum.exceptions.iter().map(Exception::generators).chain(poles.chunks(1)) {
                cuts.extend((!cuts.contains(&cut)).then_some(cut));
            }
            for cut in &cuts {
                let new = plain(cut)?.into_iter().filter(|f| !rest.zero.contains(f));
                let zero = rest.zero.iter().cloned().chain(new).collect();
                open.extend(self.assumed_part(&Piece { zero, except: rest.except.clone() }));
            }
            let except = holes.iter().map(|hole| hole.generators()).chain(cuts).map(plain);
            done.push((
                Piece { zero: rest.zero, except: except.collect::<Result<_>>()? },
                sheaves.clone(),
            ));
        }
        Ok(Partial { cases: output::gathered(done, ring)?, open })
    }

    fn assumed_part(&self, piece: &Piece) -> Vec<Piece> {
        let mut parts: Vec<Piece> =
            self.system.assumptions().iter().map(|c| c.to_piece()).collect();
        for part in &mut parts {
            part.zero.extend(
                piece.zero.iter().filter(|f| !part.zero.contains(f)).cloned().collect::<Vec<_>>(),
            );
            part.except.extend(piece.except.iter().cloned());
        }
        parts.retain(|Piece { zero, except }| {
            !except.iter().any(|hole| hole.iter().all(|f| zero.contains(f)))
        });
        parts
    }
}
