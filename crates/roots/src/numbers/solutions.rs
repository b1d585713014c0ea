//! The solutions of a problem at a point of its parameters, without any discussion.
//!
//! The roots among the parameters are found first. They then join the unknowns, with the prime ideal of
//! their principal values.

use std::cmp::Ordering;

use dispgb_arith::Rational;
use dispgb_groebner::Budget;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_problem::{Formulation, Inequality, InputError, Result, shorten};

use super::digits::Number;
use super::monomials::RealSystem;
use super::point::{Field, Point};

/// One solution of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The value of each unknown.
    pub values: Vec<Number>,
    /// The value of each of [`Solver::angles`] in radians, with its real part in (−π, π].
    pub angles: Vec<Number>,
    /// Whether all the values are real.
    pub is_real: bool,
    /// The multiplicity.
    pub multiplicity: u32,
}

/// Solves one problem at any number of points.
#[derive(Clone, Debug)]
pub struct Solver {
    problem: Formulation,
    field: Field,
    digits: u32,
    /// The unknowns and then the roots among the parameters, under grevlex.
    ring: Ring,
    /// For each variable of the problem's full ring, its place in `ring`.
    places: Vec<Option<usize>>,
    /// The variables of the full ring that a point gives values to.
    given: Vec<usize>,
    /// The roots in `ring` with their indices, and the cosines and sines of the unknown angles.
    roots: Vec<(usize, u32)>,
    angles: Vec<[usize; 2]>,
}

impl Solver {
    /// A solver that gives `digits` significant digits, and more where it takes more to tell two
    /// solutions apart.
    pub fn new(problem: &Formulation, field: Field, digits: u32) -> Solver {
        let (full, n) = (problem.ring().full(), problem.ring().unknowns().variables());
        let is_root = |v: usize| problem.roots().iter().any(|root| root.variable == v);
        let (kept, given): (Vec<usize>, Vec<usize>) =
            (0..full.variables()).partition(|&v| v < n || is_root(v));
        let places: Vec<_> = (0..full.variables()).map(|v| kept.binary_search(&v).ok()).collect();
        let roots =
            problem.roots().iter().filter_map(|r| Some((places[r.variable]?, r.index))).collect();
        let angles =
            problem.angles().iter().filter(|a| a.sine < n).map(|a| [a.cosine, a.sine]).collect();
        let ring = Ring::new(kept.iter().map(|&v| full.name(v)), Order::Grevlex);
        Solver {
            problem: problem.clone(),
            field,
            digits: digits.max(1),
            ring,
            places,
            given,
            roots,
            angles,
        }
    }

    /// The problem.
    pub fn problem(&self) -> &Formulation {
        &self.problem
    }

    /// Where solutions are sought.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The significant digits that were asked for.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The names that a point gives values to: the parameters that are no roots.
    pub fn parameters(&self) -> Vec<String> {
        self.given.iter().map(|&v| self.problem.ring().full().name(v).into_owned()).collect()
    }

    /// The names of the angles among the unknowns.
    pub fn angles(&self) -> Vec<String> {
        let unknown = self.problem.angles().iter().filter(|angle| angle.sine < self.unknowns());
        unknown.map(|angle| angle.name.clone()).collect()
    }

    fn unknowns(&self) -> usize {
        self.problem.ring().unknowns().variables()
    }

