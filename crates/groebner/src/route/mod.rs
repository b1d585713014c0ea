//! The choice of a way to a basis.
//!
//! Buchberger's algorithm over the integers is quickest on small inputs, but without homogeneity its
//! coefficients and degrees can swell far past those of the result. So once it has run for a moment
//! it shares the time with a way that does not swell, and the first to finish wins. Reduced bases are
//! unique, so the winner has no bearing on the result.

use std::borrow::Cow;

use dispgb_poly::{Block, Order, Poly, Ring};
use dispgb_runtime::Step;

use crate::completion::buchberger::{Buchberger, reduce_basis};
use crate::completion::horizon::Horizon;
use crate::completion::part::Part;
use crate::finite::fglm;
use crate::monomials::grading::{Grading, moved};
use crate::monomials::hilbert::Hilbert;

use crate::{Budget, NormalForms, Result, Staircase, modular};

/// The work that the direct way does alone.
const HEAD_START: u64 = 400_000;

/// The share that the direct way keeps however poor it looks.
const LEAST_SHARE: f64 = 0.04;

/// The same while it makes binomials, as for decimal powers. Their long chains of reductions are cheap
/// to walk, and dear to prove as matrices.
const SPARSE_SHARE: f64 = 2.0;

/// The bits up to which integers are about as cheap as residues.
const CHEAP_BITS: u64 = 64;

/// The work from which F4 makes up for its proof even where the integers stay short.
const F4_PAYS_WORK: u64 = 10_000_000;

/// The wanted part of a reduced basis, ascending.
pub(crate) struct Completion {
    pub(crate) elements: Vec<Poly>,
    /// Whether the detour made it, which proves the wanted elements and not the rest.
    pub(crate) is_lifted: bool,
}

/// The work that the direct way gets for each unit of the detour's.
#[derive(Clone, Copy)]
struct Share {
    /// While its coefficients have not swollen.
    first: f64,
    /// The work after which that has halved.
    patience: f64,
}

impl Share {
    /// With finitely many solutions the direct way wins early or not at all.
    const FINITE: Share = Share { first: 0.25, patience: 1e6 };

    fn steady(first: f64) -> Share {
        Share { first, patience: f64::INFINITY }
    }

    fn of(&self, direct: &Buchberger) -> f64 {
        let share =
            self.first / direct.swell().powi(2) / (1.0 + direct.work() as f64 / self.patience);
        share.max(if direct.is_sparse() { SPARSE_SHARE } else { LEAST_SHARE })
    }
}

fn race(
    mut direct: Buchberger<'_>,
    share: impl FnOnce() -> Share,
    part: Part,
    budget: &Budget,
    detour: impl FnOnce(&Budget) -> Result<Vec<Poly>> + Send,
) -> Result<Completion> {
    let (basis, is_lifted) = match direct.advance(HEAD_START, budget)? {
        Some(basis) => (basis, false),
        None => {
            let _span = tracing::debug_span!("race").entered();
            let (mut direct, share) = (direct.into_owned(), share());
            let step = move |budget: &Budget| {
                let before = direct.work();
                Ok(match direct.advance(HEAD_START / 4, budget)? {
                    Some(basis) => Step::Done((basis, false)),
                    None => Step::Paused { work: direct.work() - before, share: share.of(&direct) },
                })
            };
            budget.race(|budget| Ok((detour(budget)?, true)), step)?
        }
    };
    Ok(Completion { elements: part.of(basis), is_lifted })
}

/// Completes a reduced basis `known` with non-zero `generators`. The non-zero `hints` lie in the ideal
/// of the others.
pub(crate) fn complete(
    ring: &Ring,
    known: &[Poly],
    generators: &[Poly],
    hints: &[Poly],
    part: Part,
    budget: &Budget,
) -> Result<Completion> {
    let grading = Grading::standard(ring).fitted(&[known, generators]);
    let all: Cow<[Poly]> =
        if hints.is_empty() { generators.into() } else { [generators, hints].concat().into() };
    let mut direct = Buchberger::new(grading.clone(), known, &all);
    if let Part::Minimal { unknowns, .. } = part {
        direct.horizon = Horizon::new(unknowns, generators);
    }
    let share = || match is_square(known, generators) {
        true => Share::FINITE,
        // With no order to change and no basis to build on, F4 does the same reductions far quicker.
        false if ring.is_graded() && known.is_empty() => Share { first: 4.0, patience: 5e5 },
        // With one generator the detour knows when to stop, and so is seldom the slower way.
        false => Share::steady(if ring.is_graded() && generators.len() == 1 { 0.5 } else { 4.0 }),
    };
    race(direct, share, part, budget, |budget| {
        if ring.is_graded() {
            return graded_basis(&grading, known, generators, budget);
        }
        let graded = Grading { ring: ring.with_order(Order::Grevlex), ..grading.clone() };
        let (mut still_known, mut generators) =
            (moved(known, &graded.ring)?, moved(generators, &graded.ring)?);
        if known.iter().zip(&still_known).any(|(old, new)| old.exponents(0) != new.exponents(0)) {
            generators.append(&mut still_known);
        }
        let source = graded_basis(&graded, &still_known, &generators, budget)?;
        converted(&source, &[still_known, generators].concat(), &grading, part, budget)
    })
}

