//! Systems at the edges.

use dispgb::{Context, Problem};

use crate::points::check_all_goals;

fn bases(text: &str) -> Vec<String> {
    let problem: Problem = text.replace(';', "\n").parse().unwrap();
    check_all_goals(text, problem.system());
    problem
        .solve(&Context::default())
        .unwrap()
        .cases()
        .iter()
        .map(|case| format!("{:?}", case.basis))
        .collect()
}

#[test]
fn degenerate_systems_get_plain_answers() {
    assert_eq!(bases("vars: x; params: a"), ["[]"]);
    assert_eq!(bases("vars: x; params: a; 0"), ["[]"]);
    assert_eq!(bases("vars: x; params: a; 3"), ["[[1]]"]);
    assert_eq!(bases("vars: x; x^2 - 1; x^3 - 1"), ["[[x - 1]]"]);
    assert_eq!(bases("vars: x; a^2 - 2"), ["[[1]]", "[]"]);
    assert!(bases("vars: x; assume: a = 0, a != 0; a*x").is_empty());
}

#[test]
fn inequations_exclude_solutions_case_by_case() {
    assert_eq!(bases("vars: x; x^2 - a; x != 1"), ["[[x^2 - a]]", "[[x + 1]]"]);
    assert_eq!(bases("vars: x, y; x*y - a*x; b*x != 0"), ["[[y - a]]", "[[1]]"]);
}

#[test]
fn a_denominator_stays_where_a_cusp_needs_it() {
    assert_eq!(bases("vars: x; assume: a^2 = b^3, b != 0; b*x - a"), ["[[b*x - a]]"]);
}

#[test]
fn one_polynomial_serves_components_with_different_values() {
    assert_eq!(bases("vars: x; assume: a^2 = 1; a*x - 1"), ["[[x - a]]"]);
}

#[test]
fn of_equally_low_denominators_the_one_with_low_numerators_is_taken() {
    assert_eq!(bases("vars: x; x^3 + a*x + b; 3*x^2 + a")[1], "[[2*a*x + 3*b]]");
}
