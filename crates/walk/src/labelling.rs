//! A label for each point of the parameter space, found one irreducible variety at a time.
//!
//! On each variety the label is constant off some proper subvarieties, which are visited in turn. They
//! may be more than needed: the canonical form of each label's region drops those where nothing changes.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::sync::Arc;

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Order, Ring};
use dispgb_spec::{Component, Constructible, Piece, Strata, System};

use crate::disjoint::{Part, parts, plainly_miss};
use crate::record::{Choice, Resumable, Work, damaged};
use crate::regions::{assumed_part, finding, plain, region};
use crate::walk::{Extent, Finding, Findings, Journal};

/// What a point can be marked with. A record holds it as a number.
pub trait Label: Copy + Ord + Debug + Send + Sync {
    /// Its number.
    fn code(self) -> i64;
    /// The label that has a number.
    fn decode(code: i64) -> Option<Self>;
}

impl Label for usize {
    fn code(self) -> i64 {
        self as i64
    }

    fn decode(code: i64) -> Option<usize> {
        code.try_into().ok()
    }
}

/// The regions of the labels that were found, and the rest of the assumed set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partition<L> {
    /// Each label once, with the union of pieces that has it. Large regions come first.
    pub regions: Vec<(L, Vec<Piece>)>,
    /// What is undecided. If there is none, the pieces are primes and canonical.
    pub open: Vec<Piece>,
}

/// The label on a variety, off its children.
#[derive(Debug)]
pub struct Labelled<L> {
    /// None outside the assumed set.
    pub label: Option<L>,
    /// The subvarieties on which it may differ.
    pub children: Vec<PrimeIdeal>,
    choice: Choice,
}

impl<L: Label> Finding for Labelled<L> {
    type Place = PrimeIdeal;

    fn prime(place: &PrimeIdeal) -> &PrimeIdeal {
        place
    }

    fn children(&self) -> &[PrimeIdeal] {
        &self.children
    }
}

/// A walk that labels the assumed set of a system. Its primes have grevlex on the parameters.
#[derive(Debug)]
pub struct Labelling<L: Label> {
    /// The system.
    pub system: System,
    /// The greatest codimension in the assumed set that is visited. The answer then shows the walk's own
    /// varieties, so the children of each must depend on that variety alone.
    pub codimension: Option<usize>,
    ring: Ring,
    journal: Journal<Labelled<L>>,
}

/// What a [`Labelling`] has found when it ends.
#[derive(Debug)]
pub struct Labels<'a, L: Label> {
    labelling: &'a Labelling<L>,
    findings: Findings<Labelled<L>>,
    /// The children that lie past the codimension, and the largest of them.
    unvisited: Vec<PrimeIdeal>,
    open: Vec<PrimeIdeal>,
}

impl<L: Label> Labelling<L> {
    /// One that has not started.
    pub fn new(system: &System) -> Labelling<L> {
        let ring = system.ring().parameters().with_order(Order::Grevlex);
        Labelling { system: system.clone(), codimension: None, ring, journal: Journal::default() }
    }

    /// The assumed set, in the ring of the primes.
    pub fn assumed(&self, context: &Context) -> Result<Constructible> {
        Constructible::from_pieces(
            &self.ring,
            &assumed_part(&self.system, &Piece::default()),
            context,
        )
    }

    /// Labels the varieties that the journal lacks. For a variety in the assumed set, `examine` gives its
    /// label, the subvarieties on which that may differ, and something for their visits to start from.
    pub fn walk<H: Clone + Send + Sync>(
        &self,
        context: &Context,
        examine: impl Fn(&PrimeIdeal, Option<&H>, &Context) -> Result<(L, Vec<PrimeIdeal>, H)> + Sync,
    ) -> Result<Labels<'_, L>> {
        let assumed = self.assumed(context)?;
        let (extent, choice) = match self.codimension {
            Some(most) => (Extent::Within(most, &assumed), Choice::Inner),
            None => (Extent::All, Choice::Any),
        };
        let visit = |prime: &PrimeIdeal, parents: &[Option<H>], context: &Context| {
            let known = self.journal.findings().get(prime).cloned();
            if let Some(known) = known.filter(|known| [Choice::Any, known.choice].contains(&choice))
            {
                return Ok((known, None));
            }
            let _span = tracing::info_span!("variety", dimension = prime.dimension()).entered();
            let boundary = assumed.boundary(prime, context)?;
            if !assumed.holds(prime, context)? {
                return Ok((Arc::new(Labelled { label: None, children: boundary, choice }), None));
            }
            let (label, mut children, handed) =
                examine(prime, parents.iter().flatten().next(), context)?;
            if !boundary.is_empty() {
                children = PrimeIdeal::minimal([children, boundary].concat(), context)?;
            }
            Ok((Arc::new(Labelled { label: Some(label), children, choice }), Some(handed)))
        };
        let findings = self.journal.walk(PrimeIdeal::zero(&self.ring), extent, context, visit)?;
        let children = findings.values().flat_map(|own| &own.children);
        let unvisited = Vec::from_iter(children.filter(|c| !findings.contains_key(c)).cloned());
        let open = PrimeIdeal::minimal(unvisited.clone(), context)?;
        Ok(Labels { labelling: self, findings, unvisited, open })
    }

    /// What is known so far, in disjoint pieces. What does not fit in the time of the context is open.
    pub fn partial(&self, context: &Context) -> Partition<L> {
        let open = assumed_part(&self.system, &Piece::default());
        self.disjoint(context).unwrap_or(Partition { regions: Vec::new(), open })
    }

    fn disjoint(&self, context: &Context) -> Result<Partition<L>> {
        let (findings, target) = (self.journal.findings().clone(), self.system.ring().parameters());
        let mut found = Partition { regions: Vec::<(L, Vec<Piece>)>::new(), open: Vec::new() };
        for Part { component, is_visited } in
            parts(&self.ring, &findings, |own| own.label.is_some(), context).0
        {
            let except = component.holes.iter().map(|hole| plain(hole.generators(), target));
            let piece = Piece {
                zero: plain(component.prime.generators(), target)?,
                except: except.collect::<Result<_>>()?,
            };
            match findings.get(&component.prime).and_then(|own| own.label).filter(|_| is_visited) {
                None => found.open.extend(assumed_part(&self.system, &piece)),
                Some(label) => match found.regions.iter_mut().find(|(known, _)| *known == label) {
                    Some((_, pieces)) => pieces.push(piece),
                    None => found.regions.push((label, vec![piece])),
                },
            }
        }
        Ok(found)
    }
}

