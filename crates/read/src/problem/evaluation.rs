//! From the statements of a text to a problem.
//!
//! How many names the sines and the roots need shows only in evaluating them, so that starts again
//! with more spare variables if there are too few.

use dispgb_formula::{Formula, Signs};
use dispgb_poly::{Order, ParametricRing, Ring};
use dispgb_problem::Formulation;

use super::ring::{self, FinalRing};
use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::expression::application;
use crate::expression::comparison::{Comparison, Stated};
use crate::expression::declarations::resolve_words;
use crate::expression::derived::spare::Spare;
use crate::expression::expand::Expander;
use crate::expression::names::{Names, too_many};
use crate::limits;
use crate::paste::program::Program;
use crate::problem::assembly::assemble;
use crate::problem::inference::doubt;
use crate::singular::{self, Assignment, Purpose, ScriptIdeal};
use crate::text::function::is_pi;
use crate::text::lexer::Dialect;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, inside, split};

/// The most times that evaluation starts.
const PASSES: usize = 12;

/// What the caller can work with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Accepts {
    #[default]
    System,
    Either,
    Question,
}

/// A text whose statements and names are known.
pub(crate) struct Parsed {
    pub source: Source,
    /// The names as they are written.
    pub ring: ParametricRing,
    pub program: Program,
    /// What the equations mean, if they are differential equations and reactions.
    pub flow: Option<crate::flow::Statements>,
    pub objective: Option<dispgb_problem::Objective>,
    /// The ideals of a Singular script, each with its generators.
    pub script: Vec<(ScriptIdeal, Vec<Vec<Token>>)>,
    pub assumptions: Vec<Vec<Token>>,
    pub imaginary: Option<String>,
    /// The names that nothing declares.
    pub inferred: Vec<String>,
    pub accepts: Accepts,
}

/// The values of `--at`.
#[derive(Default)]
struct Values {
    names: Vec<(usize, Vec<Token>)>,
    /// Those of sines and cosines, which are assumed.
    conditions: Vec<Vec<Token>>,
    written: Vec<(String, String)>,
}

impl Parsed {
    /// The problem, with some parameters replaced by the values in `at`.
    pub fn evaluate(&mut self, at: Option<&str>) -> Result<Formulation> {
        let mut ring = self.ring.clone();
        let mut values = Values::default();
        let mut gone = Vec::new();
        if let Some(text) = at {
            // An angle may be given as a multiple of π.
            let mut names = ring.parameters().names();
            if !ring.full().names().iter().any(|name| is_pi(name)) {
                gone.push(ring.full().variables());
                names.push(
                    ["Pi", "π"]
                        .into_iter()
                        .find(|own| text.contains(own))
                        .unwrap_or("pi")
                        .to_owned(),
                );
                self.inferred.extend(names.last().cloned());
                let order = ring
                    .parameters()
                    .blocks()
                    .first()
                    .map_or(Order::Grevlex, |block| block.order());
                ring = ParametricRing::new(ring.unknowns(), &Ring::new(names, order));
            }
            values = self.values(&ring, text)?;
        }
        let names = Names::new(ring.full().names());
        let mut spare = Spare { written: names.list.len(), ..Spare::default() };
        spare.pi = self.inferred.iter().find(|name| is_pi(name)).and_then(|name| names.get(name));
        spare.imaginary = self.imaginary.as_ref().and_then(|name| names.get(name));
        let mut passes = 0..PASSES;
        let mut stated = loop {
            let stated = self.pass(&ring, &names, &values, &mut spare);
            let most = limits::NAMES.saturating_sub(spare.written);
            if !spare.is_full && !spare.is_stale {
                break stated?;
            } else if passes.next().is_none() || (spare.room >= most && !spare.is_stale) {
                return Err(self.source.place(spare.place, too_many()));
            } else if spare.is_full {
                spare.room = (4 * spare.room).max(16).min(most);
            }
            spare.entries.clear();
            spare.taken.clear();
            spare.absolute.clear();
            (spare.is_full, spare.is_stale) = (false, false);
        };
        gone.extend(values.names.iter().map(|&(name, _)| name));
        let built = if spare.entries.is_empty()
            && gone.is_empty()
            && spare.imaginary.is_none()
            && spare.room == 0
            && !spare.has_turned
        {
            FinalRing {
                ring,
                angles: Vec::new(),
                constant_angles: Vec::new(),
                roots: Vec::new(),
                absolute: Vec::new(),
            }
        } else {
            ring::build(&self.source, &ring, &spare, &gone, &mut stated)?
        };
        let flow = self.flow.as_ref().map(|own| own.finish(&stated.comparisons, &built.roots));
        let mut parts = match (self.accepts, stated.is_system()) {
            (Accepts::System | Accepts::Either, true) => assemble(&self.source, built, stated, at)?,
            (Accepts::System, false) => return Err(self.no_system(&stated)),
            _ => super::question::assemble(&mut self.source, &names, &built, &stated)?,
        };
        let is_inferred = |name: &String| self.inferred.contains(name);
        let declared =
            Names::new(names.list.into_iter().filter(|name| !is_inferred(name)).collect());
        let left = parts.system.ring().full().names().into_iter().filter(|name| is_inferred(name));
        parts.warnings = self
            .source
            .warnings
            .iter()
            .cloned()
            .chain(left.filter_map(|name| doubt(&name, &declared)))
            .collect();
        (parts.fixed, parts.flow) = (values.written, flow.transpose()?);
        parts.objective.clone_from(&self.objective);
        Ok(parts.into())
    }

