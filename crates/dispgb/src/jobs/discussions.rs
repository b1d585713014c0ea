//! The jobs whose answers are cases.

use std::sync::{Arc, OnceLock};

use dispgb_cgs::{Resumable, Run};
use dispgb_roots::{Formulas, Options, Survey};

use crate::job::common;
use crate::{
    Answer, Context, Finding, Format, Goal, InputError, Inquiry, Job, Plan, Problem, Result,
    TreeOptions, TreeSession,
};

/// `solve`, `cover` or `cgs`.
pub fn discuss(problem: &Problem, goal: Goal, plan: &Plan) -> Result<Inquiry> {
    problem.refuse_inequalities()?;
    Ok(planned(problem, goal, plan)?.0)
}

/// The same with its run, whatever the problem is.
pub(crate) fn planned(problem: &Problem, goal: Goal, plan: &Plan) -> Result<(Inquiry, Arc<Run>)> {
    let command = match goal {
        Goal::Solve => "solve",
        Goal::Cover => "cover",
        Goal::Unreduced => "cgs --unreduced",
        _ => "cgs",
    };
    let run = Arc::new(Run::new(problem.system(), goal));
    Ok((plan.start(problem, command, Discussion(run.clone(), plan.codim()))?, run))
}

/// The cases of `solve`, each with its formulas. They take no account of inequalities. With a
/// codimension the cases are those of a [`Survey`], unless the work is to be saved or resumed.
pub fn formulas(problem: &Problem, plan: &Plan) -> Result<Inquiry> {
    formulas_with(problem, plan, Options::default())
}

/// [`formulas`], with a choice of which are wanted.
pub fn formulas_with(problem: &Problem, plan: &Plan, options: Options) -> Result<Inquiry> {
    problem.refuse_formula()?;
    let run = Arc::new(Run::new(problem.system(), Goal::Solve));
    let survey = Surveying(Survey::new(problem, options), plan.codim().unwrap_or(0), run.clone());
    if plan.codim().is_some() && !plan.keeps_work() {
        return plan.start(problem, "solve", survey);
    }
    let discussion = Discussion(run, plan.codim());
    plan.start(problem, "solve", Solving { discussion, cases: OnceLock::new(), survey, options })
}

/// The dichotomic tree.
pub fn tree(problem: &Problem, options: TreeOptions) -> Inquiry {
    Inquiry::new(problem, Growing { options, is_chain: false, session: OnceLock::new() })
}

/// The chain of discriminant ideals. Its partial answer is that of the tree.
pub fn chain(problem: &Problem) -> Inquiry {
    let options = TreeOptions::default();
    Inquiry::new(problem, Growing { options, is_chain: true, session: OnceLock::new() })
}

/// A command on the regions of the parameters that has no case to show before its end.
pub fn unwatched(problem: &Problem, job: impl Job) -> Inquiry {
    Inquiry::new(problem, Unwatched(job))
}

fn no_cases(problem: &Problem) -> Answer {
    Answer::new(problem).with_cases(Vec::new()).with_open(problem.assumed())
}

/// A walk, and the codimension at which it stops.
pub(crate) struct Discussion(pub Arc<Run>, pub Option<usize>);

impl Job for Discussion {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let cases = |cases| Answer::new(problem).with_cases(cases);
        let Some(codim) = self.1 else { return Ok(cases(self.0.finish(context)?)) };
        let found = self.0.finish_within(codim, context)?;
        Ok(cases(found.cases).leaving(found.open, self.1))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let found = self.0.partial(context);
        Answer::new(problem).with_cases(found.cases).with_open(found.open)
    }

    fn known(&self, problem: &Problem) -> Answer {
        no_cases(problem)
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(&*self.0)
    }

    fn depends_on_order(&self) -> bool {
        true
    }
}

fn admits_formulas(problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
    if format == Format::Csv { Err(problem.needs_point("--format csv")) } else { common(format) }
}

/// A walk for formulas, the codimension at which it stops, and the discussion that `--resume` begins.
struct Surveying(Survey, usize, Arc<Run>);

impl Surveying {
    fn answer(&self, problem: &Problem, codim: Option<usize>, context: &Context) -> Result<Answer> {
        let (strata, open) = self.0.known(context)?;
        let answer = Answer::new(problem).with_finding(Finding::Strata(strata));
        Ok(if codim.is_some() { answer.leaving(open, codim) } else { answer.with_open(open) })
    }
}

impl Job for Surveying {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        self.0.finish(self.1, context)?;
        self.answer(problem, Some(self.1), context)
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        self.answer(problem, None, context).unwrap_or_else(|_| no_cases(problem))
    }

    fn known(&self, problem: &Problem) -> Answer {
        no_cases(problem)
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some(self.0.progress())
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(&*self.2)
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        admits_formulas(problem, format)
    }
}

/// The work that the generic case may take before a discussion for formulas begins.
const GENERIC_WORK: u64 = 3_000_000_000;

/// A discussion, with its answer once that is there, and the generic case for a stop before that.
struct Solving {
    discussion: Discussion,
    cases: OnceLock<Answer>,
    survey: Surveying,
    options: Options,
}

impl Job for Solving {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let budget = context.budget();
        budget.attempt(GENERIC_WORK, |budget| {
            self.survey.0.finish(0, &context.with_budget(budget))
        })?;
        let cases = self.discussion.finish(problem, context)?;
        self.cases.get_or_init(|| cases.clone());
        let formulas = problem.formulas_of(cases.cases(), self.options, context)?;
        Ok(cases.with_finding(Finding::Formulas(formulas)))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let cases =
            self.cases.get().cloned().unwrap_or_else(|| self.discussion.partial(problem, context));
        if cases.cases().is_empty() {
            return self.survey.partial(problem, context);
        }
        // A case whose formulas take too long is shown by its basis.
        let of = |case| Formulas::solving(case, problem, self.options, context).unwrap_or_default();
        let (formulas, open) = (cases.cases().iter().map(of).collect(), cases.open().to_vec());
        cases.with_finding(Finding::Formulas(formulas)).with_open(open)
    }

    fn known(&self, problem: &Problem) -> Answer {
        no_cases(problem)
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        admits_formulas(problem, format)
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        self.discussion.walk()
    }

    fn depends_on_order(&self) -> bool {
        true
    }
}

struct Growing {
    options: TreeOptions,
    is_chain: bool,
    session: OnceLock<TreeSession>,
}

impl Job for Growing {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let session = TreeSession::new(problem, self.options, context)?;
        let session = self.session.get_or_init(|| session);
        if self.is_chain { session.chain(context) } else { session.tree(context) }
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        self.session.get().map_or_else(|| no_cases(problem), |session| session.partial(context))
    }

    fn known(&self, problem: &Problem) -> Answer {
        no_cases(problem)
    }

    fn progress(&self) -> Option<(usize, usize)> {
        Some((0, 1))
    }

    fn admits(&self, _: &Problem, format: Format) -> std::result::Result<(), InputError> {
        let is_drawn = !self.is_chain && matches!(format, Format::Dot | Format::Svg);
        if is_drawn { Ok(()) } else { common(format) }
    }

    fn depends_on_order(&self) -> bool {
        true
    }
}

struct Unwatched<J>(J);

impl<J: Job> Job for Unwatched<J> {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        self.0.finish(problem, context)
    }

    fn known(&self, problem: &Problem) -> Answer {
        no_cases(problem)
    }

    fn depends_on_order(&self) -> bool {
        true
    }
}
