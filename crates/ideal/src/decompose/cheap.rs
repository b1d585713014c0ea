//! The steps that need no change of order: factoring, and substituting a variable away.

use dispgb_groebner::Result;
use dispgb_poly::Poly;

use super::{Split, components};
use crate::{Context, Ideal, PrimeIdeal};

pub(super) fn split(ideal: &Ideal, context: &Context) -> Result<Option<Split>> {
    // The leading variable of a linear element occurs in no other, so it has no bearing on primality.
    let mut curved: Vec<&Poly> = ideal.generators().iter().filter(|g| g.degree() > 1).collect();
    curved.sort_by_key(|g| g.len());
    if let Some(split) = by_factors(ideal, &curved, context)? {
        return Ok(Some(split));
    }
    if curved.len() == 1 {
        return Ok(Some(Split::prime(ideal.clone())));
    }
    by_substitution(ideal, &curved, context)
}

/// Splits on the first element that factors, or lowers all that are powers.
fn by_factors(ideal: &Ideal, curved: &[&Poly], context: &Context) -> Result<Option<Split>> {
    let mut roots = Vec::new();
    for &g in curved {
        match &*context.factors(g)? {
            [factor] if factor == g => {}
            [root] => roots.push(root.clone()),
            factors if roots.is_empty() => {
                let branch = |factor: &Poly| ideal.extend([factor.clone()], context);
                return Ok(Some(Split::parts(context.budget().map(factors, branch)?)));
            }
            _ => break,
        }
    }
    if roots.is_empty() {
        return Ok(None);
    }
    Ok(Some(Split::parts(vec![ideal.extend(roots, context)?])))
}

/// An element `c·v + r`, with c a number and v absent from r, makes the quotient ring that of an
/// ideal without v.
fn by_substitution(ideal: &Ideal, curved: &[&Poly], context: &Context) -> Result<Option<Split>> {
    let solvable = |g: &Poly, v: usize| {
        let parts = (g.degree_in(v) == 1).then(|| g.coefficients_in(v))?;
        parts[1].is_unit().then_some(parts)
    };
    let mut choices = curved.iter().flat_map(|&g| g.support().into_iter().map(move |v| (g, v)));
    let Some((pivot, v, parts)) = choices.find_map(|(g, v)| Some((g, v, solvable(g, v)?))) else {
        return Ok(None);
    };
    let value = -&parts[0];
    let substitute = |g: &Poly| Ok(g.substitute_fraction(v, &value, &parts[1])?);
    let images = ideal.generators().iter().map(substitute).collect::<Result<Vec<Poly>>>()?;
    let smaller = Ideal::new(ideal.ring(), images, context)?;
    let restore = |prime: PrimeIdeal| match *prime == smaller {
        true => Ok(ideal.clone()),
        false => ideal.extend(prime.generators().iter().chain([pivot]).cloned(), context),
    };
    let primes = components(vec![smaller.clone()], context)?.into_iter().map(restore);
    let primes = primes.map(|prime| prime.map(PrimeIdeal::proved)).collect::<Result<_>>()?;
    Ok(Some(Split { primes, rest: Vec::new() }))
}