    /// The error for a formula where a system is needed, at its first sign of logic.
    fn no_system(&self, stated: &Stated) -> InputError {
        let is_plain = stated.system.conjuncts().iter().all(|part| part.as_atom().is_some());
        let texts =
            self.program.equations.iter().chain(self.assumptions.iter().filter(|_| is_plain));
        let is_sign =
            |token: &&Token| token.kind.opens_condition() || (token.kind.is_loose() && !is_plain);
        let span = texts.flatten().find(is_sign).map_or_else(Span::default, |token| token.span);
        let cause = format!(
            "this command takes a system of equations, and no formula with `{}`",
            self.source.quote(span)
        );
        self.source
            .fault(span, cause)
            .with_help("`qe` and `roots` take formulas; here, write `p*q = 0` for `p = 0 or q = 0`")
    }

    fn values(&mut self, ring: &ParametricRing, text: &str) -> Result<Values> {
        let (source, names) = (&mut self.source, Names::new(ring.full().names()));
        let mut tokens = source.add("--at", text, Dialect::Plain)?;
        application::mark(source, &mut tokens, &names)?;
        resolve_words(source, &mut tokens, &names, false)?;
        let mut values = Values::default();
        for item in split(inside(&tokens).unwrap_or(&tokens), |kind| {
            kind.separates() || kind == Kind::Newline
        }) {
            let sides = split(item, |kind| matches!(kind, Kind::Equals | Kind::Arrow));
            let (left, value) = match sides[..] {
                [[]] => continue,
                [
                    left @ ([Token { kind: Kind::Word(_), .. }]
                    | [Token { kind: Kind::Call(_), .. }, ..]),
                    value @ [_, ..],
                ] => (left, value),
                _ => {
                    let error = source.fault(Span::of(item), "expected a name, `=` and a number");
                    return Err(error.with_help("write the point as in `a=1,b=2/3,c=0.5`"));
                }
            };
            let is_name = |token: &&Token| {
                source
                    .word_of(token)
                    .is_some_and(|word| !is_pi(word) && self.imaginary.as_deref() != Some(word))
            };
            if let Some(name) = value.iter().find(is_name) {
                return Err(source.fault(name.span, "expected a rational number, or a root of one"));
            }
            let written = source.text(Span::of(left));
            values.written.push((written.to_owned(), source.text(Span::of(value)).to_owned()));
            let Some(word) = source.word_of(&left[0]) else {
                values.conditions.push(item.to_vec());
                continue;
            };
            let name = names
                .get(word)
                .filter(|&name| name >= ring.unknowns().variables())
                .ok_or_else(|| {
                    let help = match self.ring.parameters().names() {
                        names if names.is_empty() => "there are none".to_owned(),
                        names => format!("they are {}", crate::error::shorten(&names.join(", "))),
                    };
                    source
                        .fault(
                            left[0].span,
                            format!("`{word}` is not one of the names that can be given here"),
                        )
                        .with_help(help)
                })?;
            if values.names.iter().any(|&(other, _)| other == name) {
                return Err(source.fault(Span::of(item), format!("`{word}` has two values")));
            }
            values.names.push((name, value.to_vec()));
        }
        if values.written.is_empty() {
            return Err(
                InputError::new("`--at` gives no value").with_help("write it as in `a=1,b=2/3`")
            );
        }
        Ok(values)
    }

