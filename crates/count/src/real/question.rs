//! A problem as the real count sees it: equations, filters on the solutions, and assumed signs.

use std::sync::Arc;

use dispgb_formula::Signs;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_problem::{Formulation, Inequality};
use dispgb_real::Domain;
use dispgb_semialgebraic::Assembly;
use dispgb_spec::System;

use super::basis::Bases;
use crate::complex::graded;
use crate::weight::Weight;

/// Conditions that hold together.
pub(super) type Conjunction = Vec<(Poly, Signs)>;

#[derive(Debug)]
pub(super) struct Question {
    /// Under grevlex. Its inequations are the strict filters.
    pub(super) system: System,
    /// What a solution must meet to be counted.
    pub(super) filters: Conjunction,
    /// What a solution counts for, if not for 1. It rules out every shortcut that only counts.
    pub(super) weight: Option<Arc<dyn Weight>>,
    /// The assumed set is their union.
    pub(super) alternatives: Vec<Conjunction>,
    /// An open set around the assumed one.
    pub(super) domain: Domain,
    pub(super) bases: Bases,
    /// The ring of the answer.
    pub(super) target: Ring,
}

/// How the alternatives stand on an irreducible variety.
#[derive(Default)]
pub(super) struct Standing {
    /// Those that may hold on an open part, by their indices, without what holds throughout.
    pub(super) alive: Vec<(usize, Conjunction)>,
    /// The equations of those that may hold only on a smaller variety.
    pub(super) pending: Vec<Vec<Poly>>,
}

impl Question {
    pub(super) fn new(problem: &Formulation) -> Result<Question> {
        let system = graded(problem.system())?;
        let (ring, n) = (system.ring(), system.ring().unknowns().variables());
        let signed = |signs: &[Inequality], ring: &Ring| -> Result<Conjunction> {
            let wanted = |strict| if strict { Signs::POSITIVE } else { Signs::NONNEGATIVE };
            signs.iter().map(|sign| Ok((sign.poly.to_ring(ring)?, wanted(sign.strict)))).collect()
        };
        // A principal root of even index is not negative.
        let even = || problem.roots().iter().filter(|root| root.index % 2 == 0).map(|r| r.variable);
        let mut filters = signed(problem.inequalities(), ring.full())?;
        filters.extend(
            even().filter(|&v| v < n).map(|v| (ring.full().variable(v), Signs::NONNEGATIVE)),
        );
        filters.extend(system.inequations().iter().map(|f| (f.clone(), Signs::NONZERO)));
        let mut alternatives = Vec::new();
        for (conditions, signs) in system.assumptions().iter().zip(problem.assumed_inequalities()) {
            let mut all = signed(signs, ring.parameters())?;
            let roots = even().filter_map(|v| v.checked_sub(n));
            all.extend(roots.map(|v| (ring.parameters().variable(v), Signs::NONNEGATIVE)));
            all.extend(conditions.zero.iter().map(|f| (f.clone(), Signs::ZERO)));
            all.extend(conditions.nonzero.iter().map(|f| (f.clone(), Signs::NONZERO)));
            alternatives.push(all);
        }
        let positive = |all: &Conjunction| {
            all.iter().filter(|c| c.1 == Signs::POSITIVE).map(|c| c.0.clone()).collect()
        };
        let strict = filters.iter().filter(|c| c.1.is_strict()).map(|c| c.0.clone()).collect();
        Ok(Question {
            system: system.with_inequations(strict),
            filters,
            weight: None,
            domain: Domain::new(alternatives.iter().map(positive).collect()),
            alternatives,
            bases: Bases::default(),
            target: problem.ring().parameters().clone(),
        })
    }

    /// What turns its strata into regions.
    pub(super) fn assembly<'a>(&'a self, context: &'a Context) -> Assembly<'a> {
        Assembly { alternatives: &self.alternatives, target: &self.target, context }
    }

    pub(super) fn parameters(&self) -> &Ring {
        self.system.ring().parameters()
    }

    pub(super) fn standing(&self, prime: &PrimeIdeal, context: &Context) -> Result<Standing> {
        let mut standing = Standing::default();
        'alternatives: for (index, all) in self.alternatives.iter().enumerate() {
            let mut rest = Conjunction::new();
            for (f, wanted) in all {
                match prime.contains(f, context)? {
                    true if wanted.is_strict() => continue 'alternatives,
                    true => {}
                    false => rest.push((f.clone(), *wanted)),
                }
            }
            let zero = rest.iter().filter(|c| c.1 == Signs::ZERO).map(|c| c.0.clone());
            match Vec::from_iter(zero) {
                zero if zero.is_empty() => standing.alive.push((index, rest)),
                zero => standing.pending.push(zero),
            }
        }
        Ok(standing)
    }
}
