//! The files of msolve: a line of names, a line with the characteristic, and polynomials between
//! commas, which line ends do not divide.

use super::hints::{Hints, characteristic, name_list};
use crate::error::Result;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// Takes the two first lines off, if they are those of msolve. With `must`, anything else is an error.
pub(crate) fn read(
    source: &Source,
    tokens: &mut Vec<Token>,
    must: bool,
    hints: &mut Hints,
) -> Result<()> {
    let mut lines =
        tokens.split(|token| token.kind == Kind::Newline).filter(|line| !line.is_empty());
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let has_commas = first.iter().skip(1).step_by(2).all(|token| token.kind == Kind::Comma);
    let names = name_list(source, first).filter(|_| has_commas && first[0].kind.is_word());
    let is_own =
        must || (lines.next().is_some() && tokens.iter().all(|token| token.kind != Kind::Key));
    match (names, second) {
        (
            Some(names),
            &[Token { kind: Kind::Number, span }]
            | &[Token { kind: Kind::Number, span }, Token { kind: Kind::Comma, .. }],
        ) if is_own => {
            if !source.text(span).bytes().all(|digit| digit == b'0') {
                return Err(characteristic(source, span, &source.quote(span)));
            }
            hints.symbols.clone_from(&names);
            hints.ring = Some(names);
            tokens.retain(|token| token.span.start > span.start && token.kind != Kind::Newline);
            Ok(())
        }
        (names, _) if must => {
            let span = Span::of(if names.is_some() && !second.is_empty() { second } else { first });
            let error =
                source.fault(span, "a file of msolve starts with its names and its characteristic");
            Err(error.with_help("write a line such as `x,y`, and then a line with `0`"))
        }
        _ => Ok(()),
    }
}
