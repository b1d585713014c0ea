//! Where a formula starts to hold as one variable grows or falls, for all values of the others.
//!
//! The formula holds on a ray of that variable. So a covering of its line needs only the two intervals beside
//! the end of the ray. Two roots that are equal at a point stay so over a cell on which their resultant and
//! their guards keep their orders (McCallum 1998), so an end takes the name of any known one that it equals.

use std::collections::BTreeSet;
use std::rc::Rc;

use dispgb_formula::{Formula, Quantifier};
use dispgb_ideal::{Error, Result};
use dispgb_poly::Poly;
use dispgb_real::Tower;

use super::cell::resultant;
use super::cells::{Boundary, Cells, Section, Truths, Which};
use super::probe::{Mark, Probe};
use super::reason::Reason;
use super::search::{Plan, Search};
use crate::reasoner::{Id, Projection, Reasoner};

/// The end of a ray.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Threshold {
    /// An irreducible polynomial, which does not vanish on the whole line.
    pub poly: Poly,
    /// How many of its distinct real roots are less.
    pub index: usize,
    /// The same root as it is best written.
    pub section: Section,
    /// Whether it belongs to the ray.
    pub is_included: bool,
}

/// The part of a line on which a formula holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Limit {
    /// None of it.
    Nowhere,
    /// A ray.
    At(Threshold),
    /// All of it.
    Everywhere,
}

/// The limits of a formula over the assumed values of its other variables.
pub struct Thresholds {
    /// Each limit once. The methods take its place in this list.
    pub limits: Vec<Limit>,
    variable: usize,
    others: Vec<usize>,
    cells: Cells<Option<usize>>,
    samples: Vec<(Tower, usize)>,
}

impl Thresholds {
    /// Where a limit holds.
    pub fn region(&self, limit: usize) -> Truths {
        let samples = self.samples.iter().map(|(point, own)| (point.clone(), *own == limit));
        let cells = self.cells.grafted(&|own| Cells::Whole(own.map(|own| own == limit)));
        Truths { variables: self.others.clone(), cells, samples: samples.collect() }
    }

    /// Where the variable is the end of the ray of a limit, within the region of that.
    pub fn graph(&self, limit: usize) -> Truths {
        let over = |own: &Option<usize>| match &self.limits[limit] {
            Limit::At(Threshold { poly, index, .. }) if *own == Some(limit) => {
                let (poly, index) = (poly.clone(), *index);
                let before =
                    Boundary { poly, index, is_after: false, section: None, is_tied: false };
                let boundaries = vec![before.clone(), Boundary { is_after: true, ..before }];
                let parts = [false, true, false].map(|truth| Cells::Whole(Some(truth))).into();
                Cells::Split { variable: self.variable, boundaries, parts }
            }
            _ => Cells::Whole(None),
        };
        let variables = [&self.others[..], &[self.variable]].concat();
        Truths { variables, cells: self.cells.grafted(&over), samples: Vec::new() }
    }
}

impl Cells<Option<usize>> {
    /// Adds the labels of the cells that do not lie on the two sides of one root.
    fn add_wide(&self, all: &mut BTreeSet<Option<usize>>) {
        match self {
            Cells::Whole(label) => drop(all.insert(*label)),
            Cells::Split { boundaries, parts, .. } => {
                let is_root = |k: usize| {
                    let ends = k.checked_sub(1).and_then(|k| boundaries.get(k..k + 2));
                    matches!(ends, Some([a, b]) if (&a.poly, a.index) == (&b.poly, b.index))
                };
                parts
                    .iter()
                    .enumerate()
                    .filter(|own| !is_root(own.0))
                    .for_each(|own| own.1.add_wide(all));
            }
        }
    }
}

