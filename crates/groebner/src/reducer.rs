//! Fraction-free reduction by a list of polynomials.
//!
//! The polynomial under reduction is a heap of its distinct monomials with an accumulator for each.
//! A monomial remembers its divisor and that divisor's multiple, so reducing it a second time costs
//! one multiply-add a term and no monomial arithmetic.

use std::borrow::Cow;

use dispgb_arith::{Accumulator, Int};
use dispgb_poly::{Packing, Poly, RationalPoly, Ring};

use crate::heap::Heap;
use crate::table::{Id, Table, divisibility_mask};
use crate::{Budget, Result};

const NONE: u32 = u32::MAX;

/// The remembered multiples are forgotten when they pass this many terms.
const MOST_REMEMBERED: usize = 1 << 23;

/// Multiply-adds between two checks of the budget.
const CHECK_EVERY: u64 = 1 << 12;

struct Divisor<'a> {
    poly: Cow<'a, Poly>,
    mask: u64,
    /// Of all the divisors of a monomial the cheapest is used.
    cost: u64,
    /// Remembered multiples that start before this place belong to an earlier `poly`.
    valid_from: u32,
}

/// What is known about one monomial.
#[derive(Clone, Copy)]
struct Note {
    /// Its accumulator, while it is in the heap.
    slot: u32,
    /// Its best divisor among the first `searched`.
    divisor: u32,
    searched: u32,
    /// Where the ids of that divisor's shifted tail start in `rows`.
    row: u32,
}

pub(crate) struct Reducer<'a> {
    ring: Ring,
    divisors: Vec<Divisor<'a>>,
    table: Table,
    notes: Vec<Note>,
    rows: Vec<Id>,
    heap: Heap,
    sums: Vec<Accumulator>,
    free: Vec<u32>,
    /// Multiply-adds so far, weighted by the size of the factor.
    work: u64,
    next_check: u64,
}

