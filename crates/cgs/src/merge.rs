//! The fewest cases into which segments with equal leading terms can be merged.
//!
//! Sharing a basis is not transitive, so this is a search. Every subset of a mergeable set is
//! mergeable, which lets it add one segment at a time.

use dispgb_ideal::{Context, Error, Result};
use dispgb_spec::{Constructible, Sheaf};
use rustc_hash::FxHashMap;

use crate::glue::{Branch, glue};
use crate::segments::{Discussion, Segment};

/// A region with its basis, before both are put in the ring of the answer.
pub(crate) struct Merged {
    pub(crate) region: Constructible,
    pub(crate) basis: Vec<Sheaf>,
}

/// The basis of one segment, if it has one.
pub(crate) fn whole(
    discussion: &Discussion,
    segment: &Segment,
    known: bool,
    context: &Context,
) -> Result<Option<Merged>> {
    // Without solutions, or without equations, one variety tells all.
    let is_plain = segment.lpp.iter().flatten().all(|&exponent| exponent == 0);
    let primes = if is_plain { &segment.primes[..1] } else { &segment.primes };
    let branches = context.budget().map(primes, |prime| discussion.branch(prime, context))?;
    let known = known || branches.len() == 1;
    let region = segment.region.components();
    let basis = glue(&discussion.ring, &branches, &region, known, &discussion.remembered, context)?;
    Ok(basis.map(|basis| Merged { region: segment.region.clone(), basis }))
}

pub(crate) fn must_exist<T>(basis: Option<T>) -> Result<T> {
    basis.ok_or_else(|| Error::Failed("a segment of the cover has no basis".to_owned()))
}

/// Merges segments of the cover that have equal leading terms and cannot all be one case. Of the
/// smallest partitions it takes the one that puts each segment, in order, in the earliest class.
pub(crate) fn fewest(
    discussion: &Discussion,
    segments: &[&Segment],
    context: &Context,
) -> Result<Vec<Merged>> {
    let branches = |segment: &&Segment| {
        segment.primes.iter().map(|prime| discussion.branch(prime, context)).collect()
    };
    let branches = context.budget().map(segments, branches)?;
    let mut search =
        Search { discussion, segments, branches, tried: FxHashMap::default(), context };
    let mut classes = Vec::new();
    let mut most = 2;
    while !search.place(0, most, &mut classes)? {
        most += 1;
    }
    context.budget().map(&classes, |class| {
        let region = discussion
            .union(&class.iter().map(|&index| segments[index]).collect::<Vec<_>>(), context)?;
        let basis = match search.tried.get(class) {
            Some(basis) => basis.clone(),
            None => search.basis(class)?,
        };
        Ok(Merged { region, basis: must_exist(basis)? })
    })
}

struct Search<'a> {
    discussion: &'a Discussion,
    segments: &'a [&'a Segment],
    branches: Vec<Vec<Branch>>,
    tried: FxHashMap<Vec<usize>, Option<Vec<Sheaf>>>,
    context: &'a Context,
}

impl Search<'_> {
    fn basis(&self, class: &[usize]) -> Result<Option<Vec<Sheaf>>> {
        let branches: Vec<Branch> =
            class.iter().flat_map(|&index| self.branches[index].clone()).collect();
        let region: Vec<_> =
            class.iter().flat_map(|&index| self.segments[index].region.components()).collect();
        let Discussion { ring, remembered, .. } = self.discussion;
        glue(ring, &branches, &region, class.len() == 1, remembered, self.context)
    }

    fn merges(&mut self, class: &[usize]) -> Result<bool> {
        let is_within = |part: &[usize]| part.iter().all(|index| class.contains(index));
        if self.tried.iter().any(|(part, basis)| basis.is_none() && is_within(part)) {
            return Ok(false);
        }
        if !self.tried.contains_key(class) {
            self.tried.insert(class.to_vec(), self.basis(class)?);
        }
        Ok(self.tried[class].is_some())
    }

    /// Places the segments from `next` on in at most `most` classes.
    fn place(&mut self, next: usize, most: usize, classes: &mut Vec<Vec<usize>>) -> Result<bool> {
        if next == self.segments.len() {
            return Ok(true);
        }
        self.context.budget().check()?;
        for index in 0..classes.len() {
            classes[index].push(next);
            if self.merges(&classes[index])? && self.place(next + 1, most, classes)? {
                return Ok(true);
            }
            classes[index].pop();
        }
        if classes.len() < most {
            classes.push(vec![next]);
            if self.place(next + 1, most, classes)? {
                return Ok(true);
            }
            classes.pop();
        }
        Ok(false)
    }
}
