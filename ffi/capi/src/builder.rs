//! Building a problem term by term.

use std::ffi::c_char;
use std::mem::{MaybeUninit, take};

use dispgb::arith::Int;
use dispgb::poly::{ParametricRing, Poly};
use dispgb::spec::{Conditions, System};
use dispgb::{Reader, limits};

use crate::arguments::{array, create, invalid, required, string};
use crate::problem::Problem;
use crate::status::{Result, Status, status};

/// A problem in the making. Add the terms of a polynomial, end it, and go on to the next.
pub struct Builder {
    ring: ParametricRing,
    terms: Vec<(Vec<u32>, Int)>,
    equations: Vec<Poly>,
    inequations: Vec<Poly>,
    closed: Vec<Conditions>,
    open: Conditions,
}

impl Builder {
    /// # Safety
    /// As [`array`].
    unsafe fn add(&mut self, coefficient: Int, exponents: *const u32, count: usize) -> Result<()> {
        let variables = self.ring.full().variables();
        if count != variables {
            return Err(invalid(format!("a term has {variables} exponents, not {count}")));
        }
        // SAFETY: the caller's promise.
        let exponents = unsafe { array(exponents, count, "exponents") }?;
        self.ring.full().monomial(exponents).map_err(|error| invalid(error.to_string()))?;
        self.terms.push((exponents.to_vec(), coefficient));
        Ok(())
    }

    fn take_polynomial(&mut self) -> Result<Poly> {
        Ok(Poly::from_terms(self.ring.full(), take(&mut self.terms))
            .map_err(dispgb::Error::from)?)
    }

    fn check_ended(&self) -> Result<()> {
        self.terms.is_empty().then_some(()).ok_or_else(|| invalid("a polynomial was not ended"))
    }
}

fn change(builder: Option<&mut Builder>, edit: impl FnOnce(&mut Builder) -> Result<()>) -> Status {
    status(|| edit(required(builder, "builder")?))
}

/// Starts a problem. The names are lists such as "x, y" or "", greatest first, and each order is
/// "lex", "grlex" or "grevlex".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_builder_new(
    unknowns: *const c_char,
    parameters: *const c_char,
    order: *const c_char,
    parameter_order: *const c_char,
    out: Option<&mut MaybeUninit<Option<Box<Builder>>>>,
) -> Status {
    create(out, || {
        let reader = Reader::new()
            .vars(unsafe { string(unknowns, "unknowns") }?)
            .params(unsafe { string(parameters, "parameters") }?)
            .order(unsafe { string(order, "order") }?)
            .param_order(unsafe { string(parameter_order, "parameter_order") }?);
        let (terms, equations, inequations, closed, open) = Default::default();
        let ring = reader.read_text("")?.ring().clone();
        Ok(Builder { ring, terms, equations, inequations, closed, open })
    })
}

/// Frees a builder.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_builder_free(builder: Option<Box<Builder>>) {
    drop(builder);
}

/// Adds a term to the present polynomial. The coefficient is a decimal integer of any size, and there
/// is one exponent for each unknown and then each parameter. Terms may repeat and come in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_builder_add_term(
    builder: Option<&mut Builder>,
    coefficient: *const c_char,
    exponents: *const u32,
    count: usize,
) -> Status {
    change(builder, |builder| {
        let coefficient = unsafe { string(coefficient, "coefficient") }?.parse();
        let coefficient = coefficient.map_err(|_| invalid("the coefficient is not an integer"))?;
        unsafe { builder.add(coefficient, exponents, count) }
    })
}

/// As dispgb_builder_add_term, for a small coefficient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dispgb_builder_add_small_term(
    builder: Option<&mut Builder>,
    coefficient: i64,
    exponents: *const u32,
    count: usize,
) -> Status {
    change(builder, |builder| unsafe { builder.add(coefficient.into(), exponents, count) })
}

/// Ends the present polynomial. It vanishes at each solution or, if `vanishes` is false, at none.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_builder_end_equation(
    builder: Option<&mut Builder>,
    vanishes: bool,
) -> Status {
    change(builder, |builder| {
        let poly = builder.take_polynomial()?;
        if vanishes { &mut builder.equations } else { &mut builder.inequations }.push(poly);
        Ok(())
    })
}

/// Ends the present polynomial, which has no unknown. Only the parameters where it vanishes or, if
/// `vanishes` is false, where it does not are discussed.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_builder_end_assumption(
    builder: Option<&mut Builder>,
    vanishes: bool,
) -> Status {
    change(builder, |builder| {
        let poly = builder.take_polynomial()?;
        let poly = builder.ring.to_parameters(&poly);
        let poly = poly.ok_or_else(|| invalid("an assumption cannot have an unknown in it"))?;
        if vanishes { &mut builder.open.zero } else { &mut builder.open.nonzero }.push(poly);
        Ok(())
    })
}

/// Puts "or" between the assumptions so far and those that follow.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_builder_or(builder: Option<&mut Builder>) -> Status {
    change(builder, |builder| {
        builder.check_ended()?;
        if builder.closed.len() + 1 >= limits::ALTERNATIVES {
            return Err(invalid(format!("there can be {} alternatives", limits::ALTERNATIVES)));
        }
        builder.closed.push(take(&mut builder.open));
        Ok(())
    })
}

/// Makes the problem as it now stands. The builder is unchanged, and must still be freed.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_builder_finish(
    builder: Option<&Builder>,
    out: Option<&mut MaybeUninit<Option<Box<Problem>>>>,
) -> Status {
    create(out, || {
        let builder = required(builder, "builder")?;
        builder.check_ended()?;
        let system = System::new(&builder.ring, builder.equations.clone())
            .with_inequations(builder.inequations.clone())
            .with_assumptions(builder.closed.iter().chain([&builder.open]).cloned().collect());
        Ok(dispgb::Problem::from(system).into())
    })
}
