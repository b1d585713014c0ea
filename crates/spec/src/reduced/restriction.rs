//! Pseudo-division in the unknowns, with coefficients taken modulo an ideal of the parameters.

use dispgb_groebner::PairModule;
use dispgb_ideal::{Context, GroebnerBasis, Ideal, Result};
use dispgb_poly::{Monomial, Packing, ParametricRing, Poly, Sum, divides};

/// A non-zero polynomial with its leading term in the unknowns set apart.
#[derive(Clone, Debug)]
pub struct Divisor {
    poly: Poly,
    /// The leading power product and its coefficient, both in the full ring.
    head: Monomial,
    leading: Poly,
}

impl Divisor {
    /// Prepares `poly` for dividing.
    ///
    /// # Panics
    /// If it is zero.
    pub fn new(ring: &ParametricRing, poly: Poly) -> Result<Divisor> {
        let (head, leading) = term_from(ring, &poly, 0)?;
        Ok(Divisor { poly, head, leading })
    }

    /// The polynomial.
    pub fn poly(&self) -> &Poly {
        &self.poly
    }
}

/// The power product in the unknowns that starts at a term of `f`, and its whole coefficient.
fn term_from(ring: &ParametricRing, f: &Poly, start: usize) -> Result<(Monomial, Poly)> {
    let head = ring.full().packing().pack(&f.exponents(start)[..ring.unknowns().variables()])?;
    let mut coefficient = ring.full().zero();
    // No smaller power product is a multiple of this one.
    for (m, c) in f.packed_terms().skip(start).take_while(|(m, _)| Packing::divides(&head, m)) {
        coefficient.push(&Packing::quotient(m, &head), c.clone());
    }
    Ok((head, coefficient))
}

/// Polynomials in the unknowns over the functions on a variety of the parameter space.
///
/// Every result is reduced modulo the variety's ideal, and has coprime integer coefficients.
#[derive(Debug)]
pub struct Restriction<'a> {
    ring: &'a ParametricRing,
    null: GroebnerBasis,
    context: &'a Context,
}

impl<'a> Restriction<'a> {
    /// The residues modulo `null`, an ideal of the parameters.
    pub fn new(ring: &'a ParametricRing, null: &Ideal, context: &'a Context) -> Result<Self> {
        let unknowns = ring.unknowns().variables();
        let null = null.basis().embed(ring.full(), |v| v + unknowns, context.budget())?;
        Ok(Restriction { ring, null, context })
    }

    /// The ideal of the full ring that the variety's ideal and the `equations` generate.
    pub fn ideal_with(&self, equations: &[Poly]) -> Result<Ideal> {
        Ideal::from(self.null.clone()).extend(equations.to_vec(), self.context)
    }

    /// Where the variety is irreducible: a minimal Gröbner basis at its generic point, ascending, from
    /// an ideal that [`Restriction::ideal_with`] gave.
    pub fn minimal_basis(&self, ideal: &Ideal) -> Result<Vec<Poly>> {
        let mut minimal: Vec<Poly> = Vec::new();
        for g in ideal.generators() {
            let lpp = self.ring.lpp(g);
            let is_new = !minimal.iter().any(|earlier| divides(&self.ring.lpp(earlier), &lpp));
            if is_new && !self.null.contains(g, self.context.budget())? {
                minimal.push(g.clone());
            }
        }
        Ok(minimal)
    }

    /// The normal form.
    pub fn reduce(&self, f: &Poly) -> Result<Poly> {
        self.null.normal_form(f, self.context.budget())
    }

    /// The normal form without its content, where the leading coefficient of `f` vanishes on no
    /// component of the variety. It has the same zeros wherever that coefficient is not zero.
    pub fn without_content(&self, f: &Poly) -> Result<Poly> {
        self.reduce(&self.ring.primitive_part_within(&self.reduce(f)?, self.context.budget())?)
    }

    /// `f` divided, modulo the variety's ideal, by a polynomial in the parameters that vanishes on no
    /// component, for as long as that is possible and lowers its leading coefficient.
    pub fn without_factor(&self, mut f: Poly, factor: &Poly) -> Result<Poly> {
        let (budget, row) =
            (self.context.budget(), (self.ring.lift(factor), self.ring.full().one()));
        let multiples = PairModule::new(&self.null, [row], budget)?;
        while let Some((quotient, _)) = multiples.lift(std::slice::from_ref(&f), budget)?.remove(0)
            && self.ring.lc(&quotient).degree() < self.ring.lc(&f).degree()
        {
            f = quotient.primitive();
        }
        Ok(f)
    }

    /// `lc(g)·f − lc(f)·g`.
    pub fn cross_difference(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        let leading = |f: &Poly| self.ring.lift(&self.ring.lc(f));
        self.reduce(&(&f.times(&leading(g))? - &g.times(&leading(f))?))
    }

    /// The S-polynomial, without denominators or needless factors (Montes 2002, formula 2).
    pub fn s_polynomial(&self, f: &Divisor, g: &Divisor) -> Result<Poly> {
        let lcm = self.ring.full().packing().lcm(&f.head, &g.head)?;
        let raised = f.poly.times_term(&Packing::quotient(&lcm, &f.head), &1.into())?;
        self.reduce(&self.cancel(&raised, &lcm, &f.leading, g)?)
    }

    /// Cancels the term `coefficient * head` of `f`, multiplying `f` by a factor of `g`'s leading
    /// coefficient.
    fn cancel(&self, f: &Poly, head: &[u64], coefficient: &Poly, g: &Divisor) -> Result<Poly> {
        let (mut own, mut other) = (g.leading.clone(), coefficient.clone());
        if !own.is_constant() && !other.is_constant() {
            let common = own.gcd_within(&other, self.context.budget())?;
            if !common.is_constant()
                && let (Some(a), Some(b)) = (own.div_exact(&common), other.div_exact(&common))
            {
                (own, other) = (a, b);
            }
        }
        let shifted = other.times_term(&Packing::quotient(head, &g.head), &(-1).into())?;
        let mut sum = Sum::new(self.ring.full());
        for (factor, poly) in [(&own, f), (&shifted, &g.poly)] {
            self.context.budget().check()?;
            sum.add_product(factor, poly)?;
        }
        Ok(sum.finish())
    }

    /// One step of pseudo-division, on the greatest term of `f` that a divisor's leading power product
    /// divides; `None` if there is no such term. The shortest divisor that applies is used.
    pub fn division_step(&self, f: &Poly, divisors: &[Divisor]) -> Result<Option<Poly>> {
        for (start, (monomial, _)) in f.packed_terms().enumerate() {
            let dividing = divisors.iter().filter(|g| Packing::divides(&g.head, monomial));
            if let Some(g) = dividing.min_by_key(|g| (g.leading.len(), g.poly.len())) {
                let (head, coefficient) = term_from(self.ring, f, start)?;
                return self.reduce(&self.cancel(f, &head, &coefficient, g)?).map(Some);
            }
        }
        Ok(None)
    }

    /// The pseudo-remainder. Where no divisor loses its leading term, it specializes to a non-zero
    /// multiple of a remainder of `f` (Montes 2002, theorem 1).
    #[doc(alias = "PDIV")]
    pub fn remainder(&self, f: &Poly, divisors: &[Divisor]) -> Result<Poly> {
        let mut f = self.reduce(f)?;
        while let Some(next) = self.division_step(&f, divisors)? {
            f = next;
        }
        Ok(f)
    }
}
