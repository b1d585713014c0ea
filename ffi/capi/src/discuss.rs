//! The discussions of a parametric problem.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::time::Duration;

use dispgb::{
    Answer, Budget, Goal, Rewriting, Session, Theorem, TreeOptions, commands, groebner, poly,
};

use crate::arguments::{cleared, create, required, string};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::status::{Fault, Result, Status, status};

/// The time for reducing the bases that were found before a stop.
const REDUCING: Duration = Duration::from_millis(250);

/// Stores the answer that `work` gives for a problem.
pub fn answer(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
    work: impl FnOnce(&dispgb::Problem, &dispgb::Context) -> dispgb::Result<Answer> + Send,
) -> Status {
    create(out, || {
        let problem = &required(problem, "problem")?.inner;
        Ok(required(context, "context")?.run(None, |context| work(problem, context))?.into())
    })
}

fn is_flint_failure(error: &dispgb::Error) -> bool {
    matches!(error, dispgb::Error::Compute(groebner::Error::Poly(poly::Error::Flint(_))))
}

/// Stores what `finish` gives, or after a stop what `partial` does.
pub fn stoppable(
    context: Option<&Context>,
    place: &mut Option<Box<Outcome>>,
    progress: &dyn Fn() -> (usize, usize),
    finish: impl FnOnce(&dispgb::Context) -> dispgb::Result<Answer> + Send,
    partial: impl FnOnce(&dispgb::Context) -> Answer,
) -> Result<()> {
    let mut is_partial = false;
    let found = required(context, "context")?.run(Some(progress), |context| {
        finish(context).inspect_err(|error| is_partial = is_flint_failure(error))
    });
    if is_partial || matches!(found, Err(Fault(Status::TimedOut | Status::Cancelled, _))) {
        let brief = dispgb::Context::new(Budget::new().with_threads(1).with_time_limit(REDUCING));
        *place = Some(Box::new(partial(&brief).into()));
    }
    *place = Some(Box::new(found?.into()));
    Ok(())
}

/// As [`answer`], but a stop leaves a partial answer.
fn walk(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
    goal: Goal,
    codim: Option<usize>,
) -> Status {
    status(|| {
        let place = cleared(out)?;
        let session = Session::new(&required(problem, "problem")?.inner, goal);
        let session = codim.into_iter().fold(session, Session::with_codimension);
        let (finish, partial) = (|c: &_| session.finish(c), |c: &_| session.partial(c));
        stoppable(context, place, &|| session.progress(), finish, partial)
    })
}

/// The canonical discussion with the fewest cases.
///
/// Here, in dispgb_cover and in dispgb_cgs, DISPGB_STATUS_TIMED_OUT and DISPGB_STATUS_CANCELLED come
/// with a partial result, which you must free: the cases proved so far, and the open region. So does
/// DISPGB_STATUS_FAILED if FLINT failed; after any other failure the result is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_solve(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    walk(context, problem, out, Goal::Solve, None)
}

/// As dispgb_solve, on the varieties of at most this codimension in the assumed set; 0 gives the generic
/// case. The status is DISPGB_STATUS_OK also where the result is not complete.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_solve_within(
    context: Option<&Context>,
    problem: Option<&Problem>,
    codim: usize,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    walk(context, problem, out, Goal::Solve, Some(codim))
}

/// The Gröbner cover.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_cover(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    walk(context, problem, out, Goal::Cover, None)
}

/// Some disjoint reduced comprehensive Gröbner system, by the quickest way.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_cgs(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    walk(context, problem, out, Goal::Cgs, None)
}

/// The cases of the dichotomic tree or, with `rebuild`, of the rebuilt one. The JSON holds the tree.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_tree(
    context: Option<&Context>,
    problem: Option<&Problem>,
    rebuild: bool,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    let plain = TreeOptions::default();
    let options = if rebuild { plain.rewriting(Rewriting::Rebuild) } else { plain };
    answer(context, problem, out, |problem, context| commands::tree(problem, options, context))
}

/// One case for each level of the chain of discriminant ideals, and the ideals under "chain".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_chain(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, commands::chain)
}

/// The discriminant ideal, under "polynomials".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_discriminant(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, commands::discriminant)
}

/// A comprehensive Gröbner basis, under "polynomials".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_cgb(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, commands::cgb)
}

/// The verdict on the text of a geometry file, to be rendered as "text" or "json".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_prove(
    context: Option<&Context>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    create(out, || {
        let theorem: Theorem = unsafe { string(text, "text") }?.parse()?;
        Ok(required(context, "context")?.run(None, |context| theorem.prove(context))?.into())
    })
}

/// For each case of a result of dispgb_cover, the leading power products of the homogenized ideal, as
/// lists under "lpp". The variable that homogenizes follows the unknowns.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_homogeneous_lpp(
    context: Option<&Context>,
    cover: Option<&Outcome>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    create(out, || {
        let cover = required(cover, "cover")?;
        let (problem, cases) = (cover.problem()?, cover.cases());
        Ok(required(context, "context")?
            .run(None, |context| problem.homogeneous_lpp(cases, context))?
            .into())
    })
}
