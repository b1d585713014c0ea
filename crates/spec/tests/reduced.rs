//! Reduced specifications and diff-specifications.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Ideal, Order, Poly, Ring};
use dispgb_poly::ParametricRing;
use dispgb_spec::reduced::{DiffSpecification, Divisor, ReducedSpecification, Residues};
use dispgb_spec::{Conditions, Constructible};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn ring() -> ParametricRing {
    let parameters = Ring::new(["a", "b", "c"], Order::Lex);
    ParametricRing::new(&Ring::new(["x", "y"], Order::Lex), &parameters)
}

fn list(text: &str) -> Vec<Poly> {
    ring().parameters().parse_list(text).unwrap()
}

fn full(text: &str) -> Poly {
    ring().full().parse(text).unwrap()
}

fn reduced(zero: &str, nonzero: &str) -> Option<ReducedSpecification> {
    let conditions = Conditions { zero: list(zero), nonzero: list(nonzero) };
    ReducedSpecification::new(ring().parameters(), &conditions, &Context::default()).unwrap()
}

#[test]
fn incompatible_conditions_have_no_reduced_form() {
    assert_eq!(reduced("a^2", "a*b"), None);
    assert_eq!(reduced("a*b", "a, b"), None);
    assert_eq!(reduced("a, a - 1", ""), None);
    assert_eq!(reduced("", "0"), None);
}

#[test]
fn a_component_goes_although_no_generator_has_a_factor_in_w() {
    let found = reduced("a^2 - 2*c^2, b^2 - 2*c^2", "a - b").unwrap();
    assert_eq!(found.null().generators(), list("b^2 - 2*c^2, a + b"));
    assert_eq!(found.non_null(), list("b"));
}

#[test]
fn the_normal_form_drops_null_terms_and_non_null_factors_alone() {
    let (found, context) = (reduced("a^2", "b").unwrap(), Context::default());
    let form = |f: &str| found.normal_form(&ring(), &full(f), &context).unwrap();
    assert_eq!(form("a*x^2 - 2*b^2*c*x + 4*b^3*c"), full("c*x - 2*b*c"));
    assert!(form("a*x + a*b").is_zero());
}

#[test]
fn equivalent_polynomials_may_have_different_normal_forms() {
    let (found, context) =
        (reduced("a*b - c, a*c - b, b^2 - c^2", "").unwrap(), Context::default());
    let (f, g) = (full("a*x + c^2"), full("c*x + c^2*b"));
    let form = |f: &Poly| found.normal_form(&ring(), f, &context).unwrap();
    assert_ne!(form(&f), form(&g));
    let equivalent = |g: &Poly| found.equivalent(&ring(), [&f, g], &context).unwrap();
    assert!(equivalent(&g));
    assert!(!equivalent(&full("c*x + c^2")));
    assert!(!equivalent(&full("a*y + c^2")));
    assert!(!equivalent(&full("a*b - c")));
}

#[test]
fn pseudo_division_multiplies_by_no_more_than_it_must() {
    let (ring, context) = (ring(), Context::default());
    let null = Ideal::new(ring.parameters(), list("c^2 - 2"), &context).unwrap();
    let residues = Residues::new(&ring, &null, &context).unwrap();
    let divisors = ["a*b*x + c", "a*c*y^2 + 1"].map(|g| Divisor::new(&ring, full(g)).unwrap());
    let remainder = residues.remainder(&full("a*c*x + y"), &divisors).unwrap();
    assert_eq!(remainder, full("b*y - 2"));
    assert_eq!(residues.s_polynomial(&divisors[0], &divisors[1]).unwrap(), full("b*x - 2*y^2"));
}

#[test]
fn two_descriptions_of_a_difference_have_one_canonical_form() {
    let context = Context::default();
    let ideal = |text: &str| Ideal::new(ring().parameters(), list(text), &context).unwrap();
    let canonical = |null: &str, except: &str| {
        let set = DiffSpecification::new(&ideal(null), &ideal(except), &context).unwrap();
        set.canonical(&context).unwrap()
    };
    let found = canonical("a^2*b", "b*(c^2 - 1)");
    assert_eq!(found, canonical("a", "b^3*(c^2 - 1), a*c"));
    assert_eq!((found.len(), found[0].holes.len()), (1, 3));
    assert_eq!(*found[0].prime, ideal("a"));
    assert_eq!(canonical("a*b", "a^2*b"), []);
}

fn products() -> impl Strategy<Value = Vec<Poly>> {
    let factors = list("a, b, c, a - 1, a + b, b*c - 1, a^2 - b, a*b - c, c^2 + 1");
    let product = prop::collection::vec(prop::sample::select(factors), 1..4)
        .prop_map(|factors| Poly::product(factors[0].ring(), &factors).unwrap());
    prop::collection::vec(product, 0..3)
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_reduced_form_is_the_same_set_and_meets_its_definition(
        zero in products(),
        nonzero in products(),
    ) {
        let (ring, context) = (ring().parameters().clone(), Context::default());
        let conditions = Conditions { zero, nonzero };
        let set = Constructible::from_conditions(&ring, &conditions, &context)?;
        let found = ReducedSpecification::new(&ring, &conditions, &context)?;
        prop_assert_eq!(found.is_none(), set.is_empty());
        let Some(found) = found else { return Ok(()) };
        prop_assert_eq!(found.null(), &set.vanishing_ideal(&context)?);
        for w in found.non_null() {
            prop_assert_eq!(w.factor()?, [(found.null().normal_form(w, &context)?, 1)]);
        }
        prop_assert_eq!(found.to_difference(&context)?.canonical(&context)?, set.components());
        let piece = found.to_piece(&ring.with_order(Order::Grevlex), &context)?;
        for code in 0..64 {
            let point = [code % 4, code / 4 % 4, code / 16].map(|value: i64| Rational::from(value - 1));
            prop_assert_eq!(piece.contains(&point), conditions.to_piece().contains(&point));
        }
    }
}
