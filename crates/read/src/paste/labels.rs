//! A name and a colon before an equation. A colon elsewhere ends a statement, as in Maple.

use super::hints::name_list;
use crate::expression::names::Names;
use crate::text::source::Source;
use crate::text::token::{Kind, Token, group};

/// Turns the colon of each label into `:=`. A heading, and a label that is a declared name, go.
pub(super) fn mark(source: &mut Source, tokens: &mut Vec<Token>, declared: &Names) {
    if !tokens.iter().any(|token| token.kind == Kind::Semicolon) {
        return;
    }
    let (mut kept, mut index) = (Vec::with_capacity(tokens.len()), 0);
    let mut may_start = true;
    while let Some(&token) = tokens.get(index) {
        let word = source.word_of(&token).filter(|_| may_start);
        let mut colon = index + 1;
        if word.is_some()
            && let Some((inner, rest)) = group(&tokens[colon..])
            && (matches!(inner, [Token { kind: Kind::Number, .. }])
                || (inner.len() < 40 && name_list(source, inner).is_some()))
            && rest.get(1).is_some_and(|next| next.kind != Kind::Newline)
            && word.is_some_and(|word| {
                super::wrappers::wrapper(word).is_none()
                    && declared.get(word).is_none()
                    && !crate::text::function::is_function(word)
            })
        {
            colon = tokens.len() - rest.len();
        }
        let is_colon = tokens
            .get(colon)
            .is_some_and(|own| matches!(source.text(own.span), ":" | "：" | "\\colon"));
        if let Some(word) = word.filter(|_| is_colon) {
            let kind = |at: usize| tokens.get(colon + at).map_or(Kind::Newline, |token| token.kind);
            let (is_new, is_heading) =
                (declared.readings(word).is_empty(), kind(1) == Kind::Newline);
            if is_new && (!is_heading || kind(2).opens()) {
                kept.extend_from_slice(&tokens[index..colon]);
                kept.push(Token { kind: Kind::Assign, ..tokens[colon] });
                (index, may_start) = (colon + 1, false);
                continue;
            } else if is_new || !is_heading {
                if !is_new && kind(1) == Kind::Number {
                    let span = token.span.to(tokens[colon].span);
                    source.warn(
                        span,
                        "this is read as a label, not as a division",
                        "write `/`, or remove the label",
                    );
                }
                index = colon + 1;
                continue;
            }
        }
        may_start = match token.kind {
            Kind::Newline => {
                may_start || kept.last().is_some_and(|last: &Token| last.kind.ends_operand())
            }
            kind => kind.separates() || kind.opens(),
        };
        kept.push(token);
        index += 1;
    }
    *tokens = kept;
}
