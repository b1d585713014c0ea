//! `count`, against the solutions at points.

use dispgb::count::Count;
use dispgb::{Context, Field, Format, Inquiry};

use dispgb_tests::solutions::{count_at, grid, problem, random_system};

fn text(source: &str) -> String {
    let answer = Inquiry::count(&problem(source)).unwrap().finish(&Context::default());
    answer.unwrap().render(Format::Text).unwrap()
}

#[test]
fn each_point_lies_in_the_region_of_its_count_alone() {
    // These have long coefficients, and so are counted as pullbacks.
    let long = [
        "x^3 + (a^2 - b^2 - 3*a)*x + 2*(a*b - a + b - 1)",
        "(a*b + a - 2)*x^2 - 3*(a*b + a - 2)*x + a^2 - b + 1; x != 0; assume: a + b != 0",
        "(a^2 + b^2 - 1)*x*(x - 1); assume: a*b = 0",
    ];
    let long = long.map(|equations| format!("vars: x; params: a, b; {equations}"));
    // These factor, and so are counted part by part.
    let factored = [
        "x*(1 - x - a*y); y*(1 - b*x - y)",
        "(x^2 - a)*(x - y)*(y^2 - b); (y - 1)*(x*y - b); x + y != 2",
        "a*x^2*(x*y - b); (x - a)*(x + y^2 - 1)*y",
    ];
    let factored = factored.map(|equations| format!("vars: x, y; params: a, b; {equations}"));
    for source in (0..20).map(random_system).chain(long).chain(factored) {
        let problem = problem(&source);
        let found = problem.count(&Context::default()).unwrap();
        for point in grid(2).into_iter().filter(|point| problem.system().assumes(point)) {
            let owners = found.regions.iter().filter(|r| r.1.iter().any(|p| p.contains(&point)));
            let stated = owners.map(|(count, _)| match count {
                Count::Finite(n) => Some(*n),
                Count::Infinite(_) => None,
            });
            let truth = count_at(&problem, Field::Complex, &point);
            assert_eq!(stated.collect::<Vec<_>>(), [truth], "{source} at {point:?}");
        }
    }
}

#[test]
fn a_line_touches_a_circle() {
    let found = text("vars: x, y; x^2 + y^2 = 1; y = x + c");
    assert!(found.contains("1 solution\n     when c^2 - 2 = 0\n"), "{found}");
}

#[test]
fn the_answer_does_not_depend_on_the_generators() {
    let cases = |source: &str| text(source).split_once("There").unwrap().1.to_owned();
    assert_eq!(
        cases("vars: x, y; x^3 + a*x + b; y - x"),
        cases("vars: y, x; (y - x)^2; y^3 + a*y + b; (y - x)*a")
    );
}

#[test]
fn an_inequation_removes_solutions_before_they_are_counted() {
    let found = text("vars: x, y; x*(x - a); x*(y - 1); x != 0");
    assert!(found.contains("1 solution\n     when a != 0\n"), "{found}");
    assert!(found.contains("no solution\n     when a = 0\n"), "{found}");
}
