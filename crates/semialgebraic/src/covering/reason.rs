//! Why a value holds around a point.

use std::collections::BTreeMap;

use crate::reasoner::Id;

/// What must stay the same of a polynomial. Each includes its sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Need {
    /// The order to which it vanishes.
    pub(super) order: bool,
    /// The number of its roots below the point, in its last variable.
    pub(super) roots: bool,
}

impl Need {
    pub(super) const SIGN: Need = Need { order: false, roots: false };
    pub(super) const ORDER: Need = Need { order: true, roots: false };
    pub(super) const ROOTS: Need = Need { order: false, roots: true };
}

/// Irreducible polynomials. A value is the same on every connected analytic manifold through the point on
/// which they meet their needs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reason {
    pub(super) needs: BTreeMap<Id, Need>,
    /// Whether the value may change on the boundary of such a manifold.
    pub(super) is_open: bool,
}

impl Reason {
    pub(super) fn add(&mut self, id: Id, need: Need) {
        let own = self.needs.entry(id).or_default();
        *own = Need { order: own.order | need.order, roots: own.roots | need.roots };
    }

    /// Adds all of another reason.
    pub(crate) fn join(&mut self, other: &Reason) {
        other.needs.iter().for_each(|(&id, &need)| self.add(id, need));
        self.is_open |= other.is_open;
    }
}
