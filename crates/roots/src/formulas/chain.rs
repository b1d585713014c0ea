//! Triangular sets: polynomials with different main unknowns, each reduced by those before it.
//!
//! The main unknown of a polynomial is the first that occurs in it, and its initial is the leading
//! coefficient in that. If the pseudo-remainder of f is 0, f vanishes wherever the set does and no
//! initial does (Wu 1984).

use dispgb_groebner::Result;
use dispgb_ideal::{Context, GroebnerBasis, Ideal};
use dispgb_poly::{ParametricRing, Poly};

/// The greatest product of the lengths of a dividend and a divisor. Formulas past it are not for people.
const MOST_TERM_PRODUCTS: usize = 40_000;

/// Polynomials of a parametric ring modulo an ideal of its parameters.
pub(crate) struct Modulo<'a> {
    pub(crate) ring: &'a ParametricRing,
    lifted: GroebnerBasis,
    /// The cosines and sines among the parameters, where they are known to be such.
    pub(crate) circles: Vec<[usize; 2]>,
    pub(crate) context: &'a Context,
}

impl<'a> Modulo<'a> {
    pub(crate) fn new(
        ring: &'a ParametricRing,
        ideal: &Ideal,
        context: &'a Context,
    ) -> Result<Modulo<'a>> {
        let n = ring.unknowns().variables();
        Ok(Modulo {
            ring,
            lifted: ideal.basis().embed(ring.full(), |v| v + n, context.budget())?,
            circles: Vec::new(),
            context,
        })
    }

    /// The same under another context.
    pub(crate) fn under(&self, context: &'a Context) -> Modulo<'a> {
        Modulo {
            ring: self.ring,
            lifted: self.lifted.clone(),
            circles: self.circles.clone(),
            context,
        }
    }

    /// The normal form, up to a rational factor.
    pub(crate) fn reduce(&self, f: &Poly) -> Result<Poly> {
        self.lifted.normal_form(f, self.context.budget())
    }

    /// The normal form, up to the square of an integer.
    pub(crate) fn reduce_radicand(&self, f: &Poly) -> Result<(Poly, dispgb_arith::Int)> {
        let (form, scale) = self.lifted.normal_forms().scaled(f, self.context.budget())?;
        Ok((form.scaled(&scale), scale))
    }

    pub(crate) fn is_zero(&self, f: &Poly) -> Result<bool> {
        self.lifted.contains(f, self.context.budget())
    }

    pub(crate) fn main(&self, f: &Poly) -> Option<usize> {
        f.support().first().copied().filter(|&v| v < self.ring.unknowns().variables())
    }

    /// The initial; a polynomial without unknowns is its own.
    pub(crate) fn initial(&self, f: &Poly) -> Poly {
        self.main(f).and_then(|v| f.coefficients_in(v).pop()).unwrap_or_else(|| f.clone())
    }

    /// `f` without the leading terms whose initials are zero here.
    pub(crate) fn stripped(&self, mut f: Poly) -> Result<Poly> {
        while !f.is_zero() && self.is_zero(&self.initial(&f))? {
            let top = match self.main(&f) {
                Some(v) => self.initial(&f).times(&f.ring().variable(v).pow(f.degree_in(v))?)?,
                None => f.clone(),
            };
            f = &f - &top;
        }
        Ok(f.primitive())
    }

    /// The least triangular set among polynomials that all have unknowns, the last unknown first.
    pub(crate) fn least_chain(&self, polys: &[Poly]) -> Vec<Poly> {
        let degree = |f: &Poly| self.main(f).map(|v| (v, f.degree_in(v)));
        let mut sorted: Vec<&Poly> = polys.iter().collect();
        sorted.sort_by_cached_key(|f| {
            let initial = self.initial(f);
            let rank = degree(f).map(|(v, degree)| (std::cmp::Reverse(v), degree));
            (rank, self.main(&initial).is_some(), initial.degree(), f.len())
        });
        let mut chain: Vec<Poly> = Vec::new();
        for f in sorted {
            let mut earlier = chain.iter().filter_map(degree);
            if earlier.all(|(v, degree)| Some(v) != self.main(f) && f.degree_in(v) < degree) {
                chain.push(f.clone());
            }
        }
        chain
    }

    /// The pseudo-remainder by a triangular set; none if that is too much work.
    pub(crate) fn remainder(&self, f: &Poly, chain: &[Poly]) -> Result<Option<Poly>> {
        if chain.contains(f) {
            return Ok(Some(f.ring().zero()));
        }
        let (mut f, budget) = (f.clone(), self.context.budget());
        for (g, v) in chain.iter().rev().filter_map(|g| Some((g, self.main(g)?))) {
            let initial = self.initial(g);
            while let Some(gap) = f.degree_in(v).checked_sub(g.degree_in(v)) {
                budget.check()?;
                if f.len() * g.len() > MOST_TERM_PRODUCTS
                    || f.coefficients()[0].bits() > MOST_TERM_PRODUCTS as u64
                {
                    return Ok(None);
                }
                let top = f.coefficients_in(v).swap_remove(f.degree_in(v) as usize);
                let common = top.gcd_within(&initial, budget)?;
                let (top, initial) = (top.over(&common)?, initial.over(&common)?);
                let multiple = g.times(&top)?.times(&f.ring().variable(v).pow(gap)?)?;
                f = self.reduce(&(&f.times(&initial)? - &multiple))?;
            }
        }
        Ok(Some(f))
    }
}
