//! The commands, each with the way to its answer, to a partial one and to its progress.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use dispgb::commands::Operation;
use dispgb::poly::{Poly, RationalPoly};
use dispgb::{
    Answer, CheckpointFile, Construction, Context, Field, Goal, InputError, Inquiry, Points, Roles,
    Session, StoredResult, Theorem,
};
use pyo3::prelude::*;

use crate::fault::Result;
use crate::problem::{Problem, Source};

/// A command with its input, not yet started.
#[pyclass(frozen, module = "dispgb._native")]
pub struct Job(pub Arc<Work>);

pub enum Work {
    Session(Arc<Session>, Option<CheckpointFile>),
    Inquiry(Box<Inquiry>),
    Ideal(dispgb::Problem, Operation),
    Proof { theorem: Box<Theorem>, explains: bool, verdict: OnceLock<Box<Answer>> },
}

impl Work {
    pub fn finish(&self, context: &Context) -> dispgb::Result<Answer> {
        match self {
            Work::Session(session, _) => session.finish(context),
            Work::Inquiry(inquiry) => inquiry.finish(context),
            Work::Ideal(problem, operation) => operation.apply(problem, context),
            Work::Proof { theorem, explains, verdict } => {
                let decision = theorem.decide(context)?;
                let bare = theorem.announce(decision.verdict()).found_under(context);
                verdict.get_or_init(|| Box::new(bare.clone()));
                if *explains { theorem.explain(&decision, context) } else { Ok(bare) }
            }
        }
    }

    pub fn partial(&self, context: &Context) -> Answer {
        let answer = match self {
            Work::Session(session, _) => session.partial(context),
            Work::Inquiry(inquiry) => inquiry.partial(context),
            Work::Ideal(problem, _) => Answer::new(problem).with_open(problem.assumed()),
            Work::Proof { verdict, .. } => match verdict.get() {
                Some(verdict) => Answer::clone(verdict),
                None => Answer::default().with_open(vec![Default::default()]),
            },
        };
        let open = answer.open().to_vec();
        answer.with_open(open)
    }
}

impl From<Inquiry> for Job {
    fn from(inquiry: Inquiry) -> Job {
        Job(Arc::new(Work::Inquiry(Box::new(inquiry))))
    }
}

fn goal(command: &str) -> Result<Goal> {
    Ok(match command {
        "solve" => Goal::Solve,
        "cover" => Goal::Cover,
        "cgs" => Goal::Cgs,
        "unreduced" => Goal::Unreduced,
        _ => return Err(unknown(command).into()),
    })
}

fn unknown(command: &str) -> InputError {
    InputError::new(format!("there is no command `{command}`"))
}

fn operation(
    problem: &dispgb::Problem,
    command: &str,
    origin: &str,
    text: &str,
) -> Result<Operation> {
    let mut scope = problem.scope();
    let mut list = || match scope.polynomials(origin, text)? {
        polys if polys.is_empty() => Err(InputError::new(format!("`{origin}` has no polynomial"))),
        polys => Ok(polys),
    };
    let ideal = |list: Vec<RationalPoly>| -> Vec<Vec<Poly>> {
        vec![list.into_iter().map(RationalPoly::into_numerator).collect()]
    };
    Ok(match command {
        "gb" => Operation::Basis,
        "generic" => Operation::GenericBasis,
        "radical" => Operation::Radical,
        "primes" => Operation::Primes,
        "dimension" => Operation::Dimension,
        "saturate" => Operation::Saturate(ideal(list()?)),
        "quotient" => Operation::Quotient(ideal(list()?)),
        "intersect" => Operation::Intersect(ideal(list()?)),
        "member" => Operation::Member(list()?),
        "radical_member" => Operation::RadicalMember(list()?),
        "eliminate" => Operation::Eliminate(scope.variables(origin, text)?),
        "divide" => Operation::Divide(scope.polynomial(origin, text)?),
        _ => return Err(unknown(command).into()),
    })
}

