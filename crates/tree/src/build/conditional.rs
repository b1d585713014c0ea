//! Buchberger's algorithm under a specification.

use dispgb_ideal::Result;
use dispgb_poly::{ParametricRing, Poly, divides};
use dispgb_spec::reduced::Divisor;

use super::branch::{Progress, Site};
use super::pairs::Pairs;

/// The size, in machine words of coefficients, past which a remainder counts as swollen.
const MOST_WORDS: u64 = 10_000;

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
    /// coefficients swell. Decisions are put off while there is other work, which often spares them.
    #[doc(alias = "CONDPGB")]
    pub(super) fn advance(&mut self, site: &mut Site) -> Result<Option<Progress>> {
        let ring = site.ring;
        let mut fresh = std::mem::take(&mut self.waiting);
        fresh.sort_unstable_by(|f, g| g.cmp(f));
        loop {
            let f = if let Some(f) = fresh.pop() {
                f
            } else if let Some(pair) = self.pairs.pop() {
                let [f, g] = pair.members.map(|index| &self.decided[index]);
                site.residues.s_polynomial(f, g)?
            } else if let Some(index) = self.pivot(site)? {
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
            let lpp = ring.lpp(&f);
            if lpp.iter().all(|&exponent| exponent == 0) {
                return Ok(Some(Progress::Complete(vec![ring.full().one()])));
            }
            self.pairs.add(&lpp)?;
            self.decided.push(Divisor::new(ring, site.residues.without_content(&f)?)?);
            fresh.extend(self.waiting.extract_if(.., |g| divides(&lpp, &ring.lpp(g))));
            fresh.sort_unstable_by(|f, g| g.cmp(f));
        }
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
    fn pivot(&self, site: &Site) -> Result<Option<usize>> {
        let key = |f: &Poly| {
            let coefficient = site.ring.lc(f);
            (site.ring.lpp(f), coefficient.degree(), coefficient.len())
        };
        let keys = self.waiting.iter().map(key).enumerate();
        let least = keys.min_by(|(_, a), (_, b)| {
            site.ring.compare(&a.0, &b.0).then((a.1, a.2).cmp(&(b.1, b.2)))
        });
        Ok(least.map(|(index, _)| index))
    }
}
