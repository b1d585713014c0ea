//! A basis over a function field is the basis at each point off its exceptions.

use dispgb_arith::{Int, Rational};
use dispgb_generic::GenericBasis;
use dispgb_groebner::{Budget, GroebnerBasis};
use dispgb_poly::{Order, ParametricRing, Poly, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Varieties, each with a map from two integers to its points.
type Variety = (&'static str, fn(i64, i64) -> [i64; 2]);
const VARIETIES: [Variety; 4] = [
    ("0", |s, t| [s, t]),
    ("a - 2*b + 1", |s, _| [2 * s - 1, s]),
    ("a - b^2", |s, _| [s * s, s]),
    ("a^2 - b^3", |s, _| [s * s * s, s * s]),
];

fn terms() -> impl Strategy<Value = Vec<([u32; 4], Int)>> {
    let term = (0u32..3, 0u32..2, 0u32..2, 0u32..2, -3i64..4);
    prop::collection::vec(term.prop_map(|(x, y, a, b, c)| ([x, y, a, b], c.into())), 2..4)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn it_specializes_off_its_exceptions(
        system in prop::collection::vec(terms(), 1..4),
        order in prop::sample::select(vec![Order::Lex, Order::Grevlex]),
        (prime, point) in prop::sample::select(VARIETIES.to_vec()),
    ) {
        let (parameters, budget) = (Ring::new(["a", "b"], Order::Grevlex), &Budget::new());
        let ring = ParametricRing::new(&Ring::new(["x", "y"], order), &parameters);
        let equations: Vec<Poly> =
            system.into_iter().map(|terms| Poly::from_terms(ring.full(), terms).unwrap()).collect();
        let prime = GroebnerBasis::new(&parameters, parameters.parse_list(prime)?, budget)?;
        let found = GenericBasis::new(&ring, &prime, &equations, budget)?;
        let mut tried = 0;
        // Small values are where needed exceptions lie.
        for (s, t) in (-2..3).flat_map(|s| (-2..3).map(move |t| (s, t))).chain([(17, 29)]) {
            let point = point(s, t).map(Rational::from);
            let vanishes = |f: &Poly| ring.specialize(&ring.lift(f), &point).is_zero();
            if found.exceptional.iter().any(vanishes) {
                continue;
            }
            let at = |f: &Poly| ring.specialize(f, &point).primitive();
            let direct = GroebnerBasis::new(ring.unknowns(), equations.iter().map(at), budget)?;
            prop_assert_eq!(found.elements.iter().map(at).collect::<Vec<_>>(), direct.elements());
            tried += 1;
        }
        prop_assert!(tried > 0);
    }
}
