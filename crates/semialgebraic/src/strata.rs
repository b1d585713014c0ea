//! A real space as irreducible varieties, each cut into labelled cells.

use std::collections::BTreeMap;
use std::sync::Arc;

use dispgb_ideal::PrimeIdeal;
use dispgb_real::Sample;

use crate::Feature;

/// The strata so far. Those that are missing or `None` are undecided.
pub type Strata<L> = BTreeMap<Key, Option<Arc<Stratum<L>>>>;

/// The name of a stratum.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    /// Its variety.
    pub prime: PrimeIdeal,
    /// The variety whose rule for the label holds here, unless this has its own. A variety with such an
    /// owner leaves the owner's walls to their own strata.
    pub owner: Option<PrimeIdeal>,
}

/// The cells on which the label, the alternatives that hold and the values of the features are the same.
#[derive(Debug)]
pub struct Row<L> {
    /// The label.
    pub label: L,
    /// The indices of the alternatives of the assumptions that hold.
    pub alternatives: Vec<usize>,
    /// The value of each feature of the stratum.
    pub values: Vec<i16>,
    /// Points of the cells.
    pub samples: Vec<Sample>,
}

/// The assumed real points of a variety, but for those of some smaller ones.
#[derive(Debug)]
pub struct Stratum<L> {
    /// What the rows are told apart by.
    pub features: Vec<Feature>,
    /// The cells.
    pub rows: Vec<Row<L>>,
    /// The smaller varieties that it hands on.
    pub children: Vec<Key>,
    /// The smaller varieties that others hand on.
    pub delegated: Vec<PrimeIdeal>,
}

impl<L: Copy> Stratum<L> {
    /// The same cells with other labels.
    pub fn relabelled<M>(&self, label: impl Fn(L) -> M) -> Stratum<M> {
        let row = |own: &Row<L>| Row {
            label: label(own.label),
            alternatives: own.alternatives.clone(),
            values: own.values.clone(),
            samples: own.samples.clone(),
        };
        Stratum {
            features: self.features.clone(),
            rows: self.rows.iter().map(row).collect(),
            children: self.children.clone(),
            delegated: self.delegated.clone(),
        }
    }
}
