//! The real solutions where the complex ones are infinitely many. They may be none, or finitely many.

use dispgb_formula::{Formula, Query, Signs};
use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_problem::{Formulation, Inequality};
use dispgb_qe::{Size, sizes};
use dispgb_semialgebraic::{Reasoner, Region};

use super::answer::{RealCounts, RealRegion};
use crate::Count;

/// A problem as a formula. Its variables start with those of the problem's ring.
#[derive(Debug)]
pub(super) struct Families {
    ring: ParametricRing,
    query: Query,
    /// If not, the walk has seen no equation, and has found nothing.
    is_system: bool,
}

impl Families {
    pub(super) fn new(problem: &Formulation) -> Result<Families> {
        let ring = problem.ring().clone();
        if !problem.is_system() {
            let question = problem.question().map_err(|error| Error::Failed(error.to_string()))?;
            return Ok(Families { ring, query: question.system(), is_system: false });
        }
        let each = |polys: &[Poly], signs| {
            Formula::all(polys.iter().map(|f| Formula::sign(f.clone(), signs)))
        };
        let atoms = problem.inequalities().iter().map(Inequality::to_atom);
        let mut formula = each(problem.system().equations(), Signs::ZERO)
            & each(problem.system().inequations(), Signs::NONZERO)
            & Formula::all(atoms.map(|atom| Formula::sign(atom.poly, atom.signs)));
        let mut assumed =
            problem.assumption().map(|atom| Formula::sign(ring.lift(&atom.poly), atom.signs));
        for root in problem.roots().iter().filter(|root| root.index % 2 == 0) {
            let is_unknown = root.variable < ring.unknowns().variables();
            let own = if is_unknown { &mut formula } else { &mut assumed };
            *own = own.clone()
                & Formula::sign(ring.full().variable(root.variable), Signs::NONNEGATIVE);
        }
        Ok(Families {
            query: Query::new(ring.full(), formula).assuming(assumed),
            ring,
            is_system: true,
        })
    }

    fn lifted(&self, formula: &Formula) -> Result<Formula> {
        let offset = self.ring.unknowns().variables();
        formula.try_map(&mut |atom| {
            Ok(Formula::sign(atom.poly.rename(&self.query.ring, |v| Some(v + offset))?, atom.signs))
        })
    }

    fn lowered(&self, formula: &Formula) -> Result<Formula> {
        let (offset, ring) = (self.ring.unknowns().variables(), self.ring.parameters());
        formula.try_map(&mut |atom| {
            Ok(Formula::sign(atom.poly.rename(ring, |v| v.checked_sub(offset))?, atom.signs))
        })
    }

    /// Whether a count that the walk has found is that of the real solutions.
    pub(super) fn is_settled(&self, count: Count) -> bool {
        self.is_system && matches!(count, Count::Finite(_))
    }

    /// Cuts each region with infinitely many complex solutions by the size of the real ones.
    pub(super) fn refine(&self, found: &mut RealCounts, context: &Context) -> Result<()> {
        for region in std::mem::take(&mut found.regions) {
            match self.is_settled(region.count) {
                true => found.regions.push(region),
                false => found.regions.extend(self.parts(region, context)?),
            }
        }
        found.regions.sort_by_key(|region| (region.count, region.complex_dimension));
        Ok(())
    }

    fn parts(&self, whole: RealRegion, context: &Context) -> Result<Vec<RealRegion>> {
        let _span = tracing::info_span!("families").entered();
        let pieces =
            Option::<Vec<Formula>>::from_iter(whole.pieces.iter().map(|own| own.formula()));
        let inside = Formula::any(
            pieces.ok_or_else(|| Error::impossible("a family's region counts roots"))?,
        );
        let assumed =
            dispgb_qe::without_quantifiers(&self.query.assumed, &self.query.ring, context)?;
        let query = self.query.clone().assuming(assumed.clone() & self.lifted(&inside)?);
        let found = sizes(&query, &Vec::from_iter(0..self.ring.unknowns().variables()), context)?;
        let count = |size: Size| match size {
            Size::Finite(count) => Count::Finite(count),
            Size::Infinite(dimension) => Count::Infinite(dimension),
        };
        if let ([(size, _)], true) = (&found[..], self.is_system) {
            return Ok(vec![RealRegion { count: count(*size), ..whole }]);
        }
        let (reasoner, assumed) =
            (Reasoner::new(self.ring.parameters(), context.budget()), self.lowered(&assumed)?);
        let mut parts = Vec::new();
        for (size, condition) in found {
            let condition =
                reasoner.shorten(&(inside.clone() & self.lowered(&condition)?), &assumed)?;
            let Region { pieces, clauses, example, .. } = reasoner.region(&condition, &assumed)?;
            let part = RealRegion { count: count(size), pieces, clauses, example, ..whole.clone() };
            parts.extend((!part.pieces.is_empty()).then_some(part));
        }
        Ok(parts)
    }

    /// After a stop, what is known only of the complex solutions is open.
    pub(super) fn leave_open(&self, found: &mut RealCounts) {
        let is_open = |region: &mut RealRegion| !self.is_settled(region.count);
        for piece in found.regions.extract_if(.., is_open).flat_map(|region| region.pieces) {
            if !found.undecided.contains(&piece.piece.zero) {
                found.undecided.push(piece.piece.zero.clone());
            }
            found.open.push(piece);
        }
    }
}
