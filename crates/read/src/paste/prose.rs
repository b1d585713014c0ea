//! Words of a sentence among the equations.

use dispgb_problem::greek;

use super::hints::{Hints, NameList, among};
use crate::error::Result;
use crate::expression::names::Names;
use crate::text::function::{Function, is_function};
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, group, has_relation, inside, outer};

/// Words that lead up to an equation, or stand between two.
const LEADING: &str = "solve where with given let subject to such that when if provided assuming suppose \
    consider the system of equations equation following we have";

/// Other words that are no names where they stand next to an operand.
const COMMON: &str = "is are in for all any some not then so as be by from on find real positive negative \
    integer mod modulo over plus minus times equals equal squared else otherwise";

fn is_known(word: &str, list: &str, declared: &Names) -> bool {
    word.len() > 1
        && word.len() < 10
        && declared.get(word).is_none()
        && among(&word.to_ascii_lowercase(), list)
}

/// Whether a line has no mathematics in it: words side by side, and no operator.
pub(super) fn is_prose(source: &Source, line: &[Token], declared: &Names) -> bool {
    let is_hyphen = |index: usize| {
        index > 0
            && line[index].kind == Kind::Minus
            && line[index - 1..]
                .iter()
                .take(3)
                .all(|token| token.span.range().len() != 1 || token.kind == Kind::Minus)
    };
    if (0..line.len()).any(|index| {
        (line[index].kind.is_infix() && !is_hyphen(index))
            || matches!(
                line[index].kind,
                Kind::Assign | Kind::Call(_) | Kind::Binds(..) | Kind::Truth(_)
            )
    }) {
        return false;
    }
    let words = || line.iter().filter_map(|token| source.word_of(token));
    let is_long = |word: &&str| {
        word.chars().count() > 3
            && word.chars().all(char::is_alphabetic)
            && greek::letter(word).is_none()
            && declared.readings(word).is_empty()
    };
    let is_spaced = line.windows(2).any(|pair| {
        pair.iter().all(|token| token.kind.ends_operand()) && !pair[0].touches(&pair[1])
    });
    let is_common = |word| is_known(word, LEADING, declared) || is_known(word, COMMON, declared);
    let is_call = words().any(|word| {
        is_function(word)
            || (super::wrappers::wrapper(word).is_some()
                && line.iter().any(|token| token.kind.opens()))
    });
    line.iter().any(|token| matches!(source.text(token.span), "∈" | "\\in"))
        || (!is_call && is_spaced && (words().any(is_common) || words().any(|word| is_long(&word))))
}

/// Takes a closing `for x and y` off a line, and gives its names.
pub(super) fn solved_for<'t>(
    source: &Source,
    line: &'t [Token],
    declared: &Names,
    hints: &mut Hints,
) -> &'t [Token] {
    let is_for =
        |token: &Token| source.word_of(token).is_some_and(|word| is_known(word, "for", declared));
    let Some(at) = line.iter().rposition(is_for).filter(|&at| at > 0) else { return line };
    let listed = line[at + 1..].iter().filter(|token| {
        !source.is(token, "and")
            && !token.kind.separates()
            && !token.kind.opens()
            && token.kind != Kind::Close
    });
    let name = |token: &Token| {
        let word = source.word_of(token)?;
        let is_short = word.chars().take_while(|c| c.is_alphabetic()).count() == 1
            || greek::letter(word).is_some();
        (is_short || declared.get(word).is_some()).then(|| (word.to_owned(), token.span))
    };
    let asks = source.text(line[0].span).eq_ignore_ascii_case("solve")
        || line[..at].iter().any(|token| token.kind.relates());
    match listed.map(name).collect::<Option<NameList>>().filter(|names| asks && !names.is_empty()) {
        Some(names) if outer(line).any(|(index, _)| index == at) => {
            hints.unknowns = Some(names);
            &line[..at]
        }
        _ => line,
    }
}

