//! The general step, after Gianni, Trager and Zacharias (1988).
//!
//! Over the field of a largest independent set U the ideal has finitely many solutions. Away from
//! the leading coefficients of a basis that eliminates the other variables, its quotient is a free
//! module over Q\[U\]. So if one fibre there is a field, the generic fibre is one too, and the
//! saturation by those coefficients is prime.

use dispgb_arith::{Int, Rational, Sequence};
use dispgb_groebner::{GroebnerBasis, Result, Staircase};
use dispgb_poly::{Block, Exponents, Order, Poly, divides};

use super::Split;
use super::fibre::{Verdict, examine};
use crate::{Context, Ideal, PrimeIdeal};

/// How many independent sets are compared.
const CANDIDATES: usize = 24;

pub(super) fn split(ideal: &Ideal, context: &Context) -> Result<Split> {
    let _span = tracing::debug_span!(
        "projection",
        dimension = ideal.dimension(),
        generators = ideal.generators().len()
    )
    .entered();
    let projection = Projection::new(ideal, context)?;
    let mut dice = Sequence::new(1);
    // By Hilbert's irreducibility theorem a generic field has fibres that are fields, so this ends.
    let bounds = std::iter::successors(Some(300u32), |bound| Some(bound.saturating_mul(4)));
    for bound in bounds.take_while(|_| projection.degree > 1) {
        let fibre = projection.fibre(bound, &mut dice, context)?;
        let Verdict::Splits(form, factors) =
            examine(&fibre, &projection.bound, projection.degree, &mut dice, context)?
        else {
            break;
        };
        let form = form.to_ring(ideal.ring())?;
        let factors = match projection.free.is_empty() {
            true => factors.iter().map(|factor| compose(factor, &form)).collect::<Result<_>>()?,
            false => projection.eliminant_factors(ideal, &form, context)?,
        };
        let parts = context.budget().map(&factors, |f| ideal.extend([f.clone()], context))?;
        if !parts.contains(ideal) {
            return Ok(Split::parts(parts));
        }
    }
    separate(ideal, projection.saturation(ideal, context)?, context)
}

/// The variety of `ideal` as its component `prime` and closures of what lies off it.
fn separate(ideal: &Ideal, prime: Ideal, context: &Context) -> Result<Split> {
    let (mut current, mut rest) = (ideal.clone(), Vec::new());
    for f in prime.generators() {
        if !current.contains(f, context)? {
            rest.push(current.saturate(f, context)?);
            current = current.extend([f.clone()], context)?;
        }
    }
    Ok(Split { primes: vec![PrimeIdeal::proved(prime)], rest })
}

/// A polynomial in one variable, at `form`.
fn compose(polynomial: &Poly, form: &Poly) -> Result<Poly> {
    let ring = form.ring();
    polynomial.coefficients_in(0).iter().rev().try_fold(ring.zero(), |value, coefficient| {
        let constant = coefficient.coefficients().first().cloned().unwrap_or(Int::ZERO);
        Ok(&value.times(form)? + &ring.constant(constant))
    })
}

struct Projection {
    /// The independent variables that occur.
    free: Vec<usize>,
    /// The variables that depend on them.
    bound: Vec<usize>,
    /// The ideal, with `bound` above the rest.
    ideal: Ideal,
    /// A minimal basis over the field of `free`, each element with its leading coefficient.
    generic: Vec<(Poly, Poly)>,
    /// The length of the generic fibre.
    degree: usize,
}

