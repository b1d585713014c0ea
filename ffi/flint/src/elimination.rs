//! The steps of determinants, and resultants.

use dispgb_runtime::Clock;

use crate::call::{Flat, receive};
use crate::door::{Error, FlintError, pass};
use crate::shim;
use crate::terms::Terms;

fn only(mut found: Vec<(Terms, u32)>) -> Result<Terms, FlintError> {
    found.pop().map(|(f, _)| f).ok_or(FlintError)
}

/// (a·b − c·d) / e for `[a, b, c, d, e]`: a step of Bareiss' elimination. It fails unless e divides.
///
/// # Panics
/// If the numbers of variables differ.
pub fn cross(f: [Terms; 5], clock: &Clock) -> Result<Terms, Error> {
    let variables = f[0].variables;
    assert!(f.iter().all(|f| f.variables == variables), "the polynomials have different variables");
    let cost = f[0].bits().saturating_mul(f[1].bits()).max(f[2].bits().saturating_mul(f[3].bits()));
    pass(clock, cost / 64, move || {
        let flat = f.each_ref().map(Flat::new);
        let raw = flat.each_ref().map(Flat::raw);
        // SAFETY: `flat` outlives the call, and `raw` has the five polynomials that the shim reads.
        only(receive(variables, |sink| unsafe {
            shim::flint_shim_cross(variables, raw.as_ptr(), sink)
        })?)
    })
}

/// The resultant in one variable.
///
/// # Panics
/// If the numbers of variables differ, or there is no such variable.
pub fn resultant(f: Terms, g: Terms, variable: usize, clock: &Clock) -> Result<Terms, Error> {
    assert_eq!(f.variables, g.variables, "the polynomials have different variables");
    eliminate(f, Some(g), variable, clock)
}

/// The discriminant in one variable, which must occur.
///
/// # Panics
/// If there is no such variable.
pub fn discriminant(f: Terms, variable: usize, clock: &Clock) -> Result<Terms, Error> {
    eliminate(f, None, variable, clock)
}

fn eliminate(f: Terms, g: Option<Terms>, variable: usize, clock: &Clock) -> Result<Terms, Error> {
    assert!(variable < f.variables, "there is no such variable");
    let other = g.as_ref().unwrap_or(&f);
    let terms = (f.degree() * other.degree()).saturating_pow(f.variables as u32 + 1);
    pass(clock, terms.saturating_mul(f.bits() + other.bits()), move || {
        let (a, b) = (Flat::new(&f), g.as_ref().map(Flat::new));
        let second = b.as_ref().map(Flat::raw);
        let second = second.as_ref().map_or(std::ptr::null(), std::ptr::from_ref);
        // SAFETY: `a` and `b` outlive the call, the variables agree, and `second` may be null.
        only(receive(f.variables, |sink| unsafe {
            shim::flint_shim_resultant(f.variables, &a.raw(), second, variable, sink)
        })?)
    })
}
