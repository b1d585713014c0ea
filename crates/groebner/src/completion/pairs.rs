//! The critical pairs of a growing basis, thinned by the criteria of Gebauer and Möller (1988).

use dispgb_poly::{Monomial, Packing, Poly, Ring};

use crate::Result;
use crate::monomials::grading::Grading;

/// What must reduce to zero before the basis is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The generator with this index.
    Generator(usize),
    /// The S-polynomial of two elements.
    Pair(usize, usize),
}

/// A reduction that is still to be made.
#[derive(Clone, Debug)]
pub struct Task {
    /// What is reduced.
    pub source: Source,
    /// The lcm of a pair, or the leading monomial of a generator.
    pub lcm: Monomial,
    /// The degree that it would have, were the input homogenized.
    pub sugar: u32,
}

struct Head {
    monomial: Monomial,
    /// The total degree, without weights.
    degree: u32,
    /// The sugar less the degree of the monomial.
    excess: u32,
}

/// The tasks of Buchberger's algorithm, which depend on leading monomials alone, and so serve over any
/// field. Elements are known by the order in which they were added.
pub struct Pairs {
    pub(crate) grading: Grading,
    heads: Vec<Head>,
    /// The elements whose leading monomials are minimal.
    minimal: Vec<usize>,
    /// Descending, so that the next one is last.
    tasks: Vec<Task>,
}

impl Pairs {
    pub(crate) fn new(grading: Grading) -> Pairs {
        let (heads, minimal) = (Vec::with_capacity(16), Vec::with_capacity(16));
        Pairs { grading, heads, minimal, tasks: Vec::with_capacity(16) }
    }

    /// No elements and no tasks, with the total degree for the sugar.
    pub fn standard(ring: &Ring) -> Pairs {
        Pairs::new(Grading::standard(ring))
    }

    /// The elements whose leading monomials are minimal.
    pub fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    /// The work of adding an element, in the unit of a budget.
    pub(crate) fn work(&self) -> u64 {
        (200 + 60 * self.minimal.len() + 4 * self.tasks.len()) as u64
    }

    pub(crate) fn add_generators(&mut self, generators: &[Poly], from: usize) {
        for (index, f) in generators.iter().enumerate().skip(from) {
            let (lcm, sugar) = (f.monomial(0).into(), self.grading.of_poly(f));
            self.insert(Task { source: Source::Generator(index), lcm, sugar });
        }
    }

    /// Adds an element of a minimal basis whose pairs are known to reduce to zero.
    pub fn add_known(&mut self, monomial: &[u64], sugar: u32) {
        self.minimal.push(self.heads.len());
        let excess = sugar.saturating_sub(self.grading.of(monomial));
        let degree = self.grading.ring.packing().degree(monomial);
        self.heads.push(Head { monomial: Monomial::from_slice(monomial), degree, excess });
    }

    /// Adds an element whose leading monomial no earlier one divides.
    pub fn add(&mut self, monomial: &[u64], sugar: u32) -> Result<()> {
        let (ring, heads) = (self.grading.ring.clone(), &self.heads);
        let (packing, width) = (ring.packing(), monomial.len());

        // Chain criterion: the new element bridges an old pair, unless it repeats that pair's lcm.
        let mut scratch = packing.one();
        self.tasks.retain(|task| match task.source {
            Source::Pair(i, j) if Packing::divides(monomial, &task.lcm) => {
                [i, j].iter().any(|&old| {
                    let fits =
                        packing.write_lcm(&heads[old].monomial, monomial, &mut scratch).is_ok();
                    fits && scratch == task.lcm
                })
            }
            _ => true,
        });

        let (excess, degree) =
            (sugar.saturating_sub(self.grading.of(monomial)), packing.degree(monomial));
        let mut lcms = vec![0; self.minimal.len() * width];
        let mut candidates = Vec::with_capacity(self.minimal.len());
        for (place, &old) in self.minimal.iter().enumerate() {
            let (head, lcm) = (&heads[old], &mut lcms[place * width..][..width]);
            packing.write_lcm(&head.monomial, monomial, lcm)?;
            if !self.grading.mixes_components(lcm) {
                let own = packing.degree(lcm);
                let is_needed = own < degree + head.degree;
                candidates.push((own, is_needed, excess.max(head.excess), place));
            }
        }
        // Only minimal lcms need a pair, one each, and none where a coprime pair has that lcm.
        candidates.sort_unstable();
        let (mut kept, new) = (Vec::<(u64, &[u64])>::with_capacity(candidates.len()), heads.len());
        for (_, is_needed, excess, place) in candidates {
            let lcm = &lcms[place * width..][..width];
            let mask = Packing::divisibility_mask(lcm);
            if !kept.iter().any(|(m, other)| m & !mask == 0 && Packing::divides(other, lcm)) {
                kept.push((mask, lcm));
                if is_needed {
                    let source = Source::Pair(self.minimal[place], new);
                    let sugar = self.grading.of(lcm) + excess;
                    self.insert(Task { source, lcm: Monomial::from_slice(lcm), sugar });
                }
            }
        }
        self.minimal.retain(|&old| !Packing::divides(monomial, &self.heads[old].monomial));
        self.add_known(monomial, sugar);
        Ok(())
    }

    /// Adds a task.
    pub fn insert(&mut self, task: Task) {
        let packing = self.grading.ring.packing();
        let place = self.tasks.partition_point(|old| {
            old.sugar.cmp(&task.sugar).then_with(|| packing.compare(&old.lcm, &task.lcm)).is_ge()
        });
        self.tasks.insert(place, task);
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
    pub fn tasks(&self) -> &[Task] {
        &self.tasks
    }

    /// Takes out the task at this place of [`Pairs::tasks`].
    pub fn remove(&mut self, index: usize) -> Task {
        self.tasks.remove(index)
    }
}
