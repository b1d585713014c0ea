//! The recipes of `roots`, evaluated in floating point beside the certified solutions.

use dispgb::arith::Rational;
use dispgb::poly::Poly;
use dispgb::roots::{Expression, Formulas, Options, Recipe, Rule, Sign, Survey};
use dispgb::{Context, Field, Format, Plan, Problem, jobs};
use dispgb_tests::named;
use dispgb_tests::solutions::{grid, problem, random_system};

type Complex = [f64; 2];

fn times([a, b]: Complex, [c, d]: Complex) -> Complex {
    [a * c - b * d, a * d + b * c]
}

fn over(top: Complex, [c, d]: Complex) -> Option<Complex> {
    (c.hypot(d) > 1e-7).then(|| times(top, [c, -d]).map(|part| part / (c * c + d * d)))
}

/// The principal root, turned by k parts of a circle.
fn root([a, b]: Complex, index: u32, k: u32) -> Complex {
    let angle = ((b + 0.0).atan2(a) + std::f64::consts::TAU * f64::from(k)) / f64::from(index);
    [angle.cos(), angle.sin()].map(|part| part * a.hypot(b).powf(1.0 / f64::from(index)))
}

fn value(f: &Poly, at: &[Complex]) -> Complex {
    f.terms().fold([0.0; 2], |sum, (powers, c)| {
        let factors = powers.iter().zip(at).flat_map(|(&e, &x)| std::iter::repeat_n(x, e as usize));
        let term = factors.fold([Rational::from(c.clone()).to_f64(), 0.0], times);
        [sum[0] + term[0], sum[1] + term[1]]
    })
}

fn values(rule: &Rule, at: &[Complex]) -> Vec<Complex> {
    let signed = |own: &Expression, k: u32| {
        let spread = times(value(&own.spread, at), root(value(&own.radicand, at), 2, k));
        let center = value(&own.center, at);
        over([center[0] + spread[0], center[1] + spread[1]], value(&own.denominator, at))
    };
    match rule {
        Rule::Value(own, Sign::Either) if !own.spread.is_zero() => {
            (0..2).filter_map(|k| signed(own, k)).collect()
        }
        Rule::Value(own, sign) => Vec::from_iter(signed(own, (*sign == Sign::Minus).into())),
        Rule::Radical(own, n) => {
            (0..*n).filter_map(|k| Some(root(signed(own, 0)?, *n, k))).collect()
        }
        _ => panic!("{rule:?} lists no values"),
    }
}

fn solutions(recipe: &Recipe, point: &[Rational]) -> Vec<Vec<Complex>> {
    let mut start = vec![[0.0; 2]; recipe.ring.full().variables()];
    for (place, x) in start[recipe.ring.unknowns().variables()..].iter_mut().zip(point) {
        place[0] = x.to_f64();
    }
    let mut all = vec![start];
    for (variable, rule) in &recipe.lines {
        for at in std::mem::take(&mut all) {
            all.extend(
                values(rule, &at)
                    .into_iter()
                    .map(|x| [&at[..*variable], &[x], &at[variable + 1..]].concat()),
            );
        }
    }
    all.retain(|at| recipe.provided.iter().all(|f| value(f, at).iter().all(|x| x.abs() < 1e-9)));
    all
}

/// Whether the formulas list finitely many solutions, which then must be those at the point.
fn check(problem: &Problem, formulas: &Formulas, point: &[Rational]) -> bool {
    if !formulas.is_closed() || formulas.solutions().is_none() {
        return false;
    }
    let listed = Vec::from_iter(formulas.recipes.iter().flat_map(|own| solutions(own, point)));
    let solver = problem.solver(Field::Complex, 15).unwrap();
    let exact = solver.solve(point, &Context::default()).unwrap().expect("finitely many");
    let is_near = |own: &Vec<Complex>, other: &dispgb::roots::Solution| {
        let distance = |(x, y): (&Complex, &dispgb::roots::Number)| {
            (x[0] - y.real.to_f64()).hypot(x[1] - y.imaginary.to_f64()) / (1.0 + x[0].hypot(x[1]))
        };
        own.iter().zip(&other.values).all(|pair| distance(pair) < 1e-4)
    };
    let context = format!("{:?} at {point:?}: {listed:?}", problem.equations());
    assert!(
        listed.iter().all(|own| exact.iter().any(|x| is_near(own, x))),
        "too many for {context}"
    );
    assert!(
        exact.iter().all(|x| listed.iter().any(|own| is_near(own, x))),
        "too few for {context}"
    );
    true
}

