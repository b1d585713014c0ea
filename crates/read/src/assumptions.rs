//! Conditions on the parameters, joined by commas and `or`.

use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::Conditions;

use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::limits;
use crate::token::{Kind, Span, Token, inside, outer, split};

/// How deeply brackets may group conditions.
const DEPTH: usize = 100;

/// The terms in all the alternatives together.
const SIZE: usize = limits::TERMS;

/// The alternatives that some conditions multiply out to. A comma binds more tightly than `or`.
pub(crate) fn alternatives(
    evaluator: &mut Evaluator,
    ring: &ParametricRing,
    tokens: &[Token],
    depth: usize,
) -> Result<Vec<Conditions>> {
    let source = evaluator.source;
    let placed = |error| source.place(Span::of(tokens), error);
    if depth > DEPTH {
        return Err(placed(InputError::new(format!("conditions nest past the limit of {DEPTH}"))));
    }
    let choices = split(tokens, |kind| kind == Kind::Or);
    let (mut all, mut terms) = (Vec::new(), 0);
    for (index, choice) in choices.iter().enumerate() {
        let items = split(choice, Kind::separates);
        if choices.len() > 1 && items.iter().all(|item| item.is_empty()) {
            let mut ors = outer(tokens).filter(|(_, token)| token.kind == Kind::Or);
            let span = ors.nth(index.saturating_sub(1)).map(|(_, token)| token.span);
            let cause = "expected a condition on each side of `or`";
            return Err(source.fault(span.unwrap_or_default(), cause));
        }
        let mut meeting = Meeting::new();
        for item in items.into_iter().filter(|item| !item.is_empty()) {
            let more = match inside(item) {
                Some(group) => alternatives(evaluator, ring, group, depth + 1)?,
                None => vec![condition(evaluator, ring, item)?],
            };
            meeting.add(&more).map_err(placed)?;
        }
        terms += meeting.terms;
        all.extend(meeting.alternatives);
        check_size(all.len(), terms).map_err(placed)?;
    }
    Ok(all)
}

/// The points that meet several lists of alternatives at once.
pub(crate) struct Meeting {
    pub alternatives: Vec<Conditions>,
    terms: usize,
}

impl Meeting {
    pub fn new() -> Meeting {
        Meeting { alternatives: vec![Conditions::default()], terms: 0 }
    }

    pub fn add(&mut self, more: &[Conditions]) -> Result<()> {
        let count = self.alternatives.len();
        let polys = more.iter().flat_map(|c| c.zero.iter().chain(&c.nonzero));
        self.terms = self.terms * more.len() + count * polys.map(|f| f.len().max(1)).sum::<usize>();
        check_size(count * more.len(), self.terms)?;
        for _ in 1..more.len() {
            self.alternatives.extend_from_within(..count);
        }
        for (copies, extra) in self.alternatives.chunks_mut(count).zip(more) {
            for conditions in copies {
                conditions.zero.extend_from_slice(&extra.zero);
                conditions.nonzero.extend_from_slice(&extra.nonzero);
            }
        }
        Ok(())
    }
}

fn check_size(alternatives: usize, terms: usize) -> Result<()> {
    if alternatives <= limits::ALTERNATIVES && terms <= SIZE {
        return Ok(());
    }
    Err(InputError::new(format!(
        "the assumptions multiply out past the limit of {} alternatives or {SIZE} terms",
        limits::ALTERNATIVES
    )))
}

fn condition(
    evaluator: &mut Evaluator,
    ring: &ParametricRing,
    tokens: &[Token],
) -> Result<Conditions> {
    let (source, span) = (evaluator.source, Span::of(tokens));
    let in_parameters = |f: &Poly| {
        ring.to_parameters(f).map(Poly::primitive).ok_or_else(|| {
            let name = ring.full().name(f.support()[0]);
            let cause =
                format!("an assumption is about the parameters, and `{name}` is an unknown");
            source.fault(span, cause).with_help("write it among the equations, without `assume:`")
        })
    };
    let mut conditions = Conditions::default();
    for relation in evaluator.relations(tokens)? {
        let value = in_parameters(relation.value.numerator())?;
        match relation.sign {
            Some(Kind::Equals) => conditions.zero.push(value),
            Some(_) => conditions.nonzero.push(value),
            None => {
                let text = source.quote(span);
                let error = source.fault(span, "an assumption needs `=` or `!=`");
                return Err(error.with_help(format!("write `{text} = 0` or `{text} != 0`")));
            }
        }
        for divisor in &relation.divisors {
            conditions.nonzero.push(in_parameters(divisor)?);
        }
    }
    Ok(conditions)
}
