//! A label for each point of the parameter space, found one irreducible variety at a time.
//!
//! On each variety the label is constant off some proper subvarieties, which are visited in turn. They
//! may be more than needed: the canonical form of each label's region drops those where nothing changes.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dispgb_ideal::{Context, Error, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_spec::{Component, Constructible, Piece, Strata, System};
use rustc_hash::{FxHashMap, FxHashSet};

/// The regions of the labels that were found, and the rest of the assumed set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partition<L> {
    /// Each label once, with the union of pieces that has it. Large regions come first.
    pub regions: Vec<(L, Vec<Piece>)>,
    /// What is undecided. If there is none, the pieces are primes and canonical.
    pub open: Vec<Piece>,
}

/// What holds on a variety, off its children.
#[derive(Debug)]
pub(crate) struct Stratum<L> {
    /// None outside the assumed set.
    pub(crate) label: Option<L>,
    pub(crate) children: Vec<PrimeIdeal>,
}

type Map<L> = FxHashMap<PrimeIdeal, Arc<Stratum<L>>>;

/// The strata found so far. While one thread explores, others may look.
#[derive(Debug)]
pub(crate) struct Atlas<L> {
    strata: Mutex<Map<L>>,
    seen: Mutex<FxHashSet<PrimeIdeal>>,
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<L: Clone + Ord + Send + Sync> Atlas<L> {
    pub(crate) fn new() -> Atlas<L> {
        Atlas { strata: Mutex::default(), seen: Mutex::default() }
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub(crate) fn progress(&self) -> (usize, usize) {
        let done = lock(&self.strata).len();
        (done, lock(&self.seen).len().saturating_sub(done))
    }

    /// The stratum of a variety that was visited.
    pub(crate) fn stratum(&self, prime: &PrimeIdeal) -> Result<Arc<Stratum<L>>> {
        lock(&self.strata).get(prime).cloned().ok_or_else(|| missing(prime))
    }

    /// Visits all varieties. `examine` is also given what it returned on a variety around this one.
    pub(crate) fn explore<S: Clone + Send>(
        &self,
        ring: &Ring,
        examine: impl Fn(&PrimeIdeal, Option<S>) -> Result<(Stratum<L>, Option<S>)> + Sync,
        context: &Context,
    ) -> Result<()> {
        *lock(&self.seen) = [PrimeIdeal::zero(ring)].into_iter().collect();
        context.budget().explore(vec![(PrimeIdeal::zero(ring), None)], |(prime, inherited)| {
            let _span = tracing::info_span!("variety", dimension = prime.dimension()).entered();
            let (stratum, legacy) = examine(&prime, inherited)?;
            let new =
                stratum.children.iter().filter(|&child| lock(&self.seen).insert(child.clone()));
            let next = new.map(|child| (child.clone(), legacy.clone())).collect();
            lock(&self.strata).insert(prime, Arc::new(stratum));
            Ok(next)
        })
    }

    /// The canonical region of each label, once all is explored. Its primes are given in `target`.
    pub(crate) fn partition(
        &self,
        ring: &Ring,
        target: &Ring,
        context: &Context,
    ) -> Result<Partition<L>> {
        let _span = tracing::info_span!("regions").entered();
        let strata = lock(&self.strata).clone();
        let labels: BTreeSet<&L> =
            strata.values().filter_map(|stratum| stratum.label.as_ref()).collect();
        let mut sets = context.budget().map(&Vec::from_iter(labels), |&label| {
            let set =
                Constructible::from_strata(ring, &Selection { strata: &strata, label }, context)?;
            Ok((set.roots()[0].prime().clone(), label.clone(), set.to_pieces(target, context)?))
        })?;
        sets.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Partition {
            regions: sets.into_iter().map(|(_, label, pieces)| (label, pieces)).collect(),
            open: Vec::new(),
        })
    }

    /// What is known so far, in disjoint pieces: each branch leaves out the varieties of those before
    /// it. If even that takes too long, all is open.
    pub(crate) fn partial(&self, ring: &Ring, system: &System, context: &Context) -> Partition<L> {
        let all_open =
            |_| Partition { regions: Vec::new(), open: assumed_part(system, &Piece::default()) };
        self.disjoint(ring, system, context).unwrap_or_else(all_open)
    }

    fn disjoint(&self, ring: &Ring, system: &System, context: &Context) -> Result<Partition<L>> {
        let strata = lock(&self.strata).clone();
        let mut found: Partition<L> = Partition { regions: Vec::new(), open: Vec::new() };
        let mut waiting = std::collections::VecDeque::from([(PrimeIdeal::zero(ring), Vec::new())]);
        while let Some((prime, mut holes)) = waiting.pop_front() {
            // Late in the time that there is, what lies deeper is given as open.
            let stratum = strata.get(&prime).filter(|_| context.budget().check().is_ok());
            for child in stratum.iter().flat_map(|stratum| &stratum.children) {
                if !child.lies_in_any(&holes, context).unwrap_or(false) {
                    waiting.push_back((child.clone(), holes.clone()));
                    holes.push(child.clone());
                }
            }
            let piece = plain(&Component { prime, holes }, system.ring().parameters())?;
            match stratum.map(|stratum| &stratum.label) {
                None => found.open.extend(assumed_part(system, &piece)),
                Some(None) => {}
                Some(Some(label)) => {
                    match found.regions.iter_mut().find(|(known, _)| known == label) {
                        Some((_, pieces)) => pieces.push(piece),
                        None => found.regions.push((label.clone(), vec![piece])),
                    }
                }
            }
        }
        Ok(found)
    }
}

fn missing(prime: &PrimeIdeal) -> Error {
    Error::Failed(format!("the walk did not reach {prime}"))
}

/// The generators as they are, in a ring with the same variables.
fn plain(component: &Component, target: &Ring) -> Result<Piece> {
    let list = |prime: &PrimeIdeal| -> Result<Vec<Poly>> {
        prime.generators().iter().map(|g| Ok(g.to_ring(target)?.primitive())).collect()
    };
    Ok(Piece {
        zero: list(&component.prime)?,
        except: component.holes.iter().map(list).collect::<Result<_>>()?,
    })
}

pub(crate) fn assumed_part(system: &System, piece: &Piece) -> Vec<Piece> {
    let part = |assumed: Piece| Piece {
        zero: [&piece.zero[..], &assumed.zero].concat(),
        except: [&piece.except[..], &assumed.except].concat(),
    };
    system.assumptions().iter().map(|conditions| part(conditions.to_piece())).collect()
}

struct Selection<'a, L> {
    strata: &'a Map<L>,
    label: &'a L,
}

impl<L> Selection<'_, L> {
    fn stratum(&self, prime: &PrimeIdeal) -> Result<&Stratum<L>> {
        self.strata.get(prime).map(|stratum| &**stratum).ok_or_else(|| missing(prime))
    }
}

impl<L: Eq> Strata for Selection<'_, L> {
    fn holds(&self, prime: &PrimeIdeal, _: &Context) -> Result<bool> {
        Ok(self.stratum(prime)?.label.as_ref() == Some(self.label))
    }

    fn boundary(&self, prime: &PrimeIdeal, _: &Context) -> Result<Vec<PrimeIdeal>> {
        Ok(self.stratum(prime)?.children.clone())
    }
}
