//! The reduced basis at the generic point of a variety.

use dispgb_arith::Int;
use dispgb_groebner::{Budget, NormalForms, PairModule};
use dispgb_ideal::{Context, GroebnerBasis, Ideal, Result};
use dispgb_poly::{Exponents, ParametricRing, Poly, divides};

/// From this many terms on, a factor that the reduction has brought in is worth looking for.
const FACTOR_SEARCH_TERMS: usize = 60;

/// The work that is spent on one such factor.
const FACTOR_SEARCH_WORK: u64 = 30_000_000;

/// Polynomials of a parametric ring modulo an ideal of its parameters.
pub(crate) struct GenericPoint<'a> {
    pub(crate) ring: &'a ParametricRing,
    ideal: Ideal,
    lifted: GroebnerBasis,
    context: &'a Context,
}

impl<'a> GenericPoint<'a> {
    pub(crate) fn new(
        ring: &'a ParametricRing,
        ideal: &Ideal,
        context: &'a Context,
    ) -> Result<GenericPoint<'a>> {
        let n = ring.unknowns().variables();
        let lifted = ideal.basis().embed(ring.full(), |v| v + n, context.budget())?;
        Ok(GenericPoint { ring, ideal: ideal.clone(), lifted, context })
    }

    /// The primitive normal form.
    pub(crate) fn reduce(&self, f: &Poly) -> Result<Poly> {
        self.lifted.normal_form(f, self.context.budget())
    }

    /// Whether `f` is a multiple, perhaps zero, of `g`, which has the same leading power product.
    #[doc(alias = "DECIDE")]
    pub(crate) fn is_multiple(&self, f: &Poly, g: &Poly) -> Result<bool> {
        if f == g {
            return Ok(true);
        }
        let (head, reduced) = (self.ring.lpp(g), self.reduce(f)?);
        if reduced.is_zero() || reduced == *g || self.ring.lpp(&reduced) != head {
            return Ok(reduced.is_zero() || reduced == *g);
        }
        let difference = self.cancel(&reduced, &head, &self.ring.lc(&reduced), g)?;
        self.lifted.contains(&difference, self.context.budget())
    }

    /// Cancels the term `coefficient * head` of `f` with a multiple of `g`.
    fn cancel(&self, f: &Poly, head: &[u32], coefficient: &Poly, g: &Poly) -> Result<Poly> {
        self.context.budget().check()?;
        let leading = self.ring.lc(g);
        let common = leading.gcd_within(coefficient, self.context.budget())?;
        let shift: Exponents = head.iter().zip(self.ring.lpp(g)).map(|(a, b)| a - b).collect();
        let factor = self.ring.assemble([(&shift[..], &coefficient.over(&common)?)])?;
        Ok(&f.times(&self.ring.lift(&leading.over(&common)?))? - &g.times(&factor)?)
    }

    /// Reduces the tail of `f` modulo a prime by `divisors`, whose leading coefficients are not in it,
    /// and removes the content. Marks the divisors that were used.
    pub(crate) fn reduce_tail(
        &self,
        f: &Poly,
        divisors: &[Poly],
        used: &mut [bool],
    ) -> Result<Poly> {
        let heads: Vec<Exponents> = divisors.iter().map(|g| self.ring.lpp(g)).collect();
        let mut forms: NormalForms<'_> = self.lifted.normal_forms();
        let mut f = self.ring.primitive_part_within(f, self.context.budget())?;
        let mut changed = false;
        loop {
            let reducible = |(head, coefficient): (Exponents, Poly)| {
                let index = heads.iter().position(|divisor| divides(divisor, &head))?;
                Some((index, head, coefficient))
            };
            let Some((index, head, coefficient)) =
                self.ring.coefficients(&f).skip(1).find_map(reducible)
            else {
                break;
            };
            (used[index], changed) = (true, true);
            f = forms.primitive(
                &self.cancel(&f, &head, &coefficient, &divisors[index])?,
                self.context.budget(),
            )?;
        }
        if changed {
            Ok(self.ring.primitive_part_within(&f, self.context.budget())?)
        } else {
            Ok(f)
        }
    }

    /// The reduced basis over the field of a prime, from a minimal basis there in ascending order.
    pub(crate) fn reduced_basis<'p>(
        &self,
        minimal: impl IntoIterator<Item = &'p Poly>,
    ) -> Result<Vec<Poly>> {
        let mut basis: Vec<Poly> = Vec::new();
        for g in minimal {
            let mut used = vec![false; basis.len()];
            let mut f = self.reduce_tail(g, &basis, &mut used)?;
            if f.len() > FACTOR_SEARCH_TERMS
                && !self.ideal.is_coordinate_graph()
                && used.contains(&true)
            {
                let divisors = basis.iter().zip(used).filter_map(|(g, used)| used.then_some(g));
                for leading in std::iter::once(g).chain(divisors).map(|g| self.ring.lc(g)) {
                    for factor in self.context.factors(&leading)?.iter() {
                        let divided = |budget: &Budget| self.divided(&f, factor, budget);
                        f = self
                            .context
                            .budget()
                            .attempt(FACTOR_SEARCH_WORK, divided)?
                            .flatten()
                            .unwrap_or(f);
                    }
                }
            }
            basis.push(f);
        }
        Ok(basis)
    }

    /// The quotient of `f` by a `factor` that divides all its coefficients on the variety.
    fn divided(&self, f: &Poly, factor: &Poly, budget: &Budget) -> Result<Option<Poly>> {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = self.ring.coefficients(f).unzip();
        let module =
            PairModule::new(self.ideal.basis(), [(factor.clone(), factor.ring().one())], budget)?;
        let Some(quotients) = quotients(&module, &coefficients, budget)? else { return Ok(None) };
        Ok(Some(
            self.ring.assemble(monomials.iter().map(Vec::as_slice).zip(&quotients))?.primitive(),
        ))
    }
}

/// The quotients of all the `polys` by the divisor of a module, times one integer, if they all exist.
pub(crate) fn quotients(
    division: &PairModule,
    polys: &[Poly],
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    let lifts: Option<Vec<(Poly, Int)>> = division.lift(polys, budget)?.into_iter().collect();
    Ok(lifts.map(|lifts| {
        let common = lifts.iter().fold(Int::ONE, |common, (_, scale)| common.lcm(scale));
        lifts.iter().map(|(p, scale)| p.scaled(&common.div_exact(scale))).collect()
    }))
}
