//! The rational univariate representation of zeros (Rouillier 1999), by way of primes.
//!
//! Let the quotient have dimension D, and let the minimal polynomial f of a linear form t have D simple
//! roots. Then each variable is a fraction in t, whose coefficients are shortest over the denominator f′.
//!
//! The lift has two proofs, and the cheaper is taken. Either its D points are distinct and satisfy the
//! generators, and so are all the zeros. Or f(t) and each f′(t)·x − g(t) are members.
//!
//! At a multiple zero, a general t has a power that all other functions only scale. So the same fractions
//! give the distinct zeros, over the square-free part of f (Bostan, Salvy and Schost 2003).

use dispgb_arith::{Int, Sequence};
use dispgb_poly::{Block, MAX_DEGREE, Order, Poly};

use super::frame::Frame;
use super::pieces::{Lists, lift_lists, primitive};
use super::quotient::Quotient;
use crate::error::no_prime;
use crate::f4::learn::F4;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::{Grading, moved};
use crate::proof::powers::vanishes_at;
use crate::proof::substitution::Points;
use crate::reduction::reducer::product_work;
use crate::{Budget, Result};

/// The linear forms that are tried. The range of their coefficients doubles each time.
const ATTEMPTS: u32 = 24;

/// The zeros of an ideal, one for each root of a polynomial. All lists go from the constant up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "RUR")]
#[non_exhaustive]
pub struct Parametrization {
    /// A linear form that takes a different value at each zero.
    pub form: Poly,
    /// Its roots are those values, and are simple. It is primitive.
    pub polynomial: Vec<Int>,
    /// For each variable, its value at a zero is this over the denominator, at the zero's root.
    pub numerators: Vec<Vec<Int>>,
    /// A positive multiple of the derivative of the polynomial.
    pub denominator: Vec<Int>,
    /// Most likely, the minimal polynomial of the form over `polynomial`. It is 1 if all zeros are simple.
    pub excess: Vec<Int>,
}

/// Which parametrization is sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    /// That of simple zeros by this variable.
    By(usize),
    /// That of simple zeros by any form.
    Simple,
    /// That of the distinct zeros by any form.
    Distinct,
}

/// What a form looks like modulo one prime.
enum Sight {
    Unlucky,
    MultipleZero,
    /// It takes one value at two zeros.
    Collision,
    /// The monic polynomial, the numerators over its derivative, and the excess.
    Separated(Lists),
}

