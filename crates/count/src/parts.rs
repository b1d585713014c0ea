//! A system as a disjoint union of smaller ones, whose counts add up.
//!
//! The solutions of f·g = 0 are those of f = 0, and those of g = 0 at which f is not 0. An unknown that a
//! factor fixes is put into the other equations, which may then factor in turn.

use dispgb_formula::Signs;
use dispgb_ideal::{Context, Result};
use dispgb_poly::Poly;
use dispgb_spec::System;

/// No equation is split once there are this many parts.
const MOST_PARTS: usize = 128;

/// An equation of a greater degree, or with more terms, may take longer to factor than to work with.
const LARGEST: (u32, usize) = (64, 5000);

/// Conditions that hold together.
pub(crate) type Conjunction = Vec<(Poly, Signs)>;

/// Equations, and the signs that a solution must have to be counted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    /// Its inequations are the strict filters.
    pub(crate) system: System,
    pub(crate) filters: Conjunction,
}

fn factors(f: &Poly, context: &Context) -> Result<Vec<Poly>> {
    match f.degree() > LARGEST.0 || f.len() > LARGEST.1 {
        true => Ok(vec![f.clone().primitive()]),
        false => Ok(context.factors(f)?.to_vec()),
    }
}

impl Part {
    /// Some equations in the ring of a system, with its assumptions.
    pub(crate) fn new(like: &System, equations: Vec<Poly>, filters: Conjunction) -> Part {
        let strict = filters.iter().filter(|c| c.1.is_strict()).map(|c| c.0.clone()).collect();
        let system = System::new(like.ring(), equations).with_inequations(strict);
        Part { system: system.with_assumptions(like.assumptions().to_vec()), filters }
    }

    /// Parts that have each solution once between them. If no equation factors, that is this one alone.
    pub(crate) fn split(&self, context: &Context) -> Result<Vec<Part>> {
        let (mut done, mut waiting) = (Vec::new(), vec![self.clone()]);
        while let Some(part) = waiting.pop() {
            let may_split = done.len() + waiting.len() < MOST_PARTS;
            match if may_split { part.split_once(context)? } else { None } {
                Some(parts) => waiting.extend(parts.into_iter().rev()),
                None => done.push(part),
            }
        }
        Ok(done)
    }

    /// The parts by the first equation that has several factors, or a needless one.
    fn split_once(&self, context: &Context) -> Result<Option<Vec<Part>>> {
        let (ring, mut nonzero) = (self.system.ring(), Vec::new());
        for g in self.system.inequations().iter().filter(|g| !g.is_constant()) {
            nonzero.extend(factors(g, context)?);
        }
        for (index, f) in
            self.system.equations().iter().enumerate().filter(|own| !own.1.is_constant())
        {
            let mut all = factors(f, context)?;
            all.retain(|g| !nonzero.contains(g));
            let (outer, mut inner): (Vec<Poly>, Vec<Poly>) =
                all.into_iter().partition(|g| ring.to_parameters(g).is_some());
            inner.sort_by_key(|g| (g.len(), g.degree()));
            // The factors in the parameters alone stay with the first.
            let rest = inner.split_off(inner.len().min(1));
            let first = Poly::product(ring.full(), outer.iter().chain(&inner))?;
            if first.degree() == f.degree() {
                continue;
            }
            let (mut filters, mut parts) = (self.filters.clone(), Vec::new());
            for factor in [first].into_iter().chain(rest) {
                let mut equations = self.system.equations().to_vec();
                equations[index] = factor.clone();
                parts.extend(Part::new(&self.system, equations, filters.clone()).simplified()?);
                filters.push((factor, Signs::NONZERO));
            }
            return Ok(Some(parts));
        }
        Ok(None)
    }

    /// The part with each unknown that an equation fixes put into the rest; none if it is plainly empty.
    fn simplified(self) -> Result<Option<Part>> {
        let n = self.system.ring().unknowns().variables();
        let (mut equations, mut filters) = (self.system.equations().to_vec(), self.filters);
        let mut fixed = Vec::new();
        loop {
            let fixes = |(index, f): (usize, &Poly)| {
                let unknowns = Vec::from_iter(f.support().into_iter().filter(|&v| v < n));
                let [v] = unknowns[..] else { return None };
                let [rest, slope] =
                    <[Poly; 2]>::try_from(f.clone().primitive().coefficients_in(v)).ok()?;
                (slope.is_constant() && !fixed.contains(&v)).then(|| (index, v, -&rest, slope))
            };
            let Some((index, v, value, slope)) = equations.iter().enumerate().find_map(fixes)
            else {
                break;
            };
            let others = equations.iter_mut().enumerate().filter(|own| own.0 != index);
            for f in others.map(|own| own.1).chain(filters.iter_mut().map(|own| &mut own.0)) {
                *f = f.substitute_fraction(v, &value, &slope)?;
            }
            fixed.push(v);
        }
        equations.retain(|f| !f.is_zero());
        let is_empty = equations.iter().any(Poly::is_constant)
            || filters.iter().any(|(g, wanted)| g.is_zero() && wanted.is_strict());
        filters
            .retain(|(g, wanted)| !(g.is_zero() || (g.is_constant() && *wanted == Signs::NONZERO)));
        Ok((!is_empty).then(|| Part::new(&self.system, equations, filters)))
    }
}