impl<'a> Reducer<'a> {
    pub(crate) fn new(ring: &Ring) -> Reducer<'a> {
        Reducer {
            ring: ring.clone(),
            divisors: Vec::new(),
            table: Table::new(ring),
            notes: Vec::new(),
            rows: Vec::new(),
            heap: Heap::default(),
            sums: Vec::new(),
            free: Vec::new(),
            work: 0,
            next_check: 0,
        }
    }

    pub(crate) fn divisor(&self, index: usize) -> &Poly {
        &self.divisors[index].poly
    }

    pub(crate) fn add_divisor(&mut self, poly: Cow<'a, Poly>) {
        let mask = divisibility_mask(&self.ring, poly.monomial(0));
        self.divisors.push(Divisor { mask, cost: cost(&poly), valid_from: 0, poly });
    }

    /// Reduces a divisor's tail by all the divisors.
    pub(crate) fn reduce_tail(&mut self, index: usize, budget: &Budget) -> Result<()> {
        let mut ids = Vec::new();
        let one = self.ring.packing().one();
        self.table.intern_multiple(&self.divisors[index].poly, 1, &one, &mut ids)?;
        self.note_new_monomials();
        if ids.into_iter().all(|id| self.divisor_of(id).is_none()) {
            return Ok(());
        }
        self.load_divisor(index, &one, &Int::ONE)?;
        let (tail, scale) = self.finish(budget)?;
        let old = &self.divisors[index].poly;
        let mut head = self.ring.zero();
        head.push(old.monomial(0), old.coefficients()[0].clone());
        let poly = head.combine(&scale, &tail, &Int::ONE).primitive();
        let divisor = &mut self.divisors[index];
        (divisor.cost, divisor.valid_from) = (cost(&poly), self.rows.len() as u32 + 1);
        divisor.poly = Cow::Owned(poly);
        self.rows.push(0);
        Ok(())
    }

    /// Adds `f` to the polynomial under reduction.
    pub(crate) fn load(&mut self, f: &Poly) -> Result<()> {
        let start = self.rows.len();
        self.table.intern_multiple(f, 0, &self.ring.packing().one(), &mut self.rows)?;
        self.note_new_monomials();
        for (index, coefficient) in f.coefficients().iter().enumerate() {
            let slot = self.slot_of(self.rows[start + index]);
            self.sums[slot].add_mul(coefficient, &Int::ONE);
        }
        self.rows.truncate(start);
        Ok(())
    }

    /// Adds the S-polynomial of two divisors.
    pub(crate) fn load_pair(&mut self, first: usize, second: usize, lcm: &[u64]) -> Result<()> {
        let [a, b] = [first, second].map(|index| &self.divisor(index).coefficients()[0]);
        let common = a.gcd(b);
        for (index, factor) in [(first, b.div_exact(&common)), (second, -a.div_exact(&common))] {
            let shift = Packing::quotient(lcm, self.divisor(index).monomial(0));
            self.load_divisor(index, &shift, &factor)?;
        }
        Ok(())
    }

    /// Adds a multiple of a divisor's tail.
    fn load_divisor(&mut self, index: usize, shift: &[u64], factor: &Int) -> Result<()> {
        let start = self.rows.len();
        self.table.intern_multiple(&self.divisors[index].poly, 1, shift, &mut self.rows)?;
        self.note_new_monomials();
        self.add_row(start, index, factor);
        self.rows.truncate(start);
        Ok(())
    }

    /// Reduces what was loaded. Returns the remainder of `scale` times it, and `scale`.
    pub(crate) fn finish(&mut self, budget: &Budget) -> Result<(Poly, Int)> {
        let mut kept: Vec<(Id, Int)> = Vec::new();
        // Each scaling, with the number of terms that were kept before it and so have missed it.
        let mut scalings: Vec<(usize, Int)> = Vec::new();
        while let Some(id) = self.heap.pop(&self.table, self.ring.packing()) {
            let slot = std::mem::replace(&mut self.notes[id as usize].slot, NONE);
            let coefficient = self.sums[slot as usize].take();
            self.free.push(slot);
            if coefficient.is_zero() {
                continue;
            }
            let Some(index) = self.divisor_of(id) else {
                kept.push((id, coefficient));
                continue;
            };
            let leading = &self.divisor(index).coefficients()[0];
            let common = leading.gcd(&coefficient);
            let (scale, factor) = (leading.div_exact(&common), -coefficient.div_exact(&common));
            if !scale.is_one() {
                for id in self.heap.ids() {
                    self.sums[self.notes[id as usize].slot as usize].scale(&scale);
                    self.work += 1 + factor.bits() / 128;
                }
                scalings.push((kept.len(), scale));
            }
            let row = self.row_of(id, index)?;
            self.add_row(row, index, &factor);
            if self.work >= self.next_check {
                self.next_check = self.work + CHECK_EVERY;
                budget.check()?;
            }
        }
        let mut scale = Int::ONE;
        for position in (0..=kept.len()).rev() {
            if let Some((_, coefficient)) = kept.get_mut(position).filter(|_| !scale.is_one()) {
                *coefficient *= &scale;
            }
            while let Some((_, missed)) = scalings.pop_if(|(before, _)| *before == position) {
                scale *= &missed;
            }
        }
        let mut remainder = Poly::with_capacity(&self.ring, kept.len());
        kept.into_iter().for_each(|(id, c)| remainder.push(self.table.get(id), c));
        Ok((remainder, scale))
    }

    fn note_new_monomials(&mut self) {
        let blank = Note { slot: NONE, divisor: NONE, searched: 0, row: NONE };
        self.notes.resize(self.table.len(), blank);
    }

    #[inline]
    fn divisor_of(&mut self, id: Id) -> Option<usize> {
        let note = &mut self.notes[id as usize];
        if (note.searched as usize) < self.divisors.len() {
            let monomial = self.table.get(id);
            let absent = !divisibility_mask(&self.ring, monomial);
            let mut least = self.divisors.get(note.divisor as usize).map_or(u64::MAX, |d| d.cost);
            for (index, d) in self.divisors.iter().enumerate().skip(note.searched as usize) {
                if d.mask & absent == 0
                    && d.cost < least
                    && Packing::divides(d.poly.monomial(0), monomial)
                {
                    (least, note.divisor, note.row) = (d.cost, index as u32, NONE);
                }
            }
            note.searched = self.divisors.len() as u32;
        }
        (note.divisor != NONE).then_some(note.divisor as usize)
    }

    #[inline]
    fn row_of(&mut self, id: Id, index: usize) -> Result<usize> {
        let row = self.notes[id as usize].row;
        if row != NONE && row >= self.divisors[index].valid_from {
            return Ok(row as usize);
        }
        if self.rows.len() > MOST_REMEMBERED {
            self.rows.clear();
            self.notes.iter_mut().for_each(|note| note.row = NONE);
            self.divisors.iter_mut().for_each(|divisor| divisor.valid_from = 0);
        }
        let (start, poly) = (self.rows.len(), &self.divisors[index].poly);
        let shift = Packing::quotient(self.table.get(id), poly.monomial(0));
        self.table.intern_multiple(poly, 1, &shift, &mut self.rows)?;
        self.note_new_monomials();
        self.notes[id as usize].row = start as u32;
        Ok(start)
    }

    #[inline]
    fn slot_of(&mut self, id: Id) -> usize {
        if self.notes[id as usize].slot == NONE {
            self.notes[id as usize].slot = self.free.pop().unwrap_or_else(|| {
                self.sums.push(Accumulator::default());
                self.sums.len() as u32 - 1
            });
            self.heap.push(id, &self.table, self.ring.packing());
        }
        self.notes[id as usize].slot as usize
    }

    /// Adds `factor` times a divisor's tail, whose monomials start at `row`.
    #[inline]
    fn add_row(&mut self, row: usize, index: usize, factor: &Int) {
        let terms = self.divisors[index].poly.len() - 1;
        for term in 0..terms {
            let slot = self.slot_of(self.rows[row + term]);
            self.sums[slot].add_mul(&self.divisors[index].poly.coefficients()[term + 1], factor);
        }
        self.work += (terms as u64 + 1) * (1 + factor.bits() / 128);
    }
}

