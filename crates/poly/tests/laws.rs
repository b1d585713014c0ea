//! Polynomials obey the laws of a ring, in every order.

use dispgb_arith::{Int, Rational};
use dispgb_poly::{Block, Error, MAX_DEGREE, Order, Poly, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const NAMES: [&str; 4] = ["w", "x", "y", "z"];

fn rings() -> Vec<Ring> {
    let mut rings =
        [Order::Lex, Order::Grlex, Order::Grevlex].map(|o| Ring::new(NAMES, o)).to_vec();
    let blocks = vec![Block::new([2, 0], Order::Grevlex), Block::new([1, 3], Order::Grlex)];
    rings.push(Ring::with_blocks(NAMES, blocks));
    rings
}

fn triple() -> impl Strategy<Value = [Poly; 3]> {
    let coefficient = prop_oneof![4 => -4i64..5, 1 => any::<i64>()].prop_map(Int::from);
    let terms = prop::collection::vec((prop::array::uniform4(0u32..3), coefficient), 0..5);
    (prop::sample::select(rings()), prop::array::uniform3(terms))
        .prop_map(|(ring, terms)| terms.map(|terms| Poly::from_terms(&ring, terms).unwrap()))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn products_distribute_and_derive([f, g, h] in triple()) {
        prop_assert_eq!(f.times(&(&g + &h))?, &f.times(&g)? + &h.times(&f)?);
        let leibniz = &f.derivative(1).times(&g)? + &f.times(&g.derivative(1))?;
        prop_assert_eq!(f.times(&g)?.derivative(1), leibniz);
    }

    #[test]
    fn text_and_reordering_lose_nothing([f, _, _] in triple()) {
        prop_assert_eq!(&f.ring().parse(&f.to_string())?, &f);
        for ring in rings() {
            prop_assert_eq!(&f.to_ring(&ring)?.to_ring(f.ring())?, &f);
        }
    }

    #[test]
    fn divisions_satisfy_their_identities([f, g, h] in triple()) {
        let d = f.divide(&[g.clone(), h.clone()])?;
        let sum = &d.quotients[0].times(&g)? + &d.quotients[1].times(&h)?;
        prop_assert_eq!(f.scaled(&d.scale), &sum + &d.remainder);
        if !g.is_zero() {
            prop_assert_eq!(f.times(&g)?.div_exact(&g), Some(f.clone()));
            let p = f.pseudo_divide(&g, 0)?;
            prop_assert_eq!(p.multiplier.times(&f)?, &p.quotient.times(&g)? + &p.remainder);
            prop_assert!(p.remainder.is_zero() || p.remainder.degree_in(0) < g.degree_in(0));
        }
    }

    #[test]
    fn substitution_commutes_with_evaluation([f, g, _] in triple()) {
        let mut point = ["1/2", "-3", "2/3", "5"].map(|text| text.parse::<Rational>().unwrap());
        let composed = f.substitute(2, &g)?.evaluate(&point);
        point[2] = g.evaluate(&point);
        prop_assert_eq!(composed, f.evaluate(&point));
    }

    #[test]
    fn factors_multiply_back_and_gcds_scale([f, g, h] in triple()) {
        prop_assume!(!f.is_zero() && !g.is_zero() && !h.is_zero());
        let product = f.times(&g)?;
        let count = |f: &Poly| f.factor().unwrap().iter().map(|(_, e)| e).sum::<u32>();
        prop_assert_eq!(count(&product), count(&f) + count(&g));
        let powers: Vec<Poly> = product.factor()?.iter().map(|(p, e)| p.pow(*e).unwrap()).collect();
        prop_assert_eq!(Poly::product(f.ring(), &powers)?, product.clone().primitive());
        prop_assert_eq!(product.gcd(&f.times(&h)?)?, g.gcd(&h)?.times(&f)?.primitive());
        prop_assert_eq!(product.times(&f)?.squarefree_part()?, product.squarefree_part()?);
    }
}

#[test]
fn orders_sort_as_defined() {
    let sorted: Vec<String> =
        rings().iter().map(|r| r.parse("w*z + x*y + x^3 + w").unwrap().to_string()).collect();
    let expected = [
        "w*z + w + x^3 + x*y",
        "x^3 + w*z + x*y + w",
        "x^3 + x*y + w*z + w",
        "x*y + w*z + w + x^3",
    ];
    assert_eq!(sorted, expected);
}

#[test]
fn exponents_never_wrap() {
    for ring in rings() {
        let top = ring.variable(1).pow(MAX_DEGREE).unwrap();
        assert_eq!(top.times(&ring.variable(1)), Err(Error::Overflow));
        assert_eq!(top.pow(1 << 20), Err(Error::Overflow));
    }
}

#[test]
fn a_polynomial_in_a_power_splits_where_its_roots_are_powers() {
    let ring = dispgb_poly::Ring::new(["y", "x"], dispgb_poly::Order::Lex);
    let known = [
        ("x^60 - 2", vec![60]),
        ("x^60 - 8", vec![20, 40]),
        ("x^52 + 4", vec![26, 26]),
        ("x^50 - 6*x^25 + 1", vec![50]),
        ("x^100 - 6*x^50 + 1", vec![50, 50]),
        ("x^3*(x^35 - 3)^2*(x^70 + x^35 + 5)", vec![1, 35, 70]),
    ];
    for (text, degrees) in known {
        let f = ring.parse(text).unwrap();
        let factors = f.factor().unwrap();
        assert_eq!(Vec::from_iter(factors.iter().map(|own| own.0.degree())), degrees, "{text}");
        let powers = Vec::from_iter(factors.iter().map(|(g, e)| g.pow(*e).unwrap()));
        assert_eq!(dispgb_poly::Poly::product(&ring, &powers).unwrap(), f);
    }
}
