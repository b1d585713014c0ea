//! Fraction-free reduction by a list of polynomials.
//!
//! A monomial remembers its divisor and that divisor's multiple, so reducing it a second time costs
//! one multiply-add a term and no monomial arithmetic.

use std::borrow::Cow;

use dispgb_arith::{Int, PrimeField};
use dispgb_poly::{Packing, Poly, Ring};

use super::pending::Pending;
use crate::monomials::table::{Id, Table};
use crate::{Budget, Result};

const NONE: u32 = u32::MAX;

/// The remembered multiples are forgotten when they pass this many terms.
const MOST_REMEMBERED: usize = 1 << 23;

/// Past this many monomials, finding one costs more than the arithmetic on its term.
const CACHED: usize = 1 << 14;

/// The work between two checks of the budget.
const CHECK_EVERY: u64 = 1 << 15;

struct Divisor<'a> {
    poly: Cow<'a, Poly>,
    mask: u64,
    /// Of all the divisors of a monomial the cheapest is used.
    cost: u64,
    /// Remembered multiples that start before this place belong to an earlier `poly`.
    valid_from: u32,
    /// The tail is known to be reduced by this many of the first divisors.
    reduced_by: usize,
}

/// What is known about one monomial.
#[derive(Clone, Copy)]
struct Note {
    /// Its best divisor among the first `searched`.
    divisor: u32,
    searched: u32,
    /// Where the ids of that divisor's shifted tail start in `rows`.
    row: u32,
}

pub(crate) struct Reducer<'a> {
    ring: Ring,
    /// If set, the divisors are monic and coefficients are residues in this field.
    pub(crate) field: Option<PrimeField>,
    divisors: Vec<Divisor<'a>>,
    table: Table,
    notes: Vec<Note>,
    rows: Vec<Id>,
    pending: Pending,
    /// The terms of the remainder so far.
    kept: Vec<(Id, Int)>,
    /// Each scaling, with the number of terms that were kept before it and so have missed it.
    scalings: Vec<(usize, Int)>,
    /// The divisor whose tail is under reduction.
    paused_tail: Option<usize>,
    /// The work so far in the unit of a budget, and how much of it the budget knows of.
    work: u64,
    spent: u64,
}

