//! The line `minimize:` or `maximize:`. It becomes an equation for one more unknown.

use dispgb_problem::Objective;

use crate::error::{InputError, Result};
use crate::paste::program::Program;
use crate::sections::Sections;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, outer, trim};

pub(super) struct Stated {
    objective: Objective,
    /// The tokens of `value = (…)`.
    pub equation: Vec<Token>,
}

/// The one expression after a key, without the punctuation that ends its line.
fn expression<'t>(source: &Source, tokens: &'t [Token], key: Span) -> Result<&'t [Token]> {
    let mut tokens = trim(tokens);
    while let [rest @ .., Token { kind: Kind::Comma | Kind::Semicolon, .. }] = tokens {
        tokens = rest;
    }
    if tokens.is_empty() || outer(tokens).any(|(_, own)| own.kind.relates() || own.kind.separates())
    {
        let place = if tokens.is_empty() { key } else { Span::of(tokens) };
        let error = source.fault(place, "an objective is one expression");
        return Err(error.with_help("write each constraint on a line of its own"));
    }
    Ok(tokens)
}

/// Refuses `minimize:` in a constraint, where it would pass for the label of an equation.
pub(super) fn refuse_as_label(source: &Source, tokens: &[Token]) -> Result<()> {
    let is_key = |token: &Token| {
        ["minimize", "maximize", "minimise", "maximise"].iter().any(|key| source.is(token, key))
    };
    match tokens.iter().find(|own| is_key(own)) {
        Some(own) => Err(source
            .fault(own.span, "an objective cannot stand among the constraints")
            .with_help("use `--minimize` or `--maximize`")),
        None => Ok(()),
    }
}

impl Stated {
    /// Takes the objective out of the sections, and adds its name to the unknowns. It must be there just if
    /// it `is_wanted`.
    pub fn take(
        source: &mut Source,
        sections: &mut Sections,
        unknowns: &mut Option<Vec<String>>,
        is_wanted: bool,
    ) -> Result<Option<Stated>> {
        let (is_greatest, mut tokens, key) = match (sections.objective.take(), is_wanted) {
            (Some(found), true) => found,
            (None, false) => return Ok(None),
            (Some((.., key)), false) => {
                let error = source.fault(key, "this command has no use for an objective");
                return Err(error.with_help("`optimize` finds the least or the greatest value"));
            }
            (None, true) => {
                let error = InputError::new("there is nothing to optimize");
                return Err(
                    error.with_help("add a line such as `minimize: x^2 - a*x`, or `maximize:`")
                );
            }
        };
        source.pair_brackets(&mut tokens)?;
        let tokens = expression(source, &tokens, key)?;
        let Some(unknowns) = unknowns else {
            let error = source.fault(key, "the unknowns are not declared");
            return Err(
                error.with_help("name them in a line such as `vars: x, y`, or with `--vars x,y`")
            );
        };
        let mut name = "value".to_owned();
        while source.words.knows(&name) {
            name.push('1');
        }
        let head = [
            Kind::Word(source.words.intern(&name)),
            Kind::Equals,
            Kind::Open(tokens.len() as u32 + 1),
        ];
        let close = tokens[tokens.len() - 1].after(Kind::Close);
        let equation = [&head.map(|kind| tokens[0].before(kind)), tokens, &[close]].concat();
        unknowns.push(name.clone());
        Ok(Some(Stated { objective: Objective { name, is_greatest }, equation }))
    }

    /// The objective, if its equation is among those of a program.
    pub fn finish(self, source: &Source, program: &Program) -> Result<Objective> {
        let mut firsts = program.equations.iter().filter_map(|own| own.first());
        if firsts.any(|own| own.kind == self.equation[0].kind) {
            return Ok(self.objective);
        }
        let error = source.fault(
            Span::of(&self.equation),
            "an objective cannot stand beside the call of a solver",
        );
        Err(error.with_help("write each constraint on a line of its own"))
    }
}
