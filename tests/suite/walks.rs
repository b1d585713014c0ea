//! Counts, ranks and loci have the codimensions, the stored work and the workers of the one walk.

use std::fmt::Debug;
use std::sync::Arc;

use dispgb::arith::{Rational, Sequence};
use dispgb::cgs::Resumable;
use dispgb::count::{Counting, Partition, Ranking, RealCounting};
use dispgb::locus::{Figure, Locus, Tracing};
use dispgb::spec::Piece;
use dispgb::{Budget, Context, Problem, Reader};
use dispgb_tests::random_problem;
use dispgb_tests::solutions::{grid, problem, random_system};

use crate::pieces::Recording;

/// Holds the answers at each codimension equal on any threads, on workers, and after any resumption.
/// Returns the whole answer and those within codimensions 0 to 2, and notes how many pieces of work a
/// resumption has `spared`.
fn answers<R: Resumable, A: PartialEq + Debug>(
    new: impl Fn(Option<usize>) -> R,
    finish: impl Fn(&R, &Context) -> A,
    spared: &mut Vec<usize>,
) -> (A, Vec<A>) {
    let (context, first) = (&Context::new(Budget::new().with_threads(1)), new(None));
    let (whole, all) = (finish(&first, context), first.work());
    let resumed = |codimension, work: &[_], context: &Context| {
        let run = new(codimension);
        run.resume(work, context).unwrap();
        finish(&run, context)
    };
    let pieces = |codimension, work: &[_], expected: &A| {
        let workers = Arc::new(Recording::default());
        let sending = Context::default().with_workers(workers.clone(), 3);
        assert_eq!(resumed(codimension, work, &sending), *expected);
        workers.0.lock().unwrap().len()
    };
    let (again, fresh) = (pieces(None, &all, &whole), pieces(None, &[], &whole));
    spared.push(fresh.checked_sub(again).unwrap());
    assert_eq!(resumed(None, &all[..all.len() / 2], context), whole);
    let (mut within, mut earlier) = (Vec::new(), all);
    for codimension in (0..3).map(Some) {
        let run = new(codimension);
        let found = finish(&run, context);
        pieces(codimension, &[], &found);
        assert_eq!(resumed(codimension, &earlier, context), found);
        earlier = run.work();
        assert_eq!(resumed(None, &earlier, context), whole);
        within.push(found);
    }
    (whole, within)
}

fn holds(pieces: &[Piece], point: &[Rational]) -> bool {
    pieces.iter().any(|piece| piece.contains(point))
}

/// Each assumed point is either open or has its right label. Returns how often something was open.
fn agree<L: Copy + PartialEq + Debug>(
    (whole, within): (Partition<L>, Vec<Partition<L>>),
    parameters: usize,
) -> usize {
    let labels = |found: &Partition<L>, point: &[Rational]| {
        Vec::from_iter(found.regions.iter().filter(|own| holds(&own.1, point)).map(|own| own.0))
    };
    for found in &within {
        assert!(!found.open.is_empty() || *found == whole);
        for point in grid(parameters) {
            match holds(&found.open, &point) {
                true => {
                    assert_eq!((labels(found, &point).len(), labels(&whole, &point).len()), (0, 1))
                }
                false => assert_eq!(labels(found, &point), labels(&whole, &point)),
            }
        }
    }
    within.iter().filter(|found| !found.open.is_empty()).count()
}

#[test]
fn counts() {
    let of = |problem: Problem| {
        let new = |k: Option<usize>| {
            k.into_iter().fold(Counting::new(problem.system()), Counting::with_codimension)
        };
        let mut spared = Vec::new();
        let found = answers(new, |run, context| run.finish(context).unwrap(), &mut spared);
        assert!(spared[0] > 0);
        agree(found, 3)
    };
    assert!((400..412).map(random_problem).map(of).sum::<usize>() > 12);
}

#[test]
fn ranks() {
    let mut dice = Sequence::new(1);
    let of = |_| {
        let mut row = |_| {
            [(); 3].map(|()| ["0", "1", "a", "b", "c", "a+b"][dice.below(6) as usize]).join(" ")
        };
        let text = format!("params: a, b, c\n[{}; a b c]", [0, 1].map(&mut row).join("; "));
        let matrix = Reader::new().read_matrix("m", &text).unwrap();
        let new = |k: Option<usize>| {
            k.into_iter().fold(Ranking::new(matrix.system()), Ranking::with_codimension)
        };
        let mut spared = Vec::new();
        let found = answers(new, |run, context| run.finish(context).unwrap(), &mut spared);
        assert!(spared[0] > 0);
        agree(found, 3)
    };
    assert!((0..10).map(of).sum::<usize>() > 10);
}

#[test]
fn real_counts() {
    let mut spared = Vec::new();
    for problem in (0..4).map(|seed| problem(&format!("{}; x > 0", random_system(seed)))) {
        answers(
            |k| RealCounting::new(&problem, k).unwrap(),
            |run, context| run.finish(context).unwrap(),
            &mut spared,
        );
    }
    // A system that splits into parts stores no work.
    assert!(spared.iter().any(|own| *own > 0), "{spared:?}");
}

#[test]
fn loci() {
    let mut spared = Vec::new();
    let limacon =
        "vars: u, v; params: x, y; u^2 + v^2 = 4; (y - 2)*u = x*(v - 2); (x - u)^2 + (y - v)^2 = 1";
    for text in [limacon.to_owned()].into_iter().chain((0..6).map(random_system)) {
        let figure = Figure::new(problem(&text).system());
        let new = |k: Option<usize>| {
            k.into_iter().fold(Tracing::locus(figure.clone()), Tracing::with_codimension)
        };
        let (whole, within) =
            answers(new, |run, context| run.finish(context).unwrap().unwrap(), &mut spared);
        let has = |found: &Locus, point: &[Rational]| {
            found.components.iter().any(|own| own.piece.contains(point))
        };
        assert_eq!(within[2], whole);
        for (found, point) in
            within.iter().flat_map(|own| grid(2).into_iter().map(move |point| (own, point)))
        {
            assert_eq!(has(found, &point), has(&whole, &point) && !holds(&found.open, &point));
        }
    }
    assert!(2 * spared.iter().filter(|own| **own > 0).count() > spared.len(), "{spared:?}");
}
