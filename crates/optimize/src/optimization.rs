//! The search for the optima of one programme: the race of the ways, and the answer.

use std::sync::{Arc, Mutex};

use dispgb_formula::{Formula, Query};
use dispgb_ideal::{Budget, Context, Result};
use dispgb_qe::substituted;
use dispgb_runtime::{Contender, lock};
use dispgb_semialgebraic::{Limit, Reasoner, Region, Threshold, Thresholds};

use crate::points::{Attained, Points};
use crate::programme::{Programme, Sense};

/// The work on the optimal points of one region, where there are parameters.
const POINTS: u64 = 1_000_000_000;

/// What kind of optimum there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// A feasible point has the optimal value.
    Attained,
    /// Feasible points come as near to it as one likes, and none has it.
    Approached,
    /// There is no bound.
    Unbounded,
    /// No point is feasible.
    Infeasible,
}

impl Status {
    /// `attained`, `approached`, `unbounded` or `infeasible`.
    pub fn name(self) -> &'static str {
        ["attained", "approached", "unbounded", "infeasible"][self as usize]
    }
}

/// The optimum on one region of the parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// Its kind.
    pub status: Status,
    /// Its value, if it is attained or approached.
    pub value: Option<Threshold>,
    /// Where it holds, within the assumptions.
    pub condition: Formula,
    /// The same with the assumptions, and a point there.
    pub region: Region,
    /// The optimal points, unless their formulas took too long to find.
    pub points: Option<Points>,
}

/// A way to state the ray of the values that are reached or beaten.
#[derive(Clone, Copy)]
struct Way {
    handicap: u64,
    /// Whether only critical points are searched, where that is enough.
    is_critical: bool,
    /// The greatest degree of an unknown that is substituted.
    degree: u32,
}

const WAYS: [Way; 3] = [
    Way { handicap: 0, is_critical: true, degree: 1 },
    Way { handicap: 50_000_000, is_critical: false, degree: 2 },
    Way { handicap: 200_000_000, is_critical: true, degree: 2 },
];

impl Way {
    fn thresholds(self, programme: &Programme, budget: &Budget) -> Result<Thresholds> {
        let _span = tracing::info_span!("values", self.is_critical, self.degree).entered();
        let reasoner = Reasoner::new(&programme.ring, budget);
        let beats = programme.beats(&reasoner)?;
        let sure = if self.is_critical { programme.attainment(&reasoner)? } else { Formula::FALSE };
        let ray = |more: &Formula| {
            let own = beats.clone() & more.clone();
            substituted(&reasoner, &programme.variables, &own, &programme.assumed, self.degree)
        };
        let mut rays = Vec::new();
        if sure != Formula::TRUE {
            rays.push(!sure.clone() & ray(&Formula::TRUE)?);
        }
        if sure != Formula::FALSE {
            let critical =
                programme.critical(&reasoner)?.iter().map(ray).collect::<Result<Vec<_>>>()?;
            rays.push(sure & Formula::any(critical));
        }
        let is_rising = programme.sense == Sense::Least;
        reasoner.thresholds(&Formula::any(rays), &programme.assumed, programme.value, is_rising)
    }
}

/// The search for the optima of one programme. While a thread is in [`Optimization::finish`], others may
/// call [`Optimization::partial`].
#[derive(Debug)]
pub struct Optimization {
    query: Query,
    unknowns: Vec<usize>,
    value: usize,
    sense: Sense,
    found: Mutex<Vec<Optimum>>,
}

impl Optimization {
    /// One that has not started. In the formula of the query, one conjunct is an equation of degree 1 in the
    /// `value`, and the others are constraints without it. Its other free variables are the parameters.
    pub fn new(query: &Query, unknowns: &[usize], value: usize, sense: Sense) -> Optimization {
        let (query, unknowns) = (query.clone(), unknowns.to_vec());
        Optimization { query, unknowns, value, sense, found: Mutex::default() }
    }

    /// The optima, whose regions partition the assumed set.
    pub fn finish(&self, context: &Context) -> Result<Vec<Optimum>> {
        let reasoner = Reasoner::new(&self.query.ring, context.budget());
        let programme =
            Programme::new(&self.query, &self.unknowns, self.value, self.sense, &reasoner)?;
        let programme = Arc::new(programme);
        let contender = |&way: &Way| {
            let programme = programme.clone();
            let run = move |budget: &Budget| Ok((way.thresholds(&programme, budget)?, 0));
            Contender { handicap: way.handicap, cost: 1, way: Box::new(run) }
        };
        let first = |budget: &Budget| WAYS[0].thresholds(&programme, budget);
        let found =
            context.budget().contest(true, first, WAYS[1..].iter().map(contender).collect())?;

        lock(&self.found).clear();
        let mut labels = Vec::new();
        for label in 0..found.limits.len() {
            if let Some(optimum) = optimum(&programme, &found, label, &reasoner)? {
                lock(&self.found).push(optimum);
                labels.push(label);
            }
        }
        let mut all = self.partial();
        self.add_points(&programme, &found, all.iter_mut().zip(labels), &reasoner)?;
        all.sort_by_key(|own| {
            (
                own.status,
                own.region
                    .example
                    .as_ref()
                    .map(|own| own.iter().map(|x| x.near()).collect::<Vec<_>>()),
            )
        });
        Ok(all)
    }

    fn add_points<'a>(
        &self,
        programme: &Programme,
        found: &Thresholds,
        all: impl Iterator<Item = (&'a mut Optimum, usize)>,
        reasoner: &Reasoner,
    ) -> Result<()> {
        let _span = tracing::info_span!("points").entered();
        let has_parameters = self.query.free.len() > self.unknowns.len() + 1;
        let work = if has_parameters { POINTS } else { u64::MAX / 2 };
        let attained = Vec::from_iter(all.filter(|own| own.0.status == Status::Attained));
        let critical =
            (!attained.is_empty()).then(|| reasoner.attempt(work, |own| programme.critical(own)));
        let Some(critical) = critical.transpose()?.flatten() else { return Ok(()) };
        for (own, label) in attained {
            let Some(value) = &own.value else { continue };
            let optimum = Attained { value, condition: &own.condition, graph: found.graph(label) };
            own.points = reasoner
                .attempt(work, |own| programme.points(&self.unknowns, &critical, optimum, own))?;
        }
        Ok(())
    }

    /// The optima that are known so far, without their points.
    pub fn partial(&self) -> Vec<Optimum> {
        lock(&self.found).clone()
    }
}

/// The optimum of one limit, unless that holds nowhere.
fn optimum(
    programme: &Programme,
    found: &Thresholds,
    label: usize,
    reasoner: &Reasoner,
) -> Result<Option<Optimum>> {
    let condition = reasoner.describe(&found.region(label), &Formula::TRUE)?;
    let region = reasoner.region(&condition, &programme.assumed)?;
    let (status, value) = match &found.limits[label] {
        Limit::Nowhere => (Status::Infeasible, None),
        Limit::Everywhere => (Status::Unbounded, None),
        Limit::At(own) if own.is_included => (Status::Attained, Some(own.clone())),
        Limit::At(own) => (Status::Approached, Some(own.clone())),
    };
    Ok(region.example.is_some().then_some(Optimum {
        status,
        value,
        condition,
        region,
        points: None,
    }))
}
