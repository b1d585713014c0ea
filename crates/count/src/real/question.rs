//! A problem as the real count sees it: equations, filters on the solutions, and assumed signs.

use std::sync::{Arc, OnceLock};

use dispgb_formula::Signs;
use dispgb_ideal::{Context, PrimeIdeal, Result};
use dispgb_poly::{Poly, Ring};
use dispgb_problem::{Formulation, Inequality};
use dispgb_real::Domain;
use dispgb_semialgebraic::Assembly;
use dispgb_walk::Work;

use super::blocks::without_decided_blocks;
use crate::basis::Bases;
use crate::complex::graded;
use crate::parts::{Conjunction, Part};
use crate::weight::Weight;

#[derive(Debug)]
pub(super) struct Question {
    /// The system under grevlex, and what a solution must meet to be counted.
    whole: Part,
    parts: OnceLock<Vec<(Part, Bases)>>,
    /// What a solution counts for, if not for 1. It rules out every shortcut that only counts.
    pub(super) weight: Option<Arc<dyn Weight>>,
    /// The assumed set is their union.
    pub(super) alternatives: Vec<Conjunction>,
    /// An open set around the assumed one.
    pub(super) domain: Domain,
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
        Ok(Question {
            whole: Part::new(&system, system.equations().to_vec(), filters),
            parts: OnceLock::new(),
            weight: None,
            domain: Domain::new(alternatives.iter().map(positive).collect()),
            alternatives,
            target: problem.ring().parameters().clone(),
        })
    }

    /// What turns its strata into regions.
    pub(super) fn assembly<'a>(&'a self, context: &'a Context) -> Assembly<'a> {
        Assembly { alternatives: &self.alternatives, target: &self.target, context }
    }

    pub(super) fn parameters(&self) -> &Ring {
        self.whole.system.ring().parameters()
    }

    /// Parts whose real counts add up to that of the question, each with its bases so far.
    pub(super) fn parts(&self, context: &Context) -> Result<&[(Part, Bases)]> {
        if let Some(known) = self.parts.get() {
            return Ok(known);
        }
        let mut parts = Vec::new();
        for mut part in self.whole.split(context)? {
            if self.weight.is_none() {
                part = without_decided_blocks(part, &self.alternatives, context)?;
            }
            parts.push((part, Bases::default()));
        }
        Ok(self.parts.get_or_init(|| parts))
    }

    /// The bases of the system as it was given, unless it was split. A record tells no parts apart.
    fn stored(&self) -> Option<&Bases> {
        let [(part, bases)] = &self.parts.get()?[..] else { return None };
        (*part == self.whole).then_some(bases)
    }

    pub(super) fn work(&self) -> Vec<Work> {
        self.stored().map_or(Vec::new(), Bases::work)
    }

    pub(super) fn resume(&self, work: &[Work], context: &Context) -> Result<()> {
        self.parts(context)?;
        self.stored().map_or(Ok(()), |bases| bases.resume(&self.whole.system, work, context))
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
