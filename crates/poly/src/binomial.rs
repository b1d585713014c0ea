//! Polynomials in a power of one variable.
//!
//! For an irreducible h with a root α, h(x^k) is irreducible unless α is a q-th power in Q(α) for a prime q
//! that divides k, or 4 divides k and α = −4β⁴ (Capelli). A simple root of h modulo p lifts to a p-adic one.
//! So if it is no q-th power modulo p, then α is none.

use dispgb_arith::PrimeField;

use crate::{Poly, Result};

/// The primes that are tried for one q.
const TRIALS: usize = 40;

/// The greatest k for which `f`, which has just this variable, is a polynomial in its k-th power.
pub(crate) fn stride(f: &Poly, variable: usize) -> u32 {
    fn gcd(a: u32, b: u32) -> u32 {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    f.terms().fold(0, |k, (exponents, _)| gcd(k, exponents[variable]))
}

/// `f` with each exponent changed.
pub(crate) fn stretched(f: &Poly, change: impl Fn(u32) -> u32) -> Result<Poly> {
    let term =
        |(e, c): (Vec<u32>, &_)| (Vec::from_iter(e.into_iter().map(&change)), Clone::clone(c));
    Poly::from_terms(f.ring(), f.terms().map(term))
}

/// True only if h(x^k) is irreducible, for an irreducible `h` in just this variable.
pub(crate) fn stays_irreducible(h: &Poly, variable: usize, k: u32) -> bool {
    let is_no_power = |q: u32, is_negated: bool| {
        (1..).filter_map(|step| PrimeField::new(step * q + 1)).take(TRIALS).any(|field| {
            let mut image = vec![0; h.degree() as usize + 1];
            h.terms()
                .for_each(|(exponents, c)| image[exponents[variable] as usize] = field.image(c));
            let is_simple_root = |x: u32| {
                let step = |(value, slope), &c| {
                    (field.add(field.mul(value, x), c), field.add(field.mul(slope, x), value))
                };
                matches!(image.iter().rev().fold((0, 0), step), (0, 1..))
            };
            let is_power = |x: u32| {
                field.pow(
                    if is_negated { field.sub(0, x) } else { x },
                    ((field.prime() - 1) / q).into(),
                ) == 1
            };
            (1..field.prime()).any(|x| is_simple_root(x) && !is_power(x))
        })
    };
    let mut primes = (2..=k).filter(|&q| k.is_multiple_of(q) && PrimeField::new(q).is_some());
    primes.all(|q| is_no_power(q, false)) && (!k.is_multiple_of(4) || is_no_power(2, true))
}
