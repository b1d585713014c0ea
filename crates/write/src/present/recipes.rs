//! One recipe: step by step for people, and in closed form for programs.

use dispgb_arith::{Int, Rational};
use dispgb_formula::Signs;
use dispgb_poly::Poly;
use dispgb_problem::{Angle, Formulation};
use dispgb_roots::{Expression, Recipe, Rule, Sign};

use crate::datum::Datum;
use crate::math::{self, Math, Symbol};

/// The length from which a factor that occurs twice gets a name.
const WORTH_A_NAME: usize = 28;

/// A multiple of π.
pub(super) fn turn(multiple: &Rational) -> Math {
    let (size, parts) = (multiple.numerator().abs(), multiple.denominator());
    if size.is_zero() {
        return math::number(multiple);
    }
    let factor = if size.is_one() {
        Math::default()
    } else {
        math::number(&size.into()).then(Symbol::Times)
    };
    let (top, sign) = (factor.then(Symbol::Builtin("pi")), multiple.numerator().is_negative());
    let value = if parts.is_one() {
        top
    } else {
        Symbol::Quotient(top, math::number(&parts.clone().into())).into()
    };
    Math(Vec::from_iter(sign.then_some(Symbol::Negative))).then(value)
}

/// The angle with a sine and a cosine.
pub(super) fn atan2(sine: Math, cosine: Math) -> Math {
    Math::from(Symbol::Builtin("atan2")).then(Math::join([sine, cosine], ", ").bracketed())
}

/// The principal root of some index.
fn radical(radicand: Math, index: u32) -> Math {
    match radicand.0[..] {
        _ if index == 2 => Symbol::Sqrt(radicand).into(),
        [Symbol::Name(_) | Symbol::Number(_)] => radicand.then(Symbol::Exponent(1, index)),
        _ => radicand.bracketed().then(Symbol::Exponent(1, index)),
    }
}

/// A root times the k-th of the n-th roots of 1.
fn turned(root: &Math, k: u32, n: u32) -> Math {
    let minus_one = || math::number(&(-1).into());
    let (sign, k) = if 2 * k >= n { (Some(Symbol::Negative), 2 * k - n) } else { (None, 2 * k) };
    let common = (1..=n).rev().find(|d| k % d + n % d == 0).unwrap_or(1);
    let unit = match (k / common, n / common) {
        (0, _) => Math::default(),
        (_, 2) => Math::from(Symbol::Sqrt(minus_one())).then(Symbol::Times),
        (top, bottom) => {
            minus_one().bracketed().then(Symbol::Exponent(top, bottom)).then(Symbol::Times)
        }
    };
    Math(Vec::from_iter(sign)).then(unit).then(root.clone())
}

/// A sum with a positive term first, if it has one.
fn positive_first(mut sum: Math) -> Math {
    let mut depth = 0;
    let first_plus = sum.0.iter().position(|symbol| {
        depth += i32::from(*symbol == Symbol::Open) - i32::from(*symbol == Symbol::Close);
        depth == 0 && *symbol == Symbol::Plus
    });
    if let (Some(Symbol::Negative), Some(place)) = (sum.0.first(), first_plus) {
        sum.0[0] = Symbol::Minus;
        sum.0.rotate_left(place);
        sum.0.remove(0);
    }
    sum
}

/// The formula with the values of some names put in.
fn substituted(formula: &Math, values: &[(String, Math)]) -> Math {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Name(name) => match values.iter().find(|(known, _)| known == name) {
            Some((_, value))
                if formula.0.len() == 1
                    || matches!(value.0[..], [Symbol::Name(_) | Symbol::Sqrt(_)]) =>
            {
                value.0.clone()
            }
            Some((_, value)) => value.clone().bracketed().0,
            None => vec![symbol.clone()],
        },
        Symbol::Sqrt(inner) => vec![Symbol::Sqrt(substituted(inner, values))],
        Symbol::Quotient(top, bottom) => {
            vec![Symbol::Quotient(substituted(top, values), substituted(bottom, values))]
        }
        _ => vec![symbol.clone()],
    };
    Math(formula.0.iter().flat_map(symbol).collect())
}

