//! Whether stated sheaves are the reduced basis throughout their region.

use dispgb_generic::{Exception, LocalBasis, Request};
use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Exponents, ParametricRing, Poly, divides};
use dispgb_spec::reduced::{Divisor, Restriction};
use dispgb_spec::{Sheaf, System};

use super::regions::{Patch, Region};
use super::{Claim, Reason};

/// The first fault of a well-formed basis on its region.
pub(super) fn fault(
    system: &System,
    claim: &Claim,
    region: &Region,
    context: &Context,
) -> Result<Option<Reason>> {
    let ring = system.ring();
    let moved = |sheaf: &Sheaf| sheaf.iter().map(|f| Ok(f.to_ring(ring.full())?)).collect();
    let sheaves = claim.basis.iter().map(moved).collect::<Result<Vec<Sheaf>>>()?;
    let heads = sheaves.iter().map(|sheaf| ring.lpp(&sheaf[0])).collect();
    let check = Check {
        ring,
        system: system.with_inverse_unknown_within(context.budget())?,
        sheaves,
        heads,
        context,
    };
    for patch in &region.0 {
        if let Some(reason) = check.sheaf_fault(patch)? {
            return Ok(Some(reason));
        }
    }
    for patch in &region.0 {
        if let Some(reason) = check.ideal_fault(patch)? {
            return Ok(Some(reason));
        }
    }
    Ok(None)
}

struct Check<'a> {
    ring: &'a ParametricRing,
    /// The system without inequations.
    system: System,
    sheaves: Vec<Sheaf>,
    heads: Vec<Exponents>,
    context: &'a Context,
}

impl Check<'_> {
    /// Without a fault here, each sheaf gives one reduced monic polynomial at each point of the patch,
    /// whose coefficients are regular functions of the point.
    fn sheaf_fault(&self, patch: &Patch) -> Result<Option<Reason>> {
        let (ring, prime) = (self.ring, &patch.prime);
        let residues = Restriction::new(ring, prime, self.context)?;
        for (index, sheaf) in self.sheaves.iter().enumerate() {
            let zeros = prime.extend(sheaf.iter().map(|f| ring.lc(f)), self.context)?;
            if let Some(lost) = patch.meeting(vec![zeros], self.context)?.into_iter().next() {
                return Ok(Some(Reason::LostLeadingTerm(index, lost)));
            }
            let leader = self.leader(index, &residues)?;
            for member in sheaf.iter().filter(|_| sheaf.len() > 1) {
                if !residues.cross_difference(member, &leader)?.is_zero() {
                    return Ok(Some(Reason::DiscordantSheaf(index, prime.clone())));
                }
            }
            let mut tail = ring.coefficients(&leader).skip(1);
            if tail.any(|(monomial, _)| self.heads.iter().any(|head| divides(head, &monomial))) {
                return Ok(Some(Reason::NotReduced(index, prime.clone())));
            }
        }
        Ok(None)
    }

    /// The normal form of a member that keeps its leading term on a variety that meets the patch.
    fn leader(&self, index: usize, residues: &Restriction) -> Result<Poly> {
        for member in &self.sheaves[index] {
            let reduced = residues.reduce(member)?;
            if !reduced.is_zero() && self.ring.lpp(&reduced) == self.heads[index] {
                return Ok(reduced);
            }
        }
        Err(dispgb_ideal::Error::Failed("a sheaf that was checked has vanished".to_owned()))
    }

    /// Compares the sheaves with the system at the generic point of the patch. They then agree wherever
    /// the system's basis there specializes, so it remains to do the same on the subvarieties where it
    /// may not.
    fn ideal_fault(&self, patch: &Patch) -> Result<Option<Reason>> {
        let (inner, context) = (self.system.ring(), self.context);
        let equations = self.system.equations().into();
        let (mut waiting, mut seen) = (vec![patch.prime.clone()], vec![]);
        let request = Request { is_reproducible: true, ..Request::default() };
        while let Some(prime) = waiting.pop() {
            if seen.contains(&prime) {
                continue;
            }
            let LocalBasis { heads, exceptions, .. } =
                LocalBasis::find(inner, prime.basis(), &equations, &request, context.budget())?;
            let minimal: Vec<Poly> = heads.iter().map(|members| members[0].clone()).collect();
            if let Some(reason) = self.difference(&minimal, &prime)? {
                return Ok(Some(reason));
            }
            let ideal = |exception| match exception {
                Exception::Ideal(basis) => Ok(Ideal::from(basis)),
                Exception::Cut(polys) => prime.extend(polys, context),
            };
            let degenerate = exceptions.into_iter().map(ideal).collect::<Result<_>>()?;
            waiting.extend(patch.meeting(degenerate, context)?);
            seen.push(prime);
        }
        Ok(None)
    }

    /// How the sheaves differ from a minimal basis of the system at the generic point of a variety.
    fn difference(&self, minimal: &[Poly], prime: &PrimeIdeal) -> Result<Option<Reason>> {
        let (ring, inner) = (self.ring, self.system.ring());
        let mut visible = Vec::new();
        for g in minimal {
            if inner.lpp(g)[ring.unknowns().variables()..].iter().all(|&exponent| exponent == 0) {
                visible.push(inner.transfer(g, ring)?);
            }
        }
        let position = |g: &Poly| self.heads.iter().position(|head| *head == ring.lpp(g));
        let indices: Option<Vec<usize>> = visible.iter().map(position).collect();
        let Some(indices) = indices.filter(|indices| indices.len() == self.heads.len()) else {
            let heads = visible.iter().map(|g| Ok(ring.unknowns().monomial(&ring.lpp(g))?));
            return Ok(Some(Reason::WrongLpp(heads.collect::<Result<_>>()?, prime.clone())));
        };
        // In ascending order, the smaller sheaves are already known to be right.
        let residues = Restriction::new(ring, prime, self.context)?;
        let mut divisors = Vec::new();
        for (g, index) in visible.iter().zip(indices) {
            divisors.push(Divisor::new(ring, self.leader(index, &residues)?)?);
            if !residues.remainder(g, &divisors)?.is_zero() {
                return Ok(Some(Reason::WrongElement(index, prime.clone())));
            }
        }
        Ok(None)
    }
}
