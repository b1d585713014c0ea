//! The functions of the core theory and of the reals. Every copy and every product is charged for.

use dispgb_arith::{Int, Rational};
use dispgb_formula::{Formula, Signs};

use crate::error::{InputError, Result, shorten};
use crate::expression::conditions::too_deep;
use crate::expression::expand::{Expander, Value, constant_too_large};
use crate::limits;

/// The values of a real term, each with the condition under which it has it. Exactly one holds.
type Cases = Vec<(Formula, Value)>;

pub(super) enum Term {
    Bool(Formula),
    Real(Cases),
}

impl Term {
    pub fn real(value: Value) -> Term {
        Term::Real(vec![(Formula::TRUE, value)])
    }

    pub fn sort(&self) -> &'static str {
        if let Term::Bool(_) = self { "Bool" } else { "Real" }
    }

    pub fn into_formula(self) -> Result<Formula> {
        match self {
            Term::Bool(formula) => Ok(formula),
            Term::Real(_) => Err(InputError::new("expected a formula, found a term of sort Real")),
        }
    }

    fn into_cases(self) -> Result<Cases> {
        match self {
            Term::Real(cases) => Ok(cases),
            Term::Bool(_) => Err(InputError::new("expected a term of sort Real, found a formula")),
        }
    }
}

/// The depth of a formula, its nodes, and the terms of its atoms.
fn measure(formula: &Formula) -> [usize; 3] {
    let own = [0, 1, formula.as_atom().map_or(0, |atom| atom.poly.len())];
    let parts = formula.parts().iter().map(measure);
    parts.fold(own, |all, [depth, nodes, terms]| {
        [all[0].max(depth + 1), all[1] + nodes, all[2] + terms]
    })
}

pub(super) struct Theory(pub Expander);

impl Theory {
    /// A numeral or a decimal, with the minus that some programs write before it.
    pub fn number(&mut self, text: &str) -> Option<Result<Term>> {
        let (whole, decimals) = text.split_once('.').unwrap_or((text, "0"));
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        (is_digits(whole.strip_prefix('-').unwrap_or(whole)) && is_digits(decimals)).then(|| {
            let decimals = decimals.trim_end_matches('0');
            let digits = (text.len() <= limits::DIGITS)
                .then(|| format!("{whole}{decimals}").parse::<Int>().ok());
            let digits = self.0.number(digits.flatten().ok_or_else(constant_too_large)?.into());
            self.0.charge(text.len() as u64)?;
            let scale =
                self.0.raise(self.0.number(10.into()), &Int::from(-(decimals.len() as i64)))?;
            self.0.multiply(digits, scale).map(Term::real)
        })
    }

    /// Keeps a new formula within the limits.
    pub fn checked(&mut self, formula: Formula) -> Result<Formula> {
        let [depth, nodes, _] = measure(&formula);
        self.0.charge(nodes as u64 / 4)?;
        if depth > limits::CONNECTIVES { Err(too_deep()) } else { Ok(formula) }
    }

    fn copied(&mut self, formula: &Formula) -> Result<Formula> {
        let [_, nodes, terms] = measure(formula);
        self.0.charge(
            terms as u64
                + if formula.truth().is_some() { 1 } else { limits::STEPS_PER_ATOM * nodes as u64 },
        )?;
        Ok(formula.clone())
    }

    pub fn copy(&mut self, term: &Term) -> Result<Term> {
        Ok(match term {
            Term::Bool(formula) => Term::Bool(self.copied(formula)?),
            Term::Real(cases) => {
                let case = |(when, value): &(Formula, Value)| {
                    Ok((self.copied(when)?, self.0.copy(value)?))
                };
                Term::Real(cases.iter().map(case).collect::<Result<_>>()?)
            }
        })
    }

    /// The term with its sums added up, which makes its copies cheaper.
    pub fn gathered(&mut self, term: Term) -> Result<Term> {
        let Term::Real(cases) = term else { return Ok(term) };
        let cases = cases.into_iter().map(|(when, value)| Ok((when, self.0.gathered(value)?)));
        cases.collect::<Result<_>>().map(Term::Real)
    }