fn surveyed(problem: &Problem, codimension: usize, cubics: bool) -> Vec<dispgb::roots::Stratum> {
    let (survey, context) =
        (Survey::new(problem, Options::default().with_cubics(cubics)), Context::default());
    survey.finish(codimension, &context).unwrap();
    survey.known(&context).unwrap().0
}

#[test]
fn each_point_has_one_case_whose_recipes_give_its_solutions() {
    let mut checked = 0;
    for seed in 200..230 {
        let problem = problem(&random_system(seed));
        let strata = surveyed(&problem, 2, seed % 2 == 0);
        let cases = problem.formulas(&Context::default()).unwrap();
        for point in &grid(2) {
            let holding =
                strata.iter().filter(|own| own.region.iter().any(|piece| piece.contains(point)));
            let [stratum] = Vec::from_iter(holding)[..] else { panic!("seed {seed} at {point:?}") };
            let (_, formulas) = cases.iter().find(|(case, _)| case.contains(point)).unwrap();
            checked += [&stratum.formulas, formulas]
                .iter()
                .filter(|own| check(&problem, own, point))
                .count();
        }
    }
    assert!(checked > 700, "only {checked} have formulas");
}

#[test]
fn components_and_blocks_give_the_generic_case_of_large_systems() {
    for (name, count) in [("food-web", 10), ("puma", 8), ("shell", 1), ("spatial-arm", 4)] {
        let problem = named(name);
        let fraction = |k: usize| Rational::new((2 + k * k % 17).into(), (11 + k).into()).unwrap();
        let point = Vec::from_iter((1..=problem.ring().parameters().variables()).map(fraction));
        let [stratum] = &surveyed(&problem, 0, false)[..] else {
            panic!("{name} has one generic case")
        };
        assert_eq!(stratum.formulas.solutions(), Some(count.into()), "{name}");
        assert!(
            stratum.region[0].contains(&point) && check(&problem, &stratum.formulas, &point),
            "{name}"
        );
    }
}

#[test]
fn no_denominator_vanishes_at_a_regular_pose() {
    let problem = named("spatial-arm");
    let point = problem.point("x=2.4, y=0, z=3.2").unwrap();
    assert!(check(&problem, &problem.formulas(&Context::default()).unwrap()[0].1, &point));
    assert!(surveyed(&problem, 0, false)[0].region[0].contains(&point));
    let arm = self::problem("vars: f, g; r = cos(f) + l*cos(f + g); z = sin(f) + l*sin(f + g)");
    for point in ["r=0, z=1, l=1", "r=1, z=0, l=1"] {
        assert!(surveyed(&arm, 0, false)[0].region[0].contains(&arm.point(point).unwrap()));
    }
}

#[test]
fn cardano_holds_where_its_cube_root_vanishes() {
    let problem = problem("vars: x; params: a, b; x^3 + a*x + b");
    let formulas = &surveyed(&problem, 0, true)[0].formulas;
    assert!(grid(2).iter().all(|point| check(&problem, formulas, point)));
}

fn text(problem: &Problem) -> String {
    let answer = jobs::formulas(problem, &Plan::default()).unwrap().finish(&Context::default());
    answer.unwrap().render(Format::Text).unwrap()
}

#[test]
fn recipes_are_short_and_give_angles_and_principal_roots() {
    for (source, wanted, unwanted) in [
        ("vars: x; x^3 = a", "x = a^(1/3), times any cube root of 1", "no formula"),
        ("vars: x; x^4 + a*x^2 + 1", "x = ±sqrt(A)", "no formula"),
        ("vars: t; 2*sin(t) = 1", "t = 5*pi/6", "atan2"),
        ("vars: t; a*cos(t) + b*sin(t) = 1", "t = atan2(sin(t), cos(t))", "no formula"),
        ("vars: x; sqrt(x + 2) = x", "x = 2", "-1"),
        ("vars: x; sqrt(x + 1) = x", "x = (1 + sqrt(5))/2", "±"),
        ("vars: x; sqrt(x + a) = x", "provided that root1 = sqrt(x + a)", "both signs"),
        ("vars: x; assume: a > 0, b > 0; (a + b)*x = 1", "x = 1/(a + b)", "= 0"),
    ] {
        let text = text(&problem(source));
        assert!(text.contains(wanted) && !text.contains(unwanted), "{text}");
    }
    let linkage = text(&named("linkage"));
    let generic =
        linkage.split("Case 2").next().and_then(|case| case.split("then").nth(1)).unwrap();
    assert!(generic.contains("A = j*cos(p) + k*cos(q)") && generic.len() < 500, "{generic}");
}
