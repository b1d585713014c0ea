//! All real solutions of a formula, for all values of its parameters.
//!
//! The last unknown is solved for while an equation of degree 1 or 2 gives it, which leaves a formula in the
//! earlier ones. A cylindrical decomposition describes what is left then.

use dispgb_formula::{Formula, Query, Signs};
use dispgb_ideal::{Context, Ideal, Order, Result};
use dispgb_poly::{Block, Poly};
use dispgb_real::from_coefficients;
use dispgb_semialgebraic::{Extent, RealPiece, Reasoner, Scope, Section, Which, size};

use crate::elimination::Elimination;
use crate::steps::substitution::{Zero, discriminant, equations};

/// Some of the solutions over a set of values of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// That set, within the assumptions.
    pub condition: Formula,
    /// The same set as a union, with the assumptions.
    pub region: Vec<RealPiece>,
    /// For each unknown in turn, its values in the parameters and the earlier unknowns.
    pub extents: Vec<Extent>,
}

/// The real solutions of a formula. Its conditions need hold only within the assumptions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolutionSet {
    /// Over each value of the parameters, those that hold there are disjoint and make up all solutions.
    /// Branches with equal conditions stand together.
    pub branches: Vec<Branch>,
    /// Where there is no solution.
    pub empty: Formula,
    /// The formula without quantifiers, in the parameters and the unknowns.
    pub formula: Formula,
}

/// The solutions in some of the free variables of a query, of which the others are parameters.
///
/// ```
/// use dispgb_formula::{Formula, Query, Signs};
/// use dispgb_ideal::{Context, Order, Ring};
/// use dispgb_qe::{Extent, solution_set};
///
/// let ring = Ring::new(["x", "k"], Order::Grevlex);
/// let query = Query::new(&ring, Formula::sign(ring.parse("x^2 - k")?, Signs::NONPOSITIVE));
/// let found = solution_set(&query, &[0], &Context::default())?;
/// assert_eq!(found.empty.to_string(), "k < 0");
/// assert!(matches!(found.branches[0].extents[..], [Extent::Interval([Some(_), Some(_)])]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solution_set(query: &Query, unknowns: &[usize], context: &Context) -> Result<SolutionSet> {
    let (reasoner, elimination) =
        (Reasoner::new(&query.ring, context.budget()), Elimination::new(query));
    let (plain, _) = elimination.plain(context.budget())?;
    let (formula, given) =
        (elimination.original(&plain.formula)?, elimination.original(&plain.assumed)?);
    let is_on_parameters = |part: &&Formula| part.free().iter().all(|v| !unknowns.contains(v));
    let assumed = Formula::all(given.conjuncts().iter().filter(is_on_parameters).cloned());
    let mut solver = Solver { reasoner: &reasoner, assumed: &assumed, found: Vec::new() };
    solver.solve(&(formula.clone() & given), unknowns, &[])?;

    let mut groups: Vec<(Formula, Vec<Vec<Extent>>)> = Vec::new();
    for (extents, conditions) in solver.found {
        // The conditions of equal extents are disjoint, since the branches are.
        let condition = reasoner.shorten(&Formula::any(conditions), &assumed)?;
        match groups.iter_mut().find(|group| group.0 == condition) {
            Some(group) => group.1.push(extents),
            None => groups.push((condition, vec![extents])),
        }
    }
    let (mut branches, mut empty) = (Vec::new(), Formula::TRUE);
    for (condition, cells) in groups {
        let region = reasoner.pieces(&(condition.clone() & assumed.clone()))?;
        if !region.is_empty() {
            branches.extend(cells.into_iter().map(|extents| Branch {
                condition: condition.clone(),
                region: region.clone(),
                extents,
            }));
            empty = empty & !condition;
        }
    }
    Ok(SolutionSet { branches, empty: reasoner.shorten(&empty, &assumed)?, formula })
}

struct Solver<'a> {
    reasoner: &'a Reasoner,
    assumed: &'a Formula,
    /// The extents of all unknowns, and the conditions under which they are solutions.
    found: Vec<(Vec<Extent>, Vec<Formula>)>,
}

impl Solver<'_> {
    fn add(&mut self, extents: Vec<Extent>, condition: Formula) {
        match self.found.iter_mut().find(|own| own.0 == extents) {
            Some(own) => own.1.push(condition),
            None => self.found.push((extents, vec![condition])),
        }
    }

    /// Adds the solutions of a formula in the first unknowns, over which the later ones have some extents.
    fn solve(&mut self, formula: &Formula, unknowns: &[usize], later: &[Extent]) -> Result<()> {
        let formula = self.reasoner.simplify(formula, &Scope::default())?;
        let Some((&last, earlier)) = unknowns.split_last().filter(|_| formula != Formula::FALSE)
        else {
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
        for (condition, fibre) in self.reasoner.fibres(formula, self.assumed, unknowns)? {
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
