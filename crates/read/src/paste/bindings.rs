//! Which statements give a name to something, and what each use of such a name stands for.
//!
//! `:=` always binds. `=` binds where an equation makes no sense, and in a text that is plainly a
//! program. Elsewhere it stays an equation.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hints::{Hints, name_list};
use super::substitution::{self, Substitution};
use super::wrappers::{Wrapper, find_call};
use crate::error::Result;
use crate::expression::names::{Names, relation_call};
use crate::text::language::Language;
use crate::text::source::Source;
use crate::text::statements::list;
use crate::text::token::{
    Kind, Span, Token, WordId, group, has_relation, innermost, inside, outer, split, trim,
};

/// Past so many definitions, no substitution makes more.
const SUBSTITUTED: usize = 2_000;

/// `name = value`, `name := value` or `name(x, y) = value`.
pub(super) struct Head<'t> {
    pub name: WordId,
    pub span: Span,
    formals: Vec<String>,
    /// Whether the sign is `:=`.
    pub assigns: bool,
    pub value: &'t [Token],
}

pub(super) fn head<'t>(source: &Source, item: &'t [Token]) -> Option<Head<'t>> {
    let [Token { kind: Kind::Word(name), span }, rest @ ..] = item else { return None };
    let formals = |tokens| {
        let names = name_list(source, tokens)?.into_iter();
        Some(names.map(|(name, _)| name.trim_end_matches('_').to_owned()).collect::<Vec<_>>())
    };
    let (mut own, rest) = match group(rest) {
        Some((inner, after))
            if inner.iter().skip(1).step_by(2).all(|token| token.kind == Kind::Comma) =>
        {
            (formals(inner)?, after)
        }
        _ => (Vec::new(), rest),
    };
    let (sign, value) =
        rest.split_first().filter(|(sign, _)| sign.kind == Kind::Assign || source.is(sign, "="))?;
    let mut value = trim(value);
    // Maple's `f := (x, y) -> …`
    if let Some((arrow, _)) = outer(value).nth(1).filter(|(_, token)| token.kind == Kind::Arrow) {
        (own, value) = (formals(&value[..arrow])?, trim(&value[arrow + 1..]));
    }
    // `a = 1 or b != 2` defines nothing.
    let first = outer(value).find(|(_, token)| {
        token.kind.relates() || token.kind.is_loose() || token.kind == Kind::And
    });
    let is_condition = sign.kind != Kind::Assign
        && first.is_some_and(|(at, token)| {
            !token.kind.relates()
                && at > 0
                && has_relation(&value[at..])
                && !value[..at].iter().any(|own| own.kind.relates())
        });
    (!value.is_empty() && !is_condition).then_some(Head {
        name: *name,
        span: *span,
        formals: own,
        assigns: sign.kind == Kind::Assign,
        value,
    })
}

pub(super) struct Definition {
    pub name: WordId,
    pub span: Span,
    formals: Vec<String>,
    /// With commas between the members of a sequence.
    pub value: Vec<Token>,
    /// Whether it is an expression, and no equation or list.
    pub is_value: bool,
    pub is_used: bool,
}

pub(super) enum Item {
    Defines(usize),
    Other(Vec<Token>),
}

#[derive(Default)]
pub(super) struct Bindings {
    pub definitions: Vec<Definition>,
    pub statements: Vec<Item>,
    pub current: FxHashMap<WordId, u32>,
    /// The definitions that went into a substitution.
    pub copied: FxHashSet<u32>,
}

pub(super) fn is_relation_call(source: &Source, tokens: &[Token]) -> bool {
    matches!(tokens, [word, rest @ ..] if source.word_of(word).and_then(relation_call).is_some() && inside(rest).is_some())
}

/// Whether `name = value` cannot be an equation.
fn is_no_side(source: &Source, value: &[Token], declared: &Names) -> bool {
    let is_listed = |inner: &[Token]| {
        outer(inner).any(|(_, token)| token.kind.separates() || token.kind.relates())
    };
    let is_comparison = |token: &Token| {
        matches!(token.kind, Kind::Equals | Kind::Differs) && !source.is(token, "=")
    };
    innermost(value).is_some_and(|inner| {
        inner.is_empty() || is_listed(inner) || is_relation_call(source, inner)
    }) || is_relation_call(source, value)
        || value[0].kind == Kind::Text
        || outer(value).any(|(_, token)| is_comparison(token))
        || find_call(source, value, declared).is_some()
}

