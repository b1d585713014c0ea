//! The subvarieties on which something may change.

use dispgb_generic::Exception;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Poly;

use crate::steps;

/// How many minors cut out the place where a rank may fall. More name fewer needless varieties, at the
/// cost of a larger basis.
const MOST_MINORS: usize = 8;

/// Proper closed subsets of one irreducible variety.
pub struct Subvarieties<'a> {
    prime: &'a PrimeIdeal,
    primes: Vec<PrimeIdeal>,
    cuts: Vec<Exception>,
    context: &'a Context,
}

impl<'a> Subvarieties<'a> {
    /// None so far.
    pub fn new(prime: &'a PrimeIdeal, context: &'a Context) -> Subvarieties<'a> {
        Subvarieties { prime, primes: Vec::new(), cuts: Vec::new(), context }
    }

    /// Adds the common zeros of polynomials that do not all vanish on the variety.
    pub fn add_zeros(&mut self, polys: &[Poly]) {
        if self.prime.dimension() > Some(0) && !polys.iter().any(Poly::is_unit) {
            self.cuts.push(Exception::Cut(polys.to_vec()));
        }
    }

    /// Adds the meetings with varieties that do not hold this one.
    pub fn add_varieties(&mut self, others: &[PrimeIdeal]) -> Result<()> {
        for other in others {
            if other.lies_in(self.prime, self.context)? {
                self.primes.push(other.clone());
            } else {
                self.add_zeros(other.generators());
            }
        }
        Ok(())
    }

    /// Adds a set that holds the common zeros of some minors, none of which vanishes on the variety. The
    /// factors in `known` are passed over: their zeros are added already.
    pub fn add_minors(&mut self, minors: &[Poly], known: &[Poly]) -> Result<()> {
        for polys in split(self.prime, minors, known, self.context)? {
            self.add_zeros(&polys);
        }
        Ok(())
    }

    /// The irreducible components of the union.
    pub fn components(self) -> Result<Vec<PrimeIdeal>> {
        let found = steps::components(self.prime, &self.cuts, self.context)?;
        PrimeIdeal::minimal([self.primes, found].concat(), self.context)
    }
}

/// Lists whose common zeros hold those of some polynomials, but for the factors in `known`: each common
/// factor by itself, and the square-free rest.
fn split(
    prime: &PrimeIdeal,
    polys: &[Poly],
    known: &[Poly],
    context: &Context,
) -> Result<Vec<Vec<Poly>>> {
    if polys.is_empty() || prime.dimension() == Some(0) {
        return Ok(Vec::new());
    }
    let (ring, polys) = (prime.ring(), &polys[..polys.len().min(MOST_MINORS)]);
    let common = Poly::gcd_of_within(ring, polys, context.budget())?;
    let factors = context.factors(&common)?;
    let mut lists: Vec<_> =
        factors.iter().filter(|f| !known.contains(f)).map(|f| vec![f.clone()]).collect();
    let mut rest = Vec::new();
    for f in polys {
        let factors = context.factors(&f.over(&common)?)?;
        rest.push(Poly::product(ring, factors.iter().filter(|f| !known.contains(f)))?);
    }
    lists.extend((!rest.iter().any(Poly::is_constant)).then_some(rest));
    Ok(lists)
}

/// Reduced lists whose common zeros on a variety hold those of the given ones, none of which vanishes on
/// all of it. A list of one is irreducible, and they come first.
pub fn cuts(prime: &PrimeIdeal, lists: &[Vec<Poly>], context: &Context) -> Result<Vec<Vec<Poly>>> {
    let (mut forms, mut found) = (prime.basis().normal_forms(), Vec::<Vec<Poly>>::new());
    let mut lists = Vec::from_iter(lists);
    lists.sort_by_key(|polys| polys.len() > 1);
    for polys in lists {
        let polys = polys.iter().map(|f| forms.primitive(f, context.budget()));
        let mut polys = polys.collect::<Result<Vec<Poly>>>()?;
        polys.retain(|f| !f.is_zero());
        let known: Vec<Poly> =
            found.iter().filter(|list| list.len() == 1).flatten().cloned().collect();
        found.extend(split(prime, &polys, &known, context)?);
    }
    found.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    found.dedup();
    Ok(found)
}
