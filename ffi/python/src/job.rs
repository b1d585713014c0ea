//! The commands, each of which names its job.

use std::path::PathBuf;

use dispgb::commands::Operation;
use dispgb::roots::Options;
use dispgb::{
    Construction, Field, Goal, InputError, Inquiry, Points, Roles, StoredResult, Theorem, jobs,
};
use pyo3::prelude::*;

use crate::fault::Result;
use crate::problem::{Problem, Source};

/// A command with its input, not yet started.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Job(pub Inquiry);

/// The codimension, the JSON to resume, and the checkpoint.
#[derive(FromPyObject)]
struct Plan(Option<usize>, Option<String>, Option<PathBuf>);

impl Plan {
    /// Makes a job by this plan, which may take reading.
    fn start(
        self,
        py: Python<'_>,
        job: impl FnOnce(&dispgb::Plan) -> dispgb::Result<Inquiry> + Send,
    ) -> Result<Job> {
        py.detach(|| {
            let stored = self.1.map(|text| StoredResult::parse("`resume`", &text)).transpose()?;
            Ok(Job(job(&dispgb::Plan::new(self.0, stored, self.2))?))
        })
    }
}

#[pymethods]
impl Job {
    /// A command that takes nothing but a problem and a plan.
    #[staticmethod]
    fn walk(py: Python<'_>, command: &str, problem: &Problem, plan: Plan) -> Result<Job> {
        let problem = &problem.0;
        plan.start(py, |plan| match command {
            "solve" => jobs::discuss(problem, Goal::Solve, plan),
            "cover" => jobs::discuss(problem, Goal::Cover, plan),
            "cgs" => jobs::discuss(problem, Goal::Cgs, plan),
            "unreduced" => jobs::discuss(problem, Goal::Unreduced, plan),
            "formulas" => jobs::formulas(problem, plan),
            "cubics" => jobs::formulas_with(problem, plan, Options::default().with_cubics(true)),
            "count" => jobs::count(problem, plan),
            "count_real" => jobs::count_real(problem, plan),
            "qe" => jobs::qe(problem, Field::Real),
            "qe_complex" => jobs::qe(problem, Field::Complex),
            "set" | "set_with_cases" => jobs::solution_set(problem, command != "set"),
            "rank" | "kernel" => jobs::rank(problem, command == "kernel", plan),
            _ => Err(InputError::new(format!("there is no command `{command}`")).into()),
        })
    }

    /// The optima of a problem with an objective, or all its values.
    #[staticmethod]
    fn optimize(problem: &Problem, digits: u32, range: bool) -> Result<Job> {
        Ok(Job(if range { jobs::range(&problem.0) } else { jobs::optimize(&problem.0, digits) }?))
    }

    /// A solver in floating point, as a function with this name.
    #[staticmethod]
    fn generate(problem: &Problem, name: &str) -> Result<Job> {
        Ok(Job(jobs::generate(&problem.0, name)?))
    }

    /// `points` is one point such as `a=1, b=2`, or a table with the parameters as its header.
    #[staticmethod]
    fn roots(problem: &Problem, real: bool, digits: u32, points: &str, many: bool) -> Result<Job> {
        let solver = problem.0.solver(if real { Field::Real } else { Field::Complex }, digits)?;
        Ok(Job(match many {
            true => Inquiry::table(solver.clone(), Points::read(&solver, "at", points, None)?),
            false => jobs::roots(solver.clone(), Points::one(&solver, points)?),
        }))
    }

    #[staticmethod]
    fn equilibria(py: Python<'_>, problem: &Problem, digits: u32, plan: Plan) -> Result<Job> {
        plan.start(py, |plan| jobs::equilibria(&problem.0, digits, plan))
    }

    #[staticmethod]
    fn locus(
        py: Python<'_>,
        problem: &Problem,
        is_envelope: bool,
        mover: Option<&str>,
        tracer: Option<&str>,
        plan: Plan,
    ) -> Result<Job> {
        let roles = mover.into_iter().fold(Roles::new(), Roles::mover);
        let roles = tracer.into_iter().fold(roles, Roles::tracer);
        let job = if is_envelope { jobs::envelope } else { jobs::locus };
        plan.start(py, |plan| job(&problem.0, &roles, plan))
    }

    /// The locus of the traced point of a `.geo` file.
    #[staticmethod]
    fn trace(py: Python<'_>, source: Source, mover: Option<&str>, plan: Plan) -> Result<Job> {
        let construction = match source {
            Source::Text(text) => text.parse()?,
            Source::File(path) => Construction::read(path)?,
        };
        let construction = mover.into_iter().try_fold(construction, Construction::with_mover)?;
        plan.start(py, |plan| jobs::trace(construction, plan))
    }

    /// `text` is the argument of the operation, and `origin` what errors call it.
    #[staticmethod]
    fn ideal(py: Python<'_>, of: &Problem, name: &str, origin: &str, text: String) -> Result<Job> {
        py.detach(|| Ok(Job(Operation::read(&of.0, name, origin, &[text])?.about(&of.0))))
    }

    /// The job, and the warnings about the statement.
    #[staticmethod]
    fn prove(source: Source, explains: bool) -> Result<(Job, Vec<String>)> {
        let theorem = match source {
            Source::Text(text) => text.parse()?,
            Source::File(path) => Theorem::read(path)?,
        };
        let warnings = theorem.warnings().iter().map(ToString::to_string).collect();
        Ok((Job(jobs::prove(theorem, explains)), warnings))
    }

    /// The numbers of varieties or points that are done and that are waiting.
    fn progress(&self) -> (usize, usize) {
        self.0.progress()
    }
}
