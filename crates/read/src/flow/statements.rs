//! What a text of differential equations and reactions says, once it is made of ordinary statements.
//!
//! Each rate stands as an equation with the name of a state on its left. The places of the equals signs
//! tell those and the conservation laws from the rest.

use dispgb_arith::Rational;
use dispgb_formula::{Formula, Signs};
use dispgb_poly::Poly;
use dispgb_problem::{Flow, Root, State};

use super::conservation::Vector;
use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::expression::comparison::{Comparison, Literal};
use crate::expression::expand::Value;
use crate::expression::names::Names;
use crate::text::token::{Kind, Span, Token, outer};

type Condition = Formula<Literal>;

/// A rate, and what one unit of it adds to each state.
pub(super) struct Change {
    pub sign: Span,
    pub amounts: Vector,
    pub is_reaction: bool,
}

pub(super) struct Law {
    pub sign: Span,
    pub coefficients: Vector,
}

#[derive(Default)]
pub(crate) struct Statements {
    pub(super) states: Vec<String>,
    /// Whether each state is a concentration.
    pub(super) is_species: Vec<bool>,
    pub(super) changes: Vec<Change>,
    pub(super) laws: Vec<Law>,
    pub(super) directions: Vec<(usize, Vector)>,
    /// The indices of the comparisons with the numerator and the denominator of each derivative.
    rates: Vec<[usize; 2]>,
    /// Those of the conservation laws.
    totals: Vec<usize>,
}

/// The place of the equals sign with some span.
fn sign_in(tokens: &[Token], sign: Span) -> Option<usize> {
    outer(tokens)
        .find(|(_, token)| token.kind == Kind::Equals && token.span == sign)
        .map(|own| own.0)
}

fn comparison(value: Poly, signs: Signs, span: Span) -> Comparison {
    let (divisors, roots) = Default::default();
    Comparison { value: value.into(), signs, is_bare: false, divisors, roots, span }
}

/// The value of a rate: the right side, over what multiplies the derivative on the left.
fn rate(evaluator: &mut Evaluator, tokens: &[Token], sign: usize) -> Result<Value> {
    let (source, right) = (evaluator.source, &tokens[sign + 1..]);
    let factor = match &tokens[..sign - 1] {
        [factor @ .., Token { kind: Kind::Times, .. }] | factor => factor,
    };
    let is_sum = outer(factor).any(|(_, token)| token.kind.is_sign() || token.kind.relates());
    if is_sum || factor.last().is_some_and(|last| !last.kind.ends_operand()) {
        let error =
            source.fault(Span::of(&tokens[..sign]), "a derivative must stand alone on the left");
        return Err(error.with_help("move the other terms to the right side; a factor may stay"));
    } else if right.is_empty() || outer(right).any(|(_, token)| token.kind.relates()) {
        return Err(source.fault(Span::of(tokens), "expected one expression after `=`"));
    }
    let value = evaluator.value(right)?;
    if factor.is_empty() {
        return Ok(value);
    }
    let factor = evaluator.value(factor)?;
    let quotient =
        evaluator.expander.invert(factor).and_then(|own| evaluator.expander.multiply(value, own));
    quotient.map_err(|error| source.place(Span::of(tokens), error))
}

/// The numerator and the denominator of a linear combination.
fn combined(
    evaluator: &mut Evaluator,
    values: &[Value],
    factors: &[Rational],
) -> Result<(Poly, Poly)> {
    let expander = &mut *evaluator.expander;
    let mut sum = expander.number(Rational::ZERO);
    for (value, factor) in values.iter().zip(factors).filter(|own| !own.1.is_zero()) {
        let (value, factor) = (expander.copy(value)?, expander.number(factor.clone()));
        let term = expander.multiply(value, factor)?;
        sum = expander.add(sum, term)?;
    }
    expander.fraction(sum)
}

