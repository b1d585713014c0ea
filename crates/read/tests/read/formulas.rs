//! Formulas in problem files.

use std::collections::BTreeMap;

use dispgb_arith::{Rational, Sequence};
use dispgb_formula::{Formula, Quantifier};
use dispgb_poly::Poly;
use dispgb_read::Reader;

use crate::{ask, asked, assert_same, read, refusal};

#[track_caller]
fn assert_alike(clean: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(asked(text), asked(clean), "{text:?}");
        assert_eq!(Reader::new().question().read_text(text).unwrap().warnings(), [], "{text:?}");
    }
}

#[test]
fn connectives_bind_in_the_usual_order() {
    assert_eq!(asked("a > 0 or not b > 0 and c > 0"), "a b c; a > 0 or (b <= 0 and c > 0)");
    assert_eq!(asked("a = 0 implies b = 0 implies c = 0"), "a b c; a != 0 or b != 0 or c = 0");
    assert_eq!(asked("a = 1 or b != 2"), "a b; a - 1 = 0 or b - 2 != 0");
    assert_eq!(asked("a = 0 or b = 0"), "a b; a = 0 or b = 0");
    assert_eq!(asked("not 0 < a <= b"), "a b; a <= 0 or a - b > 0");
    assert_eq!(asked("a > 0 iff b > 0"), "a b; (a > 0 and b > 0) or (a <= 0 and b <= 0)");
    assert_eq!([asked("true"), asked("not true or false")], ["; true", "; false"]);
}

#[test]
fn connectives_have_their_usual_spellings() {
    assert_alike(
        "(a > 0 and not b = 0) or c < 0",
        &[
            "a > 0 ∧ ¬b = 0 ∨ c < 0",
            "a > 0 && !(b == 0) || c < 0",
            "(a > 0) & ~(b == 0) | (c < 0)",
            "Or(And(a > 0, Not(Eq(b, 0))), c < 0)",
            "$a > 0 \\land \\neg b = 0 \\lor c < 0$",
            "a > 0 /\\ not b = 0 \\/ c < 0",
            "a > 0 and\n  not b = 0\n  or c < 0",
            "[a > 0 and not b = 0 or c < 0]",
        ],
    );
    assert_alike(
        "a > 0 implies b > 0",
        &[
            "a > 0 => b > 0",
            "a > 0 -> b > 0",
            "a>0 ==> b>0",
            "a > 0 ⇒ b > 0",
            "Implies(a > 0, b > 0)",
        ],
    );
    assert_alike("a > 0 iff b > 0", &["a > 0 <=> b > 0", "a > 0 <-> b > 0", "a > 0 ⇔ b > 0"]);
}

#[test]
fn a_quantifier_reaches_to_the_end_of_its_line_or_block() {
    assert_eq!(
        asked("forall x: exists y: y > x, y < a"),
        "a; ForAll [1]: Exists [2]: x - y < 0 and a - y > 0"
    );
    assert_alike(
        "forall x: exists y: y > x, y < a",
        &[
            "∀x ∃y: y > x ∧ y < a",
            "∀x∈ℝ ∃y (y > x ∧ y < a)",
            "for all x: there exists y such that y > x and y < a",
            "\\forall x \\exists y: y > x \\land y < a",
            "ForAll[x, Exists[{y}, y > x && y < a]]",
            "forall x:\n  exists y:\n    y > x\n    y < a\n",
            "forall x: exists y:\ny > x\n\ny < a",
            "params: a\nforall x: exists y: y > x\n  and y < a",
        ],
    );
    assert_alike(
        "(exists x, y: x > a and y > x) and a > 0",
        &[
            "exists x y: x > a, y > x\na > 0",
            "exists x, y:\n  x > a\n  y > x\na > 0",
            "exists x, y: x > a and y > x; a > 0",
        ],
    );
}