impl<L: Label> Resumable for Labelling<L> {
    fn progress(&self) -> (usize, usize) {
        self.journal.progress()
    }

    fn work(&self) -> Vec<Work> {
        let work = |(prime, own): (PrimeIdeal, Arc<Labelled<L>>)| {
            let mut work = Work::on(&prime, &own.children);
            work.record.heads = own.label.map(|label| vec![vec![label.code().to_string()]]);
            Work { choice: own.choice, ..work }
        };
        self.journal.sorted().into_iter().map(work).collect()
    }

    fn resume(&self, work: &[Work], context: &Context) -> Result<()> {
        let label = |texts: &Vec<Vec<String>>| {
            texts
                .concat()
                .concat()
                .parse()
                .ok()
                .and_then(L::decode)
                .ok_or_else(|| damaged("a label is unknown"))
        };
        let restored = context.budget().map(work, |work| {
            let (prime, children) = work.varieties(&self.ring, context)?;
            let label = work.record.heads.as_ref().map(label).transpose()?;
            Ok((prime, Arc::new(Labelled { label, children, choice: work.choice })))
        })?;
        self.journal.findings().extend(restored);
        Ok(())
    }
}

impl<L: Label> Labels<'_, L> {
    /// The finding on a variety that was visited.
    pub fn on(&self, prime: &PrimeIdeal) -> Result<&Labelled<L>> {
        finding(&self.findings, prime)
    }

    /// The components of the region of a label, each less the open varieties. They are canonical if there
    /// are none of those.
    pub fn components(&self, label: L, context: &Context) -> Result<Vec<Component>> {
        let is_chosen = |_: &PrimeIdeal, own: &Labelled<L>| own.label == Some(label);
        let set =
            region(&self.labelling.ring, (&self.findings, &self.unvisited), is_chosen, context)?;
        let mut found = Vec::new();
        for Component { prime, mut holes } in set.components() {
            if !prime.lies_in_any(&self.open, context)? {
                for open in self.open.iter().filter(|open| !plainly_miss(&prime, open, context)) {
                    holes.extend((!open.lies_in_any(&holes, context)?).then(|| open.clone()));
                }
                found.push(Component { prime, holes });
            }
        }
        Ok(found)
    }

    /// The assumed parts of the varieties that lie past the codimension.
    pub fn open(&self) -> Result<Vec<Piece>> {
        let (system, mut open) = (&self.labelling.system, Vec::new());
        for prime in &self.open {
            let zero = plain(prime.generators(), system.ring().parameters())?;
            open.extend(assumed_part(system, &Piece { zero, except: Vec::new() }));
        }
        Ok(open)
    }

    /// The region of each label, in the ring of the system.
    pub fn partition(&self, context: &Context) -> Result<Partition<L>> {
        let _span = tracing::info_span!("regions").entered();
        let labels = BTreeSet::from_iter(self.findings.values().filter_map(|own| own.label));
        let target = self.labelling.system.ring().parameters();
        let mut sets = context.budget().map(&Vec::from_iter(labels), |&label| {
            let components = self.components(label, context)?;
            let pieces = components.iter().map(|own| own.to_piece(target, context));
            Ok((
                components.first().map(|own| own.prime.clone()),
                label,
                pieces.collect::<Result<Vec<_>>>()?,
            ))
        })?;
        sets.retain(|set| set.0.is_some());
        sets.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Partition {
            regions: sets.into_iter().map(|set| (set.1, set.2)).collect(),
            open: self.open()?,
        })
    }
}
