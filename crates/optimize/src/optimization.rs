//! The search for the optima of one programme: the race of the ways, and the answer.

use std::sync::{Arc, Mutex};

use dispgb_formula::{Formula, Query};
use dispgb_ideal::{Budget, Context, Result};
use dispgb_runtime::{Contender, lock};
use dispgb_semialgebraic::{Limit, Reasoner, Region, Threshold};

use crate::pieces::{Piece, WAYS, Way};
use crate::points::Points;
use crate::programme::{Programme, Sense};

/// The work on the optimal points of one region, where there are parameters.
const POINTS: u64 = 400_000_000;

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
            let run = move |budget: &Budget| Ok((way.pieces(&programme, budget)?, 0));
            Contender { handicap: way.handicap, cost: 1, way: Box::new(run) }
        };
        let first = |budget: &Budget| WAYS[0].pieces(&programme, budget);
        let found =
            context.budget().contest(true, first, WAYS[1..].iter().map(contender).collect())?;

        let (mut all, mut pieces) = (Vec::new(), Vec::new());
        for piece in found {
            if let Some(optimum) = optimum(&programme, &piece, &reasoner)? {
                all.push(optimum);
                pieces.push(piece);
            }
        }
        lock(&self.found).clone_from(&all);
        self.add_points(&programme, all.iter_mut().zip(pieces), &reasoner)?;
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
        all: impl Iterator<Item = (&'a mut Optimum, Piece)>,
        reasoner: &Reasoner,
    ) -> Result<()> {
        let _span = tracing::info_span!("points").entered();
        let has_parameters = self.query.free.len() > self.unknowns.len() + 1;
        let work = if has_parameters { POINTS } else { u64::MAX / 2 };
        let attained = Vec::from_iter(all.filter(|own| own.0.status == Status::Attained));
        let critical =
            (!attained.is_empty()).then(|| reasoner.attempt(work, |own| programme.critical(own)));
        let Some(critical) = critical.transpose()?.flatten() else { return Ok(()) };
        for (own, piece) in attained {
            own.points = reasoner
                .attempt(work, |own| programme.points(&self.unknowns, &critical, &piece, own))?;
        }
        Ok(())
    }

    /// The optima that are known so far, without their points.
    pub fn partial(&self) -> Vec<Optimum> {
        lock(&self.found).clone()
    }
}

/// The optimum of one piece, unless that is empty.
fn optimum(programme: &Programme, piece: &Piece, reasoner: &Reasoner) -> Result<Option<Optimum>> {
    let condition = piece.condition.clone();
    let region = reasoner.region(&condition, &programme.assumed)?;
    let (status, value) = match &piece.limit {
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
