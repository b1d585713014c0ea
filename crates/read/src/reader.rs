//! From a file and the options beside it to a problem.

use std::path::Path;

use dispgb_poly::{Order, ParametricRing, Ring};
use dispgb_problem::Formulation;
use rustc_hash::FxHashSet;

use crate::assembly::{Stated, assemble};
use crate::assumptions::{Alternatives, alternatives};
use crate::declarations::{declarations, settle};
use crate::decode::plain_lines;
use crate::error::{InputError, Result};
use crate::expand::Expander;
use crate::expression::Evaluator;
use crate::inference::{doubt, infer};
use crate::lexer::Dialect;
use crate::limits;
use crate::names::{Names, too_many};
use crate::relation::Relation;
use crate::sections::{Key, Sections};
use crate::singular::{self, Definition, Script};
use crate::source::Source;
use crate::statements::statements;
use crate::token::{Kind, Span, Token};

/// Reads a [`Formulation`] with some of its parts given apart from the file, as the program's options
/// give them. Names and orders replace those of the file; equations and assumptions add to them.
///
/// ```
/// let problem = dispgb_read::Reader::new().vars("x").params("a b").equation("2ax² = b").read_text("")?;
/// assert_eq!(problem.equations()[0].to_string(), "2*a*x^2 - b");
/// # Ok::<(), dispgb_problem::InputError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: Vec<(Key, &'static str, String)>,
    vars_optional: bool,
}

impl Reader {
    /// A reader that takes everything from the file.
    pub fn new() -> Reader {
        Reader::default()
    }

    fn with(mut self, key: Key, origin: &'static str, text: &str) -> Reader {
        self.options.push((key, origin, plain_lines(text)));
        self
    }

    /// The unknowns, greatest first.
    pub fn vars(self, names: &str) -> Reader {
        self.with(Key::Vars, "--vars", names)
    }

    /// The parameters, greatest first.
    pub fn params(self, names: &str) -> Reader {
        self.with(Key::Params, "--params", names)
    }

    /// The name of the order on the unknowns.
    pub fn order(self, name: &str) -> Reader {
        self.with(Key::Order, "--order", name)
    }

    /// The name of the order on the parameters.
    pub fn param_order(self, name: &str) -> Reader {
        self.with(Key::ParamOrder, "--param-order", name)
    }

    /// Further assumptions.
    pub fn assume(self, conditions: &str) -> Reader {
        self.with(Key::Assume, "--assume", conditions)
    }

    /// A further equation, or a list of them.
    pub fn equation(self, text: &str) -> Reader {
        self.with(Key::Equations, "-e", text)
    }

    /// Where no unknowns are declared, takes all names that are not parameters, sorted.
    pub fn vars_optional(self) -> Reader {
        Reader { vars_optional: true, ..self }
    }

