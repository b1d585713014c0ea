//! The subvarieties on which something may change.

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::Poly;

/// How many minors cut out the place where a rank may fall. More name fewer needless varieties, at the
/// cost of a larger basis.
const MINORS: usize = 8;

/// Proper closed subsets of one irreducible variety.
pub(crate) struct Locus<'a> {
    prime: &'a PrimeIdeal,
    primes: Vec<PrimeIdeal>,
    ideals: Vec<Ideal>,
    context: &'a Context,
}

impl<'a> Locus<'a> {
    pub(crate) fn new(prime: &'a PrimeIdeal, context: &'a Context) -> Locus<'a> {
        Locus { prime, primes: Vec::new(), ideals: Vec::new(), context }
    }

    /// Adds the common zeros of polynomials that do not all vanish on the variety.
    pub(crate) fn add_zeros(&mut self, polys: &[Poly]) -> Result<()> {
        if self.prime.dimension() > Some(0) && !polys.iter().any(Poly::is_unit) {
            self.ideals.push(self.prime.extend(polys.iter().cloned(), self.context)?);
        }
        Ok(())
    }

    /// Adds the meetings with varieties that do not hold this one.
    pub(crate) fn add_varieties(&mut self, others: &[PrimeIdeal]) -> Result<()> {
        for other in others {
            if other.lies_in(self.prime, self.context)? {
                self.primes.push(other.clone());
            } else {
                self.add_zeros(other.generators())?;
            }
        }
        Ok(())
    }

    /// Adds a set that holds the common zeros of some minors, none of which vanishes on the variety. The
    /// factors in `known` are passed over: their zeros are added already.
    pub(crate) fn add_minors(&mut self, minors: &[Poly], known: &[Poly]) -> Result<()> {
        if minors.is_empty() || self.prime.dimension() == Some(0) {
            return Ok(());
        }
        let (ring, budget) = (self.prime.ring(), self.context.budget());
        let minors = &minors[..minors.len().min(MINORS)];
        let common = Poly::gcd_of_within(ring, minors, budget)?;
        for factor in self.context.factors(&common)?.iter().filter(|f| !known.contains(f)) {
            self.add_zeros(std::slice::from_ref(factor))?;
        }
        let mut rest = Vec::new();
        for f in minors.iter().filter_map(|f| f.div_exact(&common)) {
            let factors = self.context.factors(&f)?;
            rest.push(Poly::product(ring, factors.iter().filter(|f| !known.contains(f)))?);
        }
        self.add_zeros(&rest)
    }

    /// The irreducible components of the union.
    pub(crate) fn components(self) -> Result<Vec<PrimeIdeal>> {
        let _span = tracing::debug_span!("primes").entered();
        let found = Ideal::components_of_union(&self.ideals, self.context)?;
        PrimeIdeal::minimal([self.primes, found].concat(), self.context)
    }
}
