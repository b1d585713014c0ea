//! The run that learns a trace.
//!
//! Most rows of a matrix reduce to zero. A few random linear forms that vanish on the pivots show which
//! rows are independent, and only those are reduced. Chance can hide such a row, but all that is made
//! lies in the ideal modulo the prime.

use dispgb_arith::{Int, Sequence};
use dispgb_poly::{Monomial, Packing, Poly};
use rustc_hash::{FxHashMap, FxHashSet};

use super::preprocess::Builder;
use super::supports::Supports;
use super::trace::{Step, Trace, WORTH_A_THREAD};
use crate::completion::pairs::Pairs;
use crate::linear::echelon::Echelon;
use crate::linear::kernel::{Lanes, NARROW, WIDE, dense, entry, with_lanes};
use crate::linear::lift::lift;
use crate::linear::matrix::{Matrix, Row};
use crate::linear::modulus::{Image, Modulus};
use crate::linear::recurrence::Recurrence;
use crate::monomials::grading::Grading;
use crate::monomials::hilbert::Hilbert;
use crate::{Budget, Result};

pub(crate) struct F4 {
    pub(crate) trace: Trace,
    pub(crate) image: Image,
    /// A second prime, modulo which every matrix is checked in full.
    witness: Option<Image>,
    /// Whether the witness has disagreed.
    pub(crate) is_refuted: bool,
    /// Whether the matrices are kept for a proof.
    pub(crate) keeps_matrices: bool,
    /// Whether every row is reduced, so that chance hides none.
    pub(crate) is_exhaustive: bool,
    /// The run gives up once its polynomials have more terms.
    pub(crate) most_terms: usize,
    /// Once an element has fallen below the degree of its step, those that had not up to that step.
    pub(crate) before_fall: Option<Vec<usize>>,
    /// The number of polynomials after the last step in which one fell.
    pub(crate) until_last_fall: usize,
    /// The polynomial behind each element that `pairs` knows.
    elements: Vec<usize>,
    pairs: Pairs,
    dice: Sequence,
    /// About the rank that the next matrix will have.
    rank: usize,
    /// How many large matrices in a row have had one block.
    unsplit: u32,
}

impl F4 {
    /// Starts from non-zero `generators`, of which the first `known` are a minimal basis. It takes the
    /// first of the primes that divides no leading coefficient.
    pub(crate) fn new(
        grading: &Grading,
        generators: &[Poly],
        known: usize,
        primes: &mut impl Iterator<Item = Modulus>,
    ) -> Result<F4> {
        let trace = Trace::new(Supports::new(&grading.ring, generators)?, generators);
        let image = first_image(&trace, primes)?;
        let mut pairs = Pairs::new(grading.clone());
        generators[..known].iter().for_each(|g| pairs.add_known(g.monomial(0), grading.of_poly(g)));
        pairs.add_generators(generators, known);
        let (dice, elements) = (Sequence::new(image.0.prime().into()), (0..known).collect());
        Ok(F4 {
            trace,
            image,
            witness: None,
            is_refuted: false,
            keeps_matrices: false,
            before_fall: None,
            is_exhaustive: false,
            until_last_fall: 0,
            most_terms: usize::MAX,
            elements,
            pairs,
            dice,
            rank: 0,
            unsplit: 0,
        })
    }

    /// Has the run, which must not have begun, checked modulo another prime.
    pub(crate) fn call_witness(
        &mut self,
        primes: &mut impl Iterator<Item = Modulus>,
    ) -> Result<()> {
        self.witness = Some(first_image(&self.trace, primes)?);
        Ok(())
    }

    /// Completes the basis. With `hilbert` the generators must be homogeneous, and the result is false
    /// as soon as their series proves to lie above the one that is sought.
    pub(crate) fn complete(
        &mut self,
        mut hilbert: Option<Hilbert>,
        budget: &Budget,
    ) -> Result<bool> {
        while self.advance(hilbert.as_mut(), budget)? {}
        Ok(hilbert.is_none_or(|hilbert| hilbert.missing().is_none()))
    }

