//! Answers against bases that are computed directly, at points of every case.
//!
//! A point is a maximal ideal of the parameters, so that varieties without rational points get theirs.

use dispgb::arith::{Rational, Sequence};
use dispgb::ideal::{Ideal, PrimeIdeal};
use dispgb::poly::{Poly, divides};
use dispgb::spec::System;
use dispgb::{Case, Context, Piece};
use dispgb_tests::{corpus, named, random_problem};

fn holds(piece: &Piece, point: &PrimeIdeal, context: &Context) -> bool {
    let vanish = |polys: &[Poly]| point.basis().contains_all(polys, context.budget()).unwrap();
    vanish(&piece.zero) && !piece.except.iter().any(|hole| vanish(hole))
}

/// Points on each component of a variety.
fn points_on(
    generators: Vec<Poly>,
    system: &System,
    dice: &mut Sequence,
    context: &Context,
) -> Vec<PrimeIdeal> {
    let ring = system.ring().parameters();
    let mut points = Vec::new();
    for prime in Ideal::new(ring, generators, context).unwrap().minimal_primes(context).unwrap() {
        let free = prime.basis().staircase().independent_sets(1).remove(0);
        let cuts = free.iter().map(|&v| &ring.variable(v) - &ring.constant(dice.signed(30_000)));
        points.extend(prime.extend(cuts, context).unwrap().minimal_primes(context).unwrap());
    }
    points.retain(|point| point.dimension() == Some(0));
    points
}

/// The reduced basis over the field of the point, modulo which the first result is zero.
fn direct(system: &System, point: &PrimeIdeal, context: &Context) -> (Ideal, Vec<Vec<u32>>) {
    let (ring, extended) = (system.ring(), system.with_inverse_unknown().unwrap());
    let conditions = point.generators().iter().map(|g| extended.ring().lift(g));
    let all = conditions.chain(extended.equations().iter().cloned());
    let ideal = Ideal::new(extended.ring().full(), all, context).unwrap();
    let n = ring.unknowns().variables();
    let visible =
        ideal.generators().iter().filter(|g| extended.ring().lpp(g)[n..].iter().all(|&e| e == 0));
    let ideal = Ideal::new(
        ring.full(),
        visible.map(|g| extended.ring().transfer(g, ring).unwrap()),
        context,
    )
    .unwrap();
    let heads =
        ideal.generators().iter().filter(|g| g.is_unit() || ring.to_parameters(g).is_none());
    let heads = heads.map(|g| ring.lpp(g)).collect();
    (ideal, heads)
}

pub fn check(name: &str, system: &System, cases: &[Case]) {
    let (ring, context, mut dice) = (system.ring(), &Context::default(), Sequence::new(7));
    let mut varieties = vec![Vec::new()];
    for piece in cases.iter().flat_map(|case| &case.region) {
        varieties.push(piece.zero.clone());
        varieties.extend(piece.except.iter().map(|hole| [&piece.zero[..], hole].concat()));
    }
    varieties.sort();
    varieties.dedup();
    let mut visited = vec![false; cases.len()];
    for point in varieties.into_iter().flat_map(|v| points_on(v, system, &mut dice, context)) {
        let owners: Vec<usize> = (0..cases.len())
            .filter(|&i| cases[i].region.iter().any(|p| holds(p, &point, context)))
            .collect();
        let assumed = system.assumptions().iter().any(|c| holds(&c.to_piece(), &point, context));
        assert_eq!(owners.len(), usize::from(assumed), "{name} at {point}");
        let Some(&owner) = owners.first() else { continue };
        visited[owner] = true;
        let (case, (ideal, heads)) = (&cases[owner], direct(system, &point, context));
        assert_eq!(case.lpp, heads, "{name} at {point}");
        for (sheaf, head) in case.basis.iter().zip(&heads) {
            assert!(
                sheaf.iter().any(|f| !point.contains(&ring.lc(f), context).unwrap()),
                "{name} at {point}"
            );
            for f in sheaf {
                assert!(
                    ring.lpp(f) == *head && ideal.contains(f, context).unwrap(),
                    "{name} at {point}: {f}"
                );
                let mut tail = ring.coefficients(f).skip(1);
                assert!(
                    tail.all(|(m, _)| !heads.iter().any(|head| divides(head, &m))),
                    "{name}: {f}"
                );
            }
        }
    }
    assert!(!visited.contains(&false), "{name}: a case has no point");
}

pub fn check_all_goals(name: &str, system: &System) {
    for discuss in [dispgb::cgs::solve, dispgb::cgs::cover, dispgb::cgs::cgs] {
        check(name, system, &discuss(system, &Context::default()).unwrap());
    }
}

#[test]
fn the_papers_systems_specialize_rightly() {
    for (name, _) in corpus("papers") {
        check_all_goals(&name, named(&name).system());
    }
}

#[test]
fn random_systems_specialize_rightly() {
    for seed in 0..60 {
        check_all_goals(&format!("seed {seed}"), random_problem(seed).system());
    }
}

#[test]
fn hard_systems_specialize_rightly() {
    for name in ["s18", "ksw-5", "multiple-roots-6", "s17-cyclic"] {
        let problem = named(name);
        check(name, problem.system(), problem.solve(&Context::default()).unwrap().cases());
    }
}

#[test]
fn the_basis_at_a_rational_point_is_the_direct_one() {
    let (problem, context) = (named("s10"), &Context::default());
    let (ring, answer) = (problem.ring(), problem.solve(context).unwrap());
    for point in (0..64).map(|i: i32| [i % 4, i / 4 % 4, i / 16].map(|x| Rational::from(x - 1))) {
        let equations = problem.system().equations().iter().map(|f| ring.specialize(f, &point));
        let expected = Ideal::new(ring.unknowns(), equations, context).unwrap();
        let case = answer.cases().iter().find(|case| case.contains(&point)).unwrap();
        assert_eq!(case.basis_at(&point), expected.generators());
    }
}
