//! Differential equations and reactions.

use dispgb_problem::{Formulation, InputError};
use dispgb_read::Reader;

fn parse(text: &str) -> Result<Formulation, InputError> {
    Reader::new().flow().read_text(text)
}

/// The rates, and then the conservation laws.
fn derived(text: &str) -> Vec<String> {
    let problem = parse(text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(problem.warnings(), [], "{text:?}");
    let flow = problem.flow().unwrap();
    let rates = flow
        .states
        .iter()
        .map(|own| format!("{}' = ({})/({})", own.name, own.numerator, own.denominator));
    rates.chain(flow.laws.iter().map(ToString::to_string)).collect()
}

#[test]
fn derivatives_have_many_spellings() {
    for text in [
        "dx/dt = a - x*y, d(y)/dt = x/2",
        "\\dot{x} = a - x y \\\\ \\frac{dy}{dt} = x/2",
        "{x'[t] == a - x[t] y[t], y'[t] == x[t]/2}",
        "diff(x(t), t) = a - x(t)*y(t)\ny(t).diff(t) = x(t)/2",
        "ẋ = a - v\n2 dy/dt = x\nv = x*y\nx(0) = 1",
        "x' = a\n  - x*y\ny' = k*x\nk = 0.5",
    ] {
        assert_eq!(derived(text), ["x' = (-x*y + a)/(1)", "y' = (x)/(2)"], "{text:?}");
    }
}

#[test]
fn reactions_give_their_rates_and_laws() {
    let expected = derived("E + S <-> C, k1, k2\nC -> E + P, k3");
    assert_eq!(expected[2], "C' = (k1*E*S - k2*C - k3*C)/(1)");
    assert_eq!(expected[4..], ["E + C - E_total", "S + C + P - S_total"]);
    for text in ["E + S ⇌ C → E + P", "R1: E + S <=> C; k1*E*S - k2*C\nR2: C --> E + P; k3*C"] {
        assert_eq!(derived(text), expected, "{text:?}");
    }
    assert_eq!(derived("params: A\nA + 2X -> 3 X, k\nX -> ∅, 2"), ["X' = (A*k*X^2 - 2*X)/(1)"]);
    assert_eq!(derived("A <-> 2 B, 1, 1\nA(0) = 3; B(0) = 1")[2], "2*A + B - 7");
    assert_eq!(derived("A <-> 2 B, 1, 1\nT = A + B/2")[2..], ["-A - 1/2*B + T"]);
    // The plain null space has A - B, and one law here can only have mixed signs.
    assert_eq!(derived("C -> A + B, 1")[3..], ["C + A - A_total", "C + B - B_total"]);
    assert_eq!(derived("0 -> A + B, 1")[2..], ["-A + B - A_total"]);
}

#[test]
fn concentrations_and_constants_have_signs() {
    let problem = parse("A -> B; V*A/(K + A)\nB -> A, k\nz' = c - z").unwrap();
    let signs = |all: &[dispgb_problem::Inequality]| {
        Vec::from_iter(all.iter().map(|own| own.to_atom().to_string()))
    };
    assert_eq!(signs(problem.inequalities()), ["A >= 0", "B >= 0"]);
    assert_eq!(
        signs(&problem.assumed_inequalities()[0]),
        ["A_total > 0", "K > 0", "V > 0", "k > 0"]
    );
    assert!(!parse("0 -> A + B, 1").unwrap().has_assumptions());
}

#[test]
fn what_is_no_flow_is_refused() {
    for (text, words) in [
        ("x' = x - t", "depend on the time"),
        ("x'' = -x", "first derivative"),
        ("x + dx/dt = 1", "stand alone"),
        ("dx/dt = y\ndy/ds = x", "the time is `t`"),
        ("x' = 1\nx' = 2", "two differential equations"),
        ("vars: x, y\nx' = y", "`y` has no differential equation"),
        ("x' = y\ny' = x\nx + y = 1", "not conserved"),
        ("x' = y\ny' = x\nx*y = 1", "no differential equation, reaction"),
        ("x' = sqrt(x)", "rational functions"),
        ("A -> B, k1, k2", "1 rate constant, not 2"),
        ("A + -> B", "expected a species"),
        ("2E+2F -> G", "expected a species"),
        ("1/2 A -> B, k", "whole coefficient"),
        ("A -> B\nA' = 1", "reacts, and has"),
        ("x^2 = 1", "there is no differential equation"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.cause().contains(words), "{text:?}: {error}");
    }
    assert!(crate::refusal("vars: x\nx' = 1").to_string().contains("`equilibria`"));
    assert!(crate::refusal("<?xml version='1.0'?>\n<sbml>").to_string().contains("read_sbml"));
}

#[test]
fn no_part_of_a_flow_makes_the_reader_panic() {
    let text = "R1: E + 2S <-> C -> ∅, k, (1/2), a\nC --> E; V*C/(K + C); K = 2\nE(0) = 1\n\\frac{dx}{dt} = x[t] - E, e*ẏ = 1\nE + C = T";
    let cuts = Vec::from_iter(text.char_indices().map(|own| own.0));
    let mut read = 0;
    for (index, &from) in cuts.iter().enumerate() {
        for &to in cuts[index..].iter().take(6).chain(cuts.last()) {
            read += usize::from(parse(&format!("{}{}", &text[..from], &text[to..])).is_ok());
        }
    }
    assert!(read > 10);
}
