//! Formulas: relations that are joined by connectives, under quantifiers.

use dispgb_formula::Formula;

use super::Evaluator;
use super::comparison::{Comparison, Literal};
use crate::error::{InputError, Result};
use crate::limits;
use crate::text::statements::loose_comma;
use crate::text::token::{Kind, Span, Token, inside, outer, split, trim};

type Condition = Formula<Literal>;

/// The connectives, from the one that binds least tightly.
const CONNECTIVES: [Kind; 4] = [Kind::Iff, Kind::Arrow, Kind::Or, Kind::And];

/// Where some tokens stand.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Whether a comma is `and` even beside `or`, as in assumptions and under a quantifier.
    has_tight_commas: bool,
}

pub(crate) fn too_deep() -> InputError {
    InputError::new(format!("conditions nest past the limit of {}", limits::CONNECTIVES))
}

fn is_logical(kind: Kind) -> bool {
    kind.opens_condition() || matches!(kind, Kind::And | Kind::Or | Kind::Iff)
}

impl Evaluator<'_> {
    /// Keeps some comparisons, and gives an atom for each.
    pub fn atoms(&mut self, comparisons: Vec<Comparison>) -> Vec<Condition> {
        let first = self.comparisons.len();
        self.comparisons.extend(comparisons);
        (first..self.comparisons.len())
            .map(|index| Formula::Atom(Literal { index, is_denied: false }))
            .collect()
    }

    /// A line among the equations, where an expression alone is equal to zero.
    pub fn statement(&mut self, tokens: &[Token]) -> Result<Condition> {
        let has = |test: fn(Kind) -> bool| tokens.iter().any(|token| test(token.kind));
        if has(is_logical) || (has(|kind| kind == Kind::Arrow) && has(Kind::relates)) {
            return self.condition(tokens, Place { depth: 0, has_tight_commas: false });
        }
        let found = self.relations(tokens)?;
        Ok(Formula::all(self.atoms(found)))
    }

    pub fn assumption(&mut self, tokens: &[Token]) -> Result<Condition> {
        if tokens.iter().all(|token| token.kind.separates() || token.kind == Kind::Newline) {
            return Ok(Formula::TRUE);
        }
        self.condition(tokens, Place { depth: 0, has_tight_commas: true })
    }

    fn condition(&mut self, tokens: &[Token], place: Place) -> Result<Condition> {
        let (source, tokens, span) = (self.source, trim(tokens), Span::of(tokens));
        if place.depth > limits::CONNECTIVES {
            return Err(source.place(span, too_deep()));
        }
        let below = Place { depth: place.depth + 1, ..place };
        // A connective with nothing before it may be a function, as in `Or(p, q)`.
        let is_call = |index: usize| {
            !trim(&tokens[..index]).last().is_some_and(|last| last.kind.ends_operand())
                && tokens.get(index + 1).is_some_and(|next| next.kind.opens())
        };
        for connective in CONNECTIVES {
            let joins =
                |kind: Kind| kind == connective || (connective == Kind::And && kind.separates());
            let signs = outer(tokens).filter(|&(index, own)| {
                joins(own.kind) && !(own.kind == connective && is_call(index))
            });
            let signs = Vec::from_iter(signs.map(|(index, _)| index));
            let Some(&last) = signs.last() else { continue };
            let comma =
                outer(tokens).find(|(_, own)| matches!(own.kind, Kind::Comma | Kind::Semicolon));
            if let Some((_, comma)) =
                comma.filter(|_| connective != Kind::And && !place.has_tight_commas)
            {
                return Err(loose_comma(source, comma));
            }
            let (mut parts, mut start) = (Vec::new(), 0);
            for end in signs.into_iter().chain([tokens.len()]) {
                let (part, sign) = (trim(&tokens[start..end]), tokens[end.min(last)].span);
                if !part.is_empty() {
                    parts.push(self.condition(part, below)?);
                } else if connective != Kind::And
                    || (end > last && (parts.is_empty() || tokens[last].kind == Kind::And))
                {
                    return Err(source.fault(
                        sign,
                        format!("expected a condition on each side of `{}`", source.quote(sign)),
                    ));
                }
                start = end + 1;
            }
            return self.join(connective, parts).map_err(|error| source.place(span, error));
        }
        match tokens {
            [] => Err(source.fault(span, "expected a condition")),
            [only] | [only, _, Token { kind: Kind::Close, .. }]
                if !only.kind.opens()
                    && is_logical(only.kind)
                    && !matches!(only.kind, Kind::Truth(_))
                    && trim(inside(&tokens[1..]).unwrap_or(&tokens[1..])).is_empty() =>
            {
                Err(source.fault(
                    only.span,
                    format!("expected a condition after `{}`", source.quote(only.span)),
                ))
            }
            [Token { kind: Kind::Truth(value), .. }] => Ok(Formula::from(*value)),
            [Token { kind: Kind::Not, .. }, rest @ ..] => Ok(!self.condition(rest, below)?),
            [Token { kind: Kind::Binds(quantifier, _), .. }, ..] => {
                let mut variables = Vec::new();
                for token in tokens {
                    match token.kind {
                        Kind::Binds(own, name) if own == *quantifier => {
                            let variable = self
                                .names
                                .get(source.word(name))
                                .filter(|v| !self.fixed.contains_key(v));
                            variables.push(variable.ok_or_else(|| {
                                source.fault(token.span, "a name that has a value cannot be bound")
                            })?);
                        }
                        _ => break,
                    }
                }
                let body = self.condition(
                    &tokens[variables.len()..],
                    Place { has_tight_commas: true, ..below },
                )?;
                Ok(body.quantified(*quantifier, variables))
            }
            [first, rest @ ..] if CONNECTIVES.contains(&first.kind) && inside(rest).is_some() => {
                let arguments = split(inside(rest).unwrap_or(rest), |kind| kind == Kind::Comma);
                if let Some(empty) = arguments.iter().position(|argument| argument.is_empty()) {
                    return Err(source.fault(span, format!("argument {} is empty", empty + 1)));
                } else if first.kind != Kind::And && first.kind != Kind::Or && arguments.len() != 2
                {
                    return Err(source.fault(first.span, "this function takes two arguments"));
                }
                let parts = arguments
                    .iter()
                    .map(|argument| self.condition(argument, below))
                    .collect::<Result<_>>()?;
                self.join(first.kind, parts).map_err(|error| source.place(span, error))
            }
            _ => match inside(tokens) {
                Some([]) => Err(source.fault(span, "expected a condition")),
                Some(inner) => self.condition(inner, below),
                None => self.relation(tokens),
            },
        }
    }

    /// `implies` groups to the right. A chain of `iff` says that all its parts have one value.
    fn join(&mut self, connective: Kind, mut parts: Vec<Condition>) -> Result<Condition> {
        Ok(match connective {
            Kind::Iff => {
                let atoms = parts
                    .iter()
                    .flat_map(Formula::atoms)
                    .map(|own| self.comparisons[own.index].value.numerator().len());
                self.expander
                    .charge(atoms.map(|terms| limits::STEPS_PER_ATOM + terms as u64).sum())?;
                let all = Formula::all(parts.clone());
                all | Formula::all(parts.into_iter().map(|part| !part))
            }
            Kind::Arrow => {
                let conclusion = parts.pop();
                Formula::any(parts.into_iter().map(|premise| !premise).chain(conclusion))
            }
            _ => Formula::junction(connective == Kind::And, parts),
        })
    }

    fn relation(&mut self, tokens: &[Token]) -> Result<Condition> {
        let (found, span) = (self.relations(tokens)?, Span::of(tokens));
        if found[0].is_bare {
            let text = self.source.quote(span);
            let error = self.source.fault(span, "a condition needs `=`, `!=` or an inequality");
            return Err(error.with_help(format!("write `{text} = 0` or `{text} != 0`")));
        }
        Ok(Formula::all(self.atoms(found)))
    }
}
