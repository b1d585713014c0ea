//! The strata of a walk, gathered into sets with equal leading terms.

use std::sync::Arc;

use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Block, Exponents, Order, ParametricRing, Poly, divides};
use dispgb_spec::{Constructible, Strata, System};

use crate::dispatch;
use crate::fraction::Remembered;
use crate::generic::GenericPoint;
use crate::glue::Branch;
use crate::local_case::{LocalCase, Map};

/// The system whose leading terms define the Gröbner cover: the ideal homogenized in the unknowns by
/// one more, which follows the others in index and in the order. Inequations are first replaced as in
/// [`System::with_inverse_unknown`], and the assumptions are kept.
pub fn homogenize(system: &System, context: &Context) -> Result<System> {
    let system = system.with_inverse_unknown_within(context.budget())?;
    let (ring, h) = (system.ring(), system.ring().unknowns().variables());
    let graded = ParametricRing::new(
        &ring.unknowns().with_order(Order::Grevlex),
        &ring.parameters().with_order(Order::Grevlex),
    );
    let equations = system
        .equations()
        .iter()
        .map(|f| Ok(f.to_ring(graded.full())?))
        .collect::<Result<Vec<Poly>>>()?;
    let ideal = Ideal::new(graded.full(), equations, context)?;
    let target = homogeneous_ring(ring);
    let homogeneous = |g: &Poly| Ok(graded.transfer(g, &target)?.homogenize(h, &vec![1; h])?);
    let equations = ideal.generators().iter().map(homogeneous).collect::<Result<Vec<Poly>>>()?;
    Ok(System::new(&target, equations).with_assumptions(system.assumptions().to_vec()))
}

pub(crate) fn homogeneous_ring(ring: &ParametricRing) -> ParametricRing {
    let last = Block::new([ring.unknowns().variables()], Order::Lex);
    let blocks = ring.unknowns().blocks().iter().cloned().chain([last]);
    ParametricRing::new(&ring.unknowns().reordered(blocks.collect()), ring.parameters())
}

/// A walk, seen from the ring of the answer.
pub(crate) struct Discussion {
    /// The ring of the walk, which may have auxiliary unknowns.
    pub(crate) inner: ParametricRing,
    /// The ring of the answer, with grevlex on the parameters.
    pub(crate) ring: ParametricRing,
    /// The auxiliary unknown that is eliminated. Any other is set to 1.
    inverse: Option<usize>,
    pub(crate) strata: Map,
    /// It holds for any walk of the same system.
    pub(crate) remembered: Arc<Remembered>,
}

/// The points where the leading terms have one value.
pub(crate) struct Segment {
    pub(crate) lpp: Vec<Exponents>,
    pub(crate) region: Constructible,
    /// The varieties that make it up, less those whose generic points an earlier one takes in.
    pub(crate) primes: Vec<PrimeIdeal>,
}

impl Discussion {
    pub(crate) fn new(system: &System, inner: &ParametricRing, strata: Map) -> Discussion {
        let inverse =
            (!system.inequations().is_empty()).then(|| system.ring().unknowns().variables());
        let (inner, ring) = (inner.clone(), system.ring().clone());
        Discussion { inner, ring, inverse, strata, remembered: Arc::default() }
    }

    pub(crate) fn stratum(&self, prime: &PrimeIdeal) -> Result<&LocalCase> {
        let missing = || Error::Failed(format!("the walk did not reach {prime}"));
        self.strata.get(prime).map(|stratum| &**stratum).ok_or_else(missing)
    }

    /// Whether every stratum has those of all its exceptions beside it.
    pub(crate) fn is_complete(&self) -> bool {
        self.strata.values().all(|stratum| {
            stratum.exceptions.is_empty()
                && stratum.children.iter().all(|c| self.strata.contains_key(c))
        })
    }

