//! A change of order to a basis of the shape f(t), x − g(t), y − h(t), … (Faugère and Mou 2017).
//!
//! Most lex bases of finitely many zeros are such. Their coefficients are far longer than those of the
//! parametrization by t, so that is found first, with few primes. The many primes after it only divide
//! polynomials in t.

use dispgb_arith::Int;
use dispgb_poly::{Order, Poly, Ring};

use super::minimal::minimal_polynomial;
use super::parametrization::{Aim, Parametrization, parametrization};
use crate::completion::part::Part;
use crate::error::no_prime;
use crate::linear::images::{Digits, Imager};
use crate::linear::lift::lift;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::moved;
use crate::proof::powers::are_members;
use crate::proof::substitution::Points;
use crate::{Budget, Result};

/// Part of the reduced basis in the `kept` variables of `ring`, of the ideal with the reduced basis
/// `source`, these `generators`, and `count` zeros. `None` unless one variable is kept, or the least one
/// separates the zeros and its powers come first.
pub(super) fn convert(
    (source, generators, count): (&[Poly], &[Poly], usize),
    (ring, kept): (&Ring, &[usize]),
    part: Part,
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    let mut variables = kept.to_vec();
    variables.sort_by_cached_key(|&v| ring.variable(v));
    let Some((&t, others)) = variables.split_first() else { return Ok(None) };
    let in_t = |f: &[Int]| -> Result<Poly> {
        let power =
            |k| (0..ring.variables()).map(|v| if v == t { k } else { 0 }).collect::<Vec<_>>();
        Ok(Poly::from_terms(ring, (0..).map(power).zip(f.iter().cloned()))?)
    };
    let Some(&next) = others.first() else {
        let f = minimal_polynomial(source, &source[0].ring().variable(t), budget)?;
        return f.map(|f| Ok(vec![in_t(&f)?])).transpose();
    };
    let power = ring.variable(t).pow(count as u32)?;
    if ring.variable(next) < power {
        return Ok(None);
    }
    // Each step is proved if a substitution in few generators can do it, and else only the result.
    let is_deferred = generators.len() > 2 * ring.variables() && !budget.is_probable();
    let steps = budget.clone().with_probable(is_deferred || budget.is_probable());
    let Some(zeros) = parametrization(source, generators, Aim::By(t), &steps)? else {
        return Ok(None);
    };
    let head = |&v: &usize| if v == t { power.exponents(0) } else { ring.variable(v).exponents(0) };
    let mut wanted = part.to_lift(variables.clone(), head);
    wanted.retain(|&v| v != t);
    let mut basis = vec![in_t(&zeros.polynomial)?.primitive()];
    for (x, tail) in wanted.iter().zip(tails(&zeros, &wanted, &steps)?) {
        basis.push(ring.variable(*x).combine(&tail[0], &in_t(&tail[1..])?, &Int::ONE).primitive());
    }
    let holds = !is_deferred || are_members(&moved(&basis, source[0].ring())?, source, budget)?;
    Ok(holds.then_some(basis))
}

/// For each wanted variable x, an integer a > 0 and then the coefficients of h, with a·x + h(t) = 0.
fn tails(zeros: &Parametrization, wanted: &[usize], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let length = zeros.polynomial.len();
    let numerators = wanted.iter().map(|&x| &zeros.numerators[x]);
    let lists = [&zeros.polynomial, &zeros.denominator].into_iter().chain(numerators);
    let all: Vec<Int> = [&Int::ONE].into_iter().chain(lists.flatten()).cloned().collect();
    let digits = Digits::new(&all);
    let image = |m: Modulus| {
        budget.spend(digits.work() + (length * (length + 200) * (2 + wanted.len())) as u64)?;
        let mut residues = vec![0; all.len()];
        let is_lucky = Imager::new(m).write_monic(&digits, &mut residues).is_some();
        Ok(is_lucky.then(|| quotients(m, &residues[1..], length)).flatten())
    };
    let mut primes = Primes::for_input(&all, budget);
    loop {
        let modulus = primes.next().ok_or_else(no_prime)?;
        let Some(first) = image(modulus)? else { continue };
        let ranges = (0..wanted.len()).map(|index| index * length..(index + 1) * length);
        let Some(tails) = lift(ranges, &(modulus, first), &mut primes, image, budget)? else {
            continue;
        };
        let claims: Vec<_> = wanted.iter().zip(&tails).collect();
        let holds = |(x, tail): &(&usize, &Vec<Int>)| is_tail(zeros, **x, tail, budget);
        if budget.is_probable() || !budget.map(&claims, holds)?.contains(&false) {
            return Ok(tails);
        }
    }
}

/// From f with this `length`, a denominator d and numerators g in a row: 1 and −g/d modulo f, for each g.
fn quotients(m: Modulus, residues: &[u32], length: usize) -> Option<Vec<u32>> {
    let (f, rest) = residues.split_at(length);
    let mut lists = rest.chunks(length - 1);
    let reciprocal = m.reciprocal_modulo(lists.next()?, f)?;
    let mut image = Vec::new();
    for g in lists {
        let mut h = m.divide(m.minus_product(Vec::new(), &reciprocal, g), f).1;
        h.resize(length - 1, 0);
        image.push(m.one);
        image.append(&mut h);
    }
    Some(image)
}

/// Whether a·g + h·d vanishes at the roots of f, where x = g/d, and a is not zero.
fn is_tail(zeros: &Parametrization, x: usize, tail: &[Int], budget: &Budget) -> Result<bool> {
    let (a, h) = tail.split_at(1);
    let coordinates = vec![a, &zeros.numerators[x], h, &zeros.denominator, &[Int::ONE]];
    let ring = Ring::new(["a", "g", "h", "d"], Order::Lex);
    let sum = Poly::from_terms(&ring, [([1, 1, 0, 0], Int::ONE), ([0, 0, 1, 1], Int::ONE)])?;
    let points = Points { polynomial: &zeros.polynomial, coordinates };
    Ok(!a[0].is_zero() && points.are_zeros_of(&sum, budget)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GroebnerBasis;

    #[test]
    fn a_wrong_lift_fails_its_proof() {
        let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
        let generators = ring.parse_list("3*x^2 + 5*x*y - 7, 2*y^3 - x*y + x - 11").unwrap();
        let basis = GroebnerBasis::new(&ring, generators.clone(), &budget).unwrap();
        let zeros = basis.parametrization(&generators, &budget).unwrap().unwrap();
        let right = tails(&zeros, &[0], &budget).unwrap().remove(0);
        assert_eq!((right.len(), is_tail(&zeros, 0, &right, &budget)), (7, Ok(true)));
        for k in 0..right.len() {
            for error in [Int::ONE, Primes::product(40)] {
                let mut wrong = right.clone();
                wrong[k] += &error;
                assert_eq!(is_tail(&zeros, 0, &wrong, &budget), Ok(false), "{k}");
            }
        }
        assert_eq!(is_tail(&zeros, 0, &vec![Int::ZERO; 7], &budget), Ok(false));
    }
}
