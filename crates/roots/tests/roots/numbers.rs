//! `roots` at a point.

use dispgb::roots::Solution;
use dispgb::{Context, Field, Format, Inquiry, Points};

use dispgb_tests::solutions::problem;

fn solve(text: &str, field: Field, digits: u32) -> Option<Vec<Solution>> {
    problem(text).solver(field, digits).unwrap().solve(&[], &Context::default()).unwrap()
}

/// The real parts of the first coordinates.
fn firsts(text: &str, field: Field, digits: u32) -> Vec<String> {
    let all = solve(text, field, digits).unwrap();
    all.iter().map(|solution| solution.values[0].real.to_string()).collect()
}

#[test]
fn clustered_roots_get_the_digits_that_tell_them_apart() {
    // Mignotte's polynomial has two real roots within 10⁻²¹ of 1/100.
    let found = firsts("vars: x; x^20 - 2*(100*x - 1)^2", Field::Real, 5);
    assert_eq!(found.len(), 4);
    assert!(found[1].starts_with("0.00999999999999999999992"), "{found:?}");
    assert!(found[2].starts_with("0.01000000000000000000007"), "{found:?}");
    let near_the_axis = solve("vars: x; (x - 1)^2 + 1/10^60", Field::Complex, 5).unwrap();
    assert!(near_the_axis.iter().all(|solution| !solution.is_real));
    assert_eq!(near_the_axis[1].values[0].imaginary.to_string(), "1.0000e-30");
}

#[test]
fn multiple_roots_are_listed_once() {
    let all = solve("vars: x, y; (x^2 - 2)^3*(x - 1); (y - x)^2", Field::Complex, 5).unwrap();
    assert_eq!(all.iter().map(|s| s.multiplicity).collect::<Vec<_>>(), [6, 2, 6]);
    assert_eq!(all[1].values[1].exact, Some(1.into()));
}

#[test]
fn huge_and_tiny_values_keep_their_digits() {
    let found = firsts("vars: x; x^2 - 10^400*x + 2", Field::Real, 4);
    assert_eq!(found, ["2.000e-400", "1.000e400"]);
}

#[test]
fn zero_parts_are_exact() {
    let all = solve("vars: x, y; x^4 - 2; y - x^4 + 2", Field::Complex, 5).unwrap();
    let zeros = |s: &Solution| [s.values[0].real.is_zero(), s.values[0].imaginary.is_zero()];
    let (real, imaginary) = ([false, true], [true, false]);
    assert_eq!(all.iter().map(zeros).collect::<Vec<_>>(), [real, real, imaginary, imaginary]);
    assert!(all.iter().all(|solution| solution.values[1].exact == Some(0.into())));
}

#[test]
fn inequalities_are_decided_on_their_boundary() {
    let system = "vars: x, y; x^2 - 2; y^2 - 2";
    let count = |sign: &str| solve(&format!("{system}; {sign}"), Field::Real, 2).unwrap().len();
    assert_eq!(["x > y", "x >= y", "x != y", "x > y - 1/10^50"].map(count), [1, 3, 2, 3]);
}

#[test]
fn infinitely_many_solutions_are_no_list() {
    assert_eq!(solve("vars: x, y; x*y", Field::Real, 5), None);
    assert_eq!(firsts("vars: x, y; x*y; x*(x - 3); x > 0", Field::Real, 2), ["3.0"]);
    assert_eq!(solve("vars: x; x; x - 1", Field::Complex, 5), Some(Vec::new()));
}

#[test]
fn a_table_gives_a_row_for_each_solution() {
    let solver = problem("vars: x; a*x^2 = b").solver(Field::Real, 3).unwrap();
    let table = "b;a\r\n2;0,5\r\n0;0\r\n-1;1\r\n";
    let points = Points::read(&solver, "t.csv", table, None).unwrap();
    let answer = Inquiry::table(solver.clone(), points).finish(&Context::default()).unwrap();
    assert_eq!(
        answer.render(Format::Csv).unwrap(),
        "point,a,b,solution,real,multiplicity,x\n1,0.5,2,1,true,1,-2.00\n1,0.5,2,2,true,1,2.00\n\
         2,0,0,infinite,,,\n"
    );
    let error = Points::read(&solver, "t.csv", "a,b\n1,2\n1,two\n", None).unwrap_err();
    assert!(error.to_string().starts_with("t.csv:3:3"), "{error}");
}

#[test]
fn a_title_and_a_heading_in_another_case_are_taken_with_a_warning() {
    let solver = problem("vars: x; a*x^2 = b").solver(Field::Real, 3).unwrap();
    let read = |table: &str| {
        let points = Points::read(&solver, "t.csv", table, None).unwrap();
        assert_eq!(points.rows(), [[1.into(), 2.into()]], "{table}");
        points.warnings().len()
    };
    assert_eq!(read("b,a\n2,1\n"), 0);
    assert_eq!(read("Path, first try\n\nb;a\n2;1\n"), 1);
    assert_eq!(read("A,B\n1,2\n"), 2);
    assert_eq!(read("A,a,b\n7,1,2\n"), 1);
}

fn solve_at(text: &str, a: i64) -> Vec<Solution> {
    let solver = problem(text).solver(Field::Complex, 6).unwrap();
    solver.solve(&[a.into()], &Context::default()).unwrap().unwrap()
}

