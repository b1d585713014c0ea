//! The jobs whose answers are cases.

use std::sync::{Arc, OnceLock};

use dispgb_cgs::{Resumable, Run};
use dispgb_roots::Formulas;

use crate::job::common;
use crate::{
    Answer, Context, Finding, Format, Goal, InputError, Inquiry, Job, Plan, Problem, Result,
    Session, TreeOptions, TreeSession,
};

/// `solve`, `cover` or `cgs`.
pub fn discuss(problem: &Problem, goal: Goal, plan: &Plan) -> Result<Inquiry> {
    problem.refuse_inequalities()?;
    Ok(Session::planned(problem, goal, plan)?.inquiry)
}

/// The cases of `solve`, each with its formulas. They take no account of inequalities.
pub fn formulas(problem: &Problem, plan: &Plan) -> Result<Inquiry> {
    let discussion = Discussion(Arc::new(Run::new(problem.system(), Goal::Solve)), plan.codim());
    plan.start(problem, "solve", Solving(discussion, OnceLock::new()))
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

/// A discussion, and its answer once that is there.
struct Solving(Discussion, OnceLock<Answer>);

impl Job for Solving {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        let cases = self.0.finish(problem, context)?;
        self.1.get_or_init(|| cases.clone());
        let formulas = problem.formulas_of(cases.cases(), context)?;
        Ok(cases.with_finding(Finding::Formulas(formulas)))
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        let cases = self.1.get().cloned().unwrap_or_else(|| self.0.partial(problem, context));
        // A case whose formulas take too long is shown by its basis.
        let of = |case| Formulas::of(case, &[], context).unwrap_or_default();
        let (formulas, open) = (cases.cases().iter().map(of).collect(), cases.open().to_vec());
        cases.with_finding(Finding::Formulas(formulas)).with_open(open)
    }

    fn known(&self, problem: &Problem) -> Answer {
        no_cases(problem)
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        if format == Format::Csv {
            Err(problem.needs_point("--format csv"))
        } else {
            common(format)
        }
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        self.0.walk()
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