    fn combine(
        &mut self,
        mut left: Cases,
        mut right: Cases,
        operation: Operation,
    ) -> Result<Cases> {
        if left.len() == 1 && right.len() == 1 {
            return Ok(vec![(
                Formula::TRUE,
                operation(&mut self.0, left.remove(0).1, right.remove(0).1)?,
            )]);
        }
        let mut all = Vec::new();
        for (first, second) in
            left.iter().flat_map(|first| right.iter().map(move |second| (first, second)))
        {
            let when = self.copied(&first.0)? & self.copied(&second.0)?;
            let (p, q) = (self.0.copy(&first.1)?, self.0.copy(&second.1)?);
            all.push((self.checked(when)?, operation(&mut self.0, p, q)?));
        }
        Ok(all)
    }

    fn choose(&mut self, condition: Formula, then: Term, otherwise: Term) -> Result<Term> {
        let sides = [(self.copied(&condition)?, then), (!condition, otherwise)];
        if let Term::Bool(_) = sides[0].1 {
            let [first, second] = sides.map(|(when, term)| Ok(when & term.into_formula()?));
            return Ok(Term::Bool(first? | second?));
        }
        let mut all = Vec::new();
        for (condition, term) in sides {
            for (when, value) in term.into_cases()? {
                let when = self.copied(&condition)? & when;
                all.extend((when.truth() != Some(false)).then_some((self.checked(when)?, value)));
            }
        }
        Ok(Term::Real(all))
    }

    /// That the first term less the second has one of some signs. Formulas are equal or not.
    fn compare(&mut self, left: Term, right: Term, signs: Signs) -> Result<Formula> {
        if let (Term::Bool(_), false) = (&left, signs.is_ordered()) {
            let right = right.into_formula()?;
            let (same, other) = (Term::Bool(self.copied(&right)?), Term::Bool(!right));
            let [then, otherwise] =
                if signs == Signs::ZERO { [same, other] } else { [other, same] };
            return self.choose(left.into_formula()?, then, otherwise)?.into_formula();
        }
        let mut all = Vec::new();
        for (when, value) in self.combine(left.into_cases()?, right.into_cases()?, subtract)? {
            self.0.charge(limits::STEPS_PER_ATOM)?;
            // What was divided by is a number, which the expander keeps positive.
            all.push(when & Formula::sign(self.0.finish(value)?.cleared().into_numerator(), signs));
        }
        Ok(Formula::any(all))
    }

    /// Compares each argument with the next, or with all later ones for `distinct`.
    fn chain(&mut self, mut arguments: Vec<Term>, signs: Signs) -> Result<Formula> {
        let mut all = Vec::new();
        while let Some(last) = arguments.pop().filter(|_| !arguments.is_empty()) {
            if arguments.len() == 1 {
                all.push(self.compare(arguments.remove(0), last, signs)?);
                break;
            }
            for earlier in
                arguments.iter().rev().take(if signs == Signs::NONZERO { usize::MAX } else { 1 })
            {
                let (left, right) = (self.copy(earlier)?, self.copy(&last)?);
                all.push(self.compare(left, right, signs)?);
            }
        }
        Ok(Formula::all(all.into_iter().rev()))
    }

    fn fold(&mut self, arguments: Vec<Term>, operation: Operation) -> Result<Term> {
        let mut all = arguments.into_iter().map(Term::into_cases);
        let first = all.next().expect("the arguments were counted")?;
        all.try_fold(first, |left, right| self.combine(left, right?, operation)).map(Term::Real)
    }

