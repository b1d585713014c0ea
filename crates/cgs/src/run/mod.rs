//! A discussion in progress.

mod partial;
mod records;

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use dispgb_generic::Engine;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing};
use dispgb_spec::{Case, Constructible, System};
use dispgb_walk::{Extent, Journal, Part};

use crate::absorb::absorbed;
use crate::examine::Examiner;
use crate::local_case::{LocalCase, Map};
use crate::merge::{Merged, fewest, must_exist, whole};
use crate::output;
use crate::reduced::{reduced, unreduced};
use crate::segments::{Discussion, Segment, homogeneous_ring, homogenize};

pub use partial::Partial;

/// From this age on, a run may well be stopped, and so reduces the bases of its strata as it goes.
const EAGER_REDUCTION_AGE: Duration = Duration::from_millis(700);

/// The kind of discussion that a [`Run`] computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// As [`crate::solve`].
    Solve,
    /// As [`crate::cover`].
    Cover,
    /// As [`crate::cgs`].
    Cgs,
    /// As [`crate::cgs`], but tails are not reduced: at each point, one non-zero member of each sheaf
    /// with a non-zero leading coefficient gives a minimal Gröbner basis.
    Unreduced,
}

/// One discussion of one system. While a thread is in [`Run::finish`], others may call the other
/// methods; after an error, the work done is kept.
#[derive(Debug)]
pub struct Run {
    system: System,
    goal: Goal,
    /// The walk of the system itself, and that of the homogenized one.
    journals: [Arc<Journal<LocalCase>>; 2],
    engine: Engine,
    /// The context of the work, whose remembered results a partial answer can use.
    memory: OnceLock<Context>,
}

impl Run {
    /// A run that has not started.
    pub fn new(system: &System, goal: Goal) -> Run {
        let engine = if goal == Goal::Unreduced { Engine::ProductOrder } else { Engine::Either };
        Run {
            system: system.clone(),
            goal,
            journals: Default::default(),
            engine,
            memory: OnceLock::new(),
        }
    }

