//! The worked examples of Montes (2002).

use dispgb::spec::listed;
use dispgb::tree::{Tree, gaussian_elimination, generic_basis};
use dispgb::{Context, Piece};

use dispgb_tests::papers::*;

/// Compares the discussion of GENCASE with a table, as sets of points and leading power products. A row
/// holds the null conditions, the non-null ones and the power products. The first is the generic case.
fn assert_table(name: &str, rows: &[(&str, &str, &str)]) {
    let (problem, context) = (named(name), Context::default());
    let tree = Tree::build(problem.system(), &context).unwrap();
    let cases = tree.generic_case(&context).unwrap().cases();
    let generic = piece(&problem, rows[0].0, rows[0].1);
    assert_eq!(set(&problem, &cases[0].region), set(&problem, &[generic]), "{name}");
    for heads in rows.iter().map(|row| row.2.to_owned()).chain(cases.iter().map(lpp)) {
        let printed = rows.iter().filter(|row| row.2 == heads);
        let printed: Vec<Piece> = printed.map(|row| piece(&problem, row.0, row.1)).collect();
        let found = cases.iter().filter(|case| lpp(case) == heads);
        let found: Vec<Piece> = found.flat_map(|case| case.region.clone()).collect();
        assert_eq!(set(&problem, &found), set(&problem, &printed), "{name}: [{heads}]");
    }
}

#[test]
fn table_1_the_linear_system() {
    let determinant = "a^2 + b^2 + c^2 - 2*a*b*c - 1";
    let rows = [
        ("", determinant, "z, y, x"),
        (determinant, "c^2 - 1, a*b - c", "1"),
        (&format!("{determinant}, a*b - c"), "c^2 - 1", "y, x"),
        ("c^2 - 1, a - b*c", "b^2 - 1", "z, x"),
        ("c^2 - 1, a - b*c, b^2 - 1", "", "x"),
    ];
    assert_table("s09", &rows);
}

#[test]
fn table_2_the_singular_points_of_a_conic() {
    let discriminant = "b*d^2 - b*f + c^2*f - 2*e*c*d + e^2";
    let rows = [
        ("", discriminant, "1"),
        (&format!("{discriminant}, c*d - e"), "d^2 - f", "1"),
        (discriminant, "c*d - e", "y, x"),
        ("c*d - e, d^2 - f", "b - c^2", "y, x"),
        ("c*d - e, d^2 - f, b - c^2", "", "x"),
    ];
    assert_table("conic", &rows);
}

#[test]
fn table_3_the_robot_arm() {
    let rows = [
        ("", "l, r^2 + z^2", "c2, s2^2, c1, s1"),
        ("r^2 + z^2", "l, r, z, l^2 - 1", "c2, s2, c1, s1"),
        ("r^2 + z^2, l^2 - 1", "l, r, z", "1"),
        ("r, z", "l, l^2 - 1", "1"),
        ("r, z, l^2 - 1", "l", "c2, s2, s1^2"),
        ("l", "r^2 + z^2 - 1", "1"),
        ("l, r^2 + z^2 - 1", "", "s2^2, c1, s1"),
    ];
    assert_table("s10", &rows);
}

#[test]
fn table_4_the_load_flow() {
    let (h1, h2, h3) = ("(P1 - 20)", "(20*Q1 - 3497)", "(6999*P2 - 800*Q2)");
    let g1 = format!("7786876*{h1} - 79955*{h2}");
    let g2 = format!("400*{h1}^2 + {h2}^2");
    let g3h3 = format!("(7995500*{h1} + 1946719*{h2})*{h3}");
    let g4 = format!("{h2}*Q2*(1814947407168*{h2} + 20778249588225*{h1}) + 1392556035*{h3}^2");
    let rows = [
        ("", &*format!("{g1}, {g2}"), "f3^2, e3, f2, e2"),
        (&g2, &format!("{g1}, {g3h3}"), "f3, e3, f2, e2"),
        (&format!("{g2}, {g3h3}"), &format!("{g1}, {g4}"), "1"),
        (&format!("{g2}, {g3h3}, {g4}"), &g1, "e3, f2, e2"),
        (&g1, h2, "f3, e3^2, f2, e2"),
        (&format!("{g1}, {h2}"), h3, "1"),
        (&format!("{g1}, {h2}, {h3}"), "", "e3^2, f2, e2"),
    ];
    assert_table("load-flow", &rows);
}

#[test]
fn table_5_the_four_linear_equations() {
    let (determinant, minor) = ("3*a^2 - 10*a + 7", "b*a - 8*a - 28 + 35*b");
    let rows = [
        ("", determinant, "u, z, y, x"),
        (determinant, minor, "1"),
        (&format!("{determinant}, {minor}"), "", "z, y, x"),
    ];
    assert_table("linear-4x4", &rows);
}

#[test]
fn example_5_1_becomes_triangular_and_singular_on_its_determinant() {
    let (problem, context) = (named("linear-4x4"), Context::default());
    let list = |text: &str| problem.ring().full().parse_list(text).unwrap();
    let triangular = list(
        "756*x - 39*a*b - 4*b - 155 - 117*a + (117*a + 51)*u,
         189*y + 6*a*b - 107 - 43*b + 18*a - (18*a - 123)*u,
         756*z - 1439 + 236*b + 99*a + 33*a*b - (99*a - 15)*u,
         (9*a^2 - 30*a + 21)*u - 9*a^2 - 3*a^2*b + 11*a*b + 22*a - 49 + 28*b",
    );
    assert_eq!(gaussian_elimination(problem.system().equations(), &context).unwrap(), triangular);
    let generic = generic_basis(problem.system(), &context).unwrap();
    let basis = list(
        "(9*a^2 - 30*a + 21)*u - 9*a^2 - 3*a^2*b + 11*a*b + 22*a - 49 + 28*b,
         (9*a^2 - 30*a + 21)*z + 53*a - 5*a*b - 18*a^2 + 3*a^2*b - 39 + 6*b,
         (9*a^2 - 30*a + 21)*y + 3*a*b + 20 - 23*b,
         (9*a^2 - 30*a + 21)*x - 6*a*b + 9*a - 2*b - 1",
    );
    assert_eq!(generic.basis, basis);
    assert_eq!(generic.singular, listed(&conditions(&problem, "a - 1, 3*a - 7")));
}
