//! Inequalities are read, and the complex commands refuse them.

use dispgb::commands::{self, Operation};
use dispgb::{Context, Inequality, TreeOptions};

fn read(text: &str) -> dispgb::Problem {
    text.parse().unwrap()
}

fn shown(list: &[Inequality]) -> Vec<String> {
    let sign = |strict| if strict { ">" } else { ">=" };
    list.iter().map(|one| format!("{} {}", one.poly, sign(one.strict))).collect()
}

#[test]
fn every_form_gives_the_greater_side_less_the_smaller() {
    for (text, expected) in [
        ("x > a", &["x - a >"][..]),
        ("2x <= 4a", &["-x + 2*a >="]),
        ("0 < x ≤ a/3", &["x >", "-3*x + a >="]),
        ("Ge(-x, 1)", &["-x - 1 >="]),
        ("1/(-x) > 0", &["-x >"]),
        ("(x - 1)/(a*x^2) ≥ 0", &["a*x - a >="]),
    ] {
        let problem = read(&format!("vars: x\nparams: a\n{text}"));
        assert_eq!(shown(problem.inequalities()), expected, "{text}");
        assert_eq!(problem.equations(), []);
    }
    assert_eq!(read("vars: x\n1/x >= 0").system().inequations()[0].to_string(), "x");
}

#[test]
fn assumed_ones_stay_with_their_alternative() {
    let problem = read("vars: x\nassume: 0 < a < 1 or a = 2\nassume: b >= 0\nx");
    let lists: Vec<_> = problem.assumed_inequalities().iter().map(|list| shown(list)).collect();
    assert_eq!(lists, [&["a >", "-a + 1 >", "b >="][..], &["b >="]]);
    assert!(problem.point("a=1/2, b=0").is_ok() && problem.point("a=1, b=0").is_err());
}

#[test]
fn the_complex_commands_refuse_them() {
    for text in ["vars: x\nx > 0\nx^2 = a", "vars: x\nassume: a > 0\nx^2 = a"] {
        let (problem, context) = (&read(text), &Context::default());
        for outcome in [
            problem.solve(context),
            problem.faithful_cgs(context),
            commands::tree(problem, TreeOptions::default(), context),
            commands::discriminant(problem, context),
            commands::cgb(problem, context),
            commands::gge(problem, context),
            Operation::Basis.apply(problem, context),
            Operation::GenericBasis.apply(problem, context),
        ] {
            let error = outcome.unwrap_err().to_string();
            assert!(error.starts_with("<input>:2:") && error.contains("no order"), "{error}");
        }
    }
}
