//! Singular scripts.

use crate::{assert_same, read, refusal};

const RING: &str = "ring r = (0,a,b),(x,y),lp;\n";
const HEAD: &str = "vars: x, y\nparams: a, b\n";

#[test]
fn the_ideal_is_found_among_other_statements() {
    for script in [
        "ideal I = 2ax2y - b, x + 1/2y;",
        "ideal I = 2*a*x^2*y\n - b, // first\n x + y/2 /* second; */;\nstd(I);\nquit;",
        "ideal I = ideal(2ax2y - b, x + y/2); ideal G = std(I); print(\"I = 0;\"); G = G, x;",
        "proc own(ideal I) { I = I, 1; } ideal I = 2ax2y - b, x + y/2; ideal G = std(I); grobcov(G);",
        "ideal I = 2ax2y - b, x + y/2; ring s = 0, z, dp; poly p = z;",
        "int n = 2; poly f = 2*a*x^n*y; poly g = f - b; ideal I = g, x + y/2; f = 0;",
        "poly unused = det(m); ideal N = a; ideal I = 2ax2y - b, x + y/2; list L = grobcov(I);",
        "ideal I = 2ax2y - b, x + y/2; for (int i = 1; i <= size(I); i++) { print(I[i]); }",
        "ideal I = 2ax2y - b, x + y/2; if (I[1] == 0) { 1; } def L = cgsdr(I); option(redSB);",
    ] {
        let script = format!("LIB \"grobcov.lib\";\n{RING}{script}");
        assert_same(&script, &format!("{HEAD}2*a*x^2*y - b\nx + y/2"));
    }
}

#[test]
fn rings() {
    assert_same("ring r=0,(x,y),dp; ideal i=x2-y;", "vars: x y\norder: grevlex\nx^2 - y");
    assert_same("ring r=(0,u),x,(c,Dp); ideal i=ux;", "vars: x\norder: grlex\nu*x");
    assert_same(
        "ring r = (0,a(1..2)),(x(1..2)),lp; ideal i = a(1)*x(1) - a(2)*x(2)^2;",
        "vars: x_1 x_2\na_1*x_1 - a_2*x_2^2",
    );
    assert_same("ring r=(0,c1),(x,x2),lp; ideal i=c1*x2+x3;", "vars: x x2\nc1*x2 + x^3");
}

#[test]
fn a_power_takes_the_whole_short_monomial_as_in_singular() {
    let script = format!("{RING}ideal I = 2xy^2;");
    assert_same(&script, &format!("{HEAD}4*x^2*y^2"));
    assert_eq!(read(&script).warnings().len(), 1);
}

#[test]
fn what_could_change_the_ideal_is_refused() {
    for script in [
        "ideal I = x;\nI = I, y;",
        "ideal I = x;\nI[2] = y;",
        "ideal I = x;\nI = subst(I, a, 1);",
        "ideal I = x;\nfor (int i = 1; i < 3; i++) { I[i] = y; }",
        "ideal I = x;\nideal I = y;",
        "ideal I = x;\nideal J = y;",
        "ideal I = x;\nideal J = I, y; grobcov(J);",
        "ideal I = x;\nexecute(\"I = y\");",
        "ideal I = x;\n< \"more.sing\";",
        "ideal I = x;\nqring q = std(I);",
        "\nring s = 0, z, lp; ideal I = z;",
        "ideal I = x; ideal J = y;\ngrobcov(I + J);",
        "\nproc more() { I = I, y; } ideal I = x; more();",
        "\nideal I; I[1] = x;",
        "\nint n = 7/2; ideal I = n*x;",
        "poly f = x;\nf = f + 1; ideal I = f;",
        "int n = 1;\nn++; ideal I = x^n;",
        "\nminpoly = a2 + 1; ideal I = x;",
        "\nideal I = jacob(x2);",
        "\nideal I = (x2 + 1)/x;",
        "ideal I = x\nideal J = y;",
    ] {
        let error = refusal(&format!("{RING}{script}"));
        assert_eq!(error.line(), Some(3), "{script}: {error}");
    }
}

#[test]
fn rings_that_cannot_be_taken_are_refused() {
    for (script, words) in [
        ("ring r = 32003,(x,y),lp; ideal I = x;", "rational coefficients"),
        ("ring r = 0,(x,y),ds; ideal I = x;", "`ds` is not supported"),
        ("ring r = 0,(x,y),(dp(1),lp(1)); ideal I = x;", "not supported"),
        ("ring r = 0,(x,y),lp;", "no `ideal`"),
    ] {
        assert!(refusal(script).to_string().contains(words), "{script}");
    }
}
