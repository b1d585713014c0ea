//! Questions over the reals.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use dispgb::{Field, Reader, jobs};

use crate::arguments::{create, string};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::{Problem, sliced};
use crate::run::{answer, inquire};
use crate::status::Status;

/// Reads a formula with any connectives and quantifiers, in the notation of problem files or in SMT-LIB.
/// It serves dispgb_qe, and if it has unknowns also dispgb_solution_set and dispgb_count_real.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_problem_parse_formula(
    text: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Problem>>>>,
) -> Status {
    create(out, || Ok(Reader::new().question().read_text(unsafe { string(text, "text") }?)?.into()))
}

/// The condition without quantifiers that is equivalent to a formula, over the real numbers or else the
/// complex ones. The JSON has it under "condition", and the result can be rendered as "smt2". A stop leaves
/// a partial result, with what is known under "holds" and "fails".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_qe(
    context: Option<&Context>,
    problem: Option<&Problem>,
    real: bool,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    let field = if real { Field::Real } else { Field::Complex };
    answer(context, problem, out, |problem, _| Ok(jobs::qe(problem, field)?))
}

/// All real solutions, for all real values of the parameters. The JSON has them under "branches".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_solution_set(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(jobs::solution_set(problem, false)?))
}

/// The least or the greatest value of the objective of a problem's text, which has a line "minimize:" or
/// "maximize:". `values` such as "a=1, b=2" fix some parameters, and may be "". The JSON has the answer under
/// "optima", with `digits` significant digits if no parameter is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_optimize(
    context: Option<&Context>,
    text: *const c_char,
    values: *const c_char,
    digits: u32,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |_| {
        let problem = unsafe { sliced(Reader::new().programme(), text, values) }?;
        Ok(jobs::optimize(&problem, digits)?)
    })
}

/// All values that the objective of such a text takes. The JSON has them under "branches".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_range(
    context: Option<&Context>,
    text: *const c_char,
    values: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |_| {
        let problem = unsafe { sliced(Reader::new().programme(), text, values) }?;
        Ok(jobs::range(&problem)?)
    })
}
