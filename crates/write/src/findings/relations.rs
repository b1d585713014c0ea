//! Conditions on real parameters, as people write them.

use std::cmp::Ordering;

use dispgb_arith::{Int, Rational};
use dispgb_count::{Clause, Condition};
use dispgb_ideal::Budget;
use dispgb_poly::{Poly, Ring};
use dispgb_problem::Result;
use dispgb_real::{RealAlgebraic, Univariate};

use super::numbers::decimal;
use crate::formula::{self, Formula, Symbol};

/// The length past which a polynomial is given a name.
const LONG: usize = 60;
/// The digits of the end of an interval.
pub(super) const DIGITS: u32 = 8;

/// Two sides, and how the first may compare with the second.
#[derive(Clone)]
pub(super) struct Relation(pub Formula, pub Vec<Ordering>, pub Formula);

impl Relation {
    fn reversed(self) -> Relation {
        Relation(self.2, self.1.iter().rev().map(|order| order.reverse()).collect(), self.0)
    }

    fn symbol(&self) -> Formula {
        Formula(vec![match self.1[..] {
            [Ordering::Equal] => Symbol::Equals,
            [Ordering::Less, Ordering::Greater] => Symbol::Differs,
            _ => Symbol::Compares { is_below: self.1[0].is_lt(), strict: self.1.len() == 1 },
        }])
    }

    /// Whether it bounds its first side from above or from below.
    fn direction(&self) -> Option<Ordering> {
        let mut strict = self.1.iter().filter(|order| order.is_ne());
        strict.next().copied().filter(|_| strict.next().is_none())
    }

    pub fn formula(self) -> Formula {
        let symbol = self.symbol();
        self.0.then(symbol).then(self.2)
    }
}

/// The relations, with two bounds on one side joined as in `a < b < c`.
pub(super) fn chained(mut relations: Vec<Relation>) -> Vec<Formula> {
    let mut lines = Vec::new();
    while !relations.is_empty() {
        let first = relations.remove(0);
        let opposite = first.direction().map(Ordering::reverse);
        let is_partner =
            |r: &Relation| r.0 == first.0 && opposite.is_some() && r.direction() == opposite;
        lines.push(
            match relations.iter().position(is_partner).map(|index| relations.remove(index)) {
                None => first.formula(),
                Some(second) => {
                    let [lower, upper] = if opposite == Some(Ordering::Less) {
                        [first, second]
                    } else {
                        [second, first]
                    };
                    lower.reversed().formula().then(upper.symbol()).then(upper.2)
                }
            },
        );
    }
    lines
}

/// Ways to write `f` as a difference of two sides that share no name, or that have no minus sign.
fn splits(f: &Poly) -> Vec<[Poly; 2]> {
    let part = |keeps: &dyn Fn(&[u32], &Int) -> bool| {
        let terms = f.terms().filter(|(e, c)| keeps(e, c)).map(|(e, c)| (e, c.clone()));
        Poly::from_terms(f.ring(), terms).unwrap_or_else(|_| f.ring().zero())
    };
    let mut lefts = Vec::new();
    for variable in f.support().into_iter().rev() {
        // The names that are linked to this one through terms.
        let mut group = vec![variable];
        for _ in f.support() {
            for (exponents, _) in f.terms() {
                if group.iter().any(|&v| exponents[v] > 0) {
                    let new =
                        (0..exponents.len()).filter(|v| exponents[*v] > 0 && !group.contains(v));
                    group.extend(new.collect::<Vec<_>>());
                }
            }
        }
        lefts.push(part(&|e, _| e.iter().any(|&e| e > 0) && group.iter().all(|&v| e[v] == 0)));
    }
    lefts.push(part(&|e, _| e.iter().any(|&e| e > 0)));
    lefts.extend((f.len() <= 4).then(|| part(&|_, c| !c.is_negative())));
    // A sum of squares stays on one side.
    let is_sum = f.terms().all(|(e, c)| !c.is_negative() && e.iter().all(|e| e % 2 == 0));
    lefts.retain(|left| !left.is_constant() && (!is_sum || (f - left).is_constant()));
    lefts.into_iter().map(|left| [&left - f, left]).map(|[right, left]| [left, right]).collect()
}

/// Puts conditions into words, and keeps the long polynomials and the roots that it has named.
pub(super) struct Phrases {
    stem: String,
    named: Vec<Poly>,
    /// The decimals of the roots that bound a name.
    pub values: Vec<Formula>,
    pub uses_roots: bool,
    pub uses_branches: bool,
}

