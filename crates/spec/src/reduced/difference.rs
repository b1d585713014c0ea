//! Differences of two varieties.

use dispgb_ideal::{Context, Ideal, Result};

use crate::{Component, Constructible, Piece, listed};

/// The set V(N) less V(M), for ideals N ⊆ M (Montes 2007, definition 10).
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "diff-specification")]
pub struct DiffSpecification {
    null: Ideal,
    except: Ideal,
}

impl DiffSpecification {
    /// The variety of `null` less that of `except`. M is the sum of the two.
    pub fn new(null: &Ideal, except: &Ideal, context: &Context) -> Result<DiffSpecification> {
        Ok(DiffSpecification { null: null.clone(), except: null.sum(except, context)? })
    }

    /// The ideal N.
    pub fn null(&self) -> &Ideal {
        &self.null
    }

    /// The ideal M.
    pub fn except(&self) -> &Ideal {
        &self.except
    }

    /// The same set as plain lists.
    pub fn to_piece(&self) -> Piece {
        let except = (!self.except.is_unit()).then(|| listed(self.except.generators()));
        Piece { zero: listed(self.null.generators()), except: except.into_iter().collect() }
    }

    /// The can-specification: each component of the set's closure, less the components of its
    /// meeting with V(M). It depends on the set alone (Montes 2007, theorem 12).
    #[doc(alias = "DIFFTOCANSPEC")]
    pub fn canonical(&self, context: &Context) -> Result<Vec<Component>> {
        Ok(Constructible::from_piece(self.null.ring(), &self.to_piece(), context)?.components())
    }
}
