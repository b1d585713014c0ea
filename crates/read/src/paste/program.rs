//! Which statements are the system.
//!
//! If the text calls a solver, its arguments are. Otherwise all are, but for the definitions that are
//! used and the lists of names.

use rustc_hash::FxHashSet;

use super::bindings::{Bindings, Item, head};
use super::hints::{Hints, among, name_list, not_run};
use super::lists::{drop_name_lists, joined, member_by_member};
use super::scripts::second_call;
use super::wrappers::{Wrapper, find_call};
use crate::error::Result;
use crate::expression::declarations::resolve_words;
use crate::expression::names::Names;
use crate::sections::{Key, bare_key, refuse_bare_key};
use crate::text::source::Source;
use crate::text::statements::{items, list};
use crate::text::token::{Kind, Span, Token, has_relation, inside, outer, separators, trim};

/// What only shows or examines a result.
const SHOWING: &str = "print pprint println display disp show Print pretty gb gens dim degree codim \
    groebner_basis variety dimension vector_space_dimension time Dimension Variety latex len length N evalf \
    real_solutions rational_solutions rational_parametrization HilbertDimension leadTerm";

/// What picks from the answer of a solver, or changes only its form.
const PICKING: &str = "First Last Flatten Column TableForm Timing AbsoluteTiming Chop Length ToRadicals list \
    sorted double vpa allvalues float";

/// What puts values into a system or its solutions, or selects among those.
const ALTERING: &str = "subs substitute subst xreplace replace ReplaceAll eval ev Select Cases DeleteCases \
    select remove filter if";

/// The equations of a text, and the definitions that they need.
pub(crate) struct Program {
    pub equations: Vec<Vec<Token>>,
    /// By the index in [`Kind::Defined`].
    pub definitions: Vec<Option<Vec<Token>>>,
    /// All the names that are defined.
    pub defined: Vec<String>,
}

/// Gathers the equations of a text, and adds those that are given beside it.
pub(crate) struct Collector<'a> {
    source: &'a mut Source,
    declared: &'a Names,
    hints: &'a mut Hints,
    bindings: Bindings,
    equations: Vec<Vec<Token>>,
    spliced: FxHashSet<u32>,
    /// The definitions that are used for more than showing them.
    needed: FxHashSet<Kind>,
    ideals: usize,
    has_solver: bool,
    /// The tokens that equations between lists may still copy.
    budget: usize,
}

