//! The values of numbers and words.

use dispgb_arith::{Int, Rational};

use super::{Evaluator, Operator, Stacks};
use crate::error::{InputError, Result, shorten};
use crate::expression::derived::spare::Derived;
use crate::expression::expand::{Value, constant_too_large, degree_too_large};
use crate::expression::names::ambiguous;
use crate::limits;
use crate::text::lexer::{DEGREES, digit, vulgar_fraction};
use crate::text::token::{Kind, Span, Token, WordId};

impl Evaluator<'_> {
    /// Pushes the factors of a word.
    pub(super) fn word(&mut self, stacks: &mut Stacks, id: WordId, tokens: &[Token]) -> Result<()> {
        let (source, span) = (self.source, tokens[0].span);
        let (word, placed) = (source.word(id), |error| source.place(span, error));
        if let Some(script) = &self.script {
            let value = match script.get(&id) {
                Some(value) => self.expander.copy(value).map_err(placed)?,
                None => self.short_word(word).map_err(placed)?,
            };
            stacks.values.push((value, span));
            return Ok(());
        }
        if !self.readings.contains_key(&id) {
            let called = tokens.get(1).is_some_and(|next| matches!(next.kind, Kind::Open(_)));
            self.readings.insert(id, self.names.resolve(word, called).map_err(placed)?);
        }
        for position in 0..self.readings[&id].len() {
            if position > 0 {
                if stacks.operators.last().is_some_and(|&(last, _)| last == Operator::Divide) {
                    let readings = ["a divisor as a whole", "a divisor and then a factor"];
                    let cause = format!("`{word}` can be read as {}", readings.join(", or as "));
                    return Err(source.fault(span, cause).with_help("add brackets, or write `*`"));
                }
                self.juxtapose(stacks, span)?;
            }
            let value = self.name(self.readings[&id][position]).map_err(placed)?;
            stacks.values.push((value, span));
        }
        Ok(())
    }

    fn name(&mut self, mut name: usize) -> Result<Value> {
        if let Some(value) = self.fixed.get(&name) {
            return self.expander.copy(value);
        } else if self.spare.imaginary == Some(name) {
            name = self.spare.variable(Derived::Imaginary)?;
        }
        self.expander.name(name, 1)
    }

    pub(super) fn abbreviation(&mut self, index: u32) -> Result<Value> {
        let unknown = || InputError::new("this name has no value here");
        let (value, divisors, roots) = self.defined.get(&index).ok_or_else(unknown)?;
        self.expander.charge(roots.len() as u64)?;
        self.spare.taken.extend_from_slice(roots);
        self.expander.charge(divisors.iter().map(|f| 64 + f.len() as u64).sum())?;
        self.expander.divisors.extend_from_slice(divisors);
        self.expander.copy(value)
    }

    /// In Singular `2x` and `1/2x` are single monomials, so that `2x^2` is `(2*x)^2`. Joins the rest
    /// of one to the number just pushed, and gives the number of further tokens that it took.
    pub(super) fn short_monomial(
        &mut self,
        stacks: &mut Stacks,
        tokens: &[Token],
    ) -> Result<usize> {
        let joined = |i: usize| tokens.get(i).filter(|token| tokens[i - 1].touches(token));
        let kinds = [1, 2].map(|i| joined(i).map(|token| token.kind));
        let fraction = kinds == [Some(Kind::Slash), Some(Kind::Number)];
        let last = if fraction { 3 } else { 1 };
        let exponent = stacks.operators.last().is_some_and(|&(last, _)| last == Operator::Raise);
        let word = joined(last).and_then(|token| self.source.word_of(token));
        let (Some(word), false) = (word, exponent) else { return Ok(0) };
        let (mut value, _) = stacks.values.pop().expect("the number");
        let span = Span::of(&tokens[..=last]);
        let mut join = || {
            if fraction {
                let below = self.number(tokens[2].span)?;
                let below = self.expander.invert(self.expander.number(below))?;
                value = self.expander.multiply(value.clone(), below)?;
            }
            let names = self.short_word(word)?;
            self.expander.multiply(value.clone(), names)
        };
        let value = join();
        stacks.values.push((value.map_err(|error| self.source.place(span, error))?, span));
        Ok(last)
    }

    /// Singular's `ax2y` for `a*x^2*y`.
    fn short_word(&mut self, word: &str) -> Result<Value> {
        let (mut value, mut rest) = (self.expander.number(Rational::ONE), word);
        while !rest.is_empty() {
            let Some((length, name)) = self.names.prefixes(rest).next() else {
                let cause = format!("`{word}` is not made of the names of the ring");
                let help = "only polynomials are read here; declare a name in the `ring` statement";
                return Err(InputError::new(cause).with_help(help));
            };
            let after = rest[length..].trim_start_matches(|c: char| c.is_ascii_digit());
            let exponent: u32 = match &rest[length..rest.len() - after.len()] {
                "" => 1,
                _ if length > 1 => {
                    return Err(InputError::new(format!("`{word}` is not a name of the ring"))
                        .with_help(
                            "the short notation needs names of one letter; write `*` and `^`",
                        ));
                }
                digits => {
                    digits.parse().map_err(|_| degree_too_large(dispgb_poly::Error::Overflow))?
                }
            };
            let factor = match self.fixed.get(&name) {
                Some(value) => self.expander.raise(value.clone(), &exponent.into())?,
                None => self.expander.name(name, exponent)?,
            };
            (value, rest) = (self.expander.multiply(value, factor)?, after);
        }
        Ok(value)
    }

    /// The exact value of `12`, `0.25` or `1e-3`.
    pub(super) fn number(&mut self, span: Span) -> Result<Rational> {
        let text = self.source.text(span);
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        let degree = DEGREES.contains(&text).then(|| "1/180".to_owned());
        if let Some(fraction) = text.chars().next().and_then(vulgar_fraction).or(degree) {
            return fraction.parse().map_err(|_| InputError::new("expected a number"));
        }
        let (mantissa, power) =
            text.split_once(['e', 'E']).or(text.split_once("*^")).unwrap_or((text, "0"));
        let suffix = &text[mantissa.len()..];
        let word = suffix.split(['-', '+', '−']).next().unwrap_or_default();
        if self.names.get(word).is_some() {
            let readings = [format!("{mantissa}*10^({power})"), format!("{mantissa}*{suffix}")];
            let short = readings.map(|reading| shorten(&reading));
            return Err(ambiguous(&self.source.quote(span), short).with_help("write `*`"));
        }
        let digits: String = mantissa.chars().filter_map(digit).collect();
        let decimals =
            mantissa.split_once('.').map_or(0, |(_, d)| d.chars().filter_map(digit).count());
        let power: i32 = power.replace('−', "-").parse().map_err(|_| constant_too_large())?;
        if digits.len() > limits::DIGITS {
            return Err(constant_too_large());
        }
        let whole: Int = digits.parse().map_err(|_| InputError::new("expected a number"))?;
        let shift = Int::from(i64::from(power) - decimals as i64);
        let scale = self.expander.raise(self.expander.number(10.into()), &shift)?;
        let value = self.expander.multiply(self.expander.number(whole.into()), scale)?;
        Ok(self.expander.constant_value(value)?.expect("a product of numbers"))
    }
}
