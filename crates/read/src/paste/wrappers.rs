//! The functions that other systems hand a system to, and what their further arguments say.

use super::hints::{Hints, NameList, among, characteristic, name_list};
use crate::error::Result;
use crate::expression::names::{Names, relation_call};
use crate::sections::order_named;
use crate::text::language::Language;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, group, inside, outer, split};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wrapper {
    /// It takes the system and the unknowns. What else the script computes is no part of the system.
    Solver,
    /// It only gathers polynomials.
    Ideal,
}

const SOLVERS: &str = "solve Solve NSolve SolveValues NSolveValues Reduce Resolve FindInstance nsolve fsolve vpasolve \
    linsolve nonlinsolve solveset solve_poly_system algsys symbolic_solve solve_for groebner Groebner \
    GroebnerBasis groebner_basis Basis gbasis GBasis PolynomialSystem Isolate";

const IDEALS: &str = "ideal Ideal PolynomialIdeal System";

/// The names of options, as in `dict=True`.
const OPTIONS: &str = "dict set order domain method simplify rational manual check force minimal quick field \
    solution_dict to_poly_solve algorithm explicit allsolutions variables vars unknowns parameters modulus \
    characteristic ordering show_progress start_system prec verify target_parameters";

pub(crate) fn wrapper(word: &str) -> Option<Wrapper> {
    match word.len() {
        ..3 => None,
        _ if among(word, SOLVERS) => Some(Wrapper::Solver),
        _ => among(word, IDEALS).then_some(Wrapper::Ideal),
    }
}

pub(super) struct Call<'t> {
    pub wrapper: Wrapper,
    pub before: &'t [Token],
    pub arguments: &'t [Token],
    pub after: &'t [Token],
}

/// The first call of a wrapper among some tokens, if it has arguments.
pub(super) fn find_call<'t>(
    source: &Source,
    tokens: &'t [Token],
    declared: &Names,
) -> Option<Call<'t>> {
    (1..tokens.len()).filter(|&open| tokens[open].kind.opens()).find_map(|open| {
        let word = source.word_of(&tokens[open - 1]).filter(|word| declared.get(word).is_none())?;
        let wrapper = wrapper(word)?;
        let (mut arguments, mut after) = group(&tokens[open..])?;
        // Maple's `Groebner[Basis](…)`
        if let Some(own) = group(after).filter(|_| word == "Groebner") {
            (arguments, after) = own;
        }
        (!arguments.is_empty()).then_some(Call {
            wrapper,
            before: &tokens[..open - 1],
            arguments,
            after,
        })
    })
}

impl Call<'_> {
    /// The arguments that hold equations. `value` gives what a defined name stands for.
    pub fn equations(
        &self,
        source: &mut Source,
        value: impl Fn(&[Token]) -> Vec<Token>,
        hints: &mut Hints,
    ) -> Result<Vec<Vec<Token>>> {
        hints.is_wrapped = true;
        let (mut equations, mut unknowns) = (Vec::new(), NameList::new());
        let mut arguments =
            split(self.arguments, |kind| matches!(kind, Kind::Comma | Kind::Semicolon))
                .into_iter()
                .filter(|argument| !argument.is_empty())
                .peekable();
        // Oscar's `ideal(R, [f, g])`
        if self.wrapper == Wrapper::Ideal
            && matches!(self.arguments, [ring, _, list, ..] if ring.kind.is_word() && source.is(list, "["))
        {
            arguments.next();
        }
        let mut is_closed = false;
        let has_keywords = matches!(source.language, Language::Python | Language::Julia);
        while let Some(argument) = arguments.next() {
            let span = Span::of(argument);
            let mut plain = source.unquote(&value(argument))?;
            source.pair_brackets(&mut plain)?;
            let word = argument
                .first()
                .and_then(|first| source.word_of(first))
                .unwrap_or_default()
                .to_owned();
            let names = listed(source, &plain, &value);
            match argument {
                [_, sign, rest @ ..]
                    if sign.kind == Kind::Arrow
                        || (source.is(sign, "=")
                            && (among(&word, OPTIONS)
                                || (has_keywords && !equations.is_empty()))) =>
                {
                    option(source, &word, &value(rest), span, hints)?;
                }
                _ if equations.is_empty() || self.wrapper == Wrapper::Ideal => {
                    equations.push(argument.to_vec())
                }
                // MATLAB's `'Real', true`
                [text]
                    if text.kind == Kind::Text
                        && names.is_some()
                        && source.text(text.span).len() > 5
                        && plain.len() == 1 =>
                {
                    let name = source.text(plain[0].span).to_owned();
                    option(source, &name, arguments.next().unwrap_or_default(), span, hints)?;
                }
                [_] if among(&word, "Complexes complex explicit allsolutions") => {}
                [_] if among(&word, "Reals real Integers Rationals PositiveReals") => {
                    domain(source, span)
                }
                [_, rest @ ..] if order_named(&word).is_some() && inside(rest).is_some() => {
                    hints.order = order_named(&word);
                    unknowns.extend(
                        listed(source, &value(inside(rest).unwrap_or(rest)), &value)
                            .unwrap_or_default(),
                    );
                }
                _ => match names {
                    Some(names) if !is_closed => {
                        is_closed = inside(&plain).is_some();
                        unknowns.extend(names);
                    }
                    None if states(source, &plain)
                        || (unknowns.is_empty() && is_formula(source, &plain)) =>
                    {
                        equations.push(argument.to_vec())
                    }
                    _ => source.pass_over(span, "it names neither equations nor unknowns"),
                },
            }
        }
        // Maxima's `vars: [x, y]` has been read as a key.
        if !unknowns.is_empty()
            && !matches!(&unknowns[..], [(name, _)] if among(name, "vars variables unknowns"))
        {
            hints.unknowns = Some(unknowns);
        }
        Ok(equations)
    }
}

