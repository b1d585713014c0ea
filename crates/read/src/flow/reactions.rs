//! Reactions as chemists write them.

use dispgb_arith::Rational;
use dispgb_poly::{Order, Ring};

use crate::Scope;
use crate::error::Result;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, has_relation, outer, split, trim};

/// The most molecules of one kind that react under mass action.
const ORDER: i64 = 100;

/// The species on one side of an arrow, each with its coefficient.
pub(super) type Complex = Vec<(Token, Rational)>;

pub(super) enum Rate {
    /// The constant of mass action.
    Constant(Vec<Token>),
    /// Mass action, with a constant that has yet to be named. This is a place of its own.
    Unnamed(Span),
    Law(Vec<Token>),
}

/// One direction of an arrow.
pub(super) struct Reaction {
    pub reactants: Complex,
    pub products: Complex,
    pub rate: Rate,
}

/// The number of tokens of the arrow that some tokens start with, and whether it points both ways.
fn arrow(source: &Source, tokens: &[Token]) -> Option<(usize, bool)> {
    let spells = |count: usize, text| {
        tokens.get(..count).is_some_and(|own| source.text(Span::of(own)) == text)
    };
    match tokens.first()? {
        _ if spells(3, "<-->") => Some((3, true)),
        _ if spells(2, "-->") => Some((2, false)),
        token if token.kind == Kind::Arrow => Some((1, false)),
        token => (token.kind == Kind::Iff || ["⇌", "⇄", "⇋"].contains(&source.text(token.span)))
            .then_some((1, true)),
    }
}

fn coefficient(source: &Source, tokens: &[Token]) -> Option<Rational> {
    // In `2E+2F`, the lexer has seen the number 200.
    let text =
        Some(source.text(Span::of(tokens))).filter(|text| !text.contains(char::is_alphabetic))?;
    let value = Scope::new(&Ring::new([""; 0], Order::Lex)).polynomial("", text).ok()?;
    value.to_constant().filter(|value| *value > Rational::ZERO)
}

fn complex(source: &Source, tokens: &[Token]) -> Result<Complex> {
    let is_nothing =
        |token| ["0", "∅", "Ø", "\\emptyset", "\\varnothing"].contains(&source.text(token));
    if tokens.is_empty() || is_nothing(Span::of(tokens)) {
        return Ok(Vec::new());
    }
    let term = |own: &[Token]| {
        let (name, number) = own.split_last().filter(|(name, _)| name.kind.is_word())?;
        Some((
            *name,
            match number {
                [] => Rational::ONE,
                [number @ .., Token { kind: Kind::Times, .. }] | number => {
                    coefficient(source, number)?
                }
            },
        ))
    };
    let terms = split(tokens, |kind| kind == Kind::Plus).into_iter().map(|own| {
        term(own).ok_or_else(|| {
            let span = Span::of(if own.is_empty() { tokens } else { own });
            let error = source
                .fault(span, "expected a species, with a positive number or nothing before it");
            error.with_help("write a reaction as in `A + 2 X -> 3 X, k1`, and `0` for nothing")
        })
    });
    terms.collect()
}

