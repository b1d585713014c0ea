//! Open cylindrical decompositions: a rational point in each cell, and its place among the walls.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use dispgb_arith::Rational;
use dispgb_ideal::{Budget, Result};
use dispgb_poly::{Poly, Ring};

use crate::projection::{Level, project};
use crate::{Domain, Eliminator, RealAlgebraic, Univariate};

/// Connected open sets on which some polynomials do not vanish, and which are dense in a domain.
///
/// ```
/// use dispgb_ideal::Context;
/// use dispgb_poly::{Order, Ring};
/// use dispgb_real::{Decomposition, Domain, Eliminator};
///
/// let (ring, context) = (Ring::new(["x", "y"], Order::Grevlex), Context::default());
/// let (circle, all) = (ring.parse_list("x^2 + y^2 - 1")?, Domain::default());
/// let found = Decomposition::new(&ring, &[0, 1], &circle, &[], &all, &Eliminator::new(&context))?;
/// assert_eq!(found.cells.len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(alias = "CAD")]
pub struct Decomposition {
    /// The irreducible polynomials that bound the cells, each with its last variable.
    pub walls: Vec<(Poly, usize)>,
    /// The cells, ascending in the order of lifting.
    pub cells: Vec<Cell>,
}

/// One cell of a [`Decomposition`].
#[derive(Clone, Debug)]
pub struct Cell {
    /// A point of the cell. Variables that are not decomposed are 0.
    pub point: Vec<Rational>,
    /// For each wall, twice the number of its roots below, and 1 more if it is negative.
    places: Vec<u16>,
}

impl Cell {
    /// The sign of a wall on the cell.
    pub fn sign(&self, wall: usize) -> Ordering {
        if self.places[wall] % 2 == 1 { Ordering::Less } else { Ordering::Greater }
    }

    /// How many real roots of a wall, in its last variable, lie below the cell.
    pub fn roots_below(&self, wall: usize) -> usize {
        usize::from(self.places[wall] / 2)
    }
}

/// The polynomials of the levels to come and of the domain, with the values so far put in.
struct Rest {
    levels: Vec<Level>,
    alternatives: Vec<Vec<Poly>>,
}

impl Decomposition {
    /// Decomposes the part of a domain where none of `walls` vanishes. No sample is a zero of `avoided`.
    /// All these polynomials are in `variables`, and none is zero.
    pub fn new(
        ring: &Ring,
        variables: &[usize],
        walls: &[Poly],
        avoided: &[Poly],
        domain: &Domain,
        eliminator: &Eliminator,
    ) -> Result<Decomposition> {
        let factors = |polys: &mut dyn Iterator<Item = &Poly>| -> Result<BTreeSet<Poly>> {
            let all = polys.map(|f| eliminator.context().factors(f)).collect::<Result<Vec<_>>>()?;
            Ok(all.iter().flat_map(|factors| factors.iter().cloned()).collect())
        };
        let walls = factors(&mut walls.iter().chain(domain.alternatives.iter().flatten()))?;
        let levels = project(variables, walls, factors(&mut avoided.iter())?, domain, eliminator)?;
        let walls: Vec<_> =
            levels.iter().flat_map(|l| l.walls.iter().map(|f| (f.clone(), l.variable))).collect();
        let _span = tracing::debug_span!("lift", walls = walls.len()).entered();
        let start = Cell { point: vec![Rational::ZERO; ring.variables()], places: Vec::new() };
        let rest = Rest { levels, alternatives: possible(domain.alternatives.clone()) };
        Ok(Decomposition { walls, cells: lift(start, &rest, eliminator.budget())? })
    }
}

/// The lists in which no constant fails to be positive.
fn possible(mut alternatives: Vec<Vec<Poly>>) -> Vec<Vec<Poly>> {
    let fails =
        |f: &Poly| f.is_constant() && f.coefficients().first().is_none_or(|c| c.is_negative());
    alternatives.retain(|all| !all.iter().any(fails));
    alternatives
}

/// The cells over one whose point has the first coordinates.
fn lift(base: Cell, rest: &Rest, budget: &Budget) -> Result<Vec<Cell>> {
    let Some((level, higher)) = rest.levels.split_first() else {
        return Ok(Vec::from_iter((!rest.alternatives.is_empty()).then_some(base)));
    };
    let stack = budget.map(&stack(level, budget)?, |(value, places)| {
        let at = [(level.variable, value.clone())];
        let put =
            |polys: &Vec<Poly>| polys.iter().map(|f| f.specialize(&at).into_numerator()).collect();
        let alternatives = possible(rest.alternatives.iter().map(put).collect());
        if alternatives.is_empty() {
            return Ok(Vec::new());
        }
        let own = |l: &Level| Level { walls: put(&l.walls), avoided: put(&l.avoided), ..*l };
        let mut cell =
            Cell { point: base.point.clone(), places: [&base.places[..], places].concat() };
        cell.point[level.variable] = value.clone();
        lift(cell, &Rest { levels: higher.iter().map(own).collect(), alternatives }, budget)
    })?;
    Ok(stack.into_iter().flatten().collect())
}

/// A number in each gap between the roots of univariate walls, with its places. All roots are simple.
fn stack(level: &Level, budget: &Budget) -> Result<Vec<(Rational, Vec<u16>)>> {
    let dense = |f: &Poly| Univariate::from_poly(&f.clone().primitive(), level.variable);
    let found = budget.map(&level.walls, |f| RealAlgebraic::simple_roots(&dense(f), budget))?;
    let mut roots = Vec::new();
    for (wall, own) in found.into_iter().enumerate() {
        for mut root in own {
            root.enclose(3, budget)?;
            roots.push((root, wall));
        }
    }
    RealAlgebraic::sort_distinct(&mut roots, budget)?;
    let avoided: Vec<Univariate> = level.avoided.iter().map(dense).collect();
    let far_below =
        |f: &Poly| u16::from(f.coefficients()[0].is_negative() != (f.degree() % 2 == 1));
    let mut places: Vec<u16> = level.walls.iter().map(far_below).collect();
    let mut stack = Vec::new();
    for gap in 0..=roots.len() {
        let (below, above) = (gap.checked_sub(1).map(|i| &roots[i]), roots.get(gap).map(|r| &r.0));
        if let Some((_, wall)) = below {
            places[*wall] = (places[*wall] + 2) ^ 1;
        }
        let mut value = RealAlgebraic::between(below.map(|r| &r.0), above);
        while avoided.iter().any(|f| f.sign_at(&value).is_eq()) {
            value = RealAlgebraic::beside(&value, above, budget)?;
        }
        stack.push((value, places.clone()));
    }
    Ok(stack)
}
