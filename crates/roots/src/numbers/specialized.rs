//! A problem at a point of its parameters.
//!
//! The roots among the parameters are found first, and so are the cosines and sines of multiples of π.
//! They then join the unknowns, with the prime ideal of the values that are meant.

use std::cmp::Ordering;

use dispgb_arith::Rational;
use dispgb_groebner::Budget;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_problem::{Formulation, Inequality, InputError, Result, shorten};

use super::measure::Division;
use super::monomials::RealSystem;
use super::point::{Field, Point};
use super::solution::{Solution, order};

#[derive(Clone, Debug)]
pub(super) struct Specialized {
    pub problem: Formulation,
    pub field: Field,
    pub digits: u32,
    /// The unknowns and then the algebraic constants, under grevlex.
    pub ring: Ring,
    /// For each variable of the problem's full ring, its place in `ring`.
    pub places: Vec<Option<usize>>,
    /// The values of the other variables.
    pub values: Vec<(usize, Rational)>,
    /// The roots in `ring` with their indices, and the cosines and sines of the unknown angles.
    pub roots: Vec<(usize, u32)>,
    pub angles: Vec<[usize; 2]>,
    /// The equations of the multiples of π, and what is positive only at their true values.
    pub ties: Vec<Poly>,
    selector: Option<Poly>,
    /// Whether the solutions that lie on families are left out.
    pub is_isolated: bool,
}

impl Specialized {
    /// The problem with no values yet.
    pub fn new(problem: &Formulation, field: Field, digits: u32) -> Specialized {
        let (full, n) = (problem.ring().full(), problem.ring().unknowns().variables());
        let is_root = |v: usize| problem.roots().iter().any(|root| root.variable == v);
        let kept = Vec::from_iter((0..full.variables()).filter(|&v| v < n || is_root(v)));
        let places: Vec<_> = (0..full.variables()).map(|v| kept.binary_search(&v).ok()).collect();
        let roots = problem.roots().iter().filter_map(|r| Some((places[r.variable]?, r.index)));
        let angles = problem.angles().iter().filter(|a| a.sine < n).map(|a| [a.cosine, a.sine]);
        Specialized {
            problem: problem.clone(),
            field,
            digits,
            ring: Ring::new(kept.iter().map(|&v| full.name(v)), Order::Grevlex),
            roots: roots.collect(),
            places,
            values: Vec::new(),
            angles: angles.collect(),
            ties: Vec::new(),
            selector: None,
            is_isolated: false,
        }
    }

    /// The same with some cosines and sines as algebraic constants. Their angles have no radians.
    pub fn with_turns(
        &self,
        angles: &[([usize; 2], [Rational; 2])],
        division: &Division,
    ) -> Result<Specialized> {
        let (mut task, first) = (self.clone(), self.ring.variables());
        if angles.is_empty() {
            return Ok(task);
        }
        let more = (0..=2 * angles.len()).map(|number| format!("#c{number}"));
        task.ring = Ring::new(self.ring.names().into_iter().chain(more), Order::Grevlex);
        let mut pairs = Vec::new();
        for (place, (pair, [_, turn])) in (first..).step_by(2).zip(angles) {
            (task.places[pair[0]], task.places[pair[1]]) = (Some(place), Some(place + 1));
            pairs.push(([place, place + 1].map(|v| task.ring.variable(v)), turn.clone()));
        }
        let delta = task.ring.variable(task.ring.variables() - 1);
        (task.ties, task.selector) =
            (division.equations(&delta, &pairs)?, Some(division.selector(&delta)));
        Ok(task)
    }

    fn unknowns(&self) -> usize {
        self.problem.ring().unknowns().variables()
    }

    /// A polynomial of the full ring at the point.
    pub fn at(&self, f: &Poly) -> Result<Poly> {
        Ok(f.specialize(&self.values).numerator().rename(&self.ring, |v| self.places[v])?)
    }

    fn all_at(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        polys.iter().map(|f| self.at(f)).collect()
    }

    /// The equations of the roots among the parameters, in the full ring.
    fn root_equations(&self) -> Vec<Poly> {
        let given = self.problem.roots().iter().filter(|root| root.variable >= self.unknowns());
        given.map(|root| root.equation()).collect()
    }

    /// Gives the roots among the parameters their values in doubles, unless one is not real.
    pub fn approximate_roots(&mut self) -> bool {
        for root in self
            .problem
            .roots()
            .iter()
            .filter(|root| root.variable >= self.problem.ring().unknowns().variables())
        {
            let value = |f: &Poly| {
                f.specialize(&self.values).to_constant().map_or(f64::NAN, |own| own.to_f64())
            };
            let power = value(&root.numerator) / value(&root.denominator);
            let own = power.abs().powf(1.0 / f64::from(root.index)).copysign(power);
            let exact =
                rug::Rational::from_f64(own).filter(|_| power >= 0.0 || root.index % 2 == 1);
            let Some(exact) = exact.and_then(|own| {
                Rational::new(own.numer().clone().into(), own.denom().clone().into())
            }) else {
                return false;
            };
            self.values.push((root.variable, exact));
        }
        true
    }

