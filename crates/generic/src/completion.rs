//! Buchberger's algorithm over the field, guided by its shadow at a point modulo a prime.
//!
//! A reduction that gives zero at the point is not made, so every element is a member by construction,
//! and it remains to show that none is missing. That is free where the equations that were used are a
//! complete intersection at the point: the family is then flat there, so monomials that are independent
//! at the point are so generically. Otherwise the pairs of the result are reduced after all.

use dispgb_groebner::{Pairs, Result, Source, Staircase, Task};
use dispgb_poly::{Monomial, Packing, Ring};

use crate::echelon::{Echelon, ShadowEchelon};
use crate::element::{Divisors, Element, Multiple};
use crate::field::Field;

/// Which tasks come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    /// All those of the least degree.
    Degree,
    /// All those of the least sugar (Giovini et al. 1991).
    Sugar,
}

/// The free choices of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tactics {
    pub(crate) selection: Selection,
    /// How many variables are unknowns. The rest are parameters, whose degree does not count.
    pub(crate) unknowns: usize,
}

/// What is given, and what is known about it.
pub(crate) struct Input<'a> {
    pub(crate) ring: &'a Ring,
    /// A reduced basis. Unless the generators are flat, it makes a field of the variables past the unknowns.
    pub(crate) known: &'a [Element],
    pub(crate) generators: &'a [Element],
    /// For each generator, its stage. The basis is completed before the next stage comes in.
    pub(crate) stages: &'a [usize],
    /// Whether the generators are a basis under some order, and so flat wherever they have no pole.
    pub(crate) is_flat: bool,
    pub(crate) tactics: Tactics,
}

/// The reduced basis, monic and ascending.
pub(crate) fn complete(input: &Input, field: &mut Field) -> Result<Vec<Element>> {
    let mut run = Run::new(input, true)?;
    let basis = run.finish(field)?;
    let packing = input.ring.packing();
    let heads = basis.iter().map(|g| packing.exponents(g.head()).collect());
    let dimension = Staircase::new(input.ring.variables(), heads).dimension();
    let Some(dimension) = dimension.filter(|_| run.has_skipped) else { return Ok(basis) };
    let _span = tracing::debug_span!("confirm").entered();
    let unused = input.generators.iter().zip(&run.is_used).filter(|(_, is_used)| !**is_used);
    let unused: Vec<Element> = unused.map(|(f, _)| f.clone()).collect();
    let used = input.generators.len() - unused.len();
    let is_basis = run.is_guided && (input.is_flat || used + dimension == input.tactics.unknowns);
    if is_basis && (input.is_flat || unused.is_empty()) {
        return Ok(basis);
    }
    let generators = if is_basis { unused } else { [input.known, input.generators].concat() };
    let (known, stages) = (if is_basis { &basis[..] } else { &[] }, vec![0; generators.len()]);
    let mut run =
        Run::new(&Input { known, generators: &generators, stages: &stages, ..*input }, false)?;
    for g in basis.iter().filter(|_| !is_basis) {
        run.pairs.add(g.head(), packing.degree(g.head()))?;
        run.elements.push(g.clone());
    }
    run.finish(field)
}

struct Run<'a> {
    packing: &'a Packing,
    generators: &'a [Element],
    stages: &'a [usize],
    stage: usize,
    /// A basis of the variety's field over that of the free parameters. Each row comes with its multiples
    /// by these, so that nothing is inverted but the norm of one determinant.
    scalars: Vec<Monomial>,
    tactics: Tactics,
    elements: Vec<Element>,
    pairs: Pairs,
    /// Whether the elements at the point are those of a run there.
    is_guided: bool,
    has_skipped: bool,
    /// Which generators gave something new.
    is_used: Vec<bool>,
}

