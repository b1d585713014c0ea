//! Cylindrical coverings (Ábrahám and others 2021, Kremer and Nalbach 2022).
//!
//! A line is sampled until intervals cover it. Each interval comes from the few polynomials that decided
//! its sample, and only those are projected. So no cell is built that the formula does not need. Where
//! only weak relations decided, the interval is closed, and its ends are never sampled (Bär and others 2023).

mod cell;
mod cells;
mod order;
mod probe;
mod reason;
mod search;

pub use cells::{Boundary, Cells, Section, Which};
use dispgb_formula::{Formula, Quantifier};
use dispgb_ideal::Result;
use dispgb_real::Tower;
use order::Orderer;
pub use search::Listener;
pub(crate) use search::{Plan, Search};

use crate::reasoner::Reasoner;

/// The work that the first order of the variables gets before a second is tried.
const FIRST_TURN: u64 = 4_000_000;
/// The most orders that take turns.
const ORDERS: usize = 6;

/// The truth of a formula for all values of its free variables.
pub struct Truths {
    /// The free variables, in the order of the cells.
    pub variables: Vec<usize>,
    /// The truth on each cell, or `None` outside the assumptions.
    pub cells: Cells<Option<bool>>,
    /// Assumed points with their truth. It holds for all values of the variables that they lack.
    pub(crate) samples: Vec<(Tower, bool)>,
}

impl Reasoner {
    /// The result of the first order of the variables that gives one. The orders take turns, each twice
    /// as long as before, and little is lost since the projections are remembered.
    fn race<T>(
        &self,
        formula: &Formula,
        free: &[usize],
        way: impl Fn(&Reasoner, &Formula, &[usize]) -> Result<T>,
    ) -> Result<T> {
        let (mut orders, mut variants, mut turn) = (Vec::new(), 0..4 * ORDERS as u32, FIRST_TURN);
        loop {
            let wanted = ORDERS.min(orders.len() + 1);
            while orders.len() < wanted
                && let Some(variant) = variants.next()
            {
                let mut own = (formula.clone(), free.to_vec());
                self.budget()
                    .spend(2_000 * (formula.atoms().count() * formula.support().len()) as u64)?;
                Orderer::new(variant).arrange(&mut own.0, &mut own.1);
                orders.extend((!orders.contains(&own)).then_some(own));
            }
            if let ([(formula, free)], true) = (&orders[..], variants.is_empty()) {
                return way(self, formula, free);
            }
            for (rank, (formula, free)) in orders.iter().enumerate() {
                let share = if rank == 0 { turn } else { turn / 3 };
                if let Some(found) = self.attempt(share, |reasoner| way(reasoner, formula, free))? {
                    return Ok(found);
                }
            }
            turn = turn.saturating_mul(2);
        }
    }

    /// A point that extends a given one and at which a formula holds, if there is any. The formula holds
    /// for all values of the free variables that it lacks.
    pub fn satisfy(&self, formula: &Formula, given: &Tower) -> Result<Option<Tower>> {
        let free =
            Vec::from_iter(formula.free().into_iter().filter(|&v| given.level([v]).is_none()));
        self.race(formula, &free, |reasoner, formula, free| {
            let (mut search, mut found) = (Search::new(reasoner, given.clone()), None);
            let node = search.add(formula)?;
            let judge = &mut |search: &mut Search| {
                let value = search.judge(node)?;
                found = value.as_ref().is_some_and(|own| own.0).then(|| search.point().clone());
                Ok(value)
            };
            search.cover(free, &mut Plan::new(judge, Some(true)))?;
            Ok(found)
        })
    }

    /// The truth of a formula with any quantifiers, wherever another is assumed.
    pub fn decompose(
        &self,
        formula: &Formula,
        assumed: &Formula,
        listener: Option<Listener<Option<bool>>>,
    ) -> Result<Truths> {
        let both = Formula::And(vec![assumed.clone(), formula.clone()]);
        self.race(&both, &both.free(), |reasoner, both, free| {
            reasoner.truths(&both.parts()[1], &both.parts()[0], free, false, listener)
        })
    }

    /// As [`Reasoner::decompose`], into cells that are disjoint. The free variables are `first` in a good
    /// order, and then `last` in the given one.
    pub(crate) fn decompose_in_order(
        &self,
        formula: &Formula,
        assumed: &Formula,
        first: &[usize],
        last: &[usize],
    ) -> Result<Truths> {
        let inner =
            Formula::Quantified(Quantifier::Exists, last.to_vec(), Box::new(formula.clone()));
        self.race(&Formula::And(vec![assumed.clone(), inner]), first, |reasoner, both, first| {
            let formula = &both.parts()[1].parts()[0];
            reasoner.truths(formula, &both.parts()[0], &[first, last].concat(), true, None)
        })
    }

    fn truths(
        &self,
        formula: &Formula,
        assumed: &Formula,
        variables: &[usize],
        is_ordered: bool,
        listener: Option<Listener<Option<bool>>>,
    ) -> Result<Truths> {
        let (mut search, mut samples) = (Search::new(self, Tower::new(self.ring())), Vec::new());
        let (formula, assumed) = (search.add(formula)?, search.add(assumed)?);
        let judge = &mut |search: &mut Search| {
            let around = match search.judge(assumed)? {
                Some((true, reason)) => reason,
                other => return Ok(other.map(|(_, reason)| (None, reason))),
            };
            let Some((value, mut reason)) = search.judge(formula)? else { return Ok(None) };
            reason.join(&around);
            samples.push((search.point().clone(), value));
            Ok(Some((Some(value), reason)))
        };
        let (cells, _) =
            search.cover(variables, &mut Plan { judge, goal: None, is_ordered, listener })?;
        Ok(Truths { variables: variables.to_vec(), cells, samples })
    }
}