#[pymethods]
impl Job {
    /// `resume` is what errors call a stored result, and its JSON.
    #[staticmethod]
    fn discuss(
        py: Python<'_>,
        problem: &Problem,
        command: &str,
        codimension: Option<usize>,
        resume: Option<[String; 2]>,
        checkpoint: Option<PathBuf>,
    ) -> Result<Job> {
        let (problem, goal) = (&problem.0, goal(command)?);
        py.detach(|| {
            let stored = resume.map(|[origin, text]| StoredResult::parse(&origin, &text));
            let stored = stored.transpose()?;
            if let Some(path) = checkpoint {
                let file =
                    CheckpointFile::open(&path, problem, goal, codimension, stored.as_ref())?;
                return Ok(Job(Arc::new(Work::Session(file.session().clone(), Some(file)))));
            }
            let session = match &stored {
                Some(stored) => Session::resuming(problem, goal, stored)?,
                None => Session::new(problem, goal),
            };
            let session = codimension.into_iter().fold(session, Session::with_codimension);
            Ok(Job(Arc::new(Work::Session(session.into(), None))))
        })
    }

    #[staticmethod]
    fn count(problem: &Problem) -> Result<Job> {
        Ok(Inquiry::count(&problem.0)?.into())
    }

    #[staticmethod]
    fn count_real(problem: &Problem, codimension: Option<usize>) -> Result<Job> {
        Ok(Inquiry::count_real(&problem.0, codimension)?.into())
    }

    #[staticmethod]
    fn rank(problem: &Problem, kernel: bool) -> Result<Job> {
        Ok(Inquiry::rank(&problem.0, kernel)?.into())
    }

    #[staticmethod]
    fn formulas(problem: &Problem) -> Job {
        Inquiry::formulas(&problem.0).into()
    }

    /// `points` is one point such as `a=1, b=2`, or a table with the parameters as its header.
    #[staticmethod]
    fn roots(
        problem: &Problem,
        real: bool,
        digits: u32,
        points: &str,
        is_table: bool,
    ) -> Result<Job> {
        let solver = problem.0.solver(if real { Field::Real } else { Field::Complex }, digits)?;
        Ok(if is_table {
            let points = Points::read(&solver, "at", points, None)?;
            Inquiry::table(solver, points).into()
        } else {
            let point = Points::one(&solver, points)?;
            Inquiry::roots(solver, point).into()
        })
    }

    #[staticmethod]
    fn locus(
        problem: &Problem,
        is_envelope: bool,
        mover: Option<&str>,
        tracer: Option<&str>,
    ) -> Result<Job> {
        let roles = mover.into_iter().fold(Roles::new(), Roles::mover);
        let roles = tracer.into_iter().fold(roles, Roles::tracer);
        let inquiry = if is_envelope { Inquiry::envelope } else { Inquiry::locus };
        Ok(inquiry(&problem.0, &roles)?.into())
    }

    /// The locus of the traced point of a `.geo` file.
    #[staticmethod]
    fn trace(source: Source, mover: Option<&str>) -> Result<Job> {
        let construction = match source {
            Source::Text(text) => text.parse()?,
            Source::File(path) => Construction::read(path)?,
        };
        Ok(Inquiry::trace(mover.into_iter().try_fold(construction, Construction::with_mover)?)
            .into())
    }

    /// `text` is the argument of the operation, and `origin` what errors call it.
    #[staticmethod]
    fn ideal(
        py: Python<'_>,
        problem: &Problem,
        command: &str,
        origin: &str,
        text: &str,
    ) -> Result<Job> {
        let operation = py.detach(|| operation(&problem.0, command, origin, text))?;
        Ok(Job(Arc::new(Work::Ideal(problem.0.clone(), operation))))
    }

    #[staticmethod]
    fn prove(source: Source, explains: bool) -> Result<Job> {
        let theorem = match source {
            Source::Text(text) => text.parse()?,
            Source::File(path) => Theorem::read(path)?,
        };
        Ok(Job(Arc::new(Work::Proof {
            theorem: Box::new(theorem),
            explains,
            verdict: OnceLock::new(),
        })))
    }

    /// Those of a geometric statement. A problem has its own.
    fn warnings(&self) -> Vec<String> {
        match &*self.0 {
            Work::Proof { theorem, .. } => {
                theorem.warnings().iter().map(ToString::to_string).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Saves the work for the last time, if there is a checkpoint, and tells if that fails.
    fn close(&self, py: Python<'_>) -> Option<String> {
        let Work::Session(_, Some(file)) = &*self.0 else { return None };
        py.detach(|| file.close().err().map(|error| error.to_string()))
    }

    /// The numbers of varieties or points that are done and that are waiting.
    fn progress(&self) -> (usize, usize) {
        match &*self.0 {
            Work::Session(session, _) => session.progress(),
            Work::Inquiry(inquiry) => inquiry.progress(),
            Work::Ideal(..) | Work::Proof { .. } => (0, 1),
        }
    }
}
