//! Polynomials as text, with explicit `*` and `^`.

use std::fmt;

use dispgb_arith::Rational;

use crate::{Exponents, Poly, RationalPoly, Ring};

fn write_terms(
    f: &mut fmt::Formatter<'_>,
    ring: &Ring,
    terms: impl Iterator<Item = (Exponents, Rational)>,
) -> fmt::Result {
    let mut first = true;
    for (exponents, coefficient) in terms {
        let negative = coefficient.numerator().is_negative();
        f.write_str(match (std::mem::take(&mut first), negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        let magnitude = if negative { -&coefficient } else { coefficient };
        let mut separator = "";
        if magnitude != Rational::ONE || exponents.iter().all(|&e| e == 0) {
            write!(f, "{magnitude}")?;
            separator = "*";
        }
        for (variable, exponent) in
            ring.writing_order().map(|v| (v, exponents[v])).filter(|&(_, e)| e > 0)
        {
            write!(f, "{}{}", std::mem::replace(&mut separator, "*"), ring.name(variable))?;
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.ring(), self.terms().map(|(e, c)| (e, c.clone().into())))
    }
}

impl fmt::Display for RationalPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.numerator().ring(), self.terms())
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
