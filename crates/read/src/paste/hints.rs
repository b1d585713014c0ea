//! What a pasted text says of its own names.

use dispgb_poly::Order;

use crate::error::InputError;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, inside};

/// What to do with a script that would have to be run.
pub(super) const PYTHON: &str = "write all the equations out in one list, or build that list in Python and call `dispgb.roots(equations, unknowns)`";

pub(crate) type NameList = Vec<(String, Span)>;

#[derive(Default)]
pub(crate) struct Hints {
    /// The names that it declares, whatever their part.
    pub symbols: NameList,
    /// The names that it solves for.
    pub unknowns: Option<NameList>,
    /// The variables of its ring, which are the unknowns unless others are named.
    pub ring: Option<NameList>,
    /// The word that the ring is called by.
    pub ring_name: Option<Kind>,
    /// The names that it calls parameters.
    pub parameters: NameList,
    /// The names that its quantifiers bind.
    pub bound: NameList,
    /// Whether formulas are expected, so that `true`, `if` and their like have their own meanings.
    pub expects_formulas: bool,
    pub order: Option<Order>,
    pub assumptions: Vec<Vec<Token>>,
    /// Whether it is in a language where `=` assigns.
    pub is_program: bool,
    /// Whether it hands the system to a function, which takes all names for unknowns by default.
    pub is_wrapped: bool,
}

/// The names in a list that holds nothing else, with or without brackets and commas.
pub(crate) fn name_list(source: &Source, tokens: &[Token]) -> Option<NameList> {
    let listed = inside(tokens).unwrap_or(tokens).iter();
    let solid = listed.filter(|token| !token.kind.separates() && token.kind != Kind::Newline);
    let names = solid.map(|token| Some((source.word_of(token)?.to_owned(), token.span)));
    names.collect::<Option<NameList>>().filter(|names| !names.is_empty())
}

/// Whether a word is one of a list with blanks between its members.
pub(crate) fn among(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

pub(crate) fn characteristic(source: &Source, span: Span, modulus: &str) -> InputError {
    let cause = format!("the characteristic is {modulus}, and only characteristic 0 is supported");
    source
        .fault(span, cause)
        .with_help("to solve the same equations over the rationals, change the field")
}

pub(crate) fn not_run(source: &Source, span: Span) -> InputError {
    source.fault(span, "this could change the system, and the script is not run").with_help(PYTHON)
}
