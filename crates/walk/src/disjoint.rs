//! Disjoint parts from a walk, finished or not, without any further decomposition.
//!
//! The strata of a walk overlap. Read as a tree, in which each branch leaves out the varieties of the
//! branches before it, they partition the space.

use std::collections::VecDeque;

use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::Ring;
use dispgb_spec::Component;

use crate::walk::{Finding, Findings};

/// A variety less those that other branches take care of.
pub struct Part {
    /// The variety, and those others.
    pub component: Component,
    /// Whether it has a finding. If not, all of it is still to do.
    pub is_visited: bool,
}

/// The disjoint parts of the assumed set, the largest first. If the time runs out, the parts that were
/// not reached count as not visited, and the error comes with them.
pub fn parts<F: Finding<Place = PrimeIdeal>>(
    ring: &Ring,
    findings: &Findings<F>,
    is_assumed: impl Fn(&F) -> bool,
    context: &Context,
) -> (Vec<Part>, Result<()>) {
    let (mut parts, mut outcome) = (Vec::new(), Ok(()));
    let root = PrimeIdeal::zero(ring);
    let mut waiting = VecDeque::from([(Vec::new(), root, Vec::new())]);
    while let Some((path, prime, mut taken)) = waiting.pop_front() {
        let mut stratum = findings.get(&prime);
        let (mut next, mut is_sorted_out) = (Vec::new(), true);
        for child in stratum.iter().flat_map(|stratum| stratum.children()) {
            // The children of one variety do not lie in one another.
            match child.lies_in_any(&taken[..taken.len() - next.len()], context) {
                Ok(true) => continue,
                Ok(false) => {}
                Err(error) => {
                    (outcome, is_sorted_out) = (Err(error), false);
                    break;
                }
            }
            next.push(([&path[..], &[next.len()]].concat(), child.clone(), taken.clone()));
            taken.push(child.clone());
        }
        if !is_sorted_out {
            taken.truncate(taken.len() - next.len());
            (stratum, next) = (None, Vec::new());
        }
        waiting.extend(next);
        if stratum.is_none_or(|stratum| is_assumed(stratum)) {
            taken.retain(|hole| !plainly_miss(&prime, hole, context));
            let component = Component { holes: taken, prime };
            parts.push((path, Part { component, is_visited: stratum.is_some() }));
        }
    }
    let dimension = |part: &Part| part.component.prime.dimension();
    parts.sort_by(|a, b| dimension(&b.1).cmp(&dimension(&a.1)).then_with(|| a.0.cmp(&b.0)));
    (parts.into_iter().map(|(_, part)| part).collect(), outcome)
}

/// True only if a variety does not meet a hole that does not hold it.
pub(crate) fn plainly_miss(prime: &PrimeIdeal, hole: &PrimeIdeal, context: &Context) -> bool {
    let mut forms = prime.basis().normal_forms();
    let mut linear = hole.generators().iter().filter(|g| g.degree() == 1);
    prime.dimension() == Some(0)
        || linear.any(|g| forms.scaled(g, context.budget()).is_ok_and(|(form, _)| form.is_unit()))
}
