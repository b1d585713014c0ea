//! Parameters at which an optimum is sure to be attained, if there is a feasible point.
//!
//! A continuous function attains its infimum on a closed set if the points that are no worse than a given
//! one are bounded (Weierstrass). If they are not, some run off in a direction, and in that direction the
//! leading form of each constraint has a sign that the constraint allows. This holds for any positive weights.

use dispgb_formula::{Formula, Signs};
use dispgb_ideal::Result;
use dispgb_poly::Poly;
use dispgb_qe::substituted;
use dispgb_semialgebraic::Reasoner;

use crate::programme::Programme;

/// The work on the directions, for each choice of weights.
const DIRECTIONS: u64 = 100_000_000;

/// The terms of the greatest weight.
fn leading_form(f: &Poly, weights: &[u64]) -> Result<Poly> {
    let weight = |own: &[u32]| own.iter().zip(weights).map(|(&e, w)| u64::from(e) * w).sum::<u64>();
    let most = f.terms().map(|own| weight(&own.0)).max();
    let terms = f.terms().filter(|own| Some(weight(&own.0)) == most);
    Ok(Poly::from_terms(f.ring(), terms.map(|(exponents, c)| (exponents, c.clone())))?)
}

impl Programme {
    /// A condition on the parameters under which there is an optimal point if there is a feasible one.
    pub fn attainment(&self, reasoner: &Reasoner) -> Result<Formula> {
        let mut found = Formula::FALSE;
        if self.constraints.atoms().any(|atom| atom.signs.is_strict() && self.varies(&atom.poly)) {
            return Ok(found);
        }
        for weights in self.weights() {
            let bounded = reasoner.attempt(DIRECTIONS, |own| {
                let escapes = substituted(
                    own,
                    &self.variables,
                    &self.direction(&weights)?,
                    &self.assumed,
                    2,
                )?;
                own.describe(
                    &own.decompose(&(found.clone() | !escapes), &self.assumed, None)?,
                    &Formula::TRUE,
                )
            })?;
            found = bounded.unwrap_or(found);
            if found == Formula::TRUE {
                break;
            }
        }
        Ok(found)
    }

    /// Equal weights for the unknowns, and those with which their highest powers in the objective weigh the same.
    fn weights(&self) -> Vec<Vec<u64>> {
        let degree = |v: usize| u64::from(self.numerator.degree_in(v).clamp(1, 8));
        let by = |own: &dyn Fn(usize) -> u64| {
            Vec::from_iter(
                (0..self.ring.variables())
                    .map(|v| if self.variables.contains(&v) { own(v) } else { 0 }),
            )
        };
        let is_uneven = self.variables.windows(2).any(|pair| degree(pair[0]) != degree(pair[1]));
        [by(&|_| 1)].into_iter().chain(is_uneven.then(|| by(&|v| 840 / degree(v)))).collect()
    }

    /// What a direction meets in which feasible points run off, while the objective gets no worse.
    fn direction(&self, weights: &[u64]) -> Result<Formula> {
        let mut all = self.constraints.try_map(&mut |atom| {
            leading_form(&atom.poly, weights).map(|form| Formula::sign(form, atom.signs))
        })?;
        if self.varies(&self.numerator) && !self.varies(&self.denominator) {
            let form = leading_form(&self.numerator, weights)?.times(&self.denominator)?;
            all = all & Formula::sign(form, self.gains());
        }
        let moves =
            self.variables.iter().map(|&v| Formula::sign(self.ring.variable(v), Signs::NONZERO));
        Ok(all & Formula::any(moves))
    }
}
