//! From a file and the options beside it to a problem.

mod assembly;
mod evaluation;
mod inference;
mod objective;
mod question;
mod ring;
mod roles;

use std::path::Path;

use dispgb_poly::{Order, ParametricRing, Ring};
use dispgb_problem::Formulation;
use rustc_hash::FxHashSet;

use crate::error::{InputError, Result};
use crate::expression::application;
use crate::expression::declarations::{declarations, resolve_words};
use crate::expression::names::{Names, too_many};
use crate::paste::hints::Hints;
use crate::paste::program::Collector;
use crate::paste::{self, msolve};
use crate::problem::evaluation::{Accepts, Parsed, script_generators};
use crate::problem::roles::{Declared, Roles};
use crate::sections::{Key, Sections};
use crate::singular::{self, Script};
use crate::text::decode::plain_lines;
use crate::text::lexer::Dialect;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};
use crate::{Scope, flow, limits};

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
    options: Vec<(Key, String, String)>,
    vars_optional: bool,
    is_list: bool,
    is_flow: bool,
    has_objective: bool,
    accepts: Accepts,
    at: Option<String>,
    /// Whether the values are put in even if they make a whole point.
    is_slice: bool,
}

impl Reader {
    /// A reader that takes everything from the file.
    pub fn new() -> Reader {
        Reader::default()
    }

    fn with(mut self, key: Key, origin: &'static str, text: &str) -> Reader {
        self.options.push((key, origin.to_owned(), plain_lines(text)));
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

    /// The name of the imaginary unit.
    pub fn imaginary(self, name: &str) -> Reader {
        self.with(Key::Imaginary, "--imaginary", name)
    }

    /// Values for some of the parameters, such as `a=1, f=pi/3`, which take their places. A rational
    /// value for each parameter changes nothing: that is a point to look up in the answer.
    ///
    /// ```
    /// let problem = dispgb_read::Reader::new().at("a = 2").read_text("vars: x \n a*x - b")?;
    /// assert_eq!(problem.equations()[0].to_string(), "2*x - b");
    /// # Ok::<(), dispgb_problem::InputError>(())
    /// ```
    pub fn at(self, values: &str) -> Reader {
        Reader { at: Some(plain_lines(values)), ..self }
    }

    /// As [`Reader::at`], but the values take their places even if no parameter is left.
    pub fn slice(self, values: &str) -> Reader {
        Reader { is_slice: true, ..self.at(values) }
    }

    /// A further equation, or a list of them.
    pub fn equation(self, text: &str) -> Reader {
        self.with(Key::Equations, "-e", text)
    }

    /// Makes errors call the option that was given last by this name, and not by the program's flag.
    pub fn called(mut self, origin: &str) -> Reader {
        if let Some((_, own, _)) = self.options.last_mut() {
            origin.clone_into(own);
        }
        self
    }

    /// Where no unknowns are declared, takes all names that are not parameters, sorted.
    pub fn vars_optional(self) -> Reader {
        Reader { vars_optional: true, ..self }
    }

    /// Also takes a formula with `or`, `not` or quantifiers. Then the problem is
    /// [no system](Formulation::is_system), and only its [question](Formulation::question) states it.
    pub fn formulas(self) -> Reader {
        Reader { accepts: Accepts::Either, ..self }
    }

    /// Reads any text as a formula, for [`Formulation::question`]. It need declare no unknowns, and it may
    /// be SMT-LIB. A relation is false where one of its sides has no value.
    ///
    /// ```
    /// let problem = dispgb_read::Reader::new().question().read_text("forall x: x^2 + k*x + 1 > 0")?;
    /// assert_eq!(problem.question()?.query().formula.to_string(), "ForAll [1]: k*x + x^2 + 1 > 0");
    /// # Ok::<(), dispgb_problem::Error>(())
    /// ```
    pub fn question(self) -> Reader {
        Reader { accepts: Accepts::Question, ..self }
    }

    /// Reads a line `minimize:` or `maximize:`, and takes the others as its constraints. The problem then has
    /// an [objective](Formulation::objective).
    pub fn programme(self) -> Reader {
        Reader { has_objective: true, ..self.question() }
    }

    /// The objective of a [`Reader::programme`], in place of the file's.
    pub fn objective(self, is_greatest: bool, text: &str) -> Reader {
        let origin = if is_greatest { "--maximize" } else { "--minimize" };
        self.programme().with(Key::Objective(is_greatest), origin, text)
    }

    /// Reads the components of a map, where a name alone is as good as any other expression.
    pub fn components(self) -> Reader {
        Reader { is_list: true, ..self }
    }

    /// Reads differential equations and reactions. The problem is then that of their equilibria, and has
    /// a [flow](Formulation::flow).
    ///
    /// ```
    /// let problem = dispgb_read::Reader::new().flow().read_text("A <-> 2 B, k, 1")?;
    /// assert_eq!(problem.ring().parameters().names(), ["A_total", "k"]);
    /// assert_eq!(problem.flow().ok_or("no flow")?.laws[0].to_string(), "2*A + B - A_total");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flow(self) -> Reader {
        Reader { is_flow: true, ..self }
    }

