//! Consequences of the equations of a block, from which the rungs of a tower are chosen.
//!
//! All but those of [`Block::generic`] are members of the ideal, and so vanish on every solution at
//! every point. The unknowns of earlier blocks count as names, tied only by their unit circles.

use dispgb_generic::GenericBasis;
use dispgb_groebner::Result;
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use dispgb_spec::Case;

/// The work for one basis over Q. The wrist of a PUMA takes a third of it.
pub(crate) const BASIS_WORK: u64 = 150_000_000;

/// The greatest product of the lengths of two polynomials whose resultant is taken.
const MOST_TERM_PRODUCTS: usize = 4_000;

/// The most unknowns for Cramer's rule.
const LARGEST_DETERMINANT: usize = 6;

/// The total degree in some variables.
pub(crate) fn degree_in(f: &Poly, variables: &[usize]) -> u32 {
    let degrees = f.terms().map(|(exponents, _)| variables.iter().map(|&v| exponents[v]).sum());
    degrees.max().unwrap_or(0)
}

/// The variables of a polynomial that are among some.
pub(crate) fn support_in(f: &Poly, variables: &[usize]) -> Vec<usize> {
    f.support().into_iter().filter(|v| variables.contains(v)).collect()
}

/// A small set of the `open` unknowns that holds those of at least as many equations.
pub(crate) fn next_block(equations: &[Poly], open: &[usize]) -> Vec<usize> {
    let supports = Vec::from_iter(equations.iter().map(|f| support_in(f, open)));
    let mut best = open.to_vec();
    for start in &supports {
        let mut set = start.clone();
        while set.len() < best.len() {
            let missing = |own: &Vec<usize>| own.iter().filter(|v| !set.contains(v)).count();
            if supports.iter().filter(|own| missing(own) == 0).count() >= set.len() {
                best = set;
                break;
            }
            let touching = supports.iter().filter(|own| (1..own.len()).contains(&missing(own)));
            let Some(next) = touching.min_by_key(|own| missing(own)) else { break };
            set.extend(Vec::from_iter(next.iter().filter(|v| !set.contains(v))));
        }
    }
    best.sort_unstable();
    best
}

/// How many solutions a block has for generic values of its names.
pub(crate) enum Size {
    /// None, unless all of these vanish.
    Conditions(Vec<Poly>),
    /// None, unless one of these vanishes.
    Exceptions(Vec<Poly>),
    /// So many, with multiplicity.
    Finite(u64),
    Infinite,
}

/// Some equations in a ring of only the variables that they need.
pub(crate) struct Block {
    ring: ParametricRing,
    outer: Ring,
    /// The outer variable of each.
    variables: Vec<usize>,
    equations: Vec<Poly>,
    /// The prime ideal of the relations among the names.
    ties: Ideal,
}

impl Block {
    /// The `ties` must generate a prime ideal, and so must those that are linked to the equations.
    pub fn new(
        unknowns: &[usize],
        order: Order,
        equations: &[Poly],
        ties: &[Poly],
        context: &Context,
    ) -> Result<Block> {
        let outer = equations[0].ring().clone();
        let mut names = Vec::from_iter(equations.iter().flat_map(Poly::support));
        let (mut linked, mut rest) = (Vec::new(), ties.to_vec());
        while let Some(at) = rest.iter().position(|f| !support_in(f, &names).is_empty()) {
            names.extend(rest[at].support());
            linked.push(rest.remove(at));
        }
        names.retain(|v| !unknowns.contains(v));
        names.sort_unstable();
        names.dedup();
        let part = |own: &[usize], order| Ring::new(own.iter().map(|&v| outer.name(v)), order);
        let ring = ParametricRing::new(&part(unknowns, order), &part(&names, Order::Grevlex));
        let variables = [unknowns, &names].concat();
        let moved = |polys: &[Poly], ring: &Ring, own: &[usize]| {
            let place = |v| own.iter().position(|&other| other == v);
            polys.iter().map(|f| f.rename(ring, place)).collect::<dispgb_poly::Result<Vec<Poly>>>()
        };
        let ties =
            Ideal::new(ring.parameters(), moved(&linked, ring.parameters(), &names)?, context)?;
        let equations = moved(equations, ring.full(), &variables)?;
        Ok(Block { ring, outer, variables, equations, ties })
    }

