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
use crate::monomials::grading::{Grading, moved};
use crate::monomials::hilbert::Hilbert;

use crate::{Budget, Result, modular};

/// The work, in multiply-adds, that the direct way does alone.
const HEAD_START: u64 = 30_000;

/// The wanted part of a reduced basis, ascending.
pub(crate) struct Completion {
    pub(crate) elements: Vec<Poly>,
    /// Whether the detour made it, which proves the wanted elements and not the rest.
    pub(crate) is_lifted: bool,
}

/// The direct way gets `share` times the time of the detour, and less as its coefficients swell.
fn race(
    (mut direct, share): (Buchberger<'_>, f64),
    part: Part,
    budget: &Budget,
    detour: impl FnOnce(&Budget) -> Result<Vec<Poly>> + Send,
) -> Result<Completion> {
    let (basis, is_lifted) = match direct.advance(HEAD_START, budget)? {
        Some(basis) => (basis, false),
        None => {
            let _span = tracing::debug_span!("race").entered();
            let mut direct = direct.into_owned();
            let step = move |budget: &Budget| {
                Ok(match direct.advance(HEAD_START / 4, budget)? {
                    Some(basis) => Step::Done((basis, false)),
                    None => Step::Share((share / direct.swell().powi(2)).max(0.1)),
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
    // With one generator the detour knows when to stop, and so is seldom the slower way.
    let share = if ring.is_graded() && generators.len() == 1 { 0.5 } else { 4.0 };
    race((direct, share), part, budget, |budget| {
        if ring.is_graded() {
            return homogeneously(&grading, known, generators, budget);
        }
        let graded = Grading { ring: ring.with_order(Order::Grevlex), ..grading.clone() };
        let (mut still_known, mut generators) =
            (moved(known, &graded.ring)?, moved(generators, &graded.ring)?);
        if known.iter().zip(&still_known).any(|(old, new)| old.exponents(0) != new.exponents(0)) {
            generators.append(&mut still_known);
        }
        let source = homogeneously(&graded, &still_known, &generators, budget)?;
        modular::convert(&source, &grading, part, budget)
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
    let completion =
        race((Buchberger::new(grading.clone(), known, rows), 2.0), part, budget, |budget| {
            // The second component records how the first was made, so with it on top the rows are most
            // often a basis already.
            let mut blocks = grading.ring.blocks().to_vec();
            blocks[0] = Block::new(grading.components.iter().rev().copied(), Order::Lex);
            let swapped = Grading { ring: grading.ring.reordered(blocks), ..grading.clone() };
            let (known, rows) = (moved(known, &swapped.ring)?, moved(rows, &swapped.ring)?);
            let source = tracing::debug_span!("swapped")
                .in_scope(|| Buchberger::new(swapped, &known, &rows).finish(budget))?;
            modular::convert(&source, &grading, part, budget)
        })?;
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
    let direct = (Buchberger::new(grading.clone(), &[], &generators), 1.0);
    Ok(race(direct, part, budget, |budget| modular::convert(source, &grading, part, budget))?
        .elements)
}

/// Over the integers, degree by degree: every element made belongs to the homogeneous result.
fn homogeneously(
    grading: &Grading,
    known: &[Poly],
    generators: &[Poly],
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let _span = tracing::debug_span!("homogeneously").entered();
    let (ring, grading) = (&grading.ring, grading.with_homogenizer());
    let (known, generators) = (grading.homogenized(known)?, grading.homogenized(generators)?);
    let mut run = Buchberger::new(grading.clone(), &known, &generators);
    if let [f] = &generators[..] {
        run.hilbert = Some(Hilbert::after_regular(&known, grading.of_poly(f), &grading.weights));
    }
    let basis = run.finish(budget)?;
    let affine = |g: &Poly| Ok(g.rename(ring, |v| (v < ring.variables()).then_some(v))?);
    reduce_basis(basis.iter().map(affine).collect::<Result<_>>()?, budget)
}

#[cfg(test)]
mod tests {
    use dispgb_arith::{PrimeField, Sequence};

    use super::*;

    fn direct(ring: &Ring, generators: &[Poly]) -> Vec<Poly> {
        let generators = moved(generators, ring).unwrap();
        Buchberger::new(Grading::standard(ring), &[], &generators).finish(&Budget::new()).unwrap()
    }

    /// Small inputs never outlast the head start, so each detour is called here by name.
    fn detours_agree(generators: &[Poly]) {
        let (graded, budget) = (generators[0].ring(), Budget::new());
        let source = direct(graded, generators);
        assert_eq!(
            homogeneously(&Grading::standard(graded), &[], generators, &budget).unwrap(),
            source
        );
        let lex = Grading::standard(&graded.with_order(Order::Lex));
        let expected = direct(&lex.ring, generators);
        assert_eq!(modular::convert(&source, &lex, Part::ALL, &budget).unwrap(), expected);
        assert_eq!(
            modular::convert(&source, &lex, Part::Without(&[0]), &budget).unwrap(),
            Part::Without(&[0]).of(expected.clone())
        );
        assert_eq!(
            modular::convert(&expected, &Grading::standard(graded), Part::ALL, &budget).unwrap(),
            source
        );
    }

    #[test]
    fn detours_agree_with_the_direct_way() {
        let (ring, mut dice) = (Ring::new(["x", "y", "z"], Order::Grevlex), Sequence::new(1));
        for round in 0..60 {
            let mut poly = || {
                let mut term = || {
                    (
                        [(); 3].map(|()| dice.below(2)),
                        (2 * dice.signed(1 << (round / 2)) + 1).into(),
                    )
                };
                Poly::from_terms(&ring, [term(), term(), term()]).unwrap().primitive()
            };
            detours_agree(&[poly(), poly(), poly()][..2 + round % 2]);
        }
    }

    #[test]
    fn an_exact_part_is_that_of_the_reduced_basis_under_unlucky_primes() {
        let blocks = vec![Block::new([0, 1], Order::Lex), Block::new([2, 3], Order::Grevlex)];
        let ring = Ring::with_blocks(["x", "y", "a", "b"], blocks);
        let primes: Vec<String> =
            PrimeField::descending().take(9).map(|f| f.prime().to_string()).collect();
        let generators = ring.parse_list(&format!("a*y^2 + {}*x, b*y", primes.join("*"))).unwrap();
        let source = direct(&ring.with_order(Order::Grevlex), &generators);
        let part = Part::Minimal { unknowns: 2, base: &[], exact: true };
        let lifted = modular::convert(&source, &Grading::standard(&ring), part, &Budget::new());
        assert_eq!(part.of(lifted.unwrap()), part.of(direct(&ring, &generators)));
    }

    #[test]
    fn unlucky_primes_do_no_harm() {
        let ring = Ring::new(["x", "y", "z"], Order::Grevlex);
        let primes: Vec<String> =
            PrimeField::descending().take(20).map(|f| f.prime().to_string()).collect();
        for p in [
            primes[0].clone(),
            primes[1].clone(),
            primes.join("*"),
            format!("({} + 1)", primes.join("*")),
        ] {
            for text in [
                "y^2 + P*x + z, z^3 - x*y - 1",
                "P*y^2 + x, z^2 - x - P",
                "z^2 + x + y, y^2 + x + P*x + y",
            ] {
                detours_agree(&ring.parse_list(&text.replace('P', &p)).unwrap());
            }
        }
    }
}
