//! The order of the variables, by playing the projection through on degrees alone.

use std::collections::BTreeMap;

use dispgb_arith::Sequence;
use dispgb_formula::{Formula, Quantifier, Signs};
use dispgb_ideal::Result;
use dispgb_poly::Poly;

use crate::reasoner::Reasoner;

/// The work that the first order of the variables gets before a second is tried.
const FIRST_TURN: u64 = 4_000_000;
/// The most orders that take turns.
const ORDERS: usize = 6;
/// The most polynomials of a level that are followed.
const FOLLOWED: usize = 24;

/// What is known of a polynomial without computing it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    total: u64,
    degrees: BTreeMap<usize, u64>,
    /// Whether only its zeros matter.
    is_equation: bool,
}

impl Shape {
    fn new(f: &Poly, is_equation: bool) -> Shape {
        let degrees = f.support().into_iter().map(|v| (v, f.degree_in(v).into())).collect();
        Shape { total: f.degree().into(), degrees, is_equation }
    }

    fn degree(&self, variable: usize) -> u64 {
        self.degrees.get(&variable).copied().unwrap_or(0)
    }

    fn weight(&self) -> u64 {
        self.total * self.degrees.values().sum::<u64>()
    }

    /// That of the resultant, or of the discriminant if there is no other.
    fn eliminated(&self, other: Option<&Shape>, variable: usize) -> Shape {
        let (g, lost) = (other.unwrap_or(self), u64::from(other.is_none()));
        let (m, n) = (self.degree(variable) - lost, g.degree(variable) - lost);
        let total = (n * self.total + m * g.total).saturating_sub(m * n);
        let total = total.max(self.total.saturating_sub(lost)).clamp(1, 1 << 16);
        let others = self.degrees.keys().chain(g.degrees.keys()).filter(|&&v| v != variable);
        let degree = |v: usize| (n * self.degree(v) + m * g.degree(v)).clamp(1, total);
        let degrees = others.map(|&v| (v, degree(v))).collect();
        Shape {
            total,
            degrees,
            is_equation: other.is_some_and(|g| g.is_equation) && self.is_equation,
        }
    }
}

/// The shapes that the projection along a variable adds.
fn projected(shapes: &[Shape], variable: usize) -> Vec<Shape> {
    let own = Vec::from_iter(shapes.iter().filter(|f| f.degree(variable) > 0).take(FOLLOWED));
    let equation = (0..own.len())
        .filter(|&k| own[k].is_equation)
        .min_by_key(|&k| (own[k].degree(variable), own[k].total));
    let pairs = (0..own.len()).flat_map(|i| (0..=i).map(move |j| (i, j)));
    let pairs = pairs.filter(|&(i, j)| equation.is_none_or(|k| k == i || k == j));
    let mut all =
        Vec::from_iter(pairs.map(|(i, j)| own[i].eliminated((i != j).then_some(own[j]), variable)));
    all.retain(|f| !f.degrees.is_empty());
    all
}

/// Chooses orders. The first variant takes the cheapest projection each time, and later ones stray from it.
pub(super) struct Orderer {
    dice: Sequence,
    spread: u32,
}

impl Orderer {
    pub(super) fn new(variant: u32) -> Orderer {
        Orderer { dice: Sequence::new(variant.into()), spread: 1 + 24 * variant.min(4) }
    }

    /// Orders the variables of all quantifiers of a formula, and then some free ones.
    pub(super) fn arrange(&mut self, formula: &mut Formula, free: &mut Vec<usize>) {
        let mut shapes = self.shapes(formula, Some(true));
        self.order(&mut shapes, free);
    }

    /// The shapes that a formula leaves in its free variables, where it matters only if it has some value.
    fn shapes(&mut self, formula: &mut Formula, wanted: Option<bool>) -> Vec<Shape> {
        let own = wanted.filter(|&wanted| matches!(formula, Formula::And(_)) == wanted);
        match formula {
            Formula::Atom(atom) => {
                let signs = wanted.map(|wanted| if wanted { atom.signs } else { !atom.signs });
                vec![Shape::new(&atom.poly, signs == Some(Signs::ZERO))]
            }
            Formula::And(parts) | Formula::Or(parts) => {
                parts.iter_mut().flat_map(|part| self.shapes(part, own)).collect()
            }
            Formula::Quantified(quantifier, variables, body) => {
                let goal = *quantifier == Quantifier::Exists;
                let mut shapes = self.shapes(body, Some(goal));
                self.order(&mut shapes, variables);
                shapes.iter_mut().for_each(|f| f.is_equation &= wanted == Some(goal));
                shapes
            }
        }
    }

    fn order(&mut self, shapes: &mut Vec<Shape>, variables: &mut Vec<usize>) {
        let mut left = std::mem::take(variables);
        loop {
            shapes.sort_unstable_by(|f, g| (g.is_equation, g).cmp(&(f.is_equation, f)));
            shapes.dedup();
            let mut cost = |v: usize| {
                let degree = shapes.iter().map(|f| f.degree(v)).max().unwrap_or(0);
                let weight = 1 + projected(shapes, v).iter().map(Shape::weight).sum::<u64>();
                weight
                    .saturating_mul(2 + degree)
                    .saturating_mul(u64::from(8 + self.dice.below(self.spread)))
            };
            let Some(last) = (0..left.len()).rev().min_by_key(|&k| cost(left[k])) else { break };
            let variable = left.remove(last);
            let new = projected(shapes, variable);
            shapes.retain(|f| f.degree(variable) == 0);
            shapes.extend(new);
            variables.insert(0, variable);
        }
    }
}

impl Reasoner {
    /// The result of the first order of the variables that gives one. The orders take turns, each twice
    /// as long as before, and little is lost since the projections are remembered.
    pub(super) fn race<T>(
        &self,
        formula: &Formula,
        free: &[usize],
        way: impl Fn(&Reasoner, &Formula, &[usize]) -> Result<T>,
    ) -> Result<T> {
        let (mut orders, mut variants, mut turn) = (Vec::new(), 0..4 * ORDERS as u32, FIRST_TURN);
        loop {
            let wanted = ORDERS.min(orders.len() + 1);
            while orders.len() < wanted
                && let Some(variant) = variants.next()
            {
                let mut own = (formula.clone(), free.to_vec());
                self.budget()
                    .spend(2_000 * (formula.atoms().count() * formula.support().len()) as u64)?;
                Orderer::new(variant).arrange(&mut own.0, &mut own.1);
                orders.extend((!orders.contains(&own)).then_some(own));
            }
            if let ([(formula, free)], true) = (&orders[..], variants.is_empty()) {
                return way(self, formula, free);
            }
            for (rank, (formula, free)) in orders.iter().enumerate() {
                let share = if rank == 0 { turn } else { turn / 3 };
                if let Some(found) = self.attempt(share, |reasoner| way(reasoner, formula, free))? {
                    return Ok(found);
                }
            }
            turn = turn.saturating_mul(2);
        }
    }
}