    fn exported<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Result<Vec<Poly>> {
        let moved = |f: &Poly| Ok(f.rename(&self.outer, |v| Some(self.variables[v]))?.primitive());
        polys.into_iter().map(moved).collect()
    }

    fn size(&self, basis: &[Poly]) -> Size {
        let sheaves = basis.iter().map(|f| vec![f.clone()]).collect();
        let count = Case::new(&self.ring, sheaves, Vec::new()).solutions();
        count.and_then(|count| count.to_i64()).map_or(Size::Infinite, |n| Size::Finite(n as u64))
    }

    /// The basis over Q with the unknowns above the names, if it takes at most this work. Its leading
    /// terms are those of the generic basis (Kalkbrener 1997).
    pub fn basis(&self, work: u64, context: &Context) -> Result<Option<(Vec<Poly>, Size)>> {
        let ties = self.ties.generators().iter().map(|f| self.ring.lift(f));
        let generators = self.equations.iter().cloned().chain(ties);
        let found = context.budget().attempt(work, |budget| {
            Ideal::new(self.ring.full(), generators, &context.with_budget(budget))
        })?;
        let Some(ideal) = found else { return Ok(None) };
        let (mut members, mut conditions) = (Vec::new(), Vec::new());
        for f in ideal.generators() {
            match self.ring.to_parameters(f) {
                None => members.push(f.clone()),
                Some(own) if self.ties.contains(&own, context)? => {}
                Some(_) => conditions.push(f),
            }
        }
        let size = match conditions[..] {
            [] => self.size(&members),
            _ => Size::Conditions(self.exported(conditions)?),
        };
        Ok(Some((self.exported(&members)?, size)))
    }

    /// What the other equations gain where the last is not zero, if that takes little work.
    pub fn saturation(&self, context: &Context) -> Result<Option<Vec<Poly>>> {
        let Some((last, others)) = self.equations.split_last() else { return Ok(None) };
        context.budget().attempt(BASIS_WORK, |budget| {
            let context = &context.with_budget(budget);
            let ideal = Ideal::new(self.ring.full(), others.to_vec(), context)?;
            let mut gained = Vec::new();
            for f in ideal.saturate(last, context)?.generators() {
                gained.extend((!ideal.contains(f, context)?).then(|| f.clone()));
            }
            self.exported(&gained)
        })
    }

    /// The basis over the function field of the names, and the polynomials off which it holds.
    pub fn generic(&self, context: &Context) -> Result<(Vec<Poly>, Vec<Poly>, Size)> {
        let GenericBasis { elements, exceptional, .. } =
            GenericBasis::new(&self.ring, self.ties.basis(), &self.equations, context.budget())?;
        let exceptional = Vec::from_iter(exceptional.iter().map(|f| self.ring.lift(f)));
        let exceptional = self.exported(&exceptional)?;
        Ok(match self.size(&elements) {
            Size::Finite(0) => (Vec::new(), Vec::new(), Size::Exceptions(exceptional)),
            size => (self.exported(&elements)?, exceptional, size),
        })
    }

    /// Cramer's rule, if the block is a small linear system with a regular matrix.
    pub fn cramer(&self, context: &Context) -> Result<Option<Vec<Poly>>> {
        let unknowns = Vec::from_iter(0..self.ring.unknowns().variables());
        let is_linear = self.equations.iter().all(|f| degree_in(f, &unknowns) <= 1);
        if !is_linear || unknowns.len() != self.equations.len() {
            return Ok(None);
        }
        self.solved_for_products(&self.equations, context)
    }

