//! Pasted text is understood or pointed out. In `pastes.txt`, each text after `--` states the problem
//! after the `==` above it, where `|` ends a line.

use dispgb_problem::Formulation;
use dispgb_read::Reader;

use crate::{assert_same, read, refusal};

/// The name, the text and the clean form of each sample.
pub fn samples() -> Vec<(&'static str, &'static str, String)> {
    let mut samples = Vec::new();
    for group in include_str!("pastes.txt")[3..].split("\n== ") {
        let mut parts = group.split("\n-- ");
        let clean = parts.next().unwrap().replace('|', "\n");
        for (name, text) in parts.map(|part| part.split_once('\n').unwrap()) {
            samples.push((name, text, clean.clone()));
        }
    }
    samples
}

#[test]
fn pastes_state_the_clean_problem_without_a_warning() {
    let stated =
        |p: &Formulation| (p.ring().full().names(), p.system().clone(), p.inequalities().to_vec());
    let faults = samples().into_iter().filter_map(|(name, text, clean)| match crate::parse(text) {
        Err(error) => Some(format!("{name}: {error}")),
        Ok(found) if stated(&found) != stated(&read(&clean)) => {
            Some(format!("{name}: {:?} in {:?}", found.equations(), found.ring().full().names()))
        }
        Ok(found) => found.warnings().first().map(|warning| format!("{name}: warning: {warning}")),
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn what_has_two_readings_is_pointed_out() {
    for (text, equations, words) in [
        ("f1 = x + y\nf2 = x - y", 2, "could be a label; likewise `f2`"),
        ("P = x*y\nP + x = 1", 2, "`P := …` for an abbreviation"),
        ("x + y = eq1", 1, "occurs only here"),
        ("x + y = 1\nTODO", 2, "`TODO = 0`"),
        ("x + y = 1\n7", 2, "`7 = 0`"),
        ("The circle meets the line\nx + y = 1", 1, "passed over"),
        ("x, y\nx + y = 1", 1, "list of names"),
        ("x + y = 1\na, b", 1, "list of names"),
        ("x + y = 1\nx, y ∈ ℝ", 1, "passed over"),
        ("(3) x + y = 1", 1, "read as a factor"),
        ("x + y = 2 (4)", 1, "read as a factor"),
        ("- x + y = 1\n- x - y = 0", 2, "mark of a list"),
        ("x + y = 1   x - y = 0", 2, "another equation"),
        ("x + y = 5 meters", 1, "not as a word"),
        ("x + y = 5 (line)", 1, "not as a remark"),
        ("\\[ x + y = 5 \\text{ square meters} \\]", 1, "not as a word"),
        ("#1 x = y\nx = 1", 1, "is a comment"),
        ("x(t) + y = 1", 1, "not as a function"),
        ("nonzero: x*y", 1, "no key"),
        ("x2 + 3x = y", 1, "not as a power"),
        ("x : 2 = y", 1, "not as a division"),
        ("x = 0.1(6)", 1, "repeating"),
        ("x + 2i*y", 1, "imaginary"),
        ("$x^23 = y$", 1, "only one digit"),
        ("$x = 2\\frac{1}{2} y$", 1, "mixed number"),
        ("$x = a y, \\quad a, y \\in \\mathbb{R}$", 1, "domain is passed over"),
        ("sinx + y", 1, "`sin(x)`"),
        ("n := 3\nx + y", 1, "never used"),
        ("f = x - 1; g = y - 1; solve(f, [x, y])", 1, "not given it"),
        ("solve(x - y, x)", 1, "passed over for the declared"),
        ("Solve[x == y, {x, y}, Reals]", 1, "count --real"),
    ] {
        let problem = read(&format!("vars: x, y\n{text}"));
        assert_eq!(problem.equations().len(), equations, "{text:?}");
        let warnings: String = problem.warnings().iter().map(ToString::to_string).collect();
        assert!(warnings.contains(words), "{text:?}: {warnings}");
    }
    assert_eq!(read("vars: x\nparams: f1\nf1 = x").warnings(), []);
    assert_same("vars: x\nf1 = x", "vars: x\nparams: f1\nf1 - x");
}

#[test]
fn what_cannot_be_read_is_refused() {
    for (text, words) in [
        ("x,y\n65521\nx+y", "characteristic is 65521"),
        ("R = ZZ/101[x,y]\nideal(x + y)", "characteristic is 101"),
        ("R.<x> = PolynomialRing(GF(7))\nideal(x)", "characteristic is 7"),
        ("Solve[x^2 == 2, x, Modulus -> 7]", "characteristic is 7"),
        ("vars: x\nx^2 = 2 mod 7", "characteristic 0"),
        ("F = [x - 1]\nif c:\n  F.append(y)\nsolve(F, x)", "not run"),
        ("def f(x):\n  a = 2\n  return x - a\nsolve(f(x) - a, x)", "not run"),
        ("F = [x - a]\nsolve(F + [y], [x, y])", "joined"),
        ("v = {1, 3};\nSolve[x == v[[2]] a, x]", "member of a list"),
        ("syms x a\nsolve(x^2^3 == a, x)", "from the left"),
        ("vars: x\nx = 0.333...\n", "goes on"),
        ("syms x y\nsolve([1 2]*[x; y] == 1, x)", "a list or a matrix"),
        ("vars: x\n[x, 1] = [a, b, c]", "do not match"),
        ("With[{b = 2}, Solve[x^2 == a b, x]]", "not run"),
        ("x = symbols('x')\nsolve(x - 7//2, x)", "rounds"),
        ("@variables x a\nsymbolic_solve(x ~ 1/2a, x)", "can be read as"),
        ("solve(Poly(x^2 - 2, x, modulus=7), x)", "looks like a function"),
        ("vars: x\n$\\frac{dx}{dt} = a x$", "derivative"),
        ("vars: S\ndS/dt = a*S", "derivative"),
        ("F = [x, y]\nfor i in range(3): F[i] = 0\nsolve(F, x)", "not run"),
        ("I = ideal(x - 1)\nJ = ideal(x)", "second ideal"),
        ("I = saturate(ideal(x*y), x)", "not run"),
        ("solve(eqs, x)", "not defined"),
        ("vars: x\nx + P\nP := 2*x", "before it is defined"),
        ("vars: x\ne := x = 1\ne + 1", "has no value"),
        ("vars: x\nf(x) := x^2\nf(2*x) = 1", "arguments of its definition"),
        ("vars: x\nx := 2", "cannot be defined"),
        ("vars: x\nx = 1 is the answer", "is a word"),
        ("vars: x\n\\sum x = 1", "`\\sum`"),
        ("vars: x\ndiff(x^2, 2*x)", "taken by a name"),
    ] {
        let error = refusal(text).to_string();
        assert!(error.contains(words) && !error.contains("*(…)"), "{text:?}: {error}");
    }
}

#[test]
fn an_abbreviation_keeps_its_denominators_and_the_limits() {
    assert_same("vars: x\nP := 1/(x - a)\nP = b", "vars: x\n1/(x - a) = b");
    let doubling: String = (1..200).map(|n| format!("p{n} := p{0}*p{0} + 1\n", n - 1)).collect();
    let error = refusal(&format!("vars: x, y\np0 := x + y\n{doubling}p199 = 0"));
    assert!(error.cause().contains("limit"), "{error}");
    let lists: String = (1..200).map(|n| format!("L{n} := [L{0}, L{0}]\n", n - 1)).collect();
    assert_same(&format!("vars: x\nL0 := [x - 1, x - a]\n{lists}"), "vars: x\nx - 1\nx - a");
}

#[test]
fn a_zero_ideal_is_no_second_system() {
    for ideals in ["ideal F = px+1; ideal Z = 0;", "ideal Z = 0; ideal F = px+1;"] {
        assert_same(&format!("ring R = (0,p),(x),lp; {ideals}"), "vars: x\np*x + 1");
    }
}

#[test]
fn generators_that_are_names_stay() {
    let problem = Reader::new().vars_optional().read_text("x, y\nz^2").unwrap();
    assert_eq!((problem.equations().len(), problem.warnings()), (3, &[][..]));
}

#[test]
fn a_script_gives_its_assumed_set_and_its_family() {
    let ring = "ring R = (0,a,b,c),(x),lp; poly f = ax+b; ideal F = f;";
    for (rest, assumed) in [
        (
            "ideal E = a2-c; ideal N = a,b; grobcov(F, \"null\", E, \"nonnull\", N);",
            "a^2 = c, (a != 0 or b != 0)",
        ),
        ("poly g = 2ab; list L = cgsdr(F, \"can\", 1, \"nonnull\", ideal(g));", "a*b != 0"),
        ("grobcov(F, \"null\", a, \"null\", b - c);", "b = c"),
    ] {
        assert_same(
            &format!("{ring} {rest}"),
            &format!("vars: x\nparams: a, b, c\nassume: {assumed}\na*x + b"),
        );
    }
    let changed = refusal(&format!("{ring} ideal E = a; E = E, b; grobcov(F, \"null\", E);"));
    assert!(changed.cause().contains("could change"), "{changed}");
    assert_eq!(read(&format!("{ring} list L = \"null\", a; grobcov(F, L);")).warnings().len(), 1);
    assert_eq!(read(&format!("{ring} locus(F, \"numpar\", 1);")).warnings().len(), 1);
    assert_same(
        &format!("{ring} poly G = x - c; envelop(G, F);"),
        "vars: x\nparams: a, b, c\nx - c\na*x + b",
    );
}

#[test]
fn the_colours_of_a_terminal_are_dropped() {
    assert_same("\x1b[1;32mvars:\x1b[0m x\nx^\x1b[31m2\x1b[m = a\x1b[K", "vars: x\nx^2 = a");
}

#[test]
fn an_unknown_that_no_equation_has_is_pointed_out() {
    assert!(read("solve([x^2 - a], X)").warnings()[0].cause().contains("in no equation"));
}

#[test]
fn an_equation_in_brackets_is_read() {
    for call in [
        "second = (m - n == 3);\nanswer = solve(first, second, m, n)",
        "second = ((m - n == 3));\nanswer = solve(first, second, [m, n])",
        "solve(first, (m - n == 3), m, n)",
        "solve(first, (m - n - 3), m, n)",
        "solve([first], [m - n == 3], m, n)",
        "solve(first, [m, n], m - n == 3)",
    ] {
        let text = format!("syms m n total\nfirst = m + n == total;\n{call}");
        assert_same(&text, "vars: m, n\nm + n = total\nm - n = 3");
        assert_eq!(read(&text).warnings(), [], "{call}");
    }
}

#[test]
fn nothing_around_a_solver_is_dropped_in_silence() {
    let refused = [
        "Solve[w^2 == g, w] /. {w -> 9}",
        "Solve[w^2 == g, w] /. {g -> h, h -> 9}",
        "Solve[w^2 == g, w] /. {g^2 -> 9}",
        "Solve[w^2 == g, w] /. g -> 9 // N",
        "Solve[{u[t] == u[t - 1]}, {u[t]}]",
        "Solve[w == 1/2.5 10^-5, w]",
        "Select[Solve[w^2 == g, w], w > 0]",
        "{Solve[w^2 == g, w], Solve[w == 1, w]}",
        "solve(Not(And(w - g, w - 1)), w)",
    ];
    refused.into_iter().for_each(|text| drop(refusal(text)));
    for text in [
        "sol = Solve[w^2 == g, w];\nsol /. g -> 9",
        "sol = Solve[w^2 == g, w];\nmine = sol /. g -> 9",
        "sol = solve(w^2 - g, w)\nprint(sol[0].subs(g, 9))",
        "p = w - 1\nsolve(w^2 - g, w)\np > 0",
        "e = w == 1\nprint(e)\nsolve(w^2 - g, w)",
        "F(1) = w - g;\nF(3) = w - 1;\nsolve(F, w)",
        "Solve[w^2 == g, w, g -> 9]",
        "max(solve(w^2 - g, w))",
        "2*solve(w^2 - g, w)",
    ] {
        assert!(crate::parse(text).map_or(true, |own| !own.warnings().is_empty()), "{text:?}");
    }
    for text in ["w /. Solve[w^2 == g, w]", "First[Solve[w^2 == g, w]]", "solve(w^2 - g, w)[0]"] {
        assert_eq!(read(text).warnings(), [], "{text:?}");
    }
    let many = read(&format!("vars: x\nx = 1\n{}", "some more words here\n".repeat(9)));
    assert!(many.warnings().last().unwrap().cause().contains("later text"));
}

#[test]
fn plain_substitutions_are_made() {
    for text in [
        "Solve[w^2 == g, w] /. {g -> 9}",
        "w /. Solve[w^2 == g, w] //. g -> 9",
        "r = {g -> 9};\nSolve[w^2 == g, w] /. r",
        "Solve[w^2 == g^2 /. g -> 1 + 2, w]",
        "p = g h; eqs = {w^2 == p};\nSolve[eqs /. {g -> k, h -> 3} /. k -> 3, {w}]",
        "solve(w^2 - g, w)[0].subs(g, 9)",
        "g, w = symbols('g w')\ne = Eq(w**2, g)\nsolve(e.subs({g: 9}), w)",
        "g, h, w = symbols('g h w')\nv = {g: 3, h: 6}\ne = (w**2 - g - h).subs(v)\nsolve(e, w)",
        "solve(Eq(w**2, g*h).subs([(g, 3), (h, 3)]), w)",
        "var('g w')\nsolve((w^2 - g).subs(g=9), w)",
        "subs(solve(w^2 == g, w), g, 9)",
        "syms g h w\ne = w^2 == g - h;\nsolve(subs(e, [g h], [10 1]), w)",
        "eval(solve(w^2 = g, w), g = 9)",
        "e := w^2 = g*h;\nsolve(subs(g = 3, h = 3, e), w);",
    ] {
        assert_same(text, "vars: w\nw^2 = 9");
        assert_eq!(read(text).warnings(), [], "{text:?}");
    }
    assert_same("e = w == g && v == g /. g -> 9\nSolve[e, {v, w}]", "vars: v, w\nw = 9\nv = 9");
    assert_same("solve(2*(w - g).subs(g, 1 + h)**2, w)", "vars: w\n2*(w - 1 - h)^2");
    assert_same(
        "e = w - g; Solve[{(e /. g -> 1) == 0, v == e}, {v, w}]",
        "vars: v, w\nw = 1\nv = w - g",
    );
}

#[test]
fn the_notations_of_other_systems_are_read() {
    let oscar =
        "F, k = rational_function_field(QQ, \"k\")\nP, (u, v) = polynomial_ring(F, [\"u\", \"v\"])";
    for (text, clean) in [
        ("Solve[{u[t]*(1 - v[t]) == 0, u[t] == g[t]}, {u[t], v[t]}]", "u*(1 - v)|u = g"),
        ("syms u(t) v(t)\nsolve([u(t) == 2, v(t) == u(t)], [u(t), v(t)])", "u = 2|v = u"),
        ("vars: u(t), v(t)\nassume: g(t) != 0\nu(t)*v(t) = g(t)", "assume: g != 0|u*v = g"),
        ("vars: u, v\nu[t] = v[t]^2", "u = v^2"),
        ("Solve[u v == 2.5 10^-5 + 3 10^2 u, {u, v}]", "u*v = 1/40000 + 300*u"),
        ("vars: u, v\n$$u + v = m \\tag1$$ $$u - v = n \\tag 2$$", "u + v = m|u - v = n"),
        (&format!("{oscar}\nJ = ideal([2*u + k*v])"), "2*u + k*v"),
        ("P = QQ[u,v]\nJ = ideal\"u12-40v2+1/2uv,(u-v)2v\"", "u^12 - 40*v^2 + u*v/2|(u - v)^2*v"),
        ("_u, _v\n0\n_u^2-2,\n_v-_u", "u^2 - 2|v - u"),
    ] {
        assert_same(text, &format!("vars: u, v\n{}", clean.replace('|', "\n")));
        assert_eq!(read(text).warnings(), [], "{text:?}");
    }
}

#[test]
fn a_script_that_must_be_run_is_refused_at_its_line() {
    for (text, words) in [
        ("x = symbols('x')\nfor k in range(3):\n    print(solve(x**2 - k, x))", "this loop"),
        ("x = symbols('x')\nsolve([x**k - 1 for k in range(3)], x)", "this loop"),
        ("n = 3;\nSolve[Table[x^k == 1, {k, n}], x]", "this loop"),
        ("s = solve(x**2 - a, x)\nt = solve(y - s[0], y)", "second call"),
        ("Solve[x == 1, x]\nSolve[x == 2, x]", "second call"),
        ("# find x\nfrom z3 import *\nx = Real('x')\nsolve(x*x == 2)", "z3"),
    ] {
        let error = refusal(text);
        assert!(error.cause().contains(words) && error.to_string().contains("Python"), "{error}");
        assert_eq!(error.line(), Some(2), "{error}");
    }
}

#[test]
fn a_matrix_is_found_in_the_call_that_asks_for_its_rank() {
    let matrix = |text| Reader::new().read_matrix("m", text).map(|own| own.equations().to_vec());
    for text in [
        "MatrixRank[{{a, 1}, {2, a}}]",
        "syms a\nA = [a 1; 2 a];\nrank(A)",
        "import sympy as sp\na = sp.symbols('a')\nM = sp.Matrix([[a, 1], [2, a]])\nprint(M.rank())",
        "with(LinearAlgebra): Rank(Matrix([[a, 1], [2, a]]));",
        "M := Matrix([[a, 1], [2, a]]):\nLinearAlgebra:-Rank(M);",
    ] {
        assert_eq!(matrix(text).unwrap(), matrix("[a 1; 2 a]").unwrap(), "{text}");
    }
    for text in ["A = [a 1; 2 a]\nrank(A*A)", "a = 1\nrank([a 1; 2 a])", "rank([a 1; 2 a], 0.1)"] {
        assert!(matrix(text).is_err(), "{text}");
    }
}

#[test]
fn a_table_may_have_numpys_header() {
    let names = ["a".to_owned(), "b".to_owned()];
    for text in
        ["# b,a\n1.0e+00,2\n", "# saved\n# b a\n1 2\n", "#b,a\n1,2", "# a, then b\nb,a\n1,2"]
    {
        let table = dispgb_read::Table::read("t", text, &names).unwrap();
        assert_eq!(table.names(), ["b", "a"], "{text}");
        assert_eq!(table.rows(), [[1.into(), 2.into()]], "{text}");
    }
}
