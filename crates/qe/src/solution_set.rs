//! All real solutions of a formula, for all values of its parameters, and how many they are.

use dispgb_formula::{Formula, Query};
use dispgb_ideal::{Context, Result};
use dispgb_real::Tower;
use dispgb_semialgebraic::{Extent, RealPiece, Reasoner, Scope};

use crate::elimination::Elimination;
use crate::solver::Solver;

/// The work of the search for disjoint cases.
const CASES: u64 = 300_000_000;

/// Cells in the unknowns, and the condition on the parameters under which they are solutions.
type Group = (Formula, Vec<Vec<Extent>>);

/// How many real solutions there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    /// This many.
    Finite(usize),
    /// A set of this dimension, at least 1.
    Infinite(usize),
}

impl Size {
    /// The size with one more cell, which is apart from the others.
    fn with(self, cell: &[Extent]) -> Size {
        match (self, cell.iter().filter(|own| matches!(own, Extent::Interval(_))).count()) {
            (Size::Finite(count), 0) => Size::Finite(count + 1),
            (size, 0) => size,
            (size, dimension) => size.max(Size::Infinite(dimension)),
        }
    }
}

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
    /// Whether no two different conditions of the branches hold at one point.
    pub is_by_cases: bool,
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
    let reasoner = Reasoner::new(&query.ring, context.budget());
    let Solved { formula, assumed, mut groups } = solved(&reasoner, query, unknowns, true)?;
    let any = Formula::any(groups.iter().map(|group| group.0.clone()));
    let (empty, most) = (reasoner.shorten(&!any, &assumed)?, 2 * groups.len() + 2);
    let gather = |all: &Vec<_>, cells: &[Vec<Extent>]| [all, cells].concat();
    let cases =
        reasoner.attempt(CASES, |own| overlay(own, &groups, &assumed, Vec::new(), gather))?;
    let cases = cases.filter(|cases| cases.len() <= most);
    let is_by_cases = cases.is_some() || groups.len() < 2;
    if let Some(cases) = cases {
        groups.clear();
        for (cells, condition) in cases.into_iter().filter(|case| !case.0.is_empty()) {
            groups.push((reasoner.shorten(&condition, &assumed)?, cells));
        }
    }
    let mut branches = Vec::new();
    for (condition, cells) in groups {
        let region = reasoner.pieces(&(condition.clone() & assumed.clone()))?;
        let branch =
            |extents| Branch { condition: condition.clone(), region: region.clone(), extents };
        branches.extend(cells.into_iter().filter(|_| !region.is_empty()).map(branch));
    }
    Ok(SolutionSet { branches, is_by_cases, empty, formula })
}

/// Each size that the set of [`solution_set`] has, ascending, with the condition for it. These are not
/// short, and need hold only within the assumptions.
pub fn sizes(query: &Query, unknowns: &[usize], context: &Context) -> Result<Vec<(Size, Formula)>> {
    let reasoner = Reasoner::new(&query.ring, context.budget());
    let Solved { assumed, groups, .. } = solved(&reasoner, query, unknowns, false)?;
    let grown =
        |size: &Size, cells: &[Vec<Extent>]| cells.iter().fold(*size, |size, own| size.with(own));
    let mut found = overlay(&reasoner, &groups, &assumed, Size::Finite(0), grown)?;
    found.sort_by_key(|own| own.0);
    Ok(found)
}

/// The parts of the assumed set with one label, which each group changes where it holds. None is empty.
fn overlay<L: PartialEq>(
    reasoner: &Reasoner,
    groups: &[Group],
    assumed: &Formula,
    start: L,
    changed: impl Fn(&L, &[Vec<Extent>]) -> L,
) -> Result<Vec<(L, Formula)>> {
    let mut parts = vec![(start, Formula::TRUE)];
    for (condition, cells) in groups {
        for (label, part) in std::mem::take(&mut parts) {
            let inside = (changed(&label, cells), part.clone() & condition.clone());
            for (label, part) in [inside, (label, part & !condition.clone())] {
                let part = reasoner.simplify(&part, &Scope::default())?;
                let nowhere = Tower::new(reasoner.ring());
                if reasoner.satisfy(&(part.clone() & assumed.clone()), &nowhere)?.is_none() {
                    continue;
                }
                match parts.iter_mut().find(|known| known.0 == label) {
                    Some(known) => known.1 = known.1.clone() | part,
                    None => parts.push((label, part)),
                }
            }
        }
    }
    Ok(parts)
}

struct Solved {
    /// The formula, and the assumptions on the parameters, without quantifiers.
    formula: Formula,
    assumed: Formula,
    groups: Vec<Group>,
}

fn solved(
    reasoner: &Reasoner,
    query: &Query,
    unknowns: &[usize],
    may_close_up: bool,
) -> Result<Solved> {
    let elimination = Elimination::new(query);
    let (plain, _) = elimination.plain(reasoner.budget())?;
    let (formula, given) =
        (elimination.original(&plain.formula)?, elimination.original(&plain.assumed)?);
    let is_on_parameters = |part: &&Formula| part.free().iter().all(|v| !unknowns.contains(v));
    let assumed = Formula::all(given.conjuncts().iter().filter(is_on_parameters).cloned());
    let mut solver = Solver { reasoner, assumed: &assumed, may_close_up, found: Vec::new() };
    solver.solve(&(formula.clone() & given), unknowns, &[])?;

    let mut groups: Vec<Group> = Vec::new();
    for (extents, conditions) in solver.found {
        // The conditions of equal extents are disjoint, since the branches are.
        let condition = reasoner.shorten(&Formula::any(conditions), &assumed)?;
        match groups.iter_mut().find(|group| group.0 == condition) {
            Some(group) => group.1.push(extents),
            None if condition == Formula::FALSE => {}
            None => groups.push((condition, vec![extents])),
        }
    }
    Ok(Solved { formula, assumed, groups })
}
