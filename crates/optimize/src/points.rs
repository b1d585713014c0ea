//! The points at which an optimum is attained.

use dispgb_formula::{Formula, Quantifier, Query, Signs};
use dispgb_ideal::{Context, Result, Ring};
use dispgb_qe::{Branch, Extent, solution_set};
use dispgb_real::{RealAlgebraic, Tower};
use dispgb_semialgebraic::{Limit, Reasoner};

use crate::pieces::Piece;
use crate::programme::Programme;

/// The optimal points over a region. Those branches whose conditions hold at a point of it make them up.
pub type Points = Vec<Branch>;

impl Programme {
    /// The optimal points in some unknowns. Each meets one of the `critical` conditions.
    pub fn points(
        &self,
        unknowns: &[usize],
        critical: &[Formula],
        optimum: &Piece,
        reasoner: &Reasoner,
    ) -> Result<Points> {
        let assumed = self.assumed.clone() & optimum.condition.clone();
        let Limit::At(value) = &optimum.limit else { return Ok(Points::new()) };
        let (section, critical) =
            (&value.section.poly, optimum.critical.as_ref().map_or(critical, Formula::disjuncts));
        let mut optimal = self.reaches()? & Formula::sign(section.clone(), Signs::ZERO);
        if section.degree_in(self.value) > 1 {
            optimal = optimal & reasoner.describe(&optimum.graph, &Formula::TRUE)?;
        }
        // A condition that serves at a point inside the region mostly serves on its boundary too.
        let inside = reasoner.satisfy(&assumed, &Tower::new(&self.ring))?;
        let mut ranked = Vec::new();
        for condition in critical {
            let own = optimal.clone() & condition.clone();
            let found = inside.as_ref().map(|point| reasoner.satisfy(&own, point)).transpose()?;
            ranked.push((found.flatten().is_none(), condition));
        }
        ranked.sort_by_key(|own| own.0);
        let hidden = [&self.variables[unknowns.len()..], &[self.value]].concat();
        let mut all = Points::new();
        for (_, condition) in ranked {
            let own = (optimal.clone() & condition.clone())
                .quantified(Quantifier::Exists, hidden.clone());
            let query = Query::new(&self.ring, own).assuming(assumed.clone());
            let found = solution_set(&query, unknowns, reasoner.context())?.branches;
            if !found.is_empty() {
                optimal = optimal & !condition.clone();
            }
            for branch in found {
                let Some(known) = all.iter_mut().find(|known| known.extents == branch.extents)
                else {
                    all.push(branch);
                    continue;
                };
                known.condition =
                    reasoner.shorten(&(known.condition.clone() | branch.condition), &assumed)?;
                known.region = reasoner.pieces(&(known.condition.clone() & assumed.clone()))?;
            }
        }
        Ok(all)
    }
}

/// The values of some unknowns in a cell without parameters, if it is a point. Each has its minimal polynomial.
pub fn coordinates(
    ring: &Ring,
    unknowns: &[usize],
    cell: &[Extent],
    context: &Context,
) -> Result<Option<Vec<RealAlgebraic>>> {
    let (mut point, mut all) = (Tower::new(ring), Vec::new());
    for (&variable, extent) in unknowns.iter().zip(cell) {
        let Extent::Value(section) = extent else { return Ok(None) };
        let root = section.at(variable, &mut point, context.budget())?;
        point.push(variable, root, context.budget())?;
        all.push(point.number(variable, context)?);
    }
    Ok(Some(all))
}
