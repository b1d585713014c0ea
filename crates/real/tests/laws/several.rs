//! Interpolation against FLINT's remainder sequences, and cells and curves against known shapes.

use std::collections::BTreeSet;

use dispgb_arith::{Int, Rational, Sequence};
use dispgb_ideal::{Budget, Context};
use dispgb_poly::{Order, Poly, Ring};
use dispgb_real::{
    Ball, Decomposition, Domain, Eliminator, Interval, PlaneCurves, Sample, determinant, resultant,
    signature,
};

/// Some terms whose exponents are multiples of the strides, and whose coefficients may be long or be
/// multiples of the first prime in use.
fn random(ring: &Ring, strides: &[u32], dice: &mut Sequence) -> Poly {
    let terms = 1 + dice.below(6);
    let term = |_| {
        let exponents = Vec::from_iter(strides.iter().map(|stride| stride * dice.below(4)));
        let scale = Int::from(i64::from(i32::MAX)).pow(dice.below(5).saturating_sub(2));
        (exponents, &Int::from(i64::from(dice.below(19)) - 9) * &scale)
    };
    Poly::from_terms(ring, Vec::from_iter((0..terms).map(term))).unwrap()
}

#[test]
fn interpolated_resultants_are_those_of_remainder_sequences() {
    let (ring, budget, mut compared) =
        (Ring::new(["x", "a", "b"], Order::Grevlex), Budget::new(), 0);
    for seed in 0..300 {
        let dice = &mut Sequence::new(seed);
        let strides = [1 + dice.below(2), dice.below(4), dice.below(2)];
        let [f, g] = [(); 2].map(|()| random(&ring, &strides, dice));
        if f.degree_in(0) * g.degree_in(0) > 0 {
            let known = f.resultant(&g, 0, &budget).unwrap();
            assert_eq!(resultant(&f, &g, 0, &budget).unwrap(), Some(known), "{f}, {g}");
            compared += 1;
        }
    }
    assert!(compared > 200);
}

#[test]
fn the_determinant_of_a_product_is_the_product_of_the_determinants() {
    let (ring, budget) = (Ring::new(["a", "b"], Order::Grevlex), Budget::new());
    let of = |rows: &[Vec<Poly>]| determinant(rows, &budget).unwrap().unwrap_or(ring.zero());
    for seed in 0..30 {
        let (dice, n) = (&mut Sequence::new(seed), 1 + seed as usize % 3);
        let mut row = |_| Vec::from_iter((0..n).map(|_| random(&ring, &[1, 2], dice)));
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..n).map(&mut row)));
        let entry = |i: usize, j: usize| {
            (0..n).fold(ring.zero(), |sum, k| &sum + &a[i][k].times(&b[k][j]).unwrap())
        };
        let product = Vec::from_iter((0..n).map(|i| Vec::from_iter((0..n).map(|j| entry(i, j)))));
        assert_eq!(of(&product), of(&a).times(&of(&b)).unwrap());
        assert!(n > 1 || of(&a) == a[0][0]);
    }
}

#[test]
fn the_cells_have_every_pattern_of_signs_that_a_point_has() {
    let (ring, context) = (Ring::new(["a", "b"], Order::Grevlex), Context::default());
    for seed in 0..20 {
        let dice = &mut Sequence::new(seed);
        let mut walls = Vec::from_iter((0..3).map(|_| random(&ring, &[1, 1], dice)));
        walls.retain(|f| !f.is_zero());
        let signs = |point: &[Rational]| {
            Vec::from_iter(walls.iter().map(|f| f.evaluate(point).cmp(&Rational::ZERO)))
        };
        let (all, eliminator) = (Domain::default(), Eliminator::new(&context));
        let found = Decomposition::new(&ring, &[0, 1], &walls, &[], &all, &eliminator).unwrap();
        let patterns = BTreeSet::from_iter(found.cells.iter().map(|cell| signs(&cell.point)));
        assert!(patterns.iter().flatten().all(|sign| sign.is_ne()));
        for _ in 0..200 {
            let mut number =
                || Rational::new((i64::from(dice.below(81)) - 40).into(), 13.into()).unwrap();
            let own = signs(&[number(), number()]);
            assert!(own.iter().any(|sign| sign.is_eq()) || patterns.contains(&own), "{walls:?}");
        }
    }
}