/// The names that an argument lists, where none stands for a formula.
fn listed(
    source: &Source,
    tokens: &[Token],
    value: &impl Fn(&[Token]) -> Vec<Token>,
) -> Option<NameList> {
    match tokens {
        [Token { kind: Kind::Times, .. }, rest @ ..] => name_list(source, &value(rest)),
        [_, _, ..]
            if inside(tokens).is_none()
                && !tokens.iter().any(|token| token.kind == Kind::Comma) =>
        {
            None
        }
        _ => name_list(source, tokens),
    }
}

/// Whether an argument holds a relation. A plain `=` may give a range or a starting point instead.
fn states(source: &Source, tokens: &[Token]) -> bool {
    let relates = |token: &Token| match source.word_of(token) {
        Some(word) => relation_call(word).is_some(),
        None => token.kind.relates() && !source.is(token, "="),
    };
    tokens.iter().any(relates) && tokens.iter().all(|token| token.kind != Kind::Range)
}

/// Whether an argument is more than numbers, such as a starting point.
fn is_formula(source: &Source, tokens: &[Token]) -> bool {
    let is_range = tokens.iter().any(|token| token.kind == Kind::Range);
    !is_range
        && inside(tokens).is_none_or(|inner| {
            source.is(&tokens[0], "(") && !outer(inner).any(|(_, token)| token.kind.separates())
        })
        && tokens.iter().any(|token| matches!(token.kind, Kind::Word(_) | Kind::Defined(_)))
}

fn domain(source: &mut Source, span: Span) {
    let help = "for real solutions, use `count --real` or `roots`";
    source.warn(span, "this domain is passed over", help);
}

fn option(
    source: &mut Source,
    name: &str,
    value: &[Token],
    span: Span,
    hints: &mut Hints,
) -> Result<()> {
    let text = source.quote(Span::of(value));
    match &*name.to_ascii_lowercase() {
        "modulus" | "characteristic" if text != "0" => {
            return Err(characteristic(source, span, &text));
        }
        "domain" if text.contains("GF") || text.contains("FF") => {
            return Err(characteristic(source, span, "positive"));
        }
        "order" | "monomialorder" => match order_named(text.trim_matches(['"', '\''])) {
            None => source.pass_over(span, "the orders are lex, grlex and grevlex"),
            order => hints.order = order,
        },
        "variables" | "vars" | "unknowns" => hints.unknowns = name_list(source, value),
        "parameters" => hints.parameters.extend(name_list(source, value).unwrap_or_default()),
        "args" | "target_parameters" => source.pass_over(
            span,
            "the parameters are discussed at all values, unless `--at` gives some",
        ),
        "assumptions" => hints.assumptions.push(value.to_vec()),
        "real" if text != "false" => domain(source, span),
        "domain" if text.contains("Real") => domain(source, span),
        // A name of the problem is no option: this may be meant as its value.
        _ if name.len() < 3
            || hints.symbols.iter().any(|(own, _)| own == name)
            || states(source, value)
            || (name.starts_with(char::is_lowercase) && source.text(span).contains("->")) =>
        {
            source.pass_over(span, "it is no option; give values with `--at`")
        }
        _ => {}
    }
    Ok(())
}
