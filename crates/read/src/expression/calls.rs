//! Powers and the functions that an expression may apply.

mod derivative;

use dispgb_arith::Rational;

use self::derivative::derivative;
use super::{Evaluator, Operator, Stacks};
use crate::error::{InputError, Result};
use crate::expression::derived::angles::circular;
use crate::expression::derived::radicals::{absolute, extreme, root};
use crate::expression::expand::Value;
use crate::text::function::Function;
use crate::text::token::{Kind, Span, Token, inside};

impl Evaluator<'_> {
    /// Notes the function that the tokens start with, and gives the number of tokens in the power
    /// that follows it, as in `sin^2(x)`.
    pub(super) fn call(
        &self,
        stacks: &mut Stacks,
        function: Function,
        tokens: &[Token],
    ) -> Result<usize> {
        let (mut power, mut length) = (1, 0);
        if let [_, Token { kind: Kind::Caret, span }, rest @ ..] = tokens {
            length = if rest.first().is_some_and(|first| first.kind.opens()) { 3 } else { 1 };
            let exponent = rest.get(..length).map(|exponent| inside(exponent).unwrap_or(exponent));
            let Some(Ok(number)) = exponent.map(|e| {
                self.source
                    .text(Span::of(e))
                    .chars()
                    .map(|c| crate::text::lexer::digit(c).unwrap_or(c))
                    .collect::<String>()
                    .parse()
            }) else {
                let error = self.source.fault(*span, "expected a whole power of this function");
                return Err(error.with_help("inverse functions are not read"));
            };
            (power, length) = (number, length + 1);
        }
        if !tokens.get(length + 1).is_some_and(|next| next.kind.opens()) {
            let name = self.source.quote(tokens[0].span);
            return Err(self
                .source
                .fault(tokens[0].span, format!("expected brackets after `{name}`")));
        }
        stacks.operators.push((Operator::Call(function, power), tokens[0].span));
        Ok(length)
    }

    /// Ends the first of two arguments.
    pub(super) fn comma(&mut self, stacks: &mut Stacks, token: &Token) -> Result<()> {
        self.reduce(stacks, 1)?;
        match &mut stacks.operators[..] {
            [.., (Operator::Call(function, _), _), (group @ Operator::Group, _)]
                if function.arguments() == 2 =>
            {
                *group = Operator::Pair;
                Ok(())
            }
            &mut [
                ..,
                (Operator::Call(function @ Function::Extreme(_), _), name),
                (Operator::Pair, _),
            ] => {
                let [(second, last), (first, _)] =
                    [(); 2].map(|()| stacks.values.pop().expect("two arguments"));
                self.spare.place = name.to(last);
                let value = self.apply(function, first, Some(second));
                stacks
                    .values
                    .push((value.map_err(|error| self.source.place(name.to(last), error))?, last));
                Ok(())
            }
            _ => Err(self.unexpected(token, true)),
        }
    }

    /// Ends a group, and applies the function before it.
    pub(super) fn close(&mut self, stacks: &mut Stacks, closer: Span) -> Result<()> {
        self.reduce(stacks, 1)?;
        let Some((group, open)) = stacks.operators.pop() else { return Ok(()) };
        let second = if group == Operator::Pair {
            stacks.values.pop().map(|(value, _)| value)
        } else {
            None
        };
        let (mut value, _) = stacks.values.pop().expect("an operand ends the group");
        let mut span = open.to(closer);
        if let Some(&(Operator::Call(function, power), name)) = stacks.operators.last() {
            stacks.operators.pop();
            span = name.to(closer);
            self.spare.place = span;
            let applied = self.apply(function, value, second);
            let raised =
                applied.and_then(|value| self.expander.raise(value, &u32::from(power).into()));
            value = raised.map_err(|error| self.source.place(span, error))?;
        }
        stacks.values.push((value, span));
        Ok(())
    }

    fn apply(&mut self, function: Function, first: Value, second: Option<Value>) -> Result<Value> {
        let (expander, spare) = (&mut *self.expander, &mut self.spare);
        match (function, second) {
            (Function::Circular(top, bottom), _) => circular(expander, spare, [top, bottom], first),
            (Function::Root(index), _) => root(expander, spare, first, index.into(), true),
            (Function::Absolute, _) => absolute(expander, spare, first),
            (Function::Extreme(is_greater), Some(second)) => {
                extreme(expander, spare, [first, second], is_greater)
            }
            (Function::Same, _) | (Function::Ratio, None) => Ok(first),
            (_, None) => Err(InputError::new("this function takes two arguments")),
            (Function::Derivative, Some(name)) => derivative(expander, spare, first, name),
            (Function::Ratio, Some(below)) => {
                let inverse = expander.invert(below)?;
                expander.multiply(first, inverse)
            }
            (Function::Power, Some(exponent)) => {
                let exponent = self.exponent(exponent)?;
                self.raise(first, &exponent, false)
            }
            (Function::Surd | Function::PrincipalRoot, Some(index)) => {
                let inverse = expander.invert(index)?;
                let exponent = self.exponent(inverse)?;
                self.raise(first, &exponent, function == Function::Surd)
            }
        }
    }

    pub(super) fn exponent(&mut self, value: Value) -> Result<Rational> {
        self.expander.constant_value(value)?.ok_or_else(|| {
            InputError::new("an exponent must be a rational number, without names")
                .with_help("solve the system for each exponent in turn")
        })
    }

    /// `is_real` says that an odd root of a negative number is the real one.
    pub(super) fn raise(
        &mut self,
        base: Value,
        exponent: &Rational,
        is_real: bool,
    ) -> Result<Value> {
        let index = exponent.denominator().to_i64().and_then(|index| u32::try_from(index).ok());
        if self.script.is_some() && index != Some(1) {
            return Err(InputError::new("an exponent must be a whole number"));
        }
        let base = root(self.expander, &mut self.spare, base, index.unwrap_or(u32::MAX), is_real)?;
        self.expander.raise(base, exponent.numerator())
    }
}
