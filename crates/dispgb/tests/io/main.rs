//! Reading problems and writing answers.

mod derived;
mod layout;
mod solving;
mod stored;

use dispgb::{Answer, Context, InputError, Problem};

fn read(text: &str) -> Problem {
    text.parse().unwrap_or_else(|error| panic!("{text:?} was refused: {error}"))
}

fn refusal(text: &str) -> InputError {
    let shown: String = text.chars().take(200).collect();
    text.parse::<Problem>().err().unwrap_or_else(|| panic!("{shown:?} was accepted"))
}

fn solved(text: &str) -> Answer {
    read(text).solve(&Context::default()).unwrap()
}

/// Asserts that two texts state one problem, down to the names and the scale of the equations.
#[track_caller]
fn assert_same(text: &str, clean: &str) {
    let (found, expected) = (read(text), read(clean));
    assert_eq!(found.ring().full().names(), expected.ring().full().names(), "{text:?}");
    assert_eq!(found.equations(), expected.equations(), "{text:?}");
    assert_eq!(found.system(), expected.system(), "{text:?}");
}
