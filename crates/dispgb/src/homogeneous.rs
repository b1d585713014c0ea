//! What tells the segments of a Gröbner cover apart.

use dispgb_cgs::{Surveyor, homogenize};
use dispgb_ideal::Ideal;
use dispgb_poly::Poly;
use dispgb_write::Document;

use crate::{Answer, Case, Context, Problem, Result};

impl Problem {
    /// For each case of [`Problem::cover`], the leading power products of the homogenized ideal, as lists
    /// under the key `lpp`. The answer's problem is the homogenized one.
    pub fn homogeneous_lpp(&self, cover: &[Case], context: &Context) -> Result<Answer> {
        let system = homogenize(self.complex_system()?, context)?;
        let surveyor = Surveyor::new(&system, context)?;
        let (ring, full) = (surveyor.ring(), system.ring().full());
        let lists = context.budget().map(cover, |case| {
            let zero = case.region.iter().take(1).flat_map(|piece| &piece.zero);
            let zero = zero
                .map(|f| f.to_ring(ring.parameters()))
                .collect::<dispgb_poly::Result<Vec<_>>>()?;
            let mut products: Vec<Poly> = Vec::new();
            if let Some(prime) =
                Ideal::new(ring.parameters(), zero, context)?.minimal_primes(context)?.first()
            {
                for head in surveyor.patch(prime, None, context)?.heads().unwrap_or_default() {
                    products.push(full.monomial(&ring.lpp(&head[0]))?);
                }
            }
            Ok(products)
        })?;
        Ok(Answer::from(Document::new(&system.into()).with_lists("lpp", "Segment", lists))
            .found_under(context))
    }
}
