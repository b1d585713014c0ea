//! What the decisions on a branch imply for a coefficient.

use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::Poly;
use dispgb_spec::listed;
use dispgb_spec::reduced::ReducedSpecification;

/// A specification, with the polynomials that have proved to vanish nowhere on it.
#[derive(Clone, Debug)]
pub(super) struct Knowledge {
    pub(super) specification: ReducedSpecification,
    non_null: Vec<Poly>,
}

/// An irreducible polynomial that vanishes on part of a specification, and the two parts.
pub(super) struct Split {
    pub(super) decision: Poly,
    pub(super) null: Knowledge,
    pub(super) non_null: Knowledge,
}

impl Knowledge {
    pub(super) fn new(specification: ReducedSpecification) -> Knowledge {
        Knowledge { specification, non_null: Vec::new() }
    }

    /// The irreducible polynomials that are known to vanish nowhere, the simplest first.
    pub(super) fn known(&self) -> Vec<Poly> {
        let mut known = listed(&[&self.non_null, self.specification.non_null()].concat());
        known.dedup();
        known
    }

    fn is_known(&self, factor: &Poly) -> bool {
        self.specification.non_null().contains(factor) || self.non_null.contains(factor)
    }

    /// The irreducible factors of a non-zero normal form that are not yet known to vanish nowhere.
    /// This decomposes no variety.
    pub(super) fn open_factors(&self, coefficient: &Poly, context: &Context) -> Result<Vec<Poly>> {
        let mut finite = self.specification.null().dimension() == Some(0);
        for prime in self.specification.components() {
            finite = finite && !prime.contains(coefficient, context)?;
        }
        if finite {
            return Ok(Vec::new());
        }
        Ok(context.factors(coefficient)?.iter().filter(|f| !self.is_known(f)).cloned().collect())
    }

    /// Splits on the simplest factor of a non-zero normal form that vanishes somewhere. If there is
    /// none, the coefficient is from now on known to be non-null.
    #[doc(alias = "CONDTOBRANCH")]
    #[doc(alias = "NEWCOND")]
    pub(super) fn split(&mut self, coefficient: &Poly, context: &Context) -> Result<Option<Split>> {
        let mut factors = self.open_factors(coefficient, context)?;
        factors.sort_by_key(|f| (f.degree(), f.len()));
        for decision in factors {
            let null = self.specification.with_zero(std::slice::from_ref(&decision), context)?;
            let Some(null) = null else {
                self.non_null.push(decision);
                continue;
            };
            let rest = self.specification.with_nonzero(&decision, context)?.ok_or_else(|| {
                Error::Failed(format!("the normal form {coefficient} vanishes on its variety"))
            })?;
            let null = Knowledge { specification: null, non_null: self.known() };
            let mut non_null = Knowledge { specification: rest, non_null: self.non_null.clone() };
            non_null.non_null.push(decision.clone());
            return Ok(Some(Split { decision, null, non_null }));
        }
        Ok(None)
    }
}
