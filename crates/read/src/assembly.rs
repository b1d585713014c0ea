//! From evaluated relations to the parts of a problem.

use dispgb_poly::{ParametricRing, Poly};
use dispgb_problem::{Inequality, Parts, Root};
use dispgb_spec::{Conditions, System};
use rustc_hash::FxHashSet;

use crate::derived::settlement::Settlement;
use crate::error::Result;
use crate::relation::{Relation, Sign, Stated};
use crate::source::Source;

/// A denominator in the parameters alone becomes an assumption, and any other an inequation.
pub(crate) fn assemble(source: &Source, settled: Settlement, stated: Stated) -> Result<Parts> {
    let Settlement { ring, angles, roots } = settled;
    let ring = &ring;
    let mut all = stated.relations.iter().chain(&stated.conditions);
    let ordered = all.find(|relation| matches!(relation.sign, Sign::Positive { .. }));
    let first_inequality = ordered.map(|relation| source.fault(relation.span, ""));

    let (mut equations, mut inequalities) = (Vec::new(), Vec::new());
    let (mut inequations, mut denominators) = (Vec::new(), Vec::new());
    for Relation { value, sign, divisors, .. } in stated.relations {
        match sign {
            Sign::Nonzero => inequations.push(value.into_numerator().primitive()),
            Sign::Positive { strict } => {
                inequalities.push(Inequality { poly: value.into_numerator(), strict })
            }
            Sign::Zero | Sign::Unstated => equations.push(value),
        }
        for divisor in divisors {
            match ring.to_parameters(&divisor) {
                Some(divisor) => denominators.push(divisor),
                None => inequations.push(divisor),
            }
        }
    }
    for list in [&mut inequations, &mut denominators] {
        let mut seen: FxHashSet<Poly> = FxHashSet::default();
        list.retain(|f| (f.is_zero() || !f.is_constant()) && seen.insert(f.clone()));
    }

    let mut ties = Vec::new();
    for tie in angles
        .iter()
        .map(|angle| angle.equation(ring.full()))
        .chain(roots.iter().map(Root::equation))
    {
        match ring.to_parameters(&tie) {
            Some(tie) => ties.push(tie.primitive()),
            None => equations.push(tie.into()),
        }
    }

    let (mut assumptions, mut assumed_inequalities) = (Vec::new(), Vec::new());
    for indices in &stated.alternatives {
        let relations = indices.iter().map(|&index| &stated.conditions[index]);
        let (mut conditions, signs) = alternative(source, ring, relations)?;
        conditions.zero.extend_from_slice(&ties);
        conditions.nonzero.extend_from_slice(&denominators);
        assumptions.push(conditions);
        assumed_inequalities.push(signs);
    }
    let system = System::new(ring, equations.iter().map(|f| f.numerator().clone()).collect());
    let mut parts = Parts::new(system.with_inequations(inequations).with_assumptions(assumptions));
    (parts.equations, parts.denominators) = (equations, denominators);
    (parts.inequalities, parts.assumed_inequalities) = (inequalities, assumed_inequalities);
    (parts.angles, parts.roots, parts.ties) = (angles, roots, ties);
    parts.first_inequality = first_inequality;
    Ok(parts)
}

fn alternative<'a>(
    source: &Source,
    ring: &ParametricRing,
    relations: impl Iterator<Item = &'a Relation>,
) -> Result<(Conditions, Vec<Inequality>)> {
    let (mut conditions, mut signs) = (Conditions::default(), Vec::new());
    for relation in relations {
        let in_parameters = |f: &Poly| {
            ring.to_parameters(f).ok_or_else(|| {
                let name = ring.full().name(f.support()[0]);
                let cause =
                    format!("an assumption is about the parameters, and `{name}` is an unknown");
                let error = source.fault(relation.span, cause);
                error.with_help("write it among the equations, without `assume:`")
            })
        };
        let poly = in_parameters(relation.value.numerator())?;
        match relation.sign {
            Sign::Positive { strict } => signs.push(Inequality { poly, strict }),
            Sign::Nonzero => conditions.nonzero.push(poly.primitive()),
            Sign::Zero | Sign::Unstated => conditions.zero.push(poly.primitive()),
        }
        for divisor in &relation.divisors {
            conditions.nonzero.push(in_parameters(divisor)?.primitive());
        }
    }
    Ok((conditions, signs))
}
