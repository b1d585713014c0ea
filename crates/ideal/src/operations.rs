//! Sums, intersections, quotients, saturations and elimination.

use dispgb_arith::{Int, Sequence};
use dispgb_groebner::{GroebnerBasis, PairModule, Result};
use dispgb_poly::{Block, Order, Poly, Ring};

use crate::{Context, Ideal};

impl Ideal {
    /// The sum, whose variety is the intersection.
    pub fn sum(&self, other: &Ideal, context: &Context) -> Result<Ideal> {
        let longer = self.generators().len() >= other.generators().len();
        let (known, added) = if longer { (self, other) } else { (other, self) };
        known.extend(added.generators().to_vec(), context)
    }

    /// The product.
    pub fn product(&self, other: &Ideal, context: &Context) -> Result<Ideal> {
        let products =
            self.generators().iter().flat_map(|f| other.generators().iter().map(|g| f.times(g)));
        Ideal::new(self.ring(), products.collect::<dispgb_poly::Result<Vec<Poly>>>()?, context)
    }

    /// The intersection, whose variety is the union.
    pub fn intersection(&self, other: &Ideal, context: &Context) -> Result<Ideal> {
        if self.contains_ideal(other, context)? {
            return Ok(other.clone());
        }
        if other.contains_ideal(self, context)? {
            return Ok(self.clone());
        }
        if let ([f], [g]) = (self.generators(), other.generators())
            && let Some(cofactor) = g.div_exact(&f.gcd_within(g, context.budget())?)
        {
            return Ideal::new(self.ring(), [f.times(&cofactor)?], context);
        }
        let (a, b) = (self.graded(context)?, other.graded(context)?);
        let multiples = a.generators().iter().map(|f| (f.clone(), f.clone()));
        b.second_components(multiples, context)?.to_ring(self.ring(), context)
    }

    /// The intersection of any number of ideals; the whole ring for none.
    pub fn intersection_of<'a>(
        ring: &Ring,
        ideals: impl IntoIterator<Item = &'a Ideal>,
        context: &Context,
    ) -> Result<Ideal> {
        let mut result = Ideal::unit(&ring.with_order(Order::Grevlex));
        for ideal in ideals {
            result = result.intersection(&ideal.graded(context)?, context)?;
        }
        result.to_ring(ring, context)
    }

    /// The ideal of the combinations of second components whose first components add up to a member.
    fn second_components(
        &self,
        rows: impl IntoIterator<Item = (Poly, Poly)>,
        context: &Context,
    ) -> Result<Ideal> {
        let own = self.generators().iter().map(|g| (g.clone(), self.ring().zero()));
        let zero = GroebnerBasis::zero(self.ring());
        Ok(PairModule::kernel_of(&zero, own.chain(rows), context.budget())?.into())
    }

    /// The quotient `self : ⟨divisors⟩`, of all f whose product with each divisor is a member.
    pub fn quotient(&self, divisors: &[Poly], context: &Context) -> Result<Ideal> {
        let _span = tracing::debug_span!("quotient").entered();
        let (ideal, budget) = (self.graded(context)?, context.budget());
        let mut forms = ideal.basis().normal_forms();
        let mut result = Ideal::unit(ideal.ring());
        // The quotient by a combination is most often that by all, and later steps cost more than the first.
        let is_long = ideal.terms() > 400;
        let first = (is_long && divisors.len() > 2).then(|| mixture(divisors));
        for divisor in first.iter().chain(divisors) {
            let divisor = forms.primitive(&divisor.to_ring(ideal.ring())?, budget)?;
            // Keep the part of the result so far that this divisor also sends into the ideal.
            let mut rows = Vec::new();
            for q in result.generators() {
                let (remainder, scale) = forms.scaled(&q.times(&divisor)?, budget)?;
                rows.push((remainder, q.scaled(&scale)));
            }
            if rows.iter().any(|(remainder, _)| !remainder.is_zero()) {
                result = PairModule::kernel_of(ideal.basis(), rows, budget)?.into();
            }
        }
        result.to_ring(self.ring(), context)
    }

    /// The saturation `self : f^∞`, which drops the components on which `f` vanishes.
    pub fn saturate(&self, f: &Poly, context: &Context) -> Result<Ideal> {
        let f = self.normal_form(f, context)?;
        if f.is_zero() {
            return Ok(Ideal::unit(self.ring()));
        }
        if f.is_unit() || self.is_coordinate_graph() {
            return Ok(self.clone());
        }
        let _span = tracing::debug_span!("saturate").entered();
        let mut current = self.graded(context)?;
        let f = [f.to_ring(current.ring())?];
        while !current.is_unit() && !current.basis().is_plainly_regular(&f[0], context.budget())? {
            let larger = current.quotient(&f, context)?;
            if larger == std::mem::replace(&mut current, larger.clone()) {
                break;
            }
        }
        current.to_ring(self.ring(), context)
    }

    /// The saturation `self : ⟨generators⟩^∞`, which drops the components within their variety.
    pub fn saturate_by_ideal(&self, generators: &[Poly], context: &Context) -> Result<Ideal> {
        let mut result = Ideal::unit(self.ring());
        for f in generators {
            result = result.intersection(&self.saturate(f, context)?, context)?;
            if result == *self {
                break;
            }
        }
        Ok(result)
    }

    /// Whether a power of `f` is a member, that is, whether `f` vanishes on the variety.
    pub fn radical_contains(&self, f: &Poly, context: &Context) -> Result<bool> {
        let f = self.normal_form(f, context)?;
        if f.is_constant() || self.is_coordinate_graph() {
            return Ok(f.is_zero());
        }
        let t = self.ring().variables();
        let ring = self.ring().reordered(vec![Block::new(0..=t, Order::Grevlex)]);
        let inverse = &f.to_ring(&ring)?.times(&ring.variable(t))? - &ring.one();
        Ok(self.to_ring(&ring, context)?.extend([inverse], context)?.is_unit())
    }

    /// The members in which none of the variables `dropped` occurs, as an ideal of the same ring.
    pub fn eliminate(&self, dropped: &[usize], context: &Context) -> Result<Ideal> {
        Ok(self.basis().eliminate(dropped, context.budget())?.into())
    }

    /// The radical.
    pub fn radical(&self, context: &Context) -> Result<Ideal> {
        if let Some(backend) = &context.backend {
            let generators = backend.radical(self.ring(), self.generators(), context.budget())?;
            return Ideal::new(self.ring(), generators, context);
        }
        let primes = self.graded(context)?.minimal_primes(context)?;
        Ideal::intersection_of(self.ring(), primes.iter().map(|prime| prime.ideal()), context)
    }
}

/// A combination with small positive coefficients of at least one polynomial.
pub(crate) fn mixture(polys: &[Poly]) -> Poly {
    let mut dice = Sequence::new(1);
    let mix = |sum: Poly, f| sum.combine(&Int::ONE, f, &(1 + dice.below(7)).into());
    polys[1..].iter().fold(polys[0].clone(), mix)
}
