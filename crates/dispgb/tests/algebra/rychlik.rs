//! The worked examples of Rychlik (2000), by section. Section 19 is tested with the maps.

use dispgb::algebra::Operation;
use dispgb::{Case, Context, Goal, Session};

use crate::{apply, json, polys, problem, rationals, result};

const CURVE: &str = "vars: z, y, x \n y^2 - x^3, z - x^2";
const ALTITUDE: &str = "x1*u1 - x2*u2, -x1*u2 - u1*x2 + u1*u2";
const CIRCLE: &str = "2*x2^2 - u2*x2 + 2*x1^2 - u1*x1";

fn cases(text: &str) -> Vec<Case> {
    problem(text).solve(&Context::default()).unwrap().cases().to_vec()
}

fn case_at<'a>(cases: &'a [Case], point: &[i64]) -> &'a Case {
    let point: Vec<_> = point.iter().map(|&value| value.into()).collect();
    cases.iter().find(|case| case.contains(&point)).unwrap()
}

#[test]
fn section_5_divides() {
    let curve = problem(CURVE);
    let answer = apply(&curve, Operation::Divide(rationals(&curve, "z^3 - y^4").remove(0)));
    let quotients = rationals(&curve, "-y^2 - x^3, z^2 + z*x^2 + x^4");
    assert_eq!(answer.polynomials("quotients").unwrap(), quotients);
    assert_eq!(answer.polynomials("remainder").unwrap(), rationals(&curve, "0"));
}

#[test]
fn section_7_has_the_ideal_of_the_curve() {
    let (curve, basis) = (problem(CURVE), "y^2 - x^3, z - x^2");
    assert_eq!(result(&curve, Operation::Basis), basis);
    assert_eq!(result(&curve, Operation::Radical), basis);
    let image = problem("vars: t, z, y, x \n x = t^2, y = t^3, z = t^4");
    assert_eq!(result(&image, Operation::Eliminate(vec![0])), basis);
    let answer = apply(&curve, Operation::Divide(rationals(&curve, "-x^3*z + x^2*y^2").remove(0)));
    assert_eq!(answer.polynomials("quotients").unwrap(), rationals(&curve, "x^2, -x^3"));
}

#[test]
fn section_14_saturates_to_the_whole_ring() {
    let figure = problem(&format!("vars: x1, x2, u1, u2 \n {ALTITUDE}"));
    let by = |lists: &[&str]| {
        Operation::Saturate(lists.iter().map(|text| polys(&figure, text)).collect())
    };
    assert_eq!(result(&figure, by(&[CIRCLE, "u1", "u2"])), "1");
    assert_eq!(result(&figure, by(&[CIRCLE, "u1, u2"])), "1");
    assert_eq!(result(&figure, by(&[CIRCLE])), "u2, u1");
    let asked = rationals(&figure, &format!("{CIRCLE}, u1*u2*({CIRCLE})"));
    assert_eq!(
        json(&apply(&figure, Operation::RadicalMember(asked)))["members"].to_string(),
        "[false,true]"
    );
}

#[test]
fn section_16_meets_two_lines() {
    let text = "vars: x, y \n x + y, u*x + y";
    let basis =
        |cases: &[Case], u: i64| format!("{:?}", case_at(cases, &[u]).basis_at(&[u.into()]));
    let found = cases(text);
    assert_eq!([0, 1, 2].map(|u| basis(&found, u)), ["[y, x]", "[x + y]", "[y, x]"]);
    let unreduced =
        Session::new(&problem(text), Goal::Unreduced).finish(&Context::default()).unwrap();
    assert_eq!(basis(unreduced.cases(), 2), "[y, x + y]");
}

#[test]
fn section_17_finds_the_missing_assumption() {
    let text = format!("vars: s, x1, x2 \n {ALTITUDE}, 1 - s*({CIRCLE})");
    let failing: Vec<Case> =
        cases(&text).into_iter().filter(|case| case.dimension().is_some()).collect();
    assert_eq!(format!("{:?}", failing[0].region[0].zero), "[u1, u2]");
    assert_eq!((failing.len(), failing[0].region.len()), (1, 1));
    let covered = cases(&format!("assume: u1 != 0 or u2 != 0 \n {text}"));
    assert_eq!(covered.iter().map(Case::dimension).collect::<Vec<_>>(), [None]);
}

#[test]
fn section_18_has_the_dimensions_of_the_arm() {
    let arm = |assumed: &str| {
        cases(&format!(
            "vars: c2, s2, c1, s1 \n params: a, b, l2, l3 \n order: grevlex \n assume: l2 = 1, l3 = 1, {assumed}
             a - l3*c1*c2 + l3*s1*s2 - l2*c1, b - l3*c1*s2 - l3*c2*s1 - l2*s1, c1^2 + s1^2 - 1, c2^2 + s2^2 - 1"
        ))
    };
    let regions =
        ["a != 0, a^2 + b^2 != 0", "a != 0, a^2 + b^2 = 0", "a = 0, b != 0", "a = 0, b = 0"];
    let dimensions =
        regions.map(|region| arm(region).iter().map(Case::dimension).collect::<Vec<_>>());
    assert_eq!(dimensions, [[Some(0)], [None], [Some(0)], [Some(1)]]);
    let folded = arm(regions[3]);
    let basis = folded[0].basis_at(&[0, 0, 1, 1].map(Into::into));
    assert_eq!(format!("{basis:?}"), "[s2, c2 + 1, c1^2 + s1^2 - 1]");
}