impl Bindings {
    /// Reads the statements in order. `declared` are the names that the user has declared to us.
    pub fn read(
        source: &mut Source,
        items: &[&[Token]],
        declared: &Names,
        hints: &mut Hints,
    ) -> Result<Bindings> {
        let has_solver = items.iter().any(|item| {
            find_call(source, item, declared).is_some_and(|call| call.wrapper == Wrapper::Solver)
        });
        let is_new = |source: &Source, head: &Head| {
            let word = source.word(head.name);
            declared.get(word).is_none()
                && (head.assigns
                    || declared.readings(word).is_empty()
                    || is_no_side(source, head.value, declared))
        };
        let heads: Vec<Option<Head>> = items.iter().map(|item| head(source, item)).collect();
        let named: FxHashSet<WordId> = heads
            .iter()
            .flatten()
            .filter(|head| is_new(source, head))
            .map(|head| head.name)
            .collect();
        let mut firsts: FxHashMap<WordId, Span> = FxHashMap::default();
        for head in heads.iter().flatten() {
            firsts.entry(head.name).or_insert(head.span);
        }
        // The last statement that uses each of these names, and how often they occur.
        let mut uses: FxHashMap<WordId, usize> = FxHashMap::default();
        for (index, (item, head)) in
            items.iter().zip(&heads).enumerate().filter(|_| !named.is_empty())
        {
            let value = head.as_ref().map_or(*item, |head| head.value);
            let is_named =
                |token: &Token| matches!(token.kind, Kind::Word(id) if named.contains(&id));
            let members = split(
                list(source, value).unwrap_or(if head.is_none() { value } else { &[] }),
                Kind::separates,
            );
            hints.is_program |=
                members.iter().any(|member| matches!(member, [word] if is_named(word)))
                    || find_call(source, item, declared).is_some()
                    || head.as_ref().is_some_and(|head| {
                        !head.assigns && is_new(source, head) && is_no_side(source, value, declared)
                    });
            for token in value {
                if let Kind::Word(id) = token.kind
                    && named.contains(&id)
                {
                    uses.insert(id, index);
                }
            }
        }
        let symbols = Names::new(hints.symbols.iter().map(|(name, _)| name.clone()).collect());

        let mut bindings = Bindings::default();
        let mut previous: Option<Span> = None;
        let mut is_sequence = false;
        for (index, (item, head)) in items.iter().zip(heads).enumerate() {
            let binds = |head: &Head| {
                let is_symbol = symbols.get(source.word(head.name)).is_some();
                let last_use = uses.get(&head.name);
                let is_zeroed = matches!(head.value, [_, .., sign, zero] if sign.kind == Kind::Equals && source.is(zero, "0"));
                let is_assigned =
                    hints.is_program && (last_use > Some(&index) || !symbols.list.is_empty());
                let is_function = head.formals.len() > 1
                    || (head.formals.len() == 1
                        && head
                            .value
                            .iter()
                            .any(|token| source.word_of(token) == Some(&head.formals[0])));
                head.assigns
                    || is_no_side(source, head.value, declared)
                    || (has_solver && !has_relation(head.value))
                    || (!is_symbol
                        && (is_assigned
                            || is_function
                            || (is_zeroed
                                && last_use.is_none()
                                && firsts[&head.name] == head.span)))
            };
            let between = previous
                .filter(|span| span.end <= item[0].span.start)
                .map_or("", |span| source.text(Span { start: span.end, end: item[0].span.start }))
                .trim_start();
            let goes_on = between.starts_with("&&") || (has_solver && between.starts_with(','));
            previous = Some(Span::of(item));
            // In Maple's `eqs := p = 0, x = q` only the first sign binds.
            is_sequence &= goes_on;
            let head = head.filter(|head| head.assigns || !is_sequence);
            is_sequence |= head.as_ref().is_some_and(|head| head.assigns);
            match head {
                Some(head) if is_new(source, &head) && binds(&head) => {
                    bindings.define(source, head, declared, has_solver)?
                }
                Some(head) if head.assigns => {
                    let cause = format!(
                        "`{}` is declared, and cannot be defined too",
                        source.quote(head.span)
                    );
                    return Err(source
                        .fault(head.span, cause)
                        .with_help("write `=` for an equation, or remove the declaration"));
                }
                _ => {
                    let tokens = bindings.resolved(source, item)?;
                    if let (Some(&Item::Defines(last)), true) =
                        (bindings.statements.last(), goes_on)
                        && !tokens.iter().any(|token| token.kind == Kind::Defined(last as u32))
                    {
                        let definition = &mut bindings.definitions[last];
                        definition.value.push(item[0].before(Kind::Comma));
                        definition.value.extend(tokens);
                        definition.is_value = false;
                    } else {
                        bindings.statements.push(Item::Other(tokens));
                    }
                }
            }
        }
        Ok(bindings)
    }