    /// The equations of the system, and those of the roots among the parameters.
    pub fn stated_equations(&self) -> Vec<Poly> {
        [self.problem.system().equations(), &self.root_equations()].concat()
    }

    /// What must not vanish, and what must not be negative, in the full ring.
    pub fn conditions(&self) -> (Vec<Poly>, Vec<Poly>) {
        let signs = self.problem.inequalities();
        let strict = signs.iter().filter(|sign| sign.strict).map(|sign| &sign.poly);
        let nonzero = self.problem.system().inequations().iter().chain(strict).cloned().collect();
        (nonzero, signs.iter().map(|sign| sign.poly.clone()).collect())
    }

    /// Refuses a point that does not meet the assumptions. It gives the prime ideal of the constants, and
    /// whether they are all real.
    pub fn check(&self, context: &Context) -> Result<(Vec<Poly>, bool)> {
        if self.ring.variables() > self.unknowns() || !self.problem.constant_angles().is_empty() {
            return self.constants(context);
        }
        let mut values = self.values.clone();
        values.sort();
        self.problem.check_point(&Vec::from_iter(values.into_iter().map(|own| own.1)))?;
        Ok((Vec::new(), true))
    }

    fn is_real_only(&self) -> bool {
        self.field == Field::Real || !self.problem.inequalities().is_empty()
    }

    /// The solutions, unless the complex ones are infinitely many.
    pub fn solve(&self, context: &Context) -> Result<Option<Vec<Solution>>> {
        let ((constants, are_real), budget) = (self.check(context)?, context.budget());
        let (nonzero, signs) = self.conditions();
        let (nonzero, signs) = (self.all_at(&nonzero)?, self.all_at(&signs)?);
        let field = if self.is_real_only() && are_real { Field::Real } else { Field::Complex };
        let mut equations = [self.all_at(self.problem.system().equations())?, constants].concat();
        if field == Field::Real
            && self.selector.is_none()
            && let Some(points) = self.by_monomials(&equations, &nonzero, &signs, context)?
        {
            let found = budget.map(&points, |point| {
                let mut point = point.clone();
                Ok((self.solution(&mut point, self.digits, budget)?, point))
            })?;
            return Ok(Some(self.told_apart(found, budget)?));
        }
        let mut ideal = Ideal::new(&self.ring, equations.clone(), context)?;
        if self.is_isolated {
            for family in
                ideal.minimal_primes(context)?.iter().filter(|own| own.dimension() > Some(0))
            {
                ideal = ideal.saturate_by_ideal(family.generators(), context)?;
            }
            equations = ideal.generators().to_vec();
        }
        let Some(points) = Point::given(&ideal, &equations, &nonzero, field, context)? else {
            return Ok(None);
        };
        let _span = tracing::debug_span!("digits").entered();
        let found = budget.map(&points, |point| {
            let mut point = point.clone();
            Ok(self.allowed(&mut point, &signs, budget)?.map(|solution| (solution, point)))
        })?;
        Ok(Some(self.told_apart(found.into_iter().flatten().collect(), budget)?))
    }

    /// Whether the constants have the values that are meant, and these roots are principal.
    fn is_meant(
        &self,
        point: &mut Point,
        roots: &[(usize, u32)],
        budget: &Budget,
    ) -> dispgb_groebner::Result<bool> {
        let is_selected = self.selector.as_ref().map(|f| point.sign(f, budget)).transpose()?;
        Ok(is_selected.is_none_or(Ordering::is_gt)
            && point.is_principal(&self.ring, roots, budget)?)
    }

    fn allowed(
        &self,
        point: &mut Point,
        signs: &[Poly],
        budget: &Budget,
    ) -> dispgb_groebner::Result<Option<Solution>> {
        if !self.is_meant(point, &self.roots, budget)? {
            return Ok(None);
        }
        let solution = self.solution(point, self.digits, budget)?;
        if self.is_real_only() && !solution.is_real {
            return Ok(None);
        }
        for f in signs {
            if !point.are_real(f.support(), budget)? || point.sign(f, budget)?.is_lt() {
                return Ok(None);
            }
        }
        Ok(Some(solution))
    }

    /// The solution at any zero of the equations, if it meets all conditions.
    pub fn solution_if_allowed(
        &self,
        point: &mut Point,
        budget: &Budget,
    ) -> Result<Option<Solution>> {
        let (nonzero, signs) = self.conditions();
        for f in self.all_at(&nonzero)? {
            if point.vanishes(&f, budget)? {
                return Ok(None);
            }
        }
        Ok(self.allowed(point, &self.all_at(&signs)?, budget)?)
    }