impl Phrases {
    /// The names that it gives are none of the ring's.
    pub fn new(ring: &Ring) -> Phrases {
        let mut stem = "P".to_owned();
        while ring.names().iter().any(|name| name.starts_with(&stem)) {
            stem.push('P');
        }
        Phrases {
            stem,
            named: Vec::new(),
            values: Vec::new(),
            uses_roots: false,
            uses_branches: false,
        }
    }

    fn name(&self, index: usize) -> Formula {
        formula::name(&format!("{}{}", self.stem, index + 1))
    }

    /// A primitive polynomial, or its name if it is longer than `room`.
    fn poly(&mut self, f: &Poly, room: usize) -> Formula {
        if !self.named.contains(f) && f.len() <= room && formula::poly(f).plain().len() <= room {
            return formula::poly(f);
        }
        self.named.extend((!self.named.contains(f)).then(|| f.clone()));
        self.name(self.named.iter().position(|g| g == f).unwrap_or(0))
    }

    pub fn definitions(&self) -> Vec<Formula> {
        let definition =
            |(k, f)| Relation(self.name(k), vec![Ordering::Equal], formula::poly(f)).formula();
        self.named.iter().enumerate().map(definition).collect()
    }

    /// That `f` compares with 0 in one of some ways.
    pub fn sign(&mut self, f: &Poly, orders: &[Ordering]) -> Relation {
        if f.content().is_negative() {
            return self
                .sign(&-f, &Vec::from_iter(orders.iter().rev().map(|order| order.reverse())));
        }
        let (f, orders) = (&f.clone().primitive(), orders.to_vec());
        if let (1, &[variable], [slope, constant]) =
            (f.degree(), &f.support()[..], f.coefficients())
        {
            let value = Rational::new(-constant, slope.clone()).unwrap_or(Rational::ZERO);
            return Relation(
                formula::name(&f.ring().name(variable)),
                orders,
                formula::number(&value),
            );
        }
        let relation = |[left, right]: [Poly; 2]| {
            let (is_turned, side) = (left.content().is_negative(), formula::factored);
            let turned = || Relation(side(&-&right), orders.clone(), side(&-&left)).reversed();
            if is_turned { turned() } else { Relation(side(&left), orders.clone(), side(&right)) }
        };
        let length = |r: &Relation| r.0.plain().len() + r.2.plain().len();
        let all = if f.len() <= 12 { splits(f) } else { Vec::new() };
        let best = all.into_iter().map(relation).min_by_key(length).filter(|r| length(r) <= LONG);
        best.unwrap_or_else(|| {
            Relation(self.poly(f, LONG), orders, formula::number(&Rational::ZERO))
        })
    }

    /// The real root of an irreducible polynomial in one name that has `index` others below it.
    pub fn root(&mut self, f: &Poly, index: usize) -> Formula {
        let coefficients = Univariate::from_poly(f, f.support()[0]);
        match &Vec::from_iter(coefficients.coefficients().iter().cloned().map(Int::from))[..] {
            [b, a] => formula::number(&Rational::new(-b, a.clone()).unwrap_or(Rational::ZERO)),
            [c, b, a] if coefficients.bits() <= 40 => surd([a, b, c], index == 1),
            _ => {
                self.uses_roots = true;
                call([self.poly(f, LONG / 3), number(index + 1)])
            }
        }
    }

    /// The lines of a clause.
    pub fn clause(&mut self, clause: &Clause, budget: &Budget) -> Result<Vec<Formula>> {
        let mut relations =
            Vec::from_iter(clause.zero.iter().map(|f| self.sign(f, &[Ordering::Equal])));
        let mut others = Vec::new();
        for condition in &clause.conditions {
            match condition {
                Condition::Sign(f, orders) => relations.push(self.sign(f, orders)),
                Condition::Product(factors, orders) => {
                    relations.push(self.product(factors, orders))
                }
                Condition::Bound { poly, index, orders } => {
                    let (variable, name) =
                        (poly.support()[0], |v| formula::name(&poly.ring().name(v)));
                    let root = self.branch(poly, variable, *index, budget)?;
                    relations
                        .extend(root.map(|root| Relation(name(variable), orders.clone(), root)));
                }
                Condition::Outside(polys) => {
                    let differs = [Ordering::Less, Ordering::Greater];
                    let either = Formula::join(
                        polys.iter().map(|f| self.sign(f, &differs).formula()),
                        " or ",
                    );
                    others.push(Formula::words("(").then(either).then(Formula::words(")")));
                }
                Condition::RootsBelow { poly, variable, range, is_root, is_strict } => {
                    let (low, high) = (*range.start(), *range.end());
                    let upper =
                        [Ordering::Less, Ordering::Equal][..2 - usize::from(*is_strict)].to_vec();
                    let bounds = match *is_root && low == high {
                        true => vec![(Some(low), vec![Ordering::Equal])],
                        false => {
                            vec![(low.checked_sub(1), vec![Ordering::Greater]), (Some(high), upper)]
                        }
                    };
                    for (index, orders) in bounds {
                        let root =
                            index.map(|k| self.branch(poly, *variable, k, budget)).transpose()?;
                        let name = formula::name(&poly.ring().name(*variable));
                        relations.extend(root.flatten().map(|root| Relation(name, orders, root)));
                    }
                }
            }
        }
        relations.sort_by_key(|relation| relation.1 != [Ordering::Equal]);
        Ok([chained(relations), others].concat())
    }