/// The rates of the directions of some arrows, from what follows the last complex.
fn rates(source: &Source, arrows: &[(Span, bool)], tail: &[Token]) -> Result<Vec<Rate>> {
    let count: usize = arrows.iter().map(|own| 1 + usize::from(own.1)).sum();
    let Some((separator, rest)) = tail.split_first().filter(|own| !own.1.is_empty()) else {
        let places = arrows
            .iter()
            .flat_map(|(own, both)| [own.start, own.end].into_iter().take(1 + usize::from(*both)));
        return Ok(places.map(|start| Rate::Unnamed(Span { start, end: start })).collect());
    };
    let given = split(crate::text::statements::list(source, rest).unwrap_or(rest), |kind| {
        kind == Kind::Comma
    });
    let is_law = separator.kind == Kind::Semicolon;
    let fault = |cause: String, help| Err(source.fault(Span::of(rest), cause).with_help(help));
    if has_relation(rest) || given.iter().any(|own| own.is_empty()) {
        fault(
            "expected a rate".into(),
            "give a constant its value on a line of its own, as in `k1 = 0.5`",
        )
    } else if is_law && (arrows.len(), given.len()) != (1, 1) {
        fault(
            "after `;` stands the one rate law of one arrow".into(),
            "for mass action, write a comma and the constants",
        )
    } else if is_law {
        Ok(vec![Rate::Law(given[0].to_vec())])
    } else if given.len() != count {
        let cause = format!(
            "the arrows need {count} rate constant{}, not {}",
            if count == 1 { "" } else { "s" },
            given.len()
        );
        fault(cause, "`->` takes one, and `<->` takes the forward and the backward one")
    } else {
        Ok(given.into_iter().map(|own| Rate::Constant(own.to_vec())).collect())
    }
}

/// The reactions of a line with an arrow, and the statements after them.
pub(super) fn read<'t>(
    source: &Source,
    line: &'t [Token],
) -> Result<Option<(Vec<Reaction>, &'t [Token])>> {
    let line = match line {
        [label, colon, rest @ ..] if label.kind.is_word() && source.is(colon, ":") => rest,
        _ => line,
    };
    let end = outer(line).find(|(_, token)| token.kind.separates()).map_or(line.len(), |own| own.0);
    let (mut sides, mut arrows, mut start) = (Vec::new(), Vec::new(), 0);
    for (index, token) in outer(&line[..end]) {
        match arrow(source, &line[index..end]) {
            _ if index < start => {}
            Some((length, is_reversible)) => {
                sides.push(&line[start..index]);
                arrows.push((Span::of(&line[index..index + length]), is_reversible));
                start = index + length;
            }
            None if token.kind.relates() || token.kind == Kind::Assign => return Ok(None),
            None => {}
        }
    }
    if arrows.is_empty() {
        return Ok(None);
    }
    sides.push(&line[start..end]);
    let sides =
        sides.into_iter().map(|own| complex(source, trim(own))).collect::<Result<Vec<_>>>()?;
    let next = outer(line).find(|&(index, token)| index > end && token.kind == Kind::Semicolon);
    let next = next.map_or(line.len(), |own| own.0);
    let pairs = sides.windows(2).zip(&arrows).flat_map(|(pair, (_, is_reversible))| {
        [[&pair[0], &pair[1]], [&pair[1], &pair[0]]]
            .into_iter()
            .take(1 + usize::from(*is_reversible))
    });
    let reaction = |([from, to], rate): ([&Complex; 2], Rate)| Reaction {
        reactants: from.clone(),
        products: to.clone(),
        rate,
    };
    let all = pairs.zip(rates(source, &arrows, &line[end..next])?).map(reaction).collect();
    Ok(Some((all, line.get(next + 1..).unwrap_or_default())))
}

impl Reaction {
    /// The tokens of its rate, given those of its constant.
    pub fn mass_action(&self, source: &Source, constant: &[Token]) -> Result<Vec<Token>> {
        let (first, last) = (constant[0], constant[constant.len() - 1]);
        if self.reactants.is_empty() {
            return Ok(constant.to_vec());
        }
        let mut tokens =
            [&[first.before(Kind::Open(0))], constant, &[last.after(Kind::Close)]].concat();
        for (species, count) in &self.reactants {
            let whole =
                count.numerator().to_i64().filter(|&n| n <= ORDER && count.denominator().is_one());
            let count = whole.ok_or_else(|| {
                let cause = format!(
                    "under mass action, a reactant needs a whole coefficient of at most {ORDER}"
                );
                source.fault(species.span, cause).with_help("write the rate law after `;`")
            })?;
            tokens.extend(
                (0..count).flat_map(|_| [last.after(Kind::Times), last.after(species.kind)]),
            );
        }
        Ok(tokens)
    }
}
