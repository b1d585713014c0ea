//! The generalized Gaussian elimination.

use dispgb_ideal::{Context, GroebnerBasis, Result};
use dispgb_poly::Poly;

/// Divides the polynomials by one another, in their ring's order, until no term of one is a multiple
/// of another's leading monomial (Montes 2002, section 5).
///
/// The result, in descending order, has no more members and generates the same ideal. So it also
/// does after any substitution of the parameters.
#[doc(alias = "GGE")]
pub fn gaussian_elimination(equations: &[Poly], context: &Context) -> Result<Vec<Poly>> {
    let nonzero = equations.iter().filter(|f| !f.is_zero());
    let mut rows: Vec<Poly> = nonzero.map(|f| f.clone().primitive()).collect();
    loop {
        // The smallest pivots go first, as constant ones do in a linear system.
        rows.sort_unstable();
        let before = rows.clone();
        for index in 0..rows.len() {
            // One polynomial is a Gröbner basis, so its normal forms are the remainders.
            let pivot =
                GroebnerBasis::new(rows[index].ring(), [rows[index].clone()], context.budget())?;
            let mut forms = pivot.normal_forms();
            for (_, row) in rows.iter_mut().enumerate().filter(|(other, _)| *other != index) {
                *row = forms.primitive(row, context.budget())?;
            }
        }
        rows.retain(|row| !row.is_zero());
        if rows == before {
            rows.reverse();
            return Ok(rows);
        }
    }
}
