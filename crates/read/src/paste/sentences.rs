//! Goes through a text line by line, and leaves only its formulas.

use super::hints::{Hints, among, name_list, not_run};
use super::wrappers::wrapper;
use super::{columns, labels, numbering, preamble, prose, routines, scripts, spelling};
use crate::error::Result;
use crate::expression::names::Names;
use crate::sections::refuse_bare_key;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, group, outer, split};

/// Takes out what is no formula, and notes what it says.
pub(crate) fn clean(
    source: &mut Source,
    tokens: &mut Vec<Token>,
    declared: &Names,
    hints: &mut Hints,
) -> Result<()> {
    spelling::unquote_ideals(source, tokens)?;
    numbering::strip(source, tokens);
    hints.bound.extend(crate::expression::logic::mark(
        source,
        tokens,
        declared,
        hints.expects_formulas,
    )?);
    columns::separate(source, tokens)?;
    columns::open(source, tokens, declared)?;
    routines::rewrite(source, tokens, hints)?;
    let is_end = |token: &Token| matches!(token.kind, Kind::Newline | Kind::Semicolon);
    let ends: Vec<usize> =
        outer(tokens).filter(|(_, token)| is_end(token)).map(|(index, _)| index).collect();
    let (mut kept, mut start) = (Vec::with_capacity(tokens.len()), 0);
    let (mut is_wrapped, mut is_solved) = (false, false);
    for end in ends.into_iter().chain([tokens.len()]) {
        let (sentence, mut closer) = (&tokens[start..end], tokens.get(end).copied());
        start = end + 1;
        if is_wrapped || sentence.is_empty() {
            kept.extend_from_slice(sentence);
        } else if preamble::declares(source, sentence, declared, hints)? {
            hints.is_program = true;
            closer = closer.filter(|closer| closer.kind == Kind::Newline);
        } else {
            let head = source.word_of(&sentence[0]).filter(|word| declared.get(word).is_none());
            let is_block =
                head.is_some_and(|word| among(word, "for while def function proc For Do While"));
            let has_body = closer.is_some_and(|closer| source.is(&closer, ":"));
            if is_block
                && !is_solved
                && (hints.is_program || has_body || !prose::is_prose(source, sentence, declared))
            {
                let is_loop = !head.is_some_and(|word| among(word, "def function proc"));
                return Err(if is_loop { scripts::a_loop } else { not_run }(
                    source,
                    sentence[0].span,
                ));
            } else if !is_solved {
                scripts::refuse_inner_loops(source, sentence)?;
            }
            let is_short = |(name, _): &(String, Span)| !among(name, "are is and");
            if name_list(source, sentence).is_some_and(|names| names.iter().all(is_short))
                || source.text(Span::of(sentence)).starts_with("param-order")
            {
                refuse_bare_key(source, sentence, declared)?;
            }
            let sentence = prose::without_domain(source, sentence);
            let rest = prose::solved_for(source, sentence, declared, hints);
            if rest.len() == 1 && sentence.len() > 1 || prose::is_prose(source, rest, declared) {
                if rest.len() == sentence.len() && !is_solved {
                    source.pass_over(Span::of(sentence), "it is words, and no equation");
                }
                closer = closer.filter(|closer| closer.kind == Kind::Newline);
            } else if !spread(source, rest, &mut kept)
                && !assigns(source, rest, declared, &mut kept)
            {
                let from = kept.len();
                // A comma for `if` would turn an implication into a conjunction.
                let is_premise = |token: &Token| {
                    hints.expects_formulas
                        && among(
                            source.text(token.span),
                            "if If when provided assuming suppose Suppose given",
                        )
                };
                if rest
                    .iter()
                    .any(|token| matches!(token.kind, Kind::Binds(..)) || is_premise(token))
                {
                    kept.extend_from_slice(rest);
                } else {
                    prose::without_leading_words(source, rest, declared, &mut kept);
                }
                // `… where a, b > 0`
                let is_word = |token: &Token| {
                    token.kind == Kind::Comma
                        && token.span.range().len() > 1
                        && source.text(token.span).is_ascii()
                };
                if let Some(word) = kept[from..].iter().rposition(is_word) {
                    let tail = kept.split_off(from + word + 1);
                    if !spread(source, &tail, &mut kept) {
                        kept.extend(tail);
                    }
                }
                angle_brackets(source, &mut kept, from);
            }
            is_solved |= sentence.windows(2).any(|pair| {
                pair[1].kind.opens() && source.word_of(&pair[0]).and_then(wrapper).is_some()
            });
        }
        is_wrapped = sentence.last().map_or(is_wrapped, |_| {
            kept.last()
                .is_some_and(|last: &Token| last.kind.is_infix() || last.kind == Kind::Assign)
        });
        kept.extend(closer);
    }
    source.pair_brackets(&mut kept)?;
    labels::mark(source, &mut kept, declared);
    *tokens = kept;
    Ok(())
}