impl<'a> Run<'a> {
    fn new(input: &Input<'a>, is_guided: bool) -> Result<Run<'a>> {
        let (packing, mut pairs) = (input.ring.packing(), Pairs::standard(input.ring));
        for g in input.known {
            pairs.add_known(g.head(), degree(g, packing));
        }
        for (index, f) in input.generators.iter().enumerate() {
            let (lcm, sugar) = (f.head().clone(), degree(f, packing));
            pairs.insert(Task { source: Source::Generator(index), lcm, sugar });
        }
        let Input { generators, stages, tactics, known, .. } = *input;
        let is_guided = is_guided && known.iter().all(|g| g.images.is_some());
        let elements = known.to_vec();
        let dependent = tactics.unknowns..if known.is_empty() { 0 } else { input.ring.variables() };
        let scalars =
            Divisors::new(packing, known.iter().collect()).standard_monomials(dependent)?;
        Ok(Run {
            scalars,
            packing,
            generators,
            stages,
            stage: 0,
            tactics,
            elements,
            pairs,
            is_guided,
            has_skipped: false,
            is_used: vec![false; generators.len()],
        })
    }

    fn finish(&mut self, field: &mut Field) -> Result<Vec<Element>> {
        while let Some(mut tasks) = self.next() {
            self.reduce_tails(field)?;
            let foreseen = self.foresee(&mut tasks, field)?;
            if tasks.is_empty() {
                continue;
            }
            for task in &tasks {
                if let Source::Generator(index) = task.source {
                    self.is_used[index] = true;
                }
            }
            let divisors = self.divisors();
            let remainder = |task: &Task| divisors.remainder(&self.sum(task), field);
            let mut rows = tasks.iter().map(remainder).collect::<Result<Vec<Element>>>()?;
            rows.retain(|row| !row.terms.is_empty());
            rows.sort_by_key(|row| (field.weight(&row.terms[0].1), row.weight));
            let multiple = |(row, scalar): (&Element, &Monomial)| {
                divisors.remainder(&[Multiple::whole(row, self.packing).times(scalar)?], field)
            };
            if self.scalars.len() > 1 {
                let pairs = rows
                    .iter()
                    .flat_map(|row| self.scalars.iter().map(move |scalar| (row, scalar)));
                rows = pairs.map(multiple).collect::<Result<_>>()?;
            }
            let mut echelon = Echelon::new(self.packing);
            rows.into_iter().try_for_each(|row| echelon.insert(row, field))?;
            let mut rows = echelon.finish(field)?;
            // With other heads, the determinant vanishes at the point and cannot be inverted there.
            let heads = rows.iter().rev().map(|g| divisors.flip(g.head().clone()));
            let is_foreseen = heads.eq(foreseen.heads());
            self.is_guided &= is_foreseen;
            let is_pure = |g: &Element| {
                self.packing.exponents(g.head()).skip(self.tactics.unknowns).all(|e| e == 0)
            };
            if rows.len() == self.scalars.len() * rows.iter().filter(|g| is_pure(g)).count() {
                rows.retain(is_pure);
            }
            let sugar = tasks.iter().map(|task| task.sugar).max().unwrap_or(0);
            for g in rows {
                if self.packing.degree(g.head()) == 0 {
                    return Ok(vec![g]);
                }
                self.pairs.add(g.head(), sugar.max(degree(&g, self.packing)))?;
                self.elements.push(g);
            }
        }
        let minimal = self.reduce_tails(field)?;
        Ok(minimal.into_iter().map(|index| self.elements[index].clone()).collect())
    }

    /// The next tasks, the lightest first.
    fn next(&mut self) -> Option<Vec<Task>> {
        let key = |task: &Task| {
            let (stage, weight) = match task.source {
                Source::Generator(index) => {
                    (self.stages[index].max(self.stage), self.generators[index].weight)
                }
                Source::Pair(a, b) => {
                    (self.stage, self.elements[a].weight + self.elements[b].weight)
                }
            };
            let own = self.packing.exponents(&task.lcm).take(self.tactics.unknowns).sum::<u32>();
            let rank = match self.tactics.selection {
                Selection::Degree => own,
                Selection::Sugar => task.sugar.saturating_sub(self.packing.degree(&task.lcm) - own),
            };
            ((stage, rank), weight)
        };
        let mut keys: Vec<_> = self.pairs.tasks().iter().map(key).zip(0usize..).collect();
        keys.sort_unstable();
        let first = keys.first()?.0.0;
        keys.retain(|(key, _)| key.0 == first);
        let tasks = keys.iter().map(|&(_, index)| self.pairs.tasks()[index].clone()).collect();
        keys.sort_unstable_by_key(|&(_, index)| std::cmp::Reverse(index));
        keys.into_iter().for_each(|(_, index)| _ = self.pairs.remove(index));
        self.stage = self.stage.max(first.0);
        Some(tasks)
    }

    fn divisors(&self) -> Divisors<'_> {
        let minimal = self.pairs.minimal().iter().map(|&index| &self.elements[index]);
        Divisors::new(self.packing, minimal.collect())
    }

    fn sum(&self, task: &Task) -> Vec<Multiple<'_>> {
        match task.source {
            Source::Generator(index) => {
                vec![Multiple::whole(&self.generators[index], self.packing)]
            }
            Source::Pair(a, b) => vec![
                Multiple::tail(&self.elements[a], &task.lcm, false),
                Multiple::tail(&self.elements[b], &task.lcm, true),
            ],
        }
    }

    /// Drops the tasks that give nothing new at the point, and returns what the others give there.
    fn foresee(&mut self, tasks: &mut Vec<Task>, field: &Field) -> Result<ShadowEchelon> {
        let (mut echelon, mut useful) = (ShadowEchelon::default(), Vec::new());
        if self.is_guided {
            let divisors = self.divisors();
            for task in tasks.iter() {
                let mut is_useful = false;
                for scalar in &self.scalars {
                    let sum = self
                        .sum(task)
                        .iter()
                        .map(|m| m.times(scalar))
                        .collect::<Result<Vec<_>>>()?;
                    let Some(row) = divisors.shadow(&sum, field)? else {
                        self.is_guided = false;
                        return Ok(echelon);
                    };
                    if !echelon.insert(row) && !is_useful {
                        break;
                    }
                    is_useful = true;
                }
                useful.extend(is_useful.then(|| task.clone()));
            }
            self.has_skipped |= useful.len() < tasks.len();
            *tasks = useful;
        }
        Ok(echelon)
    }

    /// Reduces the tails of the minimal elements, and returns their indices in ascending order.
    fn reduce_tails(&mut self, field: &Field) -> Result<Vec<usize>> {
        let mut minimal = self.pairs.minimal().to_vec();
        minimal.sort_by(|&a, &b| {
            self.packing.compare(self.elements[a].head(), self.elements[b].head())
        });
        for &index in &minimal {
            if let Some(g) = self.divisors().with_reduced_tail(&self.elements[index], field)? {
                self.elements[index] = g;
            }
        }
        Ok(minimal)
    }
}

fn degree(f: &Element, packing: &Packing) -> u32 {
    f.terms.iter().map(|(monomial, _)| packing.degree(monomial)).max().unwrap_or(0)
}
