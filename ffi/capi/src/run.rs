//! From a job to a result and a status.

use std::mem::MaybeUninit;

use dispgb::{Inquiry, Plan};

use crate::arguments::{cleared, required};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::status::{Result, Status, status};

/// Stores the answer of the inquiry that `start` makes. After a stop it stores the partial one, unless
/// the job has none.
pub fn inquire(
    context: Option<&Context>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
    start: impl FnOnce(&Context) -> Result<Inquiry>,
) -> Status {
    status(|| {
        let (place, context) = (cleared(out)?, required(context, "context")?);
        let inquiry = start(context)?;
        let outcome = context.supervise(|supervisor, report| {
            let shared = inquiry.clone();
            supervisor.run(|| Ok(shared), report).inspect(|_| _ = report(Some(&inquiry)))
        })?;
        if outcome.error.is_none() || (outcome.is_stopped() && inquiry.job().progress().is_some()) {
            *place = Some(Box::new(outcome.answer.into()));
        }
        outcome.error.map_or(Ok(()), |error| Err(error.into()))
    })
}

/// The same for an inquiry about a problem.
pub fn answer(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
    start: impl FnOnce(&dispgb::Problem, &Plan) -> Result<Inquiry>,
) -> Status {
    inquire(context, out, |own| start(&required(problem, "problem")?.inner, &own.plan(None)))
}
