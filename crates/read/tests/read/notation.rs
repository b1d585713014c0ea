//! Input as people write it states the same problem as the clean file.

use dispgb_read::{Reader, decode};

use crate::{assert_same, read};

const HEAD: &str = "vars: x, y\nparams: a, b\n";

#[test]
fn the_clean_file_is_read_term_by_term() {
    let problem = read("vars: x, y\nassume: u != 2\n\nx + y  # a line\nu*x + y/2 = 0.25\n");
    let equations: Vec<String> = problem.equations().iter().map(ToString::to_string).collect();
    assert_eq!(equations, ["x + y", "u*x + 1/2*y - 1/4"]);
    assert_eq!(problem.system().assumptions()[0].nonzero[0].to_string(), "u - 2");
}

#[test]
fn expressions() {
    for (text, clean) in [
        ("a*x**2 == b", "a*x^2 - b"),
        ("2ax^2", "2*a*x^2"),
        ("2 a x", "2*a*x"),
        ("b(x + y)", "b*x + b*y"),
        ("b(2)", "2*b"),
        ("(x + 1)(x - 1)y", "x^2*y - y"),
        ("x^2y^3", "x^2*y^3"),
        ("-x^2 - -y + +a", "a + y - x*x"),
        ("2^3^2*x", "512*x"),
        ("2^-2*x", "x/4"),
        ("x*-y", "-x*y"),
        ("x - y - a", "x - (y + a)"),
        ("x/2/3", "x/6"),
        ("x/2*y", "(x*y)/2"),
        ("1/2x + 3/4 y", "x/2 + (3*y)/4"),
        ("0.1x + .5 + 2.y", "x/10 + 1/2 + 2*y"),
        ("1e-3*x + 2.5E2", "x/1000 + 250"),
        ("1.5*^-3 x", "3*x/2000"),
        ("007x", "7*x"),
        ("(x + y)^3", "x^3 + 3*x^2*y + 3*x*y^2 + y^3"),
        ("(2x - y/3 + 1)^2", "(2*x - y/3 + 1)*(2*x - y/3 + 1)"),
        ("(x + y)^0 + (-1)^99999999999999999999999*x", "1 - x"),
        ("[x + y]*{a - 1}", "(x + y)*(a - 1)"),
        ("a·x² − b×y³ ⋅ x¹⁰", "a*x^2 - b*y^3*x^10"),
        ("𝑎𝑥\u{a0}–\u{202f}𝑏\u{200b}", "a*x - b"),
        ("x ≠ 1", "x != 1"),
        ("x <> 1", "x != 1"),
        ("Eq(x**2, Rational(-1, 2)*a)", "x^2 + a/2"),
        ("a \\cdot x^{2} - \\left(b\\right)", "a*x^2 - b"),
        ("x (* a comment *) + 1", "x + 1"),
        ("x = y = 0", "x\ny"),
        ("x - 123\\\n456", "x - 123456"),
    ] {
        assert_same(&format!("{HEAD}{text}"), &format!("{HEAD}{clean}"));
    }
}

#[test]
fn lists_and_wrapped_lines() {
    for text in [
        "[a*x - y + 1, -x + b]",
        "{a x - y + 1 == 0, -x + b == 0}",
        "(a*x - y + 1, -x + b,)",
        "[[a*x - y + 1], [-x + b]];",
        "[\n  a*x - y + 1,\n  -x + b,\n]",
        "[a*x\n- y + 1,\n-x + b]",
        "[a*x - y + 1,-x + b]",
        "eqs := {a*x - y + 1, -x + b}:",
        "F = [a*x - y + 1, -x + b]",
        "f1 := a*x - y + 1;\nf2 := -x + b;",
        "equations: a*x - y + 1 = 0\n-x + b = 0,",
        "a*x - y + 1 == 0 && -x + b == 0",
        "a*x - y + 1,\n-x + b,",
        "a*x - y + 1; -x + b;;",
        "a*x -\ny + 1\n-x + b",
        "a*x\n    - y\n    + 1\n-x + b",
        "a*x - y\n+ 1\n-x + b",
        "a*x\n- y + 1;\n-x + b;",
        "a\n*x - y + 1\n= 0\n-x + b",
        "(a*x\n- y) + 1\n-x + b",
        "a*x \\\n- y + 1\n-x + b",
        "a*x - # why\n\n y + 1\n-x + b",
        "a*x - y + 1 = 0\n   -x + b = 0",
        "  a*x - y + 1\n  -x + b",
    ] {
        let text = format!("{HEAD}{text}");
        assert_same(&text, &format!("{HEAD}a*x - y + 1\n-x + b"));
        assert_eq!(read(&text).warnings(), [], "{text:?}");
    }
}

#[test]
fn a_doubtful_line_break_gets_a_warning() {
    for (text, equations) in [("x^2\n- y", 2), ("x^2\n- y\n- a = 0", 1), ("x^2\n  -y", 1)] {
        let problem = read(&format!("{HEAD}{text}"));
        assert_eq!(problem.equations().len(), equations);
        assert_eq!(problem.warnings()[0].line(), Some(4));
    }
}

