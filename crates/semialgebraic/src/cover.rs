//! From the strata to few short conditions for each label.
//!
//! A conjunction on a variety is right if it rules out every row of another label on that variety's
//! descendants, which account for all its points. It may cover rows of smaller varieties too, and these
//! then need no conjunction of their own.

use std::collections::BTreeSet;

use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_poly::Poly;

use crate::cube::{Cube, Seen, covers, expand};
use crate::feature::{Feature, size};
use crate::{Key, Label, Row, Strata, Stratum};

/// The most varieties for which each one's rows are also seen from the whole space.
const VARIETIES: usize = 120;
/// The values of tests that are looked at for other orders in which to give them up.
const EFFORT: usize = 60_000;

/// What a conjunction may ask about.
#[derive(Clone, Debug)]
pub(crate) enum Test {
    /// Whether the point lies off a variety: 1 if so, else 0.
    Outside(PrimeIdeal),
    Feature(Feature),
}

/// About the room that an equation or a sign takes in a clause, where a long polynomial has a name.
fn room(f: &Poly) -> u64 {
    4 + size(f).min(16)
}

impl Test {
    fn cost(&self) -> u64 {
        match self {
            Test::Outside(hole) => 1 + hole.generators().iter().map(room).sum::<u64>(),
            Test::Feature(Feature::Sign(f)) => room(f),
            Test::Feature(Feature::Below(f, _)) => 12 + room(f),
        }
    }

    /// The greatest value, if the values are in an order.
    fn top(&self) -> Option<i16> {
        let Test::Feature(Feature::Below(f, variable)) = self else { return None };
        Some(f.degree_in(*variable).try_into().unwrap_or(i16::MAX))
    }
}

/// The rows with their values of the tests of one stratum, as a variety that holds it sees them.
struct View<'a, L> {
    prime: &'a PrimeIdeal,
    /// The dear ones first.
    tests: Vec<Test>,
    seen: Vec<Seen<L>>,
}

impl<L: Label> View<'_, L> {
    /// Conjunctions that hold on one row, each with its cost.
    fn terms(&self, id: usize) -> Vec<(u64, Term<L>)> {
        let Some(seed) = self.seen.iter().find(|row| row.id == id) else { return Vec::new() };
        let (tops, n) = (Vec::from_iter(self.tests.iter().map(Test::top)), self.tests.len());
        let others = |k: usize| (0..n).filter(move |&test| test != k);
        let moved = (0..n).rev().flat_map(|k| {
            [Vec::from_iter([k].into_iter().chain(others(k))), others(k).chain([k]).collect()]
        });
        let orders =
            [(0..n).collect()].into_iter().chain(moved.take(EFFORT / (n * self.seen.len()).max(1)));
        let cubes =
            BTreeSet::from_iter(orders.filter_map(|order| expand(seed, &self.seen, &order, &tops)));
        let term = |cube: Cube| {
            let covered =
                self.seen.iter().filter(|row| row.label == seed.label && covers(&cube, row));
            let values =
                |row: &Seen<L>| cube.iter().filter_map(|(test, _)| row.values[*test]).collect();
            let covered = covered.map(|row| (row.id, values(row))).collect();
            let tests = Vec::from_iter(
                cube.into_iter().map(|(k, allowed)| (self.tests[k].clone(), allowed)),
            );
            let costs = tests
                .iter()
                .map(|own| own.0.cost())
                .chain(self.prime.generators().iter().map(room));
            (
                8 + costs.sum::<u64>(),
                Term { prime: self.prime.clone(), label: seed.label, tests, covered },
            )
        };
        cubes.into_iter().map(term).collect()
    }
}

/// A conjunction on a variety, with the rows that it covers.
pub(crate) struct Term<L> {
    pub(crate) prime: PrimeIdeal,
    pub(crate) label: L,
    pub(crate) tests: Vec<(Test, Vec<i16>)>,
    /// Each row by its number, with its values of the tests.
    pub(crate) covered: Vec<(usize, Vec<i16>)>,
}

pub(crate) struct Survey<'a, L> {
    strata: &'a Strata<L>,
    root: &'a Key,
    /// The rows that lie in no open variety, those of large varieties first.
    pub(crate) rows: Vec<(&'a Key, &'a Stratum<L>, &'a Row<L>)>,
    /// The largest of the varieties that are open.
    pub(crate) open: Vec<PrimeIdeal>,
    context: &'a Context,
}

