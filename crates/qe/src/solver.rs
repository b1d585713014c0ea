//! The real solutions of a formula as cells, one unknown at a time.
//!
//! The last unknown is solved for while an equation of degree 1 or 2 gives it, which leaves a formula in the
//! earlier ones. A cylindrical decomposition describes what is left then.

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Ideal, Order, Result};
use dispgb_poly::{Block, Poly};
use dispgb_real::from_coefficients;
use dispgb_semialgebraic::{Extent, Reasoner, Scope, Section, Which, size};

use crate::steps::substitution::{Zero, discriminant, equations};

pub(crate) struct Solver<'a> {
    pub(crate) reasoner: &'a Reasoner,
    pub(crate) assumed: &'a Formula,
    /// As in [`Reasoner::fibres`].
    pub(crate) may_close_up: bool,
    /// The extents of all unknowns, and the conditions under which they are solutions.
    pub(crate) found: Vec<(Vec<Extent>, Vec<Formula>)>,
}

impl Solver<'_> {
    fn add(&mut self, extents: Vec<Extent>, condition: Formula) {
        match self.found.iter_mut().find(|own| own.0 == extents) {
            Some(own) => own.1.push(condition),
            None => self.found.push((extents, vec![condition])),
        }
    }

    /// Adds the solutions of a formula in the first unknowns, over which the later ones have some extents.
    pub(crate) fn solve(
        &mut self,
        formula: &Formula,
        unknowns: &[usize],
        later: &[Extent],
    ) -> Result<()> {
        let formula = self.reasoner.simplify(formula, &Scope::default())?;
        if formula == Formula::FALSE {
            return Ok(());
        }
        let Some((&last, earlier)) = unknowns.split_last() else {
            self.add(later.to_vec(), formula);
            return Ok(());
        };
        let with = |extent: Extent| [&[extent], later].concat();
        if !formula.free().contains(&last) {
            return self.solve(&formula, earlier, &with(Extent::Interval([None, None])));
        } else if let Some(cases) = disjoint(&formula) {
            return cases.iter().try_for_each(|case| self.solve(case, unknowns, later));
        }
        let (lower, upper): (Vec<Poly>, Vec<Poly>) =
            self.basis(&formula, last)?.into_iter().partition(|f| f.degree_in(last) == 0);
        let is_equation =
            |part: &&Formula| part.as_atom().is_some_and(|atom| atom.signs == Signs::ZERO);
        let zero = |f: &Poly| Formula::sign(f.clone(), Signs::ZERO);
        let rest = Formula::all(
            formula
                .conjuncts()
                .iter()
                .filter(|part| !is_equation(part))
                .cloned()
                .chain(lower.iter().map(zero)),
        );
        let whole = rest.clone() & Formula::all(upper.iter().map(zero));
        let Some(f) = upper.iter().min_by_key(|f| (f.degree_in(last), size(f))) else {
            return self.decompose(&whole, unknowns, later);
        };
        let factors = self.reasoner.factors(f)?;
        if !matches!(factors[..], [(_, 1)]) {
            let cases = one_of(factors.iter().map(|own| zero(&own.0)));
            return cases
                .into_iter()
                .try_for_each(|case| self.solve(&(case & whole.clone()), unknowns, later));
        } else if f.degree_in(last) > 2 {
            return self.decompose(&whole, unknowns, later);
        }

        // No member of the ideal has a lower degree, so where that of `f` holds, it divides the other equations.
        let coefficients = f.coefficients_in(last);
        let (leading, tail) = coefficients.split_last().expect("the degree is 1 or 2");
        let signs = self.reasoner.signs(
            leading,
            &Scope::default().with(formula.conjuncts().iter().filter_map(Formula::as_atom)),
        )?;
        let own = Some(signs & Signs::NONZERO)
            .filter(|own| *own != Signs::NONE)
            .unwrap_or(Signs::NONZERO);
        let mut roots = vec![(f.clone(), Which::Nth(0), Formula::TRUE)];
        if let Some(gap) = discriminant(&coefficients)? {
            let apart = Formula::sign(gap.clone(), Signs::POSITIVE);
            roots = vec![
                (f.clone(), Which::Minus, apart.clone()),
                (f.clone(), Which::Plus, apart),
                (f.derivative(last), Which::Nth(0), zero(&gap)),
            ];
        }
        for (poly, root, guard) in roots {
            let at = Zero::new(
                self.reasoner,
                last,
                &poly.coefficients_in(last),
                own,
                root != Which::Minus,
            );
            let case = Formula::sign(leading.clone(), own) & guard & at.put_into(&rest)?;
            let poly = if root == Which::Nth(0) { poly.primitive() } else { poly };
            self.solve(&case, earlier, &with(Extent::Value(Section { poly, root })))?;
        }
        let fallen = Formula::sign(leading.clone(), signs & Signs::ZERO)
            & zero(&from_coefficients(tail, last)?);
        self.solve(&(fallen & whole), unknowns, later)
    }

    /// The reduced basis of the equations of a conjunction, in an order that eliminates one variable.
    fn basis(&self, formula: &Formula, variable: usize) -> Result<Vec<Poly>> {
        let (original, context) = (self.reasoner.ring(), self.reasoner.context());
        let others = (0..original.variables()).filter(|&v| v != variable);
        let ring = original.reordered(vec![
            Block::new([variable], Order::Grevlex),
            Block::new(others, Order::Grevlex),
        ]);
        let given =
            equations(formula).map(|f| Ok(f.to_ring(&ring)?)).collect::<Result<Vec<Poly>>>()?;
        Ideal::new(&ring, given, context)?
            .generators()
            .iter()
            .map(|f| Ok(f.to_ring(original)?))
            .collect()
    }

    fn decompose(&mut self, formula: &Formula, unknowns: &[usize], later: &[Extent]) -> Result<()> {
        for (condition, fibre) in
            self.reasoner.fibres(formula, self.assumed, unknowns, self.may_close_up)?
        {
            fibre
                .into_iter()
                .for_each(|extents| self.add([&extents, later].concat(), condition.clone()));
        }
        Ok(())
    }
}

/// Disjoint formulas with the same union as some others.
fn one_of(all: impl Iterator<Item = Formula>) -> Vec<Formula> {
    let mut none = Formula::TRUE;
    let case = |own: Formula| {
        let case = own.clone() & none.clone();
        none = none.clone() & !own;
        case
    };
    all.map(case).collect()
}

/// The disjoint cases of a conjunct that is a choice among equations.
fn disjoint(formula: &Formula) -> Option<Vec<Formula>> {
    let is_choice = |part: &Formula| matches!(part, Formula::Or(all) if all.iter().all(|own| equations(own).next().is_some()));
    let (mut rest, index) =
        (formula.conjuncts().to_vec(), formula.conjuncts().iter().position(is_choice)?);
    let choice = rest.remove(index);
    Some(
        one_of(choice.parts().iter().cloned())
            .into_iter()
            .map(|case| case & Formula::all(rest.clone()))
            .collect(),
    )
}
