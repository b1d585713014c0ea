//! Buchberger's algorithm over the integers, with the sugar strategy (Giovini et al. 1991).

use std::borrow::Cow;

use dispgb_poly::Poly;

use super::horizon::Horizon;
use super::pairs::{Pairs, Source, Task};
use crate::monomials::grading::Grading;
use crate::monomials::hilbert::Hilbert;
use crate::reduction::reducer::Reducer;
use crate::{Budget, Result};

/// A run of the algorithm that can pause.
pub(crate) struct Buchberger<'a> {
    reducer: Reducer<'a>,
    pairs: Pairs,
    generators: Cow<'a, [Poly]>,
    /// If set, tasks beyond it are left undone.
    pub(crate) horizon: Option<Horizon>,
    /// For homogeneous input, a series that the result cannot fall below. Once a degree has reached it,
    /// the rest of that degree reduces to zero.
    pub(crate) hilbert: Option<Hilbert>,
    /// The sugar of the latest task.
    sugar: u32,
    /// Whether that task is still being reduced.
    is_busy: bool,
    /// Whether elements came in since tails were last reduced.
    is_stale: bool,
    /// The greatest height in the input, and among the elements made.
    bits: (u64, u64),
    /// The number of the elements that were made, and that of their terms.
    made: (usize, usize),
}

