//! The real solutions where the complex ones are infinitely many. They may be none, or finitely many.

use dispgb_formula::{Formula, Quantifier, Query, Signs};
use dispgb_ideal::{Context, Error, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_problem::{Formulation, Inequality};
use dispgb_qe::{Size, sizes};
use dispgb_semialgebraic::{Reasoner, Region};
use itertools::Itertools;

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

    /// The sizes of the real solutions over an assumed set on which the complex ones have one `count`.
    ///
    /// If that is the dimension that the equations leave, the real solutions have it too wherever one of them is
    /// regular and meets each inequality strictly, by the implicit function theorem. Elsewhere none is so.
    fn sizes(
        &self,
        mut query: Query,
        count: Count,
        context: &Context,
    ) -> Result<Vec<(Size, Formula)>> {
        let (ring, assumed) = (query.ring.clone(), query.assumed.clone());
        let unknowns = Vec::from_iter(0..self.ring.unknowns().variables());
        let (equations, others): (Vec<_>, Vec<_>) =
            query.formula.atoms().cloned().partition(|atom| atom.signs == Signs::ZERO);
        let dimension = unknowns.len().saturating_sub(equations.len());
        if !self.is_system || equations.is_empty() || count != Count::Infinite(dimension) {
            return sizes(&query, &unknowns, context);
        }
        let mut regular = Formula::FALSE;
        for columns in unknowns.iter().combinations(equations.len()) {
            let rows = equations
                .iter()
                .map(|atom| columns.iter().map(|&&v| atom.poly.derivative(v)).collect());
            let minor = dispgb_matrix::determinant(&ring, &rows.collect(), context.budget())?;
            regular = regular | Formula::sign(minor, Signs::NONZERO);
        }
        let inner = regular
            & Formula::all(others.into_iter().map(|atom| Formula::sign(atom.poly, Signs::NONZERO)));
        let some = query.formula.clone() & inner.clone() & assumed.clone();
        let wide = dispgb_qe::without_quantifiers(
            &some.quantified(Quantifier::Exists, unknowns.clone()),
            &ring,
            context,
        )?;
        let reasoner = Reasoner::new(&ring, context.budget());
        let wide = reasoner.shorten(&wide, &assumed)?;
        query.formula = query.formula.clone() & !inner;
        let (mut full, mut found) = (wide.clone(), Vec::new());
        for (size, condition) in
            sizes(&query.assuming(assumed.clone() & !wide.clone()), &unknowns, context)?
        {
            match size == Size::Infinite(dimension) {
                true => full = full | condition,
                false => found.push((size, condition & !wide.clone())),
            }
        }
        found.push((Size::Infinite(dimension), full));
        let mut met = Vec::new();
        for own in found {
            met.extend(reasoner.example(&(own.1.clone() & assumed.clone()))?.map(|_| own));
        }
        Ok(met)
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
        let found = self.sizes(query, whole.count, context)?;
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
