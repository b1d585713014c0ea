//! Warnings about what is read as written, and is probably not meant.

use dispgb_problem::greek;
use rustc_hash::FxHashMap;

use crate::expression::names::Names;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, group, split};

/// Looks over the equations. `inferred` are the names that nothing declares, and `is_system` says
/// that the text is a system of equations and no list of generators.
pub(crate) fn point_out(
    source: &mut Source,
    equations: &[Vec<Token>],
    texts: &[&[Token]],
    inferred: &Names,
    unknowns: &Names,
    is_system: bool,
) {
    // How often each new name occurs, and where first.
    let mut counts: FxHashMap<Kind, (usize, Span)> = FxHashMap::default();
    for token in texts.iter().copied().flatten().filter(|_| !inferred.list.is_empty()) {
        if source.word_of(token).is_some_and(|word| inferred.get(word).is_some()) {
            counts.entry(token.kind).or_insert((0, token.span)).0 += 1;
        }
    }
    let mut labels: Vec<(Span, bool)> = Vec::new();
    for tokens in equations {
        if source.is_silent() {
            break;
        }
        let count = |token: &Token| counts.get(&token.kind).map(|&(count, _)| count);
        let sides = split(tokens, Kind::relates);
        let (span, is_bare) = (Span::of(tokens), sides.len() == 1);
        let is_new_product =
            tokens.iter().all(|token| count(token).is_some() || token.kind == Kind::Times);
        let lists_unknowns = tokens.len() > 1
            && tokens.len() == unknowns.list.len()
            && tokens.iter().all(|token| {
                source.word_of(token).is_some_and(|word| unknowns.get(word).is_some())
            });
        let is_lone = match tokens[..] {
            [Token { kind: Kind::Word(id), .. }] => unknowns.get(source.word(id)).is_some(),
            [Token { kind: Kind::Number, span }] => source.text(span) != "0",
            _ => false,
        };
        if is_bare && is_system && (is_new_product || lists_unknowns || is_lone) {
            let text = source.quote(span);
            let cause = format!("`{text}` is read as the equation `{text} = 0`");
            source.warn(
                span,
                &cause,
                "if that is meant, write `= 0`; if not, remove it or make it a comment with `#`",
            );
        }
        if let [name, sign, ..] = &tokens[..]
            && sign.kind == Kind::Equals
            && let Some(&(count, first)) = counts.get(&name.kind)
            && first == name.span
        {
            labels.push((name.span, count > 1));
        }
        for side in &sides[1..] {
            if let [name] = side
                && count(name) == Some(1)
                && is_wordy(source.text(name.span), 2)
                && is_system
            {
                let cause = format!(
                    "`{}` occurs only here, and is read as a parameter",
                    source.quote(name.span)
                );
                source.warn(name.span, &cause, "if that is meant, declare it in `params:`");
            }
        }
        for (index, side) in sides.iter().enumerate() {
            let is_middle = index > 0 && index + 1 < sides.len();
            for pair in side.windows(2).filter(|pair| {
                pair[0].kind.ends_operand()
                    && pair[1].kind.starts_operand()
                    && pair[0].span.end < pair[1].span.start
            }) {
                if let Some(word) = pair
                    .iter()
                    .find(|token| count(token).is_some() && is_wordy(source.text(token.span), 3))
                {
                    let cause =
                        format!("`{}` is read as a factor, not as a word", source.quote(word.span));
                    source.warn(word.span, &cause, "remove it, or declare it in `params:`");
                } else if is_middle {
                    let help = "put a comma between two equations, or write `*` for a product";
                    source.warn(
                        pair[1].span,
                        "this is read as a factor, not as the start of another equation",
                        help,
                    );
                }
            }
        }
        point_out_numbers(source, tokens, inferred);
        for name in tokens.iter().filter(|token| count(token) == Some(1)) {
            let written = source.quote(name.span);
            if let Some(stem) = written.strip_suffix(|c| matches!(c, '2'..='9'))
                && unknowns.get(stem).is_some()
                && (0..2).all(|first| inferred.get(&format!("{stem}{first}")).is_none())
            {
                let cause =
                    format!("`{written}` is read as a parameter, not as a power of `{stem}`");
                source.warn(name.span, &cause, "write `^` for a power, or declare it in `params:`");
            }
        }
        for remark in tokens.windows(4).filter(|remark| remark[1].kind == Kind::Open(2)) {
            let word = &remark[2];
            if remark[0].kind.ends_operand()
                && !remark[0].touches(&remark[1])
                && count(word).is_some()
                && is_wordy(source.text(word.span), 2)
            {
                let cause =
                    format!("`{}` is read as a factor, not as a remark", source.quote(word.span));
                source.warn(word.span, &cause, "remove it, or declare it in `params:`");
            }
        }
        for call in tokens.windows(4).filter(|call| {
            call[1].kind == Kind::Open(2) && call[0].touches(&call[1]) && call[2].kind.is_word()
        }) {
            if source.is(&call[1], "(")
                && source.word_of(&call[0]).is_some_and(|word| unknowns.get(word).is_some())
            {
                let span = Span::of(call);
                let cause =
                    format!("`{}` is read as a product, not as a function", source.quote(span));
                source.warn(span, &cause, "write `*` for a product, or leave the argument out");
            }
        }
    }
    warn_of_labels(source, if unknowns.list.is_empty() { &[] } else { &labels });
}

