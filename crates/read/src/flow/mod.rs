//! Differential equations and reactions, which are rewritten as ordinary statements before a text is read.

mod conservation;
mod derivatives;
mod reactions;
mod statements;

use conservation::{Space, Vector};
use derivatives::Derivative;
pub(crate) use derivatives::first_primed;
use dispgb_arith::Rational;
use dispgb_poly::{Order, Ring};
use reactions::{Rate, Reaction};
pub(crate) use statements::Statements;
use statements::{Change, Law};

use crate::error::{InputError, Result};
use crate::expression::names::{Names, too_many};
use crate::text::lexer::Dialect;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, outer, split};
use crate::{Scope, limits};

/// A text while it is rewritten.
struct Text<'a> {
    source: &'a mut Source,
    /// The runs of statements that are not reactions. Definitions come first, each on its own.
    definitions: Vec<Vec<Token>>,
    bodies: Vec<Vec<Token>>,
    derivatives: Vec<Derivative>,
    reactions: Vec<Reaction>,
    /// The names that are parameters, whatever they look like.
    symbols: Vec<String>,
    /// The text of the initial value of some states.
    initial: Vec<(String, String)>,
    statements: Statements,
}

/// The lines, where one that ends with an operator goes on.
fn lines(tokens: &[Token]) -> Vec<&[Token]> {
    let is_end = |&(index, token): &(usize, &Token)| {
        token.kind == Kind::Newline
            && !tokens[..index].last().is_some_and(|last| last.kind.is_infix())
    };
    let mut start = 0;
    let ends = outer(tokens).filter(is_end).map(|own| own.0 + 1).chain([tokens.len()]);
    ends.map(|end| &tokens[std::mem::replace(&mut start, end)..end]).collect()
}

fn solid(tokens: &[Token]) -> Vec<Token> {
    tokens.iter().copied().filter(|token| token.kind != Kind::Newline).collect()
}

