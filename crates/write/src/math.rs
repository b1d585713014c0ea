//! Mathematics as runs of symbols, which each format spells in its own way.

use dispgb_arith::{Int, Rational};
use dispgb_formula::Signs;
use dispgb_poly::{ParametricRing, Poly, RationalPoly, Ring};
use dispgb_real::Decimal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Number(String),
    Fraction(String, String),
    Name(String),
    /// Raises the name or the bracket before it.
    Power(u32),
    /// The same, to a fraction.
    Exponent(u32, u32),
    /// A function or a constant that SymPy has under this name.
    Builtin(&'static str),
    Plus,
    Minus,
    /// A minus with nothing on its left.
    Negative,
    Times,
    Open,
    Close,
    /// How the left side less the right compares with zero.
    Relation(Signs),
    /// Between two terms, or with nothing on its left.
    PlusMinus {
        infix: bool,
    },
    /// Digits with a point, an exponent or both.
    Decimal(String),
    /// After a decimal.
    ImaginaryUnit,
    Sqrt(Math),
    Quotient(Math, Math),
    /// Words, with the spaces around them.
    Words(String),
}

impl Symbol {
    /// Whether it stands between two terms or two sides.
    pub fn is_infix(&self) -> bool {
        matches!(
            self,
            Symbol::Plus | Symbol::Minus | Symbol::PlusMinus { infix: true } | Symbol::Relation(_)
        )
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Math(pub Vec<Symbol>);

impl From<Symbol> for Math {
    fn from(symbol: Symbol) -> Math {
        Math(vec![symbol])
    }
}

impl From<&str> for Math {
    fn from(text: &str) -> Math {
        Math::words(text)
    }
}

impl Math {
    pub fn words(text: impl Into<String>) -> Math {
        Math(vec![Symbol::Words(text.into())])
    }

    pub fn then(mut self, more: impl Into<Math>) -> Math {
        self.0.extend(more.into().0);
        self
    }

    pub fn equals(self, right: Math) -> Math {
        self.then(Symbol::Relation(Signs::ZERO)).then(right)
    }

    pub fn against_zero(self, signs: Signs) -> Math {
        self.then(Symbol::Relation(signs)).then(Symbol::Number("0".to_owned()))
    }

    /// Between some words.
    pub fn enclosed(self, before: &str, after: &str) -> Math {
        Math::words(before).then(self).then(after)
    }

    /// Puts the second symbol of each pair for the first.
    pub fn replace(&mut self, pairs: &[(Symbol, Symbol)]) {
        for symbol in &mut self.0 {
            match symbol {
                Symbol::Sqrt(inner) => inner.replace(pairs),
                Symbol::Quotient(top, bottom) => {
                    [top, bottom].into_iter().for_each(|part| part.replace(pairs))
                }
                _ => pairs
                    .iter()
                    .find(|pair| pair.0 == *symbol)
                    .into_iter()
                    .for_each(|pair| *symbol = pair.1.clone()),
            }
        }
    }

    pub fn join(parts: impl IntoIterator<Item = Math>, between: &str) -> Math {
        let joined =
            parts.into_iter().reduce(|all, next| all.then(Math::words(between)).then(next));
        joined.unwrap_or_default()
    }

    /// The notation of problem files.
    pub fn plain(&self) -> String {
        self.spelt(|_| None)
    }

    /// The notation of problem files, but for the symbols that `own` spells.
    pub fn spelt(&self, own: impl Fn(&Symbol) -> Option<String>) -> String {
        self.spelt_by(&own)
    }

    fn spelt_by(&self, own: &dyn Fn(&Symbol) -> Option<String>) -> String {
        let mut out = String::new();
        for symbol in &self.0 {
            if let Some(text) = own(symbol) {
                out.push_str(&text);
                continue;
            }
            match symbol {
                Symbol::Number(text) | Symbol::Name(text) | Symbol::Words(text) => {
                    out.push_str(text)
                }
                Symbol::Fraction(top, bottom) => out.extend([top, "/", bottom]),
                Symbol::Power(exponent) => out.extend(["^", &exponent.to_string()]),
                Symbol::Exponent(top, bottom) => out += &format!("^({top}/{bottom})"),
                Symbol::Builtin(name) => out.push_str(name),
                Symbol::Plus => out.push_str(" + "),
                Symbol::Minus => out.push_str(" - "),
                Symbol::Negative => out.push('-'),
                Symbol::Times => out.push('*'),
                Symbol::Open => out.push('('),
                Symbol::Close => out.push(')'),
                Symbol::Relation(signs) => out.extend([" ", signs.symbol(), " "]),
                Symbol::PlusMinus { infix } => out.push_str(if *infix { " ± " } else { "±" }),
                Symbol::Decimal(text) => out.push_str(text),
                Symbol::ImaginaryUnit => out.push('i'),
                Symbol::Sqrt(inner) => out.extend(["sqrt(", &inner.spelt_by(own), ")"]),
                Symbol::Quotient(top, bottom) => {
                    let [top, bottom] = [top.clone().into_factor(), bottom.clone().into_divisor()];
                    out.extend([&top.spelt_by(own), "/", &bottom.spelt_by(own)])
                }
            }
        }
        out
    }

    /// The runs that each open with a `+`, a `-` or a relation: where a line may be broken.
    pub fn runs(&self) -> impl Iterator<Item = &[Symbol]> {
        self.0.chunk_by(|before, next| {
            let opens = next.is_infix();
            !opens && ![before, next].iter().any(|symbol| matches!(symbol, Symbol::Words(_)))
        })
    }

    /// Appends a number times some factors as a further term.
    fn add_term(&mut self, coefficient: &Rational, factors: Vec<Math>) {
        self.0.extend(match (self.0.is_empty(), coefficient.numerator().is_negative()) {
            (true, false) => None,
            (true, true) => Some(Symbol::Negative),
            (false, false) => Some(Symbol::Plus),
            (false, true) => Some(Symbol::Minus),
        });
        let (top, bottom) = (coefficient.numerator().abs(), coefficient.denominator());
        let number = match bottom.is_one() {
            true if top.is_one() && !factors.is_empty() => None,
            true => Some(Symbol::Number(top.to_string())),
            false => Some(Symbol::Fraction(top.to_string(), bottom.to_string())),
        };
        let parts = number.map(|number| Math(vec![number])).into_iter().chain(factors);
        for (index, part) in parts.enumerate() {
            self.0.extend((index > 0).then_some(Symbol::Times));
            self.0.extend(part.0);
        }
    }

    fn raised(mut self, exponent: u32) -> Math {
        self.0.extend((exponent > 1).then_some(Symbol::Power(exponent)));
        self
    }

    /// The symbols outside all brackets.
    fn outer(&self) -> impl Iterator<Item = &Symbol> {
        let mut depth = 0;
        self.0.iter().filter(move |symbol| {
            depth += i32::from(**symbol == Symbol::Open) - i32::from(**symbol == Symbol::Close);
            depth == 0
        })
    }

    pub fn is_sum(&self) -> bool {
        self.outer().any(Symbol::is_infix)
    }

    /// In brackets, if it needs them before a `*` or a `/`.
    pub fn into_factor(self) -> Math {
        if self.is_sum() { self.bracketed() } else { self }
    }

    /// In brackets, if it needs them after a `/`.
    fn into_divisor(self) -> Math {
        use Symbol::{Close, Name, Number, Power, Sqrt};
        let is_atom =
            self.outer().all(|s| matches!(s, Name(_) | Number(_) | Power(_) | Sqrt(_) | Close));
        if is_atom { self } else { self.bracketed() }
    }

    pub fn bracketed(self) -> Math {
        Math(vec![Symbol::Open]).then(self).then(Symbol::Close)
    }

    fn or_zero(self) -> Math {
        if self.0.is_empty() { number(&Rational::ZERO) } else { self }
    }
}

/// A name as it is typeset: `theta_1` and `theta1` are θ with the subscript 1.
pub(crate) fn stem_and_subscript(name: &str) -> (String, String) {
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, rest)) if !stem.is_empty() && !rest.is_empty() && !rest.ends_with('_') => {
            (stem, rest)
        }
        _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    let stem = dispgb_problem::greek::letter(stem).map_or_else(|| stem.to_owned(), String::from);
    (stem, subscript.replace('_', ","))
}

