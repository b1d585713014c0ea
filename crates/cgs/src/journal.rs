//! What a walk has found so far.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use dispgb_generic::{Exception, LocalBasis};
use dispgb_ideal::{Error, PrimeIdeal, Result};
use dispgb_poly::Poly;
use dispgb_spec::Sheaf;
use rustc_hash::FxHashMap;

/// What holds on a variety, off its children and its exceptions.
#[derive(Clone, Debug)]
pub(crate) struct Stratum {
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

/// By which rule a basis was chosen among those of the two engines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// By that of a walk over all codimensions.
    #[default]
    Any,
    /// By that of a walk within some codimension, which goes on below the variety.
    Inner,
    /// By that of a walk within the variety's own codimension.
    Last,
    /// By none: it only came first.
    Preview,
}

/// The reduced basis on a stratum, in the ring of the answer.
#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    pub(crate) sheaves: Vec<Sheaf>,
    /// Where it may fail after all. A walk keeps such only while the stratum has exceptions.
    pub(crate) poles: Vec<Poly>,
}

impl Stratum {
    /// The stratum of a basis that is right, but that no walk has chosen yet.
    pub(crate) fn new(basis: LocalBasis, children: Vec<PrimeIdeal>) -> Stratum {
        let LocalBasis { heads, exceptions, is_faithful } = basis;
        let heads = Some(heads.into());
        Stratum {
            heads,
            children,
            exceptions,
            is_faithful,
            choice: Choice::Preview,
            reduced: OnceLock::new(),
        }
    }

    /// The heads of a stratum that is known to lie in the assumed set.
    pub(crate) fn assumed_heads(&self) -> Result<&[Vec<Poly>]> {
        self.heads
            .as_deref()
            .ok_or_else(|| Error::impossible("a case lies outside the assumed set"))
    }

    /// The basis, with the children among its exceptions.
    pub(crate) fn to_basis(&self) -> Option<LocalBasis> {
        let children = self.children.iter().map(|child| Exception::Ideal(child.basis().clone()));
        let exceptions = children.chain(self.exceptions.iter().cloned()).collect();
        Some(LocalBasis {
            heads: self.heads.as_ref()?.to_vec(),
            exceptions,
            is_faithful: self.is_faithful,
        })
    }

    /// That of a variety whose generic point lies outside the assumed set.
    pub(crate) fn outside(children: Vec<PrimeIdeal>) -> Stratum {
        let exceptions = Vec::new();
        Stratum {
            heads: None,
            children,
            exceptions,
            is_faithful: true,
            choice: Choice::Any,
            reduced: OnceLock::new(),
        }
    }
}

pub(crate) type Map = FxHashMap<PrimeIdeal, Arc<Stratum>>;

/// The strata found so far, and the number of those that are known to be still to do.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    pub(crate) strata: Map,
    pub(crate) waiting: usize,
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
