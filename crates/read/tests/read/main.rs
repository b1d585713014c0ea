//! What is read, what is pointed out, and what is refused.

mod errors;
mod flows;
mod formulas;
mod fuzz;
mod limits;
mod notation;
mod pastes;
mod scripts;
mod smtlib;

use dispgb_arith::Rational;
use dispgb_problem::{Formulation, InputError, Question};
use dispgb_read::{Reader, Scope};

fn parse(text: &str) -> Result<Formulation, InputError> {
    Reader::new().read_text(text)
}

fn read(text: &str) -> Formulation {
    parse(text).unwrap_or_else(|error| panic!("{text:?} was refused: {error}"))
}

fn refusal(text: &str) -> InputError {
    let shown: String = text.chars().take(200).collect();
    parse(text).err().unwrap_or_else(|| panic!("{shown:?} was accepted"))
}

fn ask(text: &str) -> Result<Question, InputError> {
    Ok(Reader::new().question().read_text(text)?.question().unwrap())
}

/// What `qe` is asked, with the free names before it.
#[track_caller]
fn asked(text: &str) -> String {
    let query = ask(text).unwrap_or_else(|error| panic!("{text:?} was refused: {error}")).query();
    let free = Vec::from_iter(query.free.iter().map(|&v| query.ring.name(v)));
    format!("{}; {}", free.join(" "), query.formula)
}

fn point(problem: &Formulation, text: &str) -> Result<Vec<Rational>, InputError> {
    let point = Scope::new(problem.ring().parameters()).point("--at", text)?;
    problem.check_point(&point).map(|()| point)
}

/// Asserts that two texts state one problem, down to the names and the scale of the equations.
#[track_caller]
fn assert_same(text: &str, clean: &str) {
    let (found, expected) = (read(text), read(clean));
    assert_eq!(found.ring().full().names(), expected.ring().full().names(), "{text:?}");
    assert_eq!(found.equations(), expected.equations(), "{text:?}");
    assert_eq!(found.system(), expected.system(), "{text:?}");
}