    /// That a product compares with 0 in one of some ways.
    fn product(&mut self, factors: &[Poly], orders: &[Ordering]) -> Relation {
        let each =
            factors.iter().map(|f| self.poly(&f.clone().primitive(), LONG / 2).into_factor());
        let product = each.reduce(|all, next| all.then(Formula(vec![Symbol::Times])).then(next));
        let mut orders = orders.to_vec();
        if factors.iter().filter(|f| f.content().is_negative()).count() % 2 == 1 {
            orders = orders.into_iter().rev().map(Ordering::reverse).collect();
        }
        Relation(product.unwrap_or_default(), orders, number(0))
    }

    /// A real root of `f` in one name, unless there never are so many.
    fn branch(
        &mut self,
        f: &Poly,
        variable: usize,
        index: usize,
        budget: &Budget,
    ) -> Result<Option<Formula>> {
        if f.support().len() > 1 {
            self.uses_branches = true;
            let name = formula::name(&f.ring().name(variable));
            let exists = index < f.degree_in(variable) as usize;
            return Ok(exists.then(|| call([self.poly(f, LONG / 3), name, number(index + 1)])));
        }
        let mut roots = RealAlgebraic::simple_roots(&Univariate::from_poly(f, variable), budget)?;
        let Some(root) = roots.get_mut(index) else { return Ok(None) };
        let exact = self.root(f, index);
        if exact.0.iter().any(|symbol| matches!(symbol, Symbol::Words(_))) {
            let near = decimal(&root.decimal(DIGITS, budget)?, None, Symbol::Negative);
            let value = Relation(exact.clone(), vec![Ordering::Equal], near)
                .formula()
                .then(Formula::words("..."));
            self.values.extend((!self.values.contains(&value)).then_some(value));
        }
        Ok(Some(exact))
    }
}

fn number(n: usize) -> Formula {
    formula::number(&Rational::from(n as i64))
}

fn call<const N: usize>(arguments: [Formula; N]) -> Formula {
    Formula::words("root(").then(Formula::join(arguments, ", ")).then(Formula::words(")"))
}

/// The lesser or the greater root of a·x² + b·x + c, where a is positive.
fn surd([a, b, c]: [&Int; 3], is_greater: bool) -> Formula {
    let (mut radicand, mut spread) = (&(b * b) - &(&(a * c) * &Int::from(4)), Int::ONE);
    for p in (2..1000).map(Int::from) {
        while radicand.is_divisible_by(&(&p * &p)) {
            (radicand, spread) = (radicand.div_exact(&(&p * &p)), &spread * &p);
        }
    }
    let common = b.gcd(&spread).gcd(&(a + a));
    let [center, spread, denominator] = [-b, spread, a + a].map(|n| n.div_exact(&common));
    let whole = |n: &Int| formula::number(&n.clone().into());
    let mut root = Formula(vec![Symbol::Sqrt(whole(&radicand))]);
    if !spread.is_one() {
        root = whole(&spread).then(Formula(vec![Symbol::Times])).then(root);
    }
    let over = |top: Formula| {
        if denominator.is_one() {
            top
        } else {
            Formula(vec![Symbol::Quotient(top, whole(&denominator))])
        }
    };
    match (center.is_zero(), is_greater) {
        (true, true) => over(root),
        (true, false) => Formula(vec![Symbol::Negative]).then(over(root)),
        (false, _) => over(
            whole(&center)
                .then(Formula(vec![if is_greater { Symbol::Plus } else { Symbol::Minus }]))
                .then(root),
        ),
    }
}