impl Probe<'_> {
    fn mark(&mut self, poly: &Poly, index: usize, variable: usize) -> Result<Option<Rc<Mark>>> {
        let id = self.reasoner.factor_ids(poly)?[0].0;
        Ok(self.roots(id, variable)?.get(index).cloned())
    }

    /// A known threshold with the value of a root, whose formula holds here.
    fn known<'t>(
        &mut self,
        mark: &Mark,
        all: impl Iterator<Item = &'t Threshold>,
        variable: usize,
    ) -> Result<Option<(Rc<Mark>, Section)>> {
        for known in all {
            if let Some(other) = self.mark(&known.poly, known.index, variable)?
                && self.compare(mark, &other, variable)?.is_eq()
            {
                let section = self.section(&other, variable)?;
                let is_double =
                    section.poly.degree_in(variable) == 2 && section.root == Which::Nth(0);
                if section == known.section || (is_double && section.poly == known.section.poly) {
                    return Ok(Some((other, known.section.clone())));
                }
            }
        }
        Ok(None)
    }

    /// The same number as a root of a simpler polynomial, if its own factors on the equations of the cell.
    fn simpler(&mut self, mark: Rc<Mark>, reason: &Reason, variable: usize) -> Result<Rc<Mark>> {
        let mut equations = Vec::new();
        for &id in reason.needs.keys() {
            equations
                .extend(self.sign(id)?.is_eq().then(|| self.reasoner.irreducible(id).poly.clone()));
        }
        let own = &self.reasoner.irreducible(mark.poly).poly;
        let measure = |f: &Poly| (f.degree_in(variable), f.len());
        let reduced = own.divide(&equations)?.remainder;
        for &(id, _) in self.reasoner.factor_ids(&reduced)?.iter() {
            let factor = measure(&self.reasoner.irreducible(id).poly);
            for other in if factor.0 > 0 && factor < measure(own) {
                self.roots(id, variable)?
            } else {
                [].into()
            }
            .iter()
            {
                if self.compare(&mark, other, variable)?.is_eq() {
                    return Ok(other.clone());
                }
            }
        }
        Ok(mark)
    }

    /// The end of a ray, with what keeps it so added to the reason of the ray.
    fn threshold(
        &mut self,
        (end, is_included): (&Boundary, bool),
        limits: &[Limit],
        variable: usize,
        reason: &mut Reason,
    ) -> Result<Threshold> {
        let own = self.mark(&end.poly, end.index, variable)?;
        let own = own.ok_or_else(|| Error::impossible("the end of a ray is no root"))?;
        let alike = limits.iter().filter_map(|limit| match limit {
            Limit::At(known) if known.is_included == is_included => Some(known),
            _ => None,
        });
        let (mark, section) = match self.known(&own, alike, variable)? {
            Some(found) => found,
            None => {
                let mark = self.simpler(own.clone(), reason, variable)?;
                (mark.clone(), self.section(&mark, variable)?)
            }
        };
        let ids: [Id; 2] = [own.poly, mark.poly];
        let guards = ids.map(Projection::Guards).into_iter();
        self.project(
            variable,
            BTreeSet::from_iter(guards.chain(resultant(ids[0], ids[1]))),
            reason,
        )?;
        reason.is_open = true;
        let poly = self.reasoner.irreducible(mark.poly).poly.clone();
        Ok(Threshold { poly, index: mark.index, section, is_included })
    }
}

impl Reasoner {
    /// The limits of a formula that holds for all greater values of a variable if it holds for one, or unless
    /// `is_rising` for all lesser ones. The assumptions must be free of that variable.
    pub fn thresholds(
        &self,
        formula: &Formula,
        assumed: &Formula,
        variable: usize,
        is_rising: bool,
    ) -> Result<Thresholds> {
        let inner =
            Formula::Quantified(Quantifier::Exists, vec![variable], Box::new(formula.clone()));
        let both = Formula::And(vec![assumed.clone(), inner]);
        let pass = |reasoner: &Reasoner,
                    both: &Formula,
                    others: &[usize],
                    mut limits: Vec<Limit>| {
            let mut search = Search::new(reasoner, Tower::new(reasoner.ring()));
            let (assumed, ray) =
                (search.add(&both.parts()[0])?, search.add(&both.parts()[1].parts()[0])?);
            let mut samples = Vec::new();
            let judge = &mut |search: &mut Search| {
                let around = match search.judge(assumed)? {
                    Some((true, reason)) => reason,
                    other => return Ok(other.map(|(_, reason)| (None, reason))),
                };
                let (cells, mut reason) = match search.judge(ray)? {
                    Some((truth, reason)) => (Cells::Whole(truth), reason),
                    None if search.point().coordinates().len() < others.len() => return Ok(None),
                    None => {
                        let judge = &mut |search: &mut Search| search.judge(ray);
                        search.cover(
                            &[variable],
                            &mut Plan { upper: Some(is_rising), ..Plan::new(judge, None) },
                        )?
                    }
                };
                reason.join(&around);
                let limit = match cells {
                    Cells::Whole(false) => Limit::Nowhere,
                    Cells::Whole(true) => Limit::Everywhere,
                    Cells::Split { boundaries, .. } => {
                        let end = (&boundaries[0], boundaries[0].is_after != is_rising);
                        Limit::At(search.probe.threshold(end, &limits, variable, &mut reason)?)
                    }
                };
                let label = limits.iter().position(|known| *known == limit).unwrap_or_else(|| {
                    limits.push(limit);
                    limits.len() - 1
                });
                samples.push((search.point().clone(), label));
                Ok(Some((Some(label), reason)))
            };
            let (cells, _) = search.cover(others, &mut Plan::new(judge, None))?;
            Ok(Thresholds { limits, variable, others: others.to_vec(), cells, samples })
        };
        self.race(&both, &both.free(), |reasoner, both, others| {
            let (found, mut wide) = (pass(reasoner, both, others, Vec::new())?, BTreeSet::new());
            found.cells.add_wide(&mut wide);
            let is_thin =
                |k: &usize| !wide.contains(&Some(*k)) && matches!(found.limits[*k], Limit::At(_));
            // A formula that was met on a boundary before those beside it may be one of them.
            let first = (0..found.limits.len()).find(is_thin);
            if first.is_none_or(|first| wide.last().is_none_or(|last| *last < Some(first))) {
                return Ok(found);
            }
            pass(
                reasoner,
                both,
                others,
                wide.iter().flatten().map(|&k| found.limits[k].clone()).collect(),
            )
        })
    }
}