    /// Evaluates all the statements once.
    fn pass(
        &mut self,
        ring: &ParametricRing,
        names: &Names,
        values: &Values,
        spare: &mut Spare,
    ) -> Result<Stated> {
        let unnamed = (0..spare.room).map(|number| format!("#{number}"));
        let roomy = match spare.room {
            0 => ring.full().clone(),
            _ => Ring::new(names.list.iter().cloned().chain(unnamed), Order::Lex),
        };
        let mut expander = Expander::new(&roomy);
        let exact = Names::exact(names.list.clone());
        let mut evaluator = Evaluator::new(&self.source, names, &mut expander);
        evaluator.spare = std::mem::take(spare);
        let mut all = || {
            for (name, tokens) in &values.names {
                let value = evaluator.value(tokens)?;
                evaluator.fixed.insert(*name, value);
                evaluator.spare.taken.clear();
            }
            let (mut system, mut assumed) = (Vec::new(), Vec::new());
            for (ScriptIdeal { role, definitions, .. }, generators) in &self.script {
                let mut found = evaluator
                    .in_script(&exact, |own| evaluate_script(own, generators, definitions, ring))?;
                match role {
                    Purpose::Equations => system.extend(evaluator.atoms(found)),
                    Purpose::Null => assumed.extend(evaluator.atoms(found)),
                    Purpose::Nonnull => {
                        found.iter_mut().for_each(|own| own.signs = Signs::NONZERO);
                        assumed.push(Formula::any(evaluator.atoms(found)));
                    }
                }
            }
            for (index, tokens) in (0..).zip(&self.program.definitions) {
                tokens.iter().try_for_each(|tokens| evaluator.abbreviate(index, tokens))?;
            }
            if let Some(flow) = &mut self.flow {
                let [own, signs] = flow.evaluate(&mut evaluator, names, &self.program.equations)?;
                system.push(own);
                assumed.push(signs);
            }
            for tokens in self.program.equations.iter().filter(|_| self.flow.is_none()) {
                system.push(evaluator.statement(tokens)?);
            }
            for tokens in self.assumptions.iter().chain(&values.conditions) {
                assumed.push(evaluator.assumption(tokens)?);
            }
            let comparisons = std::mem::take(&mut evaluator.comparisons);
            Ok(Stated { comparisons, system: Formula::all(system), assumed: Formula::all(assumed) })
        };
        let stated = all();
        *spare = evaluator.spare;
        stated
    }
}

/// An ideal of a script, and its generators.
pub(crate) fn script_generators(
    source: &mut Source,
    mut ideal: ScriptIdeal,
    ring: &ParametricRing,
) -> Result<(ScriptIdeal, Vec<Vec<Token>>)> {
    let names = Names::exact(ring.full().names());
    for definition in &mut ideal.definitions {
        if let Assignment::Value(_, tokens) = definition {
            resolve_words(source, tokens, &names, false)?;
            crate::expression::declarations::refuse_named_subscripts(source, tokens)?;
            singular::generators(source, tokens)?;
        }
    }
    resolve_words(source, &mut ideal.tokens, &names, false)?;
    crate::expression::declarations::refuse_named_subscripts(source, &ideal.tokens)?;
    let generators = singular::generators(source, &ideal.tokens)?;
    if generators.is_empty() && ideal.role == Purpose::Nonnull {
        return Err(InputError::new("the option `\"nonnull\"` has no polynomial"));
    }
    let generators = generators.into_iter().map(<[Token]>::to_vec).collect();
    Ok((ideal, generators))
}

fn evaluate_script(
    evaluator: &mut Evaluator,
    generators: &[Vec<Token>],
    definitions: &[Assignment],
    ring: &ParametricRing,
) -> Result<Vec<Comparison>> {
    singular::define(evaluator, definitions)?;
    let mut relations = Vec::new();
    for tokens in generators {
        relations.extend(evaluator.relations(tokens)?);
    }
    let count = ring.unknowns().variables();
    let divides = |relation: &&Comparison| {
        relation.divisors.iter().any(|f| f.support().iter().any(|&v| v < count))
    };
    if let Some(relation) = relations.iter().find(divides) {
        let cause = "this divides by a variable, where Singular would drop the remainder";
        let help = "write the quotient out, or use a problem file for true fractions";
        return Err(evaluator.source.fault(relation.span, cause).with_help(help));
    }
    Ok(relations)
}
