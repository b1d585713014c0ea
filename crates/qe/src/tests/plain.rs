//! The plain cylindrical decomposition (Collins 1975), as a judge. It projects everything and lifts every
//! cell, and so needs no theorem about well-oriented polynomials.

use std::collections::BTreeSet;

use dispgb_formula::{Formula, Quantifier};
use dispgb_ideal::{Budget, Ring};
use dispgb_poly::Poly;
use dispgb_real::{Root, Tower, subresultants};

/// For each variable, the polynomials whose last variable it is.
pub struct Plain(Vec<BTreeSet<Poly>>, Ring);

/// The coefficients, and the same without the first one, the first two, and so on while those may vanish.
fn reducta(f: &Poly, variable: usize) -> Vec<Vec<Poly>> {
    let (mut rest, mut all) = (f.coefficients_in(variable), Vec::new());
    while let Some(last) = rest.last().cloned() {
        all.extend((!last.is_zero()).then(|| rest.clone()));
        rest.truncate(if last.is_constant() && !last.is_zero() { 0 } else { rest.len() - 1 });
    }
    all
}

fn principal(f: &[Poly], g: &[Poly]) -> Vec<Poly> {
    let (f, g) = if f.len() < g.len() { (g, f) } else { (f, g) };
    let chain = if g.len() < 2 { Vec::new() } else { subresultants(f, g, &Budget::new()).unwrap() };
    chain.into_iter().filter_map(|own| own.coefficients.last().cloned()).collect()
}

impl Plain {
    /// The decomposition on whose cells all atoms of some formulas keep their truth.
    pub fn new(ring: &Ring, formulas: &[&Formula]) -> Plain {
        let mut plain = Plain(vec![BTreeSet::new(); ring.variables()], ring.clone());
        formulas.iter().flat_map(|own| own.atoms()).for_each(|atom| plain.add(&atom.poly));
        for variable in (1..ring.variables()).rev() {
            let all = Vec::from_iter(plain.0[variable].clone());
            for (index, f) in all.iter().enumerate() {
                for own in reducta(f, variable) {
                    let slope = (1_i64..).zip(&own[1..]).map(|(k, c)| c.scaled(&k.into()));
                    let mut found = principal(&own, &Vec::from_iter(slope));
                    for g in &all[..index] {
                        found.extend(principal(&own, &g.coefficients_in(variable)));
                    }
                    found.iter().chain(own.last()).for_each(|f| plain.add(f));
                }
            }
        }
        plain
    }

    fn add(&mut self, f: &Poly) {
        for (factor, _) in if f.is_constant() { Vec::new() } else { f.factor().unwrap() } {
            self.0[*factor.support().last().unwrap()].insert(factor);
        }
    }

    /// A number in each cell over a point, ascending. Those at odd places are roots.
    fn samples(&self, point: &mut Tower) -> Vec<Root> {
        let (variable, budget) = (point.coordinates().len(), &Budget::new());
        let mut roots = Vec::<Root>::new();
        for f in &self.0[variable] {
            for mut root in point.roots(f, variable, budget).unwrap() {
                let mut compare =
                    |own: &mut Root| point.compare(own, &mut root, variable, budget).unwrap();
                match roots.iter_mut().map(&mut compare).enumerate().find(|own| own.1.is_ge()) {
                    Some((_, order)) if order.is_eq() => {}
                    place => roots.insert(place.map_or(roots.len(), |own| own.0), root),
                }
            }
        }
        let (mut all, mut last) = (Vec::new(), None::<Root>);
        for mut next in roots.into_iter().map(Some).chain([None]) {
            all.push(point.between([last.as_mut(), next.as_mut()], budget).unwrap().into());
            all.extend(next.clone());
            last = next;
        }
        all
    }

    /// Visits each cell in so many more variables, with its dimension in them.
    pub fn cells(&self, point: &mut Tower, more: usize, visit: &mut dyn FnMut(&mut Tower, usize)) {
        if more == 0 {
            return visit(point, 0);
        }
        for (place, sample) in self.samples(point).into_iter().enumerate() {
            point.push(point.coordinates().len(), sample, &Budget::new()).unwrap();
            self.cells(point, more - 1, &mut |point, rest| visit(point, rest + 1 - place % 2));
            point.pop();
        }
    }

    /// Visits each cell in the first variables.
    pub fn each(&self, count: usize, mut visit: impl FnMut(&mut Tower)) {
        self.cells(&mut Tower::new(&self.1), count, &mut |point, _| visit(point));
    }

    /// The truth of a formula whose quantifiers bind the next variables in their order.
    pub fn holds(&self, formula: &Formula, point: &mut Tower) -> bool {
        if let Formula::And(parts) | Formula::Or(parts) = formula {
            let decisive = matches!(formula, Formula::Or(_));
            return parts.iter().any(|part| self.holds(part, point) == decisive) == decisive;
        }
        let Formula::Quantified(quantifier, variables, body) = formula else {
            let mut sign = |f: &Poly| point.sign(f, &Budget::new()).unwrap();
            return formula.value(&mut |atom| Some(atom.signs.allows(sign(&atom.poly)))).unwrap();
        };
        let (goal, mut is_met) = (*quantifier == Quantifier::Exists, false);
        self.cells(point, variables.len(), &mut |point, _| {
            is_met = is_met || self.holds(body, point) == goal
        });
        is_met == goal
    }
}
