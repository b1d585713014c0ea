//! The discriminant ideals N and J.

use dispgb::ideal::Ideal;
use dispgb::spec::Constructible;
use dispgb::tree::{Discriminant, Tree, generic_basis, weispfenning_discriminant};
use dispgb::{Context, Piece, Problem};

use dispgb_tests::papers::*;

fn n_and_j(problem: &Problem) -> [Discriminant; 2] {
    let context = Context::default();
    let n = Tree::build(problem.system(), &context).unwrap().discriminant(&context).unwrap();
    [n, weispfenning_discriminant(problem.system(), &context).unwrap()]
}

fn ideal(problem: &Problem, text: &str) -> Ideal {
    Ideal::new(problem.ring().parameters(), conditions(problem, text), &Context::default()).unwrap()
}

#[test]
fn table_8_all_are_principal_but_s1_s4_and_s16() {
    for number in 1..=16 {
        let [n, _] = n_and_j(&named(&format!("s{number:02}")));
        assert_eq!(n.is_principal(), ![1, 4, 16].contains(&number), "S{number}");
    }
}

#[test]
fn printed_values_of_n_and_j() {
    let three_planes = "vars: x, y, z | a*x + y + z + b | x + a*y + z + b | x + y + a*z + b";
    let examples = [
        (named("s10"), ["l*(r^2 + z^2)"; 2]),
        (named("wibmer"), ["1", "u"]),
        (problem(three_planes), ["(a + 2)*(a - 1)"; 2]),
        (problem("vars: x | assume: a != 0 | a*b*x - 1"), ["b"; 2]),
        (problem("vars: x | assume: a = 0 | (a + b)*x - 1"), ["a, b"; 2]),
    ];
    for (problem, expected) in examples {
        let found = n_and_j(&problem).map(|found| found.ideal().clone());
        assert_eq!(found, expected.map(|text| ideal(&problem, text)));
    }
}

#[test]
fn the_tensegrity_framework_has_self_stress_on_four_lines() {
    for problem in ["s16", "tensegrity-full"].map(named) {
        let lines = ["z, x - y", "y, x - z", "z, x + y - 1", "y - 1, x - z"];
        let mut lines = lines.map(|line| ideal(&problem, line));
        lines.sort();
        for found in n_and_j(&problem) {
            assert!(found.components().iter().map(|prime| prime.ideal()).eq(&lines));
            let printed = "y^2*z - y*z, z*x - z^2, x^2 - y^2 - z^2 - x + y + z";
            assert_eq!(*found.ideal(), ideal(&problem, printed));
        }
    }
}

#[test]
fn n_vanishes_just_on_the_closure_of_the_other_leading_terms_and_holds_j() {
    for (name, problem) in corpus().into_iter().chain(varied()) {
        let context = Context::default();
        let [n, j] = n_and_j(&problem);
        assert!(n.ideal().contains_ideal(j.ideal(), &context).unwrap(), "{name}");
        if set(&problem, &problem.assumed()).roots().len() == 1 {
            let cases = problem.solve(&context).unwrap().cases().to_vec();
            let singular = cases.iter().filter(|case| case.lpp != cases[0].lpp);
            let singular: Vec<Piece> = singular.flat_map(|case| case.region.clone()).collect();
            let variety = Constructible::variety(n.ideal(), &context).unwrap();
            assert_eq!(variety, set(&problem, &singular).closure(), "{name}");
        }
    }
}

#[test]
fn j_is_the_radical_of_the_multipliers_that_take_the_generic_basis_into_the_ideal() {
    for (name, problem) in corpus().into_iter().filter(|(_, problem)| !problem.has_assumptions()) {
        let (ring, context) = (problem.ring(), Context::default());
        let system =
            Ideal::new(ring.full(), problem.system().equations().to_vec(), &context).unwrap();
        let mut all = Ideal::unit(ring.parameters());
        for g in generic_basis(problem.system(), &context).unwrap().basis {
            let quotient = system.quotient(std::slice::from_ref(&g), &context).unwrap();
            let free = quotient.generators().iter().filter_map(|q| ring.to_parameters(q));
            let multipliers = free.map(|q| q.times(&ring.lc(&g)).unwrap());
            let own = Ideal::new(ring.parameters(), multipliers, &context).unwrap();
            all = all.intersection(&own, &context).unwrap();
        }
        assert_eq!(*n_and_j(&problem)[1].ideal(), all.radical(&context).unwrap(), "{name}");
    }
}