    pub fn apply(&mut self, function: &str, mut arguments: Vec<Term>) -> Result<Term> {
        let count = arguments.len();
        let formulas = |arguments: Vec<Term>| {
            arguments.into_iter().map(Term::into_formula).collect::<Result<Vec<_>>>()
        };
        let zero = Term::real(self.0.number(Rational::ZERO));
        let term = match (function, count) {
            ("true" | "false", 0) => Term::Bool(Formula::from(function == "true")),
            ("not", 1) => Term::Bool(!arguments.remove(0).into_formula()?),
            ("and" | "or", 1..) => {
                Term::Bool(Formula::junction(function == "and", formulas(arguments)?))
            }
            ("=>" | "implies", 2..) => {
                let mut parts = formulas(arguments)?;
                let conclusion = parts.pop();
                Term::Bool(Formula::any(
                    parts.into_iter().map(|premise| !premise).chain(conclusion),
                ))
            }
            ("xor", 2..) => {
                let mut odd = Formula::FALSE;
                for part in formulas(arguments)? {
                    let differ = self.compare(Term::Bool(odd), Term::Bool(part), Signs::NONZERO)?;
                    odd = self.checked(differ)?;
                }
                Term::Bool(odd)
            }
            ("ite", 3) => {
                let (otherwise, then) = (arguments.remove(2), arguments.remove(1));
                self.choose(arguments.remove(0).into_formula()?, then, otherwise)?
            }
            ("=" | "iff", 2..) => Term::Bool(self.chain(arguments, Signs::ZERO)?),
            ("distinct", 2..) => Term::Bool(self.chain(arguments, Signs::NONZERO)?),
            ("<", 2..) => Term::Bool(self.chain(arguments, Signs::NEGATIVE)?),
            ("<=", 2..) => Term::Bool(self.chain(arguments, Signs::NONPOSITIVE)?),
            (">", 2..) => Term::Bool(self.chain(arguments, Signs::POSITIVE)?),
            (">=", 2..) => Term::Bool(self.chain(arguments, Signs::NONNEGATIVE)?),
            ("+", 1..) | ("to_real", 1) => self.fold(arguments, Expander::add)?,
            ("-", 1) => self.fold(vec![zero, arguments.remove(0)], subtract)?,
            ("-", 2..) => self.fold(arguments, subtract)?,
            ("*", 1..) => self.fold(arguments, Expander::multiply)?,
            ("/", 2..) => self.fold(arguments, divide)?,
            ("^", 2) => self.fold(arguments, raise)?,
            ("abs", 1) => {
                let [first, second] = [self.copy(&arguments[0])?, self.copy(&arguments[0])?];
                let (is_negative, negative) =
                    (self.compare(first, zero, Signs::NEGATIVE)?, self.apply("-", vec![second])?);
                self.choose(is_negative, negative, arguments.remove(0))?
            }
            _ if is_function(function) => {
                return Err(InputError::new(format!(
                    "`{function}` cannot take {count} argument{}",
                    if count == 1 { "" } else { "s" }
                )));
            }
            _ => {
                let error = InputError::new(format!(
                    "`{}` is neither declared nor a function of the reals",
                    shorten(function)
                ));
                return Err(error.with_help("only polynomials over the sort Real are read"));
            }
        };
        match term {
            Term::Bool(formula) => self.checked(formula).map(Term::Bool),
            _ => Ok(term),
        }
    }
}

/// Whether the standard gives a symbol its meaning, or z3 does.
fn is_function(name: &str) -> bool {
    is_standard(name) || ["implies", "iff", "to_real", "^", "abs"].contains(&name)
}

pub(super) fn is_standard(name: &str) -> bool {
    "true false not and or => xor ite = distinct < <= > >= + - * /"
        .split(' ')
        .any(|own| own == name)
}

type Operation = fn(&mut Expander, Value, Value) -> Result<Value>;

fn subtract(expander: &mut Expander, left: Value, right: Value) -> Result<Value> {
    let right = expander.negate(right)?;
    expander.add(left, right)
}

/// The standard leaves the value of a quotient by zero open, so that a formula with one has no equivalent.
fn divide(expander: &mut Expander, left: Value, right: Value) -> Result<Value> {
    let inverse = expander.constant_value(right)?.and_then(|number| number.inverse()).ok_or_else(|| {
        InputError::new("`/` divides by a term that may be zero, where SMT-LIB gives it no fixed value")
            .with_help("multiply the denominator out, or bind the quotient, as in `(exists ((q Real)) (and (= (* q b) a) …))`")
    })?;
    expander.multiply(left, expander.number(inverse))
}

fn raise(expander: &mut Expander, base: Value, exponent: Value) -> Result<Value> {
    let exponent = expander
        .constant_value(exponent)?
        .filter(|own| own.denominator().is_one() && *own > Rational::ZERO);
    let exponent = exponent
        .ok_or_else(|| InputError::new("the exponent of `^` must be a positive whole number"))?;
    expander.raise(base, exponent.numerator())
}
