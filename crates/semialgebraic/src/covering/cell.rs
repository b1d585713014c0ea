//! The interval around a sample on which a reason holds, and its projection.
//!
//! Let the discriminant of f have one order on a connected analytic manifold, and f one degree. Then over
//! it the roots of f are analytic and stay apart, and f has one order on each. Two such polynomials keep the
//! order of their roots if their resultant has one order too (McCallum 1998). On a root of f, that resultant
//! alone keeps the sign of any other polynomial (McCallum 1999). So a cell needs only the resultants with
//! the polynomials that bound it (Nalbach and others 2024).
//!
//! None of this applies to a polynomial that vanishes on a whole fibre. It does so wherever its coefficients
//! do, and it keeps its order where its first derivatives keep their signs.

use std::collections::BTreeSet;
use std::rc::Rc;

use dispgb_ideal::{Error, Result};
use dispgb_poly::Poly;

use super::probe::{Mark, Probe};
use super::reason::{Need, Reason};
use crate::reasoner::{Id, Projection};

/// A place between the points of a line.
#[derive(Clone, Debug)]
pub(super) enum Cut {
    Least,
    /// Just before a root, or just after it.
    Beside(Rc<Mark>, bool),
    Greatest,
}

impl Cut {
    pub(super) fn mark(&self) -> Option<&Rc<Mark>> {
        if let Cut::Beside(mark, _) = self { Some(mark) } else { None }
    }
}

/// An interval over the point, and what keeps it so over a cell.
pub(super) struct Extent {
    pub(super) ends: [Cut; 2],
    pub(super) projections: Vec<Projection>,
    /// The part of its reason that does not have the variable.
    pub(super) lower: Reason,
}

pub(super) fn resultant(f: Id, g: Id) -> Option<Projection> {
    (f != g).then(|| Projection::Resultant(f.min(g), f.max(g)))
}

