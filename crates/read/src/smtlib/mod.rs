//! Scripts of SMT-LIB 2.6 over the reals (Barrett, Fontaine and Tinelli 2017).
//!
//! The question is the conjunction of the assertions. Under `check-sat` the constants are existential, and
//! otherwise they are free.

mod syntax;
mod terms;
mod theory;

use dispgb_formula::{Formula, Quantifier};
use dispgb_poly::{Order, Ring};
use dispgb_problem::{Draft, Formulation, Parts};
use syntax::Syntax;
use terms::{Evaluator, Global};

use crate::error::{InputError, Result, shorten};
use crate::limits;

/// The commands that have no bearing on the question.
const IDLE: &str = "set-logic set-info set-option get-info get-option get-model get-value get-assignment \
    get-assertions get-proof get-unsat-core echo";

/// Whether a text opens with a command.
pub(crate) fn looks_like_script(text: &str) -> bool {
    let first =
        text.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with(';'));
    let command = first
        .and_then(|line| line.strip_prefix('('))
        .and_then(|rest| rest.split_whitespace().next());
    command.is_some_and(|word| {
        ["set-", "declare-", "define-"].iter().any(|own| {
            word.strip_prefix(own).is_some_and(|rest| {
                ["logic", "info", "option", "const", "fun", "sort"].contains(&rest)
            })
        }) || word == "assert"
    })
}

pub(crate) fn read(origin: &str, text: &str) -> Result<Formulation> {
    let syntax = Syntax::new(origin, text)?;
    // How many variables the quantifiers need shows only in evaluating them.
    let mut room = 16;
    loop {
        let mut evaluator =
            Evaluator::new(&syntax, &Ring::new((0..room).map(|v| format!("#{v}")), Order::Grevlex));
        match run(&syntax, &mut evaluator) {
            Err(_) if evaluator.is_full() && room < limits::NAMES => {
                room = limits::NAMES.min(4 * room)
            }
            result => return result,
        }
    }
}

fn run<'a>(syntax: &'a Syntax<'a>, evaluator: &mut Evaluator<'a>) -> Result<Formulation> {
    let (mut assertions, mut constants, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    // Once the question is asked, whether the constants are existential.
    let mut is_closed = None;
    let mut commands = syntax.commands().into_iter().peekable();
    while let Some(command) = commands.next() {
        let members = syntax.list(command).unwrap_or_default();
        let (&head, rest) = members
            .split_first()
            .ok_or_else(|| syntax.fault(command, "expected a command in brackets"))?;
        let (name, after) = (syntax.text(head), commands.peek().copied().unwrap_or(usize::MAX));
        evaluator.theory.0.grant(syntax.text(command).len());
        let is_empty = |node: usize| syntax.list(node).is_some_and(|list| list.is_empty());
        let placed = |error| syntax.place(command, error);
        match (name, rest) {
            _ if IDLE.split_whitespace().any(|own| own == name) => {}
            ("exit", []) => {
                warnings.extend(
                    commands
                        .next()
                        .map(|next| syntax.fault(next, "this is passed over: it follows `exit`")),
                );
                break;
            }
            _ if is_closed.is_some() => {
                let error = syntax.fault(
                    head,
                    format!("`{}` follows the question, and only one can be asked", shorten(name)),
                );
                return Err(error.with_help("keep one `check-sat` or `apply`, at the end"));
            }
            ("assert", &[term]) => {
                assertions.push(evaluator.evaluate(term)?.into_formula().map_err(placed)?)
            }
            ("check-sat", []) | ("check-sat-using", _) => is_closed = Some(true),
            ("apply", [_, ..]) => is_closed = Some(false),
            ("declare-fun", &[own, arguments, _]) if !is_empty(arguments) => {
                let cause = format!(
                    "`{}` is an uninterpreted function, and only constants are read",
                    shorten(syntax.text(own))
                );
                return Err(syntax.fault(own, cause));
            }
            ("declare-const", &[own, sort]) | ("declare-fun", &[own, _, sort]) => {
                constants.push(evaluator.names.len());
                let variable = evaluator.variable(syntax.symbol(own)?, sort)?;
                evaluator.define(own, after, Global::Value(variable))?;
            }
            ("define-fun", &[own, formals, sort, body]) if !is_empty(formals) => {
                let formals = syntax.pairs(formals)?;
                let mut sorts = formals.iter().map(|own| own.1).chain([sort]);
                if let Some(other) = sorts
                    .find(|&sort| !matches!(syntax.text(sort).trim_matches('|'), "Real" | "Bool"))
                {
                    return Err(syntax.fault(
                        other,
                        format!(
                            "the sort `{}` is not read, but only `Real` and `Bool`",
                            shorten(syntax.text(other))
                        ),
                    ));
                }
                evaluator.define(own, after, Global::Function(formals, sort, body))?;
            }
            ("define-const", &[own, sort, body]) | ("define-fun", &[own, _, sort, body]) => {
                let value = evaluator.evaluate(body)?;
                evaluator.check_sort(&value, sort)?;
                let value = evaluator.theory.gathered(value).map_err(placed)?;
                evaluator.define(own, after, Global::Value(value))?;
            }
            (
                "assert" | "check-sat" | "apply" | "declare-const" | "declare-fun" | "define-const"
                | "define-fun" | "exit",
                _,
            ) => {
                return Err(
                    syntax.fault(command, format!("this `{name}` has the wrong number of parts"))
                );
            }
            _ => {
                let error =
                    syntax.fault(head, format!("the command `{}` is not read", shorten(name)));
                return Err(error.with_help(
                    "a script has declarations, definitions, assertions and one question",
                ));
            }
        }
    }
    let mut formula = Formula::all(assertions);
    if is_closed == Some(true) {
        formula = formula.quantified(Quantifier::Exists, constants.clone());
    }
    let draft = Draft {
        names: &evaluator.names,
        unknowns: 0,
        angles: &[],
        roots: &[],
        formula: &formula,
        assumed: &Formula::TRUE,
    };
    // A quantifier that was of no use has gone, and its names must not pass for constants.
    let is_kept = |(v, (_, is_bound)): (usize, (bool, bool))| {
        if is_bound || constants.contains(&v) { evaluator.names[v].clone() } else { String::new() }
    };
    let names = Vec::from_iter(draft.occurrences(&formula).into_iter().enumerate().map(is_kept));
    let question = Draft { names: &names, ..draft }
        .finish()
        .map_err(|error| InputError::new(error.to_string()))?;
    let mut parts = Parts::from(question);
    parts.warnings = warnings;
    Ok(parts.into())
}
