//! A discussion in progress.

mod partial;
mod records;

use std::sync::Mutex;

use dispgb_ideal::{Context, Result};
use dispgb_poly::{Order, ParametricRing};
use dispgb_spec::{Case, Component, Constructible, System};

use crate::merge::{Merged, fewest, must_exist, whole};
use crate::segments::{Atlas, Segment, homogeneous_ring, homogenize};
use crate::walk::{Journal, Walk, lock};
use crate::{disjoint, output};

pub use partial::Partial;
pub use records::Record;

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
    journals: [Mutex<Journal>; 2],
}

impl Run {
    /// A run that has not started.
    pub fn new(system: &System, goal: Goal) -> Run {
        Run { system: system.clone(), goal, journals: Default::default() }
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.journals.iter().map(lock).fold((0, 0), |(done, waiting), journal| {
            (done + journal.strata.len(), waiting + journal.waiting)
        })
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Vec<Case>> {
        let _span = tracing::info_span!("discuss", goal = ?self.goal).entered();
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let assumed = system.assumed_set(context)?;
        if assumed.is_empty() {
            return Ok(Vec::new());
        }
        let atlas = self.walk(&system, &assumed, self.goal == Goal::Cover, context)?;
        let (ring, budget) = (self.system.ring(), context.budget());
        let merged = match self.goal {
            Goal::Solve => self.merge(&system, &atlas, context)?,
            Goal::Cover => budget.map(&atlas.segments(true, context)?, |segment| {
                must_exist(whole(&atlas, segment, true, context)?)
            })?,
            Goal::Cgs | Goal::Unreduced => {
                let case = |part: &Component| {
                    let basis = match self.goal {
                        Goal::Cgs => disjoint::basis(&atlas, &part.prime, context)?,
                        _ => disjoint::unreduced(&atlas, &part.prime)?,
                    };
                    Ok((part.to_piece(ring.parameters(), context)?, basis))
                };
                return output::gathered(
                    budget.map(&disjoint::parts(&atlas, context)?, case)?,
                    ring,
                );
            }
        };
        output::canonical(merged, ring, context)
    }

    fn walk(
        &self,
        system: &System,
        assumed: &Constructible,
        homogeneous: bool,
        context: &Context,
    ) -> Result<Atlas> {
        let _span = tracing::info_span!("walk", homogeneous).entered();
        let inner = if homogeneous {
            homogenize(system, context)?
        } else {
            system.with_inverse_unknown_within(context.budget())?
        };
        let walk = Walk {
            ring: inner.ring(),
            equations: inner.equations(),
            assumed,
            journal: &self.journals[usize::from(homogeneous)],
            prune: matches!(self.goal, Goal::Cgs | Goal::Unreduced),
        };
        Ok(Atlas::new(system, inner.ring(), walk.run(context)?))
    }

    /// The points with given leading terms most often share a basis, and are then one case whatever
    /// the cover is. So the cover, which costs more, is computed only where they do not.
    fn merge(&self, system: &System, atlas: &Atlas, context: &Context) -> Result<Vec<Merged>> {
        let shapes = atlas.segments(false, context)?;
        let tried = context.budget().map(&shapes, |shape| whole(atlas, shape, false, context))?;
        let split: Vec<&Segment> = shapes
            .iter()
            .zip(&tried)
            .filter(|(_, tried)| tried.is_none())
            .map(|(shape, _)| shape)
            .collect();
        let mut merged: Vec<Merged> = tried.into_iter().flatten().collect();
        if !split.is_empty() {
            let cover = self.walk(system, &atlas.union(&split, context)?, true, context)?;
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
