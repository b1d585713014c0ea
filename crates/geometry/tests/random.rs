//! Random statements against plain Gröbner bases of their translations.

use dispgb_arith::{Rational, Sequence};
use dispgb_geometry::{Error, Formula, Kind, Locus, Relation, Statement, Verdict};
use dispgb_ideal::{Context, Ideal, Poly};
use dispgb_spec::Piece;

const POINTS: [&str; 5] = ["A", "B", "C", "M", "N"];

/// A relation in which the last of the first `count` points takes part.
fn relation(dice: &mut Sequence, count: u32) -> Formula {
    let mut index = count - 1;
    let mut next = |_| {
        let point = POINTS[index as usize];
        index = (index + 1 + dice.below(count - 1)) % count;
        point
    };
    let mut points: Vec<&str> = (0..6).map(&mut next).collect();
    points.swap(0, dice.below(2) as usize);
    let kind = Kind::ALL[dice.below(Kind::ALL.len() as u32) as usize];
    let formula =
        Formula::from(Relation::new(kind, points[..*kind.arity().start()].to_vec()).unwrap());
    match dice.below(10) {
        0 => !formula,
        1 => Formula::Any(vec![formula, relation(dice, count)]),
        _ => formula,
    }
}

/// Whether one piece of each union can be met along with `ideal`.
fn is_met(ideal: &Ideal, unions: &[Vec<Piece>], nonzero: &[Vec<Poly>], context: &Context) -> bool {
    let Some((pieces, rest)) = unions.split_first() else {
        let off = |ideal: Ideal, hole: &Vec<Poly>| ideal.saturate_by_ideal(hole, context).unwrap();
        return !nonzero.iter().fold(ideal.clone(), off).is_unit();
    };
    pieces.iter().any(|piece| {
        let smaller = ideal.extend(piece.zero.clone(), context).unwrap();
        !smaller.is_unit() && is_met(&smaller, rest, &[nonzero, &piece.except].concat(), context)
    })
}

/// Checks the answer at small positions of the free points, many of them degenerate.
fn check(statement: &Statement, conclusion: &Formula, dice: &mut Sequence) -> Option<Verdict> {
    let context = &Context::default();
    let (verdict, loci) = match statement.clone().show(conclusion.clone()).decide(context) {
        Ok(decision) => (Some(decision.verdict()), decision.positions(context).unwrap()),
        Err(Error::NotFree(forced)) => (None, forced),
        Err(error) => panic!("{error}"),
    };
    let denied = statement.clone().given(!conclusion.clone()).translate().unwrap();
    let (ring, unions) = (&denied.ring, &denied.hypotheses);
    for _ in 0..12 {
        let values: Vec<i64> = (0..ring.variables()).map(|_| dice.signed(1)).collect();
        let place = |v: usize| &ring.variable(v) - &ring.constant(values[v]);
        let free = (0..2 * statement.free_points().len()).map(place);
        let above = Ideal::new(ring, free, context).unwrap();
        let exists = is_met(&above, &unions[..unions.len() - 1], &[], context);
        let fails = is_met(&above, unions, &[], context);
        let point: Vec<Rational> = values.iter().map(|&value| value.into()).collect();
        let listed = loci.iter().map(Locus::to_piece).any(|piece| piece.contains(&point));
        let agrees = match verdict {
            None => listed || !exists,
            Some(Verdict::Contradictory) => !exists,
            Some(Verdict::True) => !fails,
            Some(Verdict::GenericallyTrue) => listed || !fails,
            Some(Verdict::False) => listed == (exists && !fails),
        };
        assert!(agrees, "{verdict:?} {loci:?} at {values:?} for {statement:?} and {conclusion:?}");
    }
    verdict
}

#[test]
fn answers_agree_with_direct_computations() {
    let mut seen = std::collections::HashSet::new();
    for seed in 0..200 {
        let dice = &mut Sequence::new(seed);
        let mut statement = match dice.below(4) {
            0 => {
                Statement::new().given(Relation::fixed("A", 1.into(), (-1).into())).free(["B", "C"])
            }
            1 => {
                let fixed = |point, x: i64, y: i64| Relation::fixed(point, x.into(), y.into());
                Statement::new().given(fixed("A", 0, 1)).given(fixed("B", 1, 0)).free(["C"])
            }
            _ => Statement::new().free(["A", "B", "C"]),
        };
        let count = 4 + dice.below(4) / 3;
        for last in (4..=count).flat_map(|last| [last; 2]) {
            statement = statement.given(relation(dice, last));
        }
        seen.insert(check(&statement, &relation(dice, count), dice));
    }
    assert_eq!(seen.len(), 5, "every outcome occurs");
}
