//! SMT-LIB.

use crate::{ask, asked, refusal};

fn script(rest: &str) -> String {
    format!("(set-logic NRA) ; a comment (\n(declare-const a Real)(declare-fun b () Real)\n{rest}")
}

#[test]
fn each_function_has_its_meaning() {
    for (term, plain) in [
        ("(< 0 a b 1.5)", "0 < a < b < 3/2"),
        ("(= a b (- 2))", "a = b and b = -2"),
        ("(distinct a b 0)", "a != b and a != 0 and b != 0"),
        ("(=> (> a 0) (> b 0) false)", "a <= 0 or b <= 0"),
        ("(>= (- a b 1) (/ (* a b 3) (- 2) 3))", "a - b - 1 >= -a*b/2"),
        ("(= (> a 0) (> b 0))", "a > 0 iff b > 0"),
        ("(xor (> a 0) (> b 0))", "a > 0 and b <= 0 or a <= 0 and b > 0"),
        ("(ite (> a 0) (> b 0) (= b 0))", "a > 0 and b > 0 or a <= 0 and b = 0"),
        ("(> (+ 1 (ite (> a 0) b (^ a 2.0))) 2)", "a > 0 and b > 1 or a <= 0 and a^2 > 1"),
        ("(< (abs a) b)", "a < 0 and -a < b or a >= 0 and a < b"),
        ("(! (> |a| -1) :weight 2 :named |one (two)|)", "a > -1"),
        ("(let ((a b) (b a)) (let ((a (* a a))) (> a b)))", "b^2 > a"),
    ] {
        assert_eq!(
            asked(&script(&format!("(assert {term})(apply qe)"))),
            asked(&format!("params: a, b\n{plain}")),
            "{term}"
        );
    }
}

#[test]
fn no_name_is_captured() {
    for (rest, expected) in [
        (
            "(assert (let ((p (> a 0))) (exists ((a Real)) (and p (< a b)))))",
            "Exists [2]: a > 0 and b - a_2 > 0",
        ),
        (
            "(define-fun f ((x Real)) Bool (> x a))(assert (forall ((a Real)) (f a)))",
            "ForAll [2]: a - a_2 < 0",
        ),
        (
            "(define-fun f ((x Real) (p Bool)) Bool (exists ((y Real)) (and p (> y x))))(assert (forall ((y Real)) (f y (f a true))))",
            "ForAll [2]: Exists [3]: (Exists [4]: a - y_3 < 0) and y - y_2 < 0",
        ),
        ("(assert (let ((p (exists ((z Real)) (> z 0)))) (> a 0)))", "a > 0"),
        (
            "(assert (! (> a 0) :named p))(define-const c Real (* 2 b))(assert (=> p (> c 1)))",
            "a > 0 and (a <= 0 or 2*b - 1 > 0)",
        ),
    ] {
        assert_eq!(asked(&script(rest)), format!("a b; {expected}"));
    }
}

#[test]
fn the_question_decides_what_is_free() {
    assert_eq!(
        asked(&script("(assert (> a b))(check-sat)(get-model)(exit)")),
        "; Exists [0, 1]: a - b > 0"
    );
    assert_eq!(asked(&script("(assert (> a 0))(apply (then simplify qe))")), "a b; a > 0");
    let odd =
        ask("(declare-const x!1 Real)(declare-const x_1 Real)(declare-const |2 y| Real)").unwrap();
    assert_eq!(odd.ring().names(), ["x_1_2", "x_1", "v2_y"]);
    assert_eq!(odd.written(2), Some("2 y"));
    assert!(refusal(&script("")).cause().contains("SMT-LIB"));
}

#[test]
fn what_is_not_read_is_refused_by_name_and_place() {
    for (rest, column, words) in [
        ("(declare-const n Int)", 18, "`Int`"),
        ("(declare-const v (_ BitVec 8))", 18, "BitVec"),
        ("(assert (exists ((p Bool)) p))", 21, "`Bool`"),
        ("(declare-fun f (Real) Real)", 14, "`f`"),
        ("(define-fun f ((n Int)) Real 1)", 19, "`Int`"),
        ("(push 1)", 2, "`push`"),
        ("(assert (> (/ a b) 0))", 12, "`/`"),
        ("(assert (> (/ a (- 1 1)) 0))", 12, "`/`"),
        ("(assert (> (sin a) 0))", 12, "`sin`"),
        ("(assert (> c 0))", 12, "`c`"),
        ("(assert (> 1x 0))", 12, "no number"),
        ("(assert (+ a b))", 1, "expected a formula"),
        ("(assert (< a true))", 9, "sort Real"),
        ("(assert (not true true))", 9, "2 arguments"),
        ("(assert (let ((x 1) (x 2)) true))", 22, "twice"),
        ("(declare-const a Real)", 16, "already"),
        ("(define-fun f ((x Real)) Real (f x))(assert (> (f a) 0))", 31, "`f`"),
        ("(define-fun f ((x Real)) Real y)(assert (let ((y 1)) (> (f a) 0)))", 31, "`y`"),
        ("(check-sat)(assert false)", 13, "only one"),
        ("(assert (> a 0)", 1, "never closed"),
    ] {
        let error = ask(&script(rest)).err().unwrap_or_else(|| panic!("{rest} was accepted"));
        assert!(error.cause().contains(words), "{rest}: {error}");
        assert_eq!(error.line().zip(error.column()), Some((3, column)), "{rest}: {error}");
    }
}

#[test]
fn the_limits_hold_under_abbreviations() {
    let lets = |count: usize, first: &str, step: &str, last: &str| {
        format!(
            "(assert (let ((x {first})) {}{last}{}))",
            format!("(let ((x {step})) ").repeat(count),
            ")".repeat(count)
        )
    };
    let calls = String::from_iter(
        (1..60).map(|n| format!("(define-fun f{n} ((x Real)) Real (+ (f{0} x) (f{0} x)))", n - 1)),
    );
    for rest in [
        lets(60, "(> a 0)", "(or (and x (> b 0)) (not x))", "x"),
        lets(60, "(+ a b 1)", "(* x x)", "(> x 0)"),
        lets(60, "3", "(* x x)", "(> x 0)"),
        lets(60, "a", "(ite (> b x) x (+ x 1))", "(> x 0)"),
        lets(300, "(> a 0)", "(not (and x (> b 0)))", "x"),
        lets(20_000, "a", "x", "(> x 0)"),
        format!("(define-fun f0 ((x Real)) Real x){calls}(assert (> (f59 a) 0))"),
        format!("(assert (and {}))", "(exists ((x Real)) (> x a))".repeat(1001)),
    ] {
        let error =
            ask(&script(&rest)).err().unwrap_or_else(|| panic!("{} was accepted", &rest[..80]));
        assert!(error.cause().contains("limit") && error.line().is_some(), "{error}");
    }
    assert_eq!(asked(&script(&lets(9_000, "a", "(+ x 1)", "(> x 0)"))), "a b; a + 9000 > 0");
}
