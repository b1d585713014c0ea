//! The job that finds the equilibria of a flow.

use dispgb_cgs::Resumable;
use dispgb_equilibria::Analysis;
use dispgb_write::present::equilibria::equilibria as answer;

use crate::job::drawn;
use crate::{Answer, Context, Format, InputError, Inquiry, Job, Plan, Problem, Result};

/// The numbers of equilibria and of stable ones, for a problem that was read as a
/// [flow](crate::Reader::flow). Without parameters, each is listed with so many `digits`.
pub fn equilibria(problem: &Problem, digits: u32, plan: &Plan) -> Result<Inquiry> {
    plan.start(problem, "equilibria", Analysis::new(problem, plan.codim())?.with_digits(digits))
}

impl Job for Analysis {
    fn finish(&self, problem: &Problem, context: &Context) -> Result<Answer> {
        Ok(answer(problem, &self.finish(context)?).into())
    }

    fn partial(&self, problem: &Problem, context: &Context) -> Answer {
        answer(problem, &self.partial(context)).into()
    }

    fn walk(&self) -> Option<&dyn Resumable> {
        Some(self.walk())
    }

    fn admits(&self, problem: &Problem, format: Format) -> std::result::Result<(), InputError> {
        drawn(format, problem.ring().parameters().variables(), "parameters")
    }
}