    /// The heads that make a minimal basis in the ring of the answer, ascending.
    pub(crate) fn visible<'h>(&self, heads: &'h [Vec<Poly>]) -> Vec<(Exponents, &'h [Poly])> {
        let mut visible: Vec<(Exponents, &[Poly])> = Vec::new();
        for members in heads {
            let mut lpp = self.inner.lpp(&members[0]);
            if self.inverse.is_none_or(|t| lpp[t] == 0) {
                lpp.truncate(self.ring.unknowns().variables());
                if !visible.iter().any(|(earlier, _)| divides(earlier, &lpp)) {
                    visible.push((lpp, members));
                }
            }
        }
        visible
    }

    /// The leading power products of the answer.
    pub(crate) fn lpp(&self, heads: &[Vec<Poly>]) -> Vec<Exponents> {
        self.visible(heads).into_iter().map(|(lpp, _)| lpp).collect()
    }

    /// Whether the visible heads of a stratum are known to be reduced and in lowest terms.
    pub(crate) fn is_reduced(&self, prime: &PrimeIdeal, stratum: &LocalCase) -> bool {
        let own = self.ring.unknowns().variables() + usize::from(self.inverse.is_some());
        !stratum.is_faithful
            && self.inner.unknowns().variables() == own
            && prime.is_coordinate_graph()
    }

    /// The reduced basis at the generic point of a variety of the walk.
    pub(crate) fn branch(&self, prime: &PrimeIdeal, context: &Context) -> Result<Branch> {
        let (_span, stratum) = (tracing::debug_span!("reduce").entered(), self.stratum(prime)?);
        if let Some(reduced) = stratum.reduced.get() {
            let basis = reduced.sheaves.iter().map(|sheaf| sheaf[0].clone()).collect();
            return Ok(Branch { prime: prime.clone(), basis });
        }
        let heads = self.visible(stratum.assumed_heads()?);
        let first = |(_, members): &(Exponents, &[Poly])| {
            Ok(self.inner.transfer(&members[0], &self.ring)?)
        };
        let minimal = heads.iter().map(first).collect::<Result<Vec<Poly>>>()?;
        if self.is_reduced(prime, stratum) {
            return Ok(Branch { prime: prime.clone(), basis: minimal });
        }
        let basis =
            dispatch::reduction(&self.ring, prime, &minimal, context).unwrap_or_else(|| {
                GenericPoint::new(&self.ring, prime, context)?.reduced_basis(&minimal)
            })?;
        Ok(Branch { prime: prime.clone(), basis })
    }

    /// The segments, by the leading terms of the walk if `fine` and else by those of the answer.
    pub(crate) fn segments(&self, fine: bool, context: &Context) -> Result<Vec<Segment>> {
        let mut strata: Vec<(&PrimeIdeal, &[Vec<Poly>])> = self
            .strata
            .iter()
            .filter_map(|(prime, stratum)| Some((prime, stratum.heads.as_deref()?)))
            .collect();
        strata.sort_unstable_by_key(|(prime, _)| *prime);
        let mut groups: Vec<(Vec<Exponents>, Vec<Exponents>, Vec<PrimeIdeal>)> = Vec::new();
        for (prime, heads) in strata {
            let lpp = self.lpp(heads);
            let key = if fine {
                heads.iter().map(|members| self.inner.lpp(&members[0])).collect()
            } else {
                lpp.clone()
            };
            match groups.iter_mut().find(|(known, _, _)| *known == key) {
                Some((_, _, primes)) => primes.push(prime.clone()),
                None => groups.push((key, lpp, vec![prime.clone()])),
            }
        }
        context.budget().map(&groups, |(_, lpp, primes)| {
            Ok(Segment {
                lpp: lpp.clone(),
                region: self.region(primes, context)?,
                primes: self.essential(primes, context)?,
            })
        })
    }

    /// The union of the strata of `primes`, which must hold every variety of the walk that has its
    /// generic point in that union.
    fn region(&self, primes: &[PrimeIdeal], context: &Context) -> Result<Constructible> {
        let is_chosen = |prime: &PrimeIdeal, _: &LocalCase| primes.contains(prime);
        dispgb_walk::region(self.ring.parameters(), (&self.strata, &[]), is_chosen, context)
    }

    /// As [`dispgb_walk::parts`].
    pub(crate) fn parts(&self, context: &Context) -> (Vec<dispgb_walk::Part>, Result<()>) {
        dispgb_walk::parts(self.ring.parameters(), &self.strata, |own| own.heads.is_some(), context)
    }

    /// The union of segments of this discussion.
    pub(crate) fn union(&self, segments: &[&Segment], context: &Context) -> Result<Constructible> {
        if let [segment] = segments {
            return Ok(segment.region.clone());
        }
        let mut primes = Vec::new();
        for prime in self.strata.keys() {
            for segment in segments {
                primes.extend(segment.region.holds(prime, context)?.then(|| prime.clone()));
            }
        }
        self.region(&primes, context)
    }

    fn essential(&self, primes: &[PrimeIdeal], context: &Context) -> Result<Vec<PrimeIdeal>> {
        let mut kept: Vec<PrimeIdeal> = Vec::new();
        for prime in primes {
            let mut is_new = true;
            for earlier in &kept {
                is_new = is_new
                    && (!prime.lies_in(earlier, context)?
                        || prime.lies_in_any(&self.stratum(earlier)?.children, context)?);
            }
            kept.extend(is_new.then(|| prime.clone()));
        }
        Ok(kept)
    }
}
