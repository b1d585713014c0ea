//! The parameters of a problem that does not declare them.

use dispgb_problem::greek;
use rustc_hash::FxHashSet;

use crate::error::{InputError, Result};
use crate::expression::names::{Names, ambiguous, function, relation_call, too_many};
use crate::limits;
use crate::text::function::{Function, is_function, is_pi};
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// A new word with more bytes is not taken for a product.
const PRODUCT_LENGTH: usize = 32;

/// The words that the declared names do not account for, sorted. A word that looks like a product
/// with an undeclared factor is an error, since either reading would be a guess.
pub(crate) fn infer(
    source: &Source,
    texts: &[&[Token]],
    declared: &Names,
    defined: &[String],
) -> Result<Vec<String>> {
    let mut seen = FxHashSet::default();
    let mut new: Vec<(&str, Span)> = Vec::new();
    for tokens in texts {
        for (index, token) in tokens.iter().enumerate() {
            let Kind::Word(id) = token.kind else { continue };
            let (word, after) = (source.word(id), &tokens[index + 1..]);
            let called = after
                .first()
                .is_some_and(|next| matches!(next.kind, Kind::Open(_)) && token.touches(next));
            if (called && relation_call(word).is_some())
                || !seen.insert((id, called))
                || !declared.readings(word).is_empty()
            {
                continue;
            }
            let applied = after.first().is_some_and(|next| {
                matches!(next.kind, Kind::Open(_) | Kind::Word(_) | Kind::Caret)
            });
            if is_function(word) && applied {
                return Err(source.place(token.span, function(word)));
            }
            if let Some(letters) = tex_letters(source, token, word) {
                for letter in letters.into_iter().filter(|letter| declared.get(letter).is_none()) {
                    if new.iter().all(|&(other, _)| other != letter) {
                        new.push((letter, token.span));
                    }
                }
                if declared.list.len() + new.len() > limits::NAMES {
                    return Err(source.place(token.span, too_many()));
                }
                continue;
            }
            let long = word.chars().take_while(|c| c.is_alphabetic()).count() > 2;
            let has_commas = || {
                crate::text::token::group(after).is_some_and(|(inner, _)| {
                    crate::text::token::outer(inner).any(|(_, own)| own.kind == Kind::Comma)
                })
            };
            if called
                && (after[0].kind == Kind::Open(2) || long || has_commas())
                && greek::letter(word).is_none()
            {
                let cause =
                    format!("`{word}` looks like a function, and only polynomials can be solved");
                let help = if long || has_commas() {
                    "write its value out; if it is a name, declare it in `params:`".to_owned()
                } else {
                    format!("write `{word}*(…)` for a product, or declare it in `params:`")
                };
                return Err(source.fault(token.span, cause).with_help(help));
            }
            if new.iter().all(|&(other, _)| other != word) {
                new.push((word, token.span));
            }
            if declared.list.len() + new.len() > limits::NAMES {
                return Err(source.place(token.span, too_many()));
            }
        }
    }
    let mut list: Vec<String> = new.iter().map(|&(word, _)| word.to_owned()).collect();
    let all = Names::new([&declared.list[..], &list, defined].concat());
    for (word, span) in new {
        if let Some(product) = likely_product(word, &all, declared) {
            let error = ambiguous(word, [product, word.to_owned()]).with_help(
                "write `*` between the factors, or name the parameters in `params:` or `--params`",
            );
            return Err(source.place(span, error));
        }
    }
    list.sort();
    Ok(list)
}

/// In TeX each letter is a name, with the subscript after it, unless the word is set as text.
fn tex_letters<'w>(source: &Source, token: &Token, word: &'w str) -> Option<Vec<&'w str>> {
    let before = source.before(token);
    let group = before.char_indices().rev().take(200).find(|(_, c)| "{}".contains(*c));
    let is_text = group.is_some_and(|(at, brace)| {
        let is_in = |fonts: &[&str]| fonts.iter().any(|font| before[..at].ends_with(font));
        brace == '{' && is_in(&["text", "rm", "it", "name", "mbox", "textbf"])
    });
    if !source.is_tex
        || is_text
        || is_pi(word)
        || greek::letter(word.trim_end_matches(|c: char| !c.is_alphabetic())).is_some()
    {
        return None;
    }
    let written = source.text(token.span);
    let braced = written.contains("_{").then(|| {
        let members = written.rsplit("_{").next().unwrap_or_default().matches(',').count();
        word.rmatch_indices('_').nth(members).map(|(at, _)| at)
    });
    let head = &word[..braced.flatten().unwrap_or(word.len())];
    let starts =
        head.char_indices().filter(|&(at, c)| c.is_alphabetic() && !head[..at].ends_with('_'));
    let starts: Vec<usize> = starts.map(|(at, _)| at).chain([word.len()]).collect();
    Some(starts.windows(2).map(|pair| &word[pair[0]..pair[1]]).collect())
}

/// `a*x` for `ax`, if the word is made of names that occur alone, or of one or two letters before
/// declared names.
fn likely_product(word: &str, all: &Names, declared: &Names) -> Option<String> {
    let letter = greek::letter(word.trim_end_matches(|c: char| !c.is_alphabetic()));
    if letter.is_some() || word.len() > PRODUCT_LENGTH {
        return None;
    }
    let starts = word.char_indices().skip(1).filter(|(_, c)| c.is_alphabetic());
    starts.map(|(start, _)| word.split_at(start)).find_map(|(head, tail)| {
        let factors =
            |names: &Names, part: &str| Some(names.product(names.readings(part).first()?));
        if let (Some(head), Some(tail)) = (factors(all, head), factors(all, tail)) {
            return Some(format!("{head}*{tail}"));
        }
        let tail = factors(declared, tail)?;
        if greek::letter(head).is_some() {
            return Some(format!("{head}*{tail}"));
        }
        let mut product = String::new();
        for c in head.chars() {
            product.extend((c.is_alphabetic() && !product.is_empty()).then_some('*'));
            product.push(c);
        }
        let short = product.matches('*').count() < 2 && !product.contains("_*");
        (short && !head.ends_with('_')).then(|| format!("{product}*{tail}"))
    })
}

/// A warning about a new name that may have been meant as something else.
pub(crate) fn doubt(name: &str, declared: &Names) -> Option<InputError> {
    let other = match name {
        "I" | "im" | "ⅈ" => {
            let warning = InputError::new(format!(
                "`{name}` is read as a name of its own, not as the imaginary unit"
            ));
            return Some(
                warning.with_help(format!("declare it in `params:`, or write `imaginary: {name}`")),
            );
        }
        _ if is_pi(name) => "the number π".to_owned(),
        _ => match applied(name, declared) {
            Some((function, argument)) => format!("`{function}({argument})`"),
            None => {
                format!("`{}`", declared.list.iter().find(|own| own.eq_ignore_ascii_case(name))?)
            }
        },
    };
    let warning = InputError::new(format!("`{name}` is read as a name of its own, not as {other}"));
    Some(warning.with_help("if that is meant, declare it in `params:`"))
}

/// The parts of `sinx` or `sqrt2`.
fn applied<'n>(name: &'n str, declared: &Names) -> Option<(&'n str, &'n str)> {
    let mut parts = [3, 4].into_iter().filter_map(|length| name.split_at_checked(length));
    parts.find(|(function, argument)| match Function::named(function) {
        Some(Function::Circular(..)) => declared.get(argument).is_some(),
        Some(Function::Root(_)) => {
            declared.get(argument).is_some() || argument.parse::<u32>().is_ok()
        }
        _ => false,
    })
}