/// Numbers that mean something else to MATLAB, to Python, to TeX or in school.
fn point_out_numbers(source: &mut Source, tokens: &[Token], inferred: &Names) {
    for index in (0..tokens.len()).filter(|&index| tokens[index].kind == Kind::Number) {
        let (number, after) = (&tokens[index], &tokens[index + 1..]);
        let is_raised = index > 0 && source.is(&tokens[index - 1], "^");
        let is_unit = |word: &str| matches!(word, "i" | "j") && inferred.get(word).is_some();
        let (span, reading, help) = match after {
            _ if source.is_tex
                && is_raised
                && number.span.range().len() > 1
                && tokens[index - 1].touches(number) =>
            {
                (
                    number.span,
                    "the exponent, though TeX raises only one digit",
                    "put braces around the exponent",
                )
            }
            [unit, ..] if number.touches(unit) && source.word_of(unit).is_some_and(is_unit) => (
                number.span.to(unit.span),
                "a multiple of a parameter, not as an imaginary number",
                "declare the name in `params:`, or in `imaginary:`",
            ),
            [open, period, ..]
                if open.kind == Kind::Open(2)
                    && period.kind == Kind::Number
                    && number.touches(open)
                    && source.text(number.span).contains('.') =>
            {
                (
                    number.span.to(after[2].span),
                    "a product, not as a repeating decimal",
                    "write `*`, or a fraction",
                )
            }
            [open, ..]
                if !is_raised && open.kind.opens() && source.before(open).ends_with("frac") =>
            {
                let Some((parts, _)) = group(after) else { continue };
                if parts.len() > 7
                    || parts.iter().any(|token| {
                        !matches!(
                            token.kind,
                            Kind::Number | Kind::Slash | Kind::Open(_) | Kind::Close
                        )
                    })
                {
                    continue;
                }
                (
                    number.span.to(Span::of(parts)),
                    "a product, not as a mixed number",
                    "write `\\cdot` or `+` before the fraction",
                )
            }
            _ => continue,
        };
        source.warn(span, &format!("`{}` is read as {reading}", source.quote(span)), help);
    }
}

/// Whether a name starts with so many letters, and is not Greek.
fn is_wordy(name: &str, letters: usize) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    stem.chars().count() >= letters && greek::letter(stem).is_none()
}

/// One warning for all the new names that open an equation, by whether they are used again.
fn warn_of_labels(source: &mut Source, labels: &[(Span, bool)]) {
    for (is_used, role) in [(true, "an abbreviation"), (false, "a label")] {
        let own: Vec<Span> =
            labels.iter().filter(|label| label.1 == is_used).map(|label| label.0).collect();
        let Some((&first, others)) = own.split_first() else { continue };
        let name = source.quote(first);
        let mut cause = format!("`{name}` is read as a parameter, and could be {role}");
        let shown: Vec<String> =
            others.iter().take(6).map(|&span| format!("`{}`", source.quote(span))).collect();
        if !shown.is_empty() {
            cause += &format!(
                "; likewise {}{}",
                shown.join(", "),
                if others.len() > 6 { ", …" } else { "" }
            );
        }
        source.warn(
            first,
            &cause,
            &format!("write `{name} := …` for {role}, or declare the parameters in `params:`"),
        );
    }
}