    /// The real solutions, if the system is much smaller in some monomials than in its unknowns.
    fn by_monomials(
        &self,
        equations: &[Poly],
        nonzero: &[Poly],
        signs: &[Poly],
        context: &Context,
    ) -> dispgb_groebner::Result<Option<Vec<Point>>> {
        let even = self.roots.iter().filter(|(_, index)| index % 2 == 0);
        let even = even.map(|&(variable, _)| self.ring.variable(variable));
        let nonnegative = &Vec::from_iter(signs.iter().cloned().chain(even));
        let system = RealSystem { ring: &self.ring, equations, nonzero, nonnegative };
        system.solve(self.angles.as_flattened(), context)
    }

    fn solution(
        &self,
        point: &mut Point,
        digits: u32,
        budget: &Budget,
    ) -> dispgb_groebner::Result<Solution> {
        let mut values = point.numbers(&self.angles, digits, budget)?;
        let angles = values.split_off(values.len() - self.angles.len());
        values.truncate(self.unknowns());
        let is_real = point.are_real(0..self.unknowns(), budget)?;
        let turns = self
            .angles
            .iter()
            .map(|&pair| point.turn(pair, budget))
            .collect::<dispgb_groebner::Result<_>>()?;
        Ok(Solution { values, angles, turns, is_real, multiplicity: point.multiplicity() })
    }

    /// Sorts the solutions, and gives more digits to those that look alike.
    fn told_apart(
        &self,
        mut found: Vec<(Solution, Point)>,
        budget: &Budget,
    ) -> Result<Vec<Solution>> {
        found.sort_by(|a, b| order(&a.0, &b.0));
        let mut digits = self.digits;
        loop {
            let mut alike = found
                .chunk_by_mut(|a, b| order(&a.0, &b.0).is_eq())
                .filter(|run| run.len() > 1)
                .peekable();
            if alike.peek().is_none() {
                return Ok(found.into_iter().map(|(solution, _)| solution).collect());
            }
            digits += digits.div_ceil(2);
            for run in alike {
                for (solution, point) in run.iter_mut() {
                    *solution = self.solution(point, digits, budget)?;
                }
                run.sort_by(|a, b| order(&a.0, &b.0));
            }
        }
    }

    fn constants(&self, context: &Context) -> Result<(Vec<Poly>, bool)> {
        let (n, budget) = (self.unknowns(), context.budget());
        let equations = [self.all_at(&self.root_equations())?, self.ties.clone()].concat();
        let roots = Vec::from_iter(self.roots.iter().copied().filter(|&(v, _)| v >= n));
        let unknowns = (0..n).map(|v| self.ring.variable(v));
        let ideal = Ideal::new(&self.ring, unknowns.chain(equations), context)?;
        let lifted = |f: &Poly| self.at(&self.problem.ring().lift(f));
        for prime in ideal.minimal_primes(context)? {
            // The values are infinitely many only where a radicand is 0/0.
            let Some(points) = Point::all(&prime, &[], Field::Complex, context)? else { continue };
            for mut point in points {
                if self.is_meant(&mut point, &roots, budget)? {
                    self.check_assumptions(&mut point, &lifted, budget)?;
                    let own =
                        prime.generators().iter().filter(|f| f.support().iter().all(|&v| v >= n));
                    return Ok((own.cloned().collect(), point.is_real()));
                }
            }
        }
        Err(InputError::new("the point does not meet the assumptions: a denominator is zero there")
            .into())
    }

    fn check_assumptions(
        &self,
        point: &mut Point,
        at: &impl Fn(&Poly) -> Result<Poly>,
        budget: &Budget,
    ) -> Result<()> {
        for f in self.problem.denominators() {
            if point.vanishes(&at(f)?, budget)? {
                let cause = format!("the denominator `{}` is zero there", shorten(&f.to_string()));
                return Err(InputError::new(format!(
                    "the point does not meet the assumptions: {cause}"
                ))
                .into());
            }
        }
        // The ties of constant angles hold, though not at a point that stands in for them.
        let is_constant = |v: usize| {
            let v = v + self.unknowns();
            self.problem
                .constant_angles()
                .iter()
                .any(|(angle, _)| [angle.sine, angle.cosine].contains(&v))
        };
        let is_settled =
            |f: &Poly| self.problem.ties().contains(f) && f.support().into_iter().all(is_constant);
        let alternatives = self.problem.system().assumptions().iter();
        for (conditions, signs) in alternatives.zip(self.problem.assumed_inequalities()) {
            let mut holds = true;
            for (polys, wanted) in [(&conditions.zero, true), (&conditions.nonzero, false)] {
                for f in polys.iter().filter(|f| !is_settled(f)) {
                    holds = holds && point.vanishes(&at(f)?, budget)? == wanted;
                }
            }
            for Inequality { poly, strict } in signs {
                let f = at(poly)?;
                let least = if *strict { Ordering::Greater } else { Ordering::Equal };
                holds = holds
                    && point.are_real(f.support(), budget)?
                    && point.sign(&f, budget)? >= least;
            }
            if holds {
                return Ok(());
            }
        }
        let error = InputError::new("the point does not meet the assumptions");
        Err(error.with_help("choose another point, or remove the assumption").into())
    }
}