    /// The distinct solutions at a point that meet the problem's inequalities, or `None` if the complex
    /// ones are infinitely many. Real ones come first, in ascending order. Every root is the principal
    /// one. An inequality holds only if the solution is real, and so is each root in the inequality.
    ///
    /// The point has a value for each of [`Solver::parameters`], and is refused unless it meets the
    /// assumptions.
    pub fn solve(&self, point: &[Rational], context: &Context) -> Result<Option<Vec<Solution>>> {
        if point.len() != self.given.len() {
            let (expected, found) = (self.given.len(), point.len());
            return Err(
                InputError::new(format!("a point needs {expected} values, not {found}")).into()
            );
        }
        let values: Vec<(usize, Rational)> =
            self.given.iter().copied().zip(point.iter().cloned()).collect();
        let at = |f: &Poly| {
            Ok(f.specialize(&values).numerator().rename(&self.ring, |v| self.places[v])?)
        };
        let (constants, are_real) = if self.ring.variables() == self.unknowns() {
            (self.problem.check_point(point).map(|()| Vec::new())?, true)
        } else {
            self.constants(&at, context)?
        };
        let (system, budget) = (self.problem.system(), context.budget());
        let equations = system.equations().iter().map(&at).collect::<Result<Vec<Poly>>>()?;
        let signs = self.problem.inequalities();
        let strict = signs.iter().filter(|sign| sign.strict).map(|sign| &sign.poly);
        let nonzero =
            system.inequations().iter().chain(strict).map(&at).collect::<Result<Vec<Poly>>>()?;
        let signs = signs.iter().map(|sign| at(&sign.poly)).collect::<Result<Vec<Poly>>>()?;

        let only_real = self.field == Field::Real || !signs.is_empty();
        let field = if only_real && are_real { Field::Real } else { Field::Complex };
        let equations = [equations, constants].concat();
        if field == Field::Real
            && let Some(points) = self.by_monomials(&equations, &nonzero, &signs, context)?
        {
            let found = budget.map(&points, |point| {
                let mut point = point.clone();
                Ok((self.solution(&mut point, self.digits, budget)?, point))
            })?;
            return Ok(Some(self.told_apart(found, budget)?));
        }
        let ideal = Ideal::new(&self.ring, equations.clone(), context)?;
        let Some(points) = Point::given(&ideal, &equations, &nonzero, field, context)? else {
            return Ok(None);
        };
        let _span = tracing::debug_span!("digits").entered();
        let found = budget.map(&points, |point| {
            let mut point = point.clone();
            if !point.is_principal(&self.ring, &self.roots, budget)? {
                return Ok(None);
            }
            let solution = self.solution(&mut point, self.digits, budget)?;
            if only_real && !solution.is_real {
                return Ok(None);
            }
            for f in &signs {
                if !point.are_real(f.support(), budget)? || point.sign(f, budget)?.is_lt() {
                    return Ok(None);
                }
            }
            Ok(Some((solution, point)))
        })?;
        Ok(Some(self.told_apart(found.into_iter().flatten().collect(), budget)?))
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
        Ok(Solution { values, angles, is_real, multiplicity: point.multiplicity() })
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

    /// The prime ideal of the principal values of the roots among the parameters, and whether they are
    /// all real. The assumptions are checked there.
    fn constants(
        &self,
        at: &impl Fn(&Poly) -> Result<Poly>,
        context: &Context,
    ) -> Result<(Vec<Poly>, bool)> {
        let (ring, n, budget) = (self.problem.ring(), self.unknowns(), context.budget());
        let mut equations = Vec::new();
        for root in self.problem.roots().iter().filter(|root| root.variable >= n) {
            let power = ring.full().variable(root.variable).pow(root.index)?;
            equations.push(at(&(&power.times(&root.denominator)? - &root.numerator))?);
        }
        let roots: Vec<(usize, u32)> =
            self.roots.iter().copied().filter(|&(v, _)| v >= n).collect();
        let unknowns = (0..n).map(|v| self.ring.variable(v));
        let ideal = Ideal::new(&self.ring, unknowns.chain(equations), context)?;
        let lifted = |f: &Poly| at(&ring.lift(f));
        for prime in ideal.minimal_primes(context)? {
            // The values are infinitely many only where a radicand is 0/0.
            let Some(points) = Point::all(&prime, &[], Field::Complex, context)? else { continue };
            for mut point in points {
                if point.is_principal(&self.ring, &roots, budget)? {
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
        let alternatives = self.problem.system().assumptions().iter();
        for (conditions, signs) in alternatives.zip(self.problem.assumed_inequalities()) {
            let mut holds = true;
            for (polys, wanted) in [(&conditions.zero, true), (&conditions.nonzero, false)] {
                for f in polys {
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

/// Real solutions first; then by the real parts, and last by the imaginary ones.
fn order(a: &Solution, b: &Solution) -> Ordering {
    let pairs = || a.values.iter().zip(&b.values);
    let real = pairs().map(|(x, y)| x.real.compare(&y.real));
    let imaginary = pairs().map(|(x, y)| x.imaginary.compare(&y.imaginary));
    b.is_real
        .cmp(&a.is_real)
        .then_with(|| real.chain(imaginary).find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
}
