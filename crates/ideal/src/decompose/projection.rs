//! The general step: projection onto a hypersurface, after Gianni, Trager and Zacharias (1988).
//!
//! Let U be a largest independent set and y one more variable. The polynomials of the ideal in y and U
//! are the multiples of one irreducible polynomial, or else they show a zero divisor. In the first
//! case, away from the leading coefficients of the basis that eliminates the other variables, the
//! quotient is a free module over Q\[U\]. If one fibre there is a field, so is the generic one, and the
//! saturation by those coefficients is prime.

use dispgb_arith::{Int, Rational, Sequence};
use dispgb_groebner::{GroebnerBasis, Result};
use dispgb_poly::{Block, Order, Poly};

use super::fibre::{Verdict, examine};
use super::hypersurface::Hypersurface;
use super::zero_divisor::{by_zero_divisor, proper_factor};
use super::{Split, modular};
use crate::{Context, Ideal, PrimeIdeal};

/// How many independent sets are compared.
const CANDIDATES: usize = 24;

pub(super) fn split(ideal: &Ideal, context: &Context) -> Result<Split> {
    let (dimension, generators) = (ideal.dimension(), ideal.generators().len());
    let _span = tracing::debug_span!("projection", dimension, generators).entered();
    let mut projection = Projection::new(ideal);
    if !projection.is_finite(ideal) {
        let hypersurface = Hypersurface::new(ideal, &projection.bound);
        let shortest = Some(Hypersurface::shortest(ideal)).filter(|h| h.ring != hypersurface.ring);
        for hypersurface in shortest.iter().chain([&hypersurface]) {
            if let Some(split) = modular::split(ideal, hypersurface, context)? {
                return Ok(split);
            }
        }
        if let Some(divisor) = projection.onto(&hypersurface, ideal, context)?
            && let Some(split) = by_zero_divisor(ideal, divisor, context)?
        {
            return Ok(split);
        }
    }
    let mut dice = Sequence::new(1);
    // By Hilbert's irreducibility theorem a generic field has fibres that are fields, so this ends.
    let bounds = std::iter::successors(Some(300u32), |bound| Some(bound.saturating_mul(4)));
    for bound in bounds.take_while(|_| projection.may_split) {
        let fibre = projection.fibre(bound, &mut dice, context)?;
        let Verdict::Splits(form, factors) =
            examine(&fibre, &projection.bound, &mut dice, context)?
        else {
            break;
        };
        if projection.free.is_empty() {
            let part =
                |factor: &Poly| ideal.extend([compose(factor, &form, ideal, context)?], context);
            let parts = context.budget().map(&factors, part)?;
            // If the form takes as many values as the quotient has dimensions, each part is a field.
            let values: u32 = factors.iter().map(Poly::degree).sum();
            return Ok(match ideal.basis().staircase().degree() == values.into() {
                true => Split {
                    primes: parts.into_iter().map(PrimeIdeal::proved).collect(),
                    rest: Vec::new(),
                },
                false => Split::parts(parts),
            });
        }
        if let Some(divisor) = projection.zero_divisor_in(&form, ideal, context)?
            && let Some(split) = by_zero_divisor(ideal, divisor, context)?
        {
            return Ok(split);
        }
    }
    let prime = projection
        .coefficients
        .iter()
        .try_fold(ideal.clone(), |ideal, c| ideal.saturate(c, context))?;
    let rest = if prime == *ideal {
        Vec::new()
    } else {
        vec![ideal.quotient(prime.generators(), context)?]
    };
    Ok(Split { primes: vec![PrimeIdeal::proved(prime)], rest })
}

/// A multiple of the normal form of a polynomial in one variable, at `form`. Each step of Horner's rule is
/// reduced, since the whole would pass through all monomials up to its degree.
fn compose(polynomial: &Poly, form: &Poly, ideal: &Ideal, context: &Context) -> Result<Poly> {
    let (ring, mut forms) = (form.ring(), ideal.basis().normal_forms());
    let (mut value, mut below) = (ring.zero(), Int::ONE);
    for coefficient in polynomial.coefficients_in(0).iter().rev() {
        let constant = coefficient.coefficients().first().map_or(Int::ZERO, |c| c * &below);
        let (next, scale) =
            forms.scaled(&(&value.times(form)? + &ring.constant(constant)), context.budget())?;
        below = &below * &scale;
        let common = next.content().gcd(&below);
        (value, below) = (next.unscaled(&common), below.div_exact(&common));
    }
    Ok(value)
}