    fn define(
        &mut self,
        source: &mut Source,
        head: Head,
        declared: &Names,
        has_solver: bool,
    ) -> Result<()> {
        let value = self.resolved(source, head.value)?;
        let is_compound = |token: &Token| matches!(token.kind, Kind::Defined(index) if !self.definitions[index as usize].is_value);
        let is_python_list =
            || has_solver && source.language == Language::Python && list(source, &value).is_some();
        let members = inside(&value).unwrap_or(&value);
        let is_value = !(has_relation(&value)
            || is_no_side(source, &value, declared)
            || is_python_list()
            || (!members.is_empty() && members.iter().all(is_compound)));
        let Head { name, span, formals, .. } = head;
        self.current.insert(name, self.definitions.len() as u32);
        self.statements.push(Item::Defines(self.definitions.len()));
        self.definitions.push(Definition { name, span, formals, value, is_value, is_used: false });
        Ok(())
    }

    /// The tokens, with each defined name marked and each plain substitution made.
    pub fn resolved(&mut self, source: &Source, tokens: &[Token]) -> Result<Vec<Token>> {
        let (mut tokens, mut from) = (self.marked(source, tokens)?, 0);
        while let Some((index, found)) =
            substitution::find(source, &tokens, from, &|own| self.value(own))
        {
            from = index + 1;
            if self.definitions.len() < SUBSTITUTED && self.is_plain(source, &found) {
                let used = self.reached(&tokens[found.place.clone()]);
                let mut made = self.substituted(&found, &used);
                let around = [tokens[..found.place.start].last(), tokens.get(found.place.end)];
                let is_edge = |own: &Token| {
                    own.kind.separates() || own.kind.opens() || own.kind == Kind::Close
                };
                let is_item = around.iter().flatten().all(|own| is_edge(own))
                    && !around[1].is_some_and(|own| own.kind.opens());
                if let [first, .., last] = made[..]
                    && !is_item
                    && inside(&found.subject).is_none()
                {
                    made = [&[first.before(Kind::Open(0))], &made[..], &[last.after(Kind::Close)]]
                        .concat();
                }
                self.copied.extend(used);
                from = found.place.start;
                tokens.splice(found.place, made);
                source.pair_brackets(&mut tokens)?;
            }
        }
        Ok(tokens)
    }

    /// The definitions that some tokens use, directly or through others, ascending.
    fn reached(&self, tokens: &[Token]) -> BTreeSet<u32> {
        let (mut waiting, mut all) = (vec![tokens], BTreeSet::new());
        while let Some(tokens) = waiting.pop() {
            for token in tokens {
                if let Kind::Defined(index) = token.kind
                    && all.insert(index)
                {
                    waiting.push(&self.definitions[index as usize].value);
                }
            }
        }
        all
    }

    /// Whether a substitution means the same in every system and in any order, and touches no unknown of a
    /// solver, nor a solver's result that has a name.
    fn is_plain(
        &self,
        source: &Source,
        Substitution { subject, rules, .. }: &Substitution,
    ) -> bool {
        let values = |tokens: &[Token]| {
            Vec::from_iter(
                self.reached(tokens).into_iter().map(|k| &self.definitions[k as usize].value[..]),
            )
        };
        let is_name = |token: &Token| rules.iter().any(|rule| token.kind == Kind::Word(rule.0));
        let has_name = |tokens: &[Token]| {
            tokens.iter().chain(values(tokens).into_iter().flatten()).any(is_name)
        };
        let solver = |tokens| {
            find_call(source, tokens, &Names::default())
                .filter(|call| call.wrapper == Wrapper::Solver)
        };
        let lists = solver(subject)
            .into_iter()
            .flat_map(|call| split(call.arguments, Kind::separates).into_iter().skip(1));
        let is_unknown = lists
            .into_iter()
            .any(|own| name_list(source, &self.value(own)).is_some() && has_name(own));
        let is_single = FxHashSet::from_iter(rules.iter().map(|rule| rule.0)).len() == rules.len();
        is_single
            && !is_unknown
            && !matches!(subject[..], [word] if word.kind.is_word() && !is_name(&word))
            && !rules.iter().any(|rule| has_name(&rule.1))
            && values(subject).into_iter().all(|own| solver(own).is_none())
    }

