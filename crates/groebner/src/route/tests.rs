//! Every way to a basis against the direct one.

use dispgb_arith::Sequence;

use super::*;
use crate::linear::modulus::Primes;
use crate::proof::criterion::reduce_to_zero;
use crate::proof::powers::are_members;

fn direct(ring: &Ring, generators: &[Poly]) -> Vec<Poly> {
    let generators = moved(generators, ring).unwrap();
    Buchberger::new(Grading::standard(ring), &[], &generators).finish(&Budget::new()).unwrap()
}

/// Small inputs never outlast the head start, so each detour is called here by name.
fn detours_agree(generators: &[Poly]) {
    let (graded, budget) = (generators[0].ring(), Budget::new());
    let source = direct(graded, generators);
    let grading = Grading::standard(graded);
    assert_eq!(homogeneously(&grading, &[], generators, &budget).unwrap().as_ref(), Some(&source));
    let (known, last) = (direct(graded, &generators[1..]), &generators[..1]);
    for budget in [budget.clone(), budget.clone().with_probable(true)] {
        assert_eq!(modular::graded_basis(&grading, &[], generators, &budget).unwrap(), source);
        assert_eq!(modular::graded_basis(&grading, &known, last, &budget).unwrap(), source);
    }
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
    if fglm::is_finite(&source) {
        for budget in [budget.clone(), budget.with_probable(true)] {
            finite_ways_agree(generators, &source, &expected, &budget);
        }
    }
}

fn finite_ways_agree(generators: &[Poly], source: &[Poly], lex: &[Poly], budget: &Budget) {
    let (graded, ring) = (source[0].ring(), lex[0].ring());
    // Many generators call for another proof.
    let many = [generators; 4].concat();
    let by_fglm = |from, to, part| {
        let [first, second] = [generators, &many]
            .map(|given| fglm::convert(from, given, to, part, budget).unwrap().unwrap());
        assert_eq!(first, second);
        first
    };
    assert_eq!(
        by_fglm(source, ring, Part::Without(&[0, 1])),
        Part::Without(&[0, 1]).of(lex.to_vec())
    );
    assert_eq!(by_fglm(source, ring, Part::ALL), lex);
    assert_eq!(by_fglm(lex, graded, Part::ALL), source);
    assert_eq!(by_fglm(source, ring, Part::Without(&[0])), Part::Without(&[0]).of(lex.to_vec()));
    let blocks = vec![Block::new([2], Order::Lex), Block::new([0, 1], Order::Grevlex)];
    let (product, part) =
        (graded.reordered(blocks), Part::Minimal { unknowns: 2, base: &[], exact: true });
    assert_eq!(by_fglm(source, &product, Part::ALL), direct(&product, generators));
    assert_eq!(part.of(by_fglm(source, ring, part)), part.of(lex.to_vec()));

    // The minimal polynomial generates the members that are left of the graph of the element.
    let (basis, wide) = (
        crate::GroebnerBasis::proved(graded, source.to_vec()),
        Ring::new(["x", "y", "z", "t"], Order::Lex),
    );
    let by_elimination = |element: &Poly| {
        let tie = &element.to_ring(&wide).unwrap() - &wide.variable(3);
        direct(&wide, &[moved(lex, &wide).unwrap(), vec![tie]].concat()).swap_remove(0)
    };
    let in_t = |f: &[dispgb_arith::Int]| {
        Poly::from_terms(&wide, (0..).zip(f).map(|(k, c)| ([0, 0, 0, k], c.clone()))).unwrap()
    };
    if basis.staircase().is_finite() {
        for element in graded.parse_list("z, 3*x - 2*z + 1, -2*y*z").unwrap() {
            let found = basis.minimal_polynomial(&element, budget).unwrap().unwrap();
            assert_eq!(in_t(&found), by_elimination(&element));
        }
    }
    if let Some(zeros) = basis.parametrization(generators, budget).unwrap() {
        assert_eq!(in_t(&zeros.polynomial), by_elimination(&zeros.form));
        let at_form = |f| in_t(f).substitute(3, &zeros.form.to_ring(&wide).unwrap()).unwrap();
        for (v, numerator) in zeros.numerators.iter().enumerate() {
            let g = &at_form(&zeros.denominator).times(&wide.variable(v)).unwrap()
                - &at_form(numerator);
            assert!(basis.contains(&g.to_ring(graded).unwrap(), budget).unwrap());
        }
    }
}

#[test]
fn detours_agree_with_the_direct_way() {
    let (ring, mut dice) = (Ring::new(["x", "y", "z"], Order::Grevlex), Sequence::new(1));
    for round in 0..120 {
        let mut poly = || {
            let mut term = || {
                ([(); 3].map(|()| dice.below(2)), (2 * dice.signed(1 << (round / 4)) + 1).into())
            };
            Poly::from_terms(&ring, [term(), term(), term()]).unwrap().primitive()
        };
        detours_agree(&[poly(), poly(), poly(), poly()][..2 + round % 3]);
    }
}

