//! What regions are described by, and the choice of a few such things that tell the counts apart.

use dispgb_poly::Poly;
use rustc_hash::FxHashMap;

use crate::complex::Count;

/// The values of candidates that are looked at for further starts of the greedy choice.
const EFFORT: usize = 100_000;

/// A function of the parameters with a few integer values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Atom {
    /// The sign of a polynomial: −1, 0 or 1.
    Sign(Poly),
    /// How many real roots of a polynomial in one variable lie below the point's coordinate.
    Below(Poly, usize),
}

/// About the room that a polynomial takes on a page.
pub(super) fn size(f: &Poly) -> u64 {
    f.coefficients().iter().map(|c| 2 + c.bits() / 16).sum::<u64>() + u64::from(f.degree())
}

impl Atom {
    /// How hard it is to read.
    pub(super) fn cost(&self) -> u64 {
        match self {
            Atom::Sign(f) => size(f) + 8,
            Atom::Below(f, _) => size(f) + 40,
        }
    }
}

/// An atom that might be chosen, with its value on each cell.
pub(super) struct Candidate {
    pub(super) atom: Atom,
    pub(super) cost: u64,
    pub(super) values: Vec<i16>,
}

/// The classes of cells that are not yet told apart, though their counts differ.
#[derive(Clone)]
pub(super) struct Confusion<'a> {
    counts: &'a [Count],
    classes: Vec<Vec<usize>>,
}

impl<'a> Confusion<'a> {
    pub(super) fn new(counts: &'a [Count]) -> Confusion<'a> {
        Confusion { counts, classes: vec![(0..counts.len()).collect()] }
            .refined(&vec![0; counts.len()])
    }

    pub(super) fn is_resolved(&self) -> bool {
        self.classes.is_empty()
    }

    pub(super) fn refined(&self, values: &[i16]) -> Confusion<'a> {
        let mut classes = Vec::new();
        for class in &self.classes {
            let mut sorted = class.clone();
            sorted.sort_by_key(|&cell| values[cell]);
            let is_mixed =
                |part: &&[usize]| part.iter().any(|&c| self.counts[c] != self.counts[part[0]]);
            classes.extend(
                sorted.chunk_by(|&a, &b| values[a] == values[b]).filter(is_mixed).map(Vec::from),
            );
        }
        Confusion { counts: self.counts, classes }
    }

    /// The number of pairs of cells that are confused.
    fn pairs(&self) -> u64 {
        let within = |class: &Vec<usize>| {
            let mut sizes = FxHashMap::<Count, u64>::default();
            class.iter().for_each(|&cell| *sizes.entry(self.counts[cell]).or_default() += 1);
            (class.len() as u64).pow(2) - sizes.values().map(|n| n * n).sum::<u64>()
        };
        self.classes.iter().map(within).sum()
    }

    /// Cheap candidates that end the confusion, none of them needless, unless even all do not.
    pub(super) fn resolve<'c>(&self, candidates: &[&'c Candidate]) -> Option<Vec<&'c Candidate>> {
        self.ends_with(candidates).then_some(())?;
        let mut starts = candidates.to_vec();
        starts.sort_by_key(|c| c.cost);
        starts.truncate(EFFORT / (self.counts.len() * candidates.len()).max(1));
        let starts = [None].into_iter().chain(starts.into_iter().map(Some));
        let found = starts.filter_map(|start| self.greedy(start, candidates));
        found.min_by_key(|chosen| chosen.iter().map(|c| c.cost).sum::<u64>())
    }

    fn ends_with(&self, chosen: &[&Candidate]) -> bool {
        chosen.iter().fold(self.clone(), |left, c| left.refined(&c.values)).is_resolved()
    }

    /// After the `start`, each time the candidate that parts the most pairs for its cost.
    fn greedy<'c>(
        &self,
        start: Option<&'c Candidate>,
        candidates: &[&'c Candidate],
    ) -> Option<Vec<&'c Candidate>> {
        let mut left = start.map_or_else(|| self.clone(), |c| self.refined(&c.values));
        let mut chosen = Vec::from_iter(start);
        while !left.is_resolved() {
            let before = left.pairs();
            let worth = |c: &&&Candidate| {
                (u128::from(before - left.refined(&c.values).pairs()) << 40) / u128::from(c.cost)
            };
            let best = *candidates.iter().rev().max_by_key(worth)?;
            left = left.refined(&best.values);
            chosen.push(best);
        }
        chosen.sort_by_key(|c| c.cost);
        for index in (0..chosen.len()).rev() {
            let candidate = chosen.remove(index);
            if !self.ends_with(&chosen) {
                chosen.insert(index, candidate);
            }
        }
        Some(chosen)
    }
}
