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
mod threshold;

pub use cells::{Boundary, Cells, Section, Truths, Which};
use dispgb_formula::{Formula, Quantifier};
use dispgb_ideal::Result;
use dispgb_real::Tower;
pub use search::Listener;
pub(crate) use search::{Plan, Search};
pub use threshold::{Limit, Threshold, Thresholds};

use crate::reasoner::Reasoner;

impl Reasoner {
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
        let (cells, _) = search
            .cover(variables, &mut Plan { judge, goal: None, is_ordered, listener, upper: None })?;
        Ok(Truths { variables: variables.to_vec(), cells, samples })
    }
}