/// Makes a form the last variable of a new run, so that few of its products need a normal form.
/// The `relations` lie in the ring with that variable.
fn frame_of(
    relations: &[Poly],
    dimension: usize,
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Option<Frame>> {
    let ring = relations[0].ring();
    let mut run = F4::new(&Grading::standard(ring), relations, 0, primes)?;
    run.complete(None, budget)?;
    let minimal = run.dehomogenize(None);
    let basis = run.reduce_tails(&minimal, &minimal, budget)?;
    let (all, last) = ((0..ring.variables()).collect(), ring.variables() - 1);
    let quotient = Quotient::new(run.trace, basis, all, dimension, budget)?;
    let quotient = quotient.filter(|quotient| quotient.dimension() == dimension);
    quotient.map(|quotient| Frame::new(quotient, last, last, budget)).transpose()
}

/// Only a `wary` look tells a multiple zero.
fn look(frame: &Frame, m: Modulus, wary: bool, budget: &Budget) -> Result<Sight> {
    let Some(sequences) = frame.sequences(m, 0, budget)? else { return Ok(Sight::Unlucky) };
    let dimension = frame.dimension();
    let (f, reciprocal) = m.least_recurrence(&sequences[0]);
    if wary && !m.is_squarefree(&f) {
        return Ok(Sight::MultipleZero);
    } else if f.len() <= dimension {
        return Ok(Sight::Collision);
    }
    // Shifted by this, λ is a multiple of the trace, whose value at 1 is the dimension.
    let shift = m.divide(m.minus_product(Vec::new(), &reciprocal, &m.derivative(&f)), &f).1;
    let Some(unit) = m.invert(m.correlation(&shift, &sequences[0], 1)[0]) else {
        return Ok(Sight::Unlucky);
    };
    let factor = m.field.mul(unit, dimension as u32);
    let shift: Vec<u32> = shift.iter().map(|&c| m.mul(c, factor)).collect();
    let mut lists = vec![f];
    for sequence in &sequences[1..] {
        budget.spend((dimension * dimension / 8) as u64)?;
        lists.push(m.numerator(&m.correlation(&shift, sequence, dimension), &lists[0]));
    }
    lists.push(vec![m.one]);
    Ok(Sight::Separated(lists))
}

/// The lists of the distinct zeros. They depend on the `seed` unless the form is general enough.
fn look_past_multiples(
    frame: &Frame,
    m: Modulus,
    seed: u32,
    budget: &Budget,
) -> Result<Option<Lists>> {
    let Some(sequences) = frame.sequences(m, seed, budget)? else { return Ok(None) };
    let (minimal, _) = m.least_recurrence(&sequences[0]);
    let excess = m.excess(&minimal);
    let (f, _) = m.divide(minimal.clone(), &excess);
    let residue = |sequence: &[u32]| m.divide(m.numerator(sequence, &minimal), &f).1;
    let minus_product = |a: &[u32], b: &[u32]| m.divide(m.minus_product(Vec::new(), a, b), &f).1;
    let Some(reciprocal) = m.reciprocal_modulo(&residue(&sequences[0]), &f) else {
        return Ok(None);
    };
    let (factor, mut lists) = (minus_product(&reciprocal, &m.derivative(&f)), vec![f.clone()]);
    for sequence in &sequences[1..] {
        budget.spend((minimal.len() * minimal.len()) as u64)?;
        let mut numerator = minus_product(&factor, &residue(sequence));
        numerator.resize(f.len() - 1, 0);
        lists.push(numerator);
    }
    lists.push(excess);
    Ok(Some(lists))
}

/// That of a reduced basis, whose ideal has these `generators`.
pub(crate) fn parametrization(
    basis: &[Poly],
    generators: &[Poly],
    aim: Aim,
    budget: &Budget,
) -> Result<Option<Parametrization>> {
    let _span = tracing::debug_span!("parametrization").entered();
    let quotient = Quotient::of_basis(basis, MAX_DEGREE as usize, budget)?;
    let Some(quotient) = quotient.filter(|q| q.variables.len() == basis[0].ring().variables())
    else {
        return Ok(None);
    };
    let (ring, count) = (basis[0].ring(), basis[0].ring().variables());
    let wide = ring.reordered(vec![Block::new(0..=count, Order::Grevlex)]);
    let mut generators = moved(generators, &wide)?;
    generators.retain(|g| !g.is_zero());
    let (dimension, mut dice) = (quotient.dimension(), Sequence::new(1));
    let (mut own, mut primes) = (Some(quotient), Primes::for_input(&basis, budget));
    let variable = if let Aim::By(variable) = aim { Some(variable) } else { None };
    let least = variable.or_else(|| (0..count).min_by_key(|&v| ring.variable(v))).unwrap_or(0);
    let mut form = ring.variable(least);
    for attempt in 0..if variable.is_some() { 1 } else { ATTEMPTS } {
        let tie = &form.to_ring(&wide)? - &wide.variable(count);
        let relations = [&generators[..], &[tie]].concat();
        let frame = match own.take() {
            Some(quotient) => Some(Frame::new(quotient, least, count, budget)?),
            None => frame_of(&relations, dimension, &mut primes, budget)?,
        };
        let Some(frame) = frame else { continue };
        let first = loop {
            let modulus = primes.next().ok_or_else(no_prime)?;
            match look(&frame, modulus, true, budget)? {
                Sight::Unlucky if attempt == 0 => {}
                Sight::MultipleZero if aim != Aim::Distinct => return Ok(None),
                Sight::MultipleZero => {
                    let [lists, again] =
                        [0, 1].map(|seed| look_past_multiples(&frame, modulus, seed, budget));
                    let again = again?;
                    break lists?
                        .filter(|lists| Some(lists) == again.as_ref())
                        .map(|lists| (modulus, lists));
                }
                Sight::Unlucky | Sight::Collision => break None,
                Sight::Separated(lists) => break Some((modulus, lists)),
            }
        };
        let are_simple = first.as_ref().is_some_and(|(_, lists)| lists[0].len() > dimension);
        let image = |modulus| {
            if !are_simple {
                return look_past_multiples(&frame, modulus, 0, budget);
            }
            match look(&frame, modulus, false, budget)? {
                Sight::Separated(lists) => Ok(Some(lists)),
                _ => Ok(None),
            }
        };
        if let Some(first) = first
            && let Some(lists) = lift_lists(first, &mut primes, image, budget)?
            && let found = Parametrization::new(form, lists)
            && (budget.is_probable() || found.holds(basis, &relations, budget)?)
        {
            return Ok(Some(found));
        }
        let bound = (count as u32).saturating_mul(1 << attempt).min(1 << 27);
        let term =
            |sum: Poly, v| sum.combine(&Int::ONE, &ring.variable(v), &dice.signed(bound).into());
        form = (0..count).fold(ring.zero(), term);
    }
    Ok(None)
}

impl Parametrization {
    fn new(form: Poly, mut numerators: Vec<Vec<Int>>) -> Parametrization {
        let (f, excess) = (numerators.remove(0), numerators.remove(numerators.len() - 1));
        let denominator = f.iter().zip(0i64..).skip(1).map(|(c, k)| c * &Int::from(k)).collect();
        Parametrization {
            form,
            polynomial: primitive(&f),
            numerators,
            denominator,
            excess: primitive(&excess),
        }
    }

    /// Whether a few primes show that the polynomial keeps its degree and has no multiple root.
    fn is_squarefree(&self) -> bool {
        let image = |m: Modulus| {
            let f: Vec<u32> = self.polynomial.iter().map(|c| m.hold(m.field.image(c))).collect();
            (f.last() != Some(&0)).then(|| m.is_squarefree(&f))
        };
        let leading = &self.polynomial[self.polynomial.len() - 1];
        !leading.is_zero() && Primes::all().step_by(101).filter_map(image).take(8).any(|is| is)
    }

    /// True only if these are distinct zeros of the basis. Unless there is an excess, its quotient has as
    /// many dimensions as the polynomial has roots. The `relations` are its generators, and the form less a new last variable.
    fn holds(&self, basis: &[Poly], relations: &[Poly], budget: &Budget) -> Result<bool> {
        let _span = tracing::debug_span!("prove").entered();
        let root = [&[Int::ZERO], &self.denominator[..]].concat();
        let coordinates = self.numerators.iter().chain([&root, &self.denominator]);
        let coordinates = coordinates.map(Vec::as_slice).collect();
        let points = Points { polynomial: &self.polynomial, coordinates };
        if !self.is_squarefree() {
            Ok(false)
        } else if self.excess.len() > 1
            || relations.iter().map(|g| points.work(g)).sum::<f64>() < self.work(basis)
        {
            Ok(!budget.map(relations, |g| points.are_zeros_of(g, budget))?.contains(&false))
        } else {
            self.lies_in(basis, budget)
        }
    }

    /// About the work of [`Parametrization::lies_in`].
    fn work(&self, basis: &[Poly]) -> f64 {
        let height = self.denominator.iter().map(Int::bits).max().unwrap_or(0);
        let row = |g: &Poly| {
            let bits = g.coefficients()[g.len() / 2].bits();
            g.len() as f64 * product_work(bits, bits + height) as f64
        };
        let rows = basis.iter().map(row).sum::<f64>() * self.form.len() as f64;
        rows * (self.polynomial.len() * (1 + self.numerators.len())) as f64
    }

    /// Whether f(t) and each f′(t)·x − g(t) are members. Then t generates the quotient.
    fn lies_in(&self, basis: &[Poly], budget: &Budget) -> Result<bool> {
        let ring = self.form.ring();
        let is_member = |&v: &usize| match self.numerators.get(v) {
            None => {
                let constants = self.polynomial.iter().map(|c| ring.constant(c.clone()));
                vanishes_at(constants, &self.form, basis, budget)
            }
            Some(numerator) => {
                let pairs = self.denominator.iter().zip(numerator);
                let coefficients =
                    pairs.map(|(a, b)| ring.variable(v).combine(a, &ring.one(), &-b));
                vanishes_at(coefficients, &self.form, basis, budget)
            }
        };
        let all: Vec<usize> = (0..=self.numerators.len()).collect();
        Ok(!budget.map(&all, is_member)?.contains(&false))
    }
}

#[cfg(test)]
mod tests {
    use dispgb_poly::Ring;

    use super::*;
    use crate::GroebnerBasis;

    #[test]
    fn a_wrong_lift_fails_both_proofs() {
        let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
        let blind = Primes::product(40);
        for text in ["3*x^2 + 5*x*y - 7, 2*y^3 - x*y + x - 11", "x^2 - 2, 5*y^2 - 3"] {
            let generators = ring.parse_list(text).unwrap();
            let basis = GroebnerBasis::new(&ring, generators.clone(), &budget).unwrap();
            let right = basis.parametrization(&generators, &budget).unwrap().unwrap();
            let verdicts = |found: &Parametrization| {
                let coordinates = found.numerators.iter().chain([&found.denominator]);
                let coordinates = coordinates.map(Vec::as_slice).collect();
                let points = Points { polynomial: &found.polynomial, coordinates };
                let are_zeros = generators.iter().all(|g| points.are_zeros_of(g, &budget).unwrap());
                [are_zeros, found.lies_in(basis.elements(), &budget).unwrap()]
            };
            assert_eq!(verdicts(&right), [true; 2], "{text}");
            for (list, k) in (0..3).flat_map(|l| (0..right.denominator.len()).map(move |k| (l, k)))
            {
                for error in [&Int::ONE, &blind] {
                    let mut wrong = right.clone();
                    wrong.numerators.get_mut(list).unwrap_or(&mut wrong.polynomial)[k] += error;
                    assert_eq!(verdicts(&wrong), [false; 2], "{text}: {list}, {k}");
                }
            }
        }
    }
}
