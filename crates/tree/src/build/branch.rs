//! The work at one vertex.

use dispgb_ideal::{Context, Ideal, Result};
use dispgb_poly::{ParametricRing, Poly};
use dispgb_spec::System;
use dispgb_spec::reduced::{Divisor, ReducedSpecification, Restriction};

use super::completed::Completed;
use super::conditional::Conditional;
use super::knowledge::{Knowledge, Split};
use crate::tree::Content;

/// Where a basis is being computed.
pub(super) struct Site<'a> {
    pub(super) ring: &'a ParametricRing,
    pub(super) knowledge: Knowledge,
    pub(super) residues: Restriction<'a>,
    pub(super) context: &'a Context,
}

/// How far a specification carries the computation.
pub(super) enum Progress {
    /// To a minimal Gröbner basis whose leading coefficients vanish nowhere.
    Complete(Vec<Poly>),
    Split(Box<Split>),
}

#[derive(Clone, Debug)]
enum Method {
    Conditional(Conditional),
    Completed(Completed),
}

/// A vertex that is still to be discussed.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    knowledge: Knowledge,
    method: Method,
}

impl Branch {
    /// The root, or `None` if no point meets the assumptions. With alternatives, it is the closure
    /// of their union.
    pub(super) fn root(system: &System, context: &Context) -> Result<Option<Branch>> {
        let (mut primes, mut specification) = (Vec::new(), None);
        for conditions in system.assumptions() {
            specification =
                ReducedSpecification::new(system.ring().parameters(), conditions, context)?;
            primes.extend(specification.iter().flat_map(|found| found.components().to_vec()));
        }
        if system.assumptions().len() > 1 {
            specification = ReducedSpecification::from_primes(primes, &[], context)?;
        }
        let method = Method::Conditional(Conditional::new(system.ring(), system.equations()));
        Ok(specification.map(|found| Branch { knowledge: Knowledge::new(found), method }))
    }

    pub(super) fn specification(&self) -> &ReducedSpecification {
        &self.knowledge.specification
    }

    /// What the vertex holds, and its null and non-null branches if it takes a decision.
    pub(super) fn discuss(
        self,
        system: &System,
        context: &Context,
    ) -> Result<(Content, Option<[Branch; 2]>)> {
        let Branch { knowledge, mut method } = self;
        let (ring, null) = (system.ring(), knowledge.specification.null().clone());
        let _span = tracing::debug_span!("vertex", dimension = null.dimension()).entered();
        let residues = Restriction::new(ring, &null, context)?;
        let mut site = Site { ring, knowledge, residues, context };
        if let Method::Conditional(conditional) = &mut method {
            conditional.specialize(&site)?;
        }
        let split = match assumed(system, &mut site)? {
            Assumed::Nowhere => return Ok((Content::Excluded, None)),
            Assumed::Partly(split) => split,
            Assumed::Throughout => match method.advance(system.equations(), &mut site)? {
                Progress::Complete(minimal) => {
                    let sheaves = reduced_basis(minimal, &site)?.into_iter().map(|g| vec![g]);
                    return Ok((Content::Terminal(sheaves.collect()), None));
                }
                Progress::Split(split) => split,
            },
        };
        let generators = match &method {
            Method::Conditional(conditional) => conditional.generators(),
            Method::Completed(_) => system.equations().to_vec(),
        };
        let branches = [
            Branch { knowledge: split.null, method: method.clone() },
            Branch { knowledge: split.non_null, method },
        ];
        let decision = Ideal::new(ring.parameters(), [split.decision], context)?;
        Ok((Content::Decision { decision, generators }, Some(branches)))
    }
}

impl Method {
    fn advance(&mut self, equations: &[Poly], site: &mut Site) -> Result<Progress> {
        match self {
            Method::Completed(completed) => completed.advance(equations, site),
            Method::Conditional(conditional) => match conditional.advance(site)? {
                Some(progress) => Ok(progress),
                None => {
                    tracing::debug!("coefficients swell: completing in the product order");
                    *self = Method::Completed(Completed::new(equations, site)?);
                    self.advance(equations, site)
                }
            },
        }
    }
}

/// The reduced basis, ascending, from a minimal one.
fn reduced_basis(mut minimal: Vec<Poly>, site: &Site) -> Result<Vec<Poly>> {
    minimal.sort_unstable();
    let mut done: Vec<Divisor> = Vec::with_capacity(minimal.len());
    for g in minimal {
        let reduced = site.residues.remainder(&site.residues.without_content(&g)?, &done)?;
        done.push(Divisor::new(site.ring, site.residues.without_content(&reduced)?)?);
    }
    Ok(done.iter().map(|g| g.poly().clone()).collect())
}

/// Where on a specification the assumptions hold.
enum Assumed {
    Throughout,
    Nowhere,
    Partly(Box<Split>),
}

/// A single alternative is the root's specification. Several are decided condition by condition.
fn assumed(system: &System, site: &mut Site) -> Result<Assumed> {
    if system.assumptions().len() == 1 {
        return Ok(Assumed::Throughout);
    }
    let mut open = None;
    'alternatives: for conditions in system.assumptions() {
        let zero = conditions.zero.iter().map(|f| (f, true));
        let mut first = None;
        for (f, must_vanish) in zero.chain(conditions.nonzero.iter().map(|f| (f, false))) {
            let f = site.knowledge.specification.null().normal_form(f, site.context)?;
            let split = if f.is_zero() { None } else { site.knowledge.split(&f, site.context)? };
            if split.is_none() && f.is_zero() != must_vanish {
                continue 'alternatives;
            }
            first = first.or(split);
        }
        if first.is_none() {
            return Ok(Assumed::Throughout);
        }
        open = open.or(first);
    }
    Ok(open.map_or(Assumed::Nowhere, |split| Assumed::Partly(Box::new(split))))
}