    /// Finds the basis on each variety by this engine. The answers of [`Goal::Solve`] and [`Goal::Cover`]
    /// do not depend on it.
    pub fn with_engine(self, engine: Engine) -> Run {
        Run { engine, ..self }
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        let [own, homogenized] = self.journals.each_ref().map(|journal| journal.progress());
        (own.0 + homogenized.0, own.1 + homogenized.1)
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Vec<Case>> {
        Ok(self.discuss(None, context)?.cases)
    }

    /// The cases on the varieties of at most this codimension in the assumed set, where 0 gives the
    /// generic case of each component. If that leaves nothing open, they are those of [`Run::finish`].
    pub fn finish_within(&self, codimension: usize, context: &Context) -> Result<Partial> {
        match self.discuss(Some(codimension), context)? {
            found if found.open.is_empty() => Ok(Partial { cases: self.finish(context)?, ..found }),
            found => Ok(found),
        }
    }

    /// Within a codimension, the cases count only if something is open.
    fn discuss(&self, codimension: Option<usize>, context: &Context) -> Result<Partial> {
        let _span = tracing::info_span!("discuss", goal = ?self.goal).entered();
        self.memory.get_or_init(|| context.with_budget(&Default::default()).without_workers());
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let assumed = system.assumed_set(context)?;
        let complete = |cases: Vec<Case>| Partial { cases, open: Vec::new() };
        if assumed.is_empty() {
            return Ok(complete(Vec::new()));
        }
        let extent = match (codimension, self.goal) {
            (Some(most), _) => Extent::Within(most, &assumed),
            (None, Goal::Cgs | Goal::Unreduced) => Extent::Pruned,
            (None, _) => Extent::All,
        };
        let mut discussion =
            self.walk(&system, &assumed, self.goal == Goal::Cover, extent, context)?;
        let (ring, budget) = (self.system.ring(), context.budget());
        if codimension.is_some() {
            if discussion.is_complete() {
                return Ok(complete(Vec::new()));
            }
            discussion.strata = absorbed(&discussion, context)?;
            let (parts, outcome) = discussion.parts(context);
            return outcome.and_then(|()| self.listed(&discussion, &parts, context));
        }
        let merged = match self.goal {
            Goal::Solve => self.merge(&system, &discussion, context)?,
            Goal::Cover => budget.map(&discussion.segments(true, context)?, |segment| {
                must_exist(whole(&discussion, segment, true, context)?)
            })?,
            Goal::Cgs | Goal::Unreduced => {
                let case = |Part { component, .. }: &Part| {
                    let stratum = discussion.stratum(&component.prime)?;
                    let basis = match self.goal {
                        Goal::Cgs => reduced(&discussion, &component.prime, stratum, context)?
                            .sheaves
                            .clone(),
                        _ => unreduced(&discussion, stratum)?,
                    };
                    Ok((component.to_piece(ring.parameters(), context)?, basis))
                };
                let (parts, outcome) = discussion.parts(context);
                outcome?;
                return output::gathered(budget.map(&parts, case)?, ring).map(complete);
            }
        };
        output::canonical(merged, ring, context).map(complete)
    }

    fn walk(
        &self,
        system: &System,
        assumed: &Constructible,
        homogeneous: bool,
        extent: Extent,
        context: &Context,
    ) -> Result<Discussion> {
        let _span = tracing::info_span!("walk", homogeneous).entered();
        let inner = if homogeneous {
            homogenize(system, context)?
        } else {
            system.with_inverse_unknown_within(context.budget())?
        };
        let (mut discussion, start) =
            (Discussion::new(system, inner.ring(), Map::default()), Instant::now());
        let is_shown = homogeneous == (self.goal == Goal::Cover) && self.goal != Goal::Unreduced;
        let on_stratum = |prime: &PrimeIdeal, stratum: &LocalCase, context: &Context| {
            let is_due = prime.is_zero()
                || (prime.is_coordinate_graph() && start.elapsed() > EAGER_REDUCTION_AGE);
            if is_shown && is_due && stratum.heads.is_some() {
                reduced(&discussion, prime, stratum, context)?;
            }
            Ok(())
        };
        let walk = Examiner {
            ring: inner.ring(),
            equations: inner.equations().into(),
            assumed,
            journal: &self.journals[usize::from(homogeneous)],
            engine: self.engine,
            extent,
            on_stratum: &on_stratum,
        };
        discussion.strata = walk.run(context)?;
        Ok(discussion)
    }

    /// The points with given leading terms most often share a basis, and are then one case whatever
    /// the cover is. So the cover, which costs more, is computed only where they do not.
    fn merge(
        &self,
        system: &System,
        discussion: &Discussion,
        context: &Context,
    ) -> Result<Vec<Merged>> {
        let shapes = discussion.segments(false, context)?;
        let tried =
            context.budget().map(&shapes, |shape| whole(discussion, shape, false, context))?;
        let split: Vec<&Segment> = shapes
            .iter()
            .zip(&tried)
            .filter(|(_, tried)| tried.is_none())
            .map(|(shape, _)| shape)
            .collect();
        let mut merged: Vec<Merged> = tried.into_iter().flatten().collect();
        if !split.is_empty() {
            let mut cover =
                self.walk(system, &discussion.union(&split, context)?, true, Extent::All, context)?;
            cover.remembered = discussion.remembered.clone();
            let segments = cover.segments(true, context)?;
            let classes = |shape: &&Segment| {
                fewest(
                    &cover,
                    &segments.iter().filter(|s| s.lpp == shape.lpp).collect::<Vec<_>>(),
                    context,
                )
            };
            merged.extend(context.budget().map(&split, classes)?.into_iter().flatten());
        }
        Ok(merged)
    }

    /// The ring of a walk.
    fn inner_ring(&self, homogeneous: bool) -> ParametricRing {
        let ring = self.system.ring_with_inverse().with_parameter_order(Order::Grevlex);
        if homogeneous { homogeneous_ring(&ring) } else { ring }
    }
}
