//! The discussions of a parametric problem.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use dispgb::{Goal, Inquiry, Rewriting, TreeOptions, commands, jobs};

use crate::arguments::{required, string};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::run::{answer, inquire};
use crate::status::Status;

/// The canonical discussion with the fewest cases.
///
/// From here to dispgb_chain, DISPGB_STATUS_TIMED_OUT and DISPGB_STATUS_CANCELLED come with a partial
/// result, which you must free: the cases proved so far, and the open region. So does
/// DISPGB_STATUS_FAILED if FLINT failed; after any other failure the result is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_solve(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| Ok(jobs::discuss(problem, Goal::Solve, plan)?))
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
    inquire(context, out, |own| {
        Ok(jobs::discuss(
            &required(problem, "problem")?.inner,
            Goal::Solve,
            &own.plan(Some(codim)),
        )?)
    })
}

/// The Gröbner cover.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_cover(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| Ok(jobs::discuss(problem, Goal::Cover, plan)?))
}

/// Some disjoint reduced comprehensive Gröbner system, by the quickest way.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_cgs(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| Ok(jobs::discuss(problem, Goal::Cgs, plan)?))
}

/// The cases of the dichotomic tree or, with `rebuild`, of the rebuilt one. The JSON holds the tree.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_tree(
    context: Option<&Context>,
    problem: Option<&Problem>,
    rebuild: bool,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    let rewriting = if rebuild { Rewriting::Rebuild } else { Rewriting::None };
    let options = TreeOptions::default().rewriting(rewriting);
    answer(context, problem, out, |problem, _| Ok(jobs::tree(problem, options)))
}

/// One case for each level of the chain of discriminant ideals, and the ideals under "chain".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_chain(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(jobs::chain(problem)))
}

/// The discriminant ideal, under "polynomials".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_discriminant(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(Inquiry::new(problem, commands::discriminant)))
}

/// A comprehensive Gröbner basis, under "polynomials".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_cgb(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(Inquiry::new(problem, commands::cgb)))
}

/// The verdict on the text of a geometry file, to be rendered as "text" or "json". A stop leaves a
/// partial result as dispgb_solve does, with the verdict if that was found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_prove(
    context: Option<&Context>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |_| Ok(jobs::prove(unsafe { string(text, "text") }?.parse()?, true)))
}

/// For each case of a result of dispgb_cover, the leading power products of the homogenized ideal, as
/// lists under "lpp". The variable that homogenizes follows the unknowns.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_homogeneous_lpp(
    context: Option<&Context>,
    cover: Option<&Outcome>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |_| {
        let cover = required(cover, "cover")?;
        let cases = cover.cases().to_vec();
        let job = move |own: &dispgb::Problem, context: &dispgb::Context| {
            own.homogeneous_lpp(&cases, context)
        };
        Ok(Inquiry::new(cover.problem()?, job))
    })
}
