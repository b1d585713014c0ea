//! A discussion in progress: running it, watching it and resuming it.

use std::sync::{Arc, Mutex};

use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use dispgb_spec::{Case, Component, Constructible, Piece, System};

use crate::merge::{Merged, fewest, must_exist, whole};
use crate::segments::{Atlas, Segment, homogeneous_ring, homogenize};
use crate::walk::{Journal, Stratum, Walk, lock};
use crate::{disjoint, output};

/// The kind of discussion that a [`Run`] computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// As [`crate::solve`].
    Solve,
    /// As [`crate::cover`].
    Cover,
    /// As [`crate::cgs`].
    Cgs,
    /// As [`crate::cgs`], but tails are not reduced: at each point, one non-zero member of each sheaf
    /// with a non-zero leading coefficient gives a minimal Gröbner basis.
    Unreduced,
}

/// What an unfinished [`Run`] has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partial {
    /// Disjoint cases with reduced bases, in the form that [`crate::cgs`] gives.
    pub cases: Vec<Case>,
    /// The rest of the assumed set. Some of these pieces may be empty.
    pub open: Vec<Piece>,
}

/// The finished work on one variety, as text that can be stored. In it the variables are `_0`, `_1`, ….
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// Whether it belongs to the walk of the homogenized system.
    pub homogeneous: bool,
    /// Generators of the variety's prime.
    pub prime: Vec<String>,
    /// The basis there, grouped by leading power product; `None` outside the assumed set.
    pub heads: Option<Vec<Vec<String>>>,
    /// Generators of the primes of the subvarieties where that basis fails.
    pub children: Vec<Vec<String>>,
}

/// One discussion of one system. While a thread is in [`Run::finish`], others may call the other
/// methods; after an error, the work done is kept.
#[derive(Debug)]
pub struct Run {
    system: System,
    goal: Goal,
    /// The walk of the system itself, and that of the homogenized one.
    journals: [Mutex<Journal>; 2],
}

impl Run {
    /// A run that has not started.
    pub fn new(system: &System, goal: Goal) -> Run {
        Run { system: system.clone(), goal, journals: Default::default() }
    }

    /// The numbers of varieties that are done and that are known to be waiting.
    pub fn progress(&self) -> (usize, usize) {
        self.journals.iter().map(lock).fold((0, 0), |(done, waiting), journal| {
            (done + journal.strata.len(), waiting + journal.waiting)
        })
    }

    /// Computes the answer.
    pub fn finish(&self, context: &Context) -> Result<Vec<Case>> {
        let _span = tracing::info_span!("discuss", goal = ?self.goal).entered();
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let assumed = system.assumed_set(context)?;
        if assumed.is_empty() {
            return Ok(Vec::new());
        }
        let atlas = self.walk(&system, &assumed, self.goal == Goal::Cover, context)?;
        let (ring, budget) = (self.system.ring(), context.budget());
        let merged = match self.goal {
            Goal::Solve => self.merge(&system, &atlas, context)?,
            Goal::Cover => budget.map(&atlas.segments(true, context)?, |segment| {
                must_exist(whole(&atlas, segment, true, context)?)
            })?,
            Goal::Cgs | Goal::Unreduced => {
                let case = |part: &Component| {
                    let basis = match self.goal {
                        Goal::Cgs => disjoint::basis(&atlas, &part.prime, context)?,
                        _ => disjoint::unreduced(&atlas, &part.prime)?,
                    };
                    Ok((part.to_piece(ring.parameters(), context)?, basis))
                };
                return output::gathered(
                    budget.map(&disjoint::parts(&atlas, context)?, case)?,
                    ring,
                );
            }
        };
        output::canonical(merged, ring, context)
    }

    fn walk(
        &self,
        system: &System,
        assumed: &Constructible,
        homogeneous: bool,
        context: &Context,
    ) -> Result<Atlas> {
        let _span = tracing::info_span!("walk", homogeneous).entered();
        let inner = if homogeneous {
            homogenize(system, context)?
        } else {
            system.with_inverse_unknown()?
        };
        let walk = Walk {
            ring: inner.ring(),
            equations: inner.equations(),
            assumed,
            journal: &self.journals[usize::from(homogeneous)],
            prune: matches!(self.goal, Goal::Cgs | Goal::Unreduced),
        };
        Ok(Atlas::new(system, inner.ring(), walk.run(context)?))
    }

    /// The points with given leading terms most often share a basis, and are then one case whatever
    /// the cover is. So the cover, which costs more, is computed only where they do not.
    fn merge(&self, system: &System, atlas: &Atlas, context: &Context) -> Result<Vec<Merged>> {
        let shapes = atlas.segments(false, context)?;
        let tried = context.budget().map(&shapes, |shape| whole(atlas, shape, false, context))?;
        let split: Vec<&Segment> = shapes
            .iter()
            .zip(&tried)
            .filter(|(_, tried)| tried.is_none())
            .map(|(shape, _)| shape)
            .collect();
        let mut merged: Vec<Merged> = tried.into_iter().flatten().collect();
        if !split.is_empty() {
            let cover = self.walk(system, &atlas.union(&split, context)?, true, context)?;
            let segments = cover.segments(true, context)?;
            let classes = |shape: &&Segment| {
                fewest(
                    &cover,
                    &segments.iter().filter(|s| s.lpp == shape.lpp).collect::<Vec<_>>(),
                    context,
                )
            };
            merged.extend(context.budget().map(&split, classes)?.into_iter().flatten());
        }
        Ok(merged)
    }

    /// The ring of a walk.
    fn inner_ring(&self, homogeneous: bool) -> Result<ParametricRing> {
        let system = self.system.with_parameter_order(Order::Grevlex)?.with_inverse_unknown()?;
        Ok(if homogeneous { homogeneous_ring(system.ring()) } else { system.ring().clone() })
    }

