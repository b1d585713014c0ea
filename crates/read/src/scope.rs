//! Reading further expressions in the names of a ring.

use dispgb_arith::Rational;
use dispgb_poly::{RationalPoly, Ring};

use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::expression::comparison::Comparison;
use crate::expression::declarations::{declarations, resolve_words};
use crate::expression::expand::Expander;
use crate::expression::names::Names;
use crate::paste::hints::Hints;
use crate::paste::program::Collector;
use crate::text::decode::plain_lines;
use crate::text::function::{Function, Term};
use crate::text::lexer::Dialect;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, split};

/// Reads polynomials, names and points in one ring, with the notation and the limits of a problem
/// file. Each method takes the `origin` that an error calls the text, such as `--by`.
///
/// ```
/// use dispgb_poly::{Order, Ring};
///
/// let mut scope = dispgb_read::Scope::new(&Ring::new(["x", "y"], Order::Lex));
/// assert_eq!(scope.polynomial("f", "0.5xy − y²")?.to_string(), "1/2*x*y - y^2");
/// assert_eq!(scope.variables("--drop", "y")?, [1]);
/// # Ok::<(), dispgb_problem::InputError>(())
/// ```
pub struct Scope {
    ring: Ring,
    names: Names,
    expander: Expander,
}

impl std::fmt::Debug for Scope {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Scope").field(&self.ring).finish()
    }
}

impl Scope {
    /// The names of a ring. All that one scope reads shares one limit on the work of expanding.
    pub fn new(ring: &Ring) -> Scope {
        Scope { ring: ring.clone(), names: Names::new(ring.names()), expander: Expander::new(ring) }
    }

    fn tokens(&self, origin: &str, text: &str) -> Result<(Source, Vec<Token>)> {
        let mut source = Source::default();
        let mut tokens = source.add(origin, &plain_lines(text), Dialect::Plain)?;
        crate::expression::application::mark(&mut source, &mut tokens, &self.names)?;
        self.name_derived(&mut source, &mut tokens);
        resolve_words(&mut source, &mut tokens, &self.names, false)?;
        Ok((source, tokens))
    }

    /// Reads `sin(f)` and `sqrt(2)` as the names that the ring has for them.
    fn name_derived(&self, source: &mut Source, tokens: &mut Vec<Token>) {
        let (mut named, mut rest) = (Vec::with_capacity(tokens.len()), &tokens[..]);
        while let [token, after @ ..] = rest {
            let mut token = *token;
            rest = after;
            if let (
                Kind::Call(function),
                [_, argument, Token { kind: Kind::Close, span }, after @ ..],
            ) = (token.kind, after)
            {
                let stem = match function {
                    Function::Circular(Term::Sine, Term::One) => "sin_",
                    Function::Circular(Term::Cosine, Term::One) => "cos_",
                    Function::Root(2) => "sqrt",
                    _ => "?",
                };
                let name = format!(
                    "{stem}{}",
                    source.word_of(argument).unwrap_or(source.text(argument.span))
                );
                if self.ring.index_of(&name).is_some() {
                    (token, rest) = (
                        Token {
                            kind: Kind::Word(source.words.intern(&name)),
                            span: token.span.to(*span),
                        },
                        after,
                    );
                }
            }
            named.push(token);
        }
        *tokens = named;
    }

    /// A list of polynomials, which may be empty. An equation `p = q` stands for `p - q`.
    pub fn polynomials(&mut self, origin: &str, text: &str) -> Result<Vec<RationalPoly>> {
        let (mut source, tokens) = self.tokens(origin, text)?;
        let mut polys = Vec::new();
        let mut hints = Hints::default();
        let collector = Collector::new(&mut source, &[tokens], &self.names, None, &mut hints)?;
        for item in collector.finish(&mut Vec::new())?.equations {
            polys.extend(self.evaluate(&source, &item)?);
        }
        Ok(polys)
    }

