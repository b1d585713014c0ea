//! The formulas of `roots`, put back into the equations.

use dispgb::arith::Rational;
use dispgb::ideal::Ideal;
use dispgb::poly::{Order, Poly, Ring};
use dispgb::roots::{Expression, Step};
use dispgb::{Context, Format, Inquiry, Problem};

use dispgb_tests::solutions::{grid, problem, random_system};

/// The closure of what a branch gives at a point. Each square root is a further variable.
fn ideal_of(branch: &[(usize, Step)], problem: &Problem, point: &[Rational], brief: bool) -> Ideal {
    let (ring, context) = (Ring::new(["x", "y", "r", "s"], Order::Grevlex), Context::default());
    let values = [(2, point[0].clone()), (3, point[1].clone())];
    // The coordinates are integers, so no scale is lost.
    let at = |f: &Poly| f.specialize(&values).numerator().rename(&ring, Some).unwrap();
    let (mut equations, mut denominators) = (Vec::new(), ring.one());
    for (unknown, step) in branch {
        let Step::Value { reduced, brief: short } = step else { continue };
        let Expression { center, spread, radicand, denominator, .. } =
            if brief { short } else { reduced };
        assert_eq!(center.ring(), problem.ring().full());
        let root = ring.variable(2 + unknown);
        let value = &at(center) + &at(spread).times(&root).unwrap();
        equations.push(&at(denominator).times(&ring.variable(*unknown)).unwrap() - &value);
        equations.push(&root.pow(2).unwrap() - &at(radicand));
        denominators = denominators.times(&at(denominator)).unwrap();
    }
    let ideal = Ideal::new(&ring, equations, &context).unwrap();
    ideal.saturate(&denominators, &context).unwrap().eliminate(&[2, 3], &context).unwrap()
}

#[test]
fn the_formulas_give_all_solutions_and_no_more() {
    let (context, mut checked) = (Context::default(), 0);
    for seed in 100..125 {
        let source = random_system(seed);
        let problem = problem(&source);
        let cases = problem.formulas(&context).unwrap();
        for (index, point) in grid(2).iter().enumerate() {
            let (_, formulas) = cases.iter().find(|(case, _)| case.contains(point)).unwrap();
            if !formulas.is_complete() || formulas.branches.is_empty() {
                continue;
            }
            let ideal = |branch: &Vec<_>| ideal_of(branch, &problem, point, index % 2 == 0);
            let parts: Vec<Ideal> = formulas.branches.iter().map(ideal).collect();
            let ring = parts[0].ring();
            let at = |f| problem.ring().specialize(f, point).rename(ring, Some).unwrap();
            let truth = Ideal::new(ring, problem.system().equations().iter().map(at), &context);
            let union = Ideal::intersection_of(ring, &parts, &context);
            let [truth, union] = [truth, union].map(|i| i.unwrap().radical(&context).unwrap());
            assert_eq!(union, truth, "{source} at {point:?}");
            checked += 1;
        }
    }
    assert!(checked > 200, "only {checked} points have formulas");
}

fn text(source: &str) -> String {
    let answer = Inquiry::formulas(&problem(source)).finish(&Context::default());
    answer.unwrap().render(Format::Text).unwrap()
}

#[test]
fn formulas_read_as_people_write_them() {
    for (source, line) in [
        ("vars: x; (k + 2)*x = 1", "x = 1/(k + 2)\n"),
        ("vars: x; a*x^2 + b*x + c", "x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)\n"),
        ("vars: x, y; x + y = a", "y is free\n"),
        ("vars: x; x^5 - x - a", "x has no formula, and is any root of x^5 - x - a = 0\n"),
    ] {
        assert!(text(source).contains(line), "{}", text(source));
    }
}
