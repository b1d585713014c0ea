//! Conditions on the parameters, joined by commas and `or`.

use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::limits;
use crate::relation::{Relation, Sign};
use crate::token::{Kind, Span, Token, inside, outer, split};

/// How deeply brackets may group conditions.
const DEPTH: usize = 100;

/// The terms in all the alternatives together.
const SIZE: usize = limits::TERMS;

/// Alternatives, each with the indices of the relations that hold together in it.
pub(crate) struct Alternatives {
    pub list: Vec<Vec<usize>>,
    terms: usize,
}

impl From<Vec<Vec<usize>>> for Alternatives {
    fn from(list: Vec<Vec<usize>>) -> Alternatives {
        Alternatives { terms: list.iter().map(Vec::len).sum(), list }
    }
}

impl Alternatives {
    pub fn everywhere() -> Alternatives {
        Alternatives { list: vec![Vec::new()], terms: 0 }
    }

    /// Keeps the points that also meet one of `more`.
    pub fn meet(&mut self, more: &Alternatives) -> Result<()> {
        let count = self.list.len();
        self.terms = self.terms * more.list.len() + count * more.terms;
        check_size(count * more.list.len(), self.terms)?;
        for _ in 1..more.list.len() {
            self.list.extend_from_within(..count);
        }
        for (copies, extra) in self.list.chunks_mut(count).zip(&more.list) {
            copies.iter_mut().for_each(|copy| copy.extend_from_slice(extra));
        }
        Ok(())
    }
}

/// The alternatives that some conditions multiply out to, whose relations are added to `found`. A
/// comma binds more tightly than `or`.
pub(crate) fn alternatives(
    evaluator: &mut Evaluator,
    tokens: &[Token],
    found: &mut Vec<Relation>,
    depth: usize,
) -> Result<Alternatives> {
    let source = evaluator.source;
    let placed = |error| source.place(Span::of(tokens), error);
    if depth > DEPTH {
        return Err(placed(InputError::new(format!("conditions nest past the limit of {DEPTH}"))));
    }
    let choices = split(tokens, |kind| kind == Kind::Or);
    let mut all = Alternatives { list: Vec::new(), terms: 0 };
    for (index, choice) in choices.iter().enumerate() {
        let items = split(choice, Kind::separates);
        if choices.len() > 1 && items.iter().all(|item| item.is_empty()) {
            let mut ors = outer(tokens).filter(|(_, token)| token.kind == Kind::Or);
            let span = ors.nth(index.saturating_sub(1)).map(|(_, token)| token.span);
            let cause = "expected a condition on each side of `or`";
            return Err(source.fault(span.unwrap_or_default(), cause));
        }
        let mut meeting = Alternatives::everywhere();
        for item in items.into_iter().filter(|item| !item.is_empty()) {
            let more = match inside(item) {
                Some(group) => alternatives(evaluator, group, found, depth + 1)?,
                None => condition(evaluator, item, found)?,
            };
            meeting.meet(&more).map_err(placed)?;
        }
        all.terms += meeting.terms;
        all.list.extend(meeting.list);
        check_size(all.list.len(), all.terms).map_err(placed)?;
    }
    Ok(all)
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
    tokens: &[Token],
    found: &mut Vec<Relation>,
) -> Result<Alternatives> {
    let (source, span, first) = (evaluator.source, Span::of(tokens), found.len());
    found.extend(evaluator.relations(tokens)?);
    if found[first].sign == Sign::Unstated {
        let text = source.quote(span);
        let error = source.fault(span, "an assumption needs `=`, `!=` or an inequality");
        return Err(error.with_help(format!("write `{text} = 0` or `{text} != 0`")));
    }
    let polys = found[first..].iter().flat_map(|r| r.divisors.iter().chain([r.value.numerator()]));
    let terms = polys.map(|f| f.len().max(1)).sum();
    Ok(Alternatives { list: vec![(first..found.len()).collect()], terms })
}