fn cost(poly: &Poly) -> u64 {
    let size: u64 = poly.coefficients().iter().map(|c| 16 + c.bits()).sum();
    size * (16 + poly.coefficients()[0].bits())
}

/// Normal forms by one basis. Reductions share what they learn, so one of these is quicker than many
/// calls of [`crate::GroebnerBasis::normal_form`].
pub struct NormalForms<'a> {
    divisors: &'a [Poly],
    /// Made when first needed, and dropped if a reduction is cut short.
    reducer: Option<Reducer<'a>>,
}

impl<'a> NormalForms<'a> {
    pub(crate) fn new(divisors: &'a [Poly]) -> NormalForms<'a> {
        NormalForms { divisors, reducer: None }
    }

    /// The normal form of `scale * f` and the positive integer `scale`.
    pub fn scaled(&mut self, f: &Poly, budget: &Budget) -> Result<(Poly, Int)> {
        let Some(first) = self.divisors.first() else { return Ok((f.clone(), Int::ONE)) };
        assert!(first.ring() == f.ring(), "the polynomial lies in another ring");
        let divides = |g: &Poly| f.packed_terms().any(|(m, _)| Packing::divides(g.monomial(0), m));
        if self.reducer.is_none() && !self.divisors.iter().any(divides) {
            return Ok((f.clone(), Int::ONE));
        }
        let mut reducer = self.reducer.take().unwrap_or_else(|| {
            let mut reducer = Reducer::new(f.ring());
            self.divisors.iter().for_each(|g| reducer.add_divisor(Cow::Borrowed(g)));
            reducer
        });
        reducer.load(f)?;
        let result = reducer.finish(budget)?;
        self.reducer = Some(reducer);
        Ok(result)
    }

    /// The normal form, up to the rational factor that makes it primitive.
    pub fn primitive(&mut self, f: &Poly, budget: &Budget) -> Result<Poly> {
        Ok(self.scaled(f, budget)?.0.primitive())
    }

    /// The normal form over Q.
    pub fn exact(&mut self, f: &Poly, budget: &Budget) -> Result<RationalPoly> {
        let (remainder, scale) = self.scaled(f, budget)?;
        Ok(RationalPoly::new(remainder, scale).ok_or(dispgb_poly::Error::DivisionByZero)?)
    }

    /// Whether the normal form is zero.
    pub fn vanishes(&mut self, f: &Poly, budget: &Budget) -> Result<bool> {
        if f.is_zero() {
            return Ok(true);
        }
        let divides = |g: &Poly| Packing::divides(g.monomial(0), f.monomial(0));
        Ok(self.divisors.iter().any(divides) && self.scaled(f, budget)?.0.is_zero())
    }
}
