//! Real roots of a polynomial in one name, as formulas in its other names.

use dispgb_arith::Int;
use dispgb_ideal::Budget;
use dispgb_poly::Poly;
use dispgb_problem::Result;
use dispgb_qe::{Section, Which};

use super::conditions::{Phrases, square_part};
use crate::datum::Datum;
use crate::math::{self, Math, Symbol};

/// `(center + spread*sqrt(radicand)) / denominator` in lowest terms, with the sign of a lone term in front.
fn quotient(center: &Poly, spread: &Int, radicand: &Poly, denominator: &Poly) -> Math {
    let mut common = center.content().gcd(spread).gcd(&denominator.content()).abs();
    if denominator.content().is_negative() {
        common = -&common;
    }
    let (center, spread) = (center.clone().unscaled(&common), spread.div_exact(&common));
    let denominator = denominator.clone().unscaled(&common);
    let mut top = if center.is_zero() && !spread.is_zero() {
        Math::default()
    } else {
        math::factored(&center)
    };
    if !spread.is_zero() {
        top.0.extend(match (spread.is_negative(), center.is_zero()) {
            (true, true) => Some(Symbol::Negative),
            (true, false) => Some(Symbol::Minus),
            (false, is_first) => (!is_first).then_some(Symbol::Plus),
        });
        if !spread.abs().is_one() {
            top = top.then(math::number(&spread.abs().into())).then(Symbol::Times);
        }
        top = top.then(Symbol::Sqrt(math::factored(radicand)));
    }
    if denominator == denominator.ring().one() {
        return top;
    }
    let is_signed = top.0[0] == Symbol::Negative && !top.is_sum();
    let rest = Math(top.0.split_off(usize::from(is_signed)));
    top.then(Symbol::Quotient(rest, math::factored(&denominator)))
}

/// The formula of a root, if its polynomial has degree 1 or 2.
pub(super) fn closed(section: &Section, variable: usize) -> Result<Option<Math>> {
    Ok(match (&section.poly.coefficients_in(variable)[..], section.root) {
        ([b, a], _) => Some(quotient(&-b, &Int::ZERO, b, a)),
        ([c, b, a], Which::Minus | Which::Plus) => {
            let gap = &b.times(b)? - &a.times(c)?.scaled(&4.into());
            let (root, _) = square_part(&gap.content());
            let radicand = gap.unscaled(&(&root * &root));
            let spread = if section.root == Which::Plus { root } else { -&root };
            Some(match radicand == radicand.ring().one() {
                true => quotient(&(&radicand.scaled(&spread) - b), &Int::ZERO, b, &(a + a)),
                false => quotient(&-b, &spread, &radicand, &(a + a)),
            })
        }
        _ => None,
    })
}

/// A root for people.
pub(super) fn spelt(
    section: &Section,
    variable: usize,
    phrases: &mut Phrases,
    budget: &Budget,
) -> Result<Math> {
    let found = match (closed(section, variable)?, section.root) {
        (None, Which::Nth(index)) => {
            phrases.branch(&section.poly.clone().primitive(), variable, index, budget)?
        }
        (found, _) => found,
    };
    Ok(found.ok_or_else(|| dispgb_ideal::Error::impossible("a polynomial lacks a root"))?)
}

/// A root for programs: its `formula` if it has one, and its `poly` with the place of the `root` in that.
pub(super) fn data(section: &Section, variable: usize) -> Datum {
    let formula = closed(section, variable).ok().flatten();
    let root = match section.root {
        Which::Nth(index) => Datum::plain(index + 1),
        Which::Minus => Datum::plain("-"),
        Which::Plus => Datum::plain("+"),
    };
    Datum::record([
        ("formula", formula.map_or(Datum::NULL, Datum::Expression)),
        ("poly", Datum::poly(&section.poly)),
        ("in", Datum::name(section.poly.ring(), variable)),
        ("root", root),
    ])
}