    /// The cases proved so far. Reducing their bases is work, so give this a context of its own with
    /// a short time limit: whatever does not fit in that is reported as open.
    pub fn partial(&self, context: &Context) -> Partial {
        self.proved(context).unwrap_or_else(|_| Partial {
            cases: Vec::new(),
            open: self.assumed_part(&Piece::default()),
        })
    }

    fn proved(&self, context: &Context) -> Result<Partial> {
        let homogeneous = self.goal == Goal::Cover;
        let strata = lock(&self.journals[usize::from(homogeneous)]).strata.clone();
        let system = self.system.with_parameter_order(Order::Grevlex)?;
        let atlas = Atlas::new(&system, &self.inner_ring(homogeneous)?, strata);
        let ring = self.system.ring();
        let plain = |prime: &PrimeIdeal| -> Result<Vec<Poly>> {
            prime
                .generators()
                .iter()
                .map(|g| Ok(g.to_ring(ring.parameters())?.primitive()))
                .collect()
        };
        let size = |part: &Component| {
            let heads = atlas.strata.get(&part.prime).and_then(|stratum| stratum.heads.as_ref());
            heads.map(|heads| heads.iter().flatten().map(Poly::len).sum::<usize>())
        };
        let parts = disjoint::parts(&atlas, context)?;
        let mut by_size: Vec<usize> = (0..parts.len()).collect();
        by_size.sort_by_key(|&index| size(&parts[index]));
        let mut bases = vec![None; parts.len()];
        for index in by_size {
            bases[index] = disjoint::basis(&atlas, &parts[index].prime, context).ok();
        }
        let (mut done, mut open) = (Vec::new(), Vec::new());
        for (part, basis) in parts.iter().zip(bases) {
            let piece = Piece {
                zero: plain(&part.prime)?,
                except: part.holes.iter().map(plain).collect::<Result<_>>()?,
            };
            match basis {
                Some(basis) => done.push((piece, basis)),
                None => open.extend(self.assumed_part(&piece)),
            }
        }
        Ok(Partial { cases: output::gathered(done, ring)?, open })
    }

    fn assumed_part(&self, piece: &Piece) -> Vec<Piece> {
        let mut parts: Vec<Piece> =
            self.system.assumptions().iter().map(|c| c.to_piece()).collect();
        for part in &mut parts {
            part.zero.extend(
                piece.zero.iter().filter(|f| !part.zero.contains(f)).cloned().collect::<Vec<_>>(),
            );
            part.except.extend(piece.except.iter().cloned());
        }
        parts
    }

    /// The finished work, for [`Run::restore`].
    pub fn records(&self) -> Vec<Record> {
        let mut records = Vec::new();
        for (journal, homogeneous) in self.journals.iter().zip([false, true]) {
            let mut strata: Vec<_> = lock(journal).strata.clone().into_iter().collect();
            strata.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            records.extend(strata.iter().map(|(prime, stratum)| {
                Record {
                    homogeneous,
                    prime: write(prime.generators()),
                    heads: stratum
                        .heads
                        .as_ref()
                        .map(|heads| heads.iter().map(|members| write(members)).collect()),
                    children: stratum
                        .children
                        .iter()
                        .map(|child| write(child.generators()))
                        .collect(),
                }
            }));
        }
        records
    }

    /// Takes over the records of a run with the same system and goal. Their primes are proved again.
    /// Their bases are trusted, so the caller must be sure of where they come from.
    pub fn restore(&self, records: &[Record], context: &Context) -> Result<()> {
        let rings = [self.inner_ring(false)?, self.inner_ring(true)?];
        let restored = context.budget().map(records, |record| {
            let ring = &rings[usize::from(record.homogeneous)];
            let prime = |texts: &Vec<String>| {
                let ideal =
                    Ideal::new(ring.parameters(), read(ring.parameters(), texts)?, context)?;
                PrimeIdeal::prove(&ideal, context)?
                    .ok_or_else(|| damaged("a variety is not irreducible"))
            };
            let sheaf = |texts: &Vec<String>| match texts.is_empty() {
                true => Err(damaged("a sheaf is empty")),
                false => read(ring.full(), texts),
            };
            let heads =
                record.heads.as_ref().map(|heads| heads.iter().map(sheaf).collect()).transpose()?;
            let (own, children) = (
                prime(&record.prime)?,
                record.children.iter().map(prime).collect::<Result<Vec<_>>>()?,
            );
            if children.iter().any(|child| child.dimension() >= own.dimension()) {
                return Err(damaged("a subvariety is not smaller than its variety"));
            }
            Ok((own, Arc::new(Stratum { heads, children })))
        })?;
        for (record, (prime, stratum)) in records.iter().zip(restored) {
            lock(&self.journals[usize::from(record.homogeneous)]).strata.insert(prime, stratum);
        }
        Ok(())
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("the stored work is damaged: {cause}"))
}

fn anonymous(ring: &Ring) -> Ring {
    Ring::with_blocks(Vec::<String>::new(), ring.blocks().to_vec())
}

fn write(polys: &[Poly]) -> Vec<String> {
    let text =
        |f: &Poly| f.to_ring(&anonymous(f.ring())).map(|f| f.to_string()).unwrap_or_default();
    polys.iter().map(text).collect()
}

fn read(ring: &Ring, texts: &[String]) -> Result<Vec<Poly>> {
    let source = anonymous(ring);
    let poly = |text: &String| match source.parse(text).map_err(damaged)? {
        f if f.is_zero() => Err(damaged("a polynomial is zero")),
        f => Ok(f.to_ring(ring)?),
    };
    texts.iter().map(poly).collect()
}
