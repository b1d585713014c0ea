//! Loci and envelopes.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use dispgb::{Roles, jobs};

use crate::arguments::{optional, string};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::run::{answer, inquire};
use crate::status::{Result, Status};

/// # Safety
/// Each pointer is NULL or a string.
unsafe fn roles(mover: *const c_char, tracer: *const c_char) -> Result<Roles> {
    let roles = unsafe { optional(mover, "mover") }?.into_iter().fold(Roles::new(), Roles::mover);
    Ok(unsafe { optional(tracer, "tracer") }?.into_iter().fold(roles, Roles::tracer))
}

/// The components of the locus of the parameters at which there is a solution. `mover` and `tracer` are
/// lists of names such as "u, v". They may be NULL: then the tracer has all parameters, and the mover as
/// many of the last unknowns. The positions of the mover that are left out are lists under "left_out".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_locus(
    context: Option<&Context>,
    problem: Option<&Problem>,
    mover: *const c_char,
    tracer: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| {
        Ok(jobs::locus(problem, &unsafe { roles(mover, tracer) }?, plan)?)
    })
}

/// The same for the envelope of the family that the first equation gives and the others constrain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_envelope(
    context: Option<&Context>,
    problem: Option<&Problem>,
    mover: *const c_char,
    tracer: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| {
        Ok(jobs::envelope(problem, &unsafe { roles(mover, tracer) }?, plan)?)
    })
}

/// The same for the traced point in the text of a geometry file. The last two variables are x and y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_trace(
    context: Option<&Context>,
    construction: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |own| {
        Ok(jobs::trace(unsafe { string(construction, "construction") }?.parse()?, &own.plan(None))?)
    })
}