impl Projection {
    fn new(ideal: &Ideal, context: &Context) -> Result<Projection> {
        let (n, staircase) = (ideal.ring().variables(), ideal.basis().staircase());
        let complement =
            |set: &[usize]| (0..n).filter(|v| !set.contains(v)).collect::<Vec<usize>>();
        let candidates = staircase.independent_sets(CANDIDATES);
        let estimate = |free: &Vec<usize>| length(staircase.generators(), &complement(free));
        let mut free = candidates.into_iter().min_by_key(estimate).unwrap_or_default();
        let bound = complement(&free);
        let blocks = [&bound, &free].map(|block| Block::new(block.iter().copied(), Order::Grevlex));
        let ideal = ideal.to_ring(&ideal.ring().reordered(blocks.into()), context)?;
        free.retain(|&v| ideal.generators().iter().any(|g| g.degree_in(v) > 0));

        let (mut heads, mut generic) = (Vec::<Exponents>::new(), Vec::new());
        for g in ideal.generators() {
            let mut head = g.exponents(0);
            free.iter().for_each(|&v| head[v] = 0);
            if !heads.iter().any(|earlier| divides(earlier, &head)) {
                let leading = g.terms().take_while(|(e, _)| bound.iter().all(|&v| e[v] == head[v]));
                let leading = Poly::from_terms(g.ring(), leading.map(|(e, c)| (e, c.clone())))?;
                let coefficient = leading.rename(g.ring(), |v| free.contains(&v).then_some(v))?;
                generic.push((g.clone(), coefficient));
                heads.push(head);
            }
        }
        Ok(Projection { degree: length(&heads, &bound), free, bound, ideal, generic })
    }

    /// The fibre over a random point where no leading coefficient vanishes.
    fn fibre(
        &self,
        mut bound: u32,
        dice: &mut Sequence,
        context: &Context,
    ) -> Result<GroebnerBasis> {
        loop {
            let point: Vec<(usize, Rational)> =
                self.free.iter().map(|&v| (v, dice.signed(bound).into())).collect();
            let at = |f: &Poly| f.specialize(&point).into_numerator();
            if self.generic.iter().all(|(_, coefficient)| !at(coefficient).is_zero()) {
                let elements = self.generic.iter().map(|(g, _)| at(g));
                return GroebnerBasis::new(self.ideal.ring(), elements, context.budget());
            }
            bound = bound.saturating_add(1);
        }
    }

    /// The distinct factors of a member of the ideal that, over the field of `free`, is the minimal
    /// polynomial of `form`.
    fn eliminant_factors(
        &self,
        ideal: &Ideal,
        form: &Poly,
        context: &Context,
    ) -> Result<Vec<Poly>> {
        let _span = tracing::debug_span!("eliminant", degree = self.degree).entered();
        let z = ideal.ring().variables();
        let others = (0..z).filter(|v| !self.bound.contains(v));
        let graded = ideal
            .ring()
            .reordered(vec![Block::new(std::iter::once(z).chain(0..z), Order::Grevlex)]);
        let relation = &graded.variable(z) - &form.to_ring(&graded)?;
        let graph = ideal.to_ring(&graded, context)?.extend([relation], context)?;
        let blocks = vec![
            Block::new(self.bound.iter().copied(), Order::Grevlex),
            Block::new(std::iter::once(z).chain(others), Order::Grevlex),
        ];
        let image =
            graph.to_ring(&graded.reordered(blocks), context)?.eliminate(&self.bound, context)?;
        let mut factors = Vec::new();
        if let Some(eliminant) = image.generators().iter().min_by_key(|g| g.degree_in(z)) {
            for factor in context.factors(eliminant)?.iter() {
                let value = factor.substitute(z, &form.to_ring(factor.ring())?)?;
                factors.push(value.to_ring(ideal.ring())?);
            }
        }
        Ok(factors)
    }

    /// The part of the ideal that dominates the space of `free`.
    fn saturation(&self, ideal: &Ideal, context: &Context) -> Result<Ideal> {
        let mut factors = Vec::new();
        for (_, coefficient) in &self.generic {
            factors.extend(context.factors(&coefficient.to_ring(ideal.ring())?)?.iter().cloned());
        }
        factors.sort_unstable();
        factors.dedup();
        factors.iter().try_fold(ideal.clone(), |ideal, factor| ideal.saturate(factor, context))
    }
}

/// The number of monomials in `variables` outside the ideal of `heads` with the others set to 1.
fn length(heads: &[Exponents], variables: &[usize]) -> usize {
    let narrow = heads.iter().map(|head| variables.iter().map(|&v| head[v]).collect());
    let degree = Staircase::new(variables.len(), narrow).degree();
    degree.to_i64().map_or(usize::MAX, |degree| degree as usize)
}
