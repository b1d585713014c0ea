//! The raw calls into the shim, which are made only behind the door.

use std::ffi::{c_int, c_void};

use dispgb_arith::{Int, PrimeField};

use crate::door::FlintError;
use crate::shim;
use crate::terms::Terms;

/// A polynomial with its coefficients spelled in limbs.
pub(crate) struct Flat<'a> {
    exponents: &'a [u32],
    sizes: Vec<i64>,
    limbs: Vec<u64>,
}

impl Flat<'_> {
    pub(crate) fn new(f: &Terms) -> Flat<'_> {
        Flat { exponents: &f.exponents, ..Flat::list(&f.coefficients) }
    }

    /// Integers alone, as a polynomial without variables.
    pub(crate) fn list(integers: &[Int]) -> Flat<'static> {
        let mut limbs = Vec::with_capacity(integers.len());
        let sizes = integers.iter().map(|c| {
            let before = limbs.len();
            c.push_limbs(&mut limbs);
            (limbs.len() - before) as i64 * if c.is_negative() { -1 } else { 1 }
        });
        Flat { exponents: &[], sizes: sizes.collect(), limbs }
    }

    pub(crate) fn raw(&self) -> shim::flint_shim_poly {
        shim::flint_shim_poly {
            terms: self.sizes.len(),
            exponents: self.exponents.as_ptr(),
            sizes: self.sizes.as_ptr(),
            limbs: self.limbs.as_ptr(),
        }
    }
}

struct Received {
    variables: usize,
    polynomials: Vec<(Terms, u32)>,
}

unsafe extern "C" fn begin(state: *mut c_void, multiplicity: u32) {
    // SAFETY: `state` is the `Received` of the enclosing `receive`.
    let received = unsafe { &mut *state.cast::<Received>() };
    received.polynomials.push((Terms::new(received.variables), multiplicity));
}

unsafe extern "C" fn term(state: *mut c_void, exponents: *const u32, size: i64, limbs: *const u64) {
    // SAFETY: as in `begin`; the shim passes one exponent a variable and |size| limbs.
    let received = unsafe { &mut *state.cast::<Received>() };
    let exponents = unsafe { std::slice::from_raw_parts(exponents, received.variables) };
    let limbs = unsafe { std::slice::from_raw_parts(limbs, size.unsigned_abs() as usize) };
    if let Some((polynomial, _)) = received.polynomials.last_mut() {
        polynomial.push(exponents, Int::from_limbs(size < 0, limbs));
    }
}

pub(crate) fn receive(
    variables: usize,
    call: impl FnOnce(&shim::flint_shim_sink) -> c_int,
) -> Result<Vec<(Terms, u32)>, FlintError> {
    let mut received = Received { variables, polynomials: Vec::new() };
    let state = (&raw mut received).cast();
    match call(&shim::flint_shim_sink { state, begin: Some(begin), term: Some(term) }) {
        0 => Err(FlintError),
        _ => Ok(received.polynomials),
    }
}

pub(crate) fn factor(f: &Terms, squarefree_only: bool) -> Result<Vec<(Terms, u32)>, FlintError> {
    let flat = Flat::new(f);
    // SAFETY: `flat` outlives the call, and its arrays have the lengths that the shim expects.
    receive(f.variables, |sink| unsafe {
        shim::flint_shim_factor(f.variables, &flat.raw(), squarefree_only.into(), sink)
    })
}

pub(crate) fn gcd(f: &Terms, g: &Terms) -> Result<Vec<(Terms, u32)>, FlintError> {
    let (a, b) = (Flat::new(f), Flat::new(g));
    // SAFETY: as in `factor`; the caller checked that the variables agree.
    receive(f.variables, |sink| unsafe {
        shim::flint_shim_gcd(f.variables, &a.raw(), &b.raw(), sink)
    })
}

pub(crate) fn is_irreducible(f: &Terms, field: PrimeField) -> bool {
    let coefficients = f.coefficients.iter().map(|c| field.image(c).into()).collect();
    let image = Terms { variables: f.variables, exponents: f.exponents.clone(), coefficients };
    let flat = Flat::new(&image);
    // SAFETY: as in `factor`; the coefficients are reduced.
    unsafe { shim::flint_shim_is_irreducible(f.variables, &flat.raw(), field.prime()) != 0 }
}