/// The stratum of a key, unless it is open.
fn find<'a, L>(strata: &'a Strata<L>, key: &Key) -> Option<&'a Stratum<L>> {
    strata.get(key)?.as_deref()
}

/// A key, and all that its points are left to.
fn reach<L>(strata: &Strata<L>, start: &Key) -> BTreeSet<Key> {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![start.clone()]);
    while let Some(key) = waiting.pop() {
        if let (Some(stratum), true) = (find(strata, &key), seen.insert(key.clone())) {
            waiting.extend(stratum.children.iter().cloned());
            waiting.extend(stratum.delegated.iter().map(|p| Key { prime: p.clone(), owner: None }));
        }
    }
    seen
}

impl<'a, L: Label> Survey<'a, L> {
    pub(crate) fn new(
        strata: &'a Strata<L>,
        root: &'a Key,
        context: &'a Context,
    ) -> Result<Survey<'a, L>> {
        let open = reach(strata, root).into_iter().filter(|key| find(strata, key).is_none());
        let open = PrimeIdeal::minimal(open.map(|key| key.prime).collect(), context)?;
        let mut rows = Vec::new();
        for (key, stratum) in strata.iter().filter_map(|(key, s)| Some((key, s.as_deref()?))) {
            if !key.prime.lies_in_any(&open, context)? {
                rows.extend(stratum.rows.iter().map(|row| (key, stratum, row)));
            }
        }
        rows.sort_by_key(|(key, ..)| {
            (std::cmp::Reverse(key.prime.dimension()), key.owner.is_some())
        });
        Ok(Survey { strata, root, rows, open, context })
    }

    fn lies_in(&self, inner: &PrimeIdeal, outer: &PrimeIdeal) -> Result<bool> {
        Ok(inner == outer
            || (inner.dimension() < outer.dimension() && inner.lies_in(outer, self.context)?))
    }

    /// The tests of a stratum, for conjunctions on its own variety or one around it.
    fn view(&self, key: &Key, stratum: &Stratum<L>, from: &'a Key) -> Result<View<'a, L>> {
        let mut holes: Vec<PrimeIdeal> = stratum.children.iter().map(|c| c.prime.clone()).collect();
        holes.extend(stratum.delegated.iter().cloned());
        // A variety may be better left out by some of its parts, above all if it has no rows.
        let (mut index, is_small) = (0, self.strata.len() <= VARIETIES);
        while index < holes.len() {
            let own = self.strata.range(Key { prime: holes[index].clone(), owner: None }..);
            let own = own
                .take_while(|(key, _)| key.prime == holes[index])
                .filter_map(|(_, s)| s.as_deref());
            let parts: Vec<Key> = own
                .filter(|s| is_small || s.rows.is_empty())
                .flat_map(|s| s.children.clone())
                .collect();
            for part in parts {
                holes.extend((!holes.contains(&part.prime)).then_some(part.prime));
            }
            index += 1;
        }
        let mut features = Vec::new();
        for feature in &stratum.features {
            let is_idle =
                matches!(feature, Feature::Sign(f) if from.prime.contains(f, self.context)?);
            features.extend((!is_idle).then_some(feature.clone()));
        }
        features.sort_by_cached_key(|feature| std::cmp::Reverse(feature.cost()));
        holes.sort_by_key(|hole| hole.dimension());
        let tests = Vec::from_iter(
            holes.into_iter().map(Test::Outside).chain(features.into_iter().map(Test::Feature)),
        );
        Ok(View { prime: &from.prime, seen: self.seen_from(from, key, &tests)?, tests })
    }

    /// The rows that matter to conjunctions on one variety, whose tests are those of the `origin`.
    fn seen_from(&self, own: &Key, origin: &Key, tests: &[Test]) -> Result<Vec<Seen<L>>> {
        let (reached, mut seen, mut id) = (reach(self.strata, own), Vec::new(), 0);
        for run in self.rows.chunk_by(|a, b| a.0 == b.0) {
            self.context.budget().check()?;
            let ((key, stratum, _), first) = (run[0], id);
            id += run.len();
            let is_within = self.lies_in(&key.prime, &own.prime)?;
            let is_point = key.prime.dimension() == Some(0);
            let mut is_rival = reached.contains(key) && (is_within || !is_point);
            for feature in stratum.features.iter().filter(|_| is_rival && !is_within) {
                // An equation of the variety that has a sign on the rows keeps them off it.
                if let Feature::Sign(f) = feature
                    && own.prime.contains(f, self.context)?
                    && !key.prime.contains(f, self.context)?
                {
                    is_rival = false;
                    break;
                }
            }
            if !is_rival && !is_within {
                continue;
            }
            let source = |test: &Test| self.source(test, key, stratum, key == origin);
            let sources = tests.iter().map(source).collect::<Result<Vec<Source>>>()?;
            for (id, (_, _, row)) in (first..).zip(run) {
                let value = |source: &Source| match *source {
                    Source::Column(index) => Some(row.values[index]),
                    Source::Constant(value) => value,
                };
                let values = sources.iter().map(value).collect();
                seen.push(Seen { id, label: row.label, values, is_rival, is_within });
            }
        }
        Ok(seen)
    }

    fn source(&self, test: &Test, key: &Key, stratum: &Stratum<L>, is_own: bool) -> Result<Source> {
        Ok(Source::Constant(match test {
            Test::Feature(feature) => {
                match (stratum.features.iter().position(|own| own == feature), feature) {
                    (Some(index), _) => return Ok(Source::Column(index)),
                    (None, Feature::Sign(f)) => key.prime.contains(f, self.context)?.then_some(0),
                    (None, Feature::Below(..)) => None,
                }
            }
            Test::Outside(hole) if self.lies_in(&key.prime, hole)? => Some(0),
            Test::Outside(hole) => {
                // The points of a smaller variety with a rule of its own are seen to there.
                let is_seen_to = hole.dimension() < key.prime.dimension()
                    && self.strata.contains_key(&Key { prime: hole.clone(), owner: None });
                let is_off = key.prime.dimension() == Some(0) || stratum.delegated.contains(hole);
                (is_own || is_seen_to || is_off).then_some(1)
            }
        }))
    }

    /// Conjunctions that together cover all rows, none of them needless.
    pub(crate) fn terms(&self) -> Result<Vec<Term<L>>> {
        let (mut terms, mut times) = (Vec::new(), vec![0_usize; self.rows.len()]);
        let mut end = 0;
        for run in self.rows.chunk_by(|a, b| a.0 == b.0) {
            let ((key, stratum, _), own) = (run[0], end..end + run.len());
            end = own.end;
            if own.clone().all(|id| times[id] > 0) {
                continue;
            }
            let mut views = vec![self.view(key, stratum, key)?];
            if key != self.root && self.strata.len() <= VARIETIES {
                views.push(self.view(key, stratum, self.root)?);
            }
            for id in own {
                if times[id] > 0 {
                    continue;
                }
                self.context.budget().check()?;
                let price = |(cost, term): &(u64, Term<L>)| {
                    // An equation such as x² + y² = 0 hides how small its set is.
                    let signs = term.tests.iter().filter(
                        |own| matches!(own, (Test::Feature(Feature::Sign(_)), v) if *v == [0]),
                    );
                    let hidden =
                        term.prime.dimension() > key.prime.dimension().map(|d| d + signs.count());
                    let cost = cost + 6 * u64::from(hidden);
                    (cost << 20)
                        / term.covered.iter().filter(|own| times[own.0] == 0).count() as u64
                };
                let best = views.iter().flat_map(|view| view.terms(id)).min_by_key(price);
                let failure =
                    || Error::Failed(format!("no signs tell the cells of {} apart", key.prime));
                let (_, term) = best.ok_or_else(failure)?;
                term.covered.iter().for_each(|(id, _)| times[*id] += 1);
                terms.push(term);
            }
        }
        for index in (0..terms.len()).rev() {
            if terms[index].covered.iter().all(|(id, _)| times[*id] > 1) {
                terms.remove(index).covered.iter().for_each(|(id, _)| times[*id] -= 1);
            }
        }
        Ok(terms)
    }
}

/// Where the value of a test on the rows of a stratum is found.
enum Source {
    Column(usize),
    Constant(Option<i16>),
}
