//! The next rung of a tower: of the least degree, and with a denominator that seldom vanishes.
//!
//! Where a line L meets a conic Q, neither coordinate will do as the first: the second would be divided
//! by a coefficient of L, whose zeros are no special points. The derivative w of Q along L serves
//! instead. Its square is known, and the coordinates follow from it by Cramer's rule.

use dispgb_groebner::Result;
use dispgb_poly::Poly;

use super::chain::Modulo;
use super::members::{degree_in, support_in};
use super::tower::{Rung, Tower};

/// A coefficient of a line with more terms than this gets a name.
const LONGEST_COEFFICIENT: usize = 3;

/// How many of the shortest lines in two unknowns are crossed with each other. Half as many join them for
/// the low degree of their coefficients.
const MOST_LINES: usize = 4;

/// How many members of one degree in one unknown are compared.
const MOST_PEERS: usize = 8;

/// A way to go on.
pub(crate) struct Choice {
    /// Names for coefficients, and last the rung itself.
    pub rungs: Vec<Rung>,
    /// Further members of the ideal, in the new variables.
    pub members: Vec<Poly>,
    /// What the variable of the last rung stands for, if it is a spare one.
    pub meaning: Option<Poly>,
    /// What must not vanish.
    divisor: Poly,
}

/// Whether it is plainly a sum of squares.
fn is_definite(f: &Poly) -> bool {
    f.terms().all(|(powers, c)| !c.is_negative() && powers.iter().all(|e| e % 2 == 0))
}

pub(crate) struct Chooser<'a> {
    pub here: &'a Modulo<'a>,
    pub tower: &'a Tower,
    /// The unknowns of the block that have no rung.
    pub open: &'a [usize],
    /// Irreducible polynomials that are assumed not to vanish.
    pub safe: &'a [Poly],
    pub first_spare: usize,
}

