//! Angles that are numbers, rounded data, and the points beside a family.

use dispgb::roots::Solution;
use dispgb::{Context, Field, Format, Points, Problem, Reader, jobs};
use dispgb_tests::solutions::problem;

fn solved(text: &str, field: Field) -> dispgb::Result<Option<Vec<Solution>>> {
    problem(text).solver(field, 15)?.solve(&[], &Context::default())
}

/// The first unknown of each real solution.
fn values(text: &str) -> Vec<String> {
    let all = solved(text, Field::Real).unwrap().unwrap();
    all.iter()
        .map(|own| {
            own.values[0].exact.as_ref().map_or(own.values[0].real.to_string(), ToString::to_string)
        })
        .collect()
}

fn text(problem: &Problem) -> String {
    problem.find_roots("", Field::Complex, 9, &Context::default()).unwrap().to_string()
}

#[test]
fn any_angle_goes_in() {
    for (angle, value) in
        [("0.4", "3.68424397601154"), ("20°", "3.75877048314363"), ("2*pi/7", "2.49395920743493")]
    {
        assert_eq!(values(&format!("vars: x; x = 4*cos({angle})")), [value]);
        let fixed =
            Reader::new().at(&format!("t={angle}")).read_text("vars: x\nx = 4*cos(t)").unwrap();
        let found = fixed.solver(Field::Real, 15).unwrap().solve(&[], &Context::default());
        assert_eq!(found.unwrap().unwrap()[0].values[0].real.to_string(), value);
    }
    for (angle, radians) in [
        ("-1e6", -1e6),
        ("37°", 37f64.to_radians()),
        ("33.37°", 33.37f64.to_radians()),
        ("1e-30", 1e-30),
        ("22/7", 22.0 / 7.0),
    ] {
        let found: f64 = values(&format!("vars: x; x = sin({angle})"))[0].parse().unwrap();
        assert!((found / radians.sin() - 1.0).abs() < 1e-12, "{angle}: {found}");
    }
}

#[test]
fn what_is_exact_stays_so() {
    assert_eq!(values("vars: x; x = cos(2*pi/7) + cos(4*pi/7) + cos(6*pi/7)"), ["-1/2"]);
    assert_eq!(values("vars: x; x = 8*cos(20°)*cos(40°)*cos(80°)"), ["1"]);
    assert_eq!(values("vars: x; x^2 = sin(50°) - cos(40°)"), ["0"]);
    assert_eq!(values("vars: x; x*(x - sin(0.4)) = 0; x >= 0"), ["0", "0.389418342308650"]);
    assert_eq!(values("vars: x; x*(x - sin(0.4)) = 0; x > 0").len(), 1);
    assert_eq!(values("vars: x; x^2 = sin(0.4) - 0.38941834230865049166631175679570526459306018344395889511585").len(), 0);
    assert_eq!(values("vars: x; x^2 = sin(0.4) - 0.38941834230865049166631175679570526459306018344395889511584").len(), 2);
    assert_eq!(solved("vars: x; x^2 + sin(1)", Field::Complex).unwrap().unwrap().len(), 2);
    assert_eq!(solved("vars: x, y; x = y*sin(1)", Field::Complex).unwrap(), None);
}

#[test]
fn what_digits_cannot_decide_is_said() {
    let error =
        solved("vars: x; x^2 = sin(1.3) - sin(0.6)*cos(0.7) - cos(0.6)*sin(0.7)", Field::Real)
            .unwrap_err();
    assert!(error.to_string().contains("cannot be decided"), "{error}");
}

#[test]
fn a_table_may_have_angles() {
    let solver = problem("vars: x; x = l*cos(t)").solver(Field::Real, 6).unwrap();
    let points = Points::read(&solver, "table", "t\n0.4\n20°\n-2*pi/3\n0\n", Some("l=4")).unwrap();
    let answer = jobs::table(solver, points, None).finish(&Context::default()).unwrap();
    let csv = answer.render(Format::Csv).unwrap();
    let last = Vec::from_iter(csv.lines().filter_map(|line| line.rsplit(',').next()));
    assert_eq!(last, ["x", "3.68424", "3.75877", "-2.00000", "4.00000"], "{csv}");
    assert!(csv.starts_with("point,l,t,") && answer.to_string().contains("t = -2*pi/3"));
}

#[test]
fn multiples_of_pi_come_out_as_such() {
    assert!(text(&problem("vars: t; 2*sin(t) = 1")).contains("(150 degrees) = 5*pi/6\n"));
    assert!(
        text(&problem("vars: t; sin(7*t) = 0; cos(t) < -0.8; sin(t) < 0")).contains("= -6*pi/7\n")
    );
    assert!(!text(&problem("vars: t; sin(t) = 0.5 + 1e-40")).contains("pi"));
}

#[test]
fn rounded_data_are_pointed_out() {
    let rounded = text(&problem("vars: t; cos(t) = 0.866025; sin(t) = 0.5"));
    assert!(
        rounded.contains("no solution") && rounded.contains("Equation 2 alone has 1 real solution"),
        "{rounded}"
    );
    for far in [
        "cos(t) = 0.766025; sin(t) = 0.5",
        "cos(t) = 1; sin(t) = 1/1024 + 1/3",
        "cos(t) = 2; sin(t) = 1",
    ] {
        assert!(!text(&problem(&format!("vars: t; {far}"))).contains("rounded"), "{far}");
    }
}

#[test]
fn a_family_hides_no_point() {
    let found = text(&problem("vars: u, v; u*(u - 2); u*(v - 3)"));
    assert!(
        found.contains("v is free")
            && found.contains("Isolated solution 1 (real):\n  u = 2\n  v = 3"),
        "{found}"
    );
}
