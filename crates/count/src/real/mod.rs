//! The number of distinct real solutions, for all real values of the parameters.
//!
//! Each irreducible variety gets a [`rule`] with walls, and an open cylindrical decomposition of its real
//! points. The walls are visited in turn. At the end the cells are covered by short conditions.

mod answer;
mod blocks;
mod brevity;
mod examples;
mod families;
mod form;
mod passage;
mod question;
mod rule;
mod separation;
mod tally;
mod variety;
mod visit;

use std::sync::Arc;

pub use answer::{Locator, RealCounts, RealRegion, Stretch};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_problem::Formulation;
use dispgb_real::Eliminator;
pub use dispgb_semialgebraic::{Clause, Condition, Coordinate, End, RealPiece};
use dispgb_semialgebraic::{Description, Key, Label, Region};
use dispgb_walk::{Extent, Finding, Findings, Journal, Resumable, Work};
use families::Families;
use question::Question;
use visit::{Inherited, Preview, Visit, Visited};

use crate::{Count, Weight};
use dispgb_runtime::lock;

/// What the visit of a variety found, unless that lies past the codimension.
struct Outcome(Option<Visited>);

impl Finding for Outcome {
    type Place = Key;

    /// A variety follows the signs that matter on any of those around it.
    const HEARS_ALL_PARENTS: bool = true;

    fn prime(key: &Key) -> &PrimeIdeal {
        &key.prime
    }

    fn children(&self) -> &[Key] {
        self.0.as_ref().map_or(&[], |own| &own.stratum.children)
    }
}

type Visits = Findings<Outcome>;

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
    families: Families,
    codim: Option<usize>,
    journal: Journal<Outcome>,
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
            families: Families::new(problem)?,
            codim,
            journal: Journal::default(),
            preview: Preview::default(),
        })
    }

    fn root(&self) -> Key {
        Key { prime: PrimeIdeal::zero(self.question.parameters()), owner: None }
    }

    /// Makes each count a sum of weights. Its answer then comes from [`RealCounting::explore`] and
    /// [`RealCounting::describe`], and infinitely many complex solutions are not looked into.
    pub fn with_weight(mut self, weight: Arc<dyn Weight>) -> RealCounting {
        self.question.weight = Some(weight);
        self
    }

    /// Computes the region of each count.
    pub fn finish(&self, context: &Context) -> Result<RealCounts> {
        self.explore(context)?;
        let mut found = self.assemble(context)?;
        self.families.refine(&mut found, context)?;
        Ok(found)
    }

    /// Finds the cells and their counts.
    pub fn explore(&self, context: &Context) -> Result<()> {
        let eliminator = &Eliminator::new(context);
        let Self { question, codim, preview, .. } = self;
        // The codimension is taken in the real assumed set, which only the visits find.
        self.journal.walk(
            self.root(),
            Extent::All,
            context,
            |key, parents: &[Arc<Outcome>], _| {
                let mut told = parents.iter().flat_map(|own| &own.0).map(|own| &own.inherited);
                let mut inherited = told.next().map_or_else(Inherited::default, Inherited::clone);
                told.for_each(|more| inherited.join(more));
                let visit = Visit {
                    question,
                    key,
                    inherited: &inherited,
                    codim: *codim,
                    eliminator,
                    preview,
                };
                let outcome = Arc::new(Outcome(visit.run()?));
                Ok((outcome.clone(), outcome))
            },
        )?;
        Ok(())
    }

    /// The regions of what some function makes of the counts, as far as those are found.
    pub fn describe<L: Label>(
        &self,
        label: impl Fn(Count) -> L,
        context: &Context,
    ) -> Result<Description<L>> {
        let _span = tracing::info_span!("regions").entered();
        let visits = self.journal.findings().clone();
        let relabelled = |own: &Visited| Arc::new(own.stratum.relabelled(&label));
        let strata = visits.iter().map(|(key, own)| (key.clone(), own.0.as_ref().map(relabelled)));
        self.question.assembly(context).describe(&strata.collect(), &self.root())
    }

    /// The description before any work.
    pub fn unexplored(&self) -> Description<Count> {
        self.start.clone()
    }

    /// [`RealCounts::walls`], once they are known.
    pub fn walls(&self) -> Vec<Poly> {
        self.preview.walls.get().cloned().unwrap_or_default()
    }

    fn assemble(&self, context: &Context) -> Result<RealCounts> {
        let found = self.describe(|count| count, context)?;
        Ok(self.answer(found, &self.journal.findings().clone()))
    }

    fn answer(&self, found: Description<Count>, visits: &Visits) -> RealCounts {
        let Description { regions, open, undecided, points } = found;
        let region = |(count, Region { pieces, clauses, example, .. }, keys): (_, _, Vec<Key>)| {
            let is_void = keys.iter().flat_map(|key| &visits[key].0).all(|own| own.is_void);
            let complex_dimension = if let Count::Infinite(own) = count { own } else { 0 };
            RealRegion { count, complex_dimension, is_void, pieces, clauses, example }
        };
        let walls = self.walls();
        let regions = regions.into_iter().map(region).collect();
        RealCounts { regions, open, undecided, points, walls, ..RealCounts::default() }
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.journal.progress()
    }

    /// What is proved so far. Give this a context of its own with a short time limit: if that is not
    /// enough, all is reported as open.
    pub fn partial(&self, context: &Context) -> RealCounts {
        let mut found = self
            .assemble(context)
            .unwrap_or_else(|_| self.answer(self.start.clone(), &Visits::default()));
        self.families.leave_open(&mut found);
        let mut examples = Vec::from_iter(lock(&self.preview.examples).clone());
        examples.retain(|(count, _)| self.families.is_settled(*count));
        examples.retain(|(count, _)| found.regions.iter().all(|region| region.count != *count));
        RealCounts { is_stopped: true, examples, ..found }
    }
}

/// The stored work is the bases. The cells are found again from them.
impl Resumable for RealCounting {
    fn progress(&self) -> (usize, usize) {
        self.journal.progress()
    }

    fn work(&self) -> Vec<Work> {
        self.question.work()
    }

    fn resume(&self, work: &[Work], context: &Context) -> Result<()> {
        self.question.resume(work, context)
    }
}
