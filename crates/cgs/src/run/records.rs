//! The work of a run as text, from which another can resume.

use std::sync::{Arc, OnceLock};

use dispgb_generic::Exception;
use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};

use super::Run;
use crate::journal::{Choice, Stratum, lock};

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

/// All the work on one variety, finished or not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// The variety, its basis and its children.
    pub record: Record,
    /// Further lists of polynomials on whose common zeros the basis may fail.
    pub exceptions: Vec<Vec<String>>,
    /// Whether the basis lies in the ideal of the equations and the variety.
    pub is_faithful: bool,
    /// How the basis was chosen.
    pub choice: Choice,
}

impl From<Record> for Work {
    fn from(record: Record) -> Work {
        Work { record, exceptions: Vec::new(), is_faithful: true, choice: Choice::Any }
    }
}

impl Run {
    /// That part of [`Run::work`] which needs nothing but its record, for [`Run::restore`].
    pub fn records(&self) -> Vec<Record> {
        let is_plain = |work: &Work| work.exceptions.is_empty() && work.is_faithful;
        self.work().into_iter().filter(is_plain).map(|work| work.record).collect()
    }

    /// [`Run::resume`] from plain records.
    pub fn restore(&self, records: &[Record], context: &Context) -> Result<()> {
        self.resume(&records.iter().cloned().map(Work::from).collect::<Vec<_>>(), context)
    }

    /// The work done, for [`Run::resume`].
    pub fn work(&self) -> Vec<Work> {
        let mut work = Vec::new();
        for (journal, homogeneous) in self.journals.iter().zip([false, true]) {
            let mut strata: Vec<_> = lock(journal).strata.clone().into_iter().collect();
            strata.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            for (prime, stratum) in strata {
                let Stratum { heads, children, exceptions, is_faithful, choice, .. } = &*stratum;
                let record = Record {
                    homogeneous,
                    prime: write(prime.generators()),
                    heads: heads.as_ref().map(|heads| heads.iter().map(|h| write(h)).collect()),
                    children: children.iter().map(|child| write(child.generators())).collect(),
                };
                let exceptions = exceptions.iter().map(|e| write(e.generators())).collect();
                work.push(Work { record, exceptions, is_faithful: *is_faithful, choice: *choice });
            }
        }
        work
    }

    /// Takes over the work of a run with the same system and goal. Its primes are proved again. Its
    /// bases are trusted, so the caller must be sure of where they come from.
    pub fn resume(&self, work: &[Work], context: &Context) -> Result<()> {
        let rings = [self.inner_ring(false), self.inner_ring(true)];
        let restored = context.budget().map(
            work,
            |&Work { ref record, ref exceptions, is_faithful, choice }| {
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
                let heads = record
                    .heads
                    .as_ref()
                    .map(|heads| heads.iter().map(sheaf).collect())
                    .transpose()?;
                let (own, children) = (
                    prime(&record.prime)?,
                    record.children.iter().map(prime).collect::<Result<Vec<_>>>()?,
                );
                if children.iter().any(|child| child.dimension() >= own.dimension()) {
                    return Err(damaged("a subvariety is not smaller than its variety"));
                }
                let cut = |texts: &Vec<String>| Ok(Exception::Cut(read(ring.parameters(), texts)?));
                let (exceptions, reduced) =
                    (exceptions.iter().map(cut).collect::<Result<_>>()?, OnceLock::new());
                Ok((
                    own,
                    Arc::new(Stratum { heads, children, exceptions, is_faithful, choice, reduced }),
                ))
            },
        )?;
        for (Work { record, .. }, (prime, stratum)) in work.iter().zip(restored) {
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
        |f: &Poly| f.to_ring(&anonymous(f.ring())).expect("the blocks are the same").to_string();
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
