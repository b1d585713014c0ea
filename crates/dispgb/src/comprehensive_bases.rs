//! Bases that stay Gröbner bases at every point.

use dispgb_comprehensive::{Failure, comprehensive_basis, failures};
use dispgb_poly::Poly;

use crate::{Answer, Context, InputError, Problem, Result};

impl Problem {
    /// A comprehensive Gröbner basis from which no element can be dropped.
    pub fn comprehensive_basis(&self, context: &Context) -> Result<Vec<Poly>> {
        if !self.complex_system()?.inequations().is_empty() {
            let cause = "a system that excludes solutions need have no comprehensive Gröbner basis";
            let help = "drop the inequations and denominators in the unknowns, or use `solve`";
            return Err(InputError::new(cause).with_help(help).into());
        }
        Ok(comprehensive_basis(self.complex_system()?, context)?)
    }

    /// Where the equations as given are no Gröbner basis. Without a failure they are comprehensive.
    pub fn basis_failures(&self, context: &Context) -> Result<Vec<Failure>> {
        Ok(failures(self.complex_system()?, self.complex_system()?.equations(), context)?)
    }

    /// A comprehensive Gröbner system whose members lie in the ideal of the equations. A member may
    /// have terms above its leading power product, which vanish on the region.
    pub fn faithful_cgs(&self, context: &Context) -> Result<Answer> {
        if !self.complex_system()?.inequations().is_empty() {
            let error = InputError::new(
                "with `!=` or a denominator in the unknowns, no faithful basis need exist",
            );
            return Err(error
                .with_help("for `p != 0`, add an unknown t and the equation `t*p = 1`")
                .into());
        }
        let cases = dispgb_comprehensive::faithful_system(self.complex_system()?, context)?;
        Ok(Answer::new(self).with_cases(cases).found_under(context))
    }
}
