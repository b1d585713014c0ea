//! A tower as formulas: each variable in turn, by a quotient, a square root or a root of a binomial.

use dispgb_arith::{Int, Rational};
use dispgb_groebner::Result;
use dispgb_poly::{ParametricRing, Poly};

use super::chain::Modulo;
use super::expression::Expression;
use super::tower::{Rung, deflated};

/// Which values the square root of an [`Expression`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// Both.
    Either,
    /// The principal one.
    Plus,
    /// Its negative.
    Minus,
}

/// How a variable follows from the parameters and the variables before it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::large_enum_variant, reason = "most rules are values")]
pub enum Rule {
    /// It has any value.
    Free,
    /// It has one or two values.
    Value(Expression, Sign),
    /// It is any root of this index of a quotient, which has no square root.
    Radical(Expression, u32),
    /// It is any root of this polynomial.
    Equation(Poly),
}

impl Rule {
    fn polys(&self) -> Vec<&Poly> {
        match self {
            Rule::Free => Vec::new(),
            Rule::Value(own, _) | Rule::Radical(own, _) => {
                vec![&own.center, &own.spread, &own.radicand, &own.denominator]
            }
            Rule::Equation(f) => vec![f],
        }
    }

    /// The variables that occur in it.
    pub fn support(&self) -> Vec<usize> {
        self.polys().into_iter().flat_map(Poly::support).collect()
    }
}

/// Some solutions of a case, as a rule for each unknown in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recipe {
    /// The problem's ring with more parameters after its own. Those name parts of the formulas.
    pub ring: ParametricRing,
    /// Each unknown once, and each part before its first use.
    pub lines: Vec<(usize, Rule)>,
    /// It holds only where these vanish.
    pub provided: Vec<Poly>,
    /// The unknowns that stand for root signs and may not be their principal values. It holds only where
    /// they are.
    pub doubtful: Vec<usize>,
    /// The angles that are known multiples of π, by their sines.
    pub turns: Vec<(usize, Rational)>,
}

impl Recipe {
    /// The number of solutions that it lists; none for a family.
    pub fn solutions(&self) -> Option<Int> {
        self.lines.iter().try_fold(Int::ONE, |count, (variable, rule)| {
            let own = match rule {
                Rule::Free => return None,
                Rule::Value(value, sign) => {
                    1 + u32::from(!value.spread.is_zero() && *sign == Sign::Either)
                }
                Rule::Radical(_, index) => *index,
                Rule::Equation(f) => f.degree_in(*variable),
            };
            Some(&count * &Int::from(own))
        })
    }

    /// The number of free unknowns.
    pub fn dimension(&self) -> usize {
        self.lines.iter().filter(|(_, rule)| *rule == Rule::Free).count()
    }

    fn drop_unused_parts(&mut self) {
        let mut used = Vec::from_iter(self.provided.iter().flat_map(Poly::support));
        for index in (0..self.lines.len()).rev() {
            let (variable, rule) = &self.lines[index];
            if *variable < self.ring.unknowns().variables() || used.contains(variable) {
                used.extend(rule.support());
            } else {
                self.lines.remove(index);
            }
        }
    }
}

/// Turns towers into recipes on one region.
pub(crate) struct Cook<'a> {
    pub whole: &'a Modulo<'a>,
    /// Those of the region. What vanishes on one of them is not cancelled.
    pub components: &'a [Modulo<'a>],
    pub first_spare: usize,
    /// Whether cubics get Cardano's formula.
    pub cubics: bool,
}