#[test]
fn each_quantifier_has_names_of_its_own() {
    assert_eq!(
        asked("exists x: x > 0 and (forall x: x^2 > a) and x < 1"),
        "a; Exists [1]: x > 0 and (ForAll [2]: x_2^2 - a > 0) and x - 1 < 0"
    );
    let both = Reader::new().question().read_text("exists x: x^2 = a\nx > 0").unwrap();
    assert!(both.warnings()[0].cause().contains("bound in one place"));
    assert_eq!(both.ring().parameters().names(), ["a", "x"]);
}

#[test]
fn unknowns_are_existential_unless_a_quantifier_is_written() {
    assert_eq!(asked("vars: x\nx^2 = a"), "a; Exists [0]: x^2 - a = 0");
    assert_eq!(asked("vars: x, y\nforall y: x < y^2"), "x; ForAll [1]: y^2 - x > 0");
    let question = ask("vars: t\nassume: a > 0\na*sin(t) = cos(u)").unwrap();
    assert_eq!(question.ring().names(), ["sin_t", "cos_t", "a", "sin_u", "cos_u"]);
    assert_eq!(question.system().assumed.to_string(), "a > 0 and sin_u^2 + cos_u^2 - 1 = 0");
    assert!(question.system().formula.to_string().ends_with("sin_t^2 + cos_t^2 - 1 = 0"));
    assert_eq!(
        asked("forall t: sin(t) < a"),
        "a; ForAll [1, 2]: sin_t^2 + cos_t^2 - 1 != 0 or a - sin_t > 0"
    );
}

#[test]
fn a_system_asks_what_its_text_does() {
    for text in
        ["vars: x\nassume: a > 0 or a = -1\nx^2 = a, x != 1, x < 3", "vars: t\nsin(t) = cos(u)"]
    {
        let (derived, direct) =
            (read(text).question().unwrap().query(), ask(text).unwrap().query());
        assert_eq!(derived, direct, "{text}");
    }
}

#[test]
fn a_system_may_hold_what_needs_no_formula() {
    assert_same(
        "vars: x\nnot x = a\nassume: not (a = 1 and b = 1)",
        "vars: x\nx != a\nassume: a != 1 or b != 1",
    );
    assert_alike(
        "abs(x - abs(a)) < 2*abs(b)",
        &["|x - |a|| < 2|b|", "$\\left| x - |a| \\right| < 2 \\lvert b \\rvert$"],
    );
    let problem = read("vars: x\nabs(x) = a");
    assert_eq!(problem.refuse_inequalities().unwrap_err().line(), Some(2));
    let either = Reader::new().formulas();
    assert!(either.read_text("vars: x\nx > 0").unwrap().is_system());
    assert!(either.read_text("vars: x\nx = 1 or x = 2").unwrap().refuse_inequalities().is_err());
}

#[test]
fn what_has_no_clear_meaning_is_refused() {
    for (text, words) in [
        ("a = 1, b > 0 or c > 0", "this comma"),
        ("(a = 1, b > 0 implies c > 0)", "this comma"),
        ("forall x x^2 > 0", "a colon"),
        ("forall x:", "a colon"),
        ("forall x: x^2", "needs `=`"),
        ("forall x: x^2 > a if x > 0", "is a word"),
        ("a > 0 if b > 0", "implies"),
        ("x^2 > a for all x", "forall x:"),
        ("ForAll[x, x > 0, x > a]", "a colon"),
        ("a > 0 or", "each side"),
        ("assume: x > 0\nforall x: x > a", "`x` is bound"),
        ("vars: x\nassume: x > 0\nx > a", "is an unknown"),
        ("a > sqrt(-1)", "imaginary"),
        ("forall t: sin(t) < t", "is an angle"),
        (&format!("{}a > 0", "not ".repeat(300)), "limit"),
        (&format!("{}a > 0{}", "(a > 1 iff ".repeat(60), ")".repeat(60)), "limit"),
    ] {
        let error = ask(text).err().unwrap_or_else(|| panic!("{text:?} was accepted"));
        assert!(error.to_string().contains(words) && error.line().is_some(), "{text:?}: {error}");
    }
    for text in ["forall x: x > a", "vars: x\nx = 1 or x > 2", "vars: x\nnot 1/x = 1"] {
        assert!(refusal(text).to_string().contains("`qe`"), "{text:?}");
    }
}