#[test]
fn a_principal_root_is_right_on_the_cut_and_beside_it() {
    let parts = |s: &Solution| format!("{} {}", s.values[0].real, s.values[0].imaginary);
    let all =
        |text: &str| Vec::from_iter(solve(text, Field::Complex, 6).unwrap().iter().map(parts));
    for gap in ["1e-40", "1e-100"] {
        let near = all(&format!("vars: y, x; x^2 + 2*x + 1 + {gap}; y = cbrt(x)"));
        assert_eq!(near, ["0.500000 -0.866025", "0.500000 0.866025"]);
    }
    // The radicand is −√2 or √2, beside a coordinate that is not real.
    let on = |index| all(&format!("vars: y, x, z; x^2 = 2; z^2 + z + 1; y = x^(1/{index})"));
    assert_eq!([&on(3)[0], &on(3)[2]], ["-1.12246 0", "1.12246 0"]);
    assert_eq!([&on(4)[0], &on(4)[2]], ["0.771105 0.771105", "1.09051 0"]);
    for index in 2..6 {
        let text = format!("vars: y, x; x^5 - x + 1; y = x^(1/{index})");
        assert_eq!(all(&text).len(), 5, "one root of index {index} for each x");
    }
}

#[test]
fn an_inequality_with_an_imaginary_side_does_not_hold() {
    for sign in ["x > sqrt(a)", "x >= sqrt(a)", "x < sqrt(a)", "x + sqrt(a) > sqrt(a - 1)"] {
        assert_eq!(solve_at(&format!("vars: x; params: a; x^2 = 1; {sign}"), -4), [], "{sign}");
    }
    assert_eq!(solve_at("vars: x; params: a; x^2 = 9; x > sqrt(a)", 4).len(), 1);
    assert_eq!(solve_at("vars: x; params: a; x^2 = sqrt(a)^4; x > 0", -4).len(), 1);
}

#[test]
fn an_imaginary_part_too_small_to_print_still_counts() {
    let text = "vars: x; params: a; x^13 - 2*x = 3 + sqrt(a)/10^400";
    assert!(solve_at(text, -1).iter().all(|solution| !solution.is_real));
    assert_eq!(solve_at(&format!("{text}; x > 0"), -1), []);
}

#[test]
fn a_few_multiple_points_among_many_keep_their_multiplicities() {
    let multiplicities = |text: &str| {
        let all = solve(text, Field::Complex, 5).unwrap();
        let multiple = all.iter().map(|s| s.multiplicity).filter(|&m| m > 1);
        (all.len(), Vec::from_iter(multiple))
    };
    let (first, last) = ("vars: x, y, z; x^3 + 2*y*z^2", "z^3 - x*y^2");
    // The lowest terms at the origin tell its multiplicity, and Bézout's number is 27.
    assert_eq!(
        multiplicities(&format!("{first} + y; 3*y^3 + x*z - z; {last} + x^2")),
        (26, vec![2])
    );
    let corner = format!("{first} + y^2; 3*y^3 + x*z - z; {last} + x^2");
    assert_eq!(multiplicities(&corner), (24, vec![4]));
    let all_double = "vars: x, y; (x^3 + y^2 - x*y + 2)^2; y^3 - 5*x^2*y + x - 1";
    assert_eq!(multiplicities(all_double), (9, vec![2; 9]));
    let fourfold = "vars: x, y; (x^2 + y - 3)^2; (y^2 - x)^2";
    assert_eq!(multiplicities(fourfold), (4, vec![4; 4]));
}

#[test]
fn decimal_powers_are_solved_in_their_monomials() {
    let found = solve("vars: l, c; l^0.63*c^0.37 = 6; c = 2*l", Field::Real, 7).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|s| s.values[3].real.to_string())), ["9.285390"]);
    let exact = solve("vars: l, c; l^0.63*c^0.37 = 1; c = l", Field::Real, 3).unwrap();
    assert!(exact.len() == 1 && exact[0].values.iter().all(|x| x.exact == Some(1.into())));
}

/// Complex solutions never go by monomials, so the real ones among them are a second opinion.
#[test]
fn real_solutions_by_monomials_are_the_real_ones_among_all() {
    for text in [
        "vars: x, y; x^6*y^2 = 3; y^6 - 5*x^6 + 2",
        "vars: x, y; x^5*y^3 = -7; x^8 = 2*y^4 + x^13*y^3",
        "vars: x, y, z; (x^4*y^2 - 16)^2; y^6*z = z^2 + 1; x^8 = z + 3*y^6",
        "vars: x, y; x^7*(x^6 - 64); y^8 = 3*x^6 + 1",
        "vars: x, y; x^8 = 256; y^6 = x^2*y^2 - 1; x*y != 0",
    ] {
        let mut all = solve(text, Field::Complex, 6).unwrap();
        all.retain(|solution| solution.is_real);
        assert!(!all.is_empty(), "{text}");
        assert_eq!(solve(text, Field::Real, 6).unwrap(), all, "{text}");
        let is_below = |s: &Solution| s.values[0].real.to_string().starts_with('-');
        all.retain(|s| is_below(s) != s.values[1].real.to_string().starts_with('-'));
        all.retain(|s| !s.values[0].real.is_zero());
        assert_eq!(solve(&format!("{text}; x^3*y < 0"), Field::Real, 6).unwrap(), all, "{text}");
    }
}
