//! Values for the variables of a closed existential formula, from the steps that showed it true.

use std::collections::BTreeMap;

use dispgb_arith::Rational;
use dispgb_formula::{Formula, Signs};
use dispgb_ideal::{Error, Result};
use dispgb_real::{RealAlgebraic, Tower, linear};
use dispgb_semialgebraic::Reasoner;

use crate::steps::symmetry::with_exponents;

/// What turns a point of a formula into one of the formula before it.
pub(crate) enum Step {
    /// The formula was seen to hold at this point.
    Point(Tower),
    /// A variable was taken out of this formula.
    Solve(Formula),
    /// A power of a variable with these signs took its place.
    Power(usize, u32, Signs),
}

/// The values of some variables, after the steps from the last formula back to the first.
pub(crate) fn witness(
    reasoner: &Reasoner,
    steps: Vec<Step>,
    variables: &[usize],
) -> Result<Vec<(usize, RealAlgebraic)>> {
    let (ring, budget, mut values) =
        (reasoner.ring(), reasoner.budget(), BTreeMap::<usize, RealAlgebraic>::new());
    for step in steps {
        let (formula, mut point) = match step {
            Step::Point(point) => (Formula::TRUE, point),
            Step::Solve(formula) => (formula, Tower::new(ring)),
            Step::Power(variable, power, signs) => {
                let mut value = values.remove(&variable).unwrap_or_else(|| Rational::ZERO.into());
                let [low, high] =
                    value.enclose(0, budget)?.ends().map(|end| linear(ring, variable, &end));
                let own = Formula::sign(value.polynomial().to_poly(ring, variable)?, Signs::ZERO)
                    & Formula::sign(low, Signs::NONNEGATIVE)
                    & Formula::sign(high, Signs::NONPOSITIVE);
                let own = with_exponents(&own, variable, |exponent| exponent * power)?;
                (own & Formula::sign(ring.variable(variable), signs), Tower::new(ring))
            }
        };
        let needed = formula.free();
        for (variable, value) in values.iter().filter(|own| needed.contains(own.0)) {
            point.push(*variable, value.clone().into(), budget)?;
        }
        let found = reasoner.satisfy(&formula, &point)?;
        let mut point =
            found.ok_or_else(|| Error::Failed("a step of a witness has no solution".into()))?;
        for variable in Vec::from_iter(point.coordinates().iter().map(|own| own.0)) {
            values.insert(variable, point.number(variable, reasoner.context())?);
        }
    }
    // A variable that got no value may have any.
    Ok(variables
        .iter()
        .map(|v| (*v, values.remove(v).unwrap_or_else(|| Rational::ZERO.into())))
        .collect())
}