/// The truth of a formula whose bound names are square roots, which lie among some values.
fn holds(formula: &Formula, point: &mut [Rational], values: &[Rational]) -> bool {
    match formula {
        Formula::Atom(atom) => atom.holds_at(point),
        Formula::And(parts) => parts.iter().all(|part| holds(part, point, values)),
        Formula::Or(parts) => parts.iter().any(|part| holds(part, point, values)),
        Formula::Quantified(quantifier, variables, body) => {
            let rest = body.clone().quantified(*quantifier, variables[1..].to_vec());
            let mut truths = values.iter().filter_map(|value| {
                point[variables[0]] = value.clone();
                let is_known = |f: &&Poly| variables[1..].iter().all(|&v| f.degree_in(v) == 0);
                let mut equations = body.atoms().map(|atom| &atom.poly).filter(is_known);
                let is_root = equations
                    .any(|f| f.degree_in(variables[0]) == 2 && f.evaluate(point).is_zero());
                is_root.then(|| holds(&rest, point, values))
            });
            if *quantifier == Quantifier::Exists {
                truths.any(|truth| truth)
            } else {
                truths.all(|truth| truth)
            }
        }
    }
}

type Relation = fn(&i32, &i32) -> bool;
type Connective = fn(bool, bool) -> bool;

/// A random formula in x, with its truth at x = −1, 0, 1 and 4.
fn random_formula(random: &mut Sequence, depth: u32) -> (String, [bool; 4]) {
    const NONE: i32 = i32::MIN;
    // Four times each value.
    let terms = BTreeMap::from([
        ("x", [-4, 0, 4, 16]),
        ("1", [4; 4]),
        ("1/x", [-4, NONE, 4, 1]),
        ("x/x", [4, NONE, 4, 4]),
        ("sqrt(x)", [NONE, 0, 4, 8]),
        ("0*sqrt(-x)", [0, 0, NONE, NONE]),
        ("1/sqrt(x)", [NONE, NONE, 4, 2]),
        ("abs(x - 1)", [8, 4, 0, 12]),
        ("min(x, 2, 1 - x)", [-4, 0, 0, -12]),
        ("max(x, sqrt(x))", [NONE, 0, 4, 16]),
    ]);
    if depth == 0 {
        let [(p, u), (q, v)] =
            [(); 2].map(|()| terms.iter().nth(random.below(10) as usize).unwrap());
        let relations: [(&str, Relation); 4] =
            [("<", i32::lt), (">=", i32::ge), ("=", i32::eq), ("!=", i32::ne)];
        let (sign, test) = relations[random.below(4) as usize];
        return (
            format!("{p} {sign} {q}"),
            [0, 1, 2, 3].map(|k| u[k] != NONE && v[k] != NONE && test(&u[k], &v[k])),
        );
    }
    let ((p, u), (q, v)) = (random_formula(random, depth - 1), random_formula(random, 0));
    let connectives: [(&str, Connective); 5] = [
        ("and", |p, q| p && q),
        ("or", |p, q| p || q),
        ("implies", |p, q| !p || q),
        ("iff", |p, q| p == q),
        ("and not", |p, q| p && !q),
    ];
    let (word, test) = connectives[random.below(5) as usize];
    (format!("({p}) {word} {q}"), [0, 1, 2, 3].map(|k| test(u[k], v[k])))
}

#[test]
fn a_relation_is_false_where_a_side_has_no_value() {
    let (mut random, values) = (Sequence::new(1), Vec::from_iter((-2..=12).map(Rational::from)));
    for _ in 0..300 {
        let (text, expected) = random_formula(&mut random, 2);
        let query = ask(&format!("params: x\n{text}")).unwrap().query();
        let at = |x: i64| {
            holds(&query.formula, &mut vec![Rational::from(x); query.ring.variables()], &values)
        };
        assert_eq!([-1, 0, 1, 4].map(at), expected, "{text}");
    }
}
