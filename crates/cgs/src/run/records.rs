//! The work of a run as text, from which another can resume.

use std::sync::Arc;

use dispgb_ideal::{Context, Result};
use dispgb_walk::{Record, Resumable, Work};

use super::Run;
use crate::local_case::LocalCase;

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
            for (prime, stratum) in journal.sorted() {
                let mut own = stratum
                    .basis()
                    .iter()
                    .fold(Work::on(&prime, &stratum.children), Work::with_basis);
                (own.record.homogeneous, own.choice) = (homogeneous, stratum.choice);
                work.push(own);
            }
        }
        work
    }

    /// Takes over the work of a run with the same system and goal. Its primes are proved again. Its
    /// bases are trusted, so the caller must be sure of where they come from.
    pub fn resume(&self, work: &[Work], context: &Context) -> Result<()> {
        let rings = [self.inner_ring(false), self.inner_ring(true)];
        let restored = context.budget().map(work, |work| {
            let ring = &rings[usize::from(work.record.homogeneous)];
            let (prime, children) = work.varieties(ring.parameters(), context)?;
            Ok((prime, Arc::new(LocalCase::new(work.basis(ring)?, children, work.choice))))
        })?;
        for (Work { record, .. }, (prime, stratum)) in work.iter().zip(restored) {
            self.journals[usize::from(record.homogeneous)].findings().insert(prime, stratum);
        }
        Ok(())
    }
}

impl Resumable for Run {
    fn progress(&self) -> (usize, usize) {
        self.progress()
    }

    fn work(&self) -> Vec<Work> {
        self.work()
    }

    fn resume(&self, work: &[Work], context: &Context) -> Result<()> {
        self.resume(work, context)
    }
}