impl<'a> Reducer<'a> {
    pub(crate) fn new(ring: &Ring) -> Reducer<'a> {
        Reducer {
            ring: ring.clone(),
            field: None,
            divisors: Vec::with_capacity(16),
            table: Table::new(ring),
            notes: Vec::with_capacity(64),
            rows: Vec::with_capacity(128),
            pending: Pending::new(),
            kept: Vec::with_capacity(32),
            scalings: Vec::new(),
            paused_tail: None,
            work: 0,
            spent: 0,
        }
    }

    pub(crate) fn divisor(&self, index: usize) -> &Poly {
        &self.divisors[index].poly
    }

    pub(crate) fn add_divisor(&mut self, poly: Cow<'a, Poly>) {
        let mask = Packing::divisibility_mask(poly.monomial(0));
        self.divisors.push(Divisor { mask, cost: cost(&poly), valid_from: 0, reduced_by: 0, poly });
    }

    pub(crate) fn into_owned(self) -> Reducer<'static> {
        let owned = |Divisor { poly, mask, cost, valid_from, reduced_by }| Divisor {
            poly: Cow::Owned(Cow::into_owned(poly)),
            mask,
            cost,
            valid_from,
            reduced_by,
        };
        let Reducer {
            ring,
            field,
            divisors,
            table,
            notes,
            rows,
            pending,
            kept,
            scalings,
            paused_tail,
            work,
            spent,
        } = self;
        let divisors = divisors.into_iter().map(owned).collect();
        Reducer {
            ring,
            field,
            divisors,
            table,
            notes,
            rows,
            pending,
            kept,
            scalings,
            paused_tail,
            work,
            spent,
        }
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Counts work that was done beside the reductions.
    pub(crate) fn count(&mut self, work: u64) {
        self.work += work;
    }

    /// Reduces the tails of some divisors by all. Returns false if it paused at the work `limit`.
    pub(crate) fn reduce_tails(
        &mut self,
        indices: &[usize],
        limit: u64,
        budget: &Budget,
    ) -> Result<bool> {
        for &index in indices {
            let Divisor { poly, reduced_by, .. } = &self.divisors[index];
            let divides_tail = |d: &Divisor| {
                let head = d.poly.monomial(0);
                self.ring.packing().compare(head, poly.monomial(0)).is_lt()
                    && poly.packed_terms().skip(1).any(|(m, _)| Packing::divides(head, m))
            };
            let (mut later, absent) = (self.divisors[*reduced_by..].iter(), !tail_mask(poly));
            if later.any(|d| d.mask & absent == 0 && divides_tail(d)) {
                if self.paused_tail.replace(index).is_none() {
                    self.load_divisor(index, &self.ring.packing().one(), &Int::ONE)?;
                }
                if !self.reduce(limit, budget)? {
                    return Ok(false);
                }
                self.paused_tail = None;
                self.replace_tail(index);
            }
            self.divisors[index].reduced_by = self.divisors.len();
        }
        Ok(true)
    }

    fn replace_tail(&mut self, index: usize) {
        let (tail, scale) = self.take();
        let old = &self.divisors[index].poly;
        let mut head = self.ring.zero();
        head.push(old.monomial(0), old.coefficients()[0].clone());
        let poly = head.combine(&scale, &tail, &Int::ONE).primitive();
        let divisor = &mut self.divisors[index];
        (divisor.cost, divisor.valid_from) = (cost(&poly), self.rows.len() as u32 + 1);
        divisor.poly = Cow::Owned(poly);
        self.rows.push(0);
    }

    /// Adds `f` to the polynomial under reduction.
    pub(crate) fn load(&mut self, f: &Poly) -> Result<()> {
        let start = self.rows.len();
        self.table.intern_multiple(f, 0, &self.ring.packing().one(), &mut self.rows)?;
        self.note_new_monomials();
        let terms = self.rows.drain(start..).zip(f.coefficients());
        self.pending.add(terms, &Int::ONE, &self.table, self.ring.packing());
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

    /// Reduces what was loaded. Returns false if it paused at the work `limit`.
    pub(crate) fn reduce(&mut self, limit: u64, budget: &Budget) -> Result<bool> {
        while let Some((id, coefficient)) = self.pending.pop(&self.table, self.ring.packing()) {
            let coefficient =
                self.field.map(|field| field.image(&coefficient).into()).unwrap_or(coefficient);
            if coefficient.is_zero() {
                continue;
            }
            let Some(index) = self.divisor_of(id) else {
                self.kept.push((id, coefficient));
                continue;
            };
            let leading = &self.divisors[index].poly.coefficients()[0];
            let (scale, factor) = if leading.is_one() {
                (Int::ONE, -coefficient)
            } else {
                self.work += 8 * product_work(leading.bits(), coefficient.bits());
                let common = leading.gcd(&coefficient);
                (leading.div_exact(&common), -coefficient.div_exact(&common))
            };
            if !scale.is_one() {
                self.work +=
                    self.pending.scale(&scale) as u64 * product_work(scale.bits(), factor.bits());
                self.scalings.push((self.kept.len(), scale));
            }
            let row = self.row_of(id, index)?;
            self.add_row(row, index, &factor);
            if self.spent == 0 || self.work >= self.spent + CHECK_EVERY {
                budget.spend(self.work - std::mem::replace(&mut self.spent, self.work))?;
            }
            if self.work > limit {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// After a reduction: the remainder of `scale` times what was loaded, and `scale`.
    pub(crate) fn take(&mut self) -> (Poly, Int) {
        let (kept, scalings) = (&mut self.kept, &mut self.scalings);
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
        kept.drain(..).for_each(|(id, c)| remainder.push(self.table.get(id), c));
        (remainder, scale)
    }

    fn note_new_monomials(&mut self) {
        let blank = Note { divisor: NONE, searched: 0, row: NONE };
        self.notes.resize(self.table.len(), blank);
    }

    #[inline]
    fn divisor_of(&mut self, id: Id) -> Option<usize> {
        let note = &mut self.notes[id as usize];
        if (note.searched as usize) < self.divisors.len() {
            let monomial = self.table.get(id);
            let absent = !Packing::divisibility_mask(monomial);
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
        self.work += if self.table.len() > CACHED { 30 * poly.len() as u64 } else { 0 };
        self.note_new_monomials();
        self.notes[id as usize].row = start as u32;
        Ok(start)
    }

    /// Adds `factor` times a divisor's tail, whose monomials start at `row`.
    #[inline]
    fn add_row(&mut self, row: usize, index: usize, factor: &Int) {
        let tail = &self.divisors[index].poly.coefficients()[1..];
        let terms = self.rows[row..].iter().copied().zip(tail);
        self.pending.add(terms, factor, &self.table, self.ring.packing());
        let middle = tail.get(tail.len() / 2).map_or(0, Int::bits);
        self.work += 60 + tail.len() as u64 * product_work(factor.bits(), middle);
    }
}

/// The work of adding a product of integers of these lengths.
#[inline]
pub(crate) fn product_work(a: u64, b: u64) -> u64 {
    let (short, long) = (a.min(b) / 64, a.max(b) / 64);
    match short {
        _ if long == 0 => 8,
        0..32 => 24 + (short + 1) * (long + 1) / 2,
        _ => 3 * long * short.isqrt(),
    }
}

fn cost(poly: &Poly) -> u64 {
    let size: u64 = poly.coefficients().iter().map(|c| 16 + c.bits()).sum();
    size * (16 + poly.coefficients()[0].bits())
}

/// A mask that holds those of all terms but the first. Long tails are not worth the look.
fn tail_mask(poly: &Poly) -> u64 {
    let masks = poly.packed_terms().skip(1).map(|(m, _)| Packing::divisibility_mask(m));
    if poly.len() > 16 { u64::MAX } else { masks.fold(0, |all, mask| all | mask) }
}
