//! The points of a set over each value of some parameters, as cylindrical cells.

use dispgb_formula::Formula;
use dispgb_ideal::{Error, Result};

use crate::covering::{Cells, Section, Truths, Which};
use crate::reasoner::Reasoner;

/// The values that one unknown takes, given the parameters and the unknowns before it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// One value.
    Value(Section),
    /// The lower and the upper end unless it is infinite, and whether it belongs to the interval.
    Interval([Option<(Section, bool)>; 2]),
}

/// Disjoint cells, each by the extent of every unknown in turn.
pub type Fibre = Vec<Vec<Extent>>;

impl Section {
    fn is_double(&self, variable: usize) -> bool {
        matches!(self.root, Which::Nth(_)) && self.poly.degree_in(variable) == 2
    }

    /// Whether another spelling gives this root too.
    fn fits(&self, other: &Section, variable: usize) -> bool {
        self == other || (self.is_double(variable) && self.poly == other.poly)
    }
}

impl Extent {
    /// Whether another extent has the same values wherever this one is meant.
    fn fits(&self, other: &Extent, variable: usize) -> bool {
        match (self, other) {
            (Extent::Value(own), Extent::Value(other)) => own.fits(other, variable),
            (Extent::Value(own), Extent::Interval(ends)) => ends
                .iter()
                .all(|end| matches!(end, Some((other, true)) if own.fits(other, variable))),
            (Extent::Interval(own), Extent::Interval(others)) => {
                own.iter().zip(others).all(|pair| match pair {
                    (Some(own), Some(other)) => own.1 == other.1 && own.0.fits(&other.0, variable),
                    (own, other) => own == other,
                })
            }
            _ => false,
        }
    }

    /// Writes each double root as that of the derivative.
    fn simplify(&mut self, variable: usize) {
        let sections: Vec<&mut Section> = match self {
            Extent::Value(own) => vec![own],
            Extent::Interval(ends) => ends.iter_mut().flatten().map(|end| &mut end.0).collect(),
        };
        for section in sections.into_iter().filter(|own| own.is_double(variable)) {
            section.poly = section.poly.derivative(variable).primitive();
        }
    }
}

/// The true cells in some unknowns.
fn fibre(cells: &Cells<Option<bool>>, unknowns: &[usize]) -> Option<Fibre> {
    let Some((unknown, later)) = unknowns.split_first() else {
        return Some(Vec::from_iter((*cells == Cells::Whole(Some(true))).then(Vec::new)));
    };
    let (boundaries, parts) = match cells {
        Cells::Split { variable, boundaries, parts } if variable == unknown => {
            (&boundaries[..], &parts[..])
        }
        _ => (&[][..], std::slice::from_ref(cells)),
    };
    let mut all = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let mut ends = [None, None];
        for (side, end) in
            [boundaries[..index].last(), boundaries.get(index)].into_iter().enumerate()
        {
            if let Some(end) = end {
                ends[side] = Some((end.section.clone()?, end.is_after == (side == 1), end.is_tied));
            }
        }
        let extent = match ends {
            [Some((low, true, _)), Some((high, true, true))] => {
                Extent::Value(std::cmp::min_by_key(low, high, |own| own.poly.degree_in(*unknown)))
            }
            ends => Extent::Interval(
                ends.map(|end| end.map(|(section, is_closed, _)| (section, is_closed))),
            ),
        };
        all.extend(
            fibre(part, later)?.into_iter().map(|rest| [vec![extent.clone()], rest].concat()),
        );
    }
    Some(all)
}

impl Reasoner {
    /// The points of a formula in some unknowns, for all assumed values of the parameters: disjoint conditions
    /// on those, each with its fibre. Where none holds, there is no point.
    ///
    /// With `may_close_up`, an interval may shrink to a point somewhere, which spares a case.
    pub fn fibres(
        &self,
        formula: &Formula,
        assumed: &Formula,
        unknowns: &[usize],
        may_close_up: bool,
    ) -> Result<Vec<(Formula, Fibre)>> {
        if *formula == Formula::FALSE {
            return Ok(Vec::new());
        }
        let mut parameters = Formula::And(vec![formula.clone(), assumed.clone()]).free();
        parameters.retain(|v| !unknowns.contains(v));
        let Truths { mut variables, cells, .. } =
            self.decompose_in_order(formula, assumed, &parameters, unknowns)?;
        variables.truncate(parameters.len());
        let mut all: Vec<Option<Fibre>> = Vec::new();
        let cells = cells.relabelled(&parameters, &mut |over| {
            let own = (*over != Cells::Whole(None)).then(|| fibre(over, unknowns))?;
            Some(all.iter().position(|known| *known == own).unwrap_or_else(|| {
                all.push(own);
                all.len() - 1
            }))
        });
        let all = Option::<Vec<Fibre>>::from_iter(all)
            .ok_or_else(|| Error::Failed("a boundary has no section".into()))?;
        let fits = |own: &Fibre, other: &Fibre| {
            if !may_close_up {
                return own == other;
            }
            let pairs =
                own.iter().zip(other).flat_map(|(own, other)| own.iter().zip(other).zip(unknowns));
            own.len() == other.len()
                && pairs.into_iter().all(|((own, other), &v)| own.fits(other, v))
        };
        // A fibre with double roots takes the spelling of one that fits no third.
        let is_final = Vec::from_iter(
            all.iter().map(|own| all.iter().filter(|other| fits(own, other)).count() == 1),
        );
        let class =
            |k: usize| (0..all.len()).find(|&j| is_final[j] && fits(&all[k], &all[j])).unwrap_or(k);
        let (classes, mut found) = (Vec::from_iter((0..all.len()).map(class)), Vec::new());
        for (index, mut own) in
            all.iter().cloned().enumerate().filter(|(k, own)| classes[*k] == *k && !own.is_empty())
        {
            let label = &mut |cell: &Cells<Option<usize>>| match cell {
                Cells::Whole(Some(k)) => Some(classes[*k] == index),
                _ => None,
            };
            let truths = Truths {
                variables: variables.clone(),
                cells: cells.relabelled(&parameters, label),
                samples: Vec::new(),
            };
            own.iter_mut().for_each(|cell| {
                cell.iter_mut().zip(unknowns).for_each(|(extent, &v)| extent.simplify(v))
            });
            found.push((self.describe(&truths, &Formula::TRUE)?, own));
        }
        Ok(found)
    }
}
