//! Linear blocks at the end of a system, whose filters the signs of terms decide.
//!
//! Let some equations be linear in as many unknowns, which occur in no other. If their determinant has one
//! sign wherever the other filters hold, Cramer's rule extends each real solution of the rest in one way.
//! That is the form of comparative statics, where the block holds the derivatives of an equilibrium.

use dispgb_arith::Rational;
use dispgb_formula::Signs;
use dispgb_generic::Stages;
use dispgb_ideal::{Context, Result};
use dispgb_matrix::{Matrix, determinant};
use dispgb_poly::Poly;
use dispgb_real::Domain;

use crate::parts::{Conjunction, Part};

/// The most unknowns of a block, and the greatest degree of a filter in them, that Cramer's rule is used for.
const LARGEST: (usize, u32) = (6, 2);

/// The most terms in the equations of such a block.
const MOST_TERMS: usize = 100;

/// A part with as many real solutions, in which the unknowns of such blocks are 0. The parameters meet one
/// of the `alternatives`.
pub(super) fn without_decided_blocks(
    mut part: Part,
    alternatives: &[Conjunction],
    context: &Context,
) -> Result<Part> {
    'again: loop {
        let stages =
            Stages::new(part.system.equations(), part.system.ring().unknowns().variables());
        for unknowns in
            stages.unknowns.iter().rev().filter(|own| (1..=LARGEST.0).contains(&own.len()))
        {
            if let Some(rest) = without(&part, unknowns, alternatives, context)? {
                part = rest;
                continue 'again;
            }
        }
        return Ok(part);
    }
}

/// The greatest degree of a term in some variables.
fn degree_in(f: &Poly, variables: &[usize]) -> u32 {
    f.terms().map(|(exponents, _)| variables.iter().map(|&v| exponents[v]).sum()).max().unwrap_or(0)
}

/// The sign of a polynomial, if its terms show that it has one throughout a domain.
fn sign(f: &Poly, domain: &Domain) -> Option<Signs> {
    let ring = f.ring();
    let is_negative = |v: usize| domain.is_definite(&(&ring.variable(v) - &ring.one()));
    let corner = (0..ring.variables()).map(|v| Rational::from(if is_negative(v) { -1 } else { 1 }));
    domain.is_definite(f).then(|| f.evaluate(&Vec::from_iter(corner)).cmp(&Rational::ZERO).into())
}

fn without(
    part: &Part,
    unknowns: &[usize],
    alternatives: &[Conjunction],
    context: &Context,
) -> Result<Option<Part>> {
    let (ring, full, budget) = (part.system.ring(), part.system.ring().full(), context.budget());
    let (block, mut equations): (Vec<Poly>, Vec<Poly>) =
        part.system.equations().iter().cloned().partition(|f| degree_in(f, unknowns) > 0);
    let (own, mut filters): (Conjunction, Conjunction) =
        part.filters.iter().cloned().partition(|c| degree_in(&c.0, unknowns) > 0);
    if block.len() != unknowns.len()
        || block.iter().any(|f| degree_in(f, unknowns) > 1)
        || block.iter().map(Poly::len).sum::<usize>() > MOST_TERMS
        || own.iter().any(|c| degree_in(&c.0, unknowns) > LARGEST.1)
    {
        return Ok(None);
    }
    let positive = |assumed: &Conjunction| {
        let lifted = assumed.iter().map(|(f, wanted)| (ring.lift(f), *wanted));
        lifted
            .chain(filters.iter().cloned())
            .filter(|c| c.1 == Signs::POSITIVE)
            .map(|c| c.0)
            .collect()
    };
    let domain = Domain::new(alternatives.iter().map(positive).collect());
    let matrix: Matrix =
        block.iter().map(|f| unknowns.iter().map(|&v| f.derivative(v)).collect()).collect();
    let below = determinant(full, &matrix, budget)?;
    let Some(below_sign) = sign(&below, &domain) else { return Ok(None) };
    if below.is_constant() && own.is_empty() {
        return Ok(None);
    }
    let origin = Vec::from_iter(unknowns.iter().map(|&v| (v, Rational::ZERO)));
    let numerator = |column: usize| {
        let mut replaced = matrix.clone();
        for (row, f) in replaced.iter_mut().zip(&block) {
            row[column] = -f.specialize(&origin).numerator();
        }
        determinant(full, &replaced, budget)
    };
    let above = (0..unknowns.len()).map(numerator).collect::<Result<Vec<Poly>>>()?;
    // Where the determinant vanishes and a numerator does not, there is no complex solution either.
    let mut may_have_family = true;
    for f in above.iter().chain([&below]).filter(|f| !f.is_zero()) {
        may_have_family &=
            !context.factors(f)?.iter().all(|g| domain.is_definite(g) && g.len() == 1);
    }
    if may_have_family {
        return Ok(None);
    }
    let (mut is_decided, mut fails) = (true, false);
    for (g, wanted) in &own {
        let value = substituted(g, unknowns, &above, &below)?;
        let sign = sign(&value, &domain).map(|sign| sign * below_sign.pow(degree_in(g, unknowns)));
        is_decided &= sign.is_some();
        fails |= sign.is_some_and(|sign| !wanted.contains(sign));
    }
    equations.extend(unknowns.iter().map(|&v| full.variable(v)));
    filters.extend(fails.then(|| (full.constant(-1), Signs::POSITIVE)));
    Ok((is_decided || fails).then(|| Part::new(&part.system, equations, filters)))
}

/// `g` with fractions for some unknowns, times their denominator to the power of its degree in them.
fn substituted(g: &Poly, unknowns: &[usize], above: &[Poly], below: &Poly) -> Result<Poly> {
    let (ring, degree, mut sum) = (g.ring(), degree_in(g, unknowns), g.ring().zero());
    for (mut exponents, c) in g.terms() {
        let (mut term, mut left) = (ring.constant(c.clone()), degree);
        for (&v, numerator) in unknowns.iter().zip(above) {
            let power = std::mem::take(&mut exponents[v]);
            (term, left) = (term.times(&numerator.pow(power)?)?, left - power);
        }
        sum = &sum + &term.times(&below.pow(left)?)?.times(&ring.monomial(&exponents)?)?;
    }
    Ok(sum)
}
