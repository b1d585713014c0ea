//! The solutions of a problem at a point of its parameters, without any discussion.

use dispgb_arith::Rational;
use dispgb_ideal::Context;
use dispgb_poly::Poly;
use dispgb_problem::{Angle, Formulation, InputError, Parts, Result};

use super::angles::{self, Measured};
use super::point::Field;
use super::rounding::{Residuals, Rounding, tolerance};
use super::solution::Solution;
use super::specialized::Specialized;

/// The most unknowns of a system in which rounded data are looked for.
const MOST_ROUNDED: usize = 40;

/// Solves one problem at any number of points.
#[derive(Clone, Debug)]
pub struct Solver {
    blank: Specialized,
    /// The variables of the full ring that a point gives values to.
    given: Vec<usize>,
    /// The angles that a point gives sizes to.
    measured: Vec<Angle>,
}

impl Solver {
    /// A solver that gives `digits` significant digits, and more where it takes more to tell two
    /// solutions apart.
    pub fn new(problem: &Formulation, field: Field, digits: u32) -> Solver {
        let blank = Specialized::new(problem, field, digits.max(1));
        let constants =
            problem.constant_angles().iter().flat_map(|(angle, _)| [angle.sine, angle.cosine]);
        let constants = Vec::from_iter(constants);
        let given = (0..blank.places.len())
            .filter(|v| blank.places[*v].is_none() && !constants.contains(v));
        Solver { given: given.collect(), blank, measured: Vec::new() }
    }

    /// The angles among the parameters whose sines and cosines a point gives.
    pub fn given_angles(&self) -> impl Iterator<Item = &Angle> {
        self.problem().angles().iter().filter(|angle| self.given.contains(&angle.sine))
    }

    /// The same solver for points that give the sizes of those [`Solver::given_angles`] that have these
    /// names. After the [`Solver::parameters`], each then has two coordinates: radians, and multiples of π.
    pub fn measuring(&self, names: &[String]) -> Solver {
        let mut solver = self.clone();
        for angle in self.given_angles().filter(|angle| names.contains(&angle.name)) {
            solver.given.retain(|v| ![angle.sine, angle.cosine].contains(v));
            solver.measured.push(angle.clone());
        }
        solver
    }

    /// The names of the angles that a point gives sizes to.
    pub fn measured(&self) -> Vec<String> {
        self.measured.iter().map(|angle| angle.name.clone()).collect()
    }

    /// The problem.
    pub fn problem(&self) -> &Formulation {
        &self.blank.problem
    }

    /// Where solutions are sought.
    pub fn field(&self) -> Field {
        self.blank.field
    }

    /// The significant digits that were asked for.
    pub fn digits(&self) -> u32 {
        self.blank.digits
    }

    /// The names that a point gives values to: the parameters that are no roots and no constants.
    pub fn parameters(&self) -> Vec<String> {
        self.given.iter().map(|&v| self.problem().ring().full().name(v).into_owned()).collect()
    }

    /// The names of the angles among the unknowns.
    pub fn angles(&self) -> Vec<String> {
        let n = self.problem().ring().unknowns().variables();
        let unknown = self.problem().angles().iter().filter(|angle| angle.sine < n);
        unknown.map(|angle| angle.name.clone()).collect()
    }

    fn at(&self, point: &[Rational]) -> Result<(Specialized, Vec<Measured>)> {
        let (expected, found) = (self.given.len() + 2 * self.measured.len(), point.len());
        if found != expected {
            return Err(
                InputError::new(format!("a point needs {expected} values, not {found}")).into()
            );
        }
        let (mut task, (values, sizes)) = (self.blank.clone(), point.split_at(self.given.len()));
        task.values = self.given.iter().copied().zip(values.iter().cloned()).collect();
        let sizes = sizes.chunks(2).map(|own| [own[0].clone(), own[1].clone()]);
        let all = self
            .measured
            .iter()
            .cloned()
            .zip(sizes)
            .chain(self.problem().constant_angles().to_vec());
        Ok((task, all.map(|(angle, size)| ([angle.cosine, angle.sine], size)).collect()))
    }