impl Text<'_> {
    /// Takes the derivatives and the reactions out of a run of statements.
    fn add(&mut self, mut tokens: Vec<Token>) -> Result<()> {
        self.derivatives.extend(derivatives::replace(self.source, &mut tokens)?);
        self.source.pair_brackets(&mut tokens)?;
        let mut kept = Vec::new();
        for line in lines(&tokens) {
            let mut own = solid(line);
            self.source.pair_brackets(&mut own)?;
            let mut rest = &own[..];
            while let Some((reactions, after)) = reactions::read(self.source, rest)? {
                self.reactions.extend(reactions);
                rest = after;
            }
            kept.extend_from_slice(if rest.len() == own.len() { line } else { rest });
            kept.extend(
                line.last().filter(|last| rest.len() < own.len() && last.kind == Kind::Newline),
            );
        }
        self.bodies.push(kept);
        Ok(())
    }

    /// Settles the states. A species that is declared as a parameter, or left out of the declared
    /// unknowns, is held constant.
    fn name_states(&mut self, vars: Option<&Vec<String>>, params: &[String]) -> Result<()> {
        let (source, mut states) = (&*self.source, Vec::<String>::new());
        let is_constant =
            |name: &String| params.contains(name) || vars.is_some_and(|own| !own.contains(name));
        for Derivative { state, span, .. } in &self.derivatives {
            if states.contains(state) {
                return Err(
                    source.fault(*span, format!("`{state}` has two differential equations"))
                );
            } else if is_constant(state) {
                let cause = format!(
                    "`{state}` has a differential equation, and is not declared as an unknown"
                );
                return Err(source
                    .fault(*span, cause)
                    .with_help("remove the lines `vars:` and `params:`"));
            }
            states.push(state.clone());
        }
        let given = states.len();
        for (token, _) in
            self.reactions.iter().flat_map(|own| own.reactants.iter().chain(&own.products))
        {
            let name = source.word_of(token).unwrap_or_default().to_owned();
            if states[..given].contains(&name) {
                return Err(source.fault(
                    token.span,
                    format!("`{name}` reacts, and has a differential equation too"),
                ));
            }
            let list = if is_constant(&name) { &mut self.symbols } else { &mut states };
            list.extend((!list.contains(&name)).then_some(name));
            if list.len() > limits::NAMES {
                return Err(source.place(token.span, too_many()));
            }
        }
        if states.is_empty() {
            let error = InputError::new(
                "there is no differential equation or reaction that changes an unknown",
            );
            return Err(error.with_help("write lines such as `x' = a - x*y` or `A + X -> 2 X, k1`"));
        } else if let Some(name) = vars.into_iter().flatten().find(|name| !states.contains(name)) {
            let error =
                InputError::new(format!("the unknown `{name}` has no differential equation"));
            return Err(error.with_help("give it one, or make it a parameter"));
        }
        self.statements.states = vars.cloned().unwrap_or(states.clone());
        self.statements.is_species =
            self.statements.states.iter().map(|own| states[given..].contains(own)).collect();
        Ok(())
    }

    /// Takes the time out of `x(t)`, and refuses it anywhere else.
    fn drop_time(&mut self, params: &[String]) -> Result<()> {
        let mut written =
            self.derivatives.iter().filter_map(|own| Some((own.time.as_deref()?, own.span)));
        let time = written.next().map_or("t", |own| own.0);
        if let Some((other, span)) = written.find(|own| own.0 != time) {
            return Err(self
                .source
                .fault(span, format!("the time is `{time}` above, and `{other}` here")));
        }
        let is_name = params.iter().chain(&self.statements.states).any(|own| own == time);
        let rates = self.reactions.iter_mut().filter_map(|own| match &mut own.rate {
            Rate::Constant(tokens) | Rate::Law(tokens) => Some(tokens),
            Rate::Unnamed(_) => None,
        });
        for tokens in self.bodies.iter_mut().chain(rates).filter(|_| !is_name) {
            derivatives::drop_time(self.source, tokens, &self.statements.states, time);
            if let Some(token) = tokens.iter().find(|own| self.source.word_of(own) == Some(time)) {
                let error = self
                    .source
                    .fault(token.span, format!("the rates must not depend on the time `{time}`"));
                return Err(error.with_help("if it is a constant, declare it in `params:`"));
            }
        }
        Ok(())
    }

    /// The coefficients of a sum of multiples of the states.
    fn linear_form(&self, tokens: &[Token]) -> Option<Vector> {
        let ring = Ring::new(self.statements.states.clone(), Order::Lex);
        let form = Scope::new(&ring).polynomial("", self.source.text(Span::of(tokens))).ok()?;
        let mut coefficients = vec![Rational::ZERO; ring.variables()];
        for (exponents, c) in form.terms() {
            let state = exponents
                .iter()
                .position(|&e| e > 0)
                .filter(|_| exponents.iter().sum::<u32>() == 1)?;
            coefficients[state] = c;
        }
        Some(coefficients).filter(|_| !form.numerator().is_zero())
    }

    /// Notes an initial value, a definition or a conservation law, and tells whether the statement stays.
    fn sort(&mut self, item: &[Token], declared: &Names, uses: &[Token]) -> bool {
        let source = &*self.source;
        let is_sign = |token: &Token| matches!(token.kind, Kind::Equals | Kind::Assign);
        let Some((at, sign)) = outer(item).find(|own| is_sign(own.1)) else { return true };
        let (left, right) = (&item[..at], &item[at + 1..]);
        if right.is_empty() || self.derivatives.iter().any(|own| own.sign == sign.span) {
            return true;
        }
        let written = source.text(Span::of(left));
        let stem = written.strip_suffix("(0)").or(written.strip_suffix("[0]"));
        if let Some(state) =
            stem.filter(|stem| self.statements.states.iter().any(|own| own == stem))
        {
            self.initial.push((state.to_owned(), source.text(Span::of(right)).to_owned()));
            return false;
        }
        let states = Names::new(self.statements.states.clone());
        let has_state = |side: &[Token]| {
            side.iter().filter_map(|own| source.word_of(own)).any(|own| states.get(own).is_some())
        };
        let form = [(left, right), (right, left)].into_iter().filter(|own| !has_state(own.1));
        let form = form
            .into_iter()
            .find_map(|own| self.linear_form(own.0))
            .filter(|_| sign.kind == Kind::Equals);
        if let [name] = left
            && source.word_of(name).is_some_and(|word| declared.get(word).is_none())
            && (form.is_none() || uses.iter().filter(|own| own.kind == name.kind).count() > 1)
        {
            if uses.iter().filter(|own| own.kind == name.kind).count() == 1 {
                self.source.pass_over(Span::of(item), "the name is never used");
                return false;
            }
            self.definitions
                .push([&[*name, Token { kind: Kind::Assign, ..*sign }], right].concat());
            return false;
        }
        let names = [left, right]
            .into_iter()
            .filter(|side| side.len() == 1 && !has_state(side) && form.is_some());
        self.symbols
            .extend(names.filter_map(|side| self.source.word_of(&side[0])).map(String::from));
        self.statements.laws.extend(form.map(|coefficients| Law { sign: sign.span, coefficients }));
        true
    }

    /// Sorts each statement that has a line to itself, or a part of one.
    fn sort_all(&mut self, params: &[String]) -> Result<()> {
        let declared = Names::new([&self.statements.states, params].concat());
        let rates = self.reactions.iter().flat_map(|own| match &own.rate {
            Rate::Constant(tokens) | Rate::Law(tokens) => &tokens[..],
            Rate::Unnamed(_) => &[],
        });
        let uses = Vec::from_iter(self.bodies.iter().flatten().chain(rates).copied());
        for mut tokens in std::mem::take(&mut self.bodies) {
            self.source.pair_brackets(&mut tokens)?;
            let (all, mut gone) = (lines(&tokens), Vec::new());
            for (index, line) in all.iter().enumerate() {
                let goes_on = all
                    .get(index + 1)
                    .and_then(|next| next.first())
                    .is_some_and(|next| next.kind.is_infix());
                for item in split(line, Kind::separates).into_iter().filter(|_| !goes_on) {
                    gone.extend(
                        (!self.sort(item, &declared, &uses)).then(|| Span::of(item).range()),
                    );
                }
            }
            tokens
                .retain(|token| !gone.iter().any(|own| own.contains(&(token.span.start as usize))));
            self.bodies.push(tokens);
        }
        Ok(())
    }

    /// A name that the text does not have, which is then a parameter.
    fn new_name(&mut self, candidates: impl Iterator<Item = String>) -> Kind {
        let mut unused = candidates.filter(|name| !self.source.words.knows(name));
        let name = unused.next().expect("the candidates never end");
        self.symbols.push(name.clone());
        Kind::Word(self.source.words.intern(&name))
    }

    /// Writes each reaction as an equation for its rate.
    fn state_rates(&mut self) -> Result<()> {
        let states = self.statements.states.clone();
        for own in &self.derivatives {
            let amounts =
                states.iter().map(|state| i64::from(*state == own.state).into()).collect();
            self.statements.changes.push(Change { sign: own.sign, amounts, is_reaction: false });
        }
        for reaction in std::mem::take(&mut self.reactions) {
            let rate = match &reaction.rate {
                Rate::Law(tokens) => tokens.clone(),
                Rate::Constant(tokens) => reaction.mass_action(self.source, tokens)?,
                &Rate::Unnamed(span) => {
                    let kind = self.new_name((1..).map(|number| format!("k{number}")));
                    reaction.mass_action(self.source, &[Token { kind, span }])?
                }
            };
            let source = &mut *self.source;
            if let Rate::Constant(tokens) | Rate::Law(tokens) = &reaction.rate
                && let [name] = tokens[..]
            {
                let is_defined = self.definitions.iter().any(|own| own[0].kind == name.kind);
                let word = source
                    .word_of(&name)
                    .filter(|word| !is_defined && !states.iter().any(|own| own == word));
                self.symbols.extend(word.map(String::from));
                if matches!(reaction.rate, Rate::Law(_))
                    && !reaction.reactants.is_empty()
                    && word.is_some()
                {
                    let cause =
                        "after `;` this is the whole rate, which does not depend on the reactants";
                    source.warn(name.span, cause, "for mass action, write a comma");
                }
            }
            let amount = |side: &reactions::Complex, state: &String| {
                let own = side.iter().filter(|(token, _)| source.word_of(token) == Some(state));
                own.fold(Rational::ZERO, |sum, (_, count)| &sum + count)
            };
            let amounts = states
                .iter()
                .map(|own| &amount(&reaction.products, own) - &amount(&reaction.reactants, own));
            let sign = rate[0].before(Kind::Equals);
            self.statements.changes.push(Change {
                sign: sign.span,
                amounts: amounts.collect(),
                is_reaction: true,
            });
            let head = rate[0].before(Kind::Word(source.words.intern(&states[0])));
            self.bodies.push([&[head, sign], &rate[..]].concat());
        }
        Ok(())
    }

    /// The total of a law: what the initial values give, or else a new name after one of its species,
    /// which is in no other law if that can be.
    fn total(&mut self, law: &Vector, all: &[Vector]) -> String {
        let states = &self.statements.states;
        let members = || (0..law.len()).filter(|&k| !law[k].is_zero());
        let initial =
            |k: usize| self.initial.iter().find(|own| own.0 == states[k]).map(|own| &*own.1);
        let laws_with = |&k: &usize| all.iter().filter(|own| !own[k].is_zero()).count();
        if let Some(species) = members().filter(|&k| initial(k).is_none()).min_by_key(laws_with) {
            let stem = format!("{}_total", states[species].trim_end_matches('_'));
            // A name that the text has already, as in `assume:`, is meant for the total.
            let is_free = |name: &String| !self.symbols.contains(name) && !states.contains(name);
            let mut names = [stem.clone()].into_iter().chain((2..).map(|k| format!("{stem}{k}")));
            let name = names.find(is_free).expect("the names never end");
            self.symbols.push(name.clone());
            return name;
        }
        let terms = Vec::from_iter(
            members().filter_map(|k| Some((&law[k], initial(k).filter(|own| *own != "0")?))),
        );
        match terms[..] {
            [] => "0".to_owned(),
            [(c, value)] if *c == Rational::ONE => value.to_owned(),
            _ => Vec::from_iter(terms.iter().map(|(c, value)| format!("({c})*({value})")))
                .join(" + "),
        }
    }

    /// Adds the conservation laws of the reactions to those that are stated.
    fn state_laws(&mut self) -> Result<()> {
        let (mut known, length) = (Space::default(), self.statements.states.len());
        if let Some(law) = self.statements.laws.iter().find(|law| !known.add(&law.coefficients)) {
            return Err(self
                .source
                .fault(law.sign, "the sum of this law follows from those above"));
        }
        let changes = Vec::from_iter(self.statements.changes.iter().map(|own| own.amounts.clone()));
        let found = conservation::complete(&mut known, &changes, length);
        let stated = self.statements.laws.iter().map(|own| own.coefficients.clone());
        let all = Vec::from_iter(stated.chain(found.iter().cloned()));
        for coefficients in found {
            let terms =
                coefficients.iter().zip(&self.statements.states).filter(|own| !own.0.is_zero());
            let sum = Vec::from_iter(terms.map(|(c, name)| format!("({c})*{name}"))).join(" + ");
            let text = format!("{sum} = {}", self.total(&coefficients, &all));
            let tokens = self.source.add("the conservation law", &text, Dialect::Plain)?;
            let sign = tokens
                .iter()
                .find(|own| own.kind == Kind::Equals)
                .map_or_else(Span::default, |own| own.span);
            self.statements.laws.push(Law { sign, coefficients });
            self.bodies.push(tokens);
        }
        self.statements.directions = known.complement(length);
        Ok(())
    }
}

