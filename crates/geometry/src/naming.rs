//! Finding the relations that a variety of positions stands for.

use dispgb_ideal::{Context, Ideal};
use dispgb_poly::Poly;
use itertools::Itertools;

use crate::frame::Frame;
use crate::projection::largest;
use crate::relation::Plane;
use crate::{Condition, Kind, Locus, Relation, Result};

/// Relations are sought among at most this many points.
const MOST_POINTS: usize = 9;

/// Pairs of relations are sought among this many of the simplest.
const MOST_PAIRED: usize = 5;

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
    /// The union of some varieties, each less its holes.
    pub fn loci(&self, parts: &[(Ideal, Vec<Ideal>)]) -> Result<Vec<Locus>> {
        let closed = parts.iter().filter(|(_, holes)| holes.is_empty());
        let closed = largest(closed.map(|(ideal, _)| ideal.clone()).collect(), self.context)?;
        let space = Ideal::zero(&self.plane.ring);
        let plain = |condition| Locus { condition, except: Vec::new() };
        let mut loci: Vec<Locus> = self.union(&closed, &space)?.into_iter().map(plain).collect();
        for (ideal, holes) in parts.iter().filter(|(_, holes)| !holes.is_empty()) {
            if !self.lies_in(ideal, &closed)? {
                let condition = self.condition(self.describe(ideal, &space)?)?;
                loci.push(Locus { condition, except: self.union(holes, ideal)? });
            }
        }
        Ok(loci)
    }

    fn implies(&self, ideal: &Ideal, equations: &[Poly]) -> Result<bool> {
        Ok(ideal.basis().contains_all(equations, self.context.budget())?)
    }

    /// Whether the variety of a radical ideal lies in that of one of `others`.
    fn lies_in(&self, ideal: &Ideal, others: &[Ideal]) -> Result<bool> {
        let within = others.iter().map(|other| self.implies(ideal, other.generators()));
        within.process_results(|mut within| within.any(|yes| yes))
    }

    /// Conditions that cut the union of some varieties out of that of `base`.
    fn union(&self, ideals: &[Ideal], base: &Ideal) -> Result<Vec<Condition>> {
        let (mut conditions, mut left) = (Vec::new(), ideals.to_vec());
        while !left.is_empty() {
            let ideal = left.remove(0);
            let parts =
                self.cut(&ideal, ideals, base)?.map_or_else(|| self.describe(&ideal, base), Ok)?;
            let equations: Vec<Poly> = parts.iter().flat_map(|part| part.1.clone()).collect();
            for other in std::mem::take(&mut left) {
                if !self.implies(&other, &equations)? {
                    left.push(other);
                }
            }
            conditions.push(self.condition(parts)?);
        }
        Ok(conditions)
    }

    /// One or two relations that hold on the variety of `ideal` and, within that of `base`, only on
    /// those of `all`. They often take in several of them at once.
    fn cut(&self, ideal: &Ideal, all: &[Ideal], base: &Ideal) -> Result<Option<Vec<Named>>> {
        let mut candidates = self.holding(ideal, base)?;
        // A relation of one equation is likely to take in the most.
        candidates.sort_by_key(|(_, equations)| equations.len());
        let pairs = candidates.iter().take(MOST_PAIRED).combinations(2);
        'choices: for choice in candidates.iter().combinations(1).chain(pairs) {
            let section =
                base.extend(choice.iter().flat_map(|part| part.1.clone()), self.context)?;
            if all.iter().all(|other| other.dimension() < section.dimension()) {
                continue;
            }
            for prime in section.minimal_primes(self.context)? {
                if !self.lies_in(&prime, all)? {
                    continue 'choices;
                }
            }
            return Ok(Some(choice.into_iter().cloned().collect()));
        }
        Ok(None)
    }

    /// Relations, and where they fall short equations, that cut the variety of `ideal` out of that of
    /// `base`.
    fn describe(&self, ideal: &Ideal, base: &Ideal) -> Result<Vec<Named>> {
        let (mut section, mut chosen) = (base.clone(), Vec::new());
        let mut missing = self.missing(ideal, base.clone())?;
        for candidate in self.holding(ideal, base)? {
            if missing.is_empty() {
                break;
            }
            let smaller = section.extend(candidate.1.clone(), self.context)?;
            let still = self.missing(ideal, smaller.clone())?;
            if smaller.dimension() < section.dimension() || still.len() < missing.len() {
                (section, missing) = (smaller, still);
                chosen.push(candidate);
            }
        }
        for f in missing {
            chosen.push((Relation::equation(self.frame.uncentre(&f)?)?, vec![f]));
        }
        Ok(chosen)
    }

    /// Generators of `ideal` that cut its variety out of that of `section`.
    fn missing(&self, ideal: &Ideal, mut section: Ideal) -> Result<Vec<Poly>> {
        let mut missing = Vec::new();
        for f in ideal.generators() {
            if !section.radical_contains(f, self.context)? {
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
            !relation.is_absolute()
                && relation.points().iter().all(|p| points.contains(&p.as_str()))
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
