//! The reduced basis at the generic point of a variety, and where it specializes.
//!
//! At a point where nothing that was inverted on the way to an element vanishes, that element is a
//! combination of the equations. Where the basis has no pole either, the equations and the
//! S-polynomials reduce to zero there as they do over the field (Montes 2002, GENCASE).

use dispgb_groebner::{Budget, GroebnerBasis, Result};
use dispgb_poly::{Block, Order, ParametricRing, Poly, Ring};

use crate::completion::{Input, Selection, Tactics, complete};
use crate::coordinates::Coordinates;
use crate::element::{Element, Factors};
use crate::field::Field;
use crate::reorder::reordered;
use crate::stages::Stages;

/// The reduced Gröbner basis of some equations over the function field of a variety.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericBasis {
    /// The elements without their denominators, ascending. They need not be combinations of the
    /// equations, nor reduced modulo the variety's ideal.
    pub elements: Vec<Poly>,
    /// Irreducible polynomials in the parameters, ascending, none of which vanishes on all of the
    /// variety. At its points where none does, the elements specialize to the reduced basis.
    pub exceptional: Vec<Poly>,
}

/// In which order the basis is completed, before it is changed to the one that is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// In the wanted one if that is graded, and else in grevlex.
    First,
    /// In the wanted one if that is not graded, and else with the unknowns sorted by their blocks.
    Second,
}

impl Strategy {
    fn order(self, unknowns: &Ring, stages: &Stages) -> Ring {
        match (self, unknowns.is_graded()) {
            (Strategy::First, true) | (Strategy::Second, false) => unknowns.clone(),
            (Strategy::First, false) => unknowns.with_order(Order::Grevlex),
            (Strategy::Second, true) => {
                let sorted = stages.unknowns.iter().rev().flatten().copied();
                unknowns.reordered(vec![Block::new(sorted, Order::Grevlex)])
            }
        }
    }
}

impl GenericBasis {
    /// The basis on the variety of `prime`, which must be a prime ideal of the parameters.
    pub fn new(
        ring: &ParametricRing,
        prime: &GroebnerBasis,
        equations: &[Poly],
        budget: &Budget,
    ) -> Result<GenericBasis> {
        GenericBasis::by(Strategy::First, ring, prime, equations, budget)
    }

    pub(crate) fn by(
        strategy: Strategy,
        ring: &ParametricRing,
        prime: &GroebnerBasis,
        equations: &[Poly],
        budget: &Budget,
    ) -> Result<GenericBasis> {
        let _span = tracing::debug_span!("function field").entered();
        let conditions: Vec<Poly> = prime.elements().iter().map(|g| ring.lift(g)).collect();
        let equations = &equations.iter().filter(|f| !f.is_zero()).cloned().collect::<Vec<_>>();
        let coordinates =
            Coordinates::new(ring, prime, &conditions.iter().chain(equations).collect::<Vec<_>>());
        let mut field = Field::new(coordinates.free(), 1, budget);
        let n = ring.unknowns().variables();
        let target = coordinates.ring(ring.unknowns());
        let blocks = Stages::new(equations, n);
        let (stages, order) = (&blocks.of_equations, strategy.order(ring.unknowns(), &blocks));
        let selection = if order.is_graded() { Selection::Degree } else { Selection::Sugar };
        let (first, tactics) = (coordinates.ring(&order), Tactics { selection, unknowns: n });
        let import = |polys: &[Poly], field: &Field| -> Result<Vec<Element>> {
            polys.iter().map(|f| coordinates.import(f, &first, field)).collect()
        };
        let generators = &import(&conditions, &field)?;
        let input = Input {
            ring: &first,
            known: &[],
            generators,
            stages: &vec![0; generators.len()],
            is_flat: false,
            tactics: Tactics { selection: Selection::Degree, unknowns: first.variables() },
        };
        let mut known = complete(&input, &mut field)?;
        // These vanish on the whole variety, however they were found.
        known.iter_mut().for_each(|g| g.inverted = g.poles());
        let generators = &import(equations, &field)?;
        let input = Input { known: &known, generators, stages, tactics, ..input };
        let mut basis = complete(&input, &mut field)?;
        let mut inverted: Factors = basis.iter().flat_map(|g| &g.inverted).copied().collect();
        if first != target {
            basis = reordered(&basis, (&first, &target), n, &mut field)?;
            inverted.extend(basis.iter().flat_map(Element::poles));
        }
        basis.retain(|g| {
            let mut exponents = target.packing().exponents(g.head());
            target.packing().degree(g.head()) == 0 || exponents.by_ref().take(n).any(|e| e > 0)
        });
        let elements = budget.map(&basis, |g| coordinates.export(g, &target, &field))?;
        let factors = inverted.into_iter().map(|index| coordinates.factor(index, &field));
        let mut exceptional = factors.collect::<Result<Vec<Poly>>>()?;
        exceptional.extend(coordinates.fixed());
        exceptional.sort_unstable();
        Ok(GenericBasis { elements, exceptional })
    }
}