/// Rewrites the statements of a text, and completes its declared unknowns and parameters. If the
/// parameters are not declared, it gives the names that are to be taken whole.
pub(crate) fn rewrite(
    source: &mut Source,
    bodies: &mut Vec<Vec<Token>>,
    [vars, params]: &mut [Option<Vec<String>>; 2],
) -> Result<(Statements, Vec<String>)> {
    let (definitions, own, derivatives, reactions, symbols, initial, statements) =
        Default::default();
    let mut text = Text {
        source,
        definitions,
        bodies: own,
        derivatives,
        reactions,
        symbols,
        initial,
        statements,
    };
    std::mem::take(bodies).into_iter().try_for_each(|tokens| text.add(tokens))?;
    let declared = params.clone().unwrap_or_default();
    text.name_states(vars.as_ref(), &declared)?;
    text.drop_time(&declared)?;
    text.sort_all(&declared)?;
    text.state_rates()?;
    text.state_laws()?;
    let is_defined = |name: &String| {
        text.definitions.iter().any(|own| text.source.word_of(&own[0]) == Some(name))
    };
    let symbols = Vec::from_iter(text.symbols.iter().filter(|name| !is_defined(name)).cloned());
    if let Some(list) = params {
        symbols.iter().for_each(|own| list.extend((!list.contains(own)).then(|| own.clone())));
    }
    *vars = Some(text.statements.states.clone());
    *bodies = [text.definitions, text.bodies].concat();
    Ok((text.statements, symbols))
}
