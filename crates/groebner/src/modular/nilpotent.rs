//! Members of the radical whose low powers are members.

use dispgb_poly::Poly;

use super::image::ModularIdeal;
use crate::proof::criterion::reduce_to_zero;
use crate::{Budget, GroebnerBasis, Result};

/// The highest power that is tried.
const HIGHEST: usize = 3;

impl GroebnerBasis {
    /// True only if all the `polys` vanish on the variety: whether one of the first powers of each is a
    /// member. A prime shows which, so a no is quick even where the basis is long.
    pub fn holds_low_powers(&self, polys: &[Poly], budget: &Budget) -> Result<bool> {
        let _span = tracing::debug_span!("powers").entered();
        let image = ModularIdeal::of_basis(self.ring(), self.elements(), 0)?;
        let (mut forms, mut wanted) = (image.forms(), Vec::new());
        for f in polys.iter().filter(|f| !f.is_zero()) {
            let residue = forms.scaled(&image.monic(f), budget)?.0;
            let (mut power, mut exponent) = (residue.clone(), 1);
            while !power.is_zero() {
                if exponent == HIGHEST {
                    return Ok(false);
                }
                (power, exponent) = (forms.scaled(&power.times(&residue)?, budget)?.0, exponent + 1);
            }
            wanted.push((f, exponent));
        }
        let power = |&(f, exponent): &(&Poly, usize)| {
            Ok(Poly::product(self.ring(), std::iter::repeat_n(f, exponent))?)
        };
        reduce_to_zero(self.elements(), &budget.map(&wanted, power)?, budget)
    }
}
