//! A flow with what has been derived from it, and its equilibria over single points.

use std::sync::OnceLock;

use dispgb_formula::{Atom, Signs};
use dispgb_ideal::{Budget, Context, Ideal, Result};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_problem::{Flow, Formulation, InputError};
use dispgb_roots::{Field, Point};

use crate::linearization;

/// Polynomials that are found when they are first needed.
type Lazy = OnceLock<Vec<Poly>>;

fn found(cell: &Lazy, find: impl FnOnce() -> Result<Vec<Poly>>) -> Result<&[Poly]> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let value = find()?;
    Ok(cell.get_or_init(|| value))
}

#[derive(Debug)]
pub(crate) struct Model {
    pub problem: Formulation,
    pub flow: Flow,
    /// All variables of the problem under grevlex. Every polynomial here lies in it.
    pub ring: Ring,
    /// With those of the irrational constants.
    pub equations: Vec<Poly>,
    /// What an equilibrium must meet to be counted.
    pub filters: Vec<Atom>,
    characteristic: Lazy,
    hurwitz_minors: Lazy,
    coincidences: Lazy,
    unfoldings: Lazy,
}

impl Model {
    pub fn new(problem: &Formulation) -> dispgb_problem::Result<Model> {
        let flow = problem.flow().ok_or_else(|| {
            InputError::new("this problem was not read as differential equations or reactions")
        })?;
        let (system, ring) = (problem.system(), problem.ring().full().with_order(Order::Grevlex));
        let constants = problem.roots().iter().map(|root| root.equation());
        let equations =
            system.equations().iter().cloned().chain(constants).map(|f| f.to_ring(&ring));
        let even = problem.roots().iter().filter(|root| root.index % 2 == 0);
        let filters = (system.inequations().iter().map(|f| Atom::new(f.clone(), Signs::NONZERO)))
            .chain(problem.inequalities().iter().map(|own| own.to_atom()))
            .chain(even.map(|root| Atom::new(ring.variable(root.variable), Signs::NONNEGATIVE)))
            .map(|own| Ok(Atom::new(own.poly.to_ring(&ring)?, own.signs)));
        let [characteristic, hurwitz_minors, coincidences, unfoldings] = Default::default();
        Ok(Model {
            problem: problem.clone(),
            flow: flow.clone(),
            equations: equations.collect::<dispgb_poly::Result<_>>()?,
            filters: filters.collect::<Result<_>>()?,
            ring,
            characteristic,
            hurwitz_minors,
            coincidences,
            unfoldings,
        })
    }

    pub fn characteristic(&self, budget: &Budget) -> Result<&[Poly]> {
        found(&self.characteristic, || {
            linearization::characteristic(&self.problem, &self.flow, &self.ring, budget)
        })
    }

    /// The determinant of the Jacobian matrix, up to a factor that does not vanish.
    pub fn determinant(&self, budget: &Budget) -> Result<&Poly> {
        Ok(self.characteristic(budget)?.last().expect("a polynomial has a coefficient"))
    }

    pub fn hurwitz_minors(&self, budget: &Budget) -> Result<&[Poly]> {
        let p = self.characteristic(budget)?;
        found(&self.hurwitz_minors, || {
            linearization::hurwitz_minors(p, &Ideal::zero(&self.ring), budget)
        })
    }

    pub fn coincidences(&self, budget: &Budget) -> Result<&[Poly]> {
        found(&self.coincidences, || {
            linearization::coincidences(self.characteristic(budget)?, budget)
        })
    }

    pub fn unfoldings(&self, budget: &Budget) -> Result<&[Poly]> {
        found(&self.unfoldings, || {
            linearization::unfoldings(&self.problem, &self.flow, &self.ring, budget)
        })
    }

    /// The polynomials of the strict filters.
    pub fn nonzero(&self) -> Vec<Poly> {
        self.filters
            .iter()
            .filter(|own| own.signs.is_strict())
            .map(|own| own.poly.clone())
            .collect()
    }

    /// The ideal of the equilibria that meet some more equations. What a strict filter rules out is taken
    /// from it if it has more than this dimension.
    pub fn ideal(&self, more: &[Poly], dimension: usize, context: &Context) -> Result<Ideal> {
        let mut ideal = Ideal::new(&self.ring, [&self.equations, more].concat(), context)?;
        for f in self.nonzero() {
            if ideal.dimension() > Some(dimension) {
                ideal = ideal.saturate(&f, context)?;
            }
        }
        Ok(ideal)
    }

    /// The real points of an ideal that meet the filters, unless its complex points are infinitely many.
    pub fn points(&self, ideal: &Ideal, context: &Context) -> Result<Option<Vec<Point>>> {
        let Some(all) = Point::all(ideal, &self.nonzero(), Field::Real, context)? else {
            return Ok(None);
        };
        let mut kept = Vec::new();
        'points: for mut point in all {
            for Atom { poly, signs } in &self.filters {
                if !signs.allows(point.sign(poly, context.budget())?) {
                    continue 'points;
                }
            }
            kept.push(point);
        }
        Ok(Some(kept))
    }
}
