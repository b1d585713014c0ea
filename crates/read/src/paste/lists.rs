//! Lists that are no lists of equations: those of names, and those on the sides of an equation.

use rustc_hash::FxHashSet;

use super::bindings::{Bindings, head};
use super::findings::{Findings, NameList, name_list};
use crate::names::Names;
use crate::source::Source;
use crate::statements::list;
use crate::token::{Kind, Token, has_relation, inside, outer, split};

/// The equations of `[f, g] = [p, q]`.
pub(super) fn member_by_member(
    source: &Source,
    bindings: &Bindings,
    item: &[Token],
) -> Option<Vec<Vec<Token>>> {
    let (at, sign) = outer(item).find(|(_, token)| token.kind == Kind::Equals)?;
    let members = |side: &[Token]| {
        let is_named = matches!(side, [Token { kind: Kind::Defined(index), .. }] if !bindings.definitions[*index as usize].is_value);
        let side = (is_named || inside(side).is_some()).then(|| bindings.value(side))?;
        let members = split(list(source, &side)?, Kind::separates);
        let is_plain =
            members.len() > 1 && members.iter().all(|own| !own.is_empty() && !has_relation(own));
        is_plain.then(|| Vec::from_iter(members.into_iter().map(<[Token]>::to_vec)))
    };
    let left = members(&item[..at])?;
    let right = members(&item[at + 1..]).filter(|right| right.len() == left.len())?;
    Some(
        left.into_iter()
            .zip(right)
            .map(|(left, right)| [left, vec![*sign], right].concat())
            .collect(),
    )
}

/// Drops a list of the unknowns that stands beside the equations: `[…], [x, y]`, or a line `x, y`.
pub(super) fn drop_name_lists(
    source: &mut Source,
    all: &mut Vec<&[Token]>,
    declared: &Names,
    unknowns: &[String],
    findings: &mut Findings,
) {
    let mut kept: Vec<&[Token]> = Vec::with_capacity(all.len());
    let is_name = |item: &[Token]| matches!(item, [word] if word.kind.is_word());
    let bound: FxHashSet<&str> = all
        .iter()
        .filter_map(|item| Some(source.word(head(source, item)?.name)))
        .filter(|word| declared.get(word).is_none())
        .collect();
    let mut passed = Vec::new();
    let is_same_line = |a: &&[Token], b: &&[Token]| source.is_same_line(&a[a.len() - 1], &b[0]);
    for line in all.chunk_by(is_same_line) {
        let last = line[line.len() - 1];
        let is_bracketed = list(source, last).is_some();
        let listed = if is_bracketed { &line[line.len() - 1..] } else { line };
        let names: Option<Vec<NameList>> = listed
            .iter()
            .map(|item| {
                name_list(source, item).filter(|_| {
                    is_name(item)
                        || (is_bracketed
                            && !item
                                .windows(2)
                                .any(|pair| pair.iter().all(|token| token.kind.is_word())))
                })
            })
            .collect();
        let names = names.unwrap_or_default().concat();
        let before = line[..line.len() - listed.len()].last().or(kept.last());
        let follows_list = is_bracketed
            && before.is_some_and(|item| {
                list(source, head(source, item).map_or(item, |head| head.value)).is_some()
            });
        let are_unknowns = unknowns.is_empty()
            || (names.len() == unknowns.len()
                && names.iter().all(|(name, _)| {
                    declared.get(name).is_some_and(|index| index < unknowns.len())
                }));
        let are_others = names.iter().all(|(name, _)| {
            declared.readings(name).is_empty() || declared.get(name) >= Some(unknowns.len())
        });
        let is_list = (names.len() > 1 || follows_list)
            && !names.is_empty()
            && listed.len() < all.len()
            && !names.iter().any(|(name, _)| bound.contains(&**name));
        if is_list && are_unknowns && findings.unknowns.is_none() && findings.ring.is_none() {
            passed.extend(
                (!follows_list && !unknowns.is_empty())
                    .then(|| names[0].1.to(names[names.len() - 1].1)),
            );
            findings.unknowns = Some(names);
        } else if is_list && are_others {
            passed.push(names[0].1.to(names[names.len() - 1].1));
        } else {
            kept.extend_from_slice(line);
            continue;
        }
        kept.extend_from_slice(&line[..line.len() - listed.len()]);
    }
    for span in passed {
        source.warn(
            span,
            "this is read as a list of names, not as equations",
            "remove it, or write `= 0` after each name",
        );
    }
    *all = kept;
}