pub(crate) fn name(text: &str) -> Math {
    Math(vec![Symbol::Name(text.to_owned())])
}

pub(crate) fn names(names: &[String]) -> Math {
    Math::join(names.iter().map(|own| name(own)), ", ")
}

/// `name = value` for each coordinate.
pub(crate) fn point(names: &[String], values: &[Rational]) -> Math {
    Math::join(names.iter().zip(values).map(|(own, value)| name(own).equals(number(value))), ", ")
}

/// The function and the angle in a name such as `sin(f)`.
pub(crate) fn applied(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(')')?
        .split_once('(')
        .filter(|(function, _)| matches!(*function, "sin" | "cos"))
}

pub(crate) fn decimal(value: &Decimal) -> Math {
    let digits = Symbol::Decimal(value.to_string().trim_start_matches('-').to_owned());
    Math(Vec::from_iter(value.is_negative().then_some(Symbol::Negative))).then(digits)
}

pub(crate) fn number(value: &Rational) -> Math {
    let mut formula = Math::default();
    formula.add_term(value, Vec::new());
    formula
}

fn powers(ring: &Ring, exponents: &[u32]) -> Vec<Math> {
    let present = ring.writing_order().filter(|&variable| exponents[variable] > 0);
    present.map(|variable| name(&ring.name(variable)).raised(exponents[variable])).collect()
}

