//! `&` and the wide spaces of TeX, which either align one equation or stand between two.

use crate::text::token::{Kind, Token};

/// Turns each gap into a comma, or drops it.
pub(super) fn resolve(tokens: &mut Vec<Token>) {
    if !tokens.iter().any(|token| token.kind == Kind::Gap) {
        return;
    }
    tokens.dedup_by(|a, b| a.kind == Kind::Gap && b.kind == Kind::Gap);
    for run in tokens.split_mut(|token| token.kind.separates() || token.kind == Kind::Newline) {
        let last_relation = run.iter().rposition(|token| token.kind.relates());
        let mut before = false;
        for index in 1..run.len().saturating_sub(1) {
            let [left, own, right] = [index - 1, index, index + 1].map(|at| run[at].kind);
            before |= own.relates();
            let after = last_relation > Some(index);
            let is_cell = run.get(index + 2).is_some_and(|token| token.kind == Kind::Gap);
            let divides = match right {
                _ if own != Kind::Gap || !left.ends_operand() => false,
                Kind::Minus => before && after && !is_cell,
                // An equation's number, after it or before it; or a coefficient in its own column.
                Kind::Open(_) if !after => false,
                _ => right.starts_operand() && (before || !after || left.is_word()),
            };
            if divides {
                (run[index].kind, before) = (Kind::Comma, false);
            }
        }
    }
    tokens.retain(|token| token.kind != Kind::Gap);
}
