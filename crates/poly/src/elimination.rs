//! The steps of determinants, and resultants. FLINT does all that is not small.

use crate::factor::import_scaled;
use crate::{Clock, Poly, Result, Sum};

/// Up to this many products of terms, crossing to FLINT costs more than it saves.
const FEW_PRODUCTS: usize = 400;

/// The variables that occur in any of the polynomials, and `also`.
fn support_of(polys: &[&Poly], also: usize) -> Vec<usize> {
    let mut support: Vec<usize> = polys.iter().flat_map(|f| f.support()).chain([also]).collect();
    support.sort_unstable();
    support.dedup();
    support
}

impl Poly {
    /// (a·b − c·d) / e for `[a, b, c, d, e]`: a step of Bareiss' elimination. It is an error unless e
    /// divides over the integers.
    ///
    /// ```
    /// use dispgb_poly::{Clock, Order, Poly, Ring};
    ///
    /// let f = Ring::new(["x"], Order::Lex).parse_list("x, x, 1, 1, x + 1")?;
    /// let step = Poly::cross([&f[0], &f[1], &f[2], &f[3], &f[4]], &Clock::default())?;
    /// assert_eq!(step.to_string(), "x - 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cross(f: [&Poly; 5], clock: &Clock) -> Result<Poly> {
        let [a, b, c, d, e] = f;
        assert!(f.iter().all(|f| f.ring == a.ring), "the polynomials lie in different rings");
        if a.len() * b.len() + c.len() * d.len() <= FEW_PRODUCTS {
            let mut sum = Sum::new(&a.ring);
            sum.add_product(a, b)?;
            sum.add_product(&-c, d)?;
            return sum.finish().over(e);
        }
        let support = support_of(&f, 0);
        import_scaled(
            &a.ring,
            &dispgb_flint::cross(f.map(|f| f.export(&support)), clock)?,
            &support,
        )
    }

    /// [`Poly::times`], quicker for long factors, and until the clock stops.
    pub fn times_within(&self, other: &Poly, clock: &Clock) -> Result<Poly> {
        if self.len().min(other.len()) <= 4 || self.len() * other.len() <= 8 * FEW_PRODUCTS {
            return self.times(other);
        }
        let zero = self.ring.zero();
        Poly::cross([self, other, &zero, &zero, &self.ring.one()], clock)
    }

    /// The resultant in one variable.
    pub fn resultant(&self, other: &Poly, variable: usize, clock: &Clock) -> Result<Poly> {
        assert!(self.ring == other.ring, "the polynomials lie in different rings");
        let support = support_of(&[self, other], variable);
        let (f, g) = (self.export(&support), other.export(&support));
        let place = support.partition_point(|&v| v < variable);
        import_scaled(&self.ring, &dispgb_flint::resultant(f, g, place, clock)?, &support)
    }

    /// The discriminant in one variable; 1 if the degree in it is below 2.
    pub fn discriminant(&self, variable: usize, clock: &Clock) -> Result<Poly> {
        if self.degree_in(variable) < 2 {
            return Ok(self.ring.one());
        }
        let support = self.support();
        let place = support.partition_point(|&v| v < variable);
        let found = dispgb_flint::discriminant(self.export(&support), place, clock)?;
        import_scaled(&self.ring, &found, &support)
    }
}
