//! Each way through a formula, against the plain decomposition.

mod plain;

use dispgb_arith::Sequence;
use dispgb_formula::Quantifier::{self, Exists, ForAll};
use dispgb_formula::{Formula, Query, Signs};
use dispgb_ideal::{Budget, Context, Order, Ring};
use dispgb_poly::Poly;
use dispgb_real::Tower;
use plain::Plain;

use crate::elimination::eliminate;
use crate::knowledge::Knowledge;
use crate::strategy::{STRATEGIES, Strategy};
use crate::{Elimination, Extent, Section, Size, sizes, solution_set};

const RELATIONS: [Signs; 7] = [
    Signs::ZERO,
    Signs::ZERO,
    Signs::NONZERO,
    Signs::POSITIVE,
    Signs::NEGATIVE,
    Signs::NONNEGATIVE,
    Signs::NONPOSITIVE,
];

fn ring(count: usize) -> Ring {
    Ring::new(["a", "b", "c", "d"].into_iter().take(count), Order::Grevlex)
}

/// How many random formulas a test takes. `DISPGB_ROUNDS` multiplies that.
fn rounds(count: u32) -> std::ops::Range<u64> {
    0..u64::from(count) * std::env::var("DISPGB_ROUNDS").map_or(1, |own| own.parse().unwrap())
}

/// A sparse polynomial of degree at most 3, whose coefficients often vanish together.
fn poly(ring: &Ring, dice: &mut Sequence) -> Poly {
    let mut sum = ring.zero();
    for _ in 0..2 + dice.below(2) {
        let mut term = ring.constant([1, 1, -1, -1, 2, -3][dice.below(6) as usize]);
        for _ in 0..[0, 1, 1, 2, 2, 2, 2, 3][dice.below(8) as usize] {
            term =
                term.times(&ring.variable(dice.below(ring.variables() as u32) as usize)).unwrap();
        }
        sum = &sum + &term;
    }
    sum
}

fn matrix(ring: &Ring, relations: &[Signs], dice: &mut Sequence) -> Formula {
    let atom = |dice: &mut Sequence| {
        let signs = relations[dice.below(relations.len() as u32) as usize];
        Formula::sign(poly(ring, dice), signs)
    };
    let first = atom(dice);
    (0..1 + dice.below(2))
        .fold(first, |all, _| Formula::junction(dice.below(3) > 0, [all, atom(dice)]))
}

/// Binds the last variables, each by its own quantifier.
fn bound(ring: &Ring, matrix: Formula, quantifiers: &[Quantifier]) -> Query {
    let variables = (0..ring.variables()).rev().zip(quantifiers.iter().rev());
    Query::new(ring, variables.fold(matrix, |body, (v, own)| body.quantified(*own, vec![v])))
}

fn random_query(seed: u64, relations: &[Signs]) -> Query {
    let (ring, dice) = (ring(3), &mut Sequence::new(seed));
    let count = 1 + dice.below(3);
    let quantifiers = Vec::from_iter((0..count).map(|_| [Exists, ForAll][dice.below(2) as usize]));
    bound(&ring, matrix(&ring, relations, dice), &quantifiers)
}

/// The strategies that race, and each kind of step without a covering before it.
fn strategies() -> Vec<Strategy> {
    let alone =
        |degree, components| Strategy { glance: (0, 0), degree, components, ..STRATEGIES[0] };
    [&STRATEGIES[..], &[alone(2, 0), alone(1, 0), alone(0, u64::MAX / 2)]].concat()
}

#[track_caller]
fn assert_eliminated(query: &Query) {
    let (budget, knowledge) = (Budget::new().with_threads(1), Knowledge::default());
    let mut answers = Vec::from_iter(strategies().into_iter().map(|strategy| {
        let ([found, _], _) = eliminate(query, strategy, &knowledge, &budget).unwrap();
        found
    }));
    let found = Elimination::new(query).finish(&Context::new(budget.clone())).unwrap();
    answers.extend(found.condition);
    let known = [false, true].map(|truth| knowledge.sufficient(truth, &budget).unwrap());
    let all = Vec::from_iter(answers.iter().chain(&known).chain([&query.formula]));
    let plain = Plain::new(&query.ring, &all);
    plain.each(query.free.len(), |point| {
        let truth = plain.holds(&query.formula, point);
        for answer in &answers {
            assert_eq!(plain.holds(answer, point), truth, "{} is not {answer}", query.formula);
        }
        assert!(!plain.holds(&known[usize::from(!truth)], point), "{}", query.formula);
    });
    if let (Formula::Quantified(.., body), [_, ..]) = (&query.formula, &found.witness[..]) {
        let mut point = Tower::new(&query.ring);
        for (variable, value) in found.witness {
            point.push(variable, value.into(), &budget).unwrap();
        }
        assert_eq!(Some(plain.holds(body, &mut point)), found.truth, "{}", query.formula);
    }
}

#[test]
fn every_strategy_agrees_with_the_plain_decomposition() {
    rounds(150).for_each(|seed| assert_eliminated(&random_query(seed, &RELATIONS)));
}

#[test]
fn a_part_that_turns_out_to_say_nothing_ends_no_junction() {
    let ring = ring(3);
    let sign = |f, signs| Formula::sign(ring.parse(f).unwrap(), signs);
    let always = sign("a^2 - 1", Signs::POSITIVE) | sign("a^2 - 4", Signs::NEGATIVE);
    let rest = sign("c^2 + a*c + b", Signs::POSITIVE).quantified(ForAll, vec![2]);
    assert_eliminated(&Query::new(&ring, always.clone() & rest.clone()));
    assert_eliminated(&Query::new(&ring, !always | rest));
}

