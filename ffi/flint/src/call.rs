//! The raw calls into the shim.

use std::ffi::{c_int, c_void};

use dispgb_arith::Int;

use crate::{FlintError, Terms};

#[allow(non_camel_case_types, missing_docs)]
mod shim {
    include!(concat!(env!("OUT_DIR"), "/shim.rs"));
}

/// Frees FLINT's thread-local caches when a thread that used it ends.
struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        // SAFETY: no FLINT object outlives the shim call that made it.
        unsafe { shim::flint_shim_cleanup() }
    }
}

thread_local!(static CACHES: Caches = const { Caches });

fn register() {
    // This fails only while the thread ends, when there is nothing left to register.
    let _ = CACHES.try_with(|_| ());
}

/// A polynomial with its coefficients spelled in limbs.
struct Flat<'a> {
    exponents: &'a [u32],
    sizes: Vec<i64>,
    limbs: Vec<u64>,
}

impl Flat<'_> {
    fn new(f: &Terms) -> Flat<'_> {
        let mut limbs = Vec::with_capacity(f.coefficients.len());
        let sizes = f.coefficients.iter().map(|c| {
            let before = limbs.len();
            c.push_limbs(&mut limbs);
            (limbs.len() - before) as i64 * if c.is_negative() { -1 } else { 1 }
        });
        Flat { exponents: &f.exponents, sizes: sizes.collect(), limbs }
    }

    fn raw(&self) -> shim::flint_shim_poly {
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

fn receive(
    variables: usize,
    call: impl FnOnce(&shim::flint_shim_sink) -> c_int,
) -> Result<Vec<(Terms, u32)>, FlintError> {
    register();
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

pub(crate) fn gcd(f: &Terms, g: &Terms) -> Result<Terms, FlintError> {
    let (a, b) = (Flat::new(f), Flat::new(g));
    // SAFETY: as in `factor`; the caller checked that the variables agree.
    let mut found = receive(f.variables, |sink| unsafe {
        shim::flint_shim_gcd(f.variables, &a.raw(), &b.raw(), sink)
    })?;
    found.pop().map(|(gcd, _)| gcd).ok_or(FlintError)
}

pub(crate) fn is_irreducible(residues: &Terms, prime: u32) -> bool {
    register();
    let flat = Flat::new(residues);
    // SAFETY: as in `factor`; the caller reduced the coefficients.
    unsafe { shim::flint_shim_is_irreducible(residues.variables, &flat.raw(), prime) != 0 }
}
