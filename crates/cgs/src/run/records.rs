//! The work of a run as text, from which another can resume.

use std::sync::Arc;

use dispgb_ideal::{Context, Error, Ideal, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};

use super::Run;
use crate::walk::{Stratum, lock};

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

impl Run {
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
        let rings = [self.inner_ring(false), self.inner_ring(true)];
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
