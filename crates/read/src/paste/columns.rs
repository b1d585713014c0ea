//! The lists of other systems: `Matrix([f, g])` and its like, and MATLAB's `[f g]`.

use super::hints::among;
use crate::error::Result;
use crate::expression::names::Names;
use crate::text::language::Language;
use crate::text::source::Source;
use crate::text::token::{Kind, Token, group, inside, outer};

/// Leaves the list of each vector, and of each matrix with one column. Brackets must be paired.
pub(super) fn open(source: &Source, tokens: &mut Vec<Token>, declared: &Names) -> Result<()> {
    let mut dropped = Vec::new();
    for (index, pair) in tokens.windows(3).enumerate().filter(|(_, pair)| pair[2].kind.opens()) {
        let word = source.word_of(&pair[0]).filter(|word| declared.get(word).is_none());
        let (Kind::Open(length), Some(word)) = (pair[1].kind, word) else { continue };
        if !among(word, "Matrix vector Vector array") || !source.is(&pair[2], "[") {
            continue;
        }
        let Some(list) = group(&tokens[index + 1..]).and_then(|(inner, _)| inside(inner)) else {
            continue;
        };
        let is_row = |(at, token): (usize, &Token)| {
            let row = group(&list[at..]).filter(|_| source.is(token, "["));
            row.is_some_and(|(row, _)| outer(row).any(|(_, own)| own.kind.separates()))
        };
        if !outer(list).any(is_row) {
            let has_module = index > 1 && tokens[index - 1].kind == Kind::Dot;
            dropped.extend(index - 2 * usize::from(has_module)..index + 2);
            dropped.push(index + 1 + length as usize);
        }
    }
    for (index, pair) in tokens.windows(2).enumerate() {
        let word = source.word_of(&pair[0]).filter(|word| declared.get(word).is_none());
        let (Kind::Open(length), Some("Poly" | "Thread")) = (pair[1].kind, word) else { continue };
        // What follows the polynomial names its variables and its field.
        let (start, end) = (index + 2, index + 1 + length as usize);
        let comma = outer(&tokens[start..end]).find(|(_, token)| token.kind == Kind::Comma);
        let rest = comma.map_or(end, |(at, _)| start + at)..end;
        if !outer(&tokens[rest.clone()]).any(|(_, own)| {
            among(source.text(own.span), "modulus GF FF") || source.text(own.span).contains("F(")
        }) && rest.len() < 200
        {
            let has_module = index > 1 && tokens[index - 1].kind == Kind::Dot;
            dropped.extend((index - 2 * usize::from(has_module)..=index).chain(rest));
            dropped.extend([index + 1, end].into_iter().filter(|_| word == Some("Thread")));
        }
    }
    if dropped.is_empty() {
        return Ok(());
    }
    dropped.sort_unstable();
    let mut indices = 0..;
    tokens.retain(|_| indices.next().is_some_and(|index| dropped.binary_search(&index).is_err()));
    source.pair_brackets(tokens)
}

/// Puts in the commas that MATLAB does without. Brackets must be paired.
pub(super) fn separate(source: &Source, tokens: &mut Vec<Token>) -> Result<()> {
    let is_matlab = source.language == Language::Matlab;
    // Only there does a call end as in `solve(…, [x y])`.
    let ends_so = |(index, run): (usize, &[Token])| {
        run[0].kind == Kind::Comma
            && source.is(&run[1], "[")
            && run[2..].iter().all(|token| token.kind.is_word())
            && group(&tokens[index + 1..]).is_some_and(|(names, after)| {
                after.first().is_some_and(|next| source.is(next, ")"))
                    && names.iter().all(|token| token.kind.is_word())
            })
    };
    if !is_matlab && !tokens.windows(4).enumerate().any(ends_so) {
        return Ok(());
    }
    let (mut kept, mut in_list) = (Vec::<Token>::with_capacity(tokens.len()), Vec::new());
    for (index, &token) in tokens.iter().enumerate() {
        let is_signed =
            token.kind.is_sign() && tokens.get(index + 1).is_some_and(|next| token.touches(next));
        if let (Some(true), Some(last)) = (in_list.last(), kept.last())
            && last.kind.ends_operand()
            && (token.kind == Kind::Newline
                || (!last.touches(&token) && (token.kind.starts_operand() || is_signed)))
        {
            kept.push(token.before(Kind::Comma));
        }
        if let Some((inner, _)) = group(&tokens[index..]) {
            let has_commas = || outer(inner).any(|(_, own)| own.kind.separates());
            in_list.push(source.is(&token, "[") && (is_matlab || !has_commas()));
        } else if token.kind == Kind::Close {
            in_list.pop();
        }
        kept.push(token);
    }
    *tokens = kept;
    source.pair_brackets(tokens)
}
