//! Whether a variety lies within a union of others, without decomposing it.

use dispgb_groebner::Result;
use dispgb_poly::Poly;

use crate::decompose::is_absorbed;
use crate::{Context, Ideal, PrimeIdeal};

impl Ideal {
    /// True only if `f` vanishes on the variety: whether one of its first powers is a member.
    pub fn is_plainly_nilpotent(&self, f: &Poly, context: &Context) -> Result<bool> {
        let mut forms = self.basis().normal_forms();
        let f = forms.primitive(f, context.budget())?;
        let mut power = f.clone();
        for _ in 0..2 {
            power = forms.primitive(&power.times(&f)?, context.budget())?;
        }
        Ok(power.is_zero())
    }

    /// Whether the variety lies within the union of those of `primes`.
    pub fn lies_within(&self, primes: &[PrimeIdeal], context: &Context) -> Result<bool> {
        let _span =
            tracing::debug_span!("within", dimension = self.dimension(), primes = primes.len())
                .entered();
        let mut ideal = self.graded(context)?;
        let graded = |prime: &PrimeIdeal| prime.to_ring(ideal.ring(), context);
        let primes = primes.iter().map(graded).collect::<Result<Vec<PrimeIdeal>>>()?;
        if ideal.terms() >= LONGEST_FIRST_TERMS {
            let mut longest: Vec<&PrimeIdeal> = primes.iter().collect();
            longest.sort_by_key(|prime| std::cmp::Reverse(prime.terms()));
            for host in longest {
                while host.is_largest_component_of(&ideal, context)? {
                    ideal = ideal.quotient(host.generators(), context)?;
                }
            }
        }
        within(ideal, &primes, context)
    }
}

/// From this many terms on, it pays to remove the longest components first.
const LONGEST_FIRST_TERMS: usize = 300;

fn within(mut ideal: Ideal, primes: &[PrimeIdeal], context: &Context) -> Result<bool> {
    if is_absorbed(&ideal, primes, context)? {
        return Ok(true);
    }
    // A largest component must lie in a larger variety of the list, or be one of it.
    let mut host = None;
    for (index, prime) in primes.iter().enumerate() {
        if prime.dimension() > ideal.dimension()
            || (prime.dimension() == ideal.dimension() && prime.contains_ideal(&ideal, context)?)
        {
            host = Some(index);
            break;
        }
    }
    let Some(host) = host else { return Ok(false) };
    let others = [&primes[..host], &primes[host + 1..]].concat();
    let host = &primes[host];
    if host.dimension() == ideal.dimension() {
        // Each quotient lowers the multiplicity of this component and keeps all the others.
        while host.contains_ideal(&ideal, context)? {
            ideal = ideal.quotient(host.generators(), context)?;
        }
        return within(ideal, primes, context);
    }
    // What lies off the host lies off the variety of one of its generators.
    for g in host.generators() {
        if !ideal.is_plainly_nilpotent(g, context)?
            && !within(ideal.saturate(g, context)?, &others, context)?
        {
            return Ok(false);
        }
        ideal = ideal.extend([g.clone()], context)?;
    }
    Ok(true)
}
