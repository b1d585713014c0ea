//! Finds the words and the signs of logic, the bars of absolute values, and the scope of each quantifier.
//!
//! A scope is put in brackets, so that no later step takes a comma or a line end in it for the end of a
//! statement. A declared name is always itself.

use dispgb_formula::Quantifier;

use super::declarations::connective;
use super::names::Names;
use crate::error::Result;
use crate::text::function::Function;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, group, outer, split};

/// A scope that is still open.
struct Scope {
    /// The number of brackets around it.
    depth: usize,
    /// If it holds whole lines, the indentation that they must pass; none for all the rest.
    block: Option<Option<usize>>,
}

/// Marks all that, and gives the names that are bound. With `truths`, `true` and `false` are no names.
pub(crate) fn mark(
    source: &Source,
    tokens: &mut Vec<Token>,
    declared: &Names,
    truths: bool,
) -> Result<Vec<(String, Span)>> {
    if tokens.iter().any(|token| is_bar(source, token)) {
        bars(source, tokens);
    }
    connectives(source, tokens, declared, truths);
    source.pair_brackets(tokens)?;
    let mut names = Vec::new();
    if (0..tokens.len()).any(|index| quantifier(source, &tokens[index..], declared).is_some()) {
        *tokens = scopes(source, tokens, declared, &mut names)?;
        source.pair_brackets(tokens)?;
    }
    Ok(names)
}

fn is_bar(source: &Source, token: &Token) -> bool {
    matches!(token.kind, Kind::Other | Kind::Or)
        && matches!(source.text(token.span), "|" | "||" | "∣" | "\\vert" | "\\lvert" | "\\rvert")
}

/// Turns `|p|` into `abs(p)`, and a bar after a relation in brackets into `or`.
fn bars(source: &Source, tokens: &mut Vec<Token>) {
    // For each open bracket: the bars in it that wait for their partners, and whether it has a relation.
    let mut levels = vec![(Vec::<usize>::new(), false)];
    let (mut done, mut was_relation) = (Vec::<Token>::with_capacity(tokens.len()), false);
    let mut opening = Vec::new();
    for &token in tokens.iter() {
        let follows = done.last().is_some_and(|last| last.kind.ends_operand());
        let after_relation = std::mem::take(&mut was_relation);
        let is_inner = levels.len() > 1;
        let (waiting, has_relation) = levels.last_mut().expect("the outermost level stays");
        let count = if source.is(&token, "||") { 2 } else { 1 };
        match token.kind {
            _ if is_bar(source, &token) && follows && waiting.len() >= count => {
                opening.extend(waiting.drain(waiting.len() - count..));
                let end =
                    Token { kind: Kind::Close, span: Span { start: token.span.end, ..token.span } };
                done.extend(std::iter::repeat_n(end, count));
                continue;
            }
            _ if is_bar(source, &token) && (after_relation || (follows && count == 2)) => {
                done.push(Token { kind: Kind::Or, ..token });
                continue;
            }
            _ if is_bar(source, &token)
                && (count == 1
                    || done.last().is_none_or(|last| last.kind != Kind::Newline)
                    || !*has_relation) =>
            {
                waiting.extend(std::iter::repeat_n(done.len(), count));
            }
            Kind::Open(_) => levels.push((Vec::new(), false)),
            Kind::Close if is_inner => {
                was_relation = levels.pop().is_some_and(|(_, has_relation)| has_relation);
                levels.last_mut().into_iter().for_each(|level| level.1 |= was_relation);
            }
            kind if kind.relates() || kind.separates() || kind == Kind::Newline => {
                waiting.clear();
                *has_relation |= kind.relates();
            }
            _ => {}
        }
        done.push(token);
    }
    opening.sort_unstable();
    tokens.clear();
    for (index, token) in done.into_iter().enumerate() {
        let count = opening.partition_point(|&own| own <= index)
            - opening.partition_point(|&own| own < index);
        let call =
            [Token { kind: Kind::Call(Function::Absolute), ..token }, token.after(Kind::Open(0))];
        tokens.extend(
            std::iter::repeat_n(call, count).flatten().chain((count == 0).then_some(token)),
        );
    }
}

/// The kind of a token, where `and` and `or` are not yet told from names.
fn kind_of(source: &Source, token: &Token, declared: &Names) -> Kind {
    source
        .word_of(token)
        .filter(|word| declared.get(word).is_none())
        .and_then(connective)
        .unwrap_or(token.kind)
}

