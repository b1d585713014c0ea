//! Where a part of a formula stands in the whole.

use dispgb_formula::Formula;
use dispgb_semialgebraic::{Scope, size};

/// The greatest size of a conjunct that a covering is confined to.
const ASSUMED_SIZE: u64 = 400;

#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    /// The answer need hold only where these atoms and formulas do.
    pub(crate) scope: &'a Scope<'a>,
    pub(crate) assumed: &'a [Formula],
    /// The truth of the whole that follows there from the part's being false, and from its being true.
    pub(crate) implies: [Option<bool>; 2],
    /// Whether its variables are part of the witness.
    pub(crate) is_traced: bool,
    /// Whether its equations have just been parted into components.
    pub(crate) is_parted: bool,
}

impl<'a> Place<'a> {
    /// That of a formula by itself.
    pub(crate) fn new(scope: &'a Scope<'a>) -> Place<'a> {
        Place { scope, assumed: &[], implies: [None; 2], is_traced: false, is_parted: false }
    }

    /// The same place, for a part that says nothing of the whole by itself.
    pub(crate) fn aside(self) -> Place<'a> {
        Place { implies: [None; 2], is_traced: false, is_parted: false, ..self }
    }

    fn conditions(&self) -> impl Iterator<Item = Formula> {
        self.scope.atoms().cloned().map(Formula::Atom).chain(self.assumed.iter().cloned())
    }

    /// All that is assumed.
    pub(crate) fn all(&self) -> Formula {
        Formula::all(self.conditions())
    }

    /// The short assumptions that have no other variables than some.
    pub(crate) fn about(&self, variables: &[usize]) -> Formula {
        let is_short =
            |f: &Formula| f.atoms().map(|atom| size(&atom.poly)).sum::<u64>() <= ASSUMED_SIZE;
        Formula::all(
            self.conditions()
                .filter(|f| is_short(f) && f.support().iter().all(|v| variables.contains(v))),
        )
    }
}