    /// Does the tasks of the least degree. False if there is nothing more to do.
    fn advance(&mut self, mut hilbert: Option<&mut Hilbert>, budget: &Budget) -> Result<bool> {
        let Some((degree, tasks)) = self.pairs.pop_degree() else { return Ok(false) };
        let wanted = match hilbert.as_deref().map(Hilbert::missing) {
            None => usize::MAX,
            Some(Some((missing, _))) if missing > degree => return Ok(true),
            Some(Some((missing, count))) if missing == degree => count,
            Some(_) => return Ok(false),
        };
        let mut builder = Builder::new(&self.trace.supports);
        builder.add_tasks(&tasks, &self.elements, budget)?;
        let (matrix, monomials) = builder.close(&self.minimal(), budget)?;
        tracing::trace!(degree, rows = matrix.tested.len(), columns = matrix.width(), "matrix");
        let mut made = Vec::new();
        for block in self.blocks_of(matrix) {
            let rows = self.independent_rows(&block, wanted - made.len(), budget)?;
            let first = self.trace.steps.len();
            if !rows.is_empty() {
                made.extend(self.eliminate(block.restricted(&rows), &monomials, budget)?);
            }
            self.is_refuted |= !self.witness_agrees(&block, first);
        }
        let (supports, packing) = (&self.trace.supports, self.trace.supports.ring.packing());
        made.sort_unstable_by(|&a, &b| packing.compare(supports.head(b), supports.head(a)));
        let stays = |&g: &usize| self.pairs.grading.of(supports.head(g)) == degree;
        if !made.iter().all(stays) {
            let early = || made.iter().copied().filter(stays).chain(self.minimal()).collect();
            self.before_fall = Some(self.before_fall.clone().unwrap_or_else(early));
            self.until_last_fall = supports.list.len();
        }
        for polynomial in made {
            let head = supports.head(polynomial);
            self.pairs.add(head, 0)?;
            self.elements.push(polynomial);
            hilbert.iter_mut().for_each(|hilbert| hilbert.add(packing.exponents(head).collect()));
            budget.spend(self.pairs.work() * if hilbert.is_some() { 4 } else { 1 })?;
        }
        let is_unit = self.elements.last().is_some_and(|&g| packing.degree(supports.head(g)) == 0);
        Ok(!is_unit && !self.is_refuted && supports.terms <= self.most_terms)
    }

    /// Blocks come of a symmetry of the system, so the search for them ends when it keeps failing.
    fn blocks_of(&mut self, matrix: Matrix) -> Vec<Matrix> {
        if self.unsplit >= 4 {
            return vec![matrix];
        }
        let (is_large, blocks) = (matrix.entries.len() > 20_000, matrix.into_blocks());
        self.unsplit = if blocks.len() > 1 { 0 } else { self.unsplit + u32::from(is_large) };
        blocks
    }

    /// The polynomials whose leading monomials are minimal.
    pub(crate) fn minimal(&self) -> Vec<usize> {
        self.pairs.minimal().iter().map(|&element| self.elements[element]).collect()
    }

