//! Polynomials and lists of them.

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use dispgb::poly::{ParametricRing, RationalPoly};

use crate::arguments::{c_string, check_index, item, required};
use crate::status::value;

/// A list of polynomials.
pub struct List {
    polys: Vec<Poly>,
}

/// A polynomial in the variables of its problem, with the leading term first.
pub struct Poly {
    value: RationalPoly,
    /// The number of unknowns, if the value lies in the ring of the parameters alone.
    offset: usize,
    text: OnceLock<CString>,
    coefficients: OnceLock<Vec<CString>>,
}

impl List {
    /// Polynomials of the full ring, or of that of the parameters.
    pub fn new(
        ring: &ParametricRing,
        polys: impl IntoIterator<Item = impl Into<RationalPoly>>,
    ) -> List {
        let poly = |value: RationalPoly| {
            let offset = ring.full().variables() - value.numerator().ring().variables();
            Poly { value, offset, text: OnceLock::new(), coefficients: OnceLock::new() }
        };
        List { polys: polys.into_iter().map(Into::into).map(poly).collect() }
    }
}

/// The number of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_list_count(list: Option<&List>) -> usize {
    value(|| Ok(required(list, "list")?.polys.len()))
}

/// One polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_list_poly(list: Option<&List>, index: usize) -> Option<&Poly> {
    value(|| item(&required(list, "list")?.polys, index).map(Some))
}

/// The polynomial as text, with explicit `*` and `^`.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_poly_text(poly: Option<&Poly>) -> *const c_char {
    value(|| {
        required(poly, "poly").map(|poly| poly.text.get_or_init(|| c_string(&poly.value)).as_ptr())
    })
}

/// The number of terms.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_poly_term_count(poly: Option<&Poly>) -> usize {
    value(|| Ok(required(poly, "poly")?.value.numerator().len()))
}

/// The coefficient of a term: a decimal integer, or after dispgb_divide perhaps a fraction "p/q".
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_poly_coefficient(poly: Option<&Poly>, term: usize) -> *const c_char {
    value(|| {
        let poly = required(poly, "poly")?;
        let all = poly
            .coefficients
            .get_or_init(|| poly.value.terms().map(|(_, c)| c_string(c)).collect());
        Ok(item(all, term)?.as_ptr())
    })
}

/// The exponent of a variable in a term. Variables are numbered as in the problem.
#[unsafe(no_mangle)]
pub extern "C" fn dispgb_poly_exponent(poly: Option<&Poly>, term: usize, variable: usize) -> u32 {
    value(|| {
        let poly = required(poly, "poly")?;
        let (f, ring) = (poly.value.numerator(), poly.value.numerator().ring());
        check_index(term, f.len())?;
        check_index(variable, poly.offset + ring.variables())?;
        let own = variable.checked_sub(poly.offset);
        Ok(own.map_or(0, |own| ring.packing().exponent(f.monomial(term), own)))
    })
}
