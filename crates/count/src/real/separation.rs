//! Features whose values decide the count on a variety.
//!
//! The signs of the walls are tried first, and then those of short polynomials, above all the minors of
//! the Hermite matrices (Le and Safey El Din 2022). The places among the roots of the projection always
//! do, since they tell any two cells apart.

use std::collections::BTreeMap;
use std::sync::Mutex;

use dispgb_arith::Rational;
use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_real::Eliminator;
use dispgb_semialgebraic::{Candidate, Confusion, Feature, size};

use super::question::Question;
use super::rule::Rule;
use super::variety::{Shadows, Stack, Tiling, Variety};
use crate::basis::Count;
use dispgb_runtime::lock;

/// How often the cells are cut anew by short polynomials.
const ROUNDS: usize = 6;
/// The most tiles that are cut anew.
const TILES: usize = 4_000;
/// The most terms of a short polynomial in a plane.
const PLANAR_TERMS: usize = 120;
/// The sheets from which on a curve is long.
const LONG_CURVE: u32 = 10;

pub(super) struct Separation<'a> {
    pub(super) question: &'a Question,
    pub(super) variety: &'a Variety<'a>,
    pub(super) rule: &'a Rule,
    pub(super) eliminator: &'a Eliminator<'a>,
}

impl Separation<'_> {
    /// In a plane the zeros of a sign are a curve, whose visit is cheap. On a long curve of a surface they
    /// are far fewer points than those where its sheets meet.
    fn is_planar(&self) -> bool {
        self.question.parameters().variables() == 2 || self.is_long_curve()
    }

    fn is_long_curve(&self) -> bool {
        self.variety.chart.free.len() == 1 && self.variety.chart.degree() >= LONG_CURVE
    }

    /// Whether a sign is worth more cells, and the visit of its zeros.
    fn is_short(&self, f: &Poly) -> bool {
        let sheets = self.variety.chart.degree();
        if self.is_planar() {
            return f.len() <= PLANAR_TERMS
                && f.degree() <= 24
                && (f.degree() * sheets <= 150 || self.is_long_curve());
        }
        f.len() <= 24
            && size(f) <= 100
            && f.degree() <= 12
            && (f.degree() * sheets <= 48 || f.degree() == 1)
    }

    /// The tiles, and the features that are needed besides the `given` ones, whose shadows are there.
    pub(super) fn run(
        &self,
        mut shadows: Shadows,
        given: &[Feature],
    ) -> Result<(Tiling, Vec<Feature>)> {
        let (variety, context) = (self.variety, self.eliminator.context());
        let known = Mutex::new(BTreeMap::<Vec<Rational>, Vec<Count>>::new());
        let counter = |stack: &mut Stack| {
            if let Some(counts) = lock(&known).get(stack.base) {
                return Ok(counts.clone());
            }
            let counts = self.rule.counts(self.question, variety, stack, context)?;
            lock(&known).insert(stack.base.to_vec(), counts.clone());
            Ok(counts)
        };
        // Polynomials whose shadows were added, and those that might be.
        let (mut added, mut spare): (Vec<Poly>, Vec<Poly>) = Default::default();
        let (mut tiling, mut minors) = (variety.tiling(&shadows, &counter)?, Vec::new());
        for round in 0.. {
            let counts: Vec<Count> = tiling.tiles.iter().map(|tile| tile.count).collect();
            let mut confusion = Confusion::new(&counts);
            for feature in given {
                confusion = confusion.refined(&variety.values(&mut tiling, feature)?);
            }
            if confusion.is_resolved() {
                return Ok((tiling, Vec::new()));
            }
            // On a line, the places among the roots say it all.
            let is_line = self.question.parameters().variables() == 1;
            let may_cut = round < ROUNDS && counts.len() <= TILES && !is_line;
            if round == 0 && may_cut {
                (spare, minors) = self.short_polynomials(given)?;
                if variety.chart.free.is_empty() {
                    added = std::mem::take(&mut spare);
                } else {
                    shadows.avoided.extend(spare.iter().filter(|f| variety.is_free(f)).cloned());
                    tiling = variety.tiling(&shadows, &counter)?;
                    continue;
                }
            }
            let mut candidates = self.candidates(&mut tiling, &added, given)?;
            let exact = candidates.len();
            spare.retain(|f| {
                may_cut && !candidates.iter().any(|c| c.feature == Feature::Sign(f.clone()))
            });
            for f in &spare {
                let sign = |tile: &mut super::variety::Tile| {
                    let sign = tile.sheet.sample.sign_within(f, 128, context.budget())?;
                    Ok(if sign.is_some_and(|sign| sign.is_lt()) { -1 } else { 1 })
                };
                let values = tiling.tiles.iter_mut().map(sign).collect::<Result<_>>()?;
                candidates.push(Candidate {
                    feature: Feature::Sign(f.clone()),
                    cost: size(f) + 10,
                    values,
                });
            }
            // The minors tell the counts apart on the smaller varieties too.
            for candidate in &mut candidates {
                candidate.cost /= 1 + u64::from(
                    matches!(&candidate.feature, Feature::Sign(f) if minors.contains(f)),
                );
                candidate.cost = candidate.cost.max(1);
            }
            let is_short =
                |c: &&Candidate| matches!(&c.feature, Feature::Sign(f) if self.is_short(f));
            let chosen = confusion
                .resolve(&Vec::from_iter(candidates.iter().filter(is_short)))
                .or_else(|| confusion.resolve(&Vec::from_iter(&candidates[..exact])));
            let chosen = chosen.ok_or_else(|| variety.fault("cells that nothing tells apart"))?;
            let chosen: Vec<Feature> = chosen.into_iter().map(|c| c.feature.clone()).collect();
            let (new, rest): (Vec<Poly>, _) =
                spare.into_iter().partition(|f| chosen.contains(&Feature::Sign(f.clone())));
            if new.is_empty() {
                let guarded = chosen
                    .iter()
                    .map(|feature| self.guarded(feature))
                    .collect::<Result<Vec<_>>>()?;
                return Ok((tiling, guarded.concat()));
            }
            for f in &new {
                shadows.walls.extend(variety.shadow(f)?);
            }
            (added, spare) = ([added, new].concat(), rest);
            tiling = variety.tiling(&shadows, &counter)?;
        }
        unreachable!("the last round cuts nothing")
    }

    /// The minors, the variables, and the derivatives of the given polynomials; and the minors alone.
    fn short_polynomials(&self, given: &[Feature]) -> Result<(Vec<Poly>, Vec<Poly>)> {
        let (prime, context) = (self.variety.prime, self.eliminator.context());
        let mut all =
            self.rule.minors(if self.is_planar() { PLANAR_TERMS } else { 80 }, context)?;
        all.extend_from_slice(&self.rule.passable);
        let minors = all.clone();
        for feature in given {
            let Feature::Sign(f) = feature else { continue };
            for slope in
                f.support().into_iter().map(|v| f.derivative(v)).filter(|g| g.len() <= PLANAR_TERMS)
            {
                all.extend_from_slice(&context.factors(&slope)?);
            }
        }
        all.extend((0..prime.ring().variables()).map(|v| prime.ring().variable(v)));
        all.sort_unstable();
        all.dedup();
        let mut found = Vec::new();
        for f in
            all.into_iter().filter(|f| self.is_short(f) && !self.question.domain.is_definite(f))
        {
            found.extend((!prime.contains(&f, context)?).then_some(f));
        }
        Ok((found, minors))
    }

    /// A feature, with the signs off whose zeros it is locally constant.
    fn guarded(&self, feature: &Feature) -> Result<Vec<Feature>> {
        let mut guards = Vec::new();
        if let (Feature::Below(f, variable), false) = (feature, self.variety.chart.free.is_empty())
        {
            guards = self.eliminator.guards(f, *variable)?;
            guards.extend(self.variety.is_free(f).then(|| f.clone()));
            guards.retain(|g| !self.question.domain.is_definite(g));
        }
        Ok(guards.into_iter().map(Feature::Sign).chain([feature.clone()]).collect())
    }

    /// The features that are constant on each tile.
    fn candidates(
        &self,
        tiling: &mut Tiling,
        added: &[Poly],
        given: &[Feature],
    ) -> Result<Vec<Candidate>> {
        let walls = &tiling.decomposition.walls;
        let signs = walls.iter().map(|(f, _)| f).chain(added).map(|f| Feature::Sign(f.clone()));
        let chain = self.variety.chart.chain.iter().map(|(v, f)| (f, *v));
        let curved =
            walls.iter().map(|(f, v)| (f, *v)).chain(chain).filter(|(f, v)| f.degree_in(*v) > 1);
        let linear = walls.iter().filter(|(f, v)| f.degree_in(*v) == 1).map(|(f, v)| (f, *v));
        let features: Vec<Feature> =
            signs.chain(curved.chain(linear).map(|(f, v)| Feature::Below(f.clone(), v))).collect();
        let mut candidates = Vec::new();
        for feature in features {
            let values = self.variety.values(tiling, &feature)?;
            if values.iter().any(|&value| value != values[0]) {
                let cost = self
                    .guarded(&feature)?
                    .iter()
                    .filter(|a| !given.contains(a))
                    .map(Feature::cost)
                    .sum();
                candidates.push(Candidate { feature, cost: u64::max(cost, 1), values });
            }
        }
        Ok(candidates)
    }
}