/// As [`complete`] for a module of rank two, whose first component is greatest.
pub(crate) fn complete_module(
    grading: Grading,
    known: &[Poly],
    rows: &[Poly],
    part: Part,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let grading = grading.fitted(&[known, rows]);
    let completion = race(
        Buchberger::new(grading.clone(), known, rows),
        || Share::steady(2.0),
        part,
        budget,
        |budget| {
            // The second component records how the first was made, so with it on top the rows are most
            // often a basis already.
            let mut blocks = grading.ring.blocks().to_vec();
            blocks[0] = Block::new(grading.components.iter().rev().copied(), Order::Lex);
            let swapped = Grading { ring: grading.ring.reordered(blocks), ..grading.clone() };
            let (known, rows) = (moved(known, &swapped.ring)?, moved(rows, &swapped.ring)?);
            let source = tracing::debug_span!("swapped")
                .in_scope(|| Buchberger::new(swapped, &known, &rows).finish(budget))?;
            converted(&source, &source, &grading, part, budget)
        },
    )?;
    Ok(completion.elements)
}

/// The reduced basis in `ring` of a non-empty reduced basis under another order.
pub(crate) fn convert(
    source: &[Poly],
    ring: &Ring,
    part: Part,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let generators = moved(source, ring)?;
    let grading = Grading::standard(ring).fitted(&[&generators]);
    let direct = Buchberger::new(grading.clone(), &[], &generators);
    let share = || if fglm::is_finite(source) { Share::FINITE } else { Share::steady(1.0) };
    let detour = |budget: &Budget| converted(source, source, &grading, part, budget);
    Ok(race(direct, share, part, budget, detour)?.elements)
}

/// A change of order by way of primes: by linear algebra if the zeros are few enough, and else by F4.
/// The `generators` are any of the same ideal.
fn converted(
    source: &[Poly],
    generators: &[Poly],
    target: &Grading,
    part: Part,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    if target.components.is_empty()
        && let Some(basis) = fglm::convert(source, generators, &target.ring, part, budget)?
    {
        return Ok(basis);
    }
    modular::convert(source, target, part, budget)
}

/// Whether there are as many generators as the variety of `known` has dimensions. The solutions are then
/// most often finitely many, and the matrices dense.
fn is_square(known: &[Poly], generators: &[Poly]) -> bool {
    let variables = generators.first().map_or(0, |f| f.ring().variables());
    generators.len() > 1
        && Staircase::new(variables, known.iter().map(|g| g.exponents(0))).dimension()
            == Some(generators.len())
}

/// Whether `f` has at least half as many terms as there are monomials of its degree.
fn is_dense(f: &Poly) -> bool {
    let others = f.ring().variables().saturating_sub(1) as f64;
    let monomials: f64 = (1..=f.degree()).map(|k| 1.0 + others / f64::from(k)).product();
    2.0 * f.len() as f64 >= monomials
}

/// The reduced basis under a graded order. On sparse rows with short coefficients one run over the
/// integers costs no more than one modulo a prime, and needs no proof.
fn graded_basis(
    grading: &Grading,
    known: &[Poly],
    generators: &[Poly],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    // A generator that falls to a lower degree within the run would double the proof.
    let mut generators = Cow::from(generators);
    if !known.is_empty() && known.iter().all(|g| g.degree() == 1) {
        let mut forms = NormalForms::new(known);
        let reduced = generators.iter().map(|f| forms.primitive(f, budget));
        let mut reduced = reduced.collect::<Result<Vec<Poly>>>()?;
        reduced.retain(|f| !f.is_zero());
        if reduced.iter().all(|f| f.degree() == 1) && !reduced.is_empty() {
            generators = reduced.into();
        }
    }
    let generators = &generators[..];
    let has_dense_rows =
        is_square(known, generators) || (known.is_empty() && generators.iter().all(is_dense));
    if !has_dense_rows && let Some(basis) = homogeneously(grading, known, generators, budget)? {
        return Ok(basis);
    }
    modular::graded_basis(grading, known, generators, budget)
}

/// Over the integers, degree by degree: every element made belongs to the homogeneous result. `None` if
/// the coefficients or the run get long.
fn homogeneously(
    grading: &Grading,
    known: &[Poly],
    generators: &[Poly],
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    let _span = tracing::debug_span!("homogeneously").entered();
    let (ring, grading) = (&grading.ring, grading.with_homogenizer());
    let (known, generators) = (grading.homogenized(known)?, grading.homogenized(generators)?);
    let mut run = Buchberger::new(grading.clone(), &known, &generators);
    if let [f] = &generators[..] {
        run.hilbert = Some(Hilbert::after_regular(&known, grading.of_poly(f), &grading.weights));
    }
    // Over a known basis few pairs reduce to zero, and the proof of a lift would have to take them all.
    let patience = if known.is_empty() || budget.is_probable() { F4_PAYS_WORK } else { u64::MAX };
    let basis = loop {
        match run.advance(5 * HEAD_START, budget)? {
            Some(basis) => break basis,
            None if run.height() > CHEAP_BITS || run.work() > patience => return Ok(None),
            None => {}
        }
    };
    let affine = |g: &Poly| Ok(g.rename(ring, |v| (v < ring.variables()).then_some(v))?);
    reduce_basis(basis.iter().map(affine).collect::<Result<_>>()?, budget).map(Some)
}

#[cfg(test)]
mod tests;