impl Statements {
    /// Evaluates the equations of a text into those of its equilibria, and what that assumes.
    pub fn evaluate(
        &mut self,
        evaluator: &mut Evaluator,
        names: &Names,
        equations: &[Vec<Token>],
    ) -> Result<[Condition; 2]> {
        let (source, mut values, mut others) =
            (evaluator.source, Vec::new(), Vec::from_iter(equations));
        let mut take = |sign: Span| {
            let found =
                others.iter().enumerate().find_map(|(k, own)| Some((k, sign_in(own, sign)?)));
            let lost = || source.fault(sign, "this equation must stand on its own");
            found.map(|(index, place)| (others.remove(index), place)).ok_or_else(lost)
        };
        let (mut system, mut positive) = (Vec::new(), Vec::new());
        let span = self.changes.first().map_or_else(Span::default, |own| own.sign);
        let placed = |error| source.place(span, error);
        for change in &self.changes {
            let (tokens, sign) = take(change.sign)?;
            let value = rate(evaluator, tokens, sign)?;
            let (top, bottom) = combined(evaluator, std::slice::from_ref(&value), &[Rational::ONE])
                .map_err(placed)?;
            positive.extend(
                [top, bottom].iter().filter(|_| change.is_reaction).flat_map(Poly::support),
            );
            values.push(value);
        }
        let divisors = std::mem::take(&mut evaluator.expander.divisors);
        (self.rates, self.totals) = Default::default();
        for (state, name) in self.states.iter().enumerate() {
            let amounts = Vec::from_iter(self.changes.iter().map(|own| own.amounts[state].clone()));
            let (top, bottom) = combined(evaluator, &values, &amounts).map_err(placed)?;
            let (ring, first) = (top.ring().clone(), evaluator.comparisons.len());
            let parts =
                vec![comparison(top, Signs::ZERO, span), comparison(bottom, Signs::NONZERO, span)];
            let is_free = self.directions.iter().any(|own| own.0 == state);
            system.extend(evaluator.atoms(parts).into_iter().take(usize::from(is_free)));
            self.rates.push([first, first + 1]);
            let amount =
                names.get(name).filter(|_| self.is_species[state]).map(|v| ring.variable(v));
            let mut signs = Vec::from_iter(amount.map(|x| comparison(x, Signs::NONNEGATIVE, span)));
            let defined = || Comparison {
                divisors: divisors.clone(),
                ..comparison(ring.one(), Signs::NONZERO, span)
            };
            signs.extend((state == 0).then(defined));
            system.extend(evaluator.atoms(signs));
        }
        for law in &self.laws {
            let (tokens, sign) = take(law.sign)?;
            let factors =
                Vec::from_iter(self.changes.iter().map(|own| dot(&own.amounts, &law.coefficients)));
            if !combined(evaluator, &values, &factors).map_err(placed)?.0.is_zero() {
                let error = source.fault(Span::of(tokens), "this sum is not conserved");
                return Err(
                    error.with_help("an equation beside the rates must be a conservation law")
                );
            }
            self.totals.push(evaluator.comparisons.len());
            system.push(evaluator.statement(tokens)?);
            let has_name = sign == 1 || sign + 2 == tokens.len();
            let total = evaluator.comparisons.last().map(|own| own.value.numerator());
            let total =
                total.filter(|f| has_name && f.degree() == 1 && f.support().len() == f.len());
            let is_amount = |(c, is_species): (&Rational, &bool)| {
                c.is_zero() || (*is_species && *c > Rational::ZERO)
            };
            if let Some(f) =
                total.filter(|_| law.coefficients.iter().zip(&self.is_species).all(is_amount))
            {
                let own =
                    Vec::from_iter(f.support().into_iter().filter(|&v| v >= self.states.len()));
                positive.extend(own.iter().filter(|_| own.len() == 1));
            }
        }
        for tokens in others {
            let condition = evaluator.statement(tokens)?;
            if condition.atoms().any(|own| evaluator.comparisons[own.index].signs == Signs::ZERO) {
                let error = source.fault(
                    Span::of(tokens),
                    "this is no differential equation, reaction or conservation law",
                );
                return Err(error.with_help(
                    "give a parameter its value with `--at`, and name an expression with `:=`",
                ));
            }
            system.push(condition);
        }
        positive.sort_unstable();
        positive.dedup();
        positive.retain(|v| (self.states.len()..names.list.len()).contains(v));
        let ring = evaluator.comparisons[self.rates[0][0]].value.numerator().ring().clone();
        let assumed =
            positive.into_iter().map(|v| comparison(ring.variable(v), Signs::POSITIVE, span));
        Ok([Formula::all(system), Formula::all(evaluator.atoms(assumed.collect()))])
    }

    /// The flow, once the comparisons lie in the ring of the problem.
    pub fn finish(&self, comparisons: &[Comparison], roots: &[Root]) -> Result<Flow> {
        if roots.iter().any(|root| !root.exact || root.is_imaginary_unit()) {
            let cause = "the rates must be real rational functions, with no root, abs, min or max of a name";
            return Err(InputError::new(cause)
                .with_help("for `sqrt(k)`, take a new parameter and write its square for `k`"));
        }
        let state = |(name, parts): (&String, &[usize; 2])| {
            let [numerator, denominator] = parts.map(|k| comparisons[k].value.numerator().clone());
            State { name: name.clone(), numerator, denominator }
        };
        Ok(Flow {
            states: self.states.iter().zip(&self.rates).map(state).collect(),
            laws: self.totals.iter().map(|&k| comparisons[k].value.clone()).collect(),
            directions: self.directions.clone(),
            is_network: self.is_species.contains(&true),
        })
    }
}

fn dot(a: &Vector, b: &Vector) -> Rational {
    a.iter().zip(b).fold(Rational::ZERO, |sum, (a, b)| &sum + &(a * b))
}
