//! The formats for people and for other systems.

use dispgb::poly::{Order, ParametricRing, Ring};
use dispgb::spec::System;
use dispgb::{Context, Format, Problem};

use crate::solved;

const SHEAF: &str = "vars: x\na*x + b\nc*x + d";

fn shown(text: &str, format: Format) -> String {
    solved(text).render(format).unwrap()
}

#[track_caller]
fn assert_holds(output: &str, parts: &[&str]) {
    for part in parts {
        assert!(output.contains(part), "{part:?} is missing from\n{output}");
    }
}

#[test]
fn formats_are_found_by_name() {
    assert!(Format::all().all(|format| Format::from_name(format.name()) == Some(format)));
    assert_eq!(Format::from_name("TEX"), Some(Format::Latex));
}

#[test]
fn a_sheaf_is_shown_and_explained() {
    assert_holds(
        &shown(SHEAF, Format::Text),
        &["then a*x + b = 0\n            or c*x + d = 0", "(a sheaf)"],
    );
    assert_holds(&shown(SHEAF, Format::Json), &[r#""basis": [["a*x + b", "c*x + d"]]"#]);
    assert_holds(
        &shown(SHEAF, Format::Markdown),
        &["| 1 solution | `a*x + b = 0`<br>or `c*x + d = 0` |"],
    );
}

#[test]
fn the_generic_condition_is_factored_and_holes_are_short() {
    let text = shown(
        "vars: x, y\n(a^2 + b^2 - 4)*x - a + 1\n(b^2 - a^3 + a)*y^2 + (b - a)*y + 1",
        Format::Text,
    );
    assert_holds(
        &text,
        &["when (a^2 + b^2 - 4)*(a^3 - b^2 - a) != 0\n", "and a^2 + b^2 - 4 != 0\n"],
    );
}

#[test]
fn a_count_past_a_machine_word_is_exact() {
    let text = "vars: a b c d e\na^30000, b^30000, c^30000, d^30000, e^30000";
    assert_holds(&shown(text, Format::Json), &["\"solutions\": 24300000000000000000000"]);
}

#[test]
fn latex_is_ascii_and_typesets_names() {
    let latex = shown("vars: x_1\nα*x_1^12 + é + Ж + rate2", Format::Latex);
    assert!(latex.is_ascii());
    assert_holds(&latex, &["\\alpha  x_{1}^{12}", "\\acute{e}", "\\mathit{rate}}_{2}"]);
}

#[test]
fn names_that_other_systems_reserve_are_respelt() {
    let text = "vars: std\nparams: lambda, α, alpha\nlambda*std + α + alpha";
    assert_holds(&shown(text, Format::Singular), &["(0, lambda, alpha_, alpha), (std_), lp;"]);
    assert_holds(
        &shown(text, Format::Sympy),
        &["lambda_ = Symbol(\"lambda\")", "alpha_ = Symbol(\"α\")"],
    );
}

#[test]
fn the_page_draws_the_real_curves_and_points() {
    let page = shown("vars: x\n(a^2 + b^2 - 4)*x = a - 1", Format::Html);
    assert_eq!(page.matches("<path class=\"curve\"").count(), 1);
    // The circle meets a = 1 in two real points, which make one component.
    assert_eq!(page.matches("<circle").count(), 2);
    assert_eq!(page.matches("<rect class=\"box\"").count(), 3);
    assert!(!["<script", "http", "src="].iter().any(|outside| page.contains(outside)));
    assert!(!shown(SHEAF, Format::Html).contains("<path class=\"curve\""));
}

#[test]
fn text_from_users_stays_text() {
    let parameters = Ring::new(["<b>", "\"\n\\input{x}"], Order::Grevlex);
    let ring = ParametricRing::new(&Ring::new(["x"], Order::Lex), &parameters);
    let equation = ring.full().variable(0).times(&ring.full().variable(1)).unwrap();
    let problem = Problem::from(System::new(&ring, vec![equation]));
    let answer = problem.solve(&Context::default()).unwrap().with_text("<b>\nquit;\n\\input{x}");
    let render = |format| answer.render(format).unwrap();
    assert!(!render(Format::Html).contains("<b>"));
    assert!(!render(Format::Latex).contains("\\input"));
    for script in [render(Format::Singular), render(Format::Sympy)] {
        assert!(
            !script.lines().any(|line| line.starts_with("quit") || line.starts_with("\\input"))
        );
    }
}

#[test]
fn the_page_shows_its_equations_and_keeps_conditions_in_their_boxes() {
    let page =
        shown("vars: x\n(a^2*b^2 + 123456*a^3*b - 17*b^4 + a*b - a + 4)*x = 987", Format::Html);
    let (head, _) = page.split_once("<section").unwrap();
    assert_holds(head, &["<dt>Equations</dt>", "<mn>123456</mn>", "<mn>987</mn>"]);
    let after = |text: &'static str| page.split(text).skip(1);
    let width = after("<rect class=\"box\"").next().and_then(|rest| rest.split('"').nth(5));
    let width: f64 = width.unwrap().parse().unwrap();
    let lines: Vec<&str> =
        after("class=\"condition\"").filter_map(|rest| rest.split(['>', '<']).nth(1)).collect();
    assert_eq!(lines[1..].join(" "), "123456*a^3*b + a^2*b^2 - 17*b^4 + a*b - a + 4 = 0");
    // A monospaced character of 12 px is at most 7.3 px wide.
    assert!(lines.iter().all(|line| 7.3 * (line.len() as f64) < width));
}
