//! The laws of ideal operations, and decompositions that are known by construction.

use dispgb_arith::Int;
use dispgb_groebner::{Denominators, LocalMap, modular_point_anywhere};
use dispgb_ideal::{Context, Ideal, Order, Poly, PrimeIdeal, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn ring() -> Ring {
    Ring::new(["a", "b", "c"], Order::Grevlex)
}

fn ideal(text: &str) -> Ideal {
    Ideal::new(&ring(), ring().parse_list(text).unwrap(), &Context::default()).unwrap()
}

fn poly() -> impl Strategy<Value = Poly> {
    let term = (prop::array::uniform3(0u32..2), (-3i64..4).prop_map(Int::from));
    prop::collection::vec(term, 1..4).prop_map(|terms| Poly::from_terms(&ring(), terms).unwrap())
}

fn random_ideal() -> impl Strategy<Value = Ideal> {
    let product = (poly(), poly()).prop_map(|(f, g)| f.times(&g).unwrap());
    prop::collection::vec(prop_oneof![poly(), product], 1..4)
        .prop_map(|polys| Ideal::new(&ring(), polys, &Context::default()).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_cut_lies_within_all_its_components_and_no_fewer(f in poly(), g in poly(), h in poly()) {
        for surface in ["a*b - c^2", "a^2*c - b^2", "0"] {
            check_cut(surface, f.times(&f)?.times(&g)?.times(&h)?);
        }
    }

    #[test]
    fn the_relations_give_the_denominators_that_a_quotient_does(c in poly(), f in poly(), g in poly()) {
        let context = &Context::default();
        let budget = context.budget();
        for prime in ["a*b - c^2", "a^2*c - b^2", "b - a^2, c^2 - a^3"].map(ideal) {
            let [c, f, g] = [&c, &f, &g].map(|p| prime.normal_form(p, context).unwrap());
            if c.is_zero() {
                continue;
            }
            let numerators = vec![f.clone(), g.clone()];
            let quotient = prime.extend([c.clone()], context)?.quotient(&numerators, context)?;
            let map = LocalMap { prime: prime.basis().clone(), denominator: c.clone(), numerators };
            let all = Denominators::new(&[map], budget)?;
            prop_assert_eq!(&all.ideal(budget)?, quotient.basis());
            for q in quotient.generators() {
                let member = all.over(q, budget)?.unwrap();
                for (p, own) in member[1..].iter().zip([&f, &g]) {
                    prop_assert!(prime.contains(&(&member[0].times(own)? - &p.times(&c)?), context)?);
                }
            }
            prop_assert_eq!(all.over(&ring().one(), budget)?.is_some(), quotient.is_unit());
        }
    }

    #[test]
    fn a_thorough_look_finds_every_component_off_the_holes(i in random_ideal()) {
        let c = &Context::default();
        let primes = i.minimal_primes(c)?;
        for skipped in 0..=primes.len() {
            let holes = primes.iter().enumerate().filter(|(index, _)| *index != skipped);
            let holes: Vec<&[Poly]> = holes.map(|(_, prime)| prime.generators()).collect();
            let found = modular_point_anywhere(&ring(), i.generators(), 0, &holes, c.budget())?;
            prop_assert_eq!(found, primes.get(skipped).and_then(|prime| prime.dimension()));
        }
    }

    #[test]
    fn intersections_and_quotients_fit_together(i in random_ideal(), j in random_ideal(), f in poly()) {
        let c = &Context::default();
        let meet = i.intersection(&j, c)?;
        prop_assert!(i.contains_ideal(&meet, c)? && j.contains_ideal(&meet, c)?);
        prop_assert!(meet.contains_ideal(&i.product(&j, c)?, c)?);
        let principal = Ideal::new(&ring(), [f.clone()], c)?;
        prop_assert_eq!(i.quotient(&[f], c)?.product(&principal, c)?, i.intersection(&principal, c)?);
    }

    #[test]
    fn saturation_is_elimination_of_an_inverse(i in random_ideal(), f in poly()) {
        let (c, larger) = (&Context::default(), Ring::new(["a", "b", "c", "t"], Order::Grevlex));
        let inverse = &f.to_ring(&larger)?.times(&larger.variable(3))? - &larger.one();
        let expected = i.to_ring(&larger, c)?.extend([inverse], c)?.eliminate(&[3], c)?.to_ring(&ring(), c)?;
        prop_assert_eq!(i.radical_contains(&f, c)?, expected.is_unit());
        prop_assert_eq!(i.saturate(&f, c)?, expected);
    }

    #[test]
    fn primes_make_up_the_variety(i in random_ideal(), f in poly()) {
        let c = &Context::default();
        let primes = i.minimal_primes(c)?;
        for g in i.radical(c)?.generators() {
            prop_assert!(i.radical_contains(g, c)?);
        }
        prop_assert!(i.lies_within(&primes, c)?);
        for (index, prime) in primes.iter().enumerate() {
            prop_assert!(prime.contains_ideal(&i, c)?);
            prop_assert!(prime.contains(&f, c)? || prime.quotient(std::slice::from_ref(&f), c)? == **prime);
            prop_assert!(!i.lies_within(&[&primes[..index], &primes[index + 1..]].concat(), c)?);
        }
    }
}

fn assert_primes(whole: &Ideal, expected: &[Ideal]) {
    let primes = whole.minimal_primes(&Context::default()).unwrap();
    let mut expected = expected.to_vec();
    expected.sort();
    assert_eq!(primes.iter().map(|prime| prime.ideal().clone()).collect::<Vec<_>>(), expected);
}

#[test]
fn ideals_split_though_no_element_factors() {
    assert_primes(&ideal("a^2 - 2, b^2 - 2"), &[ideal("a - b, b^2 - 2"), ideal("a + b, b^2 - 2")]);
    assert_primes(
        &ideal("a^2 - c^3 - 2, b^2 - 4*c^3 - 8"),
        &[ideal("2*a - b, a^2 - c^3 - 2"), ideal("2*a + b, a^2 - c^3 - 2")],
    );
    let roots = |sign: &str| ideal(&format!("a^2 - 2, b^2 - 3, c {sign} a*b"));
    assert_primes(&ideal("a^2 - 2, b^2 - 3, c^2 - 6"), &[roots("+"), roots("-")]);
}

#[test]
fn primes_that_split_modulo_every_prime_are_proved() {
    for text in ["a^2 - 2, b^2 - 3, c^2 - 5", "a^2 + c^2, b^2 - 2*c^2 - 4*c - 2"] {
        assert!(PrimeIdeal::prove(&ideal(text), &Context::default()).unwrap().is_some(), "{text}");
    }
    assert!(PrimeIdeal::prove(&ideal("a^2, b"), &Context::default()).unwrap().is_none());
}

/// The image of a line is irreducible, and these curves are large enough for the modular route.
#[test]
fn large_curves_come_apart_with_their_embedded_and_isolated_points() {
    let (c, larger) = (&Context::default(), Ring::new(["a", "b", "c", "t"], Order::Grevlex));
    let curve = |text: &str| {
        let graph = Ideal::new(&larger, larger.parse_list(text).unwrap(), c).unwrap();
        graph.eliminate(&[3], c).unwrap().to_ring(&ring(), c).unwrap()
    };
    let first = curve("a - t^7 - 2*t^2 - 1, b*(t - 3) - t^6 - t, c - t^5 + 3*t^4 - 2");
    let second = curve("a*(t^2 + 1) - t^5 - 1, b - t^4 - 5*t, c - t^3 + t^2 - 7");
    let point = ideal("a - 9, b - 9, c^2 - 9*c + 1");
    assert_primes(&first, std::slice::from_ref(&first));
    let parts = [first.clone(), second.clone(), point.clone()];
    assert_primes(&Ideal::intersection_of(&ring(), &parts, c).unwrap(), &parts);
    assert_primes(&first.intersection(&point, c).unwrap(), &[first.clone(), point]);
    assert_primes(
        &first.product(&ideal("a - 1, b, c - 2"), c).unwrap(),
        std::slice::from_ref(&first),
    );
    assert_primes(&second.product(&second, c).unwrap(), std::slice::from_ref(&second));
}

#[test]
fn dimension_and_degree() {
    let c = &Context::default();
    let measure =
        |text: &str| (ideal(text).dimension(), ideal(text).degree(c).unwrap().to_i64().unwrap());
    assert_eq!(
        ["", "1", "b - a^2, c - a^3", "a^2, b^3, c"].map(measure),
        [(Some(3), 1), (None, 0), (Some(1), 3), (Some(0), 6)]
    );
}

fn check_cut(surface: &str, q: Poly) {
    let (c, q, one) = (&Context::default(), [q], [ring().one()]);
    let surface = PrimeIdeal::prove(&ideal(surface), c).unwrap().unwrap();
    let holes = surface.extend(q.clone(), c).unwrap().minimal_primes(c).unwrap();
    assert!(surface.cut_lies_within(&q, &one, &holes, c).unwrap());
    for index in 0..holes.len() {
        let fewer = [&holes[..index], &holes[index + 1..]].concat();
        assert!(!surface.cut_lies_within(&q, &one, &fewer, c).unwrap());
    }
}
