//! The operations on the ideal of a problem, whose parameters count as further variables.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use dispgb::commands::Operation;
use dispgb::ideal_of;
use dispgb::poly::Order;

use crate::arguments::{required, string};
use crate::context::Context;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::run::answer;
use crate::status::{Result, Status, status};

/// Stores the answer of an operation, whose argument is the string that is called `origin`.
///
/// # Safety
/// As [`string`].
unsafe fn apply(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
    [name, origin]: [&str; 2],
    argument: *const c_char,
) -> Status {
    answer(context, problem, out, |problem, _| {
        let text = unsafe { string(argument, origin) }?;
        // Here an empty list is no slip, but the zero ideal.
        let text = if origin == "generators" && text.trim().is_empty() { "0" } else { text };
        Ok(Operation::read(problem, name, origin, &[text.to_owned()])?.about(problem))
    })
}

/// Stores a value that `work` computes from the ideal.
fn ask<T: Send + 'static>(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<T>>,
    work: impl FnOnce(dispgb::ideal::Ideal, &dispgb::Context) -> dispgb::Result<T> + Send + 'static,
) -> Result<()> {
    let (problem, out) = (required(problem, "problem")?.inner.clone(), required(out, "out")?);
    let ring = problem.ring().full().with_order(Order::Grevlex);
    let compute = move |context: &dispgb::Context| {
        context.budget().check()?;
        work(ideal_of(&problem, &ring, context)?, context)
    };
    out.write(required(context, "context")?.supervise(|supervisor, report| {
        supervisor.attend(compute, || report(None)).inspect(|_| _ = report(None))
    })?);
    Ok(())
}

/// The reduced Gröbner basis in the product order, under "polynomials".
///
/// From here to dispgb_dimension, parameters count as further variables, and assumptions take no part.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_gb(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(Operation::Basis.about(problem)))
}

/// The radical, under "polynomials".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_radical(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(Operation::Radical.about(problem)))
}

/// The minimal primes over Q, one list for each under "components".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_primes(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, _| Ok(Operation::Primes.about(problem)))
}

/// The members that are free of some names, such as "x, y", under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_eliminate(
    context: Option<&Context>,
    problem: Option<&Problem>,
    names: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    unsafe { apply(context, problem, out, ["eliminate", "names"], names) }
}

/// The saturation by an ideal, such as "x - 1, y", under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_saturate(
    context: Option<&Context>,
    problem: Option<&Problem>,
    generators: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    unsafe { apply(context, problem, out, ["saturate", "generators"], generators) }
}

/// The quotient by an ideal, under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_quotient(
    context: Option<&Context>,
    problem: Option<&Problem>,
    generators: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    unsafe { apply(context, problem, out, ["quotient", "generators"], generators) }
}

/// The intersection with an ideal, under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_intersect(
    context: Option<&Context>,
    problem: Option<&Problem>,
    generators: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    unsafe { apply(context, problem, out, ["intersect", "generators"], generators) }
}

/// Divides a polynomial by the equations as written. The keys are "quotients" and "remainder".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_divide(
    context: Option<&Context>,
    problem: Option<&Problem>,
    polynomial: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    unsafe { apply(context, problem, out, ["divide", "polynomial"], polynomial) }
}

/// Whether a polynomial lies in the ideal or, with `radical`, in its radical.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_member(
    context: Option<&Context>,
    problem: Option<&Problem>,
    polynomial: *const c_char,
    radical: bool,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    status(|| {
        let text = unsafe { string(polynomial, "polynomial") }?;
        let f = required(problem, "problem")?.inner.scope().polynomial("polynomial", text)?;
        ask(context, problem, out, move |ideal, context| {
            let f = f.numerator().to_ring(ideal.ring())?;
            Ok(if radical {
                ideal.radical_contains(&f, context)
            } else {
                ideal.contains(&f, context)
            }?)
        })
    })
}

/// The degree of the variety, with multiplicities; 0 if it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_degree(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<i64>>,
) -> Status {
    status(|| {
        ask(context, problem, out, |ideal, context| {
            let too_large = || dispgb::failure("the degree passes 2^63");
            ideal.degree(context)?.to_i64().ok_or_else(too_large)
        })
    })
}

/// The dimension of the variety; -1 if it is empty.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_dimension(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<i64>>,
) -> Status {
    status(|| ask(context, problem, out, |ideal, _| Ok(ideal.dimension().map_or(-1, |d| d as i64))))
}
