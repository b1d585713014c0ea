//! Finding the relations that a variety of positions stands for.

use dispgb_ideal::{Context, Ideal};
use dispgb_poly::Poly;
use itertools::Itertools;

use crate::frame::Frame;
use crate::relation::Plane;
use crate::{Condition, Kind, Locus, Relation, Result};

/// Relations are sought among at most this many points.
const MOST_POINTS: usize = 9;

/// Describes radical ideals in the centred Cartesian coordinates of the free points.
pub(crate) struct Namer<'a> {
    /// The origin and the fixed points are pinned here.
    pub plane: Plane,
    pub frame: &'a Frame,
    /// Relations of the statement, which are tried after the common ones.
    pub stated: Vec<&'a Relation>,
    pub context: &'a Context,
}

/// A relation with its equations.
type Named = (Relation, Vec<Poly>);

impl Namer<'_> {
    /// The variety of `ideal` less those of the `holes`.
    pub fn locus(&self, ideal: &Ideal, holes: &[Ideal]) -> Result<Locus> {
        let condition = self.describe(ideal, &Ideal::zero(ideal.ring()))?;
        let (mut except, mut left) = (Vec::new(), holes.to_vec());
        while let Some(hole) = left.first().cloned() {
            // One relation often cuts out several holes at once.
            let Some((relation, equations)) = self.cut(ideal, &hole, holes)? else {
                except.push(self.describe(&left.remove(0), ideal)?);
                continue;
            };
            for other in std::mem::take(&mut left) {
                if !self.implies(&other, &equations)? {
                    left.push(other);
                }
            }
            except.push(self.condition(vec![(relation, equations)])?);
        }
        Ok(Locus { condition, except })
    }

    fn implies(&self, ideal: &Ideal, equations: &[Poly]) -> Result<bool> {
        Ok(ideal.basis().contains_all(equations, self.context.budget())?)
    }

    /// A relation that holds on `hole` and, within the variety of `ideal`, only on the `holes`.
    fn cut(&self, ideal: &Ideal, hole: &Ideal, holes: &[Ideal]) -> Result<Option<Named>> {
        let mut candidates = self.holding(hole, ideal)?;
        // A relation of one equation is likely to take in the most.
        candidates.sort_by_key(|(_, equations)| equations.len());
        'candidates: for (relation, equations) in candidates {
            let section = ideal.extend(equations.clone(), self.context)?;
            if holes.iter().all(|hole| hole.dimension() < section.dimension()) {
                continue;
            }
            for prime in section.minimal_primes(self.context)? {
                let within = holes.iter().map(|hole| prime.contains_ideal(hole, self.context));
                if !within.process_results(|mut within| within.any(|yes| yes))? {
                    continue 'candidates;
                }
            }
            return Ok(Some((relation, equations)));
        }
        Ok(None)
    }

    /// The condition that cuts the variety of `ideal` out of that of `base`.
    fn describe(&self, ideal: &Ideal, base: &Ideal) -> Result<Condition> {
        let candidates = self.holding(ideal, base)?;
        for candidate in &candidates {
            let section = base.extend(candidate.1.clone(), self.context)?;
            if section.dimension() == ideal.dimension() && self.missing(ideal, section)?.is_empty()
            {
                return self.condition(vec![candidate.clone()]);
            }
        }
        let (mut section, mut chosen) = (base.clone(), Vec::new());
        for candidate in candidates {
            let smaller = section.extend(candidate.1.clone(), self.context)?;
            if smaller.dimension() < section.dimension() {
                section = smaller;
                chosen.push(candidate);
            }
            if section.dimension() == ideal.dimension() {
                break;
            }
        }
        let mut missing = self.missing(ideal, section)?;
        let unaided = self.missing(ideal, base.clone())?;
        if unaided.len() <= missing.len() {
            (chosen, missing) = (Vec::new(), unaided);
        }
        for f in missing {
            chosen.push((Relation::equation(self.frame.uncentre(&f)?)?, vec![f]));
        }
        self.condition(chosen)
    }

    /// Generators of `ideal` that cut its variety out of that of `section`.
    fn missing(&self, ideal: &Ideal, mut section: Ideal) -> Result<Vec<Poly>> {
        let mut missing = Vec::new();
        for f in ideal.generators() {
            if section.dimension() > ideal.dimension() && !section.contains(f, self.context)?
                || !section.radical_contains(f, self.context)?
            {
                section = section.extend([f.clone()], self.context)?;
                missing.push(f.clone());
            }
        }
        Ok(missing)
    }

    fn condition(&self, parts: Vec<Named>) -> Result<Condition> {
        let centred = parts.iter().flat_map(|(_, equations)| equations);
        let equations = centred.map(|f| self.frame.uncentre(f)).try_collect()?;
        Ok(Condition { relations: parts.into_iter().map(|part| part.0).collect(), equations })
    }

    /// The relations that hold on the variety of `ideal` but not on that of `base`, simplest first.
    fn holding(&self, ideal: &Ideal, base: &Ideal) -> Result<Vec<Named>> {
        let support: Vec<usize> = ideal.generators().iter().flat_map(Poly::support).collect();
        let (moving, pinned): (Vec<usize>, Vec<usize>) =
            (0..self.plane.points.len()).partition(|&point| !self.plane.is_pinned(point));
        let involved = moving.into_iter().filter(|&point| support.iter().any(|v| v / 2 == point));
        let indices = involved.chain(pinned).take(MOST_POINTS).sorted();
        let points: Vec<&str> = indices.map(|point| self.plane.points[point].as_str()).collect();
        let stated = self.stated.iter().filter(|relation| {
            !relation.is_raw() && relation.points().iter().all(|p| points.contains(&p.as_str()))
        });
        let mut holding = Vec::new();
        for relation in common_relations(&points)?.into_iter().chain(stated.copied().cloned()) {
            let equations = relation.equations(&self.plane)?;
            if relation.guard(&self.plane)?.is_none()
                && self.implies(ideal, &equations)?
                && !self.implies(base, &equations)?
            {
                holding.push((relation, equations));
            }
        }
        Ok(holding)
    }
}

fn common_relations(points: &[&str]) -> Result<Vec<Relation>> {
    let subsets = |size: usize| points.iter().copied().combinations(size);
    let rotations =
        |triple: Vec<_>| [[0, 1, 2], [0, 2, 1], [1, 2, 0]].map(|i| i.map(|i| triple[i]));
    let segments: Vec<Vec<&str>> = subsets(2).combinations(2).map(|pair| pair.concat()).collect();
    let mut lists: Vec<(Kind, Vec<&str>)> = Vec::new();
    lists.extend(subsets(2).map(|pair| (Kind::Identical, pair)));
    lists.extend(subsets(3).flat_map(rotations).map(|triple| (Kind::Midpoint, triple.into())));
    lists.extend(subsets(4).map(|four| (Kind::Collinear, four)));
    lists.extend(subsets(3).map(|triple| (Kind::Collinear, triple)));
    lists.extend(subsets(2).map(|pair| (Kind::ZeroLength, pair)));
    for kind in [Kind::Parallel, Kind::Perpendicular, Kind::Equidistant] {
        lists.extend(segments.iter().map(|four| (kind, four.clone())));
    }
    lists.extend(subsets(4).map(|four| (Kind::Concyclic, four)));
    lists.into_iter().map(|(kind, points)| Relation::new(kind, points)).collect()
}