impl Cook<'_> {
    /// One recipe, or with Cardano's formula perhaps more.
    pub fn recipes(&self, rungs: &[Rung]) -> Result<Vec<Recipe>> {
        let empty = Recipe {
            ring: self.whole.ring.clone(),
            lines: Vec::new(),
            provided: Vec::new(),
            doubtful: Vec::new(),
            turns: Vec::new(),
        };
        let (mut waiting, mut done) =
            (vec![(empty, Vec::from_iter(rungs.iter().rev().cloned()))], Vec::new());
        while let Some((mut recipe, mut rest)) = waiting.pop() {
            while let Some(rung) = rest.pop() {
                let is_taken = |v: &usize| {
                    recipe.lines.iter().any(|line| line.0 == *v)
                        || rest.iter().chain([&rung]).any(|own| own.variable == *v)
                };
                let spares =
                    (self.first_spare..recipe.ring.full().variables()).filter(|v| !is_taken(v));
                let spares = Vec::from_iter(spares.take(4));
                if let Some(lower) = self.lowered(&rung, &spares)? {
                    rest.extend(lower);
                } else if let (3, true, &[a, b, c, d]) =
                    (rung.degree(), self.cubics && !is_binomial(&rung), &spares[..])
                {
                    waiting.extend(
                        self.cardano(&rung, [a, b, c, d], &recipe)?.map(|own| (own, rest.clone())),
                    );
                    recipe.lines.clear();
                    break;
                } else {
                    let rule = self.rule(&rung, &mut rest)?;
                    recipe.lines.push((rung.variable, rule));
                }
            }
            if !recipe.lines.is_empty() || rungs.is_empty() {
                recipe.drop_unused_parts();
                done.push(recipe);
            }
        }
        Ok(done)
    }

    /// A polynomial in a power of its variable as two rungs, the later first, if those have formulas.
    fn lowered(&self, rung: &Rung, spares: &[usize]) -> Result<Option<[Rung; 2]>> {
        let (Some(&power), ring) = (spares.first(), rung.poly.ring()) else { return Ok(None) };
        let (stride, poly) = deflated(&rung.poly, rung.variable, power)?;
        if stride == 1 || !(2..=2 + u32::from(self.cubics)).contains(&poly.degree_in(power)) {
            return Ok(None);
        }
        let root = &ring.variable(rung.variable).pow(stride)? - &ring.variable(power);
        Ok(Some([Rung { poly: root, ..*rung }, Rung { variable: power, poly }]))
    }

    fn solving(&self, f: &Poly, variable: usize) -> Result<Option<Expression>> {
        Expression::solving(f, variable, self.whole, self.components)
    }

    /// The rule of a rung. A part that is a multiple of a square root becomes that root in the `rest`.
    fn rule(&self, rung: &Rung, rest: &mut [Rung]) -> Result<Rule> {
        let (ring, variable) = (rung.poly.ring(), rung.variable);
        if rung.poly.is_zero() {
            return Ok(Rule::Free);
        } else if let Some(mut value) = self.solving(&rung.poly, variable)? {
            if variable >= self.first_spare
                && value.center.is_zero()
                && value.denominator.is_constant()
            {
                let multiple = value.spread.times(&ring.variable(variable))?;
                for later in rest {
                    later.poly = later
                        .poly
                        .substitute_fraction(variable, &multiple, &value.denominator)?
                        .primitive();
                }
                (value.spread, value.denominator) = (ring.one(), ring.one());
            }
            return Ok(Rule::Value(value, Sign::Either));
        }
        let rest = rung.poly.coefficients_in(variable).swap_remove(0);
        let linear = &rung.initial().times(&ring.variable(variable))? + &rest;
        Ok(match self.solving(&linear, variable)?.filter(|_| is_binomial(rung)) {
            Some(power) => Rule::Radical(power, rung.degree()),
            None => Rule::Equation(rung.poly.clone()),
        })
    }

    /// The roots of ax³ + bx² + cx + d are −(b + C + p/C)/3a, where p = b² − 3ac, q = 2b³ − 9abc + 27a²d
    /// and C is any cube root of (q + √(q² − 4p³))/2. That may be 0 where p is, and there they are
    /// −(b + C)/3a with C³ = q.
    fn cardano(
        &self,
        rung: &Rung,
        spares: [usize; 4],
        before: &Recipe,
    ) -> Result<impl Iterator<Item = Recipe>> {
        let ring = rung.poly.ring();
        let term = |factor: i64, polys: &[&Poly]| {
            Result::Ok(Poly::product(ring, polys.iter().copied())?.scaled(&factor.into()))
        };
        let all = rung.poly.coefficients_in(rung.variable);
        let (d, c, b, a) = (&all[0], &all[1], &all[2], &all[3]);
        let first = &term(1, &[b, b])? - &term(3, &[a, c])?;
        let second = &(&term(2, &[b, b, b])? - &term(9, &[a, b, c])?) + &term(27, &[a, a, d])?;
        let quotient = |center: Poly, denominator: Poly| Expression {
            center,
            spread: ring.zero(),
            radicand: ring.one(),
            denominator,
        };
        let value = |center, denominator| Rule::Value(quotient(center, denominator), Sign::Either);
        let mut before = before.clone();
        let mut named = |f: &Poly, variable: usize| {
            before.lines.extend((f.len() > 1).then(|| (variable, value(f.clone(), ring.one()))));
            if f.len() > 1 { ring.variable(variable) } else { f.clone() }
        };
        let (p, q) = (&named(&first, spares[0]), &named(&second, spares[1]));
        let (cube, root) = (ring.variable(spares[2]), &ring.variable(spares[3]));

        let mut general = before.clone();
        let radicand = &term(1, &[q, q])? - &term(4, &[p, p, p])?;
        let half =
            Expression { spread: ring.one(), radicand, ..quotient(q.clone(), ring.constant(2)) };
        let top = &(&term(-1, &[root, root])? - &term(1, &[b, root])?) - p;
        general.lines.extend([
            (spares[2], Rule::Value(half, Sign::Plus)),
            (spares[3], Rule::Radical(quotient(cube, ring.one()), 3)),
            (rung.variable, value(top, term(3, &[a, root])?)),
        ]);
        let (mut special, is_flat) = (before, self.whole.is_zero(&first)?);
        special.provided.extend((!is_flat).then(|| p.clone()));
        special.lines.extend([
            (spares[3], Rule::Radical(quotient(q.clone(), ring.one()), 3)),
            (rung.variable, value(-&(b + root), term(3, &[a])?)),
        ]);
        Ok((!first.is_unit()).then_some(special).into_iter().chain((!is_flat).then_some(general)))
    }
}

fn is_binomial(rung: &Rung) -> bool {
    rung.poly.terms().all(|(powers, _)| [0, rung.degree()].contains(&powers[rung.variable]))
}
