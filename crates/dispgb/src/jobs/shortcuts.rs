//! The jobs that most callers start without a plan.

use dispgb_arith::Rational;
use dispgb_roots::Solver;

use crate::{Construction, Inquiry, Plan, Points, Problem, Result, Roles, jobs};

impl Inquiry {
    /// [`jobs::count`] without a plan.
    pub fn count(problem: &Problem) -> Result<Inquiry> {
        jobs::count(problem, &Plan::default())
    }

    /// [`jobs::count_real`], down to a codimension.
    pub fn count_real(problem: &Problem, codim: Option<usize>) -> Result<Inquiry> {
        jobs::count_real(problem, &Plan::new(codim, None, None))
    }

    /// [`jobs::rank`] without a plan.
    pub fn rank(problem: &Problem, kernel: bool) -> Result<Inquiry> {
        jobs::rank(problem, kernel, &Plan::default())
    }

    /// [`jobs::formulas`] without a plan.
    pub fn formulas(problem: &Problem) -> Inquiry {
        jobs::formulas(problem, &Plan::default()).expect("only a plan can fail")
    }

    /// The solutions at one point, which has a value for each of [`Solver::parameters`].
    pub fn roots(solver: Solver, point: Vec<Rational>) -> Inquiry {
        Inquiry::new(&solver.problem().clone().into(), jobs::AtPoint(solver, point))
    }

    /// [`jobs::table`], with the rows kept for the answer.
    pub fn table(solver: Solver, points: Points) -> Inquiry {
        jobs::table(solver, points, None)
    }

    /// [`jobs::locus`] without a plan.
    pub fn locus(problem: &Problem, roles: &Roles) -> Result<Inquiry> {
        jobs::locus(problem, roles, &Plan::default())
    }

    /// [`jobs::envelope`] without a plan.
    pub fn envelope(problem: &Problem, roles: &Roles) -> Result<Inquiry> {
        jobs::envelope(problem, roles, &Plan::default())
    }

    /// [`jobs::trace`] without a plan.
    pub fn trace(construction: Construction) -> Inquiry {
        jobs::trace(construction, &Plan::default()).expect("only a plan can fail")
    }
}
