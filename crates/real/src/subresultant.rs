//! Subresultants (Collins 1967), with Lazard's formula across the gaps (Ducos 2000).
//!
//! Where the leading coefficients of two polynomials do not vanish, their gcd is the last regular
//! subresultant whose leading coefficient does not vanish either.

use dispgb_ideal::{Budget, Error, Result};
use dispgb_poly::Poly;

/// A subresultant that is not zero, up to its sign.
#[derive(Clone, Debug)]
pub struct Subresultant {
    /// Its coefficients of 1, x, x², ….
    pub coefficients: Vec<Poly>,
    /// Whether its degree is its index.
    pub is_regular: bool,
}

/// The polynomial with these coefficients of 1, x, x², … in a variable, of which there is at least one.
pub fn from_coefficients(coefficients: &[Poly], variable: usize) -> Result<Poly> {
    let ring = coefficients[0].ring();
    let x = ring.variable(variable);
    coefficients.iter().rev().try_fold(ring.zero(), |sum, c| Ok(&sum.times(&x)? + c))
}

/// The product, with its work counted.
pub fn product(f: &Poly, g: &Poly, budget: &Budget) -> Result<Poly> {
    let words = |f: &Poly| f.coefficients().iter().map(|c| 4 + c.bits() / 64).sum::<u64>();
    budget.spend(200 + words(f).saturating_mul(words(g)))?;
    Ok(f.times_within(g, budget)?)
}

/// The remainder of `f` times the leading coefficient of `g` to one more than the gap of their degrees.
pub(crate) fn pseudo_remainder(f: &[Poly], g: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
    let (mut rest, (leading, tail)) = (f.to_vec(), g.split_last().expect("g is not zero"));
    while let Some(top) = (rest.len() > tail.len()).then(|| rest.pop()).flatten() {
        let shift = rest.len() - tail.len();
        for (k, c) in rest.iter_mut().enumerate() {
            *c = product(c, leading, budget)?;
            if let Some(k) = k.checked_sub(shift) {
                *c = &*c - &product(&top, &tail[k], budget)?;
            }
        }
    }
    while rest.pop_if(|c| c.is_zero()).is_some() {}
    Ok(rest)
}

/// The subresultants of two polynomials by their coefficients, of which `f` has at least as many as `g`.
/// Their degrees descend from below that of `g`.
pub fn subresultants(f: &[Poly], g: &[Poly], budget: &Budget) -> Result<Vec<Subresultant>> {
    let (zero, one) = (g[0].ring().zero(), g[0].ring().one());
    let scaled = |all: &[Poly], by: &Poly, over: &Poly| -> Result<Vec<Poly>> {
        let own = |c: &Poly| {
            budget.spend(200 + 30 * (c.len() * by.len().max(over.len())) as u64)?;
            Poly::cross([c, by, &zero, &zero, over], budget).map_err(Error::from)
        };
        all.iter().map(own).collect()
    };
    let leading = |all: &[Poly]| all[all.len() - 1].clone();
    let mut principal = leading(g).pow((f.len() - g.len()) as u32)?;
    let (mut last, mut next, mut all) = (g.to_vec(), pseudo_remainder(f, g, budget)?, Vec::new());
    while !next.is_empty() {
        let (gap, mut regular) = (last.len() - next.len(), next.clone());
        if gap > 1 {
            let power = |f: &Poly| f.pow(gap as u32 - 1);
            regular = scaled(&next, &power(&leading(&next))?, &power(&principal)?)?;
            all.push(Subresultant { coefficients: next.clone(), is_regular: false });
        }
        all.push(Subresultant { coefficients: regular.clone(), is_regular: true });
        if next.len() == 1 {
            break;
        }
        let divisor = product(&principal.pow(gap as u32)?, &leading(&last), budget)?;
        next = scaled(&pseudo_remainder(&last, &next, budget)?, &one, &divisor)?;
        (principal, last) = (leading(&regular), regular);
    }
    Ok(all)
}
