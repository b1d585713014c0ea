//! The number of distinct real solutions, for all real values of the parameters.
//!
//! Each irreducible variety gets a [`rule`] with walls, and an open cylindrical decomposition of its real
//! points. The walls are visited in turn. At the end the cells are [`cover`]ed by short conditions.

mod assembly;
mod atom;
mod basis;
mod cover;
mod cube;
mod form;
mod line;
mod locator;
mod passage;
mod question;
mod region;
mod rule;
mod scout;
mod separation;
mod simplify;
mod stratum;
mod terrain;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use assembly::Assembly;
use cover::{Strata, Survey};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_problem::Formulation;
use dispgb_real::Eliminator;
pub use line::{End, Stretch};
pub use locator::Locator;
use question::Question;
pub use region::{Clause, Condition, Coordinate, RealCounts, RealPiece, RealRegion};
use stratum::{Heritage, Key, Outlook, Visit};

use crate::atlas::lock;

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
    strata: Mutex<Strata>,
    outlook: Outlook,
}

impl RealCounting {
    /// A counting that has not started. With `codim`, walls of a greater codimension in the assumed set
    /// are left open.
    pub fn new(problem: &Formulation, codim: Option<usize>) -> Result<RealCounting> {
        Ok(RealCounting {
            question: Question::new(problem)?,
            codim,
            strata: Mutex::default(),
            outlook: Outlook::default(),
        })
    }

    fn root(&self) -> Key {
        Key { prime: PrimeIdeal::zero(self.question.parameters()), owner: None }
    }

    /// Computes the region of each count.
    pub fn finish(&self, context: &Context) -> Result<RealCounts> {
        let eliminator = &Eliminator::new(context);
        let mut waiting = BTreeMap::from([(self.root(), Heritage::default())]);
        // A variety waits until it has heard from all those around it.
        while let Some(dimension) = waiting.keys().map(|key| key.prime.dimension()).max() {
            let (level, rest): (Vec<_>, Vec<_>) =
                waiting.into_iter().partition(|(key, _)| key.prime.dimension() == dimension);
            waiting = rest.into_iter().collect();
            let found = context.budget().map(&level, |(key, heritage)| {
                let visit = Visit {
                    question: &self.question,
                    key,
                    heritage,
                    codim: self.codim,
                    eliminator,
                    outlook: &self.outlook,
                };
                let stratum = visit.run()?.map(Arc::new);
                lock(&self.strata).insert(key.clone(), stratum.clone());
                Ok(stratum)
            })?;
            for stratum in found.iter().flatten() {
                for child in &stratum.children {
                    let told = &stratum.heritage;
                    waiting.entry(child.clone()).or_insert_with(|| told.clone()).join(told);
                }
            }
        }
        self.assemble(context)
    }

    fn assemble(&self, context: &Context) -> Result<RealCounts> {
        let _span = tracing::info_span!("regions").entered();
        let (strata, root) = (lock(&self.strata).clone(), self.root());
        let assembly = Assembly { question: &self.question, context };
        let found = assembly.counts(&Survey::new(&strata, &root, context)?)?;
        Ok(RealCounts { walls: self.walls(), ..found })
    }

    fn walls(&self) -> Vec<Poly> {
        let assembly = Assembly { question: &self.question, context: &Context::default() };
        self.outlook.walls.get().and_then(|primes| assembly.walls(primes).ok()).unwrap_or_default()
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        let strata = lock(&self.strata);
        let children = strata.values().flatten().flat_map(|stratum| &stratum.children);
        let waiting: std::collections::BTreeSet<&Key> =
            children.filter(|c| !strata.contains_key(c)).collect();
        (strata.len(), waiting.len().max(usize::from(strata.is_empty())))
    }

    /// What is proved so far. Give this a context of its own with a short time limit: if that is not
    /// enough, all is reported as open.
    pub fn partial(&self, context: &Context) -> RealCounts {
        let unlimited = Assembly { question: &self.question, context: &Context::default() };
        let found = self.assemble(context).or_else(|_| unlimited.open(&[self.root().prime]));
        let found = found.unwrap_or_default();
        let mut examples = Vec::from_iter(lock(&self.outlook.sightings).clone());
        examples.retain(|(count, _)| found.regions.iter().all(|region| region.count != *count));
        RealCounts { is_stopped: true, walls: self.walls(), examples, ..found }
    }
}