impl<'a> Buchberger<'a> {
    /// Starts from a reduced basis `known` and some non-zero `generators`.
    pub(crate) fn new(
        grading: Grading,
        known: &'a [Poly],
        generators: &'a [Poly],
    ) -> Buchberger<'a> {
        let mut reducer = Reducer::new(&grading.ring);
        let mut pairs = Pairs::new(grading);
        for g in known {
            pairs.add_known(g.monomial(0), pairs.grading.of_poly(g));
            reducer.add_divisor(Cow::Borrowed(g));
        }
        pairs.add_generators(generators, 0);
        let bits = known.iter().chain(generators).map(height).max().unwrap_or(0);
        Buchberger {
            reducer,
            pairs,
            generators: generators.into(),
            horizon: None,
            hilbert: None,
            sugar: 0,
            is_busy: false,
            is_stale: false,
            bits: (bits, 0),
            made: (0, 0),
        }
    }

    pub(crate) fn into_owned(self) -> Buchberger<'static> {
        let Buchberger {
            reducer,
            pairs,
            generators,
            horizon,
            hilbert,
            sugar,
            is_busy,
            is_stale,
            bits,
            made,
        } = self;
        let (reducer, generators) = (reducer.into_owned(), generators.into_owned().into());
        Buchberger {
            reducer,
            pairs,
            generators,
            horizon,
            hilbert,
            sugar,
            is_busy,
            is_stale,
            bits,
            made,
        }
    }

    /// How far the coefficients have grown past those of the input: at least 1.
    pub(crate) fn swell(&self) -> f64 {
        (self.bits.1 as f64 / (64 + 2 * self.bits.0) as f64).max(1.0)
    }

    /// The bits of the longest coefficients that were made, roughly.
    pub(crate) fn height(&self) -> u64 {
        self.bits.1
    }

    /// Whether the elements so far are binomials, or nearly so.
    pub(crate) fn is_sparse(&self) -> bool {
        self.made.1 < 3 * self.made.0
    }

    /// The work so far, in the unit of a budget.
    pub(crate) fn work(&self) -> u64 {
        self.reducer.work()
    }

    /// The reduced basis, ascending.
    pub(crate) fn finish(mut self, budget: &Budget) -> Result<Vec<Poly>> {
        loop {
            if let Some(basis) = self.advance(u64::MAX, budget)? {
                return Ok(basis);
            }
        }
    }

    /// Does about this much `work`. Returns the reduced basis, ascending, if that completes it.
    pub(crate) fn advance(&mut self, work: u64, budget: &Budget) -> Result<Option<Vec<Poly>>> {
        let limit = self.reducer.work().saturating_add(work);
        loop {
            if !self.is_busy {
                let ring = self.reducer.ring();
                let is_due = |task: &Task| {
                    self.horizon
                        .as_ref()
                        .is_none_or(|horizon| horizon.sees(ring.packing().exponents(&task.lcm)))
                };
                let next = self.pairs.tasks().iter().rposition(is_due);
                let task = next.map(|index| &self.pairs.tasks()[index]);
                if task.is_none_or(|task| task.sugar > self.sugar) && self.is_stale {
                    if !self.reducer.reduce_tails(&self.ascending(), limit, budget)? {
                        return Ok(None);
                    }
                    self.is_stale = false;
                }
                let Some(task) = next.map(|index| self.pairs.remove(index)) else { break };
                match self.hilbert.as_ref().map(Hilbert::missing) {
                    Some(Some((degree, _))) if degree < task.sugar => self.hilbert = None,
                    Some(missing) if missing.is_none_or(|(degree, _)| degree > task.sugar) => {
                        continue;
                    }
                    _ => {}
                }
                match task.source {
                    Source::Generator(index) => self.reducer.load(&self.generators[index])?,
                    Source::Pair(first, second) => {
                        self.reducer.load_pair(first, second, &task.lcm)?
                    }
                }
                (self.sugar, self.is_busy) = (task.sugar, true);
            }
            if !self.reducer.reduce(limit, budget)? {
                return Ok(None);
            }
            self.is_busy = false;
            let remainder = self.reducer.take().0.primitive();
            if remainder.is_unit() {
                return Ok(Some(vec![remainder]));
            }
            if !remainder.is_zero() {
                self.reducer.count(self.pairs.work() + 40 * remainder.len() as u64);
                self.pairs.add(
                    remainder.monomial(0),
                    self.sugar.max(self.pairs.grading.of_poly(&remainder)),
                )?;
                (self.is_stale, self.bits.1) = (true, self.bits.1.max(height(&remainder)));
                self.made = (self.made.0 + 1, self.made.1 + remainder.len());
                self.hilbert.iter_mut().for_each(|hilbert| hilbert.add(remainder.exponents(0)));
                if let Some(horizon) = &mut self.horizon {
                    horizon.add(remainder.ring().packing().exponents(remainder.monomial(0)));
                }
                self.reducer.add_divisor(Cow::Owned(remainder));
            }
        }
        Ok(Some(
            self.ascending().into_iter().map(|index| self.reducer.divisor(index).clone()).collect(),
        ))
    }

    fn ascending(&self) -> Vec<usize> {
        let mut minimal = self.pairs.minimal().to_vec();
        minimal.sort_unstable_by(|&a, &b| self.reducer.divisor(a).cmp(self.reducer.divisor(b)));
        minimal
    }
}

/// The bits of the first and the last coefficient, whichever is more.
fn height(f: &Poly) -> u64 {
    f.coefficients()[0].bits().max(f.coefficients()[f.len() - 1].bits())
}

/// The reduced basis from a Gröbner basis without zeros.
pub(crate) fn reduce_basis(mut basis: Vec<Poly>, budget: &Budget) -> Result<Vec<Poly>> {
    basis.sort_unstable();
    let mut minimal: Vec<Poly> = Vec::with_capacity(basis.len());
    for g in basis {
        if !minimal.iter().any(|f| dispgb_poly::Packing::divides(f.monomial(0), g.monomial(0))) {
            minimal.push(g.primitive());
        }
    }
    let [first, _, ..] = &minimal[..] else { return Ok(minimal) };
    let (mut reducer, count) = (Reducer::new(first.ring()), minimal.len());
    for (index, g) in minimal.into_iter().enumerate() {
        reducer.add_divisor(Cow::Owned(g));
        reducer.reduce_tails(&[index], u64::MAX, budget)?;
    }
    Ok((0..count).map(|index| reducer.divisor(index).clone()).collect())
}