impl Probe<'_> {
    pub(super) fn is_before(&mut self, a: &Cut, b: &Cut, variable: usize) -> Result<bool> {
        Ok(match (a, b) {
            (Cut::Greatest, _) | (_, Cut::Least) => false,
            (Cut::Beside(a, first), Cut::Beside(b, second)) => {
                self.compare(a, b, variable)?.then(first.cmp(second)).is_lt()
            }
            _ => true,
        })
    }

    /// How hard it is to project with a polynomial.
    fn weight(&self, id: Id, variable: usize) -> (u32, u32, usize, Id) {
        let f = &self.reasoner.irreducible(id).poly;
        (f.degree_in(variable), f.degree(), f.len(), id)
    }

    /// Takes the last coordinate back, and gives the longest interval around it that a reason shows.
    pub(super) fn generalize(&mut self, variable: usize, mut reason: Reason) -> Result<Extent> {
        let (depth, mut own) = (self.depth(), Reason::default());
        let mut lower = Reason { is_open: reason.is_open, ..Reason::default() };
        let mut nullified = Reason::default();
        while let Some((id, need)) = reason.needs.pop_last() {
            if self.level(id, None) < depth {
                lower.add(id, need);
            } else if self.sign(id)?.is_ne()
                || !self.keep_degree(id, variable, &mut Reason::default())?
            {
                own.add(id, need);
            } else if nullified.needs.get(&id).is_none_or(|known| need.order && !known.order) {
                nullified.add(id, need);
                self.keep_degree(id, variable, &mut lower)?;
                if need.order {
                    self.keep_order(id, &mut reason)?;
                }
            }
        }
        let mut vanishing = Vec::new();
        for &id in own.needs.keys() {
            vanishing.extend(self.sign(id)?.is_eq().then_some(id));
        }
        if let Some(&bound) = vanishing.iter().min_by_key(|&&id| self.weight(id, variable)) {
            let (roots, below) = self.below(bound, variable)?;
            let root = roots.get(below).ok_or_else(|| Error::Failed("a zero is no root".into()))?;
            self.pop();
            let is_followed = |id: Id, need: &Need| {
                id == bound || need.roots || (need.order && vanishing.contains(&id))
            };
            let followed = own
                .needs
                .iter()
                .filter(|own| is_followed(*own.0, own.1))
                .map(|own| Projection::Guards(*own.0));
            let projections =
                followed.chain(own.needs.keys().filter_map(|&id| resultant(id, bound))).collect();
            return Ok(Extent {
                ends: [false, true].map(|side| Cut::Beside(root.clone(), side)),
                projections,
                lower,
            });
        }
        let mut sides: [Vec<Rc<Mark>>; 2] = Default::default();
        for &id in own.needs.keys() {
            let (roots, below) = self.below(id, variable)?;
            sides[0].extend(roots[..below].last().cloned());
            sides[1].extend(roots.get(below).cloned());
        }
        self.pop();
        let (mut ends, mut projections) = (
            [Cut::Least, Cut::Greatest],
            Vec::from_iter(own.needs.keys().map(|&id| Projection::Guards(id))),
        );
        for (side, mut marks) in sides.into_iter().enumerate() {
            marks.sort_by_cached_key(|mark| self.weight(mark.poly, variable));
            let Some(mut nearest) = marks.first() else { continue };
            for mark in &marks[1..] {
                let (near, far) = if side == 0 { (nearest, mark) } else { (mark, nearest) };
                if self.compare(near, far, variable)?.is_lt() {
                    nearest = mark;
                }
            }
            projections.extend(marks.iter().filter_map(|mark| resultant(mark.poly, nearest.poly)));
            ends[side] = Cut::Beside(nearest.clone(), (side == 0) == lower.is_open);
        }
        // The cell must not close up, or it would not be connected.
        projections.extend(
            ends[0].mark().zip(ends[1].mark()).and_then(|(a, b)| resultant(a.poly, b.poly)),
        );
        Ok(Extent { ends, projections, lower })
    }

    /// Adds what keeps the degree of a polynomial in a variable, besides the sign of its leading coefficient
    /// if that is not zero. Tells whether all coefficients vanish.
    fn keep_degree(&mut self, id: Id, variable: usize, reason: &mut Reason) -> Result<bool> {
        let mut is_full = true;
        for &factor in self.reasoner.project(variable, Projection::Leading(id))?.iter() {
            is_full &= self.sign(factor)?.is_ne();
        }
        if is_full {
            return Ok(false);
        }
        for c in self.reasoner.irreducible(id).poly.coefficients_in(variable).iter().rev() {
            if !self.keep_sign(c, reason)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Adds the derivatives that vanish at the point up to the order of a polynomial, and one that does not.
    fn keep_order(&mut self, id: Id, reason: &mut Reason) -> Result<()> {
        let mut all = BTreeSet::from([self.reasoner.irreducible(id).poly.clone()]);
        loop {
            let slopes = all
                .iter()
                .flat_map(|f| f.support().into_iter().map(|v| f.derivative(v).primitive()));
            all = slopes.collect();
            let mut sorted: Vec<&Poly> = all.iter().collect();
            sorted.sort_by_key(|f| (self.point.level(f.support()), f.degree(), f.len()));
            for f in &sorted {
                if self.point.sign(f, self.reasoner.budget())?.is_ne() {
                    return self.keep_sign(f, reason).map(drop);
                }
            }
            sorted.iter().try_for_each(|f| self.keep_sign(f, reason).map(drop))?;
        }
    }

    /// Adds the projections of some intervals to a reason, unless only pinned coordinates occur in them.
    pub(super) fn project(
        &mut self,
        variable: usize,
        all: BTreeSet<Projection>,
        reason: &mut Reason,
    ) -> Result<()> {
        for what in all {
            let (Projection::Leading(f) | Projection::Guards(f) | Projection::Resultant(f, _)) =
                what;
            let g = if let Projection::Resultant(_, g) = what { g } else { f };
            if [f, g].iter().all(|&id| self.level(id, Some(variable)) <= self.pinned) {
                continue;
            } else if f == g {
                self.keep_degree(f, variable, reason)?;
            }
            self.reasoner
                .project(variable, what)?
                .iter()
                .for_each(|&id| reason.add(id, Need::ORDER));
        }
        Ok(())
    }
}
