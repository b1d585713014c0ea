//! The point of a search, with the signs and the roots that are known there.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_real::{Root, Tower, from_coefficients};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{Section, Which};
use super::reason::{Need, Reason};
use crate::reasoner::{Id, Reasoner};

/// The name of the first coordinates of the point: their number, and when the last of them was set.
pub(super) type Stamp = (usize, u64);

/// A real root of an irreducible polynomial over the point.
#[derive(Debug)]
pub(super) struct Mark {
    pub(super) poly: Id,
    /// How many of its roots are less.
    pub(super) index: usize,
    pub(super) root: RefCell<Root>,
    serial: u64,
}

type Marks = Rc<[Rc<Mark>]>;

pub(super) struct Probe<'a> {
    pub(super) reasoner: &'a Reasoner,
    pub(super) point: Tower,
    /// How many of the first coordinates are the only values that are asked about.
    pub(super) pinned: usize,
    times: Vec<u64>,
    clock: u64,
    signs: FxHashMap<Id, (Stamp, Ordering)>,
    roots: FxHashMap<(Id, usize), (Stamp, Marks)>,
    /// The marks that were found equal.
    ties: FxHashSet<[u64; 2]>,
}

impl<'a> Probe<'a> {
    /// The coordinates that the point has already are pinned.
    pub(super) fn new(reasoner: &'a Reasoner, point: Tower) -> Probe<'a> {
        let (pinned, (signs, roots, ties)) = (point.coordinates().len(), Default::default());
        Probe { reasoner, point, pinned, times: vec![0; pinned + 1], clock: 0, signs, roots, ties }
    }

    pub(super) fn depth(&self) -> usize {
        self.times.len() - 1
    }

    pub(super) fn stamp(&self, level: usize) -> Stamp {
        (level, self.times[level])
    }

    pub(super) fn is_current(&self, (level, time): Stamp) -> bool {
        self.times.get(level) == Some(&time)
    }

    pub(super) fn push(&mut self, variable: usize, root: Root) -> Result<()> {
        self.point.push(variable, root, self.reasoner.budget())?;
        self.clock += 1;
        self.times.push(self.clock);
        Ok(())
    }

    pub(super) fn pop(&mut self) {
        self.point.pop();
        self.times.pop();
    }

    /// The number of coordinates that a polynomial needs, but for one variable. It has them all.
    pub(super) fn level(&self, id: Id, but: Option<usize>) -> usize {
        let own = self.reasoner.irreducible(id);
        let others = own.support.iter().copied().filter(|&v| Some(v) != but);
        self.point.level(others).expect("a reason is in the variables that have values")
    }

    pub(super) fn sign(&mut self, id: Id) -> Result<Ordering> {
        if let Some(&(_, sign)) = self.signs.get(&id).filter(|known| self.is_current(known.0)) {
            return Ok(sign);
        }
        let sign = self.point.sign(&self.reasoner.irreducible(id).poly, self.reasoner.budget())?;
        self.signs.insert(id, (self.stamp(self.level(id, None)), sign));
        Ok(sign)
    }

    /// Adds to a reason what keeps the sign of a product, and tells whether that vanishes.
    pub(super) fn keep_sign(&mut self, f: &Poly, reason: &mut Reason) -> Result<bool> {
        let factors = self.reasoner.factor_ids(f)?;
        for &(id, _) in factors.iter() {
            if self.sign(id)?.is_eq() {
                reason.add(id, Need::SIGN);
                return Ok(true);
            }
        }
        factors.iter().for_each(|&(id, _)| reason.add(id, Need::SIGN));
        Ok(f.is_zero())
    }

    /// The real roots in a variable, ascending.
    pub(super) fn roots(&mut self, id: Id, variable: usize) -> Result<Marks> {
        if let Some((_, known)) =
            self.roots.get(&(id, variable)).filter(|known| self.is_current(known.0))
        {
            return Ok(known.clone());
        }
        let (own, budget) = (self.reasoner.irreducible(id), self.reasoner.budget());
        let found = self.point.roots(&own.poly, variable, budget)?;
        let mark = |(index, root)| {
            self.clock += 1;
            Rc::new(Mark { poly: id, index, root: RefCell::new(root), serial: self.clock })
        };
        let found: Marks = found.into_iter().enumerate().map(mark).collect();
        self.roots
            .insert((id, variable), (self.stamp(self.level(id, Some(variable))), found.clone()));
        Ok(found)
    }

    /// The roots of a polynomial in a variable that has a value, and how many of them are less than that.
    pub(super) fn below(&mut self, id: Id, variable: usize) -> Result<(Marks, usize)> {
        let (roots, budget) = (self.roots(id, variable)?, self.reasoner.budget());
        let mut count = 0;
        while count < roots.len()
            && self.point.side(variable, &mut roots[count].root.borrow_mut(), budget)?.is_gt()
        {
            count += 1;
        }
        Ok((roots, count))
    }

    /// A root in a variable that has no value, by the terms of its polynomial that do not vanish. The double
    /// root of a quadratic is its first. All that stays so where the polynomial's guards keep their order.
    pub(super) fn section(&mut self, mark: &Mark, variable: usize) -> Result<Section> {
        let (mut coefficients, mut sign) =
            (self.reasoner.irreducible(mark.poly).poly.coefficients_in(variable), Ordering::Equal);
        while let Some(last) = coefficients.last().filter(|_| sign.is_eq()) {
            sign = self.point.sign(last, self.reasoner.budget())?;
            coefficients.truncate(coefficients.len() - usize::from(sign.is_eq()));
        }
        let root = match (coefficients.len(), self.roots(mark.poly, variable)?.len()) {
            (3, 2) if sign.is_gt() == (mark.index == 1) => Which::Plus,
            (3, 2) => Which::Minus,
            _ => Which::Nth(mark.index),
        };
        Ok(Section { poly: from_coefficients(&coefficients, variable)?, root })
    }

    /// How two roots in a variable that has no value compare.
    pub(super) fn compare(&mut self, a: &Mark, b: &Mark, variable: usize) -> Result<Ordering> {
        let pair = [a.serial.min(b.serial), a.serial.max(b.serial)];
        if a.poly == b.poly {
            return Ok(a.index.cmp(&b.index));
        } else if self.ties.contains(&pair) {
            return Ok(Ordering::Equal);
        }
        let (a, b) = (&mut *a.root.borrow_mut(), &mut *b.root.borrow_mut());
        let order = self.point.compare(a, b, variable, self.reasoner.budget())?;
        self.ties.extend(order.is_eq().then_some(pair));
        Ok(order)
    }
}
