//! Whether stated regions partition a set.

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_spec::{Constructible, PTree, Piece};

use super::{Claim, Reason};

/// From this many terms on, an ideal is trimmed before it is decomposed.
const TRIMMED_TERMS: usize = 100;

/// An irreducible variety less some varieties that do not hold it.
pub(super) struct Patch {
    pub(super) prime: PrimeIdeal,
    except: Vec<Ideal>,
}

impl Patch {
    /// Whether the variety of `ideal` plainly lies in one that is left out. For a prime this is exact.
    fn excludes(&self, ideal: &Ideal, context: &Context) -> Result<bool> {
        for hole in &self.except {
            if ideal.contains_ideal(hole, context)? {
                return Ok(true);
            }
        }
        Ok(ideal.is_unit())
    }

    /// An ideal with the same zeros in the patch, unless it plainly has none. The multiple components
    /// that are left out would cost far more to decompose than to divide away.
    fn trimmed(&self, mut ideal: Ideal, context: &Context) -> Result<Option<Ideal>> {
        if self.excludes(&ideal, context)? {
            return Ok(None);
        }
        for hole in self.except.iter().rev() {
            while ideal.generators().len() > 1
                && ideal.generators().iter().map(Poly::len).sum::<usize>() >= TRIMMED_TERMS
                && ideal.dimension() == hole.dimension()
                && hole.contains_ideal(&ideal, context)?
            {
                ideal = ideal.quotient(hole.generators(), context)?;
            }
        }
        Ok((!self.excludes(&ideal, context)?).then_some(ideal))
    }

    /// Those components of some subvarieties that meet the patch.
    pub(super) fn meeting(&self, ideals: Vec<Ideal>, context: &Context) -> Result<Vec<PrimeIdeal>> {
        let (mut open, mut primes) = (Vec::new(), Vec::new());
        for ideal in ideals {
            open.extend(self.trimmed(ideal, context)?);
        }
        for prime in Ideal::components_of_union(&open, context)? {
            primes.extend((!self.excludes(&prime, context)?).then_some(prime));
        }
        Ok(primes)
    }

    /// A variety that is almost all in both patches, unless they are disjoint.
    fn overlap(&self, other: &Patch, context: &Context) -> Result<Option<PrimeIdeal>> {
        if self.excludes(&other.prime, context)? || other.excludes(&self.prime, context)? {
            return Ok(None);
        }
        let both = self.prime.sum(&other.prime, context)?;
        if !other.excludes(&both, context)? {
            for prime in self.meeting(vec![both], context)? {
                if !other.excludes(&prime, context)? {
                    return Ok(Some(prime));
                }
            }
        }
        Ok(None)
    }
}

/// A union of patches, none of them empty.
pub(super) struct Region(pub(super) Vec<Patch>);

fn ideal(ring: &Ring, polys: &[Poly], context: &Context) -> Result<Ideal> {
    let moved = polys.iter().map(|f| Ok(f.to_ring(ring)?)).collect::<Result<Vec<Poly>>>()?;
    Ideal::new(ring, moved, context)
}

impl Region {
    pub(super) fn new(ring: &Ring, pieces: &[Piece], context: &Context) -> Result<Region> {
        let mut patches = Vec::new();
        for piece in pieces {
            let except = piece.except.iter().map(|hole| ideal(ring, hole, context));
            let all =
                Patch { prime: PrimeIdeal::zero(ring), except: except.collect::<Result<_>>()? };
            for prime in all.meeting(vec![ideal(ring, &piece.zero, context)?], context)? {
                patches.push(Patch { prime, except: all.except.clone() });
            }
        }
        Ok(Region(patches))
    }

    fn overlap(&self, other: &Region, context: &Context) -> Result<Option<PrimeIdeal>> {
        for (own, theirs) in self.0.iter().flat_map(|own| other.0.iter().map(move |p| (own, p))) {
            if let Some(prime) = own.overlap(theirs, context)? {
                return Ok(Some(prime));
            }
        }
        Ok(None)
    }

    /// A variety that is almost all in this region and in none of the `others`, unless they cover it.
    pub(super) fn uncovered(
        &self,
        others: &[&Region],
        context: &Context,
    ) -> Result<Option<PrimeIdeal>> {
        for own in &self.0 {
            let (mut waiting, mut seen) = (vec![own.prime.clone()], Vec::new());
            while let Some(prime) = waiting.pop() {
                if seen.contains(&prime) {
                    continue;
                }
                let Some(patch) = holder(others, &prime, context)? else { return Ok(Some(prime)) };
                // That patch holds all of the variety but its meetings with what it leaves out.
                let cuts = patch.except.iter().map(|hole| prime.sum(hole, context));
                waiting.extend(own.meeting(cuts.collect::<Result<_>>()?, context)?);
                seen.push(prime);
            }
        }
        Ok(None)
    }
}

/// A patch that holds almost all of a variety.
fn holder<'r>(
    regions: &[&'r Region],
    prime: &PrimeIdeal,
    context: &Context,
) -> Result<Option<&'r Patch>> {
    for patch in regions.iter().flat_map(|region| &region.0) {
        if prime.lies_in(&patch.prime, context)? && !patch.excludes(prime, context)? {
            return Ok(Some(patch));
        }
    }
    Ok(None)
}

/// What is wrong with the last of the `regions`, which is that of `claim`.
pub(super) fn misplacement(
    claim: &Claim,
    regions: &[Region],
    assumed: &Region,
    open: &Region,
    context: &Context,
) -> Result<Option<Reason>> {
    let Some((own, earlier)) = regions.split_last().filter(|(own, _)| !own.0.is_empty()) else {
        return Ok(Some(Reason::EmptyRegion));
    };
    if let Some(prime) = own.uncovered(&[assumed], context)? {
        return Ok(Some(Reason::NotAssumed(prime)));
    }
    let others = earlier.iter().enumerate().map(|(index, region)| (Some(index), region));
    for (index, other) in others.chain([(None, open)]) {
        if let Some(prime) = own.overlap(other, context)? {
            return Ok(Some(Reason::Overlap(index, prime)));
        }
    }
    let (ring, Some(ptree)) = (own.0[0].prime.ring(), &claim.ptree) else { return Ok(None) };
    let region = Constructible::from_pieces(ring, &claim.region, context)?;
    Ok((set_of(ring, ptree, context)? != region).then_some(Reason::WrongPTree))
}

/// The union of the nodes' sets, whether or not their ideals are nested primes.
fn set_of(ring: &Ring, nodes: &[PTree], context: &Context) -> Result<Constructible> {
    let set = |node: &PTree| {
        let variety = Constructible::variety(&ideal(ring, &node.prime, context)?, context)?;
        match &node.children[..] {
            [] => Ok(variety),
            children => variety.difference(&set_of(ring, children, context)?, context),
        }
    };
    Constructible::union_of(ring, &nodes.iter().map(set).collect::<Result<Vec<_>>>()?, context)
}
