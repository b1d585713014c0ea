//! From what is stated to the parts of a problem. Only here are the assumptions multiplied out.

use dispgb_arith::Rational;
use dispgb_formula::{Atom, Formula, Signs};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_problem::{Inequality, Parts, Root};
use dispgb_spec::{Conditions, System};
use rustc_hash::FxHashSet;

use super::ring::FinalRing;
use crate::error::{InputError, Result};
use crate::expression::comparison::{Comparison, Literal, Stated};
use crate::expression::derived::angles::minimal_polynomial;
use crate::limits;
use crate::text::source::Source;

/// A comparison, and the signs that it is to have.
type Signed<'a> = (&'a Comparison, Signs);

/// A denominator in the parameters alone becomes an assumption, and any other an inequation. `at` has
/// the values that were put in.
pub(super) fn assemble(
    source: &Source,
    built: FinalRing,
    stated: Stated,
    at: Option<&str>,
) -> Result<Parts> {
    let FinalRing { ring, angles, constant_angles, roots, absolute } = built;
    let ring = &ring;
    let ordered = stated.comparisons.iter().find(|own| own.signs.is_ordered());
    let first_inequality = ordered
        .map(|own| own.span)
        .or(absolute.first().map(|own| own.1))
        .map(|span| source.fault(span, ""));

    let (mut equations, mut inequalities) = (Vec::new(), Vec::new());
    let (mut inequations, mut denominators) = (Vec::new(), Vec::new());
    for literal in stated.system.atoms() {
        let (Comparison { value, divisors, .. }, signs) = stated.get(literal);
        match signs {
            Signs::ZERO => equations.push(value.clone()),
            Signs::NONZERO => inequations.push(value.numerator().clone().primitive()),
            _ => inequalities.extend(Inequality::of(Atom::new(value.numerator().clone(), signs))),
        }
        for divisor in divisors {
            match ring.to_parameters(divisor) {
                Some(divisor) => denominators.push(divisor),
                None => inequations.push(divisor.clone()),
            }
        }
    }
    // An absolute value makes the problem a real one.
    inequalities.extend(
        absolute.iter().map(|&(v, _)| Inequality { poly: ring.full().variable(v), strict: false }),
    );
    for list in [&mut inequations, &mut denominators] {
        let mut seen: FxHashSet<Poly> = FxHashSet::default();
        list.retain(|f| (f.is_zero() || !f.is_constant()) && seen.insert(f.clone()));
    }

    let mut ties = Vec::new();
    let circles = angles.iter().map(|angle| angle.equation(ring.full()));
    let mut minimal = Vec::new();
    for (angle, [_, turns]) in &constant_angles {
        let own = minimal_polynomial(turns, &ring.full().variable(angle.cosine));
        minimal.extend(own.map_err(|error| InputError::new(error.to_string()))?);
    }
    for tie in circles.chain(roots.iter().map(Root::equation)).chain(minimal) {
        match ring.to_parameters(&tie) {
            Some(tie) => ties.push(tie.primitive()),
            None => equations.push(tie.into()),
        }
    }

    let (mut assumptions, mut assumed_inequalities) = (Vec::new(), Vec::new());
    for mut own in alternatives(source, &stated)? {
        // What the values have made true is dropped, and so is an alternative that they have made false.
        if at.is_some() && own.iter().any(|own| truth(own) == Some(false)) {
            continue;
        }
        own.retain(|own| at.is_none() || truth(own).is_none());
        let (mut conditions, signs) = alternative(source, ring, &own)?;
        conditions.zero.extend_from_slice(&ties);
        conditions.nonzero.extend_from_slice(&denominators);
        assumptions.push(conditions);
        assumed_inequalities.push(signs);
    }
    if let Some(text) = at.filter(|_| assumptions.is_empty()) {
        let error = InputError::new("the point does not meet the assumptions").at(
            "--at",
            text,
            0..text.len(),
        );
        return Err(error.with_help("choose another point, or remove the assumption"));
    }
    let system = System::new(ring, equations.iter().map(|f| f.numerator().clone()).collect());
    let mut parts = Parts::new(system.with_inequations(inequations).with_assumptions(assumptions));
    (parts.equations, parts.denominators) = (equations, denominators);
    (parts.inequalities, parts.assumed_inequalities) = (inequalities, assumed_inequalities);
    (parts.angles, parts.roots, parts.ties) = (angles, roots, ties);
    (parts.constant_angles, parts.first_inequality) = (constant_angles, first_inequality);
    Ok(parts)
}

fn truth((Comparison { value, divisors, .. }, signs): &Signed) -> Option<bool> {
    let holds = signs.allows(value.to_constant()?.cmp(&Rational::ZERO));
    (!holds || divisors.is_empty()).then_some(holds)
}

/// The formula with each conjunction turned round.
fn mirrored<A: Copy>(formula: &Formula<A>) -> Formula<A> {
    match formula {
        Formula::And(parts) => Formula::And(parts.iter().rev().map(mirrored).collect()),
        Formula::Or(parts) => Formula::Or(parts.iter().map(mirrored).collect()),
        _ => formula.clone(),
    }
}

/// The alternatives of the assumptions. The first choice varies fastest, which stored results rely on.
fn alternatives<'a>(source: &Source, stated: &'a Stated) -> Result<Vec<Vec<Signed<'a>>>> {
    let atoms = Vec::from_iter(stated.assumed.atoms().map(|own| stated.get(own).0));
    let most = limits::ALTERNATIVES.min(32 * limits::TERMS / atoms.len().max(1)).max(1);
    let resolved = |all: Vec<Vec<&Literal>>| {
        let own = |indices: &Vec<&Literal>| {
            Vec::from_iter(indices.iter().rev().map(|own| stated.get(own)))
        };
        Vec::from_iter(all.iter().map(own))
    };
    let size = |(own, _): &Signed| {
        own.divisors.iter().chain([own.value.numerator()]).map(|f| f.len().max(1)).sum::<usize>()
    };
    let all = mirrored(&stated.assumed).alternatives(most).map(resolved);
    all.filter(|all| all.iter().flatten().map(size).sum::<usize>() <= limits::TERMS).ok_or_else(|| {
        let (count, terms) = (limits::ALTERNATIVES, limits::TERMS);
        let cause = format!("the assumptions multiply out past the limit of {count} alternatives or {terms} terms");
        source.fault(atoms[atoms.len() - 1].span, cause)
    })
}

fn alternative(
    source: &Source,
    ring: &ParametricRing,
    comparisons: &[Signed],
) -> Result<(Conditions, Vec<Inequality>)> {
    let (mut conditions, mut inequalities) = (Conditions::default(), Vec::new());
    for &(Comparison { value, divisors, span, .. }, signs) in comparisons {
        let in_parameters = |f: &Poly| {
            ring.to_parameters(f).ok_or_else(|| {
                let name = ring.full().name(f.support()[0]);
                let cause =
                    format!("an assumption is about the parameters, and `{name}` is an unknown");
                source
                    .fault(*span, cause)
                    .with_help("write it among the equations, without `assume:`")
            })
        };
        let poly = in_parameters(value.numerator())?;
        match signs {
            Signs::ZERO => conditions.zero.push(poly.primitive()),
            Signs::NONZERO => conditions.nonzero.push(poly.primitive()),
            _ => inequalities.extend(Inequality::of(Atom::new(poly, signs))),
        }
        for divisor in divisors {
            conditions.nonzero.push(in_parameters(divisor)?.primitive());
        }
    }
    Ok((conditions, inequalities))
}