    /// The distinct solutions at a point that meet the problem's inequalities, or `None` if the complex
    /// ones are infinitely many. Real ones come first, in ascending order. Every root is the principal
    /// one. An inequality holds only if the solution is real, and so is each root in the inequality.
    ///
    /// The point has a value for each of [`Solver::parameters`], and is refused unless it meets the
    /// assumptions. Where an angle is no simple multiple of π, what its digits cannot decide is an error.
    pub fn solve(&self, point: &[Rational], context: &Context) -> Result<Option<Vec<Solution>>> {
        let (task, angles) = self.at(point)?;
        angles::solve(&task, &angles, context)
    }

    /// As [`Solver::solve`], but only the solutions that lie on no complex family.
    pub fn isolated(&self, point: &[Rational], context: &Context) -> Result<Option<Vec<Solution>>> {
        let (mut task, angles) = self.at(point)?;
        task.is_isolated = true;
        angles::solve(&task, &angles, context)
    }

    /// For a point without solutions, equations that have some, if the others miss those by no more than
    /// the rounding of the decimals in the problem and the point.
    pub fn rounding(&self, point: &[Rational], context: &Context) -> Result<Option<Rounding>> {
        let (problem, (mut task, angles)) = (self.problem(), self.at(point)?);
        let (all, n) = (problem.system().equations(), problem.ring().unknowns().variables());
        let derived = task.angles.len() + task.roots.iter().filter(|root| root.0 < n).count();
        let coefficients = problem.equations().iter().flat_map(|f| f.terms()).map(|term| term.1);
        let tolerance = tolerance(coefficients.chain(task.values.iter().map(|own| own.1.clone())));
        let Some(tolerance) = tolerance.filter(|_| task.ring.variables() <= MOST_ROUNDED) else {
            return Ok(None);
        };
        for (pair, size) in angles {
            let (near, _) = super::measure::near(&size, 64, context.budget())?;
            task.values.extend(pair.into_iter().zip(near));
        }
        if !task.approximate_roots() {
            return Ok(None);
        }
        let equations = all.iter().map(|f| task.at(f)).collect::<Result<Vec<Poly>>>()?;
        let (written, circular) = (all.len().saturating_sub(derived), task.angles.concat());
        let residuals = Residuals::new(&equations, n, &circular);
        let Some((gap, mut kept)) = residuals.near_solution(tolerance, written) else {
            return Ok(None);
        };
        kept.retain(|&index| index < written);
        kept.sort_unstable();

        let chosen = Vec::from_iter(
            kept.iter().copied().chain(written..all.len()).map(|index| all[index].clone()),
        );
        let system = dispgb_spec::System::new(problem.ring(), chosen)
            .with_inequations(problem.system().inequations().to_vec())
            .with_assumptions(problem.system().assumptions().to_vec());
        let mut parts: Parts = problem.parts().clone();
        parts.system = system;
        let blank = Specialized::new(&parts.into(), Field::Real, 17);
        if kept.len() == written {
            return Ok(None);
        }
        let Some(solutions) = (Solver { blank, ..self.clone() }).solve(point, context)? else {
            return Ok(Some(Rounding { equations: kept, solutions: None, gap }));
        };
        let gap_at = |solution: &Solution| {
            residuals.gap(&Vec::from_iter(solution.values.iter().map(|own| own.real.to_f64())))
        };
        let gaps = Vec::from_iter(
            solutions
                .iter()
                .map(gap_at)
                .filter(|&own| own <= (100.0 * gap).max(tolerance).min(0.05)),
        );
        let gap = gaps.iter().copied().reduce(f64::max);
        Ok(gap.map(|gap| Rounding { equations: kept, solutions: Some(gaps.len()), gap }))
    }
}
