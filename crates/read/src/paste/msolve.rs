//! The files of msolve: a line of names, a line with the characteristic, and polynomials between
//! commas, which line ends do not divide.

use rustc_hash::FxHashMap;

use super::hints::{Hints, characteristic, name_list};
use crate::error::Result;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// The tokens with `x[1]` for Maple's `_x[1]`, if there is such a name and none is written both ways.
fn without_underscores(source: &Source, tokens: &[Token]) -> Option<Vec<Token>> {
    tokens.iter().find(|token| token.kind == Kind::Other && source.is(token, "_"))?;
    let (mut kept, mut marks) = (Vec::<Token>::new(), FxHashMap::default());
    for token in tokens {
        let mark =
            kept.pop_if(|last| token.kind.is_word() && last.touches(token) && source.is(last, "_"));
        if token.kind.is_word()
            && *marks.entry(token.kind).or_insert(mark.is_some()) != mark.is_some()
        {
            return None;
        }
        kept.push(*token);
    }
    Some(kept)
}

/// Takes the two first lines off, if they are those of msolve. With `must`, anything else is an error.
pub(crate) fn read(
    source: &Source,
    tokens: &mut Vec<Token>,
    must: bool,
    hints: &mut Hints,
) -> Result<()> {
    let plain = without_underscores(source, tokens);
    let mut lines = plain
        .as_ref()
        .unwrap_or(tokens)
        .split(|token| token.kind == Kind::Newline)
        .filter(|line| !line.is_empty());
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
            *tokens = plain.unwrap_or_else(|| std::mem::take(tokens));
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