fn connectives(source: &Source, tokens: &mut [Token], declared: &Names, truths: bool) {
    for index in 0..tokens.len() {
        let token = tokens[index];
        if !matches!(token.kind, Kind::Word(_) | Kind::Other | Kind::Equals | Kind::Comma) {
            continue;
        }
        let kind = |at: Option<usize>| {
            at.and_then(|at| tokens.get(at))
                .map_or(Kind::Newline, |own| kind_of(source, own, declared))
        };
        let word = source.word_of(&token).unwrap_or(source.text(token.span));
        let sides = || (kind(index.checked_sub(1)), kind(Some(index + 1)));
        let is_free = || declared.get(word).is_none();
        let is_apart = |(last, next): (Kind, Kind)| {
            !last.is_infix() && last != Kind::Assign && (!next.is_infix() || next.is_sign())
        };
        let opens = |(last, next): (Kind, Kind)| {
            is_apart((last, next))
                && !last.ends_operand()
                && (next.starts_operand() || next.is_sign())
        };
        let is_denial = |(last, next): (Kind, Kind)| {
            opens((last, next)) && (last != Kind::Newline || next.opens() || word != "~")
        };
        let new = match word {
            "not" | "Not" | "NOT" | "!" | "~" if is_free() && is_denial(sides()) => Kind::Not,
            "implies" | "Implies" | "IMPLIES" if is_free() && is_apart(sides()) => Kind::Arrow,
            "iff" | "Iff" | "IFF" | "Equivalent" if is_free() && is_apart(sides()) => Kind::Iff,
            "true" | "True" | "false" | "False" if truths && is_free() && is_apart(sides()) => {
                Kind::Truth(word.len() == 4)
            }
            "&" if !source.is_tex && token.kind == Kind::Comma => Kind::And,
            _ => continue,
        };
        tokens[index].kind = new;
    }
}

/// The quantifier that some tokens start with, and the number of its tokens.
fn quantifier(source: &Source, tokens: &[Token], declared: &Names) -> Option<(Quantifier, usize)> {
    if let Kind::Quantifier(own) = tokens.first()?.kind {
        return Some((own, 1));
    }
    let is = |index: usize, wanted: &str| {
        let word = tokens.get(index).and_then(|token| source.word_of(token));
        word.is_some_and(|word| word.eq_ignore_ascii_case(wanted) && declared.get(word).is_none())
    };
    let (own, length) = match () {
        _ if !tokens[0].kind.is_word() => return None,
        _ if is(0, "forall") => (Quantifier::ForAll, 1),
        _ if is(0, "exists") => (Quantifier::Exists, 1),
        _ if is(0, "for") && is(1, "all") => (Quantifier::ForAll, 2),
        _ if is(0, "there") && (is(1, "exists") || is(1, "exist")) => (Quantifier::Exists, 2),
        _ => return None,
    };
    // In a sentence these are words like any other.
    let mut line = tokens[length..]
        .iter()
        .take(4 * crate::limits::NAMES)
        .take_while(|token| token.kind != Kind::Newline);
    let is_formula =
        line.any(|token| token.kind.relates() || token.kind.opens() || source.is(token, ":"));
    (is_formula && tokens.get(length).is_some_and(|next| next.kind.is_word() || next.kind.opens()))
        .then_some((own, length))
}

/// The names at the start of some tokens, and the number of tokens up to the formula that they are bound in.
fn header(source: &Source, tokens: &[Token], declared: &Names) -> (Vec<Token>, usize) {
    let (mut names, mut index) = (Vec::new(), 0);
    while let Some(token) = tokens.get(index) {
        let next = |text: &str| {
            tokens.get(index + 1).is_some_and(|next| source.word_of(next) == Some(text))
        };
        match source.text(token.span) {
            "such" if next("that") => return (names, index + 2),
            "∈" | "\\in" | "in" if next("R") || next("Reals") => index += 1,
            ":" | "." | "\\colon" | "：" => return (names, index + 1),
            _ if quantifier(source, &tokens[index..], declared).is_some() => break,
            _ if token.kind.is_word() => names.push(*token),
            _ if token.kind == Kind::Comma => {}
            _ => break,
        }
        index += 1;
    }
    (names, index)
}

