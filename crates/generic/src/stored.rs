//! Polynomials in the free parameters, each held where its arithmetic is quickest.
//!
//! FLINT multiplies and divides long polynomials far better, but its first call takes longer than a
//! small system does. So a polynomial goes there only when it meets a long one.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use dispgb_arith::Int;
use dispgb_flint::{Mpoly, MpolyRing, Terms};
use dispgb_groebner::{Budget, Error, Result};
use dispgb_poly::{Order, Poly, Ring};

/// From this many products of words on, FLINT multiplies and divides.
const FLINT_WORD_PRODUCTS: u64 = 400;

fn failure(error: impl Into<dispgb_poly::Error>) -> Error {
    error.into().into()
}

/// A polynomial that never changes. Cloning is cheap.
#[derive(Clone)]
pub(crate) enum Stored {
    /// With its size in words, and its copy in FLINT once that was needed.
    Here(Arc<(Poly, u64, OnceLock<Mpoly>)>),
    InFlint(Mpoly),
}

impl From<Poly> for Stored {
    fn from(f: Poly) -> Stored {
        let bits = f.coefficients().iter().map(Int::bits).max().unwrap_or(0);
        let words = f.len() as u64 * (1 + bits / 62);
        Stored::Here(Arc::new((f, words, OnceLock::new())))
    }
}

impl Stored {
    pub(crate) fn terms(&self) -> usize {
        match self {
            Stored::Here(own) => own.0.len(),
            Stored::InFlint(f) => f.terms(),
        }
    }

    /// An estimate of the machine words in all its coefficients.
    pub(crate) fn words(&self) -> u64 {
        match self {
            Stored::Here(own) => own.1,
            Stored::InFlint(f) => f.words(),
        }
    }

    fn here(&self) -> Option<&Poly> {
        match self {
            Stored::Here(own) => Some(&own.0),
            Stored::InFlint(_) => None,
        }
    }
}

/// The ring of stored polynomials, under the lexicographic order in both places.
pub(crate) struct Store {
    pub(crate) ring: Ring,
    flint: OnceLock<Result<MpolyRing>>,
}

impl Store {
    /// The ring in at least one variable.
    pub(crate) fn new(variables: usize) -> Store {
        let ring = Ring::new(vec![""; variables], Order::Lex);
        Store { ring, flint: OnceLock::new() }
    }

    pub(crate) fn poly<'a>(&self, f: &'a Stored) -> Result<Cow<'a, Poly>> {
        Ok(match f {
            Stored::Here(own) => Cow::Borrowed(&own.0),
            Stored::InFlint(f) => {
                let terms = f.export().map_err(failure)?;
                Cow::Owned(Poly::from_terms(&self.ring, terms.iter().map(|(e, c)| (e, c.clone())))?)
            }
        })
    }

    fn in_flint<'a>(&self, f: &'a Stored) -> Result<&'a Mpoly> {
        let (poly, _, copy) = match f {
            Stored::Here(own) => &**own,
            Stored::InFlint(f) => return Ok(f),
        };
        if let Some(copy) = copy.get() {
            return Ok(copy);
        }
        let mut terms = Terms::new(self.ring.variables());
        poly.terms().for_each(|(exponents, c)| terms.push(&exponents, c.clone()));
        let ring =
            self.flint.get_or_init(|| MpolyRing::new(self.ring.variables()).map_err(failure));
        let made = ring.as_ref().map_err(Error::clone)?.import(&terms).map_err(failure)?;
        Ok(copy.get_or_init(|| made))
    }

    fn short<'a>(f: &'a Stored, g: &'a Stored) -> Option<(&'a Poly, &'a Poly)> {
        f.here().zip(g.here()).filter(|_| f.words().saturating_mul(g.words()) < FLINT_WORD_PRODUCTS)
    }

    pub(crate) fn product(&self, f: &Stored, g: &Stored, budget: &Budget) -> Result<Stored> {
        if let Some((f, g)) = Store::short(f, g) {
            return Ok(f.times(g)?.into());
        }
        self.in_flint(f)?.times(self.in_flint(g)?, budget).map(Stored::InFlint).map_err(failure)
    }

    /// The quotient, if the division is exact.
    pub(crate) fn quotient(
        &self,
        f: &Stored,
        g: &Stored,
        budget: &Budget,
    ) -> Result<Option<Stored>> {
        if let Some((f, g)) = Store::short(f, g) {
            return Ok(f.div_exact(g).map(Stored::from));
        }
        let quotient = self.in_flint(f)?.quotient(self.in_flint(g)?, budget).map_err(failure)?;
        Ok(quotient.map(Stored::InFlint))
    }

    /// `a·f + b·g`, as a content and a primitive part with a positive leading coefficient.
    pub(crate) fn sum(
        &self,
        (a, f): (&Int, &Stored),
        (b, g): (&Int, &Stored),
    ) -> Result<(Int, Stored)> {
        if let Some((f, g)) = f.here().zip(g.here()) {
            let sum = f.combine(a, g, b);
            let content = sum.content();
            let part = sum.unscaled(&content);
            return Ok((content, part.into()));
        }
        let (content, part) =
            self.in_flint(f)?.combine(a, self.in_flint(g)?, b).map_err(failure)?;
        Ok((content, Stored::InFlint(part)))
    }
}
