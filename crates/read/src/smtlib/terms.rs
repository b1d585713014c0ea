//! Evaluates terms on explicit stacks, so that no depth of `let` can exhaust the call stack.

use dispgb_formula::Quantifier;
use dispgb_poly::Ring;
use rustc_hash::FxHashMap;

use super::syntax::Syntax;
use super::theory::{Term, Theory, is_standard};
use crate::error::{InputError, Result, shorten};
use crate::expression::expand::Expander;

/// The steps that a visit to one node counts for.
const STEPS: u64 = 8;

/// What a command has declared or defined.
pub(super) enum Global<'a> {
    Value(Term),
    /// The names and the sorts of the arguments, the sort of the result, and the body.
    Function(Vec<(&'a str, usize)>, usize, usize),
}

enum Task<'a> {
    Evaluate,
    /// Applies a function to so many values.
    Apply(&'a str, usize),
    /// Gives the last values these names.
    Bind(Vec<&'a str>),
    Unbind(Vec<&'a str>),
    Quantify(Quantifier, Vec<usize>),
    /// Leaves the body of a function, whose result has the sort at the task's node.
    Return,
    /// Gives the last value the name at the task's node.
    Name,
}

pub(super) struct Evaluator<'a> {
    syntax: &'a Syntax<'a>,
    pub theory: Theory,
    /// The name of each variable. Every quantifier has variables of its own.
    pub names: Vec<String>,
    room: usize,
    /// Each with the node from which on it is known.
    globals: FxHashMap<&'a str, (usize, Global<'a>)>,
    /// The values of each bound name, the innermost last, with the number of calls around each.
    locals: FxHashMap<&'a str, Vec<(usize, Term)>>,
    calls: usize,
    quantifiers: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(syntax: &'a Syntax<'a>, ring: &Ring) -> Evaluator<'a> {
        let (theory, room) = (Theory(Expander::new(ring)), ring.variables());
        Evaluator {
            syntax,
            theory,
            names: Vec::new(),
            room,
            globals: FxHashMap::default(),
            locals: FxHashMap::default(),
            calls: 0,
            quantifiers: 0,
        }
    }

    /// Whether the ring had too few variables.
    pub fn is_full(&self) -> bool {
        self.names.len() > self.room
    }

    /// A new variable of the sort at a node.
    pub fn variable(&mut self, name: &str, sort: usize) -> Result<Term> {
        if self.syntax.text(sort).trim_matches('|') != "Real" {
            let cause = format!(
                "`{}` has the sort `{}`, and only `Real` is read",
                shorten(name),
                shorten(self.syntax.text(sort))
            );
            return Err(self.syntax.fault(sort, cause));
        }
        self.names.push(name.to_owned());
        if self.is_full() {
            return Err(self.syntax.place(sort, crate::expression::names::too_many()));
        }
        self.theory.0.name(self.names.len() - 1, 1).map(Term::real)
    }

    /// Gives the name at a node its meaning in all nodes from `from` on.
    pub fn define(&mut self, node: usize, from: usize, meaning: Global<'a>) -> Result<()> {
        let name = self.syntax.symbol(node)?;
        if is_standard(name) || self.globals.insert(name, (from, meaning)).is_some() {
            return Err(self
                .syntax
                .fault(node, format!("`{}` has a meaning already", shorten(name))));
        }
        Ok(())
    }

    /// Refuses a term that has not the sort at a node.
    pub fn check_sort(&self, term: &Term, sort: usize) -> Result<()> {
        if self.syntax.text(sort).trim_matches('|') == term.sort() {
            return Ok(());
        }
        let cause = format!(
            "a term of sort `{}` is given for this `{}`",
            term.sort(),
            shorten(self.syntax.text(sort))
        );
        Err(self.syntax.fault(sort, cause))
    }

    pub fn evaluate(&mut self, node: usize) -> Result<Term> {
        let (mut tasks, mut values) = (vec![(node, Task::Evaluate)], Vec::new());
        while let Some((node, task)) = tasks.pop() {
            let done = self
                .theory
                .0
                .charge(STEPS)
                .and_then(|()| self.step(node, task, &mut tasks, &mut values));
            done.map_err(|error| {
                if error.line().is_some() { error } else { self.syntax.place(node, error) }
            })?;
        }
        Ok(values.pop().expect("a term leaves its value"))
    }

    fn step(
        &mut self,
        node: usize,
        task: Task<'a>,
        tasks: &mut Vec<(usize, Task<'a>)>,
        values: &mut Vec<Term>,
    ) -> Result<()> {
        match task {
            Task::Evaluate => match self.syntax.list(node) {
                Some(members) => self.open(node, &members, tasks, values)?,
                None => match self.word(node)? {
                    Some(value) => values.push(value),
                    None => tasks.push((node, Task::Apply(self.syntax.symbol(node)?, 0))),
                },
            },
            Task::Apply(name, count) => match self.globals.get(name).filter(|own| own.0 <= node) {
                Some((_, Global::Function(formals, sort, body))) if formals.len() == count => {
                    let given = formals.iter().zip(&values[values.len() - count..]);
                    given
                        .into_iter()
                        .try_for_each(|((_, sort), value)| self.check_sort(value, *sort))?;
                    let names = Vec::from_iter(formals.iter().map(|own| own.0));
                    tasks.extend([
                        (*sort, Task::Return),
                        (node, Task::Unbind(names.clone())),
                        (*body, Task::Evaluate),
                        (node, Task::Bind(names)),
                    ]);
                    self.calls += 1;
                }
                Some(_) => {
                    return Err(InputError::new(format!(
                        "`{}` has another number of arguments",
                        shorten(name)
                    )));
                }
                None if self.local(name).is_some() => {
                    return Err(InputError::new(format!("`{}` is no function", shorten(name))));
                }
                None => {
                    let arguments = values.split_off(values.len() - count);
                    values.push(self.theory.apply(name, arguments)?);
                }
            },
            Task::Bind(names) => {
                for (name, value) in names.iter().zip(values.split_off(values.len() - names.len()))
                {
                    let value = self.theory.gathered(value)?;
                    self.locals.entry(name).or_default().push((self.calls, value));
                }
            }
            Task::Unbind(names) => {
                names.iter().for_each(|name| drop(self.locals.get_mut(name).and_then(Vec::pop)))
            }
            Task::Quantify(quantifier, variables) => {
                self.quantifiers -= 1;
                let body = values.pop().expect("the body has its value").into_formula()?;
                values
                    .push(Term::Bool(self.theory.checked(body.quantified(quantifier, variables))?));
            }
            Task::Return => {
                self.calls -= 1;
                self.check_sort(&values[values.len() - 1], node)?;
            }
            Task::Name => {
                // The variables of a quantifier around the term must not get out.
                if self.calls + self.quantifiers > 0 {
                    return Err(InputError::new(
                        "a term under a quantifier or in a function cannot be named",
                    ));
                }
                let value = self.theory.copy(&values[values.len() - 1])?;
                self.define(node, node, Global::Value(value))?;
            }
        }
        Ok(())
    }

    /// The body of a function does not see the bound names around its call.
    fn local(&self, name: &str) -> Option<&Term> {
        self.locals.get(name)?.last().filter(|own| own.0 == self.calls).map(|own| &own.1)
    }

    /// The value of a number, a bound name or a constant.
    fn word(&mut self, node: usize) -> Result<Option<Term>> {
        let text = self.syntax.text(node);
        let name = if text.starts_with(|c: char| c.is_ascii_digit()) {
            ""
        } else {
            self.syntax.symbol(node)?
        };
        let local =
            self.locals.get(name).and_then(|own| own.last()).filter(|own| own.0 == self.calls);
        match (local, self.globals.get(name).filter(|own| own.0 <= node)) {
            _ if name.is_empty() && text != "||" => self
                .theory
                .number(text)
                .unwrap_or_else(|| {
                    Err(InputError::new(format!("`{}` is no number", shorten(text))))
                })
                .map(Some),
            (Some((_, value)), _) | (None, Some((_, Global::Value(value)))) => {
                self.theory.copy(value).map(Some)
            }
            (None, Some(_)) => Ok(None),
            (None, None) => self.theory.number(text).transpose(),
        }
    }

    /// Sets the tasks for a list.
    fn open(
        &mut self,
        node: usize,
        members: &[usize],
        tasks: &mut Vec<(usize, Task<'a>)>,
        values: &mut Vec<Term>,
    ) -> Result<()> {
        let syntax = self.syntax;
        let (&head, rest) =
            members.split_first().ok_or_else(|| InputError::new("expected a term, found `()`"))?;
        match (syntax.text(head), rest) {
            (word @ ("let" | "exists" | "forall"), &[pairs, body]) => {
                let pairs = syntax.pairs(pairs)?;
                let (names, first) =
                    (Vec::from_iter(pairs.iter().map(|own| own.0)), self.names.len());
                if word != "let" {
                    for &(name, sort) in &pairs {
                        values.push(self.variable(name, sort)?);
                    }
                    let quantifier =
                        if word == "exists" { Quantifier::Exists } else { Quantifier::ForAll };
                    self.quantifiers += 1;
                    tasks.push((
                        node,
                        Task::Quantify(quantifier, (first..self.names.len()).collect()),
                    ));
                }
                tasks.extend([
                    (node, Task::Unbind(names.clone())),
                    (body, Task::Evaluate),
                    (node, Task::Bind(names)),
                ]);
                tasks.extend(
                    pairs.iter().rev().filter(|_| word == "let").map(|own| (own.1, Task::Evaluate)),
                );
            }
            ("!", [term, attributes @ ..]) => {
                let named = attributes.windows(2).filter(|pair| syntax.text(pair[0]) == ":named");
                tasks.extend(
                    named.map(|pair| (pair[1], Task::Name)).chain([(*term, Task::Evaluate)]),
                );
            }
            (word @ ("let" | "exists" | "forall" | "!"), _) => {
                return Err(InputError::new(format!("this `{word}` is malformed")));
            }
            (word, _)
                if word.starts_with('(')
                    || ["_", "as", "match", "lambda", "root-obj"].contains(&word) =>
            {
                return Err(syntax
                    .fault(head, format!("`{}` is not read", shorten(word)))
                    .with_help("only polynomials over the sort Real are"));
            }
            (_, []) => {
                return Err(InputError::new(
                    "a function needs arguments, and a constant no brackets",
                ));
            }
            _ => {
                tasks.push((node, Task::Apply(syntax.symbol(head)?, rest.len())));
                tasks.extend(rest.iter().rev().map(|&argument| (argument, Task::Evaluate)));
            }
        }
        Ok(())
    }
}
