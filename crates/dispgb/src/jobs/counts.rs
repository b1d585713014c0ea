//! The jobs that give each region a number.

use std::sync::OnceLock;

use dispgb_count::{Counting, Partition, Ranking, RealCounting, RealCounts};

use crate::job::common;
use crate::{Answer, Context, Finding, Format, InputError, Inquiry, Job, Plan, Problem, Result};

/// The numbers of distinct complex solutions.
pub fn count(problem: &Problem, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "count", Counting::new(problem.complex_system()?))
}

/// The numbers of distinct real solutions that meet the inequalities.
pub fn count_real(problem: &Problem, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "count --real", problem.real_counting(plan.codim())?)
}

/// The ranks of a matrix, and with `kernel` its null spaces.
pub fn rank(problem: &Problem, kernel: bool, plan: &Plan) -> Result<Inquiry> {
    let ranking = Ranking::new(problem.matrix_system()?);
    plan.start(problem, "rank", Ranks { ranking, kernel, found: OnceLock::new() })
}

impl Job for Counting {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(Answer::new(problem).with_finding(Finding::Counts(self.finish(context)?)))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let found = self.partial(context);
        Answer::new(problem).with_open(found.open.clone()).with_finding(Finding::Counts(found))
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some(self.progress())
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

    fn progress(&self) -> Option<(usize, usize)> {
        Some(self.progress())
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        let count = problem.ring().parameters().variables();
        let cause = format!("a picture shows one or two parameters, and there are {count}");
        match (format, count) {
            (Format::Svg, 0) => Err(InputError::new(cause)),
            (Format::Svg, 1 | 2) => Ok(()),
            (Format::Svg, _) => {
                Err(InputError::new(cause).with_help("give the others values with `--at`"))
            }
            _ => common(format),
        }
    }
}

struct Ranks {
    ranking: Ranking,
    kernel: bool,
    /// The ranks, which a stop in the search for the null spaces keeps.
    found: OnceLock<Partition<usize>>,
}

impl Job for Ranks {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let found = self.ranking.finish(context)?;
        self.found.get_or_init(|| found.clone());
        let kernels = self.kernel.then(|| self.ranking.kernels(context)).transpose()?;
        Ok(Answer::new(problem).with_finding(Finding::Ranks(found, kernels)))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let found = self.found.get().cloned().unwrap_or_else(|| self.ranking.partial(context));
        Answer::new(problem).with_open(found.open.clone()).with_finding(Finding::Ranks(found, None))
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some(self.ranking.progress())
    }
}