    /// The same for the equations that have names, as a linear system in their power products. A turned
    /// wrist is one, with the determinant 1.
    pub fn products(&self, context: &Context) -> Result<Vec<Poly>> {
        let has_names = |f: &&Poly| f.support().last() >= Some(&self.ring.unknowns().variables());
        let rows = Vec::from_iter(self.equations.iter().filter(has_names).cloned());
        Ok(self.solved_for_products(&rows, context)?.unwrap_or_default())
    }

    fn solved_for_products(&self, rows: &[Poly], context: &Context) -> Result<Option<Vec<Poly>>> {
        let (ring, one) = (&self.ring, vec![0; self.ring.unknowns().variables()]);
        let mut columns =
            Vec::from_iter(rows.iter().flat_map(|f| ring.coefficients(f)).map(|own| own.0));
        columns.sort_unstable();
        columns.dedup();
        columns.retain(|own| *own != one);
        if columns.len() != rows.len() || !(1..=LARGEST_DETERMINANT).contains(&rows.len()) {
            return Ok(None);
        }
        let entry = |f: &Poly, column: &Vec<u32>| {
            ring.coefficients(f)
                .find(|own| own.0 == *column)
                .map_or(ring.parameters().zero(), |own| own.1)
        };
        // The determinant with the constant terms in place of a column.
        let determinant = |replaced: Option<&Vec<u32>>| {
            let columns =
                || columns.iter().map(|own| if Some(own) == replaced { &one } else { own });
            let matrix = Vec::from_iter(
                rows.iter().map(|f| Vec::from_iter(columns().map(|own| entry(f, own)))),
            );
            dispgb_matrix::determinant(ring.parameters(), &matrix, context.budget())
        };
        let (denominator, mut members) = (determinant(None)?, Vec::new());
        if self.ties.contains(&denominator, context)? {
            return Ok(None);
        }
        let ties = Vec::from_iter(self.ties.generators().iter().map(|f| ring.lift(f)));
        for column in &columns {
            let member = ring
                .assemble([(&column[..], &denominator), (&one[..], &determinant(Some(column))?)])?;
            let reduced = member.divide(&ties)?.remainder;
            members.push(if reduced.len() <= member.len() { reduced } else { member });
        }
        Ok(Some(self.exported(&members)?))
    }
}

/// Resultants and remainders, by which the `open` unknowns leave the equations one after another.
/// They are short where a basis is long, since their coefficients keep the earlier unknowns.
pub(crate) fn eliminants(
    equations: &[Poly],
    open: &[usize],
    context: &Context,
) -> Result<Vec<Poly>> {
    let (mut polys, mut open, mut found) = (equations.to_vec(), open.to_vec(), Vec::new());
    while open.len() > 1 {
        let pivots =
            polys.iter().flat_map(|f| support_in(f, &open).into_iter().map(move |v| (f, v)));
        let pivot = pivots.min_by_key(|&(f, v)| {
            let initial = f.coefficients_in(v).swap_remove(f.degree_in(v) as usize);
            (f.degree_in(v), degree_in(&initial, &open), !initial.is_constant(), v, f.len())
        });
        let Some((pivot, v)) = pivot.map(|(f, v)| (f.clone(), v)) else { break };
        open.retain(|&other| other != v);
        let involved = Vec::from_iter(polys.extract_if(.., |f| f.degree_in(v) > 0));
        let is_small = |f: &Poly, g: &Poly| f.len() * g.len() <= MOST_TERM_PRODUCTS;
        for f in involved.iter().filter(|f| **f != pivot && is_small(f, &pivot)) {
            let (mut high, mut low) = (f.clone(), pivot.clone());
            while low.degree_in(v) > 1 && is_small(&high, &low) {
                context.budget().check()?;
                let remainder = high.pseudo_divide(&low, v)?.remainder.primitive();
                high = std::mem::replace(&mut low, remainder);
                found.push(low.clone());
            }
            let resultant = f.resultant(&pivot, v, context.budget())?.primitive();
            found.push(resultant.clone());
            polys.push(resultant);
        }
    }
    Ok(found)
}