    /// The first tested rows whose remainders span those of all, or the first `most` of them.
    fn independent_rows(
        &mut self,
        matrix: &Matrix,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Row>> {
        let (modulus, most) = (self.image.0, most.min(matrix.tested.len()).min(matrix.free.len()));
        let (mut echelon, mut is_spanned) = (Echelon::new(modulus), false);
        if self.is_exhaustive {
            let (recurrence, mut rows) = (Recurrence::of_multipliers(matrix), Vec::new());
            for (block, tested) in matrix.tested.chunks(WIDE).enumerate() {
                let remainders =
                    recurrence.remainders((&modulus, &self.image.1), block * WIDE, tested.len());
                let pushed = tested.iter().zip(remainders);
                rows.extend(
                    pushed.filter_map(|(row, remainder)| echelon.push(remainder).map(|_| *row)),
                );
                budget.spend(recurrence.work(tested.len()) + echelon.take_work())?;
            }
            return Ok(rows);
        }
        let work = 2 * matrix.entries.len() as u64;
        while echelon.rows.len() < most && !is_spanned {
            // A second block of forms is taken along where it is likely to be needed.
            let (known, wanted) = (echelon.rows.len(), most - echelon.rows.len());
            let is_double = work > WORTH_A_THREAD && wanted > WIDE && known + 2 * WIDE <= self.rank;
            let blocks = [WIDE.min(wanted), WIDE.min(wanted.saturating_sub(WIDE))];
            let blocks = blocks.map(|lanes| (lanes, self.dice.word()));
            let forms = |&(lanes, seed): &(usize, u64)| -> Result<Vec<Vec<Lanes>>> {
                budget.spend(work)?;
                let mut dice = Sequence::new(seed);
                Ok(with_lanes!(lanes, W => {
                    let noise = |_| Lanes([(); W].map(|()| dice.below(modulus.prime())));
                    let values = matrix.project((&modulus, &self.image.1), noise);
                    (0..lanes).map(|lane| dense(values.iter().map(|row| row.0[lane]))).collect()
                }))
            };
            let forms = budget.map(&blocks[..1 + usize::from(is_double)], forms)?;
            is_spanned = forms.into_iter().flatten().any(|form| echelon.push(form).is_none());
            budget.spend(echelon.take_work())?;
        }
        self.rank = echelon.rows.len().max(WIDE) + WIDE / 2;
        Ok(echelon.rows.iter().map(|(row, _)| matrix.tested[*row]).collect())
    }

    /// Records the step that reduces independent rows, and returns the new polynomials.
    fn eliminate(
        &mut self,
        matrix: Matrix,
        monomials: &[u64],
        budget: &Budget,
    ) -> Result<Vec<usize>> {
        budget.spend(8 * matrix.entries.len() as u64)?;
        let rows = matrix.pivots.iter().chain(&matrix.tested);
        let mut uses: Vec<usize> = rows.map(|row| row.polynomial as usize).collect();
        uses.sort_unstable();
        uses.dedup();
        let recurrence = Recurrence::of_multipliers(&matrix);
        let mut step = Step { recurrence, uses, made: Vec::new(), matrix: None };
        let (supports, (modulus, coefficients)) = (&mut self.trace.supports, &mut self.image);
        let width = supports.ring.packing().words();
        for (lead, row) in step.eliminate((modulus, coefficients), budget)? {
            let places = (lead..matrix.free.len()).filter(|&place| entry(&row, place) != 0);
            let places: Vec<u32> = places.map(|place| place as u32).collect();
            let mut support = Vec::with_capacity(places.len() * width);
            for &place in &places {
                coefficients.push(entry(&row, place as usize));
                support.extend_from_slice(
                    &monomials[matrix.free[place as usize].1 as usize * width..][..width],
                );
            }
            step.made.push((supports.push(support)?, places));
        }
        if let Some((modulus, coefficients)) = &mut self.witness {
            coefficients.resize(supports.terms, 0);
            self.is_refuted |= !step.replay((modulus, coefficients), supports, budget)?;
        }
        let made = step.made.iter().map(|(polynomial, _)| *polynomial).collect();
        step.matrix = (self.keeps_matrices || self.witness.is_some()).then_some(matrix);
        self.trace.steps.push(step);
        Ok(made)
    }

    /// Whether modulo the witness, random forms that vanish on the pivots and on the polynomials of the
    /// step with this index, if there is one, vanish on all tested rows.
    fn witness_agrees(&mut self, block: &Matrix, step: usize) -> bool {
        let Some((modulus, coefficients)) = &self.witness else { return true };
        let mut noise = || Lanes([(); NARROW].map(|()| self.dice.below(modulus.prime())));
        let mut values: FxHashMap<u32, Lanes<NARROW>> =
            block.free.iter().map(|&(_, id)| (id, noise())).collect();
        if let Some(step) = self.trace.steps.get_mut(step)
            && let Some(matrix) = step.matrix.take()
        {
            for (polynomial, places) in &step.made {
                let id = |place: &u32| matrix.free[*place as usize].1;
                let terms =
                    coefficients[self.trace.supports.range(*polynomial)].iter().zip(places).skip(1);
                let value =
                    modulus.minus_sum(terms.map(|(&factor, place)| (factor, &values[&id(place)])));
                values.insert(id(&places[0]), value);
            }
        }
        block.project((modulus, coefficients), |id| values[&id]).iter().all(Lanes::is_zero)
    }

    /// Sets a homogenizing variable, which is last in the order, to 1. Returns the polynomials whose
    /// leading monomials are then minimal, ascending.
    pub(crate) fn dehomogenize(&mut self, homogenizer: Option<usize>) -> Vec<usize> {
        let mut all = self.minimal();
        let supports = &mut self.trace.supports;
        homogenizer
            .into_iter()
            .for_each(|h| all.iter().for_each(|&g| supports.drop_variable(g, h)));
        all.sort_unstable_by(|&a, &b| {
            supports.ring.packing().compare(supports.head(a), supports.head(b))
        });
        let mut minimal: Vec<usize> = Vec::new();
        for g in all {
            let is_new =
                !minimal.iter().any(|&f| Packing::divides(supports.head(f), supports.head(g)));
            minimal.extend(is_new.then_some(g));
        }
        minimal
    }

    /// Reduces the tails of the `wanted` elements of a `minimal` basis, and returns them in that order.
    pub(crate) fn reduce_tails(
        &mut self,
        wanted: &[usize],
        minimal: &[usize],
        budget: &Budget,
    ) -> Result<Vec<usize>> {
        let supports = &self.trace.supports;
        let mut builder = Builder::new(supports);
        wanted.iter().try_for_each(|&g| builder.test(g))?;
        let (mut matrix, monomials) = builder.close(minimal, budget)?;
        let mut has_pivot = vec![true; matrix.width()];
        matrix.free.iter().for_each(|&(column, _)| has_pivot[column as usize] = false);
        let is_stale =
            |row: &&Row| matrix.columns(row)[1..].iter().any(|&column| has_pivot[column as usize]);
        let stale: Vec<Row> = matrix.tested.iter().filter(is_stale).copied().collect();
        if stale.is_empty() {
            return Ok(wanted.to_vec());
        }
        // Their own columns become free, where the echelon form keeps them as heads.
        let heads: FxHashSet<u32> = stale.iter().map(|row| matrix.entries[row.start]).collect();
        matrix.pivots.retain(|row| !heads.contains(&matrix.entries[row.start]));
        matrix.free.extend(heads.iter().map(|&column| (column, column)));
        let (packing, width) = (supports.ring.packing(), supports.ring.packing().words());
        let monomial = |id: u32| &monomials[id as usize * width..][..width];
        matrix.free.sort_by(|a, b| packing.compare(monomial(b.1), monomial(a.1)));
        let mut fresh = FxHashMap::default();
        for block in matrix.restricted(&stale).into_blocks() {
            for g in self.eliminate(block, &monomials, budget)? {
                fresh.insert(Monomial::from_slice(self.trace.supports.head(g)), g);
            }
        }
        Ok(wanted.iter().map(|g| *fresh.get(self.trace.supports.head(*g)).unwrap_or(g)).collect())
    }

    /// What the coefficients of some polynomials most likely are over Q, or `None` if the prime was
    /// unlucky.
    pub(crate) fn lift(
        &self,
        polynomials: &[usize],
        primes: &mut impl Iterator<Item = Modulus>,
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Int>>>> {
        let is_due = self.trace.steps_behind(polynomials.iter().copied());
        let ranges = polynomials.iter().map(|&polynomial| self.trace.supports.range(polynomial));
        lift(
            ranges,
            &self.image,
            primes,
            |modulus| self.trace.replay(modulus, &is_due, budget),
            budget,
        )
    }

    /// A monic polynomial of the run, with residues as coefficients.
    pub(crate) fn residues(&self, polynomial: usize) -> Poly {
        let ((modulus, coefficients), supports) = (&self.image, &self.trace.supports);
        let held = coefficients[supports.range(polynomial)].iter();
        supports.poly(polynomial, held.map(|&value| modulus.release(value).into()))
    }
}

fn first_image(trace: &Trace, primes: &mut impl Iterator<Item = Modulus>) -> Result<Image> {
    primes
        .find_map(|modulus| Some((modulus, trace.start(modulus)?)))
        .ok_or_else(crate::error::no_prime)
}
