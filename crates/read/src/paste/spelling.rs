//! Spellings that only their surroundings tell: functions of time as unknowns, and Macaulay2's quoted ideals.

use super::wrappers::{Wrapper, find_call};
use crate::error::Result;
use crate::expression::names::Names;
use crate::text::function::is_function;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, inside, split};

/// The name and the argument of `x(t)` or `x[t]`, if some tokens start with that.
fn applied(source: &Source, tokens: &[Token]) -> Option<(Kind, Kind)> {
    let [name, open, argument, close, ..] = tokens else { return None };
    let is_shaped = name.touches(open)
        && open.kind.opens()
        && argument.kind.is_word()
        && close.kind == Kind::Close;
    (is_shaped && !is_function(source.word_of(name)?)).then_some((name.kind, argument.kind))
}

/// The argument of the unknowns, if a solver is asked for `x(t)`, or if a declared name stands as `x[t]`.
pub(crate) fn time(source: &Source, tokens: &[Token], declared: &Names) -> Option<Kind> {
    let call = find_call(source, tokens, declared).filter(|call| call.wrapper == Wrapper::Solver);
    let later = call
        .into_iter()
        .flat_map(|call| split(call.arguments, Kind::separates).into_iter().skip(1));
    let mut unknowns = later.flat_map(|own| split(inside(own).unwrap_or(own), Kind::separates));
    let is_order = |own: &[Token]| crate::sections::order_named(source.text(own[0].span)).is_some();
    let asked =
        unknowns.find_map(|own| applied(source, own).filter(|_| own.len() == 4 && !is_order(own)));
    let is_declared = |own: &&[Token]| {
        source.is(&own[1], "[")
            && source.is(&own[2], "t")
            && declared.get(source.text(own[0].span)).is_some()
    };
    asked
        .or_else(|| tokens.windows(4).filter(is_declared).find_map(|own| applied(source, own)))
        .map(|own| own.1)
}

/// Writes `x` for `x(t)`, unless the text defines that. Such a name must have no other argument.
pub(crate) fn drop_time(source: &Source, tokens: &mut Vec<Token>, time: Kind) -> Result<()> {
    let at = |index: usize| {
        applied(source, &tokens[index..]).filter(|own| own.1 == time).map(|own| own.0)
    };
    let defines =
        |index: &usize| tokens.get(index + 4).is_some_and(|sign| sign.kind == Kind::Assign);
    let (defined, uses): (Vec<usize>, Vec<usize>) =
        (0..tokens.len()).filter(|&k| at(k).is_some()).partition(defines);
    let defined = Vec::from_iter(defined.into_iter().filter_map(at));
    let names = rustc_hash::FxHashSet::from_iter(
        uses.into_iter().filter_map(at).filter(|own| !defined.contains(own)),
    );
    let (mut kept, mut index) = (Vec::with_capacity(tokens.len()), 0);
    while let Some(&token) = tokens.get(index) {
        let next = tokens
            .get(index + 1)
            .filter(|next| names.contains(&token.kind) && token.touches(next) && next.kind.opens());
        if let Some(next) = next.filter(|_| at(index).is_none()) {
            let cause = format!(
                "`{}` is a function of time, and has another argument here",
                source.quote(token.span)
            );
            return Err(source
                .fault(next.span, cause)
                .with_help("give its value at each time a name of its own"));
        }
        kept.push(token);
        index += if next.is_some() { 4 } else { 1 };
    }
    *tokens = kept;
    Ok(())
}

/// The tokens of `"x2-3xy,y3"`, where each letter is a name, and digits after a factor are its power.
fn short_notation(source: &mut Source, quoted: Token) -> Result<Vec<Token>> {
    let text = source.text(quoted.span).to_owned();
    let mut tokens: Vec<Token> = Vec::new();
    for (offset, c) in text.char_indices().filter(|own| own.1 != ' ') {
        let start = quoted.span.start + offset as u32;
        let (span, last) =
            (Span { start, end: start + c.len_utf8() as u32 }, tokens.last().copied());
        let kind = match c {
            '0'..='9'
                if last.is_some_and(|own| own.kind == Kind::Number && own.span.end == start) =>
            {
                tokens.pop();
                tokens.extend(last.map(|own| Token { span: own.span.to(span), ..own }));
                continue;
            }
            '0'..='9' => Kind::Number,
            'a'..='z' | 'A'..='Z' => Kind::Word(source.words.intern(c.encode_utf8(&mut [0; 4]))),
            '"' => {
                if offset == 0 {
                    Kind::Open(0)
                } else {
                    Kind::Close
                }
            }
            '(' => Kind::Open(0),
            ')' => Kind::Close,
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' => Kind::Times,
            '/' => Kind::Slash,
            '^' => Kind::Caret,
            ',' => Kind::Comma,
            _ => {
                return Err(source
                    .fault(span, "this is not read in a quoted ideal")
                    .with_help("write it as `ideal(x^2 - 3*x*y, y^3)`"));
            }
        };
        let token = if c == '"' { Token { kind, span }.before(kind) } else { Token { kind, span } };
        if last.is_some_and(|own| own.kind.ends_operand()) && kind.starts_operand() {
            tokens.push(token.before(if kind == Kind::Number { Kind::Caret } else { Kind::Times }));
        }
        tokens.push(token);
    }
    Ok(tokens)
}

/// Writes `ideal"x2-y"` out.
pub(super) fn unquote_ideals(source: &mut Source, tokens: &mut Vec<Token>) -> Result<()> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for &token in tokens.iter() {
        match kept.last() {
            Some(last) if token.kind == Kind::Text && source.is(last, "ideal") => {
                kept.extend(short_notation(source, token)?)
            }
            _ => kept.push(token),
        }
    }
    *tokens = kept;
    Ok(())
}
