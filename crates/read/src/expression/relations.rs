//! Equations, inequations, inequalities and chains of them.

use dispgb_formula::Signs;
use dispgb_poly::RationalPoly;

use super::Evaluator;
use crate::error::Result;
use crate::expression::comparison::Comparison;
use crate::expression::expand::Value;
use crate::expression::names::relation_call;
use crate::text::token::{Kind, Span, Token, inside, outer, split};

impl Evaluator<'_> {
    /// Reads an expression, a relation, or a chain such as `p = q = r` or `p < q <= r`.
    pub fn relations(&mut self, tokens: &[Token]) -> Result<Vec<Comparison>> {
        let span = Span::of(tokens);
        let (sides, signs) = self.sides(tokens)?;
        let values = sides.iter().map(|side| self.value(side)).collect::<Result<Vec<Value>>>()?;
        let mut divisors = std::mem::take(&mut self.expander.divisors);
        let mut roots = self.taken_roots();
        let compared = self.compare(values, &signs).map_err(|e| self.source.place(span, e))?;
        let relation = |(value, own)| Comparison {
            value,
            signs: own,
            is_bare: signs.is_empty(),
            divisors: std::mem::take(&mut divisors),
            roots: std::mem::take(&mut roots),
            span,
        };
        Ok(compared.into_iter().map(relation).collect())
    }

    /// Compares each side with the next, or with the last if all are equal.
    fn compare(
        &mut self,
        mut sides: Vec<Value>,
        signs: &[Kind],
    ) -> Result<Vec<(RationalPoly, Signs)>> {
        let expander = &mut *self.expander;
        if signs.is_empty() {
            return Ok(vec![(expander.finish(sides.remove(0))?.cleared(), Signs::ZERO)]);
        }
        let all_equal = signs.iter().all(|&sign| sign == Kind::Equals);
        let mut compared = Vec::new();
        for (index, &sign) in signs.iter().enumerate() {
            let left = std::mem::replace(&mut sides[index], Value::Sum(Vec::new()));
            let right = expander.copy(&sides[if all_equal { signs.len() } else { index + 1 }])?;
            let (more, less) = if let Kind::Less(_) = sign { (right, left) } else { (left, right) };
            let less = expander.negate(less)?;
            let difference = expander.add(more, less)?;
            let difference = expander.finish(difference)?;
            compared.push(match sign {
                Kind::Less(strict) | Kind::Greater(strict) => (
                    expander.signed(difference)?,
                    if strict { Signs::POSITIVE } else { Signs::NONNEGATIVE },
                ),
                Kind::Differs => (difference.cleared(), Signs::NONZERO),
                _ => (difference.cleared(), Signs::ZERO),
            });
        }
        Ok(compared)
    }

    fn sides<'t>(&self, tokens: &'t [Token]) -> Result<(Vec<&'t [Token]>, Vec<Kind>)> {
        let call = self.source.word_of(&tokens[0]).filter(|word| self.names.get(word).is_none());
        if let Some(sign) = call.and_then(relation_call)
            && let Some(arguments) = inside(&tokens[1..])
            && let sides = split(arguments, |kind| kind == Kind::Comma)
            && sides.iter().all(|side| !side.is_empty())
        {
            match (sides.len(), sign) {
                (1, Kind::Equals) => return Ok((sides, Vec::new())),
                (2, _) => return Ok((sides, vec![sign])),
                _ => {}
            }
        }
        let signs: Vec<&Token> =
            outer(tokens).map(|(_, t)| t).filter(|t| t.kind.relates()).collect();
        if signs.len() > 1 && signs.iter().any(|sign| sign.kind == Kind::Differs) {
            let error = self.source.fault(signs[1].span, "`!=` cannot be part of a chain");
            return Err(error.with_help("put a comma between the relations"));
        }
        let sides = split(tokens, Kind::relates);
        if let Some(empty) = sides.iter().position(|side| side.is_empty()) {
            let (span, side) = match empty {
                0 => (signs[0].span, "before"),
                _ => (signs[empty - 1].span, "after"),
            };
            let cause = format!("expected an expression {side} `{}`", self.source.text(span));
            return Err(self.source.fault(span, cause));
        }
        Ok((sides, signs.iter().map(|sign| sign.kind).collect()))
    }
}
