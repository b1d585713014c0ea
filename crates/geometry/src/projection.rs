//! The positions of the free points that belong to a set of configurations.

use std::cell::RefCell;
use std::collections::BTreeMap;

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_spec::Strata;

use crate::component::{Family, Search, Set};

/// How some sets lie above an irreducible variety of positions.
pub(crate) enum Projection {
    /// This family lies above almost all of it.
    Dense(Box<Family>),
    /// They lie above these prime subvarieties, each densely.
    Within(Vec<Ideal>),
}

impl Projection {
    pub fn new(sets: &[Set], over: &Ideal, free: usize, context: &Context) -> Result<Projection> {
        let mut search = Search::new(sets, over, free, context)?;
        let mut images = Vec::new();
        while let Some(family) = search.next(context)? {
            match family.image(context)? {
                image if image == *over => return Ok(Projection::Dense(Box::new(family))),
                image => images.push(image),
            }
        }
        Ok(Projection::Within(largest(images, context)?))
    }

    /// Proper subvarieties, off which the sets lie above all of the variety or above none of it.
    pub fn edges(self, over: &Ideal, context: &Context) -> Result<Vec<Ideal>> {
        match self {
            Projection::Within(images) => Ok(images),
            Projection::Dense(family) => {
                family.gaps(context)?.into_iter().map(|gap| over.extend(gap, context)).collect()
            }
        }
    }
}

/// The radical ideals whose varieties lie in no other's, sorted.
pub(crate) fn largest(mut ideals: Vec<Ideal>, context: &Context) -> Result<Vec<Ideal>> {
    ideals.sort_unstable();
    let mut kept: Vec<Ideal> = Vec::new();
    'ideals: for ideal in ideals {
        for larger in &kept {
            if ideal.contains_ideal(larger, context)? {
                continue 'ideals;
            }
        }
        kept.push(ideal);
    }
    Ok(kept)
}

/// The positions that have a configuration, and no counterexample.
pub(crate) struct Validity<'a> {
    configurations: &'a [Set],
    counterexamples: &'a [Set],
    free: usize,
    known: RefCell<BTreeMap<PrimeIdeal, (bool, Vec<Ideal>)>>,
}

impl<'a> Validity<'a> {
    pub fn new(configurations: &'a [Set], counterexamples: &'a [Set], free: usize) -> Self {
        Validity { configurations, counterexamples, free, known: RefCell::default() }
    }

    fn examine(&self, prime: &PrimeIdeal, context: &Context) -> Result<(bool, Vec<Ideal>)> {
        if let Some(known) = self.known.borrow().get(prime) {
            return Ok(known.clone());
        }
        let failing = Projection::new(self.counterexamples, prime, self.free, context)?;
        let (holds, shadows) = match failing {
            Projection::Dense(_) => (false, vec![failing]),
            Projection::Within(_) => {
                match Projection::new(self.configurations, prime, self.free, context)? {
                    possible @ Projection::Dense(_) => (true, vec![failing, possible]),
                    possible => (false, vec![possible]),
                }
            }
        };
        let mut edges = Vec::new();
        for shadow in shadows {
            edges.extend(shadow.edges(prime, context)?);
        }
        self.known.borrow_mut().insert(prime.clone(), (holds, edges.clone()));
        Ok((holds, edges))
    }
}

impl Strata for Validity<'_> {
    fn holds(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        Ok(self.examine(prime, context)?.0)
    }

    fn boundary(&self, prime: &PrimeIdeal, context: &Context) -> Result<Vec<PrimeIdeal>> {
        Ideal::components_of_union(&self.examine(prime, context)?.1, context)
    }
}
