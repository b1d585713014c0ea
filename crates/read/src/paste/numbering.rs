//! The numbers of equations, before or after them.
//!
//! `1)` and `1:` can be nothing else. `(2) x` and `2. x` are also products, so those are numbers only
//! where several lines count upwards.

use std::ops::Range;

use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

const ROMAN: [&str; 12] =
    ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Certain,
    /// `(1) …`
    Before,
    /// `… (1)`
    After,
    /// `1. …`
    Dotted,
    /// `1 …`, which is only ever pointed out.
    Bare,
    /// `- …`, likewise.
    Bullet,
    /// `* …`, on every line.
    Star,
}

struct Mark {
    style: Style,
    tokens: Range<usize>,
    /// The text without its brackets.
    text: String,
}

/// Drops the numbers of the equations. The brackets need not be paired.
pub(super) fn strip(source: &mut Source, tokens: &mut Vec<Token>) {
    let (mut marks, mut start, mut depth, mut lines) = (Vec::new(), 0, 0_isize, 0);
    let mut is_wrapped = false;
    for line in tokens.split(|token| token.kind == Kind::Newline) {
        let head = before(source, line, depth).filter(|_| !is_wrapped);
        let skipped = head.as_ref().map_or(0, |mark| mark.tokens.end);
        let tail = after(source, line).filter(|mark| mark.tokens.start > skipped);
        for mark in head.into_iter().chain(tail) {
            marks.push(Mark { tokens: start + mark.tokens.start..start + mark.tokens.end, ..mark });
        }
        let change = |token: &Token| {
            isize::from(token.kind.opens()) - isize::from(token.kind == Kind::Close)
        };
        depth += line[skipped..].iter().map(change).sum::<isize>();
        is_wrapped = line.last().map_or(is_wrapped, |last| last.kind.is_infix());
        (start, lines) = (start + line.len() + 1, lines + usize::from(!line.is_empty()));
    }
    if marks.is_empty() {
        return;
    }
    let mut dropped = vec![false; tokens.len()];
    for style in [
        Style::Certain,
        Style::Before,
        Style::After,
        Style::Dotted,
        Style::Bare,
        Style::Bullet,
        Style::Star,
    ] {
        let own: Vec<&Mark> = marks.iter().filter(|mark| mark.style == style).collect();
        let Some(first) = own.first() else { continue };
        let counts = own.len() > 1 && counts_up(&own);
        let is_one = own.len() == 1 && first.text == "1";
        let is_numbering = match style {
            Style::Certain => true,
            Style::Before | Style::After => counts || is_one,
            // Mathematica writes every whole real number with a point.
            Style::Dotted => {
                let is_real = |token: &&Token| {
                    token.kind == Kind::Number && source.text(token.span).ends_with('.')
                };
                (counts || is_one) && tokens.iter().filter(is_real).count() <= own.len()
            }
            Style::Star => own.len() == lines,
            Style::Bare | Style::Bullet => false,
        };
        let doubtful = match style {
            _ if is_numbering => None,
            Style::Bare => (counts && first.text == "1" && own.len() == lines).then(|| own[1]),
            Style::Bullet => (lines > 1 && own.len() == lines).then_some(*first),
            Style::Dotted => (counts || own.len() == lines).then_some(*first),
            _ => own.iter().copied().find(|mark| mark.text.starts_with(char::is_numeric)),
        };
        if let Some(mark) = doubtful {
            let span = Span::of(&tokens[mark.tokens.clone()]);
            let (role, help) = match style {
                Style::Bullet => (
                    "a minus, not as the mark of a list",
                    "remove the mark, or the space after the minus",
                ),
                _ => (
                    "a factor, not as the number of the equation",
                    "remove the number, or write `*` for a product",
                ),
            };
            source.warn(span, &format!("`{}` is read as {role}", source.quote(span)), help);
        }
        own.iter()
            .filter(|_| is_numbering)
            .for_each(|mark| dropped[mark.tokens.clone()].fill(true));
    }
    let mut dropped = dropped.into_iter();
    tokens.retain(|_| dropped.next() == Some(false));
}

/// `1, 2, 5` or `2.9, 2.10` or `1a, 1b` or `E1, E2` go up; letters and Roman numerals go one by one.
fn counts_up(marks: &[&Mark]) -> bool {
    let lowered: Vec<String> = marks.iter().map(|mark| mark.text.to_lowercase()).collect();
    let key = |text: &String| {
        let numbers =
            text.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse().ok());
        (numbers.collect::<Vec<u64>>(), text.chars().last())
    };
    let has_number = |text: &String| text.contains(|c: char| c.is_ascii_digit());
    let stem = |text: &String| text.chars().take_while(|c| c.is_alphabetic()).collect::<String>();
    let is_label = |text: &String| has_number(text) && matches!(&*stem(text), "" | "e" | "eq");
    lowered.iter().eq(ROMAN.iter().take(marks.len()))
        || lowered.iter().cloned().eq(('a'..='z').take(marks.len()).map(String::from))
        || (lowered.iter().all(is_label)
            && lowered.windows(2).all(|pair| key(&pair[0]) < key(&pair[1])))
}