/// The number of symbols in a formula once the values of some names are put in, given theirs.
fn size(formula: &Math, sizes: &[(&String, usize)]) -> usize {
    let own = |symbol: &Symbol| match symbol {
        Symbol::Name(name) => sizes.iter().find(|own| own.0 == name).map_or(1, |own| own.1),
        Symbol::Sqrt(inner) => size(inner, sizes),
        Symbol::Quotient(top, bottom) => size(top, sizes).saturating_add(size(bottom, sizes)),
        _ => 1,
    };
    formula.0.iter().map(own).fold(0, usize::saturating_add)
}

/// One name and what it is.
struct Line {
    name: String,
    /// For people.
    shown: Math,
    /// Each value. A free unknown is its own, and a root of an equation has none.
    values: Vec<Math>,
    equation: Option<Math>,
}

/// A recipe in words.
pub(super) struct Written<'a> {
    recipe: &'a Recipe,
    problem: &'a Formulation,
    /// The spare variables in use, and the names that they get.
    parts: Vec<(Symbol, Symbol)>,
    /// The long factors that have names.
    factors: Vec<(Poly, String)>,
    lines: Vec<Line>,
}

impl<'a> Written<'a> {
    pub fn new(recipe: &'a Recipe, problem: &'a Formulation) -> Written<'a> {
        let mut written =
            Written { recipe, problem, parts: Vec::new(), factors: Vec::new(), lines: Vec::new() };
        let mut taken = problem.ring().full().names();
        taken.extend(problem.angles().iter().map(|angle| angle.name.clone()));
        // SymPy has its own meanings for the letters that are left out.
        let rounds =
            std::iter::once(String::new()).chain((1..).map(|round: u32| round.to_string()));
        let fresh = rounds.flat_map(|round| {
            "ABDFGHKLMPRTUVW".chars().map(move |letter| format!("{letter}{round}"))
        });
        let mut fresh = fresh.filter(|name| !taken.contains(name));
        let mut next = || fresh.next().unwrap_or_default();
        let mut repeated =
            Vec::from_iter(recipe.lines.iter().flat_map(|(_, rule)| long_factors(rule)));
        for (variable, rule) in &recipe.lines {
            for factor in long_factors(rule) {
                if repeated.extract_if(.., |own| *own == factor).count() > 1 {
                    let (name, value) = (next(), written.sum(&factor));
                    written.add(&name, math::name(&name).equals(value.clone()), vec![value], None);
                    written.factors.push((factor, name));
                }
            }
            let mut name = recipe.ring.full().name(*variable).into_owned();
            if *variable >= problem.ring().full().variables() {
                let spare = std::mem::replace(&mut name, next());
                written.parts.push((Symbol::Name(spare), Symbol::Name(name.clone())));
            }
            written.add_rule(&name, rule);
        }
        written
    }

    fn add(&mut self, name: &str, shown: Math, values: Vec<Math>, equation: Option<Math>) {
        self.lines.push(Line { name: name.to_owned(), shown, values, equation });
    }

    fn add_rule(&mut self, name: &str, rule: &Rule) {
        let own = math::name(name);
        match rule {
            Rule::Free => self.add(name, own.clone().then(" is free"), vec![own], None),
            Rule::Value(value, sign) => {
                let signs = match sign {
                    Sign::Either if !value.spread.is_zero() => vec![Symbol::Plus, Symbol::Minus],
                    Sign::Minus => vec![Symbol::Minus],
                    _ => vec![Symbol::Plus],
                };
                let shown = if signs.len() > 1 {
                    Symbol::PlusMinus { infix: true }
                } else {
                    signs[0].clone()
                };
                let values = signs.into_iter().map(|sign| self.value(value, sign)).collect();
                self.add(name, own.equals(self.value(value, shown)), values, None);
            }
            Rule::Radical(power, index) => {
                let root = radical(self.value(power, Symbol::Plus), *index);
                let values = (0..*index).map(|k| turned(&root, k, *index)).collect();
                let unit = match index {
                    3 => ", times any cube root of 1".to_owned(),
                    _ => format!(", times any root of 1 of index {index}"),
                };
                self.add(name, own.equals(root).then(&*unit), values, None);
            }
            Rule::Equation(f) => {
                let equation = self.sum(f);
                let shown = own.then(" has no formula, and is any root of ").then(equation.clone());
                self.add(name, shown.against_zero(Signs::ZERO), Vec::new(), Some(equation));
            }
        }
    }

    fn renamed(&self, mut formula: Math) -> Math {
        formula.replace(&self.parts);
        formula
    }

    fn sum(&self, f: &Poly) -> Math {
        self.renamed(math::collected(&self.recipe.ring, f, true))
    }

    /// The shorter of a product of factors and a sum by the unknowns, but with the names of factors.
    fn shortest(&self, f: &Poly) -> Math {
        for (factor, name) in self.factors.iter().filter(|_| !f.is_zero()) {
            let (mut rest, mut power) = (f.clone(), 0);
            while let Some(quotient) = rest.div_exact(factor) {
                (rest, power) = (quotient, power + 1);
            }
            let named = math::name(name)
                .then(Math(Vec::from_iter((power > 1).then_some(Symbol::Power(power)))));
            match rest.is_constant().then(|| rest.content().to_i64()).flatten() {
                _ if power == 0 => {}
                Some(1) => return named,
                Some(-1) => return Math::from(Symbol::Negative).then(named),
                _ => return self.shortest(&rest).into_factor().then(Symbol::Times).then(named),
            }
        }
        let (product, sum) = (self.renamed(math::factored(f)), self.sum(f));
        if product.plain().len() <= sum.plain().len() + 4 { product } else { sum }
    }

    /// An expression with `sign` before its root.
    fn value(&self, expression: &Expression, sign: Symbol) -> Math {
        let Expression { center, spread, radicand, denominator, .. } = expression;
        let number = |f: &Poly| f.is_constant().then(|| f.content());
        if let (true, Some(p), Some(q)) = (spread.is_zero(), number(center), number(denominator))
            && let Some(value) = Rational::new(p, q)
        {
            return math::number(&value);
        }
        let mut top = match (center.is_zero(), spread.is_zero()) {
            (true, false) => Math::default(),
            _ => positive_first(self.shortest(center)),
        };
        let is_one = |f: &Poly| number(f) == Some(Int::ONE);
        if !spread.is_zero() {
            top.0.extend(match sign {
                Symbol::Plus if center.is_zero() => None,
                Symbol::Minus if center.is_zero() => Some(Symbol::Negative),
                Symbol::PlusMinus { .. } => Some(Symbol::PlusMinus { infix: !center.is_zero() }),
                sign => Some(sign),
            });
            let factor =
                (!is_one(spread) || is_one(radicand)).then(|| self.shortest(spread).into_factor());
            let root =
                (!is_one(radicand)).then(|| radical(positive_first(self.shortest(radicand)), 2));
            let parts = factor.into_iter().chain(root);
            top = top.then(parts.reduce(|a, b| a.then(Symbol::Times).then(b)).unwrap_or_default());
        }
        if is_one(denominator) {
            return top;
        }
        // The sign of a lone term stands before the fraction.
        let is_signed =
            matches!(top.0[0], Symbol::Negative | Symbol::PlusMinus { .. }) && !top.is_sum();
        let rest = Math(top.0.split_off(usize::from(is_signed)));
        top.then(Symbol::Quotient(rest, self.shortest(denominator)))
    }

    fn variable(&self, variable: usize) -> Math {
        math::name(&self.recipe.ring.full().name(variable))
    }

    fn unknown_angles(&self) -> impl Iterator<Item = &Angle> {
        self.problem
            .angles()
            .iter()
            .filter(|angle| angle.sine < self.recipe.ring.unknowns().variables())
    }

    fn angle(&self, angle: &Angle) -> Math {
        match self.recipe.turns.iter().find(|(sine, _)| *sine == angle.sine) {
            Some((_, multiple)) => turn(multiple),
            None => atan2(self.variable(angle.sine), self.variable(angle.cosine)),
        }
    }

    /// The lines for people. Each angle follows its sine and its cosine.
    pub fn shown(&self) -> Vec<Math> {
        let (mut shown, mut due) = (Vec::new(), Vec::from_iter(self.unknown_angles()));
        for (index, line) in self.lines.iter().enumerate() {
            shown.push(line.shown.clone());
            let is_done = |v| {
                self.lines[..=index].iter().any(|own| math::name(&own.name) == self.variable(v))
            };
            let done = due.extract_if(.., |angle| is_done(angle.sine) && is_done(angle.cosine));
            shown.extend(done.map(|angle| math::name(&angle.name).equals(self.angle(angle))));
        }
        let roots = self
            .problem
            .roots()
            .iter()
            .filter(|root| self.recipe.doubtful.contains(&root.variable));
        let principal = roots.map(|root| {
            let radicand = match math::poly(&root.numerator) {
                top if root.denominator == root.denominator.ring().one() => top,
                top => Symbol::Quotient(top, math::poly(&root.denominator)).into(),
            };
            self.variable(root.variable).equals(radical(radicand, root.index))
        });
        let zero = self.recipe.provided.iter().map(|f| self.sum(f).against_zero(Signs::ZERO));
        shown.extend(
            zero.chain(principal).map(|condition| Math::words("provided that ").then(condition)),
        );
        shown
    }

    /// Each name with its values or its equation, in the names before it.
    pub fn steps(&self) -> Datum {
        Datum::list(self.lines.iter().map(|line| {
            let rule = match &line.equation {
                Some(equation) => ("equation", Datum::plain(equation.plain())),
                None => (
                    "values",
                    Datum::list(line.values.iter().map(|value| Datum::plain(value.plain()))),
                ),
            };
            Datum::record([("name", Datum::plain(&*line.name)), rule])
        }))
    }

    /// About how many symbols [`Written::closed`] gives.
    pub fn closed_size(&self) -> usize {
        let (mut sizes, mut count) = (Vec::new(), 1usize);
        for line in &self.lines {
            let own = line.values.iter().map(|value| size(value, &sizes)).max().unwrap_or(0);
            sizes.push((&line.name, own));
            count = count.saturating_mul(line.values.len());
        }
        sizes.iter().map(|own| own.1).fold(0, usize::saturating_add).saturating_mul(count)
    }

    /// Each solution, in the parameters and the free unknowns alone.
    pub fn closed(&self) -> Vec<Closed> {
        let mut solutions: Vec<Vec<(String, Math)>> = vec![Vec::new()];
        for line in &self.lines {
            for earlier in std::mem::take(&mut solutions) {
                let values =
                    Vec::from_iter(line.values.iter().map(|value| substituted(value, &earlier)));
                for (mut own, value) in std::iter::repeat_n(earlier, values.len()).zip(values) {
                    own.push((line.name.clone(), value));
                    solutions.push(own);
                }
            }
        }
        let closed = |values: &Vec<(String, Math)>| {
            let own = |formula: Math| Datum::Expression(substituted(&formula, values));
            let angles = self
                .unknown_angles()
                .map(|angle| (&angle.name, Datum::Expression(self.angle(angle))));
            let principal =
                self.recipe.doubtful.iter().map(|&v| Datum::Expression(self.variable(v)));
            let zero = self.recipe.provided.iter().map(|f| own(self.sum(f)));
            Closed {
                values: Datum::list(
                    (0..self.recipe.ring.unknowns().variables()).map(|v| own(self.variable(v))),
                ),
                angles: Datum::record(angles),
                provided: Datum::record([
                    ("zero", Datum::list(zero)),
                    ("principal", Datum::list(principal)),
                ]),
            }
        };
        solutions.iter().map(closed).collect()
    }
}

/// One solution for programs.
pub(super) struct Closed {
    pub values: Datum,
    pub angles: Datum,
    pub provided: Datum,
}

/// The long irreducible factors in the values of a rule.
fn long_factors(rule: &Rule) -> Vec<Poly> {
    let (Rule::Value(own, _) | Rule::Radical(own, _)) = rule else { return Vec::new() };
    let parts = [&own.center, &own.spread, &own.radicand, &own.denominator]
        .into_iter()
        .filter(|f| f.len() > 1);
    let factors = parts.flat_map(|f| math::factors(f, true)).map(|(factor, _)| factor);
    factors.filter(|factor| factor.len() > 1 && factor.to_string().len() >= WORTH_A_NAME).collect()
}
