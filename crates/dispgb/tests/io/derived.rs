//! Angles, roots, constants, and values for some of the parameters.

use dispgb::arith::Sequence;
use dispgb::{Context, Format, Reader, StoredResult};

use crate::{assert_same, read, refusal, solved};

const ARM: &str = "vars: f, g\nparams: p, q\np = 2*cos(f) + cos(f+g)\nq = 2*sin(f) + sin(f+g)";

/// Whether an equation without the unknown holds for all values of its names.
fn holds(equation: &str) -> bool {
    let answer = solved(&format!("vars: x\nimaginary: I\n{equation}\nx = 0"));
    answer.cases().iter().all(|case| case.dimension().is_some())
}

#[test]
fn an_arm_has_two_poses() {
    let answer = solved(ARM);
    assert_eq!(answer.cases()[0].solutions(), Some(2.into()));
    let text = answer.render(Format::Text).unwrap();
    assert!(text.starts_with("Unknowns: sin(f), cos(f), sin(g), cos(g)"), "{text}");
    assert!(text.contains("unit circle") && !text.contains("sin_f"), "{text}");
    assert!(answer.render(Format::Latex).unwrap().contains("\\cos(g)"));
}

#[test]
fn identities_hold_and_their_near_misses_do_not() {
    for (left, right) in [
        ("sin(3*t)", "3*sin(t) - 4*sin(t)^3"),
        ("cos(s - 2*t)", "cos(s)*cos(2*t) + sin(s)*sin(2*t)"),
        ("tan(t)*cos(t)", "sin(t)"),
        ("cos(t + pi/2)", "-sin(t)"),
        ("4*cos(pi/12)", "sqrt(6) + sqrt(2)"),
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("sqrt(6)*sqrt(10)", "2*sqrt(15)"),
        ("sqrt(8) + sqrt(0.5)", "5/sqrt(2)"),
        ("2^(1/2)*2^(1/3)", "32^(1/6)"),
        ("4^(1/3)", "cbrt(2)^2"),
        ("sqrt(sqrt(2))^2", "sqrt(2)"),
        ("sqrt(1009^2*1013)", "1009*sqrt(1013)"),
        ("sqrt(-2)*sqrt(-3)", "-sqrt(6)"),
        ("sqrt(-4)", "2*I"),
        ("cbrt(-27)", "-3"),
        ("sqrt(4*a)*sqrt(a)", "2*a"),
    ] {
        assert!(holds(&format!("{left} = {right}")), "{left}");
        assert!(!holds(&format!("{left} = -({right})")), "{left}");
    }
}

#[test]
fn multiples_of_pi_and_random_roots_have_their_values() {
    let value = |text: &str| {
        let problem = read(&format!("vars: x\n{text}"));
        let mut point = vec![0.0; problem.ring().full().variables()];
        for root in problem.roots() {
            let base = root.numerator.coefficients()[0].to_i64().unwrap() as f64;
            point[root.variable] = base.powf(1.0 / f64::from(root.index));
        }
        let product = |exponents: Vec<u32>| {
            exponents.iter().zip(&point).map(|(&e, v)| v.powi(e as i32)).product::<f64>()
        };
        problem.equations()[0].terms().map(|(e, c)| c.to_f64() * product(e.to_vec())).sum::<f64>()
    };
    for k in -24..=24 {
        let angle = f64::from(k) * std::f64::consts::PI / 12.0;
        assert!(
            (value(&format!("sin({k}*pi/12) + 3*cos({k}*pi/12)"))
                - angle.sin()
                - 3.0 * angle.cos())
            .abs()
                < 1e-9,
            "{k}"
        );
    }
    let mut random = Sequence::new(1);
    for _ in 0..200 {
        let terms =
            [(); 3].map(|()| [1 + random.below(400), 1 + random.below(20), 2 + random.below(3)]);
        let text = terms.map(|[p, q, n]| format!("({p}/{q})^(1/{n})")).join(" + ");
        let expected: f64 = terms
            .iter()
            .map(|term| term.map(f64::from))
            .map(|[p, q, n]| (p / q).powf(1.0 / n))
            .sum();
        assert!((value(&text) - expected).abs() < 1e-9, "{text}");
    }
}

#[test]
fn the_root_of_an_expression_has_both_signs() {
    let answer = solved("vars: x\nsqrt(a) = x");
    assert!(answer.render(Format::Text).unwrap().contains("root1^2 = a; both signs count"));
    assert_eq!(solved("vars: x\nsqrt(x^2 + 1) = 2*x").cases()[0].solutions(), Some(2.into()));
    assert_eq!(read("vars: x\nI*x - 1").roots(), []);
}

#[test]
fn what_is_no_polynomial_in_sines_and_roots_is_refused() {
    for (text, words) in [
        ("x + sin(x)", "outside sin"),
        ("sin(x/2)", "whole multiples"),
        ("sin(a*x)", "whole multiples"),
        ("sin x/2", "in brackets"),
        ("sin^-1(x)", "inverse"),
        ("x - (-8)^(1/3)", "systems differ"),
        ("x^(1/5000)", "limit"),
        ("sin(10^9*x)", "limit"),
    ] {
        let error = refusal(&format!("vars: x\n{text}")).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn stored_results_are_verified() {
    for text in
        [ARM, "vars: x\nimaginary: I\n(a - sqrt(2))*x = I*cos(t)", "vars: x\nsqrt(x + a) = x"]
    {
        let stored = StoredResult::parse("r", &solved(text).render(Format::Json).unwrap()).unwrap();
        assert!(
            dispgb::verify(&read(text), &stored, &Context::default()).unwrap().is_valid(),
            "{text}"
        );
    }
}

#[test]
fn values_for_some_parameters_leave_the_rest() {
    let text = "vars: x\nassume: a != 1, b != 0\na*x^2 + b*x + cos(t)";
    let at = |values| Reader::new().at(values).read_text(text);
    let clean = read("vars: x\nassume: b != 0\n2*x^2 + b*x + 1/2");
    assert_eq!(at("a = 2, t = pi/3").unwrap().system(), clean.system());
    for (values, words) in [
        ("a=1", "does not meet"),
        ("x=1", "not one of"),
        ("a=b", "rational number"),
        ("a=2,a=3", "two values"),
    ] {
        assert!(at(values).unwrap_err().to_string().contains(words), "{values}");
    }
    assert_same("vars: x\nx - sqrt(4)", "vars: x\nx - 2");
}

#[test]
fn a_brief_answer_has_no_trees() {
    let answer = solved("vars: x\na*x - 1");
    assert!(answer.render(Format::Text).unwrap().contains("P-tree"));
    assert!(!answer.clone().brief().render(Format::Text).unwrap().contains("P-tree"));
    assert_eq!(answer.clone().brief().render(Format::Json), answer.render(Format::Json));
}
