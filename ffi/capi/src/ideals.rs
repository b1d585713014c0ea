//! The operations on the ideal of a problem, whose parameters count as further variables.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use dispgb::commands::Operation;
use dispgb::poly::{Order, RationalPoly};
use dispgb::{Scope, ideal_of};

use crate::arguments::{create, required, string};
use crate::context::Context;
use crate::discuss::answer;
use crate::outcome::Outcome;
use crate::problem::Problem;
use crate::status::{Result, Status, status};

/// Stores the answer of the operation that `read` makes.
fn apply(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
    read: impl FnOnce(&mut Scope) -> Result<Operation>,
) -> Status {
    create(out, || {
        let problem = &required(problem, "problem")?.inner;
        let operation = read(&mut problem.scope())?;
        Ok(required(context, "context")?
            .run(None, |context| operation.apply(problem, context))?
            .into())
    })
}

/// One ideal, from a list of its generators.
///
/// # Safety
/// As [`string`].
unsafe fn ideal(
    scope: &mut Scope,
    generators: *const c_char,
) -> Result<Vec<Vec<dispgb::poly::Poly>>> {
    let polys = scope.polynomials("generators", unsafe { string(generators, "generators") }?)?;
    Ok(vec![polys.into_iter().map(RationalPoly::into_numerator).collect()])
}

/// Stores a value that `work` computes from the ideal.
fn ask<T: Send>(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<T>>,
    work: impl FnOnce(dispgb::ideal::Ideal, &dispgb::Context) -> dispgb::Result<T> + Send,
) -> Result<()> {
    let (problem, out) = (&required(problem, "problem")?.inner, required(out, "out")?);
    let ring = problem.ring().full().with_order(Order::Grevlex);
    let compute = |context: &dispgb::Context| work(ideal_of(problem, &ring, context)?, context);
    out.write(required(context, "context")?.run(None, compute)?);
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
    answer(context, problem, out, |problem, context| Operation::Basis.apply(problem, context))
}

/// The radical, under "polynomials".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_radical(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, context| Operation::Radical.apply(problem, context))
}

/// The minimal primes over Q, one list for each under "components".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_primes(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    answer(context, problem, out, |problem, context| Operation::Primes.apply(problem, context))
}

/// The members that are free of some names, such as "x, y", under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_eliminate(
    context: Option<&Context>,
    problem: Option<&Problem>,
    names: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    apply(context, problem, out, |scope| {
        Ok(Operation::Eliminate(scope.variables("names", unsafe { string(names, "names") }?)?))
    })
}

/// The saturation by an ideal, such as "x - 1, y", under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_saturate(
    context: Option<&Context>,
    problem: Option<&Problem>,
    generators: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    apply(context, problem, out, |scope| {
        unsafe { ideal(scope, generators) }.map(Operation::Saturate)
    })
}

/// The quotient by an ideal, under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_quotient(
    context: Option<&Context>,
    problem: Option<&Problem>,
    generators: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    apply(context, problem, out, |scope| {
        unsafe { ideal(scope, generators) }.map(Operation::Quotient)
    })
}

/// The intersection with an ideal, under "polynomials".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_intersect(
    context: Option<&Context>,
    problem: Option<&Problem>,
    generators: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    apply(context, problem, out, |scope| {
        unsafe { ideal(scope, generators) }.map(Operation::Intersect)
    })
}

/// Divides a polynomial by the equations as written. The keys are "quotients" and "remainder".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_divide(
    context: Option<&Context>,
    problem: Option<&Problem>,
    polynomial: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Outcome>>>>,
) -> Status {
    apply(context, problem, out, |scope| {
        Ok(Operation::Divide(
            scope.polynomial("polynomial", unsafe { string(polynomial, "polynomial") }?)?,
        ))
    })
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
        ask(context, problem, out, |ideal, context| {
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
            let too_large = || dispgb::groebner::Error::Failed("the degree passes 2^63".to_owned());
            Ok(ideal.degree(context)?.to_i64().ok_or_else(too_large)?)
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
