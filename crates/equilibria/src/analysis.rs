//! The analysis of one flow, by the way that suits its number of parameters.

use dispgb_count::{Count, RealCounting};
use dispgb_ideal::{Context, Error, Result};
use dispgb_problem::Formulation;
use dispgb_semialgebraic::{Description, RealPiece, Region};

use crate::answer::{Equilibria, Kind, Tally};
use crate::line;
use crate::listing::Lister;
use crate::stability::{has, tally};

/// The equilibria of a [flow](Formulation::flow). While a thread is in [`Analysis::finish`], others may call
/// the other methods.
#[derive(Debug)]
pub struct Analysis {
    lister: Lister,
    counting: RealCounting,
}

impl Analysis {
    /// An analysis that has not started. With `codim`, walls of a greater codimension may be left open.
    pub fn new(problem: &Formulation, codim: Option<usize>) -> dispgb_problem::Result<Analysis> {
        let lister = Lister::new(problem, 15)?;
        let counting = RealCounting::new(problem, codim)?.with_weight(lister.model.clone());
        Ok(Analysis { lister, counting })
    }

    /// Sets the significant digits of the numbers that are listed where there is no parameter.
    pub fn with_digits(mut self, digits: u32) -> Analysis {
        self.lister.digits = digits.max(1);
        self
    }

    /// The walk over the varieties, whose work can be saved.
    pub fn walk(&self) -> &RealCounting {
        &self.counting
    }

    /// Computes the regions, or without parameters the equilibria themselves.
    pub fn finish(&self, context: &Context) -> Result<Equilibria> {
        let model = &*self.lister.model;
        let (parameters, constants) =
            (model.problem.ring().parameters().variables(), model.problem.roots().len());
        if parameters == constants {
            return self.listed(context);
        } else if parameters == 1
            && let Some(found) = line::analyse(model, context)?
        {
            return Ok(found);
        }
        self.counting.explore(context)?;
        self.assemble(context)
    }

    /// What is proved so far. Give this a context of its own with a short time limit: if that is not enough,
    /// all is reported as open.
    pub fn partial(&self, context: &Context) -> Equilibria {
        let found = self.assemble(context).unwrap_or_else(|_| {
            let Description { open, undecided, .. } = self.counting.unexplored();
            Equilibria { open, undecided, walls: self.counting.walls(), ..Equilibria::default() }
        });
        Equilibria { is_stopped: true, ..found }
    }

    fn assemble(&self, context: &Context) -> Result<Equilibria> {
        let met = std::cell::RefCell::new(Vec::new());
        let noted = |count: Count| {
            met.borrow_mut().extend(Kind::ALL.into_iter().filter(|&kind| has(count, kind)));
            tally(count)
        };
        let Description { regions, open, undecided, points } =
            self.counting.describe(noted, context)?;
        let regions = regions.into_iter().map(|(tally, region, _)| (tally, region)).collect();
        let mut found = Equilibria {
            regions,
            open,
            undecided,
            points,
            walls: self.counting.walls(),
            ..Equilibria::default()
        };
        for kind in Kind::ALL.into_iter().filter(|kind| met.borrow().contains(kind)) {
            let regions = self.counting.describe(|count| has(count, kind), context)?.regions;
            found
                .bifurcations
                .extend(regions.into_iter().filter(|own| own.0).map(|own| (kind, own.1)));
        }
        Ok(found)
    }

    /// A stable equilibrium has no eigenvalue 0, and those that have none are finitely many.
    fn listed(&self, context: &Context) -> Result<Equilibria> {
        let model = &*self.lister.model;
        let (mut ideal, mut count) = (model.ideal(&[], 0, context)?, None);
        if ideal.dimension() > Some(0) || !model.problem.roots().is_empty() {
            let Some(own) = RealCounting::new(&model.problem, None)?.finish(context)?.regions.pop()
            else {
                return Ok(Equilibria::default());
            };
            count = Some(own.count);
        }
        if ideal.dimension() > Some(0) {
            ideal = ideal.saturate(model.determinant(context.budget())?, context)?;
        }
        let listed = self.lister.list(&ideal, true, context)?;
        let listed = listed.ok_or_else(|| Error::impossible("regular equilibria form a family"))?;
        let stable = listed.iter().filter(|own| own.inertia.is_stable()).count();
        let tally =
            Tally { count: count.unwrap_or(Count::Finite(listed.len())), stable: Some(stable) };
        let mut region = Region::default();
        region.pieces.push(RealPiece::default());
        Ok(Equilibria {
            regions: vec![(tally, region)],
            listed: Some(listed),
            ..Equilibria::default()
        })
    }
}
