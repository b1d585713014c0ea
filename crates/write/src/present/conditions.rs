//! Conditions on real parameters, as people write them.

use dispgb_arith::{Int, Rational};
use dispgb_count::{Clause, Condition};
use dispgb_formula::{Atom, Formula, Quantifier, Signs};
use dispgb_ideal::Budget;
use dispgb_poly::{Poly, Ring};
use dispgb_problem::Result;
use dispgb_real::{RealAlgebraic, Univariate};
use dispgb_semialgebraic::{End, Ends};

use crate::math::{self, Math, Symbol, decimal};
use crate::report::Report;

/// The length past which a polynomial is given a name.
const NAMED_LENGTH: usize = 60;
/// The length up to which the conditions of a clause share a line.
const LINE_WIDTH: usize = 72;
/// The digits of the end of an interval.
pub(super) const DIGITS: u32 = 8;

/// Two sides, and the signs that the first less the second may have.
#[derive(Clone)]
pub(super) struct Relation(pub Math, pub Signs, pub Math);

impl Relation {
    fn reversed(self) -> Relation {
        Relation(self.2, -self.1, self.0)
    }

    pub fn formula(self) -> Math {
        self.0.then(Symbol::Relation(self.1)).then(self.2)
    }
}

/// The relations, with two bounds on one side joined as in `a < b < c`.
pub(super) fn chained(mut relations: Vec<Relation>) -> Vec<Math> {
    let mut lines = Vec::new();
    while !relations.is_empty() {
        let first = relations.remove(0);
        let is_partner = |r: &Relation| {
            r.0 == first.0 && r.1.is_ordered() && r.1 & Signs::NONZERO == -first.1 & Signs::NONZERO
        };
        lines.push(
            match relations.iter().position(is_partner).map(|index| relations.remove(index)) {
                None => first.formula(),
                Some(second) => {
                    let [lower, upper] = if first.1.contains(Signs::POSITIVE) {
                        [first, second]
                    } else {
                        [second, first]
                    };
                    Relation(lower.reversed().formula(), upper.1, upper.2).formula()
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
    /// The long polynomials, unless they are all written out.
    named: Option<Vec<Poly>>,
    /// The decimals of the roots that bound a name.
    values: Vec<Math>,
    uses_roots: bool,
    uses_branches: bool,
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
            named: Some(Vec::new()),
            values: Vec::new(),
            uses_roots: false,
            uses_branches: false,
        }
    }

    /// Phrases that name no polynomial.
    pub fn in_full(ring: &Ring) -> Phrases {
        Phrases { named: None, ..Phrases::new(ring) }
    }

    fn name(&self, index: usize) -> Math {
        math::name(&format!("{}{}", self.stem, index + 1))
    }

    /// A primitive polynomial, or its name if it is longer than `room`.
    fn poly(&mut self, f: &Poly, room: usize) -> Math {
        let is_short = || f.len() <= room && math::poly(f).plain().len() <= room;
        let Some(named) = self.named.as_mut().filter(|all| all.contains(f) || !is_short()) else {
            return math::poly(f);
        };
        let index = named.iter().position(|g| g == f).unwrap_or_else(|| {
            named.push(f.clone());
            named.len() - 1
        });
        self.name(index)
    }

    /// Adds what the phrases so far refer to.
    pub fn explain(&self, report: &mut Report) {
        let named = self.named.iter().flatten().enumerate();
        let definitions = named.map(|(k, f)| self.name(k).equals(math::poly(f))).collect();
        for (title, items) in [("Numbers", self.values.clone()), ("Polynomials", definitions)] {
            if !items.is_empty() {
                report.add_list(title, items);
            }
        }
        report.notes.extend(
            self.uses_roots.then_some("root(P, k) is the k-th real root of P, from below."),
        );
        report.notes.extend(self.uses_branches.then_some(
            "root(P, a, k) is the k-th real root of P in a, from below, or infinity if there are fewer.",
        ));
    }

    /// An atom, as a product if it is one.
    fn atom(&mut self, Atom { poly, signs }: &Atom) -> Relation {
        let factors = math::factors(poly, true);
        if factors.len() == 1 || factors.iter().any(|own| own.1 > 1) || poly.len() == 1 {
            return self.sign(poly, *signs);
        }
        let signs = if poly.content().is_negative() { -*signs } else { *signs };
        self.product(&Vec::from_iter(factors.into_iter().map(|own| own.0)), signs)
    }

    /// The parts of the outer "and" or "or" of a formula.
    pub fn parts(&mut self, formula: &Formula) -> Vec<Math> {
        let is_and = !matches!(formula, Formula::Or(_));
        let parts = if is_and { formula.conjuncts() } else { formula.disjuncts() };
        let mut atoms = Vec::from_iter(parts.iter().filter_map(Formula::as_atom));
        atoms.sort_by_cached_key(|atom| {
            let (support, is_below) = (atom.poly.support(), atom.signs.contains(Signs::NEGATIVE));
            (support.len(), support, atom.poly.degree(), atom.poly.len() > 2, !is_below)
        });
        let relations = Vec::from_iter(atoms.into_iter().map(|atom| self.atom(atom)));
        let mut all = match is_and {
            true => chained(relations),
            false => relations.into_iter().map(Relation::formula).collect(),
        };
        for part in parts.iter().filter(|part| part.as_atom().is_none()) {
            let own = match part {
                Formula::Quantified(..) => vec![self.formula(part), Math::default()],
                _ => self.parts(part),
            };
            let is_single = own.len() == 1 || parts.len() == 1;
            let own = own.into_iter().filter(|own| !own.0.is_empty());
            let joined = Math::join(own, if is_and { " or " } else { " and " });
            all.push(if is_single { joined } else { joined.enclosed("(", ")") });
        }
        all
    }

    /// A formula on one line.
    pub fn formula(&mut self, formula: &Formula) -> Math {
        match (formula, formula.truth()) {
            (_, Some(truth)) => Math::words(truth.to_string()),
            (Formula::Quantified(quantifier, variables, body), _) => {
                let Some(atom) = body.atoms().next() else { return self.formula(body) };
                let names = variables.iter().map(|&v| math::name(&atom.poly.ring().name(v)));
                let word = if *quantifier == Quantifier::Exists { "exists " } else { "forall " };
                Math::join(names, ", ").enclosed(word, ": ").then(self.formula(body))
            }
            (Formula::Or(_), _) => Math::join(self.parts(formula), " or "),
            _ => Math::join(self.parts(formula), " and "),
        }
    }

    /// A formula without quantifiers as alternatives, each a list of conditions.
    pub fn alternatives(&mut self, formula: &Formula) -> Vec<Vec<Math>> {
        formula.disjuncts().iter().map(|part| self.parts(part)).collect()
    }

    /// An interval that has an end. With `digits`, irrational ends are decimals.
    pub fn interval(&mut self, ends: &Ends, digits: Option<u32>, budget: &Budget) -> Result<Math> {
        let is_point = matches!(ends, [Some((a, _)), Some((b, _))] if a.is_same(b));
        let sides = if is_point { &[Signs::NONE][..] } else { &[Signs::POSITIVE, Signs::NEGATIVE] };
        let mut relations = Vec::new();
        for (end, &side) in ends.iter().zip(sides) {
            let Some((end, is_closed)) = end else { continue };
            let signs = if *is_closed { side | Signs::ZERO } else { side };
            relations.push(self.bound(end, signs, digits, budget)?);
        }
        Ok(Math::join(chained(relations), " and "))
    }

    /// That the variable of an end compares with it in some ways.
    pub fn bound(
        &mut self,
        end: &End,
        signs: Signs,
        digits: Option<u32>,
        budget: &Budget,
    ) -> Result<Relation> {
        let is_whole = end.number.to_rational().is_some_and(|x| x.denominator().is_one());
        let value = match digits.filter(|_| !is_whole) {
            Some(digits) => decimal(&end.number.clone().decimal(digits, budget)?),
            None => self.root(&end.poly, end.index),
        };
        Ok(Relation(math::name(&end.poly.ring().name(end.poly.support()[0])), signs, value))
    }

    /// That `f` compares with 0 in one of some ways.
    pub fn sign(&mut self, f: &Poly, signs: Signs) -> Relation {
        let (f, orders) =
            (&f.clone().primitive(), if f.content().is_negative() { -signs } else { signs });
        if let (1, &[variable], [slope, constant]) =
            (f.degree(), &f.support()[..], f.coefficients())
        {
            let value = Rational::new(-constant, slope.clone()).unwrap_or(Rational::ZERO);
            return Relation(math::name(&f.ring().name(variable)), orders, math::number(&value));
        }
        let relation = |[left, right]: [Poly; 2]| {
            let (is_turned, side) = (left.content().is_negative(), math::factored);
            let turned = || Relation(side(&-&right), orders, side(&-&left)).reversed();
            if is_turned { turned() } else { Relation(side(&left), orders, side(&right)) }
        };
        let length = |r: &Relation| r.0.plain().len() + r.2.plain().len();
        let all = if f.len() <= 12 { splits(f) } else { Vec::new() };
        let best =
            all.into_iter().map(relation).min_by_key(length).filter(|r| length(r) <= NAMED_LENGTH);
        best.unwrap_or_else(|| {
            Relation(self.poly(f, NAMED_LENGTH), orders, math::number(&Rational::ZERO))
        })
    }

    /// The real root of an irreducible polynomial in one name that has `index` others below it.
    pub fn root(&mut self, f: &Poly, index: usize) -> Math {
        let coefficients = Univariate::from_poly(f, f.support()[0]);
        match &Vec::from_iter(coefficients.coefficients().iter().cloned().map(Int::from))[..] {
            [b, a] => math::number(&Rational::new(-b, a.clone()).unwrap_or(Rational::ZERO)),
            [c, b, a] if coefficients.bits() <= 40 => surd([a, b, c], index == 1),
            _ => {
                self.uses_roots = true;
                call([self.poly(f, NAMED_LENGTH / 3), number(index + 1)])
            }
        }
    }

    /// The lines of a clause.
    pub fn clause(&mut self, clause: &Clause, budget: &Budget) -> Result<Vec<Math>> {
        let mut relations = Vec::from_iter(clause.zero.iter().map(|f| self.sign(f, Signs::ZERO)));
        let (mut others, signs) =
            (Vec::new(), |orders: &Vec<_>| Signs::from_iter(orders.iter().copied()));
        for condition in &clause.conditions {
            let (poly, variable, bounds) = match condition {
                Condition::Bound { poly, index, orders } => {
                    (poly, poly.support()[0], vec![(Some(*index), signs(orders))])
                }
                Condition::RootsBelow { poly, variable, range, is_root, is_strict } => {
                    let (low, high) = (*range.start(), *range.end());
                    let upper = if *is_strict { Signs::NEGATIVE } else { Signs::NONPOSITIVE };
                    match *is_root && low == high {
                        true => (poly, *variable, vec![(Some(low), Signs::ZERO)]),
                        false => (
                            poly,
                            *variable,
                            vec![(low.checked_sub(1), Signs::POSITIVE), (Some(high), upper)],
                        ),
                    }
                }
                Condition::Sign(f, orders) => {
                    relations.push(self.sign(f, signs(orders)));
                    continue;
                }
                Condition::Product(factors, orders) => {
                    relations.push(self.product(factors, signs(orders)));
                    continue;
                }
                Condition::Outside(polys) => {
                    let each = polys.iter().map(|f| self.sign(f, Signs::NONZERO).formula());
                    others.push(Math::join(each, " or ").enclosed("(", ")"));
                    continue;
                }
            };
            for (index, signs) in bounds {
                let root = index.map(|k| self.branch(poly, variable, k, budget)).transpose()?;
                relations
                    .extend(root.flatten().map(|root| {
                        Relation(math::name(&poly.ring().name(variable)), signs, root)
                    }));
            }
        }
        relations.sort_by_key(|relation| relation.1 != Signs::ZERO);
        Ok([chained(relations), others].concat())
    }

    /// That a product has one of some signs.
    fn product(&mut self, factors: &[Poly], signs: Signs) -> Relation {
        let each = factors
            .iter()
            .map(|f| self.poly(&f.clone().primitive(), NAMED_LENGTH / 2).into_factor());
        let product = each.reduce(|all, next| all.then(Symbol::Times).then(next));
        let is_turned = factors.iter().filter(|f| f.content().is_negative()).count() % 2 == 1;
        Relation(product.unwrap_or_default(), if is_turned { -signs } else { signs }, number(0))
    }

    /// A real root of `f` in one name, unless there never are so many.
    pub fn branch(
        &mut self,
        f: &Poly,
        variable: usize,
        index: usize,
        budget: &Budget,
    ) -> Result<Option<Math>> {
        if f.support().len() > 1 {
            self.uses_branches = true;
            let name = math::name(&f.ring().name(variable));
            let exists = index < f.degree_in(variable) as usize;
            return Ok(
                exists.then(|| call([self.poly(f, NAMED_LENGTH / 3), name, number(index + 1)]))
            );
        }
        let mut roots = RealAlgebraic::simple_roots(&Univariate::from_poly(f, variable), budget)?;
        let Some(root) = roots.get_mut(index) else { return Ok(None) };
        let exact = self.root(f, index);
        if exact.0.iter().any(|symbol| matches!(symbol, Symbol::Words(_))) {
            let value = exact.clone().equals(decimal(&root.decimal(DIGITS, budget)?)).then("...");
            self.values.extend((!self.values.contains(&value)).then_some(value));
        }
        Ok(Some(exact))
    }
}

/// The digits that tell all ends of some ascending intervals apart.
pub(super) fn telling_digits<'a>(
    all: impl IntoIterator<Item = &'a Ends>,
    budget: &Budget,
) -> Result<u32> {
    let ends = Vec::from_iter(all.into_iter().flatten().flatten().map(|end| &end.0));
    let mut digits = DIGITS;
    for pair in ends.windows(2).filter(|pair| !pair[0].is_same(pair[1])) {
        let (mut x, mut y) = (pair[0].number.clone(), pair[1].number.clone());
        while x.decimal(digits, budget)? == y.decimal(digits, budget)? {
            digits += 2;
        }
    }
    Ok(digits)
}

/// The conditions of a clause, on one line if they fit.
pub(super) fn compact(lines: Vec<Math>) -> Vec<Math> {
    match lines.iter().map(|line| line.plain().len() + 5).sum::<usize>() {
        0 => vec![Math::words("the parameters have any values")],
        1..=LINE_WIDTH => vec![Math::join(lines, " and ")],
        _ => lines,
    }
}

/// An integer as the square of one, times one that has no small square as a factor.
pub(super) fn square_part(number: &Int) -> (Int, Int) {
    let (mut rest, mut root) = (number.clone(), Int::ONE);
    for p in (2..1000).map(Int::from) {
        while !rest.is_zero() && rest.is_divisible_by(&(&p * &p)) {
            (rest, root) = (rest.div_exact(&(&p * &p)), &root * &p);
        }
    }
    match rest.abs().exact_sqrt().filter(|own| !own.is_zero()) {
        Some(more) => (&root * &more, rest.div_exact(&rest.abs())),
        None => (root, rest),
    }
}

fn number(n: usize) -> Math {
    math::number(&Rational::from(n as i64))
}

fn call<const N: usize>(arguments: [Math; N]) -> Math {
    Math::join(arguments, ", ").enclosed("root(", ")")
}

/// The lesser or the greater root of a·x² + b·x + c, where a is positive.
fn surd([a, b, c]: [&Int; 3], is_greater: bool) -> Math {
    let (spread, radicand) = square_part(&(&(b * b) - &(&(a * c) * &Int::from(4))));
    let common = b.gcd(&spread).gcd(&(a + a));
    let [center, spread, denominator] = [-b, spread, a + a].map(|n| n.div_exact(&common));
    let whole = |n: &Int| math::number(&n.clone().into());
    let mut root = Math(vec![Symbol::Sqrt(whole(&radicand))]);
    if !spread.is_one() {
        root = whole(&spread).then(Symbol::Times).then(root);
    }
    let over = |top: Math| {
        if denominator.is_one() {
            top
        } else {
            Math(vec![Symbol::Quotient(top, whole(&denominator))])
        }
    };
    match (center.is_zero(), is_greater) {
        (true, true) => over(root),
        (true, false) => Math(vec![Symbol::Negative]).then(over(root)),
        (false, _) => over(
            whole(&center).then(if is_greater { Symbol::Plus } else { Symbol::Minus }).then(root),
        ),
    }
}
