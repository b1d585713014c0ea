//! Clauses as people would write them: bounds for one name, and products for pairs of signs.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use dispgb_ideal::{Context, Result};
use dispgb_poly::Poly;
use dispgb_real::Univariate;

use crate::line::{End, ends};
use crate::region::{Clause, Condition};

impl Condition {
    /// Its polynomial, if that has just this variable.
    fn poly_in(&self, variable: usize) -> Option<&Poly> {
        match self {
            Condition::Sign(poly, _) | Condition::RootsBelow { poly, .. } => Some(poly),
            _ => None,
        }
        .filter(|poly| poly.support() == [variable])
    }

    /// Where on a line it holds. The even steps are the gaps between the ends.
    fn truth(&self, ends: &[End], context: &Context) -> Result<Vec<bool>> {
        let (Condition::Sign(f, _) | Condition::RootsBelow { poly: f, .. }) = self else {
            return Ok(Vec::new());
        };
        let (factors, dense) = (context.factors(f)?, Univariate::from_poly(f, f.support()[0]));
        let is_root = |end: &End| factors.contains(&end.poly);
        let holds = |step: usize| {
            let (passed, rest) = ends.split_at(step / 2);
            let is_zero = step % 2 == 1 && is_root(&rest[0]);
            match self {
                Condition::RootsBelow { range, is_root: on, is_strict, .. } => {
                    range.contains(&passed.iter().filter(|end| is_root(end)).count())
                        && if is_zero { !is_strict } else { !on }
                }
                Condition::Sign(_, orders) if is_zero => orders.contains(&Ordering::Equal),
                Condition::Sign(_, orders) => {
                    orders.contains(&dense.sign_at(&End::gap(ends, step / 2)))
                }
                _ => true,
            }
        };
        Ok((0..=2 * ends.len()).map(holds).collect())
    }

    /// The factors and the signs of a condition that bounds their product by 0 on one side.
    fn product(&self) -> Option<(&[Poly], &[Ordering])> {
        let (factors, orders) = match self {
            Condition::Sign(f, orders) => (std::slice::from_ref(f), orders),
            Condition::Product(factors, orders) => (&factors[..], orders),
            _ => return None,
        };
        (orders.contains(&Ordering::Less) != orders.contains(&Ordering::Greater))
            .then_some((factors, orders))
    }
}

/// Replaces what a clause says of one variable alone by the two bounds that follow, and what those and the
/// `assumed` conditions do not imply.
pub(crate) fn bound(
    clause: &mut Clause,
    variable: usize,
    assumed: &[Condition],
    context: &Context,
) -> Result<()> {
    let is_own = |c: &Condition| c.poly_in(variable).is_some();
    if !clause.conditions.iter().any(is_own) {
        return Ok(());
    }
    let equations = clause.zero.extract_if(.., |f| f.support() == [variable]);
    let mut own = Vec::from_iter(equations.map(|f| Condition::Sign(f, vec![Ordering::Equal])));
    own.extend(clause.conditions.extract_if(.., |c| is_own(c)));
    let (assumed, mut polys) =
        (Vec::from_iter(assumed.iter().filter(|c| is_own(c))), BTreeSet::new());
    for f in own.iter().chain(assumed.iter().copied()).filter_map(|c| c.poly_in(variable)) {
        polys.extend(context.factors(f)?.iter().cloned());
    }
    let ends = ends(polys, variable, context.budget())?;
    let steps = 0..=2 * ends.len();
    let given = assumed.iter().map(|c| c.truth(&ends, context)).collect::<Result<Vec<_>>>()?;
    let mut all =
        own.into_iter().map(|c| Ok((c.truth(&ends, context)?, c))).collect::<Result<Vec<_>>>()?;
    let set = |all: &[(Vec<bool>, Condition)]| -> Vec<usize> {
        let tables = || given.iter().chain(all.iter().map(|own| &own.0));
        steps.clone().filter(|&step| tables().all(|truth| truth[step])).collect()
    };
    let wanted = set(&all);
    let bound = |end: usize, orders: &[Ordering]| {
        let truth = steps.clone().map(|step| orders.contains(&step.cmp(&(2 * end + 1)))).collect();
        let End { poly, index, .. } = ends[end].clone();
        (truth, Condition::Bound { poly, index, orders: orders.to_vec() })
    };
    let bounds = match wanted[..] {
        [step] if step % 2 == 1 => vec![bound(step / 2, &[Ordering::Equal])],
        [first, ..] if wanted.iter().any(|step| step % 2 == 0) => {
            let last = wanted[wanted.len() - 1];
            let lower = first.checked_sub(1).map(|before| {
                bound(before / 2, &[Ordering::Equal, Ordering::Greater][1 - first % 2..])
            });
            let upper = (last / 2 < ends.len())
                .then(|| bound(last / 2, &[Ordering::Less, Ordering::Equal][..1 + last % 2]));
            lower.into_iter().chain(upper).collect()
        }
        _ => Vec::new(),
    };
    all.splice(..0, bounds);
    for index in (0..all.len()).rev() {
        let condition = all.remove(index);
        if set(&all) != wanted {
            all.insert(index, condition);
        }
    }
    clause.conditions.splice(..0, all.into_iter().map(|own| own.1));
    Ok(())
}

/// The union of two clauses that differ only in having two signs turned, as a condition on the product.
fn joined(a: &Clause, b: &Clause) -> Option<Clause> {
    let own = |a: &Clause, b: &Clause| -> Option<[Condition; 2]> {
        Vec::from_iter(a.conditions.iter().filter(|c| !b.conditions.contains(c)).cloned())
            .try_into()
            .ok()
    };
    (a.zero == b.zero).then_some(())?;
    let (first, second) = (own(a, b)?, own(b, a)?);
    let (f, g) = (first[0].product()?, first[1].product()?);
    let is_turned = |(factors, orders): (&[Poly], &[Ordering])| {
        let turned = Vec::from_iter(orders.iter().rev().map(|order| order.reverse()));
        second.iter().any(|c| c.product() == Some((factors, &turned)))
    };
    (is_turned(f) && is_turned(g)).then_some(())?;
    let is_negative = f.1.contains(&Ordering::Less) != g.1.contains(&Ordering::Less);
    let mut orders = vec![if is_negative { Ordering::Less } else { Ordering::Greater }];
    let mut union = a.clone();
    union.conditions.retain(|c| !first.contains(c));
    if f.1.len() + g.1.len() > 2 {
        orders.insert(usize::from(is_negative), Ordering::Equal);
        let strict = [f, g].into_iter().filter(|own| own.1.len() == 1).flat_map(|own| own.0);
        let nonzero =
            |f: &Poly| Condition::Sign(f.clone(), vec![Ordering::Less, Ordering::Greater]);
        union.conditions.extend(strict.map(nonzero));
    }
    let mut factors = [f.0, g.0].concat();
    factors.sort_by(|f, g| f.len().cmp(&g.len()).then_with(|| g.cmp(f)));
    union.conditions.insert(0, Condition::Product(factors, orders));
    Some(union)
}

/// Joins such pairs while there are any.
pub(crate) fn multiply(clauses: &mut Vec<Clause>) {
    let mut next = 1;
    while next < clauses.len() {
        match (0..next).find_map(|k| Some((k, joined(&clauses[k], &clauses[next])?))) {
            Some((k, union)) => {
                clauses.remove(next);
                (clauses[k], next) = (union, k.max(1));
            }
            None => next += 1,
        }
    }
}
