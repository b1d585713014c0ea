//! Buchberger's algorithm over the integers, with the sugar strategy (Giovini et al. 1991).

use std::borrow::Cow;

use dispgb_poly::Poly;

use crate::pairs::{Grading, Pairs, Source};
use crate::reducer::Reducer;
use crate::{Budget, Result};

/// The reduced basis, ascending, of a reduced basis `known` and some non-zero `generators`.
pub(crate) fn complete(
    grading: Grading,
    known: &[Poly],
    generators: &[Poly],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let mut reducer = Reducer::new(&grading.ring);
    let mut pairs = Pairs::new(grading);
    for g in known {
        pairs.add_known(g.monomial(0), pairs.grading.of_poly(g));
        reducer.add_divisor(Cow::Borrowed(g));
    }
    pairs.add_generators(generators);
    let (mut sugar, mut stale) = (0, false);
    while let Some(task) = pairs.pop() {
        budget.check()?;
        if task.sugar > sugar && std::mem::take(&mut stale) {
            interreduce(&mut reducer, pairs.minimal(), budget)?;
        }
        sugar = task.sugar;
        match task.source {
            Source::Generator(index) => reducer.load(&generators[index])?,
            Source::Pair(first, second) => reducer.load_pair(first, second, &task.lcm)?,
        }
        let remainder = reducer.finish(budget)?.0.primitive();
        if remainder.is_unit() {
            return Ok(vec![remainder]);
        }
        if !remainder.is_zero() {
            pairs.add(remainder.monomial(0), sugar.max(pairs.grading.of_poly(&remainder)))?;
            reducer.add_divisor(Cow::Owned(remainder));
            stale = true;
        }
    }
    let ascending = interreduce(&mut reducer, pairs.minimal(), budget)?;
    Ok(ascending.into_iter().map(|index| reducer.divisor(index).clone()).collect())
}

/// Reduces the tails of these divisors, and returns them in ascending order.
pub(crate) fn interreduce(
    reducer: &mut Reducer<'_>,
    minimal: &[usize],
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut ascending = minimal.to_vec();
    ascending.sort_unstable_by(|&a, &b| reducer.divisor(a).cmp(reducer.divisor(b)));
    ascending.iter().try_for_each(|&index| reducer.reduce_tail(index, budget))?;
    Ok(ascending)
}

/// The reduced basis from a Gröbner basis without zeros.
pub(crate) fn reduce_basis(mut basis: Vec<Poly>, budget: &Budget) -> Result<Vec<Poly>> {
    basis.sort_unstable();
    let mut minimal: Vec<Poly> = Vec::with_capacity(basis.len());
    for g in basis {
        if !minimal.iter().any(|f| dispgb_poly::Packing::divides(f.monomial(0), g.monomial(0))) {
            minimal.push(g.primitive());
        }
    }
    let [first, _, ..] = &minimal[..] else { return Ok(minimal) };
    let (mut reducer, count) = (Reducer::new(first.ring()), minimal.len());
    for (index, g) in minimal.into_iter().enumerate() {
        reducer.add_divisor(Cow::Owned(g));
        reducer.reduce_tail(index, budget)?;
    }
    Ok((0..count).map(|index| reducer.divisor(index).clone()).collect())
}
