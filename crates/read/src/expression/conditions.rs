//! Conditions that are joined by commas and `or`.

use dispgb_formula::Formula;

use super::Evaluator;
use super::comparison::Comparison;
use crate::error::Result;
use crate::text::token::{Kind, Span, Token, inside, outer, split};

/// How deeply brackets may group conditions.
const DEPTH: usize = 100;

impl Evaluator<'_> {
    /// Keeps some comparisons, and gives an atom for each.
    pub fn atoms(&mut self, comparisons: Vec<Comparison>) -> Vec<Formula<usize>> {
        let first = self.comparisons.len();
        self.comparisons.extend(comparisons);
        (first..self.comparisons.len()).map(Formula::Atom).collect()
    }

    /// A comma binds more tightly than `or`.
    pub fn condition(&mut self, tokens: &[Token], depth: usize) -> Result<Formula<usize>> {
        let (source, span) = (self.source, Span::of(tokens));
        if depth > DEPTH {
            return Err(source.fault(span, format!("conditions nest past the limit of {DEPTH}")));
        }
        let (choices, mut all) = (split(tokens, |kind| kind == Kind::Or), Vec::new());
        for (index, choice) in choices.iter().enumerate() {
            let mut items = split(choice, Kind::separates);
            items.retain(|item| !item.is_empty());
            if choices.len() > 1 && items.is_empty() {
                let mut ors = outer(tokens).filter(|(_, token)| token.kind == Kind::Or);
                let span = ors.nth(index.saturating_sub(1)).map_or(span, |(_, token)| token.span);
                return Err(source.fault(span, "expected a condition on each side of `or`"));
            }
            let parts = items.into_iter().map(|item| match inside(item) {
                Some(group) => self.condition(group, depth + 1),
                None => self.relation(item),
            });
            all.push(Formula::all(parts.collect::<Result<Vec<_>>>()?));
        }
        Ok(Formula::Or(all))
    }

    fn relation(&mut self, tokens: &[Token]) -> Result<Formula<usize>> {
        let (found, span) = (self.relations(tokens)?, Span::of(tokens));
        if found[0].is_bare {
            let text = self.source.quote(span);
            let error = self.source.fault(span, "a condition needs `=`, `!=` or an inequality");
            return Err(error.with_help(format!("write `{text} = 0` or `{text} != 0`")));
        }
        Ok(Formula::all(self.atoms(found)))
    }
}
