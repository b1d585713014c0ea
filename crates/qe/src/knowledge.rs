//! Where a formula is known to hold and to fail, while the work goes on.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Budget, Result};
use dispgb_real::{Tower, linear};
use dispgb_semialgebraic::{Boundary, Cells};

/// The most findings that are kept.
const FINDINGS: usize = 2_000;

/// A part of the space with one truth.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub(crate) truth: bool,
    pub(crate) formula: Formula,
    /// If there are cells, it is only the part on which they have this label.
    pub(crate) cells: Option<(Cells<Option<bool>>, bool)>,
}

#[derive(Debug, Default)]
pub(crate) struct Knowledge(Mutex<Vec<Finding>>);

impl Knowledge {
    fn findings(&self) -> MutexGuard<'_, Vec<Finding>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn add(&self, finding: impl FnOnce() -> Finding) {
        let mut all = self.findings();
        if all.len() < FINDINGS {
            all.push(finding());
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.findings().len()
    }

    /// A formula that implies a truth.
    pub(crate) fn sufficient(&self, truth: bool, budget: &Budget) -> Result<Formula> {
        let own = Vec::from_iter(self.findings().iter().filter(|own| own.truth == truth).cloned());
        let formula = |own: Finding| {
            Ok(own.formula
                & own
                    .cells
                    .map_or(Ok(Formula::TRUE), |(cells, label)| within(&cells, label, budget))?)
        };
        let mut all = own.into_iter().map(formula).collect::<Result<Vec<Formula>>>()?;
        all.sort_unstable();
        all.dedup();
        Ok(Formula::any(all))
    }
}

/// A part of the cells with a label: those whose boundaries have plain descriptions.
fn within(cells: &Cells<Option<bool>>, label: bool, budget: &Budget) -> Result<Formula> {
    let (variable, boundaries, parts) = match cells {
        Cells::Whole(own) => return Ok((*own == Some(label)).into()),
        Cells::Split { variable, boundaries, parts } => (*variable, boundaries, parts),
    };
    let past =
        boundaries.iter().map(|own| is_past(own, variable, budget)).collect::<Result<Vec<_>>>()?;
    let mut all = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        let low = index.checked_sub(1).map_or(Some(Formula::TRUE), |k| past[k].clone());
        if let (Some(low), Some(high)) =
            (low, past.get(index).map_or(Some(Formula::FALSE), Clone::clone))
        {
            all.push(low & !high & within(part, label, budget)?);
        }
    }
    Ok(Formula::any(all))
}

/// That a point over the cell of a boundary lies past it, if its polynomial is linear or has one variable.
fn is_past(
    Boundary { poly: f, index, is_after, .. }: &Boundary,
    variable: usize,
    budget: &Budget,
) -> Result<Option<Formula>> {
    let signs = if *is_after { Signs::POSITIVE } else { Signs::NONNEGATIVE };
    if let [_, slope] = &f.coefficients_in(variable)[..] {
        return Ok(Some(Formula::sign(f.times(slope)?, signs)));
    } else if f.support().len() > 1 {
        return Ok(None);
    }
    let mut line = Tower::new(f.ring());
    let mut roots = line.roots(f, variable, budget)?;
    let rising = if (roots.len() - index) % 2 == 1 { signs } else { -signs };
    let mut beyond = |k: usize| -> Result<Formula> {
        let Some([below, above]) =
            k.checked_sub(1).and_then(|j| roots.get_disjoint_mut([j, k]).ok())
        else {
            return Ok((k == 0).into());
        };
        let value = line.between([Some(below), Some(above)], budget)?;
        Ok(Formula::sign(linear(f.ring(), variable, &value), Signs::POSITIVE))
    };
    Ok(Some(beyond(index + 1)? | (beyond(*index)? & Formula::sign(f.clone(), rising))))
}
