//! What regions are described by, and the choice of a few such things that tell the labels of cells apart.

use dispgb_poly::Poly;
use rustc_hash::FxHashMap;

use crate::Label;

/// The values of candidates that are looked at for further starts of the greedy choice.
const EFFORT: usize = 100_000;

/// A function of the point with a few integer values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Feature {
    /// The sign of a polynomial: −1, 0 or 1.
    Sign(Poly),
    /// How many real roots of a polynomial in one variable lie below the point's coordinate.
    Below(Poly, usize),
}

/// About the room that a polynomial takes on a page.
pub fn size(f: &Poly) -> u64 {
    f.coefficients().iter().map(|c| 2 + c.bits() / 16).sum::<u64>() + u64::from(f.degree())
}

impl Feature {
    /// Its polynomial.
    pub fn poly(&self) -> &Poly {
        let (Feature::Sign(f) | Feature::Below(f, _)) = self;
        f
    }

    /// How hard it is to read.
    pub fn cost(&self) -> u64 {
        match self {
            Feature::Sign(f) => size(f) + 8,
            Feature::Below(f, _) => size(f) + 40,
        }
    }
}

/// A feature that might be chosen, with its value on each cell.
pub struct Candidate {
    /// The feature.
    pub feature: Feature,
    /// What choosing it costs, at least 1.
    pub cost: u64,
    /// Its value on each cell.
    pub values: Vec<i16>,
}

/// The classes of cells that are not yet told apart, though their labels differ.
#[derive(Clone)]
pub struct Confusion<'a, L> {
    labels: &'a [L],
    classes: Vec<Vec<usize>>,
}

impl<'a, L: Label> Confusion<'a, L> {
    /// That of cells with these labels, before any feature is known.
    pub fn new(labels: &'a [L]) -> Self {
        Confusion { labels, classes: vec![(0..labels.len()).collect()] }
            .refined(&vec![0; labels.len()])
    }

    /// Whether all labels are told apart.
    pub fn is_resolved(&self) -> bool {
        self.classes.is_empty()
    }

    /// What is left once a feature with these values is known.
    pub fn refined(&self, values: &[i16]) -> Self {
        let mut classes = Vec::new();
        for class in &self.classes {
            let mut sorted = class.clone();
            sorted.sort_by_key(|&cell| values[cell]);
            let is_mixed =
                |part: &&[usize]| part.iter().any(|&c| self.labels[c] != self.labels[part[0]]);
            classes.extend(
                sorted.chunk_by(|&a, &b| values[a] == values[b]).filter(is_mixed).map(Vec::from),
            );
        }
        Confusion { labels: self.labels, classes }
    }

    /// The number of pairs of cells that are confused.
    fn pairs(&self) -> u64 {
        let within = |class: &Vec<usize>| {
            let mut sizes = FxHashMap::<L, u64>::default();
            class.iter().for_each(|&cell| *sizes.entry(self.labels[cell]).or_default() += 1);
            (class.len() as u64).pow(2) - sizes.values().map(|n| n * n).sum::<u64>()
        };
        self.classes.iter().map(within).sum()
    }

    /// Cheap candidates that end the confusion, none of them needless, unless even all do not.
    pub fn resolve<'c>(&self, candidates: &[&'c Candidate]) -> Option<Vec<&'c Candidate>> {
        self.ends_with(candidates).then_some(())?;
        let mut starts = candidates.to_vec();
        starts.sort_by_key(|c| c.cost);
        starts.truncate(EFFORT / (self.labels.len() * candidates.len()).max(1));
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