#[test]
fn subscripts() {
    let clean = "vars: x_1, x_2\nparams: a_1_2\na_1_2*x_1^2 - x_2";
    for text in [
        "vars: x[1], x[2]\nparams: a[1,2]\na[1, 2]*x[1]^2 - x[2]",
        "vars: x(1), x(2)\nparams: a(1)(2)\na(1,2)*x(1)^2 - x(2)",
        "vars: x(1..2)\na(1)(2)x(1)^2 - x(2)",
        "vars: x_(1..2)\na_(1)(2)*x_[1]^2 - x_(2)",
        "vars: x₁ x₂\na_{1,2}x₁² - x__2",
        "vars: x_1 x_2\nparams: a_1_2\na_1_2x1^2 - Subscript[x, 2]",
        "vars: x[[1]], x[[2]]\na[[1,2]] x[[1]]^2 - x[[2]]",
    ] {
        assert_same(text, clean);
    }
    assert_same("vars: x1\nx[1] + x_1 + x(1)", "vars: x1\n3*x1");
}

#[test]
fn greek_letters() {
    let clean = "vars: θ\nparams: α, μ\nα*θ - μ";
    assert_same("vars: θ\nparams: α µ\nαθ - µ", clean);
    assert_same("vars: \\[Theta]\n\\alpha \\theta - 𝜇", clean);
}

#[test]
fn headers() {
    let clean = "vars: x, y\nparams: b, a\norder: grevlex\nparam-order: lex\na*x + b*y";
    for text in [
        "VARS: x y\nParams : b;a;\nORDER: GrevLex\nPARAM-ORDER: LEX\na*x + b*y",
        "a*x + b*y\nunknowns: [x, y]\nparameters: {b,\n a}\norder: dp\nparam_order: lp,",
        "  vars:x,\n      y,\nparams: 'b', 'a' # two\norder: degrevlex\nparam order: lex\na*x + b*y",
    ] {
        assert_same(text, clean);
    }
}

#[test]
fn other_names_are_the_parameters_sorted() {
    let problem = read("vars: x, t\ntheta*x + x0*t + beta + k10 + k2 + B + x_max + cost + xt");
    assert_eq!(
        problem.ring().parameters().names(),
        ["B", "beta", "cost", "k10", "k2", "theta", "x0", "x_max"]
    );
}

#[test]
fn a_new_name_that_may_mean_something_else_gets_a_warning() {
    assert_eq!(read("vars: x\nX - I*Pi + a").warnings().len(), 3);
    assert_eq!(read("vars: x\nparams: X, I, Pi\nX - I*Pi").warnings(), []);
}

#[test]
fn encodings() {
    let text = "# café\r\nvars: x\r\nx² · µ\u{a0}× 2\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 8] = [
        marked.clone().into_bytes(),
        text.replace('\n', "").into_bytes(),
        text.chars().map(|c| c as u8).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for bytes in files {
        assert_same(&decode(&bytes), "vars: x\n2*μ*x^2");
    }
    assert_same(&decode(b"vars: x\nx \x96 1"), "vars: x\nx - 1");
}

#[test]
fn assumptions() {
    for (text, clean) in [
        ("(a = 0, b ≠ 0) or (a != 0)", "a = 0, b != 0 or a != 0"),
        ("a == 0 && b != 0 || a != 0", "a = 0, b != 0 or a != 0"),
        ("a = 0 AND b != 0\n  OR a != 0", "a = 0, b != 0 or a != 0"),
        ("a = 0 or a = 1\nassume: b = 2", "a = 0, b = 2 or a = 1, b = 2"),
        ("(a = 0 or a = 1), b = 2", "a = 0, b = 2 or a = 1, b = 2"),
        ("[a = 0,\nb = 2];", "a = 0, b = 2"),
        ("a = 0,\n    b = 2,", "a = 0, b = 2"),
        ("a/b = 1", "a = b, b != 0"),
    ] {
        assert_same(&format!("{HEAD}assume: {text}\nx"), &format!("{HEAD}assume: {clean}\nx"));
    }
}

#[test]
fn options_replace_names_and_add_equations() {
    let reader = Reader::new().vars("a").order("grlex").assume("b != 0").equation("-a + y");
    let problem = reader.read_text(&format!("{HEAD}a*x - b")).unwrap();
    let clean = read("vars: a\nparams: x y b\norder: grlex\nassume: b != 0\na*x - b\n-a + y");
    assert_eq!(problem.system(), clean.system());
    assert_eq!(problem.ring().full().names(), clean.ring().full().names());

    let bare = Reader::new().vars_optional().equation("y^2 - x").read_text("").unwrap();
    assert_eq!(bare.ring().unknowns().names(), ["x", "y"]);
}

#[test]
fn the_first_choice_of_the_assumptions_varies_fastest() {
    let problem =
        read("vars: x\nassume: a = 0 or a = 1\nassume: b = 0 or (b = 1, (c = 0 or c = 1))\nx");
    let zero = problem
        .system()
        .assumptions()
        .iter()
        .map(|own| Vec::from_iter(own.zero.iter().map(|f| f.to_string())).join(", "));
    let expected = [
        "a, b",
        "a - 1, b",
        "a, b - 1, c",
        "a - 1, b - 1, c",
        "a, b - 1, c - 1",
        "a - 1, b - 1, c - 1",
    ];
    assert_eq!(Vec::from_iter(zero), expected);
}