    /// Reads a problem file or a Singular script, in any encoding. The path `-` is standard input.
    pub fn read_file(&self, path: &Path) -> Result<Formulation> {
        let (origin, text) = crate::read_text(path)?;
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        self.read(&origin, &text, &ending)
    }

    /// Reads the text of a problem file or of a Singular script, which may be empty.
    pub fn read_text(&self, text: &str) -> Result<Formulation> {
        if text.len() > limits::FILE_BYTES {
            return Err(crate::text::file::too_large("the text", limits::FILE_BYTES));
        }
        self.read("<input>", &plain_lines(text), "")
    }

    fn read(&self, origin: &str, text: &str, ending: &str) -> Result<Formulation> {
        if text.trim_start().starts_with('<') && text.contains("<sbml") {
            let error =
                InputError::new(format!("{origin} is SBML, which the Python package reads"));
            return Err(error.with_help(
                "install `dispgb[sbml]`, and call `dispgb.equilibria(dispgb.read_sbml(FILE))`",
            ));
        }
        if matches!(ending, "smt2" | "smt") || crate::smtlib::looks_like_script(text) {
            return match (
                self.accepts,
                self.options.first().map(|own| &*own.1).or(self.at.as_ref().map(|_| "--at")),
            ) {
                (accepts, _) if accepts == Accepts::System || self.has_objective => {
                    Err(InputError::new(format!("{origin} is SMT-LIB, which only `qe` reads")))
                }
                (_, Some(option)) => {
                    Err(InputError::new(format!("`{option}` cannot stand beside SMT-LIB"))
                        .with_help("state it in the script"))
                }
                _ => crate::smtlib::read(origin, text),
            };
        }
        paste::scripts::refuse_z3(origin, text)?;
        let hints = Hints { expects_formulas: self.accepts != Accepts::System, ..Hints::default() };
        let (mut source, mut hints) = (Source::default(), hints);
        let session = singular::of_session(text);
        let text = session.as_deref().unwrap_or(text);
        let (mut sections, script) = if ending == "sing" || singular::looks_like_script(text) {
            let tokens = source.add(origin, text, Dialect::Singular)?;
            let Script { sections, ideals } = singular::read(&mut source, tokens, origin)?;
            (sections, ideals)
        } else {
            let mut tokens = source.add(origin, text, Dialect::File)?;
            msolve::read(&source, &mut tokens, ending == "ms", &mut hints)?;
            (Sections::of_file(&mut source, tokens)?, Vec::new())
        };
        let mut own_bodies = sections.bodies.len();
        let mut lists = self.declare(&mut source, &mut sections)?;
        let mut flow = None;
        if self.is_flow {
            let (statements, symbols) =
                flow::rewrite(&mut source, &mut sections.bodies, &mut lists)?;
            hints.symbols.extend(symbols.into_iter().map(|name| (name, Span::default())));
            (flow, own_bodies) = (Some(statements), sections.bodies.len());
        } else if let Some(span) =
            sections.bodies.iter().find_map(|own| flow::first_primed(&source, own))
        {
            let error =
                source.fault(span, "this is a derivative, and only polynomials can be solved");
            return Err(error.with_help("`equilibria` takes differential equations"));
        }
        let [mut vars, params] = lists;
        let mut objective =
            objective::Stated::take(&mut source, &mut sections, &mut vars, self.has_objective)?;
        let imaginary = sections.imaginary.take().map(|tokens| declarations(&mut source, &tokens));
        let mut declared = Declared::new(&source, vars, params, imaginary.transpose()?)?;
        let first = sections.bodies.iter().flatten().find(|token| token.kind != Kind::Newline);
        let first = first.map_or_else(Span::default, |token| token.span);

        let names = declared.names();
        let goal = objective.iter_mut().map(|own| &mut own.equation);
        let texts = sections.bodies.iter_mut().chain(goal).chain(&mut sections.assumptions);
        crate::calculus::rewrite(&mut source, &mut Vec::from_iter(texts), &names)?;
        for body in &mut sections.bodies {
            paste::clean(&mut source, body, &names, &mut hints)?;
        }
        let time =
            || sections.bodies.iter().find_map(|own| paste::spelling::time(&source, own, &names));
        if let Some(time) = source.time.or_else(time) {
            for tokens in sections.bodies.iter_mut().chain(&mut sections.assumptions) {
                paste::spelling::drop_time(&source, tokens, time)?;
            }
        }
        // Without a file, the options are the text.
        let is_empty = |body: &Vec<Token>| body.iter().all(|token| token.kind == Kind::Newline);
        if sections.bodies[..own_bodies].iter().all(is_empty) {
            own_bodies = sections.bodies.len();
        }
        if let Some(own) = &objective {
            sections.bodies.insert(own_bodies, own.equation.clone());
            own_bodies += 1;
        }
        for tokens in &mut sections.assumptions {
            hints.bound.extend(crate::expression::logic::mark(
                &source,
                tokens,
                &names,
                hints.expects_formulas,
            )?);
        }
        declared.bind(&source, &hints.bound)?;
        let (names, is_question) = (declared.names(), self.accepts == Accepts::Question);
        let symbols = hints.symbols.iter().map(|(name, _)| name.clone());
        let known = Names::new(names.list.iter().cloned().chain(symbols).collect());
        for tokens in sections.bodies.iter_mut().chain(&mut sections.assumptions) {
            application::mark(&mut source, tokens, &known)?;
            resolve_words(&mut source, tokens, &names, declared.is_open())?;
        }
        let (own, given) = sections.bodies.split_at(own_bodies);
        let unknowns = declared.vars.as_deref().or((!self.vars_optional).then_some(&[]));
        let unknowns = unknowns.filter(|_| !self.is_list);
        let mut collector = Collector::new(&mut source, own, &names, unknowns, &mut hints)?;
        given.iter().try_for_each(|tokens| collector.add_option(tokens))?;
        let program = collector.finish(&mut sections.assumptions)?;
        let objective = objective.map(|own| own.finish(&source, &program)).transpose()?;

        let roles = Roles {
            declared: &declared,
            hints: &hints,
            vars_optional: self.vars_optional,
            is_question: is_question
                || (self.accepts == Accepts::System && !hints.bound.is_empty()),
            is_system: !self.vars_optional && !self.is_list,
        };
        let Some((vars, params, inferred)) =
            roles.assign(&mut source, &program, &sections.assumptions)?
        else {
            let error = InputError::new("the unknowns are not declared")
                .with_help("name them in a line such as `vars: x, y`, or with `--vars x,y`");
            return Err(source.place(first, error));
        };
        let ring = ParametricRing::new(
            &Ring::new(vars, sections.order.or(hints.order).unwrap_or(Order::Lex)),
            &Ring::new(params, sections.param_order.unwrap_or(Order::Grevlex)),
        );
        let script = script.into_iter().map(|ideal| script_generators(&mut source, ideal, &ring));
        let script = script.collect::<Result<Vec<_>>>()?;
        if text.lines().any(is_numbered_comment) {
            let warning = InputError::new("a line that starts with `#` and a number is a comment");
            source.warnings.push(warning.with_help("number equations as in `(1)`"));
        }
        let Declared { imaginary, .. } = declared;
        let mut text = Parsed {
            source,
            ring,
            program,
            flow,
            objective,
            script,
            assumptions: sections.assumptions,
            imaginary,
            inferred,
            accepts: self.accepts,
        };
        let problem = text.evaluate(None)?;
        match &self.at {
            Some(at)
                if self.is_slice
                    || !problem.is_system()
                    || Scope::new(problem.ring().parameters()).point("--at", at).is_err() =>
            {
                text.evaluate(Some(at))
            }
            _ => Ok(problem),
        }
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
            if self.has_objective && *key == Key::Equations {
                objective::refuse_as_label(source, &tokens)?;
            }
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

/// Whether a line is such as `#1 x = y`.
fn is_numbered_comment(line: &str) -> bool {
    line.trim_start()
        .strip_prefix('#')
        .is_some_and(|rest| rest.starts_with(char::is_numeric) && rest.contains('='))
}
