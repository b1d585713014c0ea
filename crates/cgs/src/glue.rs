//! One basis for a union of varieties' parts.
//!
//! Parts with equal leading terms share a basis exactly when each coefficient of the monic basis is
//! a regular function on their union.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dispgb_groebner::Budget;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::{Component, Sheaf};

use crate::dispatch;
use crate::fraction::{Remembered, Writings};
use crate::generic::GenericPoint;
use crate::poles::Poles;
use crate::sheaf::lowest;

/// The work within which the denominators on many varieties count as found at once.
const DENOMINATORS_WORK: u64 = 20_000_000;

/// An irreducible variety with the reduced basis at its generic point.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The variety, in the ring of the parameters.
    pub prime: PrimeIdeal,
    /// The basis in ascending order, reduced modulo the prime.
    pub basis: Vec<Poly>,
}

/// The sheaves that give the reduced basis at every point of `region`, or `None` if there are none.
///
/// The branches must have the same leading power products. The region must be a union of open parts
/// of their varieties, on each of which that branch's monic basis is regular. The order on the
/// parameters should be graded. The result depends only on the region and on the bases at its points.
#[doc(alias = "GENIMAGE")]
#[doc(alias = "DECIDE")]
pub fn common_basis(
    ring: &ParametricRing,
    branches: &[Branch],
    region: &[Component],
    context: &Context,
) -> Result<Option<Vec<Sheaf>>> {
    glue(ring, branches, region, false, &Remembered::default(), context)
}

/// [`common_basis`]. Where one is `known` to exist, the tests that could only confirm it are spared.
pub(crate) fn glue(
    ring: &ParametricRing,
    branches: &[Branch],
    region: &[Component],
    known: bool,
    remembered: &Remembered,
    context: &Context,
) -> Result<Option<Vec<Sheaf>>> {
    let _span = tracing::debug_span!("glue", branches = branches.len()).entered();
    let Some(first) = branches.first() else { return Ok(Some(Vec::new())) };
    if first.basis.iter().all(|g| ring.to_parameters(g).is_some()) {
        return Ok(Some(first.basis.iter().map(|_| vec![ring.full().one()]).collect()));
    }
    let primes = PrimeIdeal::minimal(branches.iter().map(|b| b.prime.clone()).collect(), context)?;
    let (mut tops, mut inner): (Vec<Patch>, Vec<Patch>) = (Vec::new(), Vec::new());
    for branch in branches {
        let is_top = primes.contains(&branch.prime)
            && tops.iter().all(|top| top.branch.prime != branch.prime);
        if is_top || !known {
            let patch =
                Patch { branch, residues: GenericPoint::new(ring, &branch.prime, context)? };
            (if is_top { &mut tops } else { &mut inner }).push(patch);
        }
    }

    tops.sort_by(|a, b| a.branch.prime.cmp(&b.branch.prime));
    let varieties =
        [&tops, &inner].map(|list| list.iter().map(|p| p.branch.prime.clone()).collect());
    let poles = Poles::new(region, varieties, context);
    let gluing = Gluing { ring, tops, inner, primes, poles, known, remembered, context };
    let indices: Vec<usize> = (0..first.basis.len()).collect();
    for &index in &indices {
        if gluing.is_refuted(index)? {
            return Ok(None);
        }
    }
    let plain = branches.iter().map(|branch| (&branch.prime, &branch.basis[..]));
    if let Some(found) = dispatch::sheaves(ring, plain, region, known, context) {
        return found;
    }
    if !known && gluing.tops.len() > 2 && gluing.is_refuted_in_part(&indices)? {
        return Ok(None);
    }
    // One element that is not regular spares all work on the others.
    let has_failed = AtomicBool::new(false);
    let regular = context.budget().map(&indices, |&index| {
        let element = if has_failed.load(Relaxed) { None } else { gluing.regular(index)? };
        has_failed.fetch_or(element.is_none(), Relaxed);
        Ok(element.map(|element| (index, element)))
    })?;
    let Some(regular) = regular.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    // Elements with the same denominators share one choice among them, and its proof.
    let mut groups: Vec<Vec<&(usize, Regular)>> = Vec::new();
    for element in &regular {
        match groups.iter_mut().find(|group| group[0].1.has_denominators_of(&element.1)) {
            Some(group) => group.push(element),
            None => groups.push(vec![element]),
        }
    }
    let sheaves = context.budget().map(&groups, |group| {
        if let [(_, Regular::Written(writings)), _, ..] = group[..] {
            gluing.poles.choose(&writings.denominators)?;
        }
        context.budget().map(group, |(index, element)| Ok((*index, gluing.sheaf(*index, element)?)))
    })?;
    let mut sheaves: Vec<_> = sheaves.into_iter().flatten().collect();
    sheaves.sort_by_key(|(index, _)| *index);
    Ok(sheaves.into_iter().map(|(_, sheaf)| sheaf).collect())
}

/// An element of the basis that is regular in the region.
enum Regular {
    /// One polynomial serves, and is right on the other branches.
    Single(Poly),
    Written(Arc<Writings>),
}

