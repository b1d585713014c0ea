//! Buchberger's algorithm under a specification.

use dispgb_ideal::Result;
use dispgb_poly::{ParametricRing, Poly, divides};
use dispgb_spec::reduced::Divisor;

use super::branch::{Progress, Site};
use super::pairs::Pairs;

/// The size, in machine words of coefficients, past which a remainder counts as swollen.
const MOST_WORDS: u64 = 1500;

/// Decisions up to this degree are taken at once. Others wait for the pairs, which often spare them.
const SIMPLE_DEGREE: u32 = 2;

/// From this degree on, a leading coefficient is worth the search for hidden factors.
const HIGH_DEGREE: u32 = 6;

/// A run of Buchberger's algorithm that a decision can interrupt. At each point of the
/// specification, `decided` and `waiting` together generate the ideal.
#[derive(Clone, Debug)]
pub(super) struct Conditional {
    /// Polynomials whose leading coefficients vanish nowhere.
    decided: Vec<Divisor>,
    pairs: Pairs,
    waiting: Vec<Poly>,
}

impl Conditional {
    pub(super) fn new(ring: &ParametricRing, equations: &[Poly]) -> Conditional {
        let pairs = Pairs::new(ring.unknowns());
        Conditional { decided: Vec::new(), pairs, waiting: equations.to_vec() }
    }

    /// Generators of the ideal.
    pub(super) fn generators(&self) -> Vec<Poly> {
        self.decided.iter().map(Divisor::poly).chain(&self.waiting).cloned().collect()
    }

    /// Reduces the basis after the specification's variety has shrunk.
    pub(super) fn specialize(&mut self, site: &Site) -> Result<()> {
        for g in &mut self.decided {
            let reduced = site.residues.reduce(g.poly())?;
            if reduced != *g.poly() {
                *g = Divisor::new(site.ring, site.residues.without_content(&reduced)?)?;
            }
        }
        Ok(())
    }

    /// Goes on until the basis is complete or a decision is needed, or returns `None` once the
    /// coefficients swell.
    #[doc(alias = "CONDPGB")]
    pub(super) fn advance(&mut self, site: &mut Site) -> Result<Option<Progress>> {
        let ring = site.ring;
        let mut fresh = std::mem::take(&mut self.waiting);
        fresh.sort_unstable_by(|f, g| g.cmp(f));
        loop {
            let f = if let Some(f) = fresh.pop() {
                f
            } else if !self.has_simple_decision(site)?
                && let Some(pair) = self.pairs.pop()
            {
                let [f, g] = pair.members.map(|index| &self.decided[index]);
                site.residues.s_polynomial(f, g)?
            } else if let Some(index) = self.pivot(site.ring) {
                self.waiting[index] = shortened(&self.waiting[index], site)?;
                let coefficient = ring.lc(&self.waiting[index]);
                match site.knowledge.split(&coefficient, site.context)? {
                    Some(split) => return Ok(Some(Progress::Split(Box::new(split)))),
                    None => self.waiting.remove(index),
                }
            } else {
                let minimal = self.pairs.minimal().iter().map(|&i| self.decided[i].poly().clone());
                return Ok(Some(Progress::Complete(minimal.collect())));
            };
            let Some(f) = self.remainder(&f, site)? else { return Ok(None) };
            if f.is_zero() {
                continue;
            }
            if !site.knowledge.open_factors(&ring.lc(&f), site.context)?.is_empty() {
                let f = site.knowledge.specification.normal_form(ring, &f, site.context)?;
                self.waiting.push(f);
                continue;
            }
            if ring.to_parameters(&f).is_some() {
                return Ok(Some(Progress::Complete(vec![ring.full().one()])));
            }
            let lpp = ring.lpp(&f);
            self.pairs.add(&lpp)?;
            self.decided.push(Divisor::new(ring, site.residues.without_content(&f)?)?);
            fresh.extend(self.waiting.extract_if(.., |g| divides(&lpp, &ring.lpp(g))));
            fresh.sort_unstable_by(|f, g| g.cmp(f));
        }
    }

    fn has_simple_decision(&self, site: &Site) -> Result<bool> {
        let Some(index) = self.pivot(site.ring) else { return Ok(false) };
        let open =
            site.knowledge.open_factors(&site.ring.lc(&self.waiting[index]), site.context)?;
        Ok(open.iter().all(|f| f.degree() <= SIMPLE_DEGREE))
    }

    /// The pseudo-remainder, unless it grows too large on the way.
    fn remainder(&self, f: &Poly, site: &Site) -> Result<Option<Poly>> {
        let mut f = site.residues.reduce(f)?;
        while let Some(next) = site.residues.division_step(&f, &self.decided)? {
            if next.coefficients().iter().map(|c| 1 + c.bits() / 64).sum::<u64>() > MOST_WORDS {
                return Ok(None);
            }
            f = next;
        }
        Ok(Some(f))
    }

    /// The waiting polynomial to decide on: that of least leading power product, since it divides
    /// the most, and of the simplest leading coefficient among those.
    fn pivot(&self, ring: &ParametricRing) -> Option<usize> {
        let key = |f: &Poly| {
            let coefficient = ring.lc(f);
            (ring.lpp(f), (coefficient.degree(), coefficient.len()))
        };
        let keys = self.waiting.iter().map(key).enumerate();
        let least = keys.min_by(|(_, a), (_, b)| ring.compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
        least.map(|(index, _)| index)
    }
}

/// Pseudo-division multiplies by leading coefficients. On a curved variety no gcd finds them again, and
/// their zeros would burden the next decision, so they are divided out modulo the variety.
fn shortened(f: &Poly, site: &Site) -> Result<Poly> {
    let mut f = f.clone();
    if !site.knowledge.specification.null().is_coordinate_graph() {
        for factor in site.knowledge.known() {
            if site.ring.lc(&f).degree() >= HIGH_DEGREE.max(factor.degree()) {
                f = site.residues.without_factor(f, &factor)?;
            }
        }
    }
    Ok(f)
}
