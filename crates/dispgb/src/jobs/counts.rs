//! The jobs that give each region a number.

use std::sync::OnceLock;

use dispgb_cgs::Resumable;
use dispgb_count::{Counting, Partition, Ranking, RealCounting, RealCounts};

use crate::job::drawn;
use crate::{Answer, Context, Finding, Format, InputError, Inquiry, Job, Plan, Problem, Result};

/// The numbers of distinct complex solutions.
pub fn count(problem: &Problem, plan: &Plan) -> Result<Inquiry> {
    let counting = Counting::new(problem.complex_system()?);
    let counting = plan.codim().into_iter().fold(counting, Counting::with_codimension);
    plan.start(problem, "count", Counts(counting, plan.codim()))
}

/// The numbers of distinct real solutions that meet the inequalities.
pub fn count_real(problem: &Problem, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "count --real", problem.real_counting(plan.codim())?)
}

/// The ranks of a matrix, and with `kernel` its null spaces.
pub fn rank(problem: &Problem, kernel: bool, plan: &Plan) -> Result<Inquiry> {
    let ranking = Ranking::new(problem.matrix_system()?);
    let (codim, found) = (plan.codim(), OnceLock::new());
    if kernel && codim.is_some() {
        return Err(InputError::new("null spaces are found for all codimensions at once")
            .with_help("leave out `--kernel` or `--codim`")
            .into());
    }
    let ranking = codim.into_iter().fold(ranking, Ranking::with_codimension);
    plan.start(problem, "rank", Ranks { ranking, codim, kernel, found })
}

/// A count, and the codimension at which it stops.
struct Counts(Counting, Option<usize>);

impl Job for Counts {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let found = self.0.finish(context)?;
        Ok(Answer::new(problem)
            .leaving(found.open.clone(), self.1)
            .with_finding(Finding::Counts(found)))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let found = self.0.partial(context);
        Answer::new(problem).with_open(found.open.clone()).with_finding(Finding::Counts(found))
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(&self.0)
    }
}

pub(crate) fn real_answer(problem: &Problem, found: RealCounts) -> Answer {
    let open = Vec::from_iter(found.open.iter().map(|own| own.piece.clone()));
    let is_whole = open.is_empty() && !found.is_stopped;
    let answer = Answer::new(problem).with_finding(Finding::RealCounts(found));
    if is_whole { answer } else { answer.with_open(open) }
}

impl Job for RealCounting {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(real_answer(problem, self.finish(context)?))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        real_answer(problem, self.partial(context))
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(self)
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        drawn(format, problem.ring().parameters().variables(), "parameters")
    }
}

struct Ranks {
    ranking: Ranking,
    codim: Option<usize>,
    kernel: bool,
    /// The ranks, which a stop in the search for the null spaces keeps.
    found: OnceLock<Partition<usize>>,
}

impl Job for Ranks {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let found = self.ranking.finish(context)?;
        self.found.get_or_init(|| found.clone());
        let kernels = self.kernel.then(|| self.ranking.kernels(context)).transpose()?;
        let answer = Answer::new(problem).leaving(found.open.clone(), self.codim);
        Ok(answer.with_finding(Finding::Ranks(found, kernels)))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let found = self.found.get().cloned().unwrap_or_else(|| self.ranking.partial(context));
        Answer::new(problem).with_open(found.open.clone()).with_finding(Finding::Ranks(found, None))
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(&self.ranking)
    }
}
