//! The generic basis, from the walk and without a tree.

use dispgb_cgs::{Goal, Run};
use dispgb_ideal::{Context, Error, Result};
use dispgb_spec::{Conditions, System, listed};

use crate::build::GenericBasis;

/// The basis of [`crate::generic_basis`] by the quickest way, with other singular polynomials.
pub fn quick_generic_basis(system: &System, context: &Context) -> Result<GenericBasis> {
    let everywhere = system.clone().with_assumptions(vec![Conditions::default()]);
    let cases = Run::new(&everywhere, Goal::Cgs).finish_within(0, context)?.cases;
    let case = cases.first().ok_or_else(|| Error::Failed("there is no generic case".to_owned()))?;
    let mut singular = Vec::new();
    for f in case.region[0].except.iter().filter_map(|hole| hole.first()) {
        singular.extend(context.factors(f)?.iter().cloned());
    }
    let mut singular = listed(&singular);
    singular.dedup();
    Ok(GenericBasis { basis: case.basis.concat(), singular })
}