/// Takes a closing `, a, b ∈ ℝ` off a line.
pub(super) fn without_domain<'t>(source: &mut Source, line: &'t [Token]) -> &'t [Token] {
    let is_member = |token: &Token| matches!(source.text(token.span), "∈" | "\\in");
    let Some((sign, _)) = outer(line).find(|(_, token)| is_member(token)) else { return line };
    let is_listed = |pair: &&[Token]| pair[0].kind == Kind::Comma && pair[1].kind.is_word();
    let start = sign - 2 * line[..sign].rchunks_exact(2).take_while(is_listed).count();
    if start == sign
        || !has_relation(&line[..start])
        || !matches!(inside(&line[sign + 1..]).unwrap_or(&line[sign + 1..]), [set] if among(source.word_of(set).unwrap_or_default(), "R C"))
    {
        return line;
    }
    source.warn(
        Span::of(&line[start + 1..]),
        "this domain is passed over",
        "for real solutions, use `count --real` or `roots`",
    );
    &line[..start]
}

/// Refuses `dx/dt`, which would pass for a quotient of products.
pub(super) fn refuse_derivatives(
    source: &Source,
    tokens: &[Token],
    declared: &Names,
) -> Result<()> {
    let letters = |tokens: &[Token]| {
        tokens.iter().map(|token| source.word_of(token)).collect::<Option<String>>()
    };
    for (index, _) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Slash) {
        let (before, after) = (&tokens[index.saturating_sub(4)..index], &tokens[index + 1..]);
        let open = before.iter().rposition(|token| token.kind.opens());
        let above = open
            .and_then(|open| inside(&before[open..]))
            .unwrap_or(&before[before.len().saturating_sub(1)..]);
        let below = group(after).map_or(&after[..after.len().min(1)], |(inner, _)| inner);
        let Some((top, bottom)) = letters(above).zip(letters(&below[..below.len().min(3)])) else {
            continue;
        };
        if let Some((function, variable)) = top.strip_prefix('d').zip(bottom.strip_prefix('d'))
            && variable.chars().count() == 1
            && [&top, &bottom, "d"].iter().all(|own| declared.get(own).is_none())
            && (source.is_tex || declared.get(function).is_some())
        {
            let error = source.fault(
                Span::of(above).to(Span::of(below)),
                "this is a derivative, and only polynomials can be solved",
            );
            return Err(error.with_help(
                "`equilibria` takes differential equations; here, write 0 in its place",
            ));
        }
    }
    Ok(())
}

/// Copies a line, with a comma for each run of words such as `where`.
pub(super) fn without_leading_words(
    source: &Source,
    line: &[Token],
    declared: &Names,
    kept: &mut Vec<Token>,
) {
    let mut is_dropping = false;
    for (index, token) in line.iter().enumerate() {
        let next = line.get(index + 1);
        let is_apart = next.is_none_or(|next| !token.touches(next) && next.kind.starts_operand())
            || (is_dropping && next.is_some_and(|next| next.kind == Kind::Minus));
        let follows_operator = index > 0 && line[index - 1].kind.is_infix();
        let leads = source.word_of(token).is_some_and(|word| {
            let is_call = super::wrappers::wrapper(word).is_some()
                && next.is_some_and(|next| next.kind.opens());
            is_apart && !follows_operator && !is_call && is_known(word, LEADING, declared)
        });
        if !leads {
            kept.push(*token);
        } else if index > 0 && !is_dropping {
            kept.push(Token { kind: Kind::Comma, ..*token });
        }
        is_dropping = leads;
    }
}

/// Refuses a common word that would be read as a factor.
pub(super) fn refuse_words(source: &Source, tokens: &[Token], declared: &Names) -> Result<()> {
    for pair in tokens.windows(2).filter(|pair| {
        pair[0].kind.ends_operand() && pair[1].kind.starts_operand() && !pair[0].touches(&pair[1])
    }) {
        for token in pair {
            let Some(word) = source.word_of(token).filter(|word| Function::named(word).is_none())
            else {
                continue;
            };
            if word.chars().skip(1).all(char::is_lowercase)
                && (is_known(word, COMMON, declared) || is_known(word, LEADING, declared))
                && declared.readings(word).is_empty()
            {
                let help = match word {
                    "if" | "when" | "then" | "provided" => "write `p implies q`",
                    "for" | "all" | "some" | "any" => {
                        "write `forall x:` or `exists x:` before the condition"
                    }
                    "mod" | "modulo" => "only equations in characteristic 0 are solved",
                    _ => {
                        "make the words a comment with `#`; if it is a name, declare it in `params:`"
                    }
                };
                let span: Span = token.span;
                return Err(source
                    .fault(span, format!("`{word}` is a word, and no part of a formula"))
                    .with_help(help));
            }
        }
    }
    Ok(())
}