#[test]
fn a_drawing_reaches_the_cusps_and_keeps_a_thin_loop() {
    let (ring, context) = (Ring::new(["x", "y"], Order::Grevlex), Context::default());
    let points = |text: &str| {
        let curves = PlaneCurves::new(&ring.parse_list(text).unwrap(), &context).unwrap();
        let drawing = curves.draw([[-2.0, 2.0]; 2], context.budget()).unwrap();
        Vec::from_iter(drawing.arcs.into_iter().flat_map(|arc| arc.points))
    };
    let has = |points: &[[f64; 2]], [x, y]: [f64; 2]| {
        points.iter().any(|p| (p[0] - x).hypot(p[1] - y) < 1e-6)
    };
    let astroid = points("(x^2 + y^2 - 1)^3 + 27*x^2*y^2");
    assert!(
        [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].iter().all(|&cusp| has(&astroid, cusp))
    );
    let sliver = points("1000000000000*(y - x)^2 + x^2 - 1");
    assert!(has(&sliver, [1.0, 1.0]) && has(&sliver, [-1.0, -1.0]));
}

#[test]
fn a_ball_shows_no_sign_but_the_true_one() {
    let (ring, budget, mut shown) = (Ring::new(["a", "b"], Order::Grevlex), Budget::new(), 0);
    for seed in 0..400 {
        let dice = &mut Sequence::new(seed);
        let point = [3, 7].map(|q| Rational::new(dice.signed(50).into(), q.into()).unwrap());
        let (f, sides) =
            (random(&ring, &[3, 2], dice), Sample::new(point.clone()).balls(&budget).unwrap());
        // Less its value, the polynomial cancels to 0, or to a hair beside it.
        let (value, scale) = (f.evaluate(&point), Int::from(2).pow(dice.below(400)));
        let level = &f.scaled(value.denominator()) - &ring.constant(value.numerator().clone());
        for g in [f, &level.scaled(&scale) + &ring.constant(dice.signed(1))] {
            let sign = Ball::evaluate(&g, &sides).sign();
            assert!(sign.is_none_or(|sign| sign == g.evaluate(&point).cmp(&Rational::ZERO)), "{g}");
            shown += usize::from(sign.is_some());
        }
    }
    assert!(shown > 300);
}

#[test]
fn a_signature_is_that_of_a_congruent_diagonal_matrix() {
    let mut shown = 0;
    for seed in 0..200 {
        let (dice, n) = (&mut Sequence::new(seed), 2 + seed as usize % 5);
        let diagonal = Vec::from_iter((0..n).map(|_| dice.signed(3)));
        let mut entry = |i: usize, j: usize| if j < i { dice.signed(9) } else { i64::from(i == j) };
        let lower = Vec::from_iter((0..n).map(|i| Vec::from_iter((0..n).map(|j| entry(i, j)))));
        let product = |a: &[i64], b: &[i64]| {
            Int::from((0..n).map(|k| a[k] * diagonal[k] * b[k]).sum::<i64>())
        };
        let rows = Vec::from_iter(
            lower.iter().map(|a| Vec::from_iter(lower.iter().map(|b| product(a, b)))),
        );
        let rank = diagonal.iter().filter(|&&d| d != 0).count();
        let truth = Some(diagonal.iter().map(|d| d.signum()).sum::<i64>());
        let exact = rows.iter().map(|row| row.iter().map(Interval::from).collect());
        assert_eq!(signature(exact.collect(), rank, 2048), truth);
        let balls = rows.iter().map(|row| row.iter().map(Ball::from).collect());
        let quick = Ball::signature(balls.collect(), rank);
        assert!(quick.is_none() || quick == truth);
        shown += usize::from(quick.is_some());
    }
    assert!(shown > 150);
}