impl Chooser<'_> {
    /// The best choice among the members whose denominator `is_unit`. They have no later unknown.
    pub fn best(
        &self,
        members: &mut Vec<Poly>,
        is_unit: impl Fn(&Tower, &Poly) -> Result<bool>,
    ) -> Result<Option<Choice>> {
        let mut choices = self.meetings(members)?;
        let single = |f: &Poly| match support_in(f, self.open)[..] {
            [variable] => Some(Rung { variable, poly: f.clone() }),
            _ => None,
        };
        let mut rungs = Vec::from_iter(members.iter().filter_map(single));
        rungs.sort_by_cached_key(|rung| {
            let known = self.tower.divisors.iter().chain(self.safe);
            let new = known.fold(rung.initial().primitive(), |f, g| f.div_exact(g).unwrap_or(f));
            (rung.variable, rung.degree(), !is_definite(&new), new.degree(), rung.poly.len())
        });
        rungs.dedup();
        for peers in rungs.chunk_by(|a, b| (a.variable, a.degree()) == (b.variable, b.degree())) {
            for rung in peers.iter().take(MOST_PEERS) {
                let (rungs, divisor) = (vec![rung.clone()], rung.initial());
                choices.push(Choice { rungs, members: Vec::new(), meaning: None, divisor });
            }
        }
        let mut ranked = Vec::new();
        for choice in choices {
            ranked.push((self.cost(&choice)?, choice));
        }
        ranked.sort_by_key(|(cost, _)| *cost);
        for (_, choice) in ranked {
            if choice.divisor.is_unit() || is_unit(self.tower, &choice.divisor)? {
                return Ok(Some(choice));
            }
        }
        Ok(None)
    }

    /// The degree; then whether new zeros of the denominator are none, few real ones or any; its
    /// degree; the length; and the place of the variable from the end.
    fn cost(&self, choice: &Choice) -> Result<[usize; 5]> {
        let rung = &choice.rungs[choice.rungs.len() - 1];
        let factors = self.here.context.factors(&choice.divisor)?;
        let risky = Vec::from_iter(factors.iter().filter(|f| !self.safe.contains(f)));
        let new = Vec::from_iter(risky.iter().filter(|f| !self.tower.divisors.contains(f)));
        let risk = match new.iter().all(|f| is_definite(f)) {
            _ if risky.is_empty() => 0,
            _ if rung.degree() == 2 && choice.meaning.is_none() => 3,
            _ if new.is_empty() => 0,
            true => 1,
            false => 2,
        };
        let degree = new.iter().map(|f| f.degree() as usize).sum();
        let length = choice.rungs.iter().map(|rung| rung.poly.len()).sum();
        Ok([rung.degree() as usize, risk, degree, length, usize::MAX - rung.variable])
    }

    /// The choices from a line and a conic in two unknowns. What else such pairs give joins the members.
    fn meetings(&self, members: &mut Vec<Poly>) -> Result<Vec<Choice>> {
        let (budget, mut choices, mut found) = (self.here.context.budget(), Vec::new(), Vec::new());
        let mut sorted = Vec::from_iter(members.iter().map(|f| (support_in(f, self.open), f)));
        sorted.retain(|(support, _)| support.len() == 2);
        sorted.sort_by(|a, b| (&a.0, a.1.len()).cmp(&(&b.0, b.1.len())));
        for run in sorted.chunk_by(|a, b| a.0 == b.0) {
            let pair = [run[0].0[0], run[0].0[1]];
            let of_degree =
                |d| run.iter().map(|own| own.1).filter(move |f| degree_in(f, &pair) == d);
            let mut rest = Vec::from_iter(of_degree(1));
            let mut lines = Vec::from_iter(rest.drain(..MOST_LINES.min(rest.len())));
            rest.sort_by_cached_key(|line| {
                pair.map(|v| line.derivative(v).degree()).into_iter().max()
            });
            lines.extend(rest.into_iter().take(MOST_LINES / 2));
            let conic = of_degree(2).next();
            for (index, line) in lines.iter().enumerate() {
                for other in lines[..index].iter().copied().chain(conic.filter(|_| index == 0)) {
                    for v in pair {
                        found.push(line.resultant(other, v, budget)?.primitive());
                    }
                }
                let is_plain = pair.iter().any(|&v| line.derivative(v).is_constant())
                    && line.len() <= LONGEST_COEFFICIENT + 2;
                if let Some(conic) = conic.filter(|_| !is_plain) {
                    choices.extend(self.meeting(line, conic, pair)?);
                }
            }
        }
        for f in found {
            let f = if self.here.is_zero(&f)? { f.ring().zero() } else { f };
            members.extend((!f.is_zero() && !members.contains(&f)).then_some(f));
        }
        Ok(choices)
    }

    fn meeting(&self, line: &Poly, conic: &Poly, [u, v]: [usize; 2]) -> Result<Option<Choice>> {
        let (ring, budget) = (line.ring(), self.here.context.budget());
        let mut spares = (self.first_spare..ring.variables()).filter(|&own| !self.tower.has(own));
        let along = |line: &Poly| -> Result<Poly> {
            let [a, b] = [u, v].map(|own| line.derivative(own));
            Ok(&a.times(&conic.derivative(v))? - &b.times(&conic.derivative(u))?)
        };
        let (mut rungs, mut named) = (Vec::new(), ring.zero());
        let constant = line.coefficients_in(u)[0].coefficients_in(v).swap_remove(0);
        let parts =
            [(ring.variable(u), line.derivative(u)), (ring.variable(v), line.derivative(v))];
        for (factor, mut part) in parts.into_iter().chain([(ring.one(), constant)]) {
            if part.len() > LONGEST_COEFFICIENT {
                let Some(variable) = spares.next() else { return Ok(None) };
                let name = ring.variable(variable).scaled(&part.content());
                rungs.push(Rung { variable, poly: (&name - &part).primitive() });
                part = name;
            }
            named = &named + &factor.times(&part)?;
        }
        let (Some(root), slope) = (spares.next(), along(&named)?) else { return Ok(None) };
        let divisor = along(line)?;
        let divisor = &line.derivative(u).times(&divisor.derivative(v))?
            - &line.derivative(v).times(&divisor.derivative(u))?;
        if divisor.is_zero() {
            return Ok(None);
        }
        let slope = slope.primitive();
        let definition = &ring.variable(root) - &slope;
        let (mut members, mut square) = (Vec::new(), conic.clone());
        for (kept, dropped) in [(u, v), (v, u)] {
            let member = match definition.degree_in(dropped) {
                0 => definition.times(&named.derivative(dropped))?,
                _ => named.resultant(&definition, dropped, budget)?,
            };
            let [rest, initial] = &member.coefficients_in(kept)[..] else { return Ok(None) };
            square = square.substitute_fraction(kept, &-rest, initial)?;
            members.push(member.primitive());
        }
        let mut rung = Rung { variable: root, poly: square };
        let Some(monic) = rung.poly.div_exact(&rung.initial().primitive()) else { return Ok(None) };
        rung.poly = monic.primitive();
        rungs.push(rung);
        Ok(Some(Choice { rungs, members, meaning: Some(slope), divisor }))
    }
}
