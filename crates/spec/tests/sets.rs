//! Constructible sets form a Boolean algebra, and their canonical form is unique.

use dispgb_arith::Rational;
use dispgb_ideal::{Context, Order, Ring};
use dispgb_spec::{Constructible, Piece};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn ring() -> Ring {
    Ring::new(["a", "b", "c"], Order::Grevlex)
}

fn pieces() -> impl Strategy<Value = Vec<Piece>> {
    let texts = "a, b, c, a - b, a*b, a - 1, b*c - 1, a^2 + b^2, a^2 - c, b + c - 1";
    let list =
        |most| prop::collection::vec(prop::sample::select(ring().parse_list(texts).unwrap()), most);
    let piece = (list(0..3), prop::collection::vec(list(1..3), 0..3))
        .prop_map(|(zero, except)| Piece { zero, except });
    prop::collection::vec(piece, 0..3)
}

fn grid() -> impl Iterator<Item = [Rational; 3]> {
    (0..27).map(|i: i32| [i % 3, i / 3 % 3, i / 9].map(|x| (x - 1).into()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn operations_act_point_by_point(first in pieces(), second in pieces()) {
        let c = &Context::default();
        let (s, t) = (Constructible::from_pieces(&ring(), &first, c)?, Constructible::from_pieces(&ring(), &second, c)?);
        let results = [s.union(&t, c)?, s.intersection(&t, c)?, s.difference(&t, c)?, s.complement()];
        let (flat, tree) = (s.to_pieces(&ring(), c)?, s.to_ptree(&ring(), c)?);
        for point in grid() {
            let [x, y, z] = [&first, &second, &flat].map(|pieces| pieces.iter().any(|p| p.contains(&point)));
            prop_assert_eq!(results.each_ref().map(|set| set.contains(&point)), [x || y, x && y, x && !y, !x]);
            prop_assert_eq!((z, tree.iter().any(|root| root.contains(&point))), (x, x));
        }
    }

    #[test]
    fn equal_sets_have_equal_forms(first in pieces(), second in pieces()) {
        let c = &Context::default();
        let (s, t) = (Constructible::from_pieces(&ring(), &first, c)?, Constructible::from_pieces(&ring(), &second, c)?);
        prop_assert_eq!(&s.difference(&t, c)?.union(&t.intersection(&s, c)?, c)?, &s);
        prop_assert_eq!(s.union(&t, c)?.closure(), s.closure().union(&t.closure(), c)?);
        prop_assert!(s.is_subset(&s.closure(), c)? && s.intersection(&s.complement(), c)?.is_empty());
    }

    #[test]
    fn levels_are_locally_closed_and_partition_the_set(pieces in pieces()) {
        let c = &Context::default();
        let set = Constructible::from_pieces(&ring(), &pieces, c)?;
        let levels = set.levels(c)?;
        prop_assert_eq!(Constructible::union_of(&ring(), &levels, c)?, set);
        for (index, level) in levels.iter().enumerate() {
            let rim = level.closure().difference(level, c)?;
            prop_assert_eq!(rim.closure(), rim);
            prop_assert!(Constructible::union_of(&ring(), &levels[..index], c)?.intersection(level, c)?.is_empty());
        }
    }
}
