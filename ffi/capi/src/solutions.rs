//! The solutions, their numbers, and ranks.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use dispgb::{Field, Inquiry, Points, Reader, jobs};

use crate::arguments::{required, string};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::{Problem, sliced};
use crate::run::{answer, inquire};
use crate::status::Status;

fn field(real: bool) -> Field {
    if real { Field::Real } else { Field::Complex }
}

/// The cases of dispgb_solve. In the JSON each has its "formulas".
///
/// This and the functions after it, down to dispgb_rank, leave a partial result as dispgb_solve does.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_formulas(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| Ok(jobs::formulas(problem, plan)?))
}

/// The solutions at a point such as "a=1, b=2/3", or "" without parameters, to `digits` significant
/// digits; with `real`, only the real ones. The JSON has them under "roots".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_roots(
    context: Option<&Context>,
    problem: Option<&Problem>,
    point: *const c_char,
    digits: u32,
    real: bool,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| {
        let solver = problem.solver(field(real), digits)?;
        let point = Points::one(&solver, unsafe { string(point, "point") }?)?;
        Ok(jobs::roots(solver, point))
    })
}

/// As dispgb_roots, at each row of the text of a table with the parameters' names as its header.
/// The result can be rendered as "csv".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_roots_table(
    context: Option<&Context>,
    problem: Option<&Problem>,
    table: *const c_char,
    digits: u32,
    real: bool,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| {
        let solver = problem.solver(field(real), digits)?;
        let points = Points::read(&solver, "table", unsafe { string(table, "table") }?, None)?;
        Ok(Inquiry::table(solver, points))
    })
}

/// A function called `name` that gives the real solutions in floating point. Render the result as "c"
/// or as "numpy".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_generate(
    context: Option<&Context>,
    problem: Option<&Problem>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| {
        Ok(jobs::generate(problem, unsafe { string(name, "name") }?)?)
    })
}

/// The regions of the numbers of distinct complex solutions. The JSON has them under "counts".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_count(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, plan| Ok(jobs::count(problem, plan)?))
}

/// The regions of the numbers of distinct real solutions that meet the inequalities. Walls past the
/// codimension `codim` are left open, unless it is negative. With one or two parameters the result can
/// be rendered as "svg".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_count_real(
    context: Option<&Context>,
    problem: Option<&Problem>,
    codim: i32,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |own| {
        Ok(jobs::count_real(
            &required(problem, "problem")?.inner,
            &own.plan(codim.try_into().ok()),
        )?)
    })
}

/// The regions of the ranks of a matrix such as "[a 1; 1 a]", and with `kernel` its null spaces. The
/// JSON has them under "ranks".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_rank(
    context: Option<&Context>,
    matrix: *const c_char,
    kernel: bool,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |own| {
        let read = Reader::new().read_matrix("matrix", unsafe { string(matrix, "matrix") }?)?;
        Ok(jobs::rank(&read.into(), kernel, &own.plan(None))?)
    })
}

/// The numbers of equilibria and of stable ones, for a text of differential equations or reactions. The
/// JSON has them under "counts" and "bifurcations". `values` such as "a=1, b=2/3" take the places of some
/// parameters, and may be "". If none is left, "equilibria" lists each with its eigenvalues, to `digits`
/// significant digits. A stop leaves a partial result, as dispgb_solve does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_equilibria(
    context: Option<&Context>,
    text: *const c_char,
    values: *const c_char,
    digits: u32,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    inquire(context, out, |own| {
        let problem = unsafe { sliced(Reader::new().flow(), text, values) }?;
        Ok(jobs::equilibria(&problem, digits, &own.plan(None))?)
    })
}