/// All polynomials lie in the ring of the ideal.
struct Projection {
    /// The independent variables that occur.
    free: Vec<usize>,
    /// The variables that depend on them.
    bound: Vec<usize>,
    /// Members that generate the ideal wherever the coefficients below are not zero.
    generic: Vec<Poly>,
    /// The leading coefficients over the hypersurface.
    coefficients: Vec<Poly>,
    /// The polynomial of the hypersurface, and its variable among `bound`.
    hypersurface: Option<(Poly, usize)>,
    /// False if the generic fibre is known to be a field.
    may_split: bool,
}

impl Projection {
    fn new(ideal: &Ideal) -> Projection {
        let mut free = ideal.basis().free_variables(CANDIDATES).expect("the ideal is proper");
        let bound = (0..ideal.ring().variables()).filter(|v| !free.contains(v)).collect();
        free.retain(|&v| ideal.generators().iter().any(|g| g.degree_in(v) > 0));
        let generic = ideal.generators().to_vec();
        Projection {
            free,
            bound,
            generic,
            coefficients: Vec::new(),
            hypersurface: None,
            may_split: true,
        }
    }

    /// Whether no leading monomial has a free variable, so that the quotient is free as it stands.
    fn is_finite(&self, ideal: &Ideal) -> bool {
        let packing = ideal.ring().packing();
        ideal
            .generators()
            .iter()
            .all(|g| self.free.iter().all(|&v| packing.exponent(g.monomial(0), v) == 0))
    }

    /// Eliminates all bound variables but one. Returns a zero divisor if that shows one.
    fn onto(
        &mut self,
        hypersurface: &Hypersurface,
        ideal: &Ideal,
        context: &Context,
    ) -> Result<Option<Poly>> {
        let _span = tracing::debug_span!("hypersurface").entered();
        let (ring, blocked) = (ideal.ring(), ideal.to_ring(&hypersurface.ring, context)?);
        if let Some(factor) = proper_factor(blocked.generators(), context)? {
            return Ok(Some(factor.to_ring(ring)?));
        }
        // The least element is irreducible, and the image has codimension one, so it generates the
        // image's ideal.
        let image = blocked.generators()[0].to_ring(ring)?;
        (self.generic, self.hypersurface) = (vec![image.clone()], Some((image, hypersurface.kept)));
        let (indices, is_birational) = hypersurface.minimal(blocked.generators());
        for g in indices.into_iter().map(|index| &blocked.generators()[index]) {
            self.coefficients.push(hypersurface.coefficient(g, ring)?);
            self.generic.push(g.to_ring(ring)?);
        }
        self.coefficients.sort_unstable();
        self.coefficients.dedup();
        self.may_split = !is_birational;
        Ok(None)
    }

    /// The fibre over a random point where the quotient is free.
    fn fibre(
        &self,
        mut bound: u32,
        dice: &mut Sequence,
        context: &Context,
    ) -> Result<GroebnerBasis> {
        'points: loop {
            bound = bound.saturating_add(1);
            let point: Vec<(usize, Rational)> =
                self.free.iter().map(|&v| (v, dice.signed(bound).into())).collect();
            let at = |f: &Poly| f.specialize(&point).into_numerator();
            if let Some((image, variable)) = &self.hypersurface {
                let points = at(image);
                if points.degree_in(*variable) < image.degree_in(*variable) {
                    continue;
                }
                for coefficient in &self.coefficients {
                    if !at(coefficient).gcd_within(&points, context.budget())?.is_unit() {
                        continue 'points;
                    }
                }
            }
            return GroebnerBasis::new(
                self.generic[0].ring(),
                self.generic.iter().map(at),
                context.budget(),
            );
        }
    }

    /// A zero divisor from the minimal polynomial of `form` over the field of the free variables,
    /// unless that is irreducible.
    fn zero_divisor_in(
        &self,
        form: &Poly,
        ideal: &Ideal,
        context: &Context,
    ) -> Result<Option<Poly>> {
        let _span = tracing::debug_span!("eliminant").entered();
        let (ring, z) = (ideal.ring(), ideal.ring().variables());
        if let [variable] = form.support()[..] {
            let others: Vec<usize> =
                self.bound.iter().copied().filter(|&v| v != variable).collect();
            return proper_factor(ideal.eliminate(&others, context)?.generators(), context);
        }
        let graded =
            ring.reordered(vec![Block::new(std::iter::once(z).chain(0..z), Order::Grevlex)]);
        let form = form.to_ring(&graded)?;
        let graph =
            ideal.to_ring(&graded, context)?.extend([&graded.variable(z) - &form], context)?;
        let factor = proper_factor(graph.eliminate(&self.bound, context)?.generators(), context)?;
        factor.map(|factor| Ok(factor.substitute(z, &form)?.to_ring(ring)?)).transpose()
    }
}
