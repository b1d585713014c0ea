//! Statements of Python that build a system step by step, rewritten as definitions.

use super::hints::{Hints, name_list};
use crate::error::Result;
use crate::text::source::Source;
use crate::text::token::{Kind, Token, group, inside, outer};

/// The first line of some tokens that is not empty, and the tokens after it.
fn line(tokens: &[Token]) -> (&[Token], &[Token]) {
    let tokens = &tokens[tokens.iter().take_while(|token| token.kind == Kind::Newline).count()..];
    let end = outer(tokens).find(|(_, token)| token.kind == Kind::Newline);
    tokens.split_at(end.map_or(tokens.len(), |(index, _)| index))
}

/// Rewrites each function that only returns a value, `eqs.append(f)` and `f += g`. What is indented may
/// depend on a condition, and is left to be refused. Brackets must be paired.
pub(super) fn rewrite(source: &Source, tokens: &mut Vec<Token>, hints: &mut Hints) -> Result<()> {
    let (mut kept, mut rest) = (Vec::with_capacity(tokens.len()), &tokens[..]);
    loop {
        let (own, after) = line(rest);
        kept.extend_from_slice(&rest[..rest.len() - own.len() - after.len()]);
        let Some(first) = own.first() else { break };
        let is_outermost = first.kind.is_word() && source.indentation(first) == 0;
        let rewritten = is_outermost.then(|| {
            function(source, own, after, hints)
                .or_else(|| Some((lambda(source, own).or_else(|| update(source, own))?, after)))
        });
        let (statement, after) = rewritten.flatten().unwrap_or_else(|| (own.to_vec(), after));
        kept.extend(statement);
        rest = after;
    }
    *tokens = kept;
    source.pair_brackets(tokens)
}

/// The definition for a `def`, and the tokens after its body. That of `main` is only a frame.
fn function<'t>(
    source: &Source,
    header: &[Token],
    after: &'t [Token],
    hints: &mut Hints,
) -> Option<(Vec<Token>, &'t [Token])> {
    let [keyword, name, arguments @ .., colon] = header else { return None };
    let listed =
        inside(arguments).filter(|_| source.is(keyword, "def") && source.is(colon, ":"))?;
    if listed.is_empty() && source.is(name, "main") {
        return Some((Vec::new(), after));
    }
    let formals = name_list(source, listed)?;
    let (mut body, mut after) = line(after);
    let mut unknowns = formals[..1].to_vec();
    // `x, y = p`
    if let [names @ .., sign, vector] = body
        && source.is(sign, "=")
        && source.is(vector, &formals[0].0)
    {
        unknowns = name_list(source, names)?;
        (body, after) = line(after);
    }
    let (_, value) = body.split_first().filter(|(word, _)| source.is(word, "return"))?;
    let last = value.last()?;
    hints.is_program = true;
    hints.ring.get_or_insert(unknowns);
    let mut definition = [&[*name], arguments, &[Token { kind: Kind::Assign, ..*colon }]].concat();
    let is_tuple = outer(value).any(|(_, token)| token.kind == Kind::Comma);
    definition.extend(is_tuple.then(|| value[0].before(Kind::Open(0))));
    definition.extend_from_slice(value);
    definition.extend(is_tuple.then(|| last.after(Kind::Close)));
    Some((definition, after))
}

/// `f(x) := p` for `f = lambda x: p`.
fn lambda(source: &Source, statement: &[Token]) -> Option<Vec<Token>> {
    let [name, sign, keyword, rest @ ..] = statement else { return None };
    let colon = rest.iter().position(|token| source.is(token, ":"));
    let colon = colon.filter(|_| source.is(sign, "=") && source.is(keyword, "lambda"))?;
    name_list(source, &rest[..colon])?;
    let opening = [*name, name.after(Kind::Open(0))];
    let closing = [rest[colon].before(Kind::Close), Token { kind: Kind::Assign, ..rest[colon] }];
    Some([&opening, &rest[..colon], &closing, &rest[colon + 1..]].concat())
}

/// `eqs := (eqs, f)` for `eqs.append(f)`, and `f := f + (g)` for `f += g`.
fn update(source: &Source, statement: &[Token]) -> Option<Vec<Token>> {
    let [name, first, second, value @ ..] = statement else { return None };
    let (start, end) = (value.first()?, value.last()?);
    let head = [*name, Token { kind: Kind::Assign, ..*second }];
    let [open, close] = [start.before(Kind::Open(0)), end.after(Kind::Close)];
    if first.kind == Kind::Dot && ["append", "extend"].iter().any(|own| source.is(second, own)) {
        let (member, _) = group(value).filter(|(_, after)| after.is_empty())?;
        return Some(
            [
                &head[..],
                &[name.before(Kind::Open(0)), *name, first.after(Kind::Comma)],
                member,
                &[close],
            ]
            .concat(),
        );
    }
    let is_operator = matches!(source.text(first.span), "+" | "-" | "*");
    let is_one = !outer(value).any(|(_, token)| token.kind.separates());
    (is_operator && is_one && source.is(second, "=") && first.touches(second))
        .then(|| [&head[..], &[*name, *first, open], value, &[close]].concat())
}
