//! Substitutions of values for names, as other systems write them.
//!
//! Only their places are found here. One that is not plain is left as it stands, and is refused later.

use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, WordId, group, inside, outer, split};

/// A name, and what is put for it.
pub(super) type Rule = (WordId, Vec<Token>);

pub(super) struct Substitution {
    /// The tokens that it takes up.
    pub place: std::ops::Range<usize>,
    /// What it is applied to.
    pub subject: Vec<Token>,
    pub rules: Vec<Rule>,
}

/// Gives what a defined name stands for, and other tokens as they are.
type Value<'a> = &'a dyn Fn(&[Token]) -> Vec<Token>;

fn commas(tokens: &[Token]) -> Vec<&[Token]> {
    split(tokens, |kind| kind == Kind::Comma).into_iter().filter(|own| !own.is_empty()).collect()
}

fn rule(source: &Source, name: &[Token], value: &[Token]) -> Option<Rule> {
    let is_plain = |token: &Token| {
        !(token.kind.relates()
            || token.kind.is_loose()
            || token.kind == Kind::Dot
            || source.is(token, "//"))
    };
    let is_one = !value.is_empty() && !outer(value).any(|(_, token)| token.kind.separates());
    let [Token { kind: Kind::Word(name), .. }] = name else { return None };
    (is_one && value.iter().all(is_plain)).then(|| (*name, value.to_vec()))
}

/// `a -> 1`, `a = 1`, `a: 1` or `(a, 1)`, or a list of such.
fn rules(source: &Source, tokens: &[Token], value: Value) -> Option<Vec<Rule>> {
    let one = |item: &[Token]| match (item, inside(item).map(commas).as_deref()) {
        (_, Some([name, value])) => rule(source, name, value),
        ([name, sign, value @ ..], _)
            if matches!(sign.kind, Kind::Arrow | Kind::Equals | Kind::Assign)
                || source.is(sign, ":") =>
        {
            rule(source, &[*name], value)
        }
        _ => None,
    };
    let tokens = value(tokens);
    commas(inside(&tokens).unwrap_or(&tokens))
        .into_iter()
        .map(one)
        .collect::<Option<Vec<_>>>()
        .filter(|all| !all.is_empty())
}

/// The two arguments `a, 1` or `[a, b], [1, 2]`.
fn paired(source: &Source, names: &[Token], values: &[Token]) -> Option<Vec<Rule>> {
    match (inside(names).map(commas), inside(values).map(commas)) {
        (Some(names), Some(values)) if names.len() == values.len() => {
            names.iter().zip(values).map(|(name, value)| rule(source, name, value)).collect()
        }
        _ => Some(vec![rule(source, names, values)?]),
    }
}

/// Where the operand or the list item starts that ends before an index.
fn start(tokens: &[Token], end: usize, is_part: impl Fn(usize) -> bool) -> usize {
    let (mut index, mut depth) = (end, 0);
    while let Some(token) = index.checked_sub(1).map(|before| &tokens[before]) {
        match token.kind {
            Kind::Open(_) if depth == 0 => break,
            _ if depth == 0 && !is_part(index - 1) => break,
            Kind::Open(_) => depth -= 1,
            Kind::Close => depth += 1,
            _ => {}
        }
        index -= 1;
    }
    index
}

/// Mathematica's `subject /. rules`, whose slash is at an index.
fn replacement(
    source: &Source,
    tokens: &[Token],
    slash: usize,
    value: Value,
) -> Option<Substitution> {
    let is_end = |kind| matches!(kind, Kind::Comma | Kind::Semicolon | Kind::Close);
    let first =
        start(tokens, slash, |index| !matches!(tokens[index].kind, Kind::Comma | Kind::Semicolon));
    let rest = &tokens[slash + 2..];
    let is_next = |index: usize| {
        rest[index].kind == Kind::Slash
            && rest.get(index + 1).is_some_and(|own| own.kind == Kind::Dot)
    };
    let length = outer(rest)
        .find(|&(index, token)| is_end(token.kind) || is_next(index))
        .map_or(rest.len(), |own| own.0);
    // A statement has been cut at `&&`, which binds more tightly.
    (first > 0 || !source.before(&tokens[0]).trim_end().ends_with("&&")).then_some(())?;
    let rules = rules(source, &rest[..length], value)?;
    Some(Substitution {
        place: first..slash + 2 + length,
        subject: tokens[first..slash].to_vec(),
        rules,
    })
}

/// `subject.subs(…)`, `subs(subject, …)`, `eval(subject, …)` or Maple's `subs(…, subject)`.
fn call(source: &Source, tokens: &[Token], word: usize, value: Value) -> Option<Substitution> {
    let (inner, after) = group(&tokens[word + 1..])?;
    let (arguments, end) = (commas(inner), tokens.len() - after.len());
    let listed = |arguments: &[&[Token]]| {
        let all =
            arguments.iter().map(|own| rules(source, own, value)).collect::<Option<Vec<_>>>()?;
        Some(all.concat()).filter(|all| !all.is_empty())
    };
    let given = |arguments: &[&[Token]]| match arguments {
        [names, values] => paired(source, names, values).or_else(|| listed(arguments)),
        _ => listed(arguments),
    };
    if let Some(dot) = word.checked_sub(1).filter(|&dot| tokens[dot].kind == Kind::Dot) {
        let is_part = |k: usize| {
            tokens[k].touches(&tokens[k + 1])
                && (tokens[k].kind.ends_operand() || tokens[k].kind == Kind::Dot)
        };
        let mut first = start(tokens, dot, is_part);
        first -= usize::from(
            tokens[..first].last().is_some_and(|own| matches!(own.kind, Kind::Call(_))),
        );
        return Some(Substitution {
            place: first..end,
            subject: tokens[first..dot].to_vec(),
            rules: given(&arguments)?,
        });
    }
    let ((first, later), (last, earlier)) = (arguments.split_first()?, arguments.split_last()?);
    // Maple's equations look like its rules, and MATLAB's have `==`.
    let is_maple = source.is(&tokens[word], "subs") && !source.text(Span::of(first)).contains("==");
    let (subject, rules) = match listed(earlier).filter(|_| is_maple) {
        Some(all) => (last, all),
        None => (first, given(later)?),
    };
    Some(Substitution { place: word..end, subject: subject.to_vec(), rules })
}

/// The first substitution among some tokens that starts its sign at an index or later, and that index.
pub(super) fn find(
    source: &Source,
    tokens: &[Token],
    from: usize,
    value: Value,
) -> Option<(usize, Substitution)> {
    (from..tokens.len().saturating_sub(2)).find_map(|index| {
        let found = match (tokens[index].kind, source.word_of(&tokens[index])) {
            (Kind::Slash, _) if tokens[index + 1].kind == Kind::Dot => {
                replacement(source, tokens, index, value)
            }
            (_, Some("subs" | "substitute" | "xreplace" | "eval" | "ReplaceAll")) => {
                call(source, tokens, index, value)
            }
            _ => None,
        };
        Some((index, found.filter(|own| !own.subject.is_empty())?))
    })
}
