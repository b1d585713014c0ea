//! A fault gets its place, its cause and a mend.

use dispgb_read::Reader;

use crate::{read, refusal};

#[track_caller]
fn assert_fault(text: &str, place: (usize, usize), words: &str) {
    let error = refusal(text);
    assert_eq!(error.line().zip(error.column()), Some(place), "{text:?}: {error}");
    assert!(error.to_string().contains(words), "{text:?}: {error}");
}

#[test]
fn an_error_shows_the_line_and_marks_the_place() {
    assert_eq!(
        refusal("vars: x\nparams: rate\n\nx² − rte*x").to_string(),
        "<input>:4:6: `rte` is not a declared name\n  4 | x² − rte*x\n    |      ^^^\n  \
         help: did you mean `rate`? If not, add it to `params:` or `vars:`"
    );
}

#[test]
fn faults_in_equations() {
    for (text, column, words) in [
        ("x + c", 5, "`c` is not a declared name"),
        ("x2 + 1", 1, "write `x^2`"),
        ("1 + exp(x)", 5, "use a new name"),
        ("x/0", 3, "division by zero"),
        ("x/(a - a)", 3, "division by zero"),
        ("0^-1", 1, "division by zero"),
        ("x^a", 3, "without names"),
        ("abx", 1, "`ab*x` or as `a*b*x`"),
        ("x/2a", 1, "`(x/2)*…` or as `x/(2*…)`"),
        ("1/ax", 3, "add brackets"),
        ("x 2", 3, "`x^2`"),
        ("1.2.3", 4, "expected an operator"),
        ("x - 1,5*a", 5, "write `1.5`"),
        ("x = 0,5", 5, "write `0.5`"),
        ("x +", 3, "after `+`"),
        ("x + * a", 5, "found `*`"),
        ("x =", 3, "after `=`"),
        ("(x + 1", 1, "never closed"),
        ("x + 1)", 6, "closes no bracket"),
        ("(x + 1]", 7, "closes a `(`"),
        ("x*()", 4, "found `)`"),
        ("x = 0 or x = 1", 7, "p*q = 0"),
        ("x != 1 != a", 8, "chain"),
        ("x \u{1b}[2J", 4, "never closed"),
        ("x + \u{0}", 5, "U+0000"),
        ("f := x = 1; f + 1", 13, "labels an equation"),
        ("assume: x != 1", 9, "among the equations"),
        ("assume: a", 9, "`a != 0`"),
        ("assume: a = 0 or", 15, "each side"),
        ("order: grevlx", 8, "did you mean `grevlex`"),
        ("asume: a = 0", 1, "did you mean `assume:`"),
        ("vars: y", 1, "given twice"),
    ] {
        assert_fault(&format!("vars: x\nparams: a, b, ab\n{text}"), (3, column), words);
    }
}

#[test]
fn faults_in_names() {
    assert_fault("vars: x, a\nparams: a\nx", (2, 9), "both an unknown and a parameter");
    assert_fault("vars: x, x", (1, 10), "declared twice");
    assert_fault("vars: x, 2y", (1, 10), "expected a name");
    assert_fault("vars: x[i]", (1, 8), "whole number");
    assert_fault("vars: x\na*x[i]", (2, 4), "whole number");
    for line in
        ["params a, b", "order = lex", "Assume a != 0", "params := [a, b]", "param-order lex"]
    {
        assert_fault(&format!("vars: x\n{line}"), (2, 1), "needs a colon");
    }
    assert_fault("vars: x'", (1, 8), "expected a name");
    assert_fault("\nx + 1", (2, 1), "--vars");
    assert_fault("", (1, 1), "the unknowns are not declared");
    assert_fault("vars: x\nparams: e\n2e-3*x", (3, 1), "`2*10^(-3)` or as `2*e-3`");
    assert_fault("vars: x, x_1\nparams:\nx(1)", (3, 1), "`x_1` or as `x*1`");
}

#[test]
fn without_declared_parameters_a_likely_product_is_not_guessed() {
    assert_fault("vars: x\n2ax^2 + 1", (2, 2), "`a*x` or as `ax`");
    assert_fault("vars: x\na*x + b + ab", (2, 11), "`a*b` or as `ab`");
    assert_fault("vars: x\nexp(x)", (2, 1), "is a function");
    assert_fault("vars: x\nf(x) + 1", (2, 1), "looks like a function");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    assert!(!refusal("vars: x\nx + \u{1b}c\u{7}").to_string().contains(['\u{1b}', '\u{7}']));
}

#[test]
fn a_fault_in_an_option_names_the_option() {
    let error = Reader::new().vars("x").equation("x + ").read_text("").unwrap_err();
    assert!(error.to_string().starts_with("-e:1:3: "), "{error}");
}

#[test]
fn faults_in_points() {
    let problem = read("vars: x\nassume: a != 1\na*x + 1/b");
    assert_eq!(
        crate::point(&problem, "b = -0.5, a=2/3").unwrap(),
        ["2/3", "-1/2"].map(|n| n.parse().unwrap())
    );
    for (text, words) in [
        ("a=2", "`b` has no value"),
        ("a=2,b=1,a=3", "two values"),
        ("a=2,b=1,x=0", "`x` is not one of the names"),
        ("a=2,b=a", "rational number"),
        ("a=2,b=1/0", "division by zero"),
        ("2,1", "expected a name"),
        ("a=1,b=1", "does not meet the assumptions"),
        ("a=2,b=0", "the denominator `b`"),
    ] {
        let error = crate::point(&problem, text).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}
