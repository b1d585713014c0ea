//! `Matrix([f, g])` and its like, which are lists of equations.

use super::findings::among;
use crate::error::Result;
use crate::names::Names;
use crate::source::Source;
use crate::token::{Kind, Token, group, inside, outer};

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
    if dropped.is_empty() {
        return Ok(());
    }
    dropped.sort_unstable();
    let mut indices = 0..;
    tokens.retain(|_| indices.next().is_some_and(|index| dropped.binary_search(&index).is_err()));
    source.pair_brackets(tokens)
}
