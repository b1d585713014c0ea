//! The number of distinct complex solutions, for all values of the parameters.
//!
//! The walk gives a basis on a variety, off some subvarieties. There the count is the rank of the
//! Hermite matrix, and so it is constant off the zeros of a largest minor. The same matrix serves on
//! those zeros, where no basis is computed.

use std::sync::Arc;

use dispgb_cgs::{Patch, Surveyor};
use dispgb_groebner::{Budget, Staircase};
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing, Poly};
use dispgb_spec::System;

use crate::atlas::{Atlas, Partition, Stratum};
use crate::hermite::Fibre;
use crate::locus::Locus;
use crate::matrix::{Matrix, echelon, reduced};
use crate::pullback::Pullback;

/// The work that is spent on the short system of a [`Pullback`].
const SHORT: u64 = 1_000_000_000;

/// How many solutions there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Count {
    /// This many distinct ones.
    Finite(usize),
    /// The complex ones form a set of this dimension, at least 1.
    Infinite(usize),
}

/// The counting of one system. While a thread is in [`Counting::finish`], others may call the other
/// methods.
#[derive(Debug)]
pub struct Counting {
    system: System,
    atlas: Atlas<Count>,
}

/// What a variety leaves to those within it.
#[derive(Clone)]
struct Legacy {
    patch: Patch,
    /// The poles and the Hermite matrix, if there are several solutions but not infinitely many.
    hermite: Option<(Arc<Fibre>, Arc<Matrix>)>,
}

/// The same system under grevlex, where bases are quickest. No count depends on the order.
pub(crate) fn graded(system: &System) -> Result<System> {
    let ring = system.ring();
    let ring = ParametricRing::new(&ring.unknowns().with_order(Order::Grevlex), ring.parameters());
    let moved = |polys: &[Poly]| {
        polys.iter().map(|f| Ok(f.to_ring(ring.full())?)).collect::<Result<Vec<Poly>>>()
    };
    let graded = System::new(&ring, moved(system.equations())?)
        .with_inequations(moved(system.inequations())?);
    graded.with_assumptions(system.assumptions().to_vec()).with_parameter_order(Order::Grevlex)
}

/// The count that the leading terms tell; none if it takes a Hermite matrix.
pub(crate) fn plain_count(ring: &ParametricRing, heads: &[Vec<Poly>]) -> Option<Count> {
    let staircase = Staircase::new(
        ring.unknowns().variables(),
        heads.iter().map(|members| ring.lpp(&members[0])),
    );
    match staircase.dimension() {
        None => Some(Count::Finite(0)),
        Some(0) => staircase.degree().is_one().then_some(Count::Finite(1)),
        Some(dimension) => Some(Count::Infinite(dimension)),
    }
}

/// Whether the basis of a patch, with the poles that were chosen, serves on most of a variety in its own.
pub(crate) fn serves(
    patch: &Patch,
    poles: &[Poly],
    prime: &PrimeIdeal,
    context: &Context,
) -> Result<bool> {
    for pole in poles {
        if prime.contains(pole, context)? {
            return Ok(false);
        }
    }
    Ok(!prime.lies_in_any(patch.children(), context)?)
}

impl Counting {
    /// A counting that has not started.
    pub fn new(system: &System) -> Counting {
        Counting { system: system.clone(), atlas: Atlas::new() }
    }

    /// Computes the region of each count.
    pub fn finish(&self, context: &Context) -> Result<Partition<Count>> {
        let (system, short) = (graded(&self.system)?, Atlas::new());
        let ring = system.ring().parameters();
        let walk_short = |pullback: &Pullback| {
            let way = |budget: &Budget| walk(&short, &pullback.short, &context.with_budget(budget));
            context.budget().attempt(SHORT, way)
        };
        if let Some(pullback) = Pullback::new(&system)?
            && walk_short(&pullback)?.is_some()
        {
            let assumed = system.assumed_set(context)?;
            let examine = |prime: &PrimeIdeal, _: Option<()>| {
                Ok((pullback.stratum(&short, prime, &assumed, context)?, None))
            };
            self.atlas.explore(ring, examine, context)?;
        } else {
            walk(&self.atlas, &system, context)?;
        }
        self.atlas.partition(ring, self.system.ring().parameters(), context)
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.atlas.progress()
    }

    /// What is proved so far. Give this a context of its own with a short time limit: what does not fit
    /// in that is reported as open.
    pub fn partial(&self, context: &Context) -> Partition<Count> {
        self.atlas.partial(
            &self.system.ring().parameters().with_order(Order::Grevlex),
            &self.system,
            context,
        )
    }
}

/// Fills an atlas with the counts of a graded system.
fn walk(atlas: &Atlas<Count>, system: &System, context: &Context) -> Result<()> {
    let surveyor = Surveyor::new(system, context)?;
    let ring = surveyor.ring().parameters();
    atlas.explore(ring, |prime, legacy| examine(&surveyor, prime, legacy, context), context)
}

fn examine(
    surveyor: &Surveyor,
    prime: &PrimeIdeal,
    legacy: Option<Legacy>,
    context: &Context,
) -> Result<(Stratum<Count>, Option<Legacy>)> {
    let (patch, fibre, matrix) = match legacy {
        Some(Legacy { patch, hermite: Some((fibre, matrix)) })
            if serves(&patch, &fibre.poles, prime, context)? =>
        {
            (patch, fibre, reduced(&matrix, prime, context)?)
        }
        _ => {
            let ring = surveyor.ring();
            let patch =
                surveyor.patch(prime, legacy.as_ref().map(|legacy| &legacy.patch), context)?;
            match patch.heads().map(|heads| (heads, plain_count(ring, heads))) {
                Some((heads, None)) => {
                    let fibre = Fibre::new(ring, heads, context)?;
                    let matrix = {
                        let mut quotient = fibre.quotient(prime, context)?;
                        let rows = quotient.hermite(&ring.full().one())?;
                        quotient.cleared(&rows)?
                    };
                    (patch, Arc::new(fibre), matrix)
                }
                plain => {
                    let stratum = Stratum {
                        label: plain.and_then(|(_, count)| count),
                        children: patch.children().to_vec(),
                    };
                    return Ok((stratum, Some(Legacy { patch, hermite: None })));
                }
            }
        }
    };
    let found = echelon(&matrix, prime, context)?;
    let mut locus = Locus::new(prime, context);
    locus.add_varieties(patch.children())?;
    for pole in &fibre.poles {
        locus.add_zeros(std::slice::from_ref(pole))?;
    }
    // Solutions may meet, but the last one stays.
    if found.rank > 1 {
        locus.add_minors(&found.minors, &fibre.poles)?;
    }
    let stratum = Stratum { label: Some(Count::Finite(found.rank)), children: locus.components()? };
    Ok((stratum, Some(Legacy { patch, hermite: Some((fibre, Arc::new(matrix))) })))
}