/// Writes `a, b = 1, 2` and `a, b > 0` out as one statement for each name, and drops the names in
/// `[u, v] = solve(…)`. Says whether the sentence is of this kind.
fn spread(source: &Source, sentence: &[Token], kept: &mut Vec<Token>) -> bool {
    let Some((at, sign)) = outer(sentence).find(|(_, token)| token.kind.relates()) else {
        return false;
    };
    let (left, right) = (&sentence[..at], &sentence[at + 1..]);
    if name_list(source, left).is_none_or(|names| names.len() < 2) {
        return false;
    }
    if right.iter().take(3).any(|token| source.word_of(token).and_then(wrapper).is_some()) {
        kept.extend_from_slice(right);
        return true;
    }
    let is_comma = |kind| kind == Kind::Comma;
    let (names, values) = (split(left, is_comma), split(right, is_comma));
    let is_shared = sign.kind != Kind::Equals && right.len() == 1;
    let is_paired = sign.kind == Kind::Equals
        && values.len() == names.len()
        && !right.iter().any(|token| token.kind.relates());
    if names.len() < 2 || names.iter().any(|name| name.len() != 1) || !(is_shared || is_paired) {
        return false;
    }
    for (name, value) in names.iter().zip(values.iter().cycle()) {
        kept.extend([name[0], *sign]);
        kept.extend_from_slice(value);
        kept.push(sentence[sentence.len() - 1].after(Kind::Semicolon));
    }
    kept.pop();
    true
}

/// Writes `poly f = …`, R's `f <- …` and MATLAB's `f = @(x) …` as `f := …`. Says whether the sentence is of this kind.
fn assigns(source: &Source, sentence: &[Token], declared: &Names, kept: &mut Vec<Token>) -> bool {
    let is_type = |token: &Token| {
        let word = source.word_of(token).filter(|word| declared.readings(word).is_empty());
        word.is_some_and(|word| among(word, "poly ideal number int"))
    };
    if let [name, less, minus, value @ ..] = sentence
        && source.text(less.span.to(minus.span)) == "<-"
        && source.word_of(name).is_some_and(|word| declared.readings(word).is_empty())
        && value.first().is_some_and(|next| !minus.touches(next))
    {
        kept.extend([*name, Token { kind: Kind::Assign, span: less.span.to(minus.span) }]);
        kept.extend_from_slice(value);
        return true;
    }
    let (name, sign, value) = match sentence {
        [name, sign, at, rest @ ..] if source.is(at, "@") => {
            (name, sign, group(rest).map(|(_, body)| body))
        }
        [kind, name, sign, value @ ..] if is_type(kind) => (name, sign, Some(value)),
        _ => return false,
    };
    let Some(value) = value.filter(|_| name.kind.is_word() && source.is(sign, "=")) else {
        return false;
    };
    kept.extend([*name, Token { kind: Kind::Assign, ..*sign }]);
    kept.extend_from_slice(value);
    true
}

/// `I = <f, g>`, and Magma's `ideal<R | f, g>`, in the tokens from `from` on.
fn angle_brackets(source: &Source, kept: &mut Vec<Token>, from: usize) {
    let last = kept.len().saturating_sub(1);
    let Some(open) = (from..last).take(4).find(|&index| source.is(&kept[index], "<")) else {
        return;
    };
    let is_ideal = open > from && source.is(&kept[open - 1], "ideal");
    if source.is(&kept[last], ">")
        && (open == from || is_ideal || !kept[open - 1].kind.ends_operand())
    {
        (kept[open].kind, kept[last].kind) = (Kind::Open(0), Kind::Close);
        if is_ideal && kept.get(open + 2).is_some_and(|bar| source.is(bar, "|")) {
            kept.drain(open + 1..open + 3);
        }
    }
}
