//! The number of distinct real solutions, for all real values of the parameters.
//!
//! Each irreducible variety gets a [`rule`] with walls, and an open cylindrical decomposition of its real
//! points. The walls are visited in turn. At the end the cells are covered by short conditions.

mod answer;
mod basis;
mod brevity;
mod examples;
mod form;
mod passage;
mod question;
mod rule;
mod separation;
mod variety;
mod visit;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

pub use answer::{Locator, RealCounts, RealRegion, Stretch};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_problem::Formulation;
use dispgb_real::Eliminator;
pub use dispgb_semialgebraic::{Clause, Condition, Coordinate, End, RealPiece};
use dispgb_semialgebraic::{Description, Key, Region};
use question::Question;
use visit::{Inherited, Preview, Visit, Visited};

use crate::Count;
use crate::atlas::lock;

/// The visits so far. Those that are `None` lie past the codimension.
type Visits = BTreeMap<Key, Option<Arc<Visited>>>;

/// The real count of one problem. While a thread is in [`RealCounting::finish`], others may call the
/// other methods.
///
/// ```
/// use dispgb_count::{Count, RealCounting};
/// use dispgb_ideal::Context;
/// use dispgb_poly::{Order, ParametricRing, Ring};
/// use dispgb_spec::System;
///
/// let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &Ring::new(["b", "c"], Order::Lex));
/// let problem = System::new(&ring, ring.full().parse_list("x^2 + b*x + c")?).into();
/// let two = &RealCounting::new(&problem, None)?.finish(&Context::default())?.regions[2];
/// assert_eq!(two.count, Count::Finite(2));
/// assert_eq!(two.pieces[0].positive[0].to_string(), "b^2 - 4*c");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct RealCounting {
    question: Question,
    codim: Option<usize>,
    strata: Mutex<Visits>,
    /// The answer before any work.
    start: Description<Count>,
    preview: Preview,
}

impl RealCounting {
    /// A counting that has not started. With `codim`, walls of a greater codimension in the assumed set
    /// are left open.
    pub fn new(problem: &Formulation, codim: Option<usize>) -> Result<RealCounting> {
        let question = Question::new(problem)?;
        let all = [PrimeIdeal::zero(question.parameters())];
        Ok(RealCounting {
            start: question.assembly(&Context::default()).open(&all)?,
            question,
            codim,
            strata: Mutex::default(),
            preview: Preview::default(),
        })
    }

    fn root(&self) -> Key {
        Key { prime: PrimeIdeal::zero(self.question.parameters()), owner: None }
    }

    /// Computes the region of each count.
    pub fn finish(&self, context: &Context) -> Result<RealCounts> {
        let eliminator = &Eliminator::new(context);
        let mut waiting = BTreeMap::from([(self.root(), Inherited::default())]);
        // A variety waits until it has heard from all those around it.
        while let Some(dimension) = waiting.keys().map(|key| key.prime.dimension()).max() {
            let (level, rest): (Vec<_>, Vec<_>) =
                waiting.into_iter().partition(|(key, _)| key.prime.dimension() == dimension);
            waiting = rest.into_iter().collect();
            let found = context.budget().map(&level, |(key, inherited)| {
                let visit = Visit {
                    question: &self.question,
                    key,
                    inherited,
                    codim: self.codim,
                    eliminator,
                    preview: &self.preview,
                };
                let stratum = visit.run()?.map(Arc::new);
                lock(&self.strata).insert(key.clone(), stratum.clone());
                Ok(stratum)
            })?;
            for stratum in found.iter().flatten() {
                for child in &stratum.stratum.children {
                    let told = &stratum.inherited;
                    waiting.entry(child.clone()).or_insert_with(|| told.clone()).join(told);
                }
            }
        }
        self.assemble(context)
    }

    fn assemble(&self, context: &Context) -> Result<RealCounts> {
        let _span = tracing::info_span!("regions").entered();
        let visits = lock(&self.strata).clone();
        let strata = visits
            .iter()
            .map(|(key, own)| (key.clone(), own.as_ref().map(|own| own.stratum.clone())));
        let found = self.question.assembly(context).describe(&strata.collect(), &self.root())?;
        Ok(self.answer(found, &visits))
    }

    fn answer(&self, found: Description<Count>, visits: &Visits) -> RealCounts {
        let Description { regions, open, undecided, points } = found;
        let region = |(count, Region { pieces, clauses, example, .. }, keys): (_, _, Vec<Key>)| {
            let is_void = keys.iter().flat_map(|key| &visits[key]).all(|own| own.is_void);
            RealRegion { count, is_void, pieces, clauses, example }
        };
        let walls = self.preview.walls.get().into_iter().flatten().cloned().collect();
        let regions = regions.into_iter().map(region).collect();
        RealCounts { regions, open, undecided, points, walls, ..RealCounts::default() }
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        let strata = lock(&self.strata);
        let children = strata.values().flatten().flat_map(|own| &own.stratum.children);
        let waiting: std::collections::BTreeSet<&Key> =
            children.filter(|c| !strata.contains_key(c)).collect();
        (strata.len(), waiting.len().max(usize::from(strata.is_empty())))
    }

    /// What is proved so far. Give this a context of its own with a short time limit: if that is not
    /// enough, all is reported as open.
    pub fn partial(&self, context: &Context) -> RealCounts {
        let found = self
            .assemble(context)
            .unwrap_or_else(|_| self.answer(self.start.clone(), &Visits::new()));
        let mut examples = Vec::from_iter(lock(&self.preview.examples).clone());
        examples.retain(|(count, _)| found.regions.iter().all(|region| region.count != *count));
        RealCounts { is_stopped: true, examples, ..found }
    }
}