impl<'a> Collector<'a> {
    /// Reads a text. `unknowns` are the declared ones, and `None` says that no list names any.
    pub fn new(
        source: &'a mut Source,
        bodies: &[Vec<Token>],
        declared: &'a Names,
        unknowns: Option<&[String]>,
        hints: &'a mut Hints,
    ) -> Result<Collector<'a>> {
        let mut all = Vec::new();
        for body in bodies {
            all.extend(items(source, body, false)?);
        }
        // PHCpack's files open with the number of polynomials, and end each with a semicolon.
        if let [[count], first, second, ..] = &all[..]
            && source.is(count, &(all.len() - 1).to_string())
            && !source.is_same_line(count, &first[0])
            && source.before(&second[0]).trim_end().ends_with(';')
        {
            all.remove(0);
            hints.is_wrapped = true;
        }
        if let Some(unknowns) = unknowns {
            drop_name_lists(source, &mut all, declared, unknowns, hints);
        }
        let mut bindings = Bindings::read(source, &all, declared, hints)?;
        let statements = std::mem::take(&mut bindings.statements);
        let mut collector = Collector {
            source,
            declared,
            hints,
            bindings,
            equations: Vec::new(),
            spliced: FxHashSet::default(),
            needed: FxHashSet::default(),
            ideals: 0,
            has_solver: false,
            budget: crate::limits::STEPS as usize / 4,
        };
        let all = statements.iter().map(|statement| collector.tokens(statement));
        let acts = |tokens: &&[Token]| {
            !collector.only_shows(tokens) || find_call(collector.source, tokens, declared).is_some()
        };
        let used = all.filter(acts).flatten().map(|token| token.kind);
        collector.needed = used.filter(|kind| matches!(kind, Kind::Defined(_))).collect();
        let solver = statements.iter().position(|statement| {
            let call = find_call(collector.source, collector.tokens(statement), declared);
            call.is_some_and(|call| call.wrapper == Wrapper::Solver)
        });
        collector
            .needed
            .extend(collector.bindings.copied.iter().map(|&index| Kind::Defined(index)));
        collector.refuse_other_systems(&statements)?;
        for (index, statement) in statements.iter().enumerate() {
            match solver {
                Some(solver) if solver == index => {
                    collector.add(collector.tokens(statement).to_vec())?
                }
                Some(solver) => collector.beside_solver(statement, index < solver)?,
                None => collector.without_solver(statement)?,
            }
        }
        // The members of a vector are known to be used only once the solver's call has been read.
        for (index, statement) in statements.iter().enumerate() {
            if let (Some(solver), &Item::Defines(own)) = (solver, statement)
                && index != solver
            {
                collector.point_out_unused(own, index < solver);
            }
        }
        Ok(collector)
    }

    /// Refuses a text that calls solvers with different arguments.
    fn refuse_other_systems(&self, statements: &[Item]) -> Result<()> {
        let calls = statements
            .iter()
            .filter_map(|own| find_call(self.source, self.tokens(own), self.declared));
        let mut calls =
            calls.filter(|call| call.wrapper == Wrapper::Solver).map(|call| call.arguments);
        let first = calls.next().unwrap_or_default();
        let is_same = |(a, b): (&Token, &Token)| {
            a.kind == b.kind && self.source.is(a, self.source.text(b.span))
        };
        let other =
            calls.find(|own| own.len() != first.len() || !own.iter().zip(first).all(is_same));
        other.map_or(Ok(()), |own| Err(second_call(self.source, Span::of(own))))
    }

    fn tokens<'t>(&'t self, statement: &'t Item) -> &'t [Token] {
        match statement {
            Item::Defines(index) => &self.bindings.definitions[*index].value,
            Item::Other(tokens) => tokens,
        }
    }

    fn only_shows(&self, tokens: &[Token]) -> bool {
        let shows = |token: &Token| {
            self.source
                .word_of(token)
                .is_some_and(|word| among(word, SHOWING) && self.declared.get(word).is_none())
        };
        let is_defined = |token: &Token| matches!(token.kind, Kind::Defined(_));
        match tokens {
            [Token { kind: Kind::Defined(index), .. }] => {
                let value = &self.bindings.definitions[*index as usize].value;
                value.len() > 1 && self.only_shows(value)
            }
            [object, dot, method, ..] if dot.kind == Kind::Dot => {
                is_defined(object) && shows(method)
            }
            [first, next, ..] if shows(first) && !next.kind.is_infix() => {
                (tokens.iter().any(is_defined) && !has_relation(tokens) && self.ideals > 0)
                    || ((self.hints.is_program || tokens.iter().any(is_defined))
                        && among(
                            self.source.text(first.span),
                            "print pprint println display disp Print",
                        ))
            }
            _ => false,
        }
    }

    /// Whether some tokens hold a rule, a relation, or a function that substitutes or selects.
    fn alters(&self, tokens: &[Token]) -> bool {
        tokens.iter().any(|token| match self.source.word_of(token) {
            Some(word) => among(word, ALTERING) && self.declared.get(word).is_none(),
            None => {
                token.kind == Kind::Arrow || (token.kind.relates() && !self.source.is(token, "="))
            }
        })
    }

    /// Refuses what stands around the call of a solver and could change its answer, and points out
    /// whatever else there does more than show that.
    fn around_solver(&mut self, before: &[Token], after: &[Token]) -> Result<()> {
        for tokens in [after, before] {
            if self.alters(tokens) {
                let error = self.source.fault(
                    Span::of(tokens),
                    "this could change the solutions, and the script is not run",
                );
                return Err(error.with_help(
                    "give values with `--at`, and write conditions among the equations",
                ));
            }
            let is_rule = |pair: &[Token]| pair[0].kind == Kind::Slash && pair[1].kind == Kind::Dot;
            let acts = |(index, token): (usize, &Token)| match token.kind {
                Kind::Word(id) => {
                    let is_applied = tokens.get(index + 1).is_some_and(|next| next.kind.opens());
                    is_applied
                        && !among(self.source.word(id), SHOWING)
                        && !among(self.source.word(id), PICKING)
                }
                Kind::Call(function) => function != crate::text::function::Function::Same,
                Kind::Not | Kind::Binds(..) | Kind::Or | Kind::Iff => true,
                // Maple's `Groebner:-Basis`
                Kind::Minus if self.source.before(token).ends_with(':') => false,
                // `x /. Solve[…]` only lists the values.
                kind => {
                    kind.is_infix()
                        && !tokens[index..]
                            .first_chunk::<2>()
                            .is_some_and(|pair| is_rule(pair) && index + 2 == tokens.len())
                }
            };
            if tokens.iter().enumerate().any(acts) {
                self.source.pass_over(Span::of(tokens), "only the call of the solver is read");
            }
        }
        Ok(())
    }

    fn point_out_unused(&mut self, index: usize, is_before: bool) {
        let definition = &self.bindings.definitions[index];
        let (span, tokens) = (definition.span, &definition.value);
        let is_derived =
            !is_before && tokens.iter().any(|token| matches!(token.kind, Kind::Defined(_)));
        if is_derived
            && (self.alters(tokens) || find_call(self.source, tokens, self.declared).is_some())
        {
            self.source.pass_over(span, "the system is what the first solver is given");
        } else if !is_derived
            && !self.needed.contains(&Kind::Defined(index as u32))
            && name_list(self.source, tokens).is_none()
        {
            self.source.pass_over(span, "the solver is not given it");
        }
    }

    fn beside_solver(&mut self, statement: &Item, is_before: bool) -> Result<()> {
        let Item::Other(tokens) = statement else { return Ok(()) };
        let span = Span::of(tokens);
        let uses_definition = tokens.iter().any(|token| matches!(token.kind, Kind::Defined(_)));
        let restricts =
            outer(tokens).any(|(_, token)| token.kind.orders() || token.kind == Kind::Differs);
        let is_idle = !self.alters(tokens)
            && !has_relation(tokens)
            && find_call(self.source, tokens, self.declared).is_none();
        match statement {
            _ if self.only_shows(tokens) && !is_idle && !is_before => {
                self.source.pass_over(span, "the system is what the first solver is given")
            }
            _ if self.only_shows(tokens) || tokens.len() == 1 && uses_definition => {}
            _ if restricts && !uses_definition => self.add(tokens.to_vec())?,
            _ if is_before && uses_definition => return Err(not_run(self.source, span)),
            _ if uses_definition && is_idle => {}
            _ => self.source.pass_over(span, "the system is what the first solver is given"),
        }
        Ok(())
    }

    fn without_solver(&mut self, statement: &Item) -> Result<()> {
        let tokens = self.tokens(statement).to_vec();
        if self.only_shows(&tokens) && find_call(self.source, &tokens, self.declared).is_none() {
            return Ok(());
        }
        let &Item::Defines(index) = statement else {
            refuse_bare_key(self.source, &tokens, self.declared)?;
            return self.add(tokens);
        };
        let definition = &self.bindings.definitions[index];
        let (name, span) = (self.source.word(definition.name), definition.span);
        match (bare_key(name), name_list(self.source, &tokens)) {
            (Some(Key::Vars), Some(names)) => self.hints.unknowns = Some(names),
            (Some(Key::Params), Some(names))
                if self.hints.unknowns.is_some() || self.declared.list.is_empty() =>
            {
                self.hints.parameters.extend(names);
            }
            _ if find_call(self.source, &tokens, self.declared).is_some() => {
                self.add(vec![Token { kind: Kind::Defined(index as u32), span }])?
            }
            _ if self.needed.contains(&Kind::Defined(index as u32)) => {}
            // What is computed from the ideal is shown, and is no equation.
            _ if definition.is_used && self.ideals > 0 => {
                if !self.only_shows(&tokens) {
                    self.source.pass_over(span, "the system is the ideal above");
                }
            }
            (Some(key), _) if key != Key::Equations => {
                return Err(crate::sections::needs_colon(self.source, span));
            }
            _ if tokens.iter().all(|token| {
                token.kind == Kind::Number || (token.kind.is_infix() && !token.kind.relates())
            }) && !tokens.iter().all(|token| self.source.is(token, "0")) =>
            {
                self.source.pass_over(span, "it names a number that is never used");
            }
            _ => self.add(tokens)?,
        }
        Ok(())
    }

    /// Adds the equations of an option.
    pub fn add_option(&mut self, tokens: &[Token]) -> Result<()> {
        let tokens = self.bindings.resolved(self.source, tokens)?;
        self.add(tokens)
    }

    /// Adds the equations in some tokens: lists are opened, and so are the names of lists.
    fn add(&mut self, tokens: Vec<Token>) -> Result<()> {
        let mut waiting = vec![tokens];
        let mut budget = crate::limits::STEPS as usize + 8 * waiting[0].len();
        while let Some(item) = waiting.pop() {
            budget = budget.checked_sub(item.len()).ok_or_else(|| {
                self.source.fault(Span::of(&item), "lists are nested too deeply here")
            })?;
            match self.members(trim(&item))? {
                Some(members) => waiting.extend(members.into_iter().rev()),
                None => self.equations.push(item),
            }
        }
        Ok(())
    }

    /// The members of an item, unless it is one equation.
    fn members(&mut self, item: &[Token]) -> Result<Option<Vec<Vec<Token>>>> {
        let source = &mut *self.source;
        let definitions = &self.bindings.definitions;
        let is_compound = |token: &Token| matches!(token.kind, Kind::Defined(index) if !definitions[index as usize].is_value);
        let owned = |parts: Vec<&[Token]>| Some(parts.into_iter().map(<[Token]>::to_vec).collect());
        let separates = separators(item);
        if item.is_empty() || outer(item).any(|(_, token)| separates(token.kind)) {
            return Ok(owned(items(source, item, false)?));
        }
        if let Some(inner) = list(source, item) {
            // MATLAB needs no commas.
            if inner.iter().all(|token| matches!(token.kind, Kind::Defined(_))) {
                return Ok(owned(inner.chunks(1).collect()));
            }
            return Ok(owned(items(source, inner, true)?));
        }
        if let Some(head) = head(source, item).filter(|head| head.assigns) {
            return Ok(owned(vec![head.value]));
        }
        if let Some(call) = find_call(source, item, self.declared) {
            let is_plain = |token: &Token| {
                matches!(token.kind, Kind::Dot | Kind::Word(_) | Kind::Open(_) | Kind::Close)
            };
            let changes = |pair: &[Token]| {
                pair[0].kind.is_word()
                    && pair[1].kind != Kind::Dot
                    && !among(source.text(pair[0].span), SHOWING)
            };
            let is_alone = call.before.iter().chain(call.after).all(is_plain)
                && !item[..=call.before.len()].windows(2).chain(call.after.windows(2)).any(changes);
            // `With[{a = 1}, Solve[…]]`
            let around = call.before.iter().skip_while(|token| !token.kind.opens());
            if around.into_iter().any(|token| {
                token.kind.relates() || matches!(token.kind, Kind::Assign | Kind::Arrow)
            }) {
                return Err(not_run(source, Span::of(call.before)));
            }
            if call.wrapper == Wrapper::Solver {
                if std::mem::replace(&mut self.has_solver, true) {
                    return Err(second_call(source, Span::of(item)));
                }
                self.around_solver(call.before, call.after)?;
            } else {
                self.ideals += 1;
                if !is_alone {
                    return Err(not_run(source, Span::of(item)));
                } else if self.ideals > 1 {
                    let error =
                        source.fault(Span::of(item), "this second ideal could be the system");
                    return Err(error.with_help("keep one of the two"));
                }
            }
            return call
                .equations(self.source, |tokens| self.bindings.value(tokens), self.hints)
                .map(Some);
        }
        if self.hints.is_wrapped
            && let Some(parts) = joined(source, &self.bindings, item)?
        {
            return Ok(owned(parts));
        }
        if let Some(equations) = member_by_member(source, &self.bindings, item, &mut self.budget)? {
            return Ok(Some(equations));
        }
        let is_ring = |token: &Token| Some(token.kind) == self.hints.ring_name;
        Ok(match item {
            // Sage's `(f, g)*R`
            [side @ .., times, ring] | [ring, times, side @ ..]
                if times.kind == Kind::Times && is_ring(ring) && inside(side).is_some() =>
            {
                self.ideals += 1;
                self.hints.is_wrapped = true;
                Some(vec![side.to_vec()])
            }
            [token @ Token { kind: Kind::Defined(index), .. }] if is_compound(token) => {
                let is_first = self.spliced.insert(*index);
                Some(
                    is_first
                        .then(|| definitions[*index as usize].value.clone())
                        .into_iter()
                        .collect(),
                )
            }
            [Token { kind: Kind::Text, .. }] => {
                let mut tokens = source.unquote(item)?;
                resolve_words(source, &mut tokens, self.declared, true)?;
                Some(vec![self.bindings.resolved(source, &tokens)?])
            }
            // `solve(F)` after `F(1) = …` and `F(2) = …`
            [word @ Token { kind: Kind::Word(_), span }] if self.hints.is_wrapped => {
                let stem = source.word_of(word).unwrap_or_default();
                let member = |number: usize| {
                    self.bindings.current.get(&source.words.get(&format!("{stem}_{number}"))?)
                };
                let members = member(0).into_iter().chain((1..).map_while(member));
                let members: Vec<_> = members
                    .map(|&index| vec![Token { kind: Kind::Defined(index), span: *span }])
                    .collect();
                self.needed.extend(members.iter().map(|member| member[0].kind));
                let is_known = self.declared.get(stem).is_some()
                    || self.hints.symbols.iter().any(|(name, _)| name == stem);
                let is_unknown = self.hints.unknowns.iter().flatten().any(|(name, _)| name == stem);
                if members.is_empty() && !is_known && !is_unknown && self.ideals == 0 {
                    let error = source.fault(*span, format!("`{stem}` is not defined"));
                    return Err(
                        error.with_help(format!("paste its definition too, or write `{stem} = 0`"))
                    );
                }
                (!members.is_empty()).then_some(members)
            }
            [side @ .., sign, zero] if sign.kind == Kind::Equals && source.is(zero, "0") => {
                let is_list = inside(side)
                    .is_some_and(|inner| outer(inner).any(|(_, token)| token.kind.separates()));
                (is_list || matches!(side, [name] if is_compound(name)))
                    .then(|| vec![side.to_vec()])
            }
            _ => None,
        })
    }

    /// Marks the defined names in the assumptions, and keeps the definitions that are needed.
    pub fn finish(mut self, assumptions: &mut Vec<Vec<Token>>) -> Result<Program> {
        for mut tokens in std::mem::take(&mut self.hints.assumptions) {
            resolve_words(self.source, &mut tokens, self.declared, true)?;
            assumptions.push(tokens);
        }
        for tokens in assumptions.iter_mut() {
            *tokens = self.bindings.resolved(self.source, tokens)?;
        }
        let (source, bindings) = (&*self.source, &self.bindings);
        let mut definitions: Vec<Option<Vec<Token>>> = vec![None; bindings.definitions.len()];
        let mut waiting: Vec<&Vec<Token>> =
            self.equations.iter().chain(assumptions.iter()).rev().collect();
        while let Some(tokens) = waiting.pop() {
            super::prose::refuse_words(source, tokens, self.declared)?;
            super::prose::refuse_derivatives(source, tokens, self.declared)?;
            crate::expression::declarations::refuse_named_subscripts(source, tokens)?;
            for token in tokens {
                let (fault, help) = match token.kind {
                    Kind::Word(id) if bindings.current.contains_key(&id) => (
                        "is used before it is defined",
                        "move its definition up, or give the two different names",
                    ),
                    Kind::Word(_) if bindings.is_member(source, token) => {
                        ("is a member of a list", "write the member in its place")
                    }
                    Kind::Defined(index) if !bindings.definitions[index as usize].is_value => (
                        "labels an equation or a list, and has no value",
                        "write the expression in its place",
                    ),
                    Kind::Defined(index) if definitions[index as usize].is_none() => {
                        let value = &bindings.definitions[index as usize].value;
                        definitions[index as usize] = Some(value.clone());
                        waiting.push(value);
                        continue;
                    }
                    _ => continue,
                };
                return Err(source
                    .fault(token.span, format!("`{}` {fault}", source.quote(token.span)))
                    .with_help(help));
            }
        }
        let defined = bindings
            .definitions
            .iter()
            .filter(|own| own.is_used && own.is_value)
            .map(|own| source.word(own.name).to_owned())
            .collect();
        Ok(Program { equations: self.equations, definitions, defined })
    }
}