    fn evaluate(&mut self, source: &Source, tokens: &[Token]) -> Result<Vec<RationalPoly>> {
        let relations =
            Evaluator::new(source, &self.names, &mut self.expander).relations(tokens)?;
        let plain = |relation: Comparison| match relation.signs {
            signs if signs != dispgb_formula::Signs::ZERO => {
                let sign =
                    tokens.iter().find(|token| token.kind.relates() && token.kind != Kind::Equals);
                let span = sign.map_or(relation.span, |sign| sign.span);
                Err(source.fault(
                    span,
                    format!("expected a polynomial, not a relation with `{}`", source.quote(span)),
                ))
            }
            _ if relation.divisors.is_empty() => Ok(relation.value),
            _ => {
                Err(source
                    .fault(relation.span, "expected a polynomial, with no name in a denominator"))
            }
        };
        relations.into_iter().map(plain).collect()
    }

    /// Exactly one polynomial.
    pub fn polynomial(&mut self, origin: &str, text: &str) -> Result<RationalPoly> {
        match <[RationalPoly; 1]>::try_from(self.polynomials(origin, text)?) {
            Ok([poly]) => Ok(poly),
            Err(list) => Err(InputError::new(format!(
                "expected one polynomial, found {}",
                list.len()
            ))
            .at(origin, text, 0..text.len())),
        }
    }

    /// A list of the ring's names, as their indices.
    pub fn variables(&self, origin: &str, text: &str) -> Result<Vec<usize>> {
        let mut source = Source::default();
        let tokens = source.add(origin, &plain_lines(text), Dialect::Plain)?;
        let names = declarations(&mut source, &tokens)?;
        names.iter().map(|(name, span)| self.variable(&source, name, *span)).collect()
    }

    fn variable(&self, source: &Source, name: &str, span: Span) -> Result<usize> {
        self.names.get(name).ok_or_else(|| {
            let help = match self.ring.variables() {
                0 => "there are none".to_owned(),
                _ => format!("they are {}", crate::error::shorten(&self.ring.names().join(", "))),
            };
            let cause = format!("`{name}` is not one of the names that can be given here");
            source.fault(span, cause).with_help(help)
        })
    }

    /// A value for each of the ring's names, from a text such as `a=1, b=2/3`.
    pub fn point(&mut self, origin: &str, text: &str) -> Result<Vec<Rational>> {
        let (source, tokens) = self.tokens(origin, text)?;
        let tokens = crate::text::token::inside(&tokens).unwrap_or(&tokens);
        let mut point: Vec<Option<Rational>> = vec![None; self.ring.variables()];
        for item in split(tokens, |kind| kind.separates() || kind == Kind::Newline) {
            let span = Span::of(item);
            let (name, value) = match item {
                [] => continue,
                [
                    Token { kind: Kind::Word(id), span },
                    Token { kind: Kind::Equals, .. },
                    value @ ..,
                ] if !value.is_empty() && !value.iter().any(|token| token.kind.relates()) => {
                    (self.variable(&source, source.word(*id), *span)?, value)
                }
                _ => {
                    let error = source.fault(span, "expected a name, `=` and a number");
                    return Err(error.with_help("write the point as in `a=1,b=2/3,c=0.5`"));
                }
            };
            let number = self.evaluate(&source, value)?.first().and_then(RationalPoly::to_constant);
            let number = number
                .ok_or_else(|| source.fault(Span::of(value), "expected a rational number"))?;
            if point[name].replace(number).is_some() {
                return Err(
                    source.fault(span, format!("`{}` has two values", self.ring.name(name)))
                );
            }
        }
        let value = |(index, value): (usize, Option<Rational>)| {
            value.ok_or_else(|| {
                let name = self.ring.name(index);
                InputError::new(format!("`{name}` has no value"))
                    .at(origin, text, text.len()..text.len())
                    .with_help(format!("give every parameter a value, as in `{name}=1`"))
            })
        };
        point.into_iter().enumerate().map(value).collect()
    }
}