pub(crate) fn power_product(ring: &Ring, exponents: &[u32]) -> Math {
    let mut formula = Math::default();
    formula.add_term(&Rational::ONE, powers(ring, exponents));
    formula
}

/// Term by term.
pub(crate) fn expanded(f: &RationalPoly) -> Math {
    let mut formula = Math::default();
    for (exponents, coefficient) in f.terms() {
        formula.add_term(&coefficient, powers(f.numerator().ring(), &exponents));
    }
    formula.or_zero()
}

pub(crate) fn poly(f: &Poly) -> Math {
    expanded(&f.clone().into())
}

/// `f = 0` or `f != 0`, but solved where that gives one name a value.
pub(crate) fn condition(f: &Poly, relation: Signs) -> Math {
    if let (1, &[variable], [slope, constant]) = (f.degree(), &f.support()[..], f.coefficients())
        && let Some(value) = Rational::new(-constant, slope.clone())
    {
        return name(&f.ring().name(variable))
            .then(Symbol::Relation(relation))
            .then(number(&value));
    }
    poly(f).against_zero(relation)
}

/// Whether factoring takes no noticeable time. The test is on size, so that output is repeatable.
pub(crate) fn is_small(f: &Poly) -> bool {
    f.len() <= 300 && f.degree() <= 24 && f.coefficients().iter().all(|c| c.bits() <= 256)
}

/// The irreducible factors of a small polynomial with their exponents, or else its primitive part.
pub(crate) fn factors(f: &Poly, factor: bool) -> Vec<(Poly, u32)> {
    let found = (f.len() == 1 || (factor && is_small(f))).then(|| f.factor().ok()).flatten();
    let mut found = found.unwrap_or_else(|| vec![(f.clone().primitive(), 1)]);
    sort_factors(&mut found);
    found
}

/// Short factors first, and names in their order.
pub(crate) fn sort_factors(factors: &mut [(Poly, u32)]) {
    factors
        .sort_by(|(f, _), (g, _)| (f.len(), f.degree()).cmp(&(g.len(), g.degree())).then(g.cmp(f)));
}

fn factor_formulas(factors: &[(Poly, u32)]) -> Vec<Math> {
    let factor = |(f, exponent): &(Poly, u32)| {
        if f.len() > 1 { poly(f).bracketed() } else { poly(f) }.raised(*exponent)
    };
    factors.iter().map(factor).collect()
}

/// The product of primitive polynomials.
pub(crate) fn product(factors: &[(Poly, u32)]) -> Math {
    if let [(only, 1)] = factors {
        return poly(only);
    }
    let mut formula = Math::default();
    formula.add_term(&Rational::ONE, factor_formulas(factors));
    formula
}

/// As a product of factors with its content, where that is not much longer.
pub(crate) fn factored(f: &Poly) -> Math {
    let parts = factors(f, true);
    if f.is_constant() || matches!(parts[..], [(_, 1)]) && f.content().abs().is_one() {
        return poly(f);
    }
    let mut formula = Math::default();
    formula.add_term(&f.content().into(), factor_formulas(&parts));
    Some(formula)
        .filter(|product| product.plain().len() <= poly(f).plain().len() + 8)
        .unwrap_or_else(|| poly(f))
}

/// As a polynomial in the unknowns, with each coefficient factored where that is shorter.
pub(crate) fn collected(ring: &ParametricRing, f: &Poly, factor: bool) -> Math {
    let mut formula = Math::default();
    for (exponents, coefficient) in ring.coefficients(f) {
        let unknowns = powers(ring.unknowns(), &exponents);
        let mut parts = factors(&coefficient, factor);
        let terms: usize = parts.iter().map(|(f, _)| f.len()).filter(|&n| n > 1).sum();
        if terms > coefficient.len() + 2 {
            parts = factors(&coefficient, false);
        }
        if unknowns.is_empty() && matches!(parts[..], [(_, 1)]) {
            for (exponents, value) in coefficient.terms() {
                formula.add_term(&value.clone().into(), powers(ring.parameters(), &exponents));
            }
            continue;
        }
        let content: Int = coefficient.content();
        formula.add_term(&content.into(), [factor_formulas(&parts), unknowns].concat());
    }
    formula.or_zero()
}
