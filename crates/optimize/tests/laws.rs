//! Optima of random programmes against their definition, at values of the parameter.

use dispgb_arith::{Rational, Sequence};
use dispgb_formula::{Formula, Query, Signs};
use dispgb_ideal::{Context, Order, Ring};
use dispgb_optimize::{Optimization, Optimum, Sense, Status};
use dispgb_real::Tower;
use dispgb_semialgebraic::Reasoner;

/// The places of the value, of a bound on it and of the parameter. The unknowns x and y come first.
const VALUE: usize = 2;
const PARAMETER: usize = 4;

fn sum(dice: &mut Sequence, terms: &[&str]) -> String {
    let mut term = || {
        let factor = ["1", "2", "(-1)", "(-3)", "a"][dice.below(5) as usize];
        format!("{factor}*{}", terms[dice.below(terms.len() as u32) as usize])
    };
    [term(), term(), term()].join(" + ")
}

/// Checks the least value of an objective, and gives the statuses that were met.
fn check(objective: &str, constraints: &[(String, Signs)]) -> Vec<Status> {
    let (ring, context) =
        (Ring::new(["x", "y", "value", "bound", "a"], Order::Grevlex), Context::default());
    let (reasoner, budget) = (Reasoner::new(&ring, context.budget()), context.budget());
    let sign = |text: &str, signs| Formula::sign(ring.parse(text).unwrap(), signs);
    let feasible = Formula::all(constraints.iter().map(|own| sign(&own.0, own.1)));
    let excess = |signs| feasible.clone() & sign(&format!("{objective} - value"), signs);
    let mut query = Query::new(&ring, excess(Signs::ZERO));
    query.free = vec![0, 1, VALUE, PARAMETER];
    let found = Optimization::new(&query, &[0, 1], VALUE, Sense::Least).finish(&context).unwrap();
    let at = |a: i64| {
        let mut point = Tower::new(&ring);
        point.push(PARAMETER, Rational::from(a).into(), budget).unwrap();
        let can =
            |formula: &Formula, point: &Tower| reasoner.satisfy(formula, point).unwrap().is_some();
        let here: Vec<&Optimum> = found.iter().filter(|own| can(&own.condition, &point)).collect();
        let place = format!("{objective} on {feasible} at {a}");
        assert_eq!(here.len(), 1, "{place}");
        let Optimum { status, value, .. } = here[0];
        assert_eq!(can(&feasible, &point), *status != Status::Infeasible, "{place}");
        let Some(value) = value else {
            let is_low = can(
                &(feasible.clone() & sign(&format!("{objective} + 10^9"), Signs::NEGATIVE)),
                &point,
            );
            assert_eq!(is_low, *status == Status::Unbounded, "{place}");
            return *status;
        };
        let root = value.section.at(VALUE, &mut point, budget).unwrap();
        point.push(VALUE, root, budget).unwrap();
        assert!(!can(&excess(Signs::NEGATIVE), &point), "{place}");
        assert_eq!(can(&excess(Signs::ZERO), &point), *status == Status::Attained, "{place}");
        let near = sign(&format!("10^6*({objective} - value) - 1"), Signs::NEGATIVE);
        assert!(can(&(feasible.clone() & near), &point), "{place}");
        *status
    };
    (-3..=3).map(at).collect()
}

#[test]
fn optima_meet_their_definition() {
    let (mut dice, mut met) = (Sequence::new(7), Vec::new());
    for round in 0..40 {
        let terms = ["x", "y", "1", "x^2", "y^2", "x*y"];
        let objective = sum(&mut dice, &terms[..if round % 3 == 0 { 3 } else { 6 }]);
        let mut constraint = |degree: usize| {
            let signs = [Signs::NONPOSITIVE, Signs::NONNEGATIVE, Signs::NEGATIVE, Signs::ZERO];
            (sum(&mut dice, &terms[..degree]), signs[dice.below(4) as usize])
        };
        met.extend(check(&objective, &[constraint(3), constraint(3 + round % 2)]));
    }
    met.sort();
    met.dedup();
    assert_eq!(met.len(), 4);
}

#[test]
fn shortcuts_know_their_limits() {
    let weak = |text: &str| (text.to_owned(), Signs::NONNEGATIVE);
    // At a cusp there are no multipliers.
    assert!(check("x + a", &[weak("x^3 - y^2")]).iter().all(|own| *own == Status::Attained));
    // The only critical point is no optimum.
    assert!(check("(x*y - 1)^2 + x^2 + a", &[]).iter().all(|own| *own == Status::Approached));
    // It is convex for some values only, or on a set that is not.
    check("a*x^2 + x + y^2", &[weak("x + 1"), weak("2 - x")]);
    check("x^3 - 3*x + y^2", &[weak("x - a")]);
    check("(x - a)^2 + y^2", &[("x".to_owned(), Signs::NONZERO)]);
    check("(x - a)^2 + y^2", &[("x".to_owned(), Signs::POSITIVE)]);
}