/// The number of tokens in `1`, `1a`, `2.1.3`, `ii` or `Eq. 1` at the start.
fn counter(source: &Source, tokens: &[Token]) -> usize {
    let is_title = |word: &Token| {
        ["eq", "eqn", "equation"].iter().any(|own| source.text(word.span).eq_ignore_ascii_case(own))
    };
    match tokens {
        [word, dot, number, ..]
            if is_title(word) && dot.kind == Kind::Dot && number.kind == Kind::Number =>
        {
            3
        }
        [word, number, ..] if is_title(word) && number.kind == Kind::Number => 2,
        [number, more, ..]
            if number.kind == Kind::Number
                && number.touches(more)
                && (more.kind == Kind::Number
                    || source
                        .word_of(more)
                        .is_some_and(|word| matches!(word, "a" | "b" | "c" | "d" | "e" | "f"))) =>
        {
            2
        }
        [first, ..]
            if first.kind == Kind::Number
                || (first.kind.is_word() && first.span.range().len() < 5) =>
        {
            1
        }
        _ => 0,
    }
}

fn mark(source: &Source, style: Style, tokens: Range<usize>, text: &[Token]) -> Option<Mark> {
    let text = source.quote(Span::of(text)).trim_end_matches('.').to_owned();
    Some(Mark { style, tokens, text })
}

fn before(source: &Source, line: &[Token], depth: isize) -> Option<Mark> {
    let first = line.first()?;
    let is = |index: usize, text: &str| line.get(index).is_some_and(|token| source.is(token, text));
    // Whether an equation of its own starts at this token, after a space.
    let starts = |index: usize| {
        line.get(index).is_none_or(|next| {
            let is_sign =
                next.kind.is_sign() && line.get(index + 1).is_some_and(|more| next.touches(more));
            let is_operand = next.kind.starts_operand()
                || is_sign
                || (next.kind.is_sign() && source.is(first, "(") && line[1].kind == Kind::Number);
            is_operand && !line[index - 1].touches(next)
        })
    };
    if first.kind.opens() {
        let end = 1 + counter(source, &line[1..]);
        line.get(end)
            .filter(|close| end > 1 && close.kind == Kind::Close && !is(0, "{") && !is(0, ""))?;
        return if is(end + 1, ":") && line.len() > end + 2 {
            mark(source, Style::Certain, 0..end + 2, &[])
        } else if starts(end + 1) && (line.len() > end + 1 || line[1].kind == Kind::Number) {
            mark(source, Style::Before, 0..end + 1, &line[1..end])
        } else {
            None
        };
    }
    // Singular prints the generators of an ideal as `_[1]=…`.
    if is(0, "_") && is(1, "[") && is(3, "]") && is(4, "=") {
        return mark(source, Style::Certain, 0..5, &[]);
    }
    let end = counter(source, line);
    let is_name = end == 1 && first.kind.is_word();
    match line.get(end) {
        _ if first.kind == Kind::Minus
            && line.iter().any(|token| token.kind.relates())
            && line[1].kind.starts_operand()
            && starts(1) =>
        {
            mark(source, Style::Bullet, 0..1, &[])
        }
        _ if is(0, "*") && line.len() > 1 && !first.touches(&line[1]) => {
            mark(source, Style::Star, 0..1, &[])
        }
        _ if end == 0 => None,
        Some(_) if is(end, ")") && depth == 0 => mark(source, Style::Certain, 0..end + 1, &[]),
        Some(_) if is(end, ":") && !is_name && line.len() > end + 1 => {
            mark(source, Style::Certain, 0..end + 1, &[])
        }
        Some(dot) if dot.kind == Kind::Dot && starts(end + 1) => {
            mark(source, Style::Certain, 0..end + 1, &[])
        }
        Some(_) if first.kind.is_word() && !is_name && starts(end) => {
            mark(source, Style::Certain, 0..end, &[])
        }
        Some(_) if first.kind == Kind::Number && end == 1 && starts(1) => {
            let style =
                if source.text(first.span).ends_with('.') { Style::Dotted } else { Style::Bare };
            mark(source, style, 0..1, &line[..1])
        }
        _ => None,
    }
}

fn after(source: &Source, line: &[Token]) -> Option<Mark> {
    let end = line
        .iter()
        .rposition(|token| !token.kind.separates())
        .filter(|&end| line[end].kind == Kind::Close)?;
    let open = (end.saturating_sub(4)..end).rfind(|&index| line[index].kind.opens())?;
    let text = &line[open + 1..end];
    if text.is_empty()
        || counter(source, text) != text.len()
        || !matches!(source.text(line[open].span), "(" | "[" | "（")
    {
        return None;
    }
    // Dots or dashes may lead up to the number.
    let is_leader = |token: &Token| {
        matches!(token.kind, Kind::Range | Kind::Dot | Kind::Minus | Kind::Arrow)
            || source.is(token, "…")
    };
    let last = line[..open].iter().rposition(|token| !is_leader(token))?;
    match &line[last + 1..open] {
        _ if !line[last].kind.ends_operand() && !line[last].kind.separates() => None,
        [] if line[last].touches(&line[open])
            || matches!(line[last].kind, Kind::Word(id) if crate::text::function::is_function(source.word(id))) =>
        {
            None
        }
        [] => mark(source, Style::After, open..end + 1, text),
        [Token { kind: Kind::Minus, .. }]
        | [Token { kind: Kind::Minus, .. }, Token { kind: Kind::Minus, .. }] => None,
        _ => mark(source, Style::Certain, last + 1..end + 1, &[]),
    }
}