#[test]
fn polynomials_may_vanish_on_whole_fibres() {
    let ring = ring(4);
    // Each first polynomial vanishes for all values of d over a curve or a point. The last two are not
    // well oriented: they do so over a cell of dimension 1.
    let systems = [
        ["a*d + b", "c*d - 1"],
        ["a*d^2 + b*d + c", "d - 1"],
        ["(a^2 + b^2)*d - a*b", "d^2 - c"],
        ["b*d - c", "d - a"],
        ["a*c*d + b*d - c", "d^2 - a"],
    ];
    for (seed, polys) in (0..).zip(systems) {
        let dice = &mut Sequence::new(seed);
        for quantifiers in [&[Exists][..], &[ForAll], &[Exists, Exists], &[ForAll, Exists]] {
            let atoms = polys
                .map(|f| Formula::sign(ring.parse(f).unwrap(), RELATIONS[dice.below(7) as usize]));
            assert_eliminated(&bound(&ring, Formula::all(atoms), quantifiers));
        }
    }
}

#[test]
fn symmetries_and_powers_keep_the_truth() {
    let ring = ring(3);
    let systems = [
        ["b^2 + c^2 - a", "b^2 + c^2 - 1"],
        ["b - c - a", "b - c"],
        ["b^2 - a*b*c + c^2", "b*c"],
        ["c^4 - a*c^2 + b", "c"],
        ["c^3 - a*b^2", "b^2 - 2"],
    ];
    for polys in systems {
        for (first, second) in RELATIONS[1..].iter().zip(RELATIONS.iter().rev()) {
            let [f, g] = polys.map(|f| ring.parse(f).unwrap());
            let matrix = Formula::sign(f, *first) & Formula::sign(g, *second);
            assert_eliminated(&bound(&ring, matrix.clone(), &[Exists, Exists]));
            assert_eliminated(&bound(&ring, matrix, &[ForAll, Exists, Exists]));
        }
    }
}

/// How the value of a variable compares with a section.
fn side(section: &Section, variable: usize, point: &mut Tower) -> std::cmp::Ordering {
    let budget = &Budget::new();
    let mut root = section.at(variable, point, budget).unwrap();
    point.side(variable, &mut root, budget).unwrap()
}

fn lies_in(extent: &Extent, variable: usize, point: &mut Tower) -> bool {
    let (Extent::Interval(ends), sides) = (extent, [1, -1]) else {
        return matches!(extent, Extent::Value(own) if side(own, variable, point).is_eq());
    };
    ends.iter().zip(sides).all(|(end, wanted)| {
        end.as_ref().is_none_or(|(own, is_closed)| {
            let found = side(own, variable, point) as i8;
            found == wanted || (found == 0 && *is_closed)
        })
    })
}

#[test]
fn the_branches_of_a_set_are_disjoint_and_hold_all_solutions() {
    let (ring, context) = (ring(3), Context::new(Budget::new().with_threads(1)));
    for seed in rounds(80) {
        let (free, dice) = (1 + seed as usize % 2, &mut Sequence::new(seed + 1_000));
        let (query, unknowns) =
            (Query::new(&ring, matrix(&ring, &RELATIONS, dice)), Vec::from_iter(free..3));
        let set = solution_set(&query, &unknowns, &context).unwrap();
        let sizes = sizes(&query, &unknowns, &context).unwrap();
        let plain = Plain::new(&ring, &[&query.formula]);
        plain.each(free, |point| {
            let (mut count, mut dimension) = (0, 0);
            let branches = Vec::from_iter(
                set.branches.iter().filter(|own| plain.holds(&own.condition, point)),
            );
            plain.cells(point, 3 - free, &mut |point, own| {
                let holds = plain.holds(&query.formula, point);
                let owners = branches.iter().filter(|branch| {
                    branch.extents.iter().zip(&unknowns).all(|(own, &v)| lies_in(own, v, point))
                });
                assert_eq!(owners.count(), usize::from(holds), "{}", query.formula);
                if holds {
                    (count, dimension) = (count + 1, dimension.max(own));
                }
            });
            let size = if dimension > 0 { Size::Infinite(dimension) } else { Size::Finite(count) };
            let found = sizes.iter().filter(|own| plain.holds(&own.1, point)).map(|own| own.0);
            assert_eq!(Vec::from_iter(found), [size], "{}", query.formula);
            assert_eq!(plain.holds(&set.empty, point), count == 0, "{}", query.formula);
        });
    }
}

#[test]
fn a_complex_condition_commutes_with_values() {
    let context = Context::new(Budget::new().with_threads(1));
    for seed in rounds(60) {
        let query = random_query(seed, &[Signs::ZERO, Signs::ZERO, Signs::NONZERO]);
        let found = Elimination::complex(&query).finish(&context).unwrap();
        for values in [[0, 0], [0, 1], [1, 0], [1, 1], [-1, 2]] {
            let point = Vec::from_iter(query.free.iter().map(|&v| (v, values[v].into())));
            let at = |formula: &Formula| {
                formula.map(|atom| {
                    Formula::sign(atom.poly.specialize(&point).into_numerator(), atom.signs)
                })
            };
            let mut closed = Query::new(&query.ring, at(&query.formula));
            closed.free.clear();
            let truth = Elimination::complex(&closed).finish(&context).unwrap().truth;
            assert_eq!(at(&found.holds).truth(), truth, "{}", query.formula);
        }
    }
}
