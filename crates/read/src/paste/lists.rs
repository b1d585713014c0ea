//! Lists that are not plainly the system: lists of names, sums of lists, and equations between two.

use rustc_hash::FxHashSet;

use super::bindings::{Bindings, head};
use super::hints::{Hints, NameList, name_list};
use crate::error::Result;
use crate::expression::names::Names;
use crate::text::language::Language;
use crate::text::source::Source;
use crate::text::statements::list;
use crate::text::token::{Kind, Span, Token, has_relation, inside, outer, split};

/// The equations of `[f, g] = [p, q]`. They are charged to the `budget`, since a list may be used again.
pub(super) fn member_by_member<'t>(
    source: &Source,
    bindings: &'t Bindings,
    item: &'t [Token],
    budget: &mut usize,
) -> Result<Option<Vec<Vec<Token>>>> {
    let Some((at, sign)) = outer(item).find(|(_, token)| token.kind == Kind::Equals) else {
        return Ok(None);
    };
    let listed = |side: &'t [Token]| match side {
        &[Token { kind: Kind::Defined(index), .. }] => Some(&bindings.definitions[index as usize])
            .filter(|own| !own.is_value)
            .and_then(|own| inside(&own.value)),
        _ => inside(side).filter(|inner| outer(inner).any(|(_, token)| token.kind.separates())),
    };
    let (Some(left), Some(right)) = (listed(&item[..at]), listed(&item[at + 1..])) else {
        return Ok(None);
    };
    let fault = |cause| source.fault(Span::of(item), cause).with_help("write each equation out");
    *budget = budget
        .checked_sub(left.len() + right.len())
        .ok_or_else(|| fault("lists are used too often here"))?;
    let [left, right] = [left, right].map(|side| split(side, Kind::separates));
    if left.len() != right.len()
        || left.iter().chain(&right).any(|own| own.is_empty() || has_relation(own))
    {
        return Err(fault("these two lists do not match"));
    }
    Ok(Some(
        left.into_iter().zip(right).map(|(left, right)| [left, &[*sign], right].concat()).collect(),
    ))
}

/// The lists of `F + G`, which Python joins. Other systems add them, so elsewhere that is an error.
pub(super) fn joined<'t>(
    source: &Source,
    bindings: &Bindings,
    item: &'t [Token],
) -> Result<Option<Vec<&'t [Token]>>> {
    let parts = split(item, |kind| kind == Kind::Plus);
    let is_square = |tokens: &[Token]| inside(tokens).is_some() && source.is(&tokens[0], "[");
    let is_list = |part: &&[Token]| match part {
        [Token { kind: Kind::Defined(index), .. }] => {
            let own = &bindings.definitions[*index as usize];
            !own.is_value || is_square(&own.value)
        }
        _ => is_square(part),
    };
    if parts.len() < 2 || !parts.iter().all(is_list) {
        return Ok(None);
    }
    if source.language != Language::Python {
        let error = source
            .fault(Span::of(item), "lists are joined by `+` in some systems, and added in others");
        return Err(error.with_help("write all the equations out in one list"));
    }
    Ok(Some(parts))
}

/// Drops a list of the unknowns that stands beside the equations: `[…], [x, y]`, or a line `x, y`.
pub(super) fn drop_name_lists(
    source: &mut Source,
    all: &mut Vec<&[Token]>,
    declared: &Names,
    unknowns: &[String],
    hints: &mut Hints,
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
        if is_list && are_unknowns && hints.unknowns.is_none() && hints.ring.is_none() {
            passed.extend(
                (!follows_list && !unknowns.is_empty())
                    .then(|| names[0].1.to(names[names.len() - 1].1)),
            );
            hints.unknowns = Some(names);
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