    /// The subject of a substitution, in new definitions for its values and for the `used` ones that change.
    fn substituted(
        &mut self,
        Substitution { subject, rules, .. }: &Substitution,
        used: &BTreeSet<u32>,
    ) -> Vec<Token> {
        let mut images = FxHashMap::<Kind, Kind>::default();
        let image = |tokens: &[Token], images: &FxHashMap<Kind, Kind>| {
            Vec::from_iter(
                tokens
                    .iter()
                    .map(|own| Token { kind: *images.get(&own.kind).unwrap_or(&own.kind), ..*own }),
            )
        };
        for (name, value) in rules {
            images.insert(Kind::Word(*name), Kind::Defined(self.definitions.len() as u32));
            let (span, value) = (Span::of(value), value.clone());
            self.definitions.push(Definition {
                name: *name,
                span,
                formals: Vec::new(),
                value,
                is_value: true,
                is_used: false,
            });
        }
        for &index in used {
            let old = &self.definitions[index as usize];
            if old.value.iter().any(|own| images.contains_key(&own.kind)) {
                let new =
                    Definition { value: image(&old.value, &images), formals: Vec::new(), ..*old };
                images.insert(Kind::Defined(index), Kind::Defined(self.definitions.len() as u32));
                self.definitions.push(new);
            }
        }
        image(subject, &images)
    }

    fn marked(&mut self, source: &Source, mut tokens: &[Token]) -> Result<Vec<Token>> {
        if self.current.is_empty() {
            return Ok(tokens.to_vec());
        }
        let mut resolved = Vec::with_capacity(tokens.len());
        while let [token, rest @ ..] = tokens {
            let mut token = *token;
            tokens = rest;
            if let Kind::Word(id) = token.kind
                && let Some(&index) = self.current.get(&id)
            {
                let definition = &mut self.definitions[index as usize];
                (token.kind, definition.is_used) = (Kind::Defined(index), true);
                if let Some((arguments, after)) =
                    group(rest).filter(|_| !definition.formals.is_empty())
                {
                    let names = name_list(source, arguments).unwrap_or_default();
                    if !names.iter().map(|(name, _)| name).eq(&definition.formals) {
                        let cause = format!(
                            "`{}` is read only with the arguments of its definition",
                            source.quote(token.span)
                        );
                        return Err(source
                            .fault(token.span, cause)
                            .with_help("write the expression out with these arguments"));
                    }
                    token.span = token.span.to(rest[rest.len() - after.len() - 1].span);
                    tokens = after;
                }
            }
            resolved.push(token);
        }
        source.pair_brackets(&mut resolved)?;
        Ok(resolved)
    }

    /// Whether a token such as `v[2]` takes a member out of a list that the text defines.
    pub fn is_member(&self, source: &Source, token: &Token) -> bool {
        let Some((stem, _)) = source.text(token.span).split_once(['[', '(']) else { return false };
        let index = source.words.get(stem).and_then(|id| self.current.get(&id));
        index.is_some_and(|&index| {
            let value = &self.definitions[index as usize].value;
            // `x = [x[1], x[2]]` only gathers names.
            value[0].kind.opens()
                && value.get(1).is_some_and(|first| !source.text(first.span).starts_with(stem))
        })
    }

    /// What some tokens stand for, if they are one defined name, and else the tokens.
    pub fn value(&self, tokens: &[Token]) -> Vec<Token> {
        match tokens {
            [Token { kind: Kind::Defined(index), .. }] => {
                self.definitions[*index as usize].value.clone()
            }
            _ => tokens.to_vec(),
        }
    }
}