impl Regular {
    fn has_denominators_of(&self, other: &Regular) -> bool {
        match (self, other) {
            (Regular::Written(a), Regular::Written(b)) => a.denominators == b.denominators,
            _ => false,
        }
    }
}

struct Patch<'a> {
    branch: &'a Branch,
    residues: GenericPoint<'a>,
}

/// Whether `f` is zero or the right element on every patch.
fn agrees(f: &Poly, index: usize, patches: &[Patch]) -> Result<bool> {
    for patch in patches {
        if !patch.residues.is_multiple(f, &patch.branch.basis[index])? {
            return Ok(false);
        }
    }
    Ok(true)
}

struct Gluing<'a> {
    ring: &'a ParametricRing,
    /// The components of the closure.
    tops: Vec<Patch<'a>>,
    /// The other branches. If there is a common basis, whatever agrees on the tops agrees on these.
    inner: Vec<Patch<'a>>,
    /// The varieties of the tops.
    primes: Vec<PrimeIdeal>,
    poles: Poles<'a>,
    known: bool,
    remembered: &'a Remembered,
    context: &'a Context,
}

impl Gluing<'_> {
    /// The cheap refutation: an element that is right on a variety and wrong further in.
    fn is_refuted(&self, index: usize) -> Result<bool> {
        for top in &self.tops {
            let f = &top.branch.basis[index];
            let mut is_wrong_elsewhere = false;
            for Patch { branch, residues } in &self.inner {
                if !residues.is_multiple(f, &branch.basis[index])? {
                    if branch.prime.lies_in(&top.branch.prime, self.context)? {
                        return Ok(true);
                    }
                    is_wrong_elsewhere = true;
                }
            }
            if is_wrong_elsewhere && agrees(f, index, &self.tops)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether an element is not regular on one of the tops, where all together cost much more.
    fn is_refuted_in_part(&self, indices: &[usize]) -> Result<bool> {
        let (context, all) = (self.context, self.all_tops());
        let whole = |budget: &Budget| {
            let mut open =
                indices.iter().filter(|&&index| !matches!(self.constant(index), Ok(Some(_))));
            open.try_for_each(|&index| {
                self.writings(&all, index, &context.with_budget(budget)).map(drop)
            })
        };
        if context.budget().attempt(DENOMINATORS_WORK, whole)?.is_some() {
            return Ok(false);
        }
        let _span = tracing::debug_span!("parts").entered();
        for (top, prime) in self.primes.iter().enumerate() {
            for &index in indices {
                let find =
                    |budget: &Budget| self.writings(&[top], index, &context.with_budget(budget));
                if let Some(writings) = context.budget().attempt(DENOMINATORS_WORK, find)?
                    && !self.poles.are_outside_on(prime, &writings.denominators)?
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn all_tops(&self) -> Vec<usize> {
        (0..self.tops.len()).collect()
    }

    /// The writings of an element on some of the tops.
    fn writings(&self, tops: &[usize], index: usize, context: &Context) -> Result<Arc<Writings>> {
        let primes = tops.iter().map(|&top| self.primes[top].clone()).collect();
        let parts = tops.iter().map(|&top| self.tops[top].branch.basis[index].clone());
        self.remembered.writings(self.ring, (primes, index), parts, context)
    }

    /// The element, if it has a constant denominator on all the tops. What is reduced modulo one
    /// component is so modulo their union.
    fn constant(&self, index: usize) -> Result<Option<&Poly>> {
        for f in self.tops.iter().map(|top| &top.branch.basis[index]) {
            if self.ring.lc(f).is_unit() && agrees(f, index, &self.tops)? {
                return Ok(Some(f));
            }
        }
        Ok(None)
    }

    fn regular(&self, index: usize) -> Result<Option<Regular>> {
        let (ring, context) = (self.ring, self.context);
        if let Some(f) = self.constant(index)? {
            return Ok(Some(Regular::Single(f.clone())));
        }
        // Over a polynomial ring every member is a multiple of the one in lowest terms.
        if let [top] = &self.tops[..]
            && top.branch.prime.is_coordinate_graph()
        {
            let f = ring.primitive_part_within(&top.branch.basis[index], context.budget())?;
            let holds = self.known
                || self.poles.are_outside(&[ring.lc(&f)], None)? && agrees(&f, index, &self.inner)?;
            return Ok(holds.then_some(Regular::Single(f)));
        }
        let writings = self.writings(&self.all_tops(), index, context)?;
        let ideal = writings.ideal.as_ref();
        let holds = self.known
            || ideal.is_some_and(|ideal| ideal.is_unit())
            || self.poles.are_outside(&writings.denominators, ideal)?;
        Ok(holds.then_some(Regular::Written(writings)))
    }

    fn sheaf(&self, index: usize, element: &Regular) -> Result<Option<Sheaf>> {
        let sheaf = match element {
            Regular::Single(f) => return Ok(Some(vec![f.clone()])),
            Regular::Written(writings) => lowest(self.ring, writings, &self.poles, self.context)?,
        };
        for f in &sheaf {
            if !agrees(f, index, &self.inner)? {
                return Ok(None);
            }
        }
        Ok(Some(sheaf))
    }
}
