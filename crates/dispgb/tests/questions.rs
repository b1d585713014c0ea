//! Questions over the reals, from their text to their answer.

use dispgb::count::Count;
use dispgb::{Budget, Context, Field, Format, Problem, Reader};

fn read(text: &str) -> Problem {
    Reader::new().question().read_text(text).unwrap()
}

fn condition(text: &str, field: Field) -> String {
    read(text).find_condition(field, &Context::default()).unwrap().to_string().trim_end().to_owned()
}

#[test]
fn conditions_are_what_a_person_would_write() {
    for (formula, wanted) in [
        ("forall x: x^2 + k*x + 1 > 0", "-2 < k < 2"),
        ("exists x: k*x = 1", "k != 0"),
        ("exists x: sqrt(x + a) = x", "a >= -1/4"),
        ("exists t: a*cos(t) + b*sin(t) = 1", "a^2 + b^2 >= 1"),
        ("forall x: abs(x - a) + abs(x - b) >= 2", "a <= b - 2 or a >= b + 2"),
        ("forall x: exists y: x*y = a or min(x, y) > 1", "a = 0"),
        ("x = 0 and y = 0 and y^2 + z^2 > 0", "x = 0 and y = 0 and z != 0"),
        ("assume: k > 0\nforall x: x^2 + k*x + 1 > 0", "k < 2"),
        ("vars: x\nx^2 = k, 1/x > 2", "0 < k < 1/4"),
        ("forall x, y: x^2 + y^2 >= 2*x*y", "true"),
        ("forall x: x^2 > 0", "false\n\nCounterexample:\n  x = 0"),
        ("exists x: x^2 = 2 and x < 0", "true\n\nWitness:\n  x = -sqrt(2), about -1.4142136"),
    ] {
        assert_eq!(condition(formula, Field::Real), wanted, "{formula}");
    }
}

#[test]
fn complex_conditions_know_no_order() {
    for (formula, wanted) in [
        ("exists x: a*x^2 + b*x + c = 0", "a != 0 or b != 0 or c = 0"),
        ("forall x: a*x != b", "a = 0 and b != 0"),
        ("assume: a != 0\nexists x: a*x = b", "true"),
        ("x^2 + y^2 = 0", "x^2 + y^2 = 0"),
        ("exists x: x^2 + 1 = 0", "true\n\nWitness, any solution of:\n  x^2 + 1 = 0"),
        ("forall a: exists x: a*x = 1", "false\n\nCounterexample:\n  a = 0"),
    ] {
        assert_eq!(condition(formula, Field::Complex), wanted, "{formula}");
    }
    let refusal = read("exists x: x > a").condition(Field::Complex, &Context::default());
    assert!(refusal.unwrap_err().to_string().contains("no order"));
}

#[test]
fn a_condition_is_read_back_from_both_notations() {
    let formula = "forall x: x^4 + p*x^2 + q*x + r >= 0";
    let found = read(formula).find_condition(Field::Real, &Context::default()).unwrap();
    let both =
        format!("forall p, q, r: (({formula}) iff ({}))", found.to_string().replace('\n', " "));
    assert_eq!(condition(&both, Field::Real), "true");
    let script = found.render(Format::Smt2).unwrap();
    let again = read(&script).condition(Field::Real, &Context::default()).unwrap();
    assert_eq!(again.holds.atoms().count(), found.holds.atoms().count());
}

#[test]
fn answers_do_not_depend_on_the_threads() {
    let problem = read("exists x, y: x^2 + y^2 = 1 and a*x^3 + b*y = 1 and x*y > 0");
    let [one, two] = [1, 3].map(|threads| {
        let context = Context::new(Budget::new().with_threads(threads));
        problem.find_condition(Field::Real, &context).unwrap().render(Format::Json).unwrap()
    });
    assert_eq!(one, two);
}

#[test]
fn solution_sets_have_points_intervals_and_cells() {
    for (text, lines) in [
        ("vars: x\nx^2 + 1 < 0", &["no solution"][..]),
        ("vars: w\n2*w + sqrt(w^2 - 9) > 0", &["w >= 3"]),
        ("vars: x\nsqrt(x + 2) = x", &["1 solution", "x = 2"]),
        ("vars: x\nassume: b > 0\nb*x = a", &["There is 1 case", "x = a/b"]),
        ("vars: w\nw^2 - 2*w + 1 > m", &["w < 1 - sqrt(m)", "or w > 1 + sqrt(m)", "when m < 0"]),
        ("vars: x\nabs(x - 1) < k*x", &["when -1 <= k <= 0", "x > 1/(k + 1)"]),
        ("vars: u, v\nu*v = 6, 1 <= u <= 4, 1 <= v <= 4", &["3/2 <= u <= 4", "v = 6/u"]),
    ] {
        let found = read(text).find_solution_set(&Context::default()).unwrap().to_string();
        assert!(lines.iter().all(|line| found.contains(line)), "{found}");
    }
}

#[test]
fn a_real_count_sees_into_complex_families() {
    let context = Context::default();
    for (text, counts) in [
        ("vars: x, y\nx^2 + y^2 = k", [Count::Finite(0), Count::Finite(1), Count::Infinite(1)]),
        ("vars: x\nx^2 <= k", [Count::Finite(0), Count::Finite(1), Count::Infinite(1)]),
        (
            "vars: x, y\n(x^2 - 1)^2 + y^2 <= k",
            [Count::Finite(0), Count::Finite(2), Count::Infinite(2)],
        ),
        (
            "vars: x\nx = k or x = -k or x^2 < k",
            [Count::Finite(2), Count::Finite(1), Count::Infinite(1)],
        ),
    ] {
        let problem = Reader::new().formulas().read_text(text).unwrap();
        let found = problem.count_real(None, &context).unwrap();
        let at = |k: i64| found.at(&[k.into()], context.budget()).unwrap().unwrap();
        assert_eq!([-1, 0, 1].map(at), counts, "{text}");
    }
}

#[test]
fn a_real_count_has_no_needless_atom() {
    let problem: Problem = "vars: t\nx*t = 0, y = 0, (y^2 + z^2)*t^2 = x + 1".parse().unwrap();
    let text = problem.find_real_count(&Context::default()).unwrap().to_string();
    assert!(text.contains("z != 0") && !text.contains("y^2"), "{text}");
}

#[test]
fn a_formula_is_never_taken_for_a_system() {
    let (problem, context) = (read("vars: x\nx = 1 or x = a"), Context::default());
    assert!(problem.solve(&context).is_err() && problem.count(&context).is_err());
    assert!(problem.formulas(&context).is_err() && problem.solver(Field::Real, 5).is_err());
    let job = dispgb::jobs::formulas(&problem, &dispgb::Plan::default());
    assert!(job.and_then(|job| job.finish(&context)).is_err());
}