#[test]
fn an_exact_part_is_that_of_the_reduced_basis_under_unlucky_primes() {
    let blocks = vec![Block::new([0, 1], Order::Lex), Block::new([2, 3], Order::Grevlex)];
    let ring = Ring::with_blocks(["x", "y", "a", "b"], blocks);
    let generators = ring.parse_list(&format!("a*y^2 + {}*x, b*y", Primes::product(9))).unwrap();
    let source = direct(&ring.with_order(Order::Grevlex), &generators);
    let part = Part::Minimal { unknowns: 2, base: &[], exact: true };
    let lifted = modular::convert(&source, &Grading::standard(&ring), part, &Budget::new());
    assert_eq!(part.of(lifted.unwrap()), part.of(direct(&ring, &generators)));
}

#[test]
fn unlucky_primes_do_no_harm() {
    let ring = Ring::new(["x", "y", "z"], Order::Grevlex);
    let primes: Vec<String> = Primes::all().take(20).map(|f| f.prime().to_string()).collect();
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
            "x + y, x + y + P*y - 1, z^2 - y",
            "x*y + z, x*y + P*y + z - 1, z^2 - x",
            "x^2 - y*z, x^2 + P*y^2 - y*z, x*z + z^2",
            "x*y - 1, x*y*z - z + P, x^2 + y^2",
        ] {
            detours_agree(&ring.parse_list(&text.replace('P', &p)).unwrap());
        }
    }
}

/// Random polynomials of one degree, with about `density` in 8 of the terms.
fn random(ring: &Ring, count: usize, degree: u32, density: u32, dice: &mut Sequence) -> Vec<Poly> {
    let sum = (0..ring.variables()).fold(ring.one(), |sum, v| &sum + &ring.variable(v));
    let all = sum.pow(degree).unwrap();
    let poly = |_| {
        let term = |(m, _)| (dice.below(8) < density).then(|| (m, (2 * dice.signed(4) + 1).into()));
        Poly::from_terms(ring, all.terms().filter_map(term).collect::<Vec<_>>())
            .unwrap()
            .primitive()
    };
    (0..count).map(poly).collect()
}

/// These have matrices of several blocks of lanes, falls in degree, and lifts of many primes.
#[test]
fn larger_systems_agree_with_the_direct_way_on_any_number_of_threads() {
    let mut dice = Sequence::new(2);
    let ring = |n: usize, order| Ring::new((0..n).map(|v| format!("x{v}")), order);
    let mut systems = Vec::new();
    for (variables, count, degree, density) in
        [(5, 5, 2, 8), (5, 5, 2, 3), (3, 3, 3, 3), (6, 4, 2, 6), (4, 3, 3, 1), (5, 6, 2, 3)]
    {
        for order in [Order::Grevlex, Order::Grlex].into_iter().take(1 + count / variables) {
            systems.push(random(&ring(variables, order), count, degree, density, &mut dice));
        }
    }
    let six = ring(6, Order::Grevlex);
    let parse = |texts: Vec<String>| six.parse_list(&texts.join(", ")).unwrap();
    let arc = |start: usize, length: usize| {
        (start..start + length).map(|v| format!("x{}", v % 6)).collect::<Vec<_>>().join("*")
    };
    let arcs = |length| (0..6).map(|start| arc(start, length)).collect::<Vec<_>>().join(" + ");
    systems.push(parse((1..6).map(arcs).chain([arc(0, 6) + " - 1"]).collect()));
    let neuron = |i| format!("10*x{i}*(x0^2 + x1^2 + x2^2 + x3^2 + x4^2 - x{i}^2) - 11*x{i} + 10");
    systems.push(parse((0..5).map(neuron).collect()));
    for generators in systems {
        let grading = Grading::standard(generators[0].ring());
        let expected = homogeneous_run(&grading, &generators);
        for (threads, is_probable) in [(1, false), (2, false), (2, true)] {
            let budget = Budget::new().with_threads(threads).with_probable(is_probable);
            let found = modular::graded_basis(&grading, &[], &generators, &budget).unwrap();
            assert!(found == expected, "{generators:?}");
        }
    }
}

/// The direct way on the homogenized generators, where the coefficients do not swell.
fn homogeneous_run(grading: &Grading, generators: &[Poly]) -> Vec<Poly> {
    let (ring, wide) = (&grading.ring, grading.with_homogenizer());
    let basis = direct(&wide.ring, &wide.homogenized(generators).unwrap());
    let affine = |g: &Poly| g.rename(ring, |v| (v < ring.variables()).then_some(v)).unwrap();
    reduce_basis(basis.iter().map(affine).collect(), &Budget::new()).unwrap()
}

#[test]
fn a_wrong_lift_of_a_change_of_order_is_no_member() {
    let (graded, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
    let generators = graded.parse_list("3*x^2 + 5*x*y - 7, 2*y^3 - x*y + x - 11").unwrap();
    let source = direct(&graded, &generators);
    let right = moved(&direct(&graded.with_order(Order::Lex), &generators), &graded).unwrap();
    let verdicts = |polys: &[Poly]| {
        [are_members(polys, &source, &budget), reduce_to_zero(&source, polys, &budget)]
            .map(Result::unwrap)
    };
    assert_eq!([verdicts(&right), verdicts(&right[..1])], [[true; 2]; 2]);
    for (index, g) in right.iter().enumerate() {
        for (monomial, _) in g.terms() {
            for error in [1.into(), Primes::product(40)] {
                let mut wrong = right.clone();
                wrong[index] = g.combine(&1.into(), &graded.monomial(&monomial).unwrap(), &error);
                assert_eq!([verdicts(&wrong), verdicts(&wrong[index..=index])], [[false; 2]; 2]);
            }
        }
    }
}
