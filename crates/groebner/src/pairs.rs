//! The critical pairs of a growing basis, thinned by the criteria of Gebauer and Möller (1988).

use dispgb_poly::{Monomial, Packing, Poly};

use crate::Result;
use crate::grading::Grading;
use crate::table::divisibility_mask;

/// What must reduce to zero before the basis is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    /// The generator with this index.
    Generator(usize),
    /// The S-polynomial of two elements.
    Pair(usize, usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub(crate) source: Source,
    /// The lcm of a pair, or the leading monomial of a generator.
    pub(crate) lcm: Monomial,
    pub(crate) sugar: u32,
}

struct Head {
    monomial: Monomial,
    /// The sugar less the degree of the monomial.
    excess: u32,
}

pub(crate) struct Pairs {
    pub(crate) grading: Grading,
    heads: Vec<Head>,
    /// The elements whose leading monomials are minimal.
    minimal: Vec<usize>,
    /// Descending, so that the next one is last.
    tasks: Vec<Task>,
}

impl Pairs {
    pub(crate) fn new(grading: Grading) -> Pairs {
        Pairs { grading, heads: Vec::new(), minimal: Vec::new(), tasks: Vec::new() }
    }

    pub(crate) fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    pub(crate) fn add_generators(&mut self, generators: &[Poly], from: usize) {
        for (index, f) in generators.iter().enumerate().skip(from) {
            let (lcm, sugar) = (f.monomial(0).into(), self.grading.of_poly(f));
            self.tasks.push(Task { source: Source::Generator(index), lcm, sugar });
        }
        self.sort();
    }

    /// Adds an element of a minimal basis whose pairs are known to reduce to zero.
    pub(crate) fn add_known(&mut self, monomial: &[u64], sugar: u32) {
        self.minimal.push(self.heads.len());
        let excess = sugar.saturating_sub(self.grading.of(monomial));
        self.heads.push(Head { monomial: monomial.into(), excess });
    }

    /// Adds an element whose leading monomial no earlier one divides.
    pub(crate) fn add(&mut self, monomial: &[u64], sugar: u32) -> Result<()> {
        let (ring, heads) = (&self.grading.ring, &self.heads);
        let packing = ring.packing();
        let lcm_with = |old: usize| packing.lcm(&heads[old].monomial, monomial);

        // Chain criterion: the new element bridges an old pair, unless it repeats that pair's lcm.
        self.tasks.retain(|task| match task.source {
            Source::Pair(i, j) if Packing::divides(monomial, &task.lcm) => {
                [i, j].into_iter().any(|old| lcm_with(old).is_ok_and(|lcm| lcm == task.lcm))
            }
            _ => true,
        });

        let excess = sugar.saturating_sub(self.grading.of(monomial));
        let mut candidates = Vec::with_capacity(self.minimal.len());
        for &old in &self.minimal {
            let lcm = lcm_with(old)?;
            if !self.grading.mixes_components(&lcm) {
                let product = heads[old].monomial.iter().zip(monomial).map(|(a, b)| a + b);
                let coprime = product.eq(lcm.iter().copied());
                let sugar = self.grading.of(&lcm) + excess.max(heads[old].excess);
                let source = Source::Pair(old, heads.len());
                candidates.push((packing.degree(&lcm), !coprime, Task { source, lcm, sugar }));
            }
        }
        // Only minimal lcms need a pair, one each, and none where a coprime pair has that lcm.
        candidates
            .sort_unstable_by_key(|(degree, needed, t)| (*degree, *needed, t.sugar, t.source));
        let mut kept: Vec<(u64, Monomial)> = Vec::new();
        for (_, needed, task) in candidates {
            let mask = divisibility_mask(ring, &task.lcm);
            if !kept.iter().any(|(m, lcm)| m & !mask == 0 && Packing::divides(lcm, &task.lcm)) {
                kept.push((mask, task.lcm.clone()));
                self.tasks.extend(needed.then_some(task));
            }
        }
        self.minimal.retain(|&old| !Packing::divides(monomial, &heads[old].monomial));
        self.add_known(monomial, sugar);
        self.sort();
        Ok(())
    }

    fn sort(&mut self) {
        let packing = self.grading.ring.packing();
        self.tasks
            .sort_by(|a, b| b.sugar.cmp(&a.sugar).then_with(|| packing.compare(&b.lcm, &a.lcm)));
    }

    /// The least sugar, and all its tasks in ascending order.
    pub(crate) fn pop_degree(&mut self) -> Option<(u32, Vec<Task>)> {
        let sugar = self.tasks.last()?.sugar;
        Some((
            sugar,
            std::iter::from_fn(|| self.tasks.pop_if(|task| task.sugar == sugar)).collect(),
        ))
    }

    /// By descending sugar, and by descending lcm within that.
    pub(crate) fn tasks(&self) -> &[Task] {
        &self.tasks
    }

    pub(crate) fn remove(&mut self, index: usize) -> Task {
        self.tasks.remove(index)
    }
}
