//! Fractions, inequations, assumptions and look-ups, from the text to the basis at a point.

use dispgb::Format;

use crate::solved;

fn basis_at(text: &str, point: &str) -> Vec<String> {
    let answer = solved(text);
    let point = answer.problem().unwrap().point(point).unwrap();
    answer.at(&point).unwrap().basis.iter().map(ToString::to_string).collect()
}

#[test]
fn excluded_solutions_go_case_by_case() {
    for text in ["vars: x\n(x^2 - a)/(x - 1) = 0", "vars: x\nx^2 = a\nx != 1"] {
        assert_eq!(basis_at(text, "a=1"), ["x + 1"]);
        assert_eq!(basis_at(text, "a=4"), ["x^2 - 4"]);
    }
    // A denominator counts even where it cancels.
    assert_eq!(basis_at("vars: x\n(x - a)*x/x", "a=0"), ["1"]);
    assert_eq!(basis_at("vars: x\n1/(1/x) = a", "a=0"), ["1"]);
    assert_eq!(basis_at("vars: x\n1/x + 1/(x - 1)^2 = a/x^2", "a=0"), ["x^2 - x + 1"]);
    assert_eq!(basis_at("vars: x\nx - 2\n1/(a*x) != 5", "a=0"), ["1"]);
    assert_eq!(basis_at("vars: x\nx - 2\na != 0", "a=0"), ["1"]);
    assert_eq!(basis_at("vars: x\nx != x", ""), ["1"]);
}

#[test]
fn a_denominator_in_the_parameters_is_an_assumption_that_the_answer_states() {
    let answer = solved("vars: x\nx/(a - 1) = b");
    assert_eq!(answer.cases().len(), 1);
    assert!(!answer.cases()[0].contains(&[1.into(), 0.into()]));
    assert!(answer.render(Format::Text).unwrap().contains("Assuming: a != 1, since a denominator"));
    assert!(answer.render(Format::Json).unwrap().contains(r#""denominators": ["a - 1"]"#));
}

#[test]
fn overlapping_alternatives_give_disjoint_cases() {
    let answer = solved("vars: x\nassume: a = 0 or b = 0 or a = b, a != 1\na*x + b");
    for (a, b) in (-1..=2).flat_map(|a| (-1..=2).map(move |b| (a, b))) {
        let assumed = a == 0 || b == 0 || (a == b && a != 1);
        let cases = answer.cases().iter().filter(|case| case.contains(&[a.into(), b.into()]));
        assert_eq!(cases.count(), usize::from(assumed), "at {a}, {b}");
    }
}

#[test]
fn degenerate_problems_get_plain_answers() {
    for (text, words) in [
        ("vars: x, y", "a 2-dimensional family"),
        ("vars: x\n0", "any values of the unknowns"),
        ("vars: x\n3", "Case 1: no solution"),
        ("vars: x\nx^2 = 2", "2 solutions"),
        ("vars: x\nassume: a = 0, a != 0\nx", "No values of the parameters meet the assumptions"),
    ] {
        let shown = solved(text).render(Format::Text).unwrap();
        assert!(shown.contains(words), "{shown}");
    }
}

#[test]
fn a_point_of_the_wrong_length_is_an_error() {
    assert!(solved("vars: x\na*x + b").at(&[1.into()]).is_err());
}
