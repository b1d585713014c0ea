//! Polynomials as text, with explicit `*` and `^`.

use std::fmt::{self, Write};

use dispgb_arith::{Int, Rational};

use crate::{Poly, RationalPoly};

/// Writes the terms of `poly`, each over a positive `denominator`.
fn write_terms(f: &mut fmt::Formatter<'_>, poly: &Poly, denominator: &Int) -> fmt::Result {
    let (ring, mut text) = (poly.ring(), String::with_capacity(16 * poly.len()));
    let (mut exponents, mut names) = (Vec::with_capacity(ring.variables()), Vec::new());
    for (monomial, coefficient) in poly.packed_terms() {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let (magnitude, mut separator) = (coefficient.abs(), "");
        if magnitude != *denominator || ring.packing().degree(monomial) == 0 {
            match denominator.is_one() {
                true => write!(text, "{magnitude}")?,
                false => {
                    let fraction = Rational::new(magnitude, denominator.clone());
                    write!(text, "{}", fraction.ok_or(fmt::Error)?)?
                }
            }
            separator = "*";
        }
        exponents.clear();
        exponents.extend(ring.packing().exponents(monomial));
        names.resize(exponents.len(), None);
        for variable in ring.writing_order().filter(|&v| exponents[v] > 0) {
            text += std::mem::replace(&mut separator, "*");
            text += names[variable].get_or_insert_with(|| ring.name(variable));
            match exponents[variable] {
                1 => {}
                digit @ ..10 => text.extend(['^', char::from(b'0' + digit as u8)]),
                exponent => write!(text, "^{exponent}")?,
            }
        }
    }
    f.write_str(if text.is_empty() { "0" } else { &text })
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self, &Int::ONE)
    }
}

impl fmt::Display for RationalPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.numerator(), self.denominator())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for RationalPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
