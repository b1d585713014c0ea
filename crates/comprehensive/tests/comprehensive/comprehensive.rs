//! Comprehensive bases, preimages and faithful systems.

use dispgb::arith::Rational;
use dispgb::comprehensive::{comprehensive_basis, failures, faithful_system, preimages};
use dispgb::ideal::Ideal;
use dispgb::poly::Poly;
use dispgb::spec::reduced::Residues;
use dispgb::{Context, Error, Piece, Problem, papers};

use dispgb_tests::papers::*;

fn without_inequations() -> impl Iterator<Item = (String, Problem)> {
    let all = corpus().into_iter().chain(varied());
    all.filter(|(_, problem)| problem.system().inequations().is_empty())
}

fn ideal(problem: &Problem) -> Ideal {
    let equations = problem.system().equations().to_vec();
    Ideal::new(problem.ring().full(), equations, &Context::default()).unwrap()
}

/// Whether members of the ideal are a Gröbner basis at a point, by direct computation.
fn is_basis_at(problem: &Problem, members: &[Poly], point: &[Rational]) -> bool {
    let images: Vec<Poly> = members.iter().map(|f| problem.ring().specialize(f, point)).collect();
    let is_led = |g: &Poly| images.iter().any(|f| !f.is_zero() && f.monomial(0) == g.monomial(0));
    ideal_at(problem, point).generators().iter().all(is_led)
}

fn failing(problem: &Problem, basis: &[Poly]) -> Vec<Piece> {
    let found = failures(problem.system(), basis, &Context::default()).unwrap();
    found.into_iter().flat_map(|failure| failure.region).collect()
}

#[test]
fn table_8_the_basis_in_the_product_order_is_comprehensive_for_all_but_six() {
    for number in 1..=16 {
        let problem = named(&format!("s{number:02}"));
        let is_comprehensive = failing(&problem, ideal(&problem).generators()).is_empty();
        assert_eq!(is_comprehensive, ![2, 5, 10, 12, 14, 15].contains(&number), "S{number}");
    }
}

#[test]
fn the_equations_fail_just_where_a_direct_computation_says() {
    for (name, problem) in corpus().into_iter().chain(varied()) {
        let equations = problem.system().equations();
        let region = failing(&problem, equations);
        for point in grid(&problem) {
            let fails =
                problem.system().assumes(&point) && !is_basis_at(&problem, equations, &point);
            assert_eq!(
                region.iter().any(|piece| piece.contains(&point)),
                fails,
                "{name} {point:?}"
            );
        }
    }
}

#[test]
fn a_failure_inside_one_case_is_found() {
    let line = problem("vars: x | x - a | a*(x - a)");
    let found = failing(&line, &line.system().equations()[1..]);
    assert_eq!(set(&line, &found), set(&line, &[piece(&line, "a", "")]));
    let stranger = [line.ring().full().parse("x").unwrap()];
    assert!(failures(line.system(), &stranger, &Context::default()).is_err());
}

#[test]
fn the_basis_lies_in_the_ideal_holds_everywhere_and_has_nothing_to_spare() {
    for (name, problem) in without_inequations() {
        let context = Context::default();
        let basis = comprehensive_basis(problem.system(), &context).unwrap();
        assert!(ideal(&problem).basis().contains_all(&basis, context.budget()).unwrap(), "{name}");
        for point in grid(&problem).iter().filter(|point| problem.system().assumes(point)) {
            assert!(is_basis_at(&problem, &basis, point), "{name} at {point:?}");
        }
        assert_eq!(failing(&problem, &basis), [], "{name}");
        for index in 0..basis.len() {
            let rest = [&basis[..index], &basis[index + 1..]].concat();
            assert_ne!(failing(&problem, &rest), [], "{name} without {}", basis[index]);
        }
    }
}

#[test]
fn a_faithful_system_lies_in_the_ideal_and_holds_on_each_region() {
    for (name, problem) in without_inequations() {
        let (ideal, context) = (ideal(&problem), Context::default());
        let cases = faithful_system(problem.system(), &context).unwrap();
        for f in cases.iter().flat_map(|case| case.basis.concat()) {
            assert!(ideal.contains(&f, &context).unwrap(), "{name}");
        }
        for point in grid(&problem) {
            if let Some(case) = owner(&problem, &cases, &point) {
                assert!(is_basis_at(&problem, &case.basis.concat(), &point), "{name} at {point:?}");
                assert_eq!(case.lpp.len(), ideal_at(&problem, &point).generators().len());
            }
        }
    }
}

#[test]
fn each_element_of_each_case_of_the_robot_arm_has_a_preimage() {
    let (problem, context) = (named("s10"), Context::default());
    let (ring, ideal) = (problem.ring(), ideal(&problem));
    for case in problem.cover(&context).unwrap().cases() {
        let null = Ideal::new(ring.parameters(), case.region[0].zero.clone(), &context).unwrap();
        let residues = Residues::new(ring, &null, &context).unwrap();
        for g in case.basis.iter().map(|sheaf| &sheaf[0]) {
            let found = preimages(problem.system(), g, &null, &context).unwrap();
            assert!(!found.is_empty());
            for f in found {
                let image = residues.reduce(&f).unwrap();
                assert!(ideal.contains(&f, &context).unwrap() && !image.is_zero());
                assert!(residues.cross_difference(&image, g).unwrap().is_zero());
            }
        }
    }
    let (stranger, zero) = (ring.full().parse("s1").unwrap(), Ideal::zero(ring.parameters()));
    assert_eq!(preimages(problem.system(), &stranger, &zero, &context), Ok(Vec::new()));
}

#[test]
fn a_system_that_excludes_solutions_is_refused() {
    let refused = papers::cgb(&problem("vars: x | x^2 - a | x != 1"), &Context::default());
    assert!(matches!(refused, Err(Error::Input(_))));
}
