//! Gcd and factoring, in the first order of the variables that FLINT gets through.
//!
//! FLINT before 3.2 can abort in the factoring of a valid polynomial, and then succeed under another
//! order of its variables. The results are unique, so the order has no bearing on them.

use dispgb_arith::PrimeField;
use dispgb_runtime::Clock;

use crate::call;
use crate::door::{Error, FlintError, enter, pass};
use crate::terms::Terms;

/// Polynomials with their multiplicities.
type Factors = Vec<(Terms, u32)>;

/// How many rotations of the variables are tried, each forwards and backwards.
const ROTATIONS: usize = 4;

fn in_some_order<const N: usize>(
    inputs: [&Terms; N],
    call: impl Fn([&Terms; N]) -> Result<Factors, FlintError>,
) -> Result<Factors, FlintError> {
    call(inputs).or_else(|failure| {
        let n = inputs[0].variables;
        for attempt in 1..2 * n.min(ROTATIONS) {
            let mut places: Vec<usize> = (0..n).map(|v| (v + attempt / 2) % n).collect();
            if attempt % 2 == 1 {
                places.reverse();
            }
            let mut back: Vec<usize> = (0..n).collect();
            back.sort_unstable_by_key(|&v| places[v]);
            if let Ok(found) = call(inputs.map(|f| f.permuted(&places)).each_ref()) {
                return Ok(found.iter().map(|(f, power)| (f.permuted(&back), *power)).collect());
            }
        }
        Err(failure)
    })
}

fn split(f: &Terms, squarefree_only: bool) -> Result<Factors, FlintError> {
    in_some_order([f], |[f]| call::factor(f, squarefree_only))
}

fn common_divisor(f: &Terms, g: &Terms) -> Result<Terms, FlintError> {
    assert_eq!(f.variables, g.variables, "the polynomials have different variables");
    in_some_order([f, g], |[f, g]| call::gcd(f, g))?.pop().map(|(gcd, _)| gcd).ok_or(FlintError)
}

/// A sparse polynomial can have dense factors, so the degree counts for more than the length.
fn cost(f: &Terms) -> u64 {
    f.bits().saturating_mul(f.degree().saturating_pow(3))
}

/// The non-constant irreducible factors, with their multiplicities.
pub fn factor(f: &Terms) -> Result<Vec<(Terms, u32)>, FlintError> {
    enter(|| split(f, false))
}

/// [`factor`], until the clock stops.
pub fn factor_within(f: Terms, clock: &Clock) -> Result<Vec<(Terms, u32)>, Error> {
    pass(clock, cost(&f), move || split(&f, false))
}

/// Pairwise coprime square-free factors, with their multiplicities.
pub fn squarefree_factors(f: &Terms) -> Result<Vec<(Terms, u32)>, FlintError> {
    enter(|| split(f, true))
}

/// [`squarefree_factors`], until the clock stops.
pub fn squarefree_factors_within(f: Terms, clock: &Clock) -> Result<Vec<(Terms, u32)>, Error> {
    pass(clock, cost(&f), move || split(&f, true))
}

/// True only if the image in the field is irreducible.
pub fn is_irreducible_in(f: &Terms, field: PrimeField) -> bool {
    enter(|| call::is_irreducible(f, field))
}

/// [`is_irreducible_in`], until the clock stops.
pub fn is_irreducible_within(f: Terms, field: PrimeField, clock: &Clock) -> Result<bool, Error> {
    pass(clock, cost(&f), move || Ok(call::is_irreducible(&f, field)))
}

/// The greatest common divisor.
///
/// # Panics
/// If the numbers of variables differ.
pub fn gcd(f: &Terms, g: &Terms) -> Result<Terms, FlintError> {
    enter(|| common_divisor(f, g))
}

/// [`gcd`], until the clock stops.
pub fn gcd_within(f: Terms, g: Terms, clock: &Clock) -> Result<Terms, Error> {
    pass(clock, cost(&f).max(cost(&g)), move || common_divisor(&f, &g))
}
