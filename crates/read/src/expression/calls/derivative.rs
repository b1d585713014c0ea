//! `diff(f, x)`, with the chain rule for sines, cosines and roots.

use dispgb_arith::Rational;
use dispgb_poly::Poly;

use crate::error::{InputError, Result};
use crate::expression::derived::spare::{Derived, Spare};
use crate::expression::expand::{Expander, Value};

struct Derivation<'a> {
    expander: &'a mut Expander,
    spare: &'a mut Spare,
    name: usize,
}

/// The derivative of a value by a name.
pub(super) fn derivative(
    expander: &mut Expander,
    spare: &mut Spare,
    value: Value,
    by: Value,
) -> Result<Value> {
    let (top, bottom) = expander.fraction(by)?;
    let name = match top.support()[..] {
        [name]
            if name < spare.written
                && top == top.ring().variable(name)
                && bottom == top.ring().one() =>
        {
            name
        }
        _ => {
            let error = InputError::new("a derivative is taken by a name, as in `diff(f, x)`");
            return Err(error
                .with_help("a name that `--at` replaces is a number; assume its value instead"));
        }
    };
    let (top, bottom) = expander.fraction(value)?;
    Derivation { expander, spare, name }.of_quotient(&top, &bottom)
}

impl Derivation<'_> {
    fn quotient(&mut self, top: Value, bottom: &Poly) -> Result<Value> {
        let inverse = self.expander.invert(bottom.clone().into())?;
        self.expander.multiply(top, inverse)
    }

    fn of_quotient(&mut self, top: &Poly, bottom: &Poly) -> Result<Value> {
        let (mut above, below) = (self.of_poly(top)?, self.of_poly(bottom)?);
        if !bottom.is_constant() {
            let whole = self.quotient((-top).into(), bottom)?;
            let correction = self.expander.multiply(whole, below)?;
            above = self.expander.add(above, correction)?;
        }
        self.quotient(above, bottom)
    }

    fn of_poly(&mut self, f: &Poly) -> Result<Value> {
        let mut sum = self.expander.number(Rational::ZERO);
        for variable in f.support() {
            let Some(inner) = self.of_variable(variable)? else { continue };
            self.expander.charge(f.len() as u64)?;
            let term = self.expander.multiply(f.derivative(variable).into(), inner)?;
            sum = self.expander.add(sum, term)?;
        }
        Ok(sum)
    }

    /// There is none for a constant.
    fn of_variable(&mut self, variable: usize) -> Result<Option<Value>> {
        self.expander.charge(64)?;
        Ok(Some(match self.spare.meaning(variable).cloned() {
            None if variable == self.name => self.expander.number(Rational::ONE),
            Some(Derived::Sine(angle)) if angle == self.name => {
                self.expander.name(self.spare.variable(Derived::Cosine(angle))?, 1)?
            }
            Some(Derived::Cosine(angle)) if angle == self.name => {
                let sine = self.expander.name(self.spare.variable(Derived::Sine(angle))?, 1)?;
                self.expander.negate(sine)?
            }
            // The root has no derivative where it is zero, which the division rules out.
            Some(Derived::Root(top, bottom, index)) => {
                let inner = self.of_quotient(&top, &bottom)?;
                let inner = self.expander.gathered(inner)?;
                if self.expander.constant_value(inner.clone())? == Some(Rational::ZERO) {
                    return Ok(None);
                }
                let power = self.expander.name(variable, index - 1)?;
                let below =
                    self.expander.multiply(power, self.expander.number(i64::from(index).into()))?;
                let inverse = self.expander.invert(below)?;
                self.expander.multiply(inner, inverse)?
            }
            None
            | Some(
                Derived::Sine(_)
                | Derived::Cosine(_)
                | Derived::Imaginary
                | Derived::Constant(..)
                | Derived::Number(..),
            ) => {
                return Ok(None);
            }
        }))
    }
}
