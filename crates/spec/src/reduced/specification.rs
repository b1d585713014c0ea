//! Null and non-null conditions in reduced form.

use dispgb_ideal::{Context, Ideal, PrimeIdeal, Result};
use dispgb_poly::{ParametricRing, Poly, Ring};

use super::{DiffSpecification, Restriction};
use crate::{Conditions, Piece, listed};

/// The points where all of an ideal N vanishes and no member of a set W does, in the form of
/// Montes (2007, definition 4): N is radical, W holds distinct irreducible polynomials that are
/// reduced modulo N, and none of them vanishes on a whole component of N.
///
/// So the set is not empty, and its closure is V(N).
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "red-specification")]
pub struct ReducedSpecification {
    null: Ideal,
    components: Vec<PrimeIdeal>,
    non_null: Vec<Poly>,
}

impl ReducedSpecification {
    /// The reduced form of the conditions, or `None` if no complex point meets them.
    #[doc(alias = "CANSPEC")]
    #[doc(alias = "REDSPEC")]
    pub fn new(ring: &Ring, conditions: &Conditions, context: &Context) -> Result<Option<Self>> {
        let primes = Ideal::new(ring, conditions.zero.clone(), context)?.minimal_primes(context)?;
        Self::from_primes(primes, &conditions.nonzero, context)
    }

    /// The union of the varieties of `primes` less the zeros of `nonzero`, unless that is empty.
    pub fn from_primes(
        primes: Vec<PrimeIdeal>,
        nonzero: &[Poly],
        context: &Context,
    ) -> Result<Option<Self>> {
        let mut components = Vec::with_capacity(primes.len());
        for prime in primes {
            if !contains_any(&prime, nonzero, context)? {
                components.push(prime);
            }
        }
        let components = PrimeIdeal::minimal(components, context)?;
        let null = match &components[..] {
            [] => return Ok(None),
            [prime] => prime.ideal().clone(),
            all => Ideal::intersection_of(all[0].ring(), all.iter().map(|p| p.ideal()), context)?,
        };
        Self { null, components, non_null: Vec::new() }.avoiding(nonzero, context).map(Some)
    }

    /// Adds to W polynomials that vanish on no component.
    fn avoiding(mut self, nonzero: &[Poly], context: &Context) -> Result<Self> {
        // A prime of dimension zero is maximal: what it lacks vanishes at none of its points.
        if self.null.dimension() == Some(0) {
            return Ok(self);
        }
        let mut forms = self.null.basis().normal_forms();
        let mut waiting = nonzero.to_vec();
        while let Some(f) = waiting.pop() {
            let f = forms.primitive(&f, context.budget())?;
            if !self.non_null.contains(&f) {
                match &*context.factors(&f)? {
                    [factor] if *factor == f => self.non_null.push(f),
                    factors => waiting.extend_from_slice(factors),
                }
            }
        }
        drop(forms);
        self.non_null = listed(&self.non_null);
        Ok(self)
    }

    /// The part where all of `zero` vanish, unless that is empty.
    pub fn with_zero(&self, zero: &[Poly], context: &Context) -> Result<Option<Self>> {
        let (mut primes, mut cuts) = (Vec::new(), Vec::new());
        for prime in &self.components {
            if prime.basis().contains_all(zero, context.budget())? {
                primes.push(prime.clone());
            } else if prime.dimension() > Some(0) {
                cuts.push(prime.extend(zero.to_vec(), context)?);
            }
        }
        if primes == self.components {
            return Ok(Some(self.clone()));
        }
        primes.extend(Ideal::components_of_union(&cuts, context)?);
        Self::from_primes(primes, &self.non_null, context)
    }

    /// The part where `f` does not vanish, unless that is empty.
    pub fn with_nonzero(&self, f: &Poly, context: &Context) -> Result<Option<Self>> {
        let added = std::slice::from_ref(f);
        for prime in &self.components {
            if prime.contains(f, context)? {
                let nonzero = [&self.non_null, added].concat();
                return Self::from_primes(self.components.clone(), &nonzero, context);
            }
        }
        self.clone().avoiding(added, context).map(Some)
    }

    /// The radical ideal N of all polynomials that vanish on the set.
    pub fn null(&self) -> &Ideal {
        &self.null
    }

    /// The minimal primes of N, sorted.
    pub fn components(&self) -> &[PrimeIdeal] {
        &self.components
    }

    /// The set W.
    pub fn non_null(&self) -> &[Poly] {
        &self.non_null
    }

    /// Whether the variety of `prime` lies where a member of W vanishes.
    pub fn excludes(&self, prime: &PrimeIdeal, context: &Context) -> Result<bool> {
        contains_any(prime, &self.non_null, context)
    }

    /// `f` with its coefficients reduced modulo N, and without its factors in W. At each point of
    /// the set it is `f` times a number that is not zero.
    #[doc(alias = "PNORMALFORM")]
    pub fn normal_form(&self, ring: &ParametricRing, f: &Poly, context: &Context) -> Result<Poly> {
        let residues = Restriction::new(ring, &self.null, context)?;
        let mut f = residues.reduce(f)?;
        while !f.is_zero()
            && let Some(quotient) = self.non_null.iter().find_map(|w| f.div_exact(&ring.lift(w)))
        {
            f = residues.reduce(&quotient)?;
        }
        Ok(f)
    }

    /// Whether `f` and `g` have the same leading power product on the set, and are proportional at
    /// each of its points (Manubens and Montes 2006, proposition 9). Equivalent polynomials may have
    /// different normal forms.
    pub fn equivalent(
        &self,
        ring: &ParametricRing,
        [f, g]: [&Poly; 2],
        context: &Context,
    ) -> Result<bool> {
        let residues = Restriction::new(ring, &self.null, context)?;
        let (f, g) = (residues.reduce(f)?, residues.reduce(g)?);
        if f.is_zero() || g.is_zero() {
            return Ok(f == g);
        }
        Ok(ring.lpp(&f) == ring.lpp(&g) && residues.cross_difference(&f, &g)?.is_zero())
    }

    /// The same set as V(N) less V(N + ∏W).
    pub fn to_difference(&self, context: &Context) -> Result<DiffSpecification> {
        let ring = self.null.ring();
        let product = Ideal::new(ring, [Poly::product(ring, &self.non_null)?], context)?;
        DiffSpecification::new(&self.null, &product, context)
    }

    /// The same set as plain lists in `ring`, which has the same variables.
    pub fn to_piece(&self, ring: &Ring, context: &Context) -> Result<Piece> {
        let null = self.null.to_ring(ring, context)?;
        let mut nonzero = self.non_null.clone();
        if ring != self.null.ring() {
            let moved = nonzero.iter().map(|w| Ok(w.to_ring(ring)?)).collect::<Result<Vec<_>>>()?;
            let empty = Self { null: null.clone(), components: Vec::new(), non_null: Vec::new() };
            nonzero = empty.avoiding(&moved, context)?.non_null;
        }
        Ok(Conditions { zero: listed(null.generators()), nonzero }.to_piece())
    }
}

fn contains_any(prime: &PrimeIdeal, polys: &[Poly], context: &Context) -> Result<bool> {
    let mut forms = prime.basis().normal_forms();
    for f in polys {
        if forms.vanishes(f, context.budget())? {
            return Ok(true);
        }
    }
    Ok(false)
}
