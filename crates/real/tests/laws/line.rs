//! Isolation and rounding against polynomials whose roots are known.

use dispgb_arith::{Int, Rational};
use dispgb_groebner::Budget;
use dispgb_real::{Decimal, RealAlgebraic, Univariate};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Integer;

fn product(factors: impl IntoIterator<Item = Univariate>) -> Univariate {
    factors.into_iter().fold(Univariate::new([1]), |f, g| f.times(&g, &Budget::new()).unwrap())
}

fn decimals(f: &Univariate, digits: u32) -> Vec<String> {
    let budget = Budget::new();
    let roots = RealAlgebraic::roots(f, &budget).unwrap();
    roots.into_iter().map(|mut x| x.decimal(digits, &budget).unwrap().to_string()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_roots_of_a_product_are_those_of_its_factors(
        fractions in prop::collection::vec((-40i64..40, 1i64..17), 0..12),
        circles in prop::collection::vec((-9i64..9, 1i64..2000), 0..4),
        digits in 1u32..40,
    ) {
        let lines = fractions.iter().map(|&(p, q)| Univariate::new([-p, q]));
        // (qx − p)² + 1 has two roots at 1/q from the real axis.
        let unreal = circles.iter().map(|&(p, q)| Univariate::new([p * p + 1, -2 * p * q, q * q]));
        let f = product(lines.chain(unreal));
        let mut known: Vec<Rational> =
            fractions.iter().filter_map(|&(p, q)| Rational::new(p.into(), q.into())).collect();
        known.sort();
        known.dedup();
        let texts: Vec<String> = known.iter().map(|x| Decimal::of(x, digits).to_string()).collect();
        prop_assert_eq!(decimals(&f, digits), texts);

        let budget = Budget::new();
        let roots = RealAlgebraic::roots(&f, &budget).unwrap();
        let mut items: Vec<_> = roots.into_iter().zip(known).rev().collect();
        RealAlgebraic::sort_distinct(&mut items, &budget).unwrap();
        for gap in 0..=items.len() {
            let (below, above) = (items[..gap].last(), items.get(gap));
            let sample = RealAlgebraic::between(below.map(|x| &x.0), above.map(|x| &x.0));
            prop_assert!(below.is_none_or(|x| x.1 < sample) && above.is_none_or(|x| sample < x.1));
        }
    }

    #[test]
    fn a_remainder_agrees_at_the_roots_of_the_divisor(
        f in prop::collection::vec(-50i64..50, 0..9),
        g in prop::collection::vec(1i64..50, 1..4),
        (p, q) in (-9i64..9, 1i64..9),
    ) {
        let (f, divisor) = (Univariate::new(f), product([Univariate::new(g), Univariate::new([-p, q])]));
        let (rest, scale) = f.remainder(&divisor, &Budget::new()).unwrap();
        prop_assert!(rest.degree() < divisor.degree());
        let root = Rational::new(Int::from(p), Int::from(q)).unwrap();
        prop_assert!(f.combine(&scale, &rest, &Integer::from(-1)).sign_at(&root).is_eq());
    }
}

#[test]
fn the_roots_of_a_chebyshev_polynomial_are_cosines() {
    let (mut previous, mut f) = (Univariate::new([1]), Univariate::new([0, 1]));
    for _ in 1..120 {
        let next = product([f.clone(), Univariate::new([0, 1])]).combine(
            &2.into(),
            &previous,
            &(-1).into(),
        );
        (previous, f) = (f, next);
    }
    let found = decimals(&f, 30);
    assert_eq!(found.len(), 120);
    for (k, text) in found.iter().enumerate() {
        let cosine = -((k as f64 + 0.5) * std::f64::consts::PI / 120.0).cos();
        assert!((text.parse::<f64>().unwrap() - cosine).abs() < 1e-14, "{text}");
    }
}

#[test]
fn a_mignotte_cluster_is_split() {
    // x^20 − 2(10^6 x − 1)² has two roots at 10^-6 ± 10^-66/√2.
    let mut f = vec![0i64; 21];
    (f[0], f[1], f[2], f[20]) = (-2, 4_000_000, -2_000_000_000_000, 1);
    let found = decimals(&Univariate::new(f), 65);
    assert_eq!(found[1], format!("9.{}29289e-7", "9".repeat(59)));
    assert_eq!(found[2], format!("1.{}7071e-6", "0".repeat(60)));
}

#[test]
fn decimals_round_to_the_nearest_and_keep_their_zeros() {
    for (value, digits, text) in [
        ("0", 5, "0"),
        ("1/2", 4, "0.5000"),
        ("-1/8", 2, "-0.13"),
        ("9996/1000", 3, "10.0"),
        ("999", 3, "999"),
        ("1000", 3, "1.00e3"),
        ("1/10000", 2, "0.00010"),
        ("1/3000000", 1, "3e-7"),
    ] {
        assert_eq!(Decimal::of(&value.parse().unwrap(), digits).to_string(), text);
    }
}

#[test]
fn the_roots_of_a_polynomial_in_a_power_are_roots_of_roots() {
    let budget = Budget::new();
    for power in [9, 10] {
        let values = [-3, 1, 2, 3, 1_i64 << power];
        let binomial = |c: i64| {
            Univariate::new(
                (0..=power).map(|k| [-c, 1, 0][usize::from(k > 0) + usize::from(k % power > 0)]),
            )
        };
        let roots = RealAlgebraic::simple_roots(&product(values.map(binomial)), &budget).unwrap();
        let root = |c: i64| (c.abs() as f64).powf(1.0 / f64::from(power)).copysign(c as f64);
        let mut known =
            Vec::from_iter(values.into_iter().filter(|&c| c > 0 || power % 2 == 1).map(root));
        known.extend(known.clone().into_iter().filter(|_| power % 2 == 0).map(|x| -x));
        known.sort_by(f64::total_cmp);
        assert_eq!(roots.len(), known.len());
        for (mut found, known) in roots.into_iter().zip(known) {
            assert!((found.decimal(15, &budget).unwrap().to_f64() - known).abs() < 1e-12);
        }
    }
}
