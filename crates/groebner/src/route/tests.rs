//! Every way to a basis against the direct one.

use dispgb_arith::Sequence;

use super::*;
use crate::linear::modulus::Primes;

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
    let by_fglm = |from, to, part| fglm::convert(from, to, part, budget).unwrap().unwrap();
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
    let primes: Vec<String> = Primes::all().take(9).map(|f| f.prime().to_string()).collect();
    let generators = ring.parse_list(&format!("a*y^2 + {}*x, b*y", primes.join("*"))).unwrap();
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