fn scopes(
    source: &Source,
    tokens: &[Token],
    declared: &Names,
    bound: &mut Vec<(String, Span)>,
) -> Result<Vec<Token>> {
    let kind = |token: &Token| kind_of(source, token, declared);
    let (mut done, mut open) = (Vec::<Token>::with_capacity(tokens.len()), Vec::<Scope>::new());
    let (mut index, mut depth, mut indentation) = (0, 0_usize, 0);
    let close = |done: &mut Vec<Token>, scope: Scope| {
        let end = done[done.len() - 1].after(Kind::Close);
        done.extend(std::iter::repeat_n(end, 1 + usize::from(scope.block.is_some())));
    };
    while let Some(&token) = tokens.get(index) {
        if open.is_empty() && (index == 0 || tokens[index - 1].kind == Kind::Newline) {
            indentation = source.indentation(&token);
        }
        if let Some((own, length)) = quantifier(source, &tokens[index..], declared) {
            let rest = &tokens[index + length..];
            let malformed = || {
                let error = source.fault(
                    token.span,
                    "expected names, a colon and a condition after this quantifier",
                );
                error.with_help("write it as in `forall x, y: x^2 + y^2 >= 0`")
            };
            // `ForAll(x, …)`, or else names and a colon.
            let call = group(rest).map(|(inner, _)| split(inner, |kind| kind == Kind::Comma));
            let (names, length_of_names) = match call.as_deref() {
                Some([listed, body]) if !body.is_empty() => {
                    let listed = crate::text::token::inside(listed).unwrap_or(listed);
                    let comma = outer(&rest[1..])
                        .find(|(_, own)| own.kind == Kind::Comma)
                        .ok_or_else(malformed)?;
                    let (names, used) = header(source, listed, declared);
                    (if used == listed.len() { names } else { Vec::new() }, comma.0 + 2)
                }
                Some(_) => return Err(malformed()),
                None => header(source, rest, declared),
            };
            let (last, body) = (names.last().ok_or_else(malformed)?, &rest[length_of_names..]);
            for name in &names {
                let Kind::Word(id) = name.kind else { continue };
                done.push(Token { kind: Kind::Binds(own, id), span: token.span.to(name.span) });
                bound.push((source.word(id).to_owned(), name.span));
            }
            index += length + length_of_names;
            let has_colon = matches!(
                source.text(tokens[index - 1].span),
                ":" | "." | "\\colon" | "：" | "that"
            );
            let first = body.iter().find(|own| own.kind != Kind::Newline).ok_or_else(malformed)?;
            if call.is_some() {
                done.push(rest[0]);
                depth += 1;
            } else if has_colon {
                let starts_block = body[0].kind == Kind::Newline && depth == 0;
                let block = starts_block
                    .then(|| (source.indentation(first) > indentation).then_some(indentation));
                done.extend(std::iter::repeat_n(
                    last.after(Kind::Open(0)),
                    1 + usize::from(starts_block),
                ));
                open.push(Scope { depth, block });
                index += body.iter().take_while(|own| own.kind == Kind::Newline).count();
            } else if quantifier(source, body, declared).is_none()
                && !group(body).is_some_and(|(inner, _)| inner.iter().any(|own| own.kind.relates()))
            {
                return Err(malformed());
            }
            continue;
        }
        let next = tokens[index + 1..].iter().take(1000).find(|own| own.kind != Kind::Newline);
        let goes_on = || {
            let is_infix = |kind: Kind| kind.is_infix() || kind.is_loose() || kind == Kind::And;
            done.last()
                .is_some_and(|last| !kind(last).ends_operand() && last.kind != Kind::Semicolon)
                || next.is_some_and(|next| is_infix(kind(next)) && next.kind != Kind::Minus)
        };
        match token.kind {
            Kind::Close => {
                while let Some(scope) = open.pop_if(|scope| scope.depth == depth) {
                    close(&mut done, scope);
                }
                depth -= 1;
            }
            Kind::Newline if !open.is_empty() && (depth > 0 || goes_on()) => {
                index += 1;
                continue;
            }
            Kind::Newline | Kind::Semicolon if depth == 0 => {
                let ends = |scope: &mut Scope| match scope.block {
                    None => true,
                    Some(least) => {
                        token.kind == Kind::Newline
                            && next.is_none_or(|next| {
                                least.is_some_and(|least| source.indentation(next) <= least)
                            })
                    }
                };
                while let Some(scope) = open.pop_if(ends) {
                    close(&mut done, scope);
                }
                if let Some(next) = next.filter(|_| !open.is_empty()) {
                    // Each line of a block is a condition of its own.
                    done.extend([
                        token.before(Kind::Close),
                        token.before(Kind::And),
                        next.before(Kind::Open(0)),
                    ]);
                    indentation = if token.kind == Kind::Newline {
                        source.indentation(next)
                    } else {
                        indentation
                    };
                    index += 1 + tokens[index + 1..]
                        .iter()
                        .take_while(|own| own.kind == Kind::Newline)
                        .count();
                    continue;
                }
            }
            kind => depth += usize::from(kind.opens()),
        }
        done.push(token);
        index += 1;
    }
    open.into_iter().rev().for_each(|scope| close(&mut done, scope));
    Ok(done)
}
