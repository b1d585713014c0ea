//! What a discussion has found on one variety.

use std::sync::{Arc, OnceLock};

use dispgb_generic::{Exception, LocalBasis};
use dispgb_ideal::{Error, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::Sheaf;
use dispgb_walk::{Choice, Finding, Findings};

/// What holds on a variety, off its children and its exceptions.
#[derive(Clone, Debug)]
pub(crate) struct LocalCase {
    /// As [`LocalBasis::heads`]. `None` outside the assumed set.
    pub(crate) heads: Option<Arc<[Vec<Poly>]>>,
    pub(crate) children: Vec<PrimeIdeal>,
    /// Those that are not yet decomposed into children.
    pub(crate) exceptions: Vec<Exception>,
    /// As [`LocalBasis::is_faithful`].
    pub(crate) is_faithful: bool,
    pub(crate) choice: Choice,
    pub(crate) reduced: OnceLock<Reduced>,
}

/// The reduced basis on a stratum, in the ring of the answer.
#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    pub(crate) sheaves: Vec<Sheaf>,
    /// Where it may fail after all. A walk keeps such only while the stratum has exceptions.
    pub(crate) poles: Vec<Poly>,
}

impl LocalCase {
    /// There is no basis on a variety whose generic point lies outside the assumed set.
    pub(crate) fn new(
        basis: Option<LocalBasis>,
        children: Vec<PrimeIdeal>,
        choice: Choice,
    ) -> LocalCase {
        let (heads, exceptions, is_faithful) = match basis {
            Some(own) => (Some(own.heads.into()), own.exceptions, own.is_faithful),
            None => (None, Vec::new(), true),
        };
        LocalCase { heads, children, exceptions, is_faithful, choice, reduced: OnceLock::new() }
    }

    /// The heads of a stratum that is known to lie in the assumed set.
    pub(crate) fn assumed_heads(&self) -> Result<&[Vec<Poly>]> {
        self.heads
            .as_deref()
            .ok_or_else(|| Error::impossible("a case lies outside the assumed set"))
    }

    /// The basis, which may also fail on the children.
    pub(crate) fn basis(&self) -> Option<LocalBasis> {
        let (heads, exceptions) = (self.heads.as_ref()?.to_vec(), self.exceptions.clone());
        Some(LocalBasis { heads, exceptions, is_faithful: self.is_faithful })
    }

    /// The basis, with the children among its exceptions.
    pub(crate) fn to_basis(&self) -> Option<LocalBasis> {
        let mut basis = self.basis()?;
        let children = self.children.iter().map(|child| Exception::Ideal(child.basis().clone()));
        basis.exceptions.splice(..0, children);
        Some(basis)
    }
}

impl Finding for LocalCase {
    type Place = PrimeIdeal;

    fn prime(place: &PrimeIdeal) -> &PrimeIdeal {
        place
    }

    fn children(&self) -> &[PrimeIdeal] {
        &self.children
    }
}

pub(crate) type Map = Findings<LocalCase>;
