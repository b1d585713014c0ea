//! The equilibria at one point of the parameters, as certified numbers.

use std::cmp::Ordering;
use std::sync::Arc;

use dispgb_arith::Rational;
use dispgb_ideal::{Budget, Context, Ideal, Result};
use dispgb_poly::Poly;
use dispgb_problem::Formulation;
use dispgb_real::{from_coefficients, linear};
use dispgb_roots::{Field, Number, Point};

use crate::answer::Equilibrium;
use crate::inertia::Inertia;
use crate::linearization::with_eigenvalue;
use crate::model::Model;

/// Lists the equilibria of one flow at any number of points.
#[derive(Clone, Debug)]
pub struct Lister {
    pub(crate) model: Arc<Model>,
    pub(crate) digits: u32,
}

fn order(a: &[Number], b: &[Number]) -> Ordering {
    let parts = a
        .iter()
        .zip(b)
        .map(|(x, y)| x.real.compare(&y.real).then(x.imaginary.compare(&y.imaginary)));
    parts.fold(Ordering::Equal, Ordering::then)
}

impl Lister {
    /// One that gives so many significant digits.
    pub fn new(problem: &Formulation, digits: u32) -> dispgb_problem::Result<Lister> {
        Ok(Lister { model: Arc::new(Model::new(problem)?), digits: digits.max(1) })
    }

    /// The equilibria at values of the first parameters, without their eigenvalues. The others must be
    /// constants. There is no list if the complex equilibria are infinitely many.
    pub fn at(&self, point: &[Rational], context: &Context) -> Result<Option<Vec<Equilibrium>>> {
        let (ring, first) = (&self.model.ring, self.model.problem.ring().unknowns().variables());
        let values =
            Vec::from_iter((first..).zip(point).map(|(variable, x)| linear(ring, variable, x)));
        self.list(&self.model.ideal(&values, 0, context)?, false, context)
    }

    /// Those of an ideal, ascending.
    pub(crate) fn list(
        &self,
        ideal: &Ideal,
        with_eigenvalues: bool,
        context: &Context,
    ) -> Result<Option<Vec<Equilibrium>>> {
        let (model, budget) = (&*self.model, context.budget());
        let Some(points) = model.points(ideal, context)? else { return Ok(None) };
        let mut pairs = if with_eigenvalues && !points.is_empty() {
            self.pairs(ideal, context)?
        } else {
            Vec::new()
        };
        let mut all = Vec::new();
        for mut point in points {
            let inertia = Inertia::at(model.characteristic(budget)?, &mut point, budget)?;
            let eigenvalues = if pairs.is_empty() {
                Vec::new()
            } else {
                self.eigenvalues(&mut point, &mut pairs, budget)?
            };
            all.push(Equilibrium {
                values: self.values(&mut point, budget)?,
                inertia,
                eigenvalues,
            });
        }
        all.sort_by(|a, b| order(&a.values, &b.values));
        Ok(Some(all))
    }

    fn values(&self, point: &mut Point, budget: &Budget) -> Result<Vec<Number>> {
        let Model { problem, flow, ring, .. } = &*self.model;
        let angles = Vec::from_iter(problem.angles().iter().map(|own| [own.cosine, own.sine]));
        let numbers = point.numbers(&angles, self.digits, budget)?;
        let names = Vec::from_iter(
            ring.names().into_iter().chain(problem.angles().iter().map(|own| own.name.clone())),
        );
        let place = |name: &String| {
            names.iter().position(|own| own == name).expect("a state is a name or an angle")
        };
        Ok(flow.states.iter().map(|own| numbers[place(&own.name)].clone()).collect())
    }

    /// The complex equilibria, each with one of its eigenvalues as a last coordinate.
    fn pairs(&self, ideal: &Ideal, context: &Context) -> Result<Vec<Point>> {
        let _span = tracing::info_span!("eigenvalues").entered();
        let (model, wider) = (&*self.model, with_eigenvalue(&self.model.ring));
        let moved = |polys: &[Poly]| {
            polys.iter().map(|f| f.to_ring(&wider)).collect::<dispgb_poly::Result<Vec<Poly>>>()
        };
        let mut ascending = moved(model.characteristic(context.budget())?)?;
        ascending.reverse();
        let mut ideal = ideal.clone();
        for f in model.problem.system().inequations() {
            ideal = ideal.saturate(&f.to_ring(&model.ring)?, context)?;
        }
        let equations = [
            moved(ideal.generators())?,
            vec![from_coefficients(&ascending, model.ring.variables())?],
        ];
        let pairs = Point::all(
            &Ideal::new(&wider, equations.concat(), context)?,
            &[],
            Field::Complex,
            context,
        )?;
        pairs.ok_or_else(|| {
            dispgb_ideal::Error::impossible("a matrix has infinitely many eigenvalues")
        })
    }

    /// The multiplicity of a pair is that of its equilibrium times that of its eigenvalue. So the pairs over
    /// a point are known once those that look like it have no more than that.
    fn eigenvalues(
        &self,
        point: &mut Point,
        pairs: &mut [Point],
        budget: &Budget,
    ) -> Result<Vec<Number>> {
        let expected = self.model.flow.directions.len() * point.multiplicity() as usize;
        let (sides, mut near) = (point.real_parts(64, budget)?, Vec::new());
        for pair in pairs {
            let is_near = pair.real_parts(64, budget)?.iter().zip(&sides).all(|(x, y)| x.meets(y));
            near.extend(is_near.then_some(pair));
        }
        let mut digits = self.digits;
        while near.iter().map(|own| own.multiplicity() as usize).sum::<usize>() > expected {
            let own = point.numbers(&[], digits, budget)?;
            for pair in std::mem::take(&mut near) {
                let is_alike = order(&own, &pair.numbers(&[], digits, budget)?).is_eq();
                near.extend(is_alike.then_some(pair));
            }
            digits *= 2;
        }
        let mut all = Vec::new();
        for pair in near {
            let (times, value) = (
                pair.multiplicity() / point.multiplicity(),
                pair.numbers(&[], self.digits, budget)?.pop(),
            );
            all.extend(value.into_iter().cycle().take(times as usize));
        }
        if all.len() != self.model.flow.directions.len() {
            return Err(dispgb_ideal::Error::impossible("an eigenvalue is missing"));
        }
        all.sort_by(|a, b| order(std::slice::from_ref(b), std::slice::from_ref(a)));
        Ok(all)
    }
}
