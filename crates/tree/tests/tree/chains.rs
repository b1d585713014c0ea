//! The chain of discriminant ideals.

use dispgb::ideal::Ideal;
use dispgb::spec::System;
use dispgb::tree::{Level, Tree};
use dispgb::{Case, Context, Piece, Problem};

use dispgb_tests::papers::*;

fn chain(system: &System) -> Vec<Level> {
    let context = Context::default();
    Tree::build(system, &context).unwrap().chain(&context).unwrap()
}

fn ideals(problem: &Problem, levels: &[Level]) -> Vec<Ideal> {
    let ring = problem.ring().parameters();
    let ideal = |level: &Level| Ideal::new(ring, level.ideal.clone(), &Context::default()).unwrap();
    levels.iter().map(ideal).collect()
}

#[test]
fn the_ideals_ascend_with_a_right_case_between_each_two() {
    for (name, problem) in corpus().into_iter().chain(varied()) {
        let (levels, context) = (chain(problem.system()), Context::default());
        let cases: Vec<Case> = levels.iter().map(|level| level.case.clone()).collect();
        assert_right(&name, &problem, &cases);
        let assumed = set(&problem, &problem.assumed());
        let mut below = Ideal::zero(problem.ring().parameters());
        for (ideal, case) in ideals(&problem, &levels).into_iter().zip(&cases) {
            assert!(ideal != below && ideal.contains_ideal(&below, &context).unwrap(), "{name}");
            let (zero, except) = (below.generators().to_vec(), vec![ideal.generators().to_vec()]);
            let between = set(&problem, &[Piece { zero, except }]);
            let expected = between.intersection(&assumed, &context).unwrap();
            assert_eq!(set(&problem, &case.region), expected, "{name}");
            below = ideal;
        }
    }
}

#[test]
fn the_chain_of_s9_is_the_printed_one() {
    let (problem, context) = (named("s09"), Context::default());
    let printed = [
        "a^2 + b^2 + c^2 - 2*a*b*c - 1",
        "b^4*c^2 - b^4 - b^2*c^4 + b^2 + c^4 - c^2, a*c^3 - a*c + b^3*c^2 - b^3 - b*c^4 + b,
         a*b*c^2 - a*b - c^3 + c, a*b^2 - a*c^2 - b^3*c + b*c^3, a^2 + b^2 + c^2 - 2*a*b*c - 1",
        "c^2 - 1, a - b*c",
        "c^2 - 1, b^2 - 1, a - b*c",
        "1",
    ];
    let radical = |text: &str| {
        let ideal = Ideal::new(problem.ring().parameters(), conditions(&problem, text), &context);
        ideal.unwrap().radical(&context).unwrap()
    };
    let levels = chain(problem.system());
    assert_eq!(ideals(&problem, &levels), printed.map(radical));
    let heads: Vec<String> = levels.iter().map(|level| lpp(&level.case)).collect();
    assert_eq!(heads, ["z, y, x", "1", "y, x", "z, x", "x"]);
}

#[test]
fn a_level_leaves_out_the_poles_of_its_basis_and_may_need_a_sheaf() {
    let wibmer = named("wibmer");
    assert_eq!(chain(wibmer.system())[0].ideal, conditions(&wibmer, "u"));
    assert_eq!(chain(named("sheaf-2").system())[1].case.basis[0].len(), 2);
}

#[test]
fn the_chain_does_not_depend_on_the_generators() {
    for (name, problem) in corpus().into_iter().filter(|(_, problem)| !problem.has_assumptions()) {
        let mut equations = problem.system().equations().to_vec();
        equations.reverse();
        for index in 1..equations.len() {
            equations[index] = &equations[index] + &equations[index - 1];
        }
        let other = System::new(problem.ring(), equations);
        let [given, recombined] = [problem.system(), &other].map(|s| ideals(&problem, &chain(s)));
        assert_eq!(given, recombined, "{name}");
    }
}
