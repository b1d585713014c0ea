//! An objective and its constraints.

use dispgb_formula::{Atom, Formula, Quantifier, Query, Signs};
use dispgb_ideal::{Error, Result, Ring};
use dispgb_poly::Poly;
use dispgb_qe::without_quantifiers;
use dispgb_semialgebraic::{Reasoner, Scope};

/// Which value is sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// The infimum.
    Least,
    /// The supremum.
    Greatest,
}

/// A quotient of polynomials on the set of a formula without quantifiers.
#[derive(Clone, Debug)]
pub(crate) struct Programme {
    pub ring: Ring,
    /// The unknowns, and then the roots and other names that the constraints had bound.
    pub variables: Vec<usize>,
    /// The variable that stands for the objective.
    pub value: usize,
    pub sense: Sense,
    pub numerator: Poly,
    /// The constraints keep it from zero.
    pub denominator: Poly,
    pub constraints: Formula,
    pub assumed: Formula,
}

/// The conjuncts of a formula, also those under "exists", whose variables are added to a list. Only a root is
/// bound twice, and has the same value each time.
fn conjuncts(formula: &Formula, variables: &mut Vec<usize>) -> Vec<Formula> {
    match formula {
        Formula::And(parts) => parts.iter().flat_map(|part| conjuncts(part, variables)).collect(),
        Formula::Quantified(Quantifier::Exists, own, body) => {
            variables.extend(Vec::from_iter(own.iter().filter(|v| !variables.contains(v))));
            conjuncts(body, variables)
        }
        other => vec![other.clone()],
    }
}

impl Programme {
    /// That of a query in which one linear equation defines the `value`.
    pub fn new(
        query: &Query,
        unknowns: &[usize],
        value: usize,
        sense: Sense,
        reasoner: &Reasoner,
    ) -> Result<Programme> {
        let (ring, mut variables) = (query.ring.clone(), unknowns.to_vec());
        let all = conjuncts(&query.formula, &mut variables);
        let (graph, others): (Vec<Formula>, Vec<Formula>) =
            all.into_iter().partition(|part| part.free().contains(&value));
        let [numerator, denominator] = match &graph[..] {
            [Formula::Atom(Atom { poly, signs: Signs::ZERO })] if poly.degree_in(value) == 1 => {
                let own = poly.coefficients_in(value);
                [-&own[0], own[1].clone()]
            }
            [] if others.contains(&Formula::FALSE) => [ring.zero(), ring.one()],
            _ => return Err(Error::Failed("no one linear equation defines the objective".into())),
        };
        let plain = |formula: &Formula| without_quantifiers(formula, &ring, reasoner.context());
        let outermost = Scope::default();
        let assumed = reasoner.simplify(&plain(&query.assumed)?, &outermost)?;
        let defined = Formula::sign(denominator.clone(), Signs::NONZERO);
        let constraints =
            Formula::all(others.iter().map(plain).collect::<Result<Vec<_>>>()?) & defined;
        let scope = outermost.with(assumed.conjuncts().iter().filter_map(Formula::as_atom));
        let constraints = reasoner.simplify(&constraints, &scope)?;
        Ok(Programme {
            ring,
            variables,
            value,
            sense,
            numerator,
            denominator,
            constraints,
            assumed,
        })
    }

    /// Whether a polynomial has an unknown.
    pub fn varies(&self, f: &Poly) -> bool {
        f.support().iter().any(|v| self.variables.contains(v))
    }

    /// The signs of a change of the objective that is no loss.
    pub fn gains(&self) -> Signs {
        if self.sense == Sense::Least { Signs::NONPOSITIVE } else { Signs::NONNEGATIVE }
    }

    /// The objective less the value, times the denominator.
    fn excess(&self) -> Result<Poly> {
        Ok(&self.numerator - &self.denominator.times(&self.ring.variable(self.value))?)
    }

    /// That a point is feasible, and its objective is the value.
    pub fn reaches(&self) -> Result<Formula> {
        Ok(self.constraints.clone() & Formula::sign(self.excess()?, Signs::ZERO))
    }

    /// That a point is feasible, and its objective is the value or better.
    pub fn beats(&self, reasoner: &Reasoner) -> Result<Formula> {
        let signed = reasoner.product(&self.excess()?, &self.denominator)?;
        Ok(self.constraints.clone() & Formula::sign(signed, self.gains()))
    }
}
