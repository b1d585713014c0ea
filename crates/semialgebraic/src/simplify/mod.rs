//! The quick simplifier: each part of a formula is read where the atoms beside it hold (Dolzmann and Sturm
//! 1997).

mod scope;
mod signs;

use dispgb_formula::{Atom, Formula, Signs};
use dispgb_ideal::Result;
pub use scope::Scope;

use crate::reasoner::Reasoner;

/// How often a conjunction is read again because it gave new atoms.
const ROUNDS: usize = 6;

impl Reasoner {
    /// A formula that is equivalent in a scope and is mostly shorter. Its atoms are normalized, and its
    /// equations irreducible. No variable of the scope may be bound in it.
    pub fn simplify(&self, formula: &Formula, scope: &Scope) -> Result<Formula> {
        match formula {
            Formula::Atom(atom) => self.atom(atom, scope),
            Formula::Quantified(quantifier, variables, body) => {
                let body = self.simplify(body, scope)?;
                let support = body.support();
                let variables = variables.iter().copied().filter(|v| support.contains(v));
                Ok(body.quantified(*quantifier, variables.collect()))
            }
            Formula::And(parts) => self.junction(true, parts, scope, ROUNDS),
            Formula::Or(parts) => self.junction(false, parts, scope, ROUNDS),
        }
    }

    fn junction(
        &self,
        is_and: bool,
        parts: &[Formula],
        outer: &Scope,
        rounds: usize,
    ) -> Result<Formula> {
        // The rest of a disjunction matters only where an atom fails.
        let fact = |atom: Atom| if is_and { atom } else { !atom };
        let mut waiting = parts.to_vec();
        let rank = |atom: &Atom| {
            (
                atom.poly.support().len(),
                atom.signs != if is_and { Signs::ZERO } else { Signs::NONZERO },
            )
        };
        let key = |atom: &Atom| (rank(atom), atom.poly.degree(), atom.poly.len());
        waiting.sort_by_cached_key(|part| {
            std::cmp::Reverse((part.as_atom().is_none(), part.as_atom().map(key)))
        });
        let (mut scope, mut others, mut is_stale, mut last) =
            (outer.with([]), Vec::new(), false, (0, false));
        while let Some(part) = waiting.pop() {
            match self.simplify(&part, &scope)? {
                Formula::Atom(atom) if part.as_atom().is_some_and(|own| own.poly == atom.poly) => {
                    // What was read before may now be simpler.
                    let own = rank(&atom);
                    is_stale |= !others.is_empty() || (own.0 == 1 && own < last);
                    last = last.max(own);
                    scope.add(fact(atom));
                }
                Formula::And(inner) if is_and => waiting.extend(inner),
                Formula::Or(inner) if !is_and => waiting.extend(inner),
                found if found.truth().is_some() => return Ok(found),
                found @ Formula::Atom(_) => waiting.push(found),
                found if part.as_atom().is_some() => waiting.insert(0, found),
                found => others.push(found),
            }
        }
        let mut all = Vec::from_iter(scope.into_own().map(|atom| Formula::Atom(fact(atom))));
        all.sort_unstable();
        all.extend(unabsorbed(others));
        let found = Formula::junction(is_and, all);
        match &found {
            Formula::And(parts) | Formula::Or(parts)
                if is_stale && rounds > 0 && matches!(found, Formula::And(_)) == is_and =>
            {
                self.junction(is_and, parts, outer, rounds - 1)
            }
            _ => Ok(found),
        }
    }
}

/// The parts of a junction, without those that have all the parts of another.
fn unabsorbed(mut all: Vec<Formula>) -> Vec<Formula> {
    all.sort_unstable_by(|a, b| a.parts().len().cmp(&b.parts().len()).then_with(|| a.cmp(b)));
    all.dedup();
    let is_junction = |f: &Formula| matches!(f, Formula::And(_) | Formula::Or(_));
    let mut kept: Vec<Formula> = Vec::new();
    for part in all {
        let absorbs = |short: &Formula| {
            is_junction(short) && short.parts().iter().all(|f| part.parts().contains(f))
        };
        if !is_junction(&part) || !kept.iter().take(64).any(absorbs) {
            kept.push(part);
        }
    }
    kept
}
