//! Small problems, and their solutions at points.

use dispgb::arith::{Rational, Sequence};
use dispgb::{Context, Field, Problem};

/// The problem of a text in which `;` ends a line.
pub fn problem(text: &str) -> Problem {
    text.replace(';', "\n").parse().unwrap()
}

/// A small system in x, y, a and b that is rich in special cases.
pub fn random_system(seed: u64) -> String {
    let mut dice = Sequence::new(seed);
    let mut pick = |options: &[&'static str]| options[dice.below(options.len() as u32) as usize];
    let mut term = || {
        let coefficient = pick(&["a", "b", "1", "2", "-1", "(a - 1)", "(a + b)"]);
        format!("{coefficient}*{}", pick(&["1", "1", "x", "y", "x", "y", "x^2", "y^2", "x*y"]))
    };
    let mut equation = || format!("{} + ({}) + ({})", term(), term(), term());
    format!("vars: x, y; params: a, b; {}; {}", equation(), equation())
}

/// The points with integer coordinates from −2 to 2.
pub fn grid(dimension: usize) -> Vec<Vec<Rational>> {
    let point = |index: i64| (0..dimension as u32).map(move |k| index / 5_i64.pow(k) % 5 - 2);
    (0..5_i64.pow(dimension as u32)).map(|i| point(i).map(Rational::from).collect()).collect()
}

/// The number of distinct solutions at a point, by solving there.
pub fn count_at(problem: &Problem, field: Field, point: &[Rational]) -> Option<usize> {
    let solver = problem.solver(field, 3).unwrap();
    solver.solve(point, &Context::default()).unwrap().map(|all| all.len())
}