    /// Reads a problem file or a Singular script, in any encoding. The path `-` is standard input.
    pub fn read_file(&self, path: &Path) -> Result<Formulation> {
        let (origin, text) = crate::read_text(path)?;
        let script = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("sing"));
        self.read(&origin, &text, script)
    }

    /// Reads the text of a problem file or of a Singular script, which may be empty.
    pub fn read_text(&self, text: &str) -> Result<Formulation> {
        if text.len() > limits::FILE_BYTES {
            return Err(crate::file::too_large("the text", limits::FILE_BYTES));
        }
        self.read("<input>", &plain_lines(text), false)
    }

    fn read(&self, origin: &str, text: &str, script: bool) -> Result<Formulation> {
        let mut source = Source::default();
        let (mut sections, mut script) = if script || singular::looks_like_script(text) {
            let tokens = source.add(origin, text, Dialect::Singular)?;
            let Script { mut sections, definitions } = singular::read(&mut source, tokens, origin)?;
            let ideal = sections.bodies.remove(0);
            (sections, Some((ideal, definitions)))
        } else {
            let tokens = source.add(origin, text, Dialect::File)?;
            (Sections::of_file(&source, tokens)?, None)
        };
        let [vars, params] = self.declare(&mut source, &mut sections)?;
        let first = sections.bodies.iter().flatten().find(|token| token.kind != Kind::Newline);
        if vars.is_none() && !self.vars_optional {
            let error = InputError::new("the unknowns are not declared")
                .with_help("name them in a line such as `vars: x, y`, or with `--vars x,y`");
            return Err(source.place(first.map_or_else(Span::default, |token| token.span), error));
        }

        let open = vars.is_none() || params.is_none();
        let declared = Names::new(vars.iter().chain(&params).flatten().cloned().collect());
        for tokens in sections.bodies.iter_mut().chain(&mut sections.assumptions) {
            settle(&mut source, tokens, &declared, open)?;
        }
        let mut equations = Vec::new();
        for body in &sections.bodies {
            equations.extend(statements(&mut source, body, &declared)?);
        }
        let assumed = sections.assumptions.iter().map(Vec::as_slice);
        let texts: Vec<&[Token]> = equations.iter().copied().chain(assumed).collect();
        let mut others = if open { infer(&source, &texts, &declared)? } else { Vec::new() };
        source.warnings.extend(others.iter().filter_map(|name| doubt(name, &declared)));
        let vars = vars.unwrap_or_else(|| std::mem::take(&mut others));
        let ring = ParametricRing::new(
            &Ring::new(vars, sections.order.unwrap_or(Order::Lex)),
            &Ring::new(params.unwrap_or(others), sections.param_order.unwrap_or(Order::Grevlex)),
        );

        let (names, mut expander) = (Names::new(ring.full().names()), Expander::new(ring.full()));
        let mut relations = match &mut script {
            Some((ideal, definitions)) => {
                evaluate_script(&mut source, ideal, definitions, &ring, &mut expander)?
            }
            None => Vec::new(),
        };
        let mut evaluator = Evaluator::new(&source, &names, &mut expander);
        for tokens in equations {
            relations.extend(evaluator.relations(tokens)?);
        }
        let (mut assumed, mut conditions) = (Alternatives::everywhere(), Vec::new());
        for tokens in &sections.assumptions {
            let more = alternatives(&mut evaluator, tokens, &mut conditions, 0)?;
            assumed.meet(&more).map_err(|error| source.place(Span::of(tokens), error))?;
        }
        let stated = Stated { relations, conditions, alternatives: assumed.list };
        let mut parts = assemble(&source, &ring, stated)?;
        parts.warnings = source.warnings;
        Ok(parts.into())
    }

    /// Adds the options to the sections, and gives the declared unknowns and parameters.
    fn declare(
        &self,
        source: &mut Source,
        sections: &mut Sections,
    ) -> Result<[Option<Vec<String>>; 2]> {
        let mut own = [Key::Vars, Key::Params].map(|_| None);
        for (names, tokens) in own.iter_mut().zip([sections.vars.take(), sections.params.take()]) {
            *names = tokens.map(|tokens| declarations(source, &tokens)).transpose()?;
        }
        for (key, origin, text) in &self.options {
            let tokens = source.add(origin, text, Dialect::Plain)?;
            sections.set(source, *key, tokens, source.last_part())?;
        }
        let mut given = |tokens: &Option<Vec<Token>>| {
            tokens.as_ref().map(|tokens| declarations(source, tokens)).transpose()
        };
        let (vars, params) = match (given(&sections.vars)?, given(&sections.params)?, own) {
            // New unknowns for a file turn its other names into the parameters.
            (Some(vars), None, [old, Some(params)]) => {
                let is_other = |(name, _): &(String, Span)| vars.iter().all(|(var, _)| var != name);
                let params = old.into_iter().flatten().chain(params).filter(is_other).collect();
                (Some(vars), Some(params))
            }
            (vars, params, [own_vars, own_params]) => (vars.or(own_vars), params.or(own_params)),
        };
        let mut seen = FxHashSet::default();
        for (name, span) in vars.iter().chain(&params).flatten() {
            if !seen.insert(name) {
                let error =
                    source.fault(*span, format!("`{name}` is both an unknown and a parameter"));
                return Err(error.with_help("remove it from `vars:` or from `params:`"));
            } else if seen.len() > limits::NAMES {
                return Err(source.place(*span, too_many()));
            }
        }
        let plain = |names: Vec<(String, Span)>| names.into_iter().map(|(name, _)| name).collect();
        Ok([vars.filter(|vars| !vars.is_empty()).map(plain), params.map(plain)])
    }
}

fn evaluate_script(
    source: &mut Source,
    ideal: &mut Vec<Token>,
    definitions: &mut Vec<Definition>,
    ring: &ParametricRing,
    expander: &mut Expander,
) -> Result<Vec<Relation>> {
    let names = Names::exact(ring.full().names());
    singular::keep_needed(definitions, &[ideal]);
    for definition in definitions.iter_mut() {
        if let Definition::Value(_, tokens) = definition {
            settle(source, tokens, &names, false)?;
            singular::generators(source, tokens)?;
        }
    }
    settle(source, ideal, &names, false)?;
    let generators = singular::generators(source, ideal)?;
    let mut evaluator = Evaluator::new(source, &names, expander);
    singular::define(&mut evaluator, definitions)?;
    let mut relations = Vec::new();
    for tokens in generators {
        relations.extend(evaluator.relations(tokens)?);
    }
    let divides =
        |relation: &&Relation| relation.divisors.iter().any(|f| ring.to_parameters(f).is_none());
    if let Some(relation) = relations.iter().find(divides) {
        let cause = "this divides by a variable, where Singular would drop the remainder";
        let help = "write the quotient out, or use a problem file for true fractions";
        return Err(source.fault(relation.span, cause).with_help(help));
    }
    Ok(relations)
}
