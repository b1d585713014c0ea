//! `count --real`, against the solutions at points and against known answers.

use std::cmp::Ordering;
use std::time::{Duration, Instant};

use dispgb::arith::{Rational, Sequence};
use dispgb::count::{Clause, Condition, Count, RealCounting, RealCounts};
use dispgb::poly::Poly;
use dispgb::real::{RealAlgebraic, Univariate};
use dispgb::{Answer, Budget, Context, Field, Format, Inquiry, Problem, Reader};

use dispgb_tests::solutions::{count_at, grid, problem, random_system};

fn named(name: &str) -> Problem {
    Problem::read(format!("{}/../../tests/corpus/real/{name}.eqs", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn answer(problem: &Problem, codim: Option<usize>) -> Answer {
    Inquiry::count_real(problem, codim).unwrap().finish(&Context::default()).unwrap()
}

fn assert_shows(problem: &Problem, format: Format, parts: &[&str]) {
    let text = answer(problem, None).render(format).unwrap();
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in\n{text}"));
}

/// How the point's coordinate compares with each real root of `f` in that variable.
fn among_roots(f: &Poly, variable: usize, point: &[Rational]) -> Vec<Ordering> {
    let others = Vec::from_iter(point.iter().cloned().enumerate().filter(|own| own.0 != variable));
    let line = Univariate::from_poly(f.specialize(&others).numerator(), variable);
    let roots = RealAlgebraic::roots(&line, &Budget::new()).unwrap();
    roots.iter().map(|root| root.compare(&point[variable]).reverse()).collect()
}

fn holds(clause: &Clause, point: &[Rational]) -> bool {
    let sign = |f: &Poly| f.evaluate(point).cmp(&Rational::ZERO);
    let condition = |condition: &Condition| match condition {
        Condition::Sign(f, orders) => orders.contains(&sign(f)),
        Condition::Product(factors, orders) => {
            orders.contains(&factors.iter().map(|f| sign(f) as i8).product::<i8>().cmp(&0))
        }
        Condition::Bound { poly, index, orders } => {
            orders.contains(&among_roots(poly, poly.support()[0], point)[*index])
        }
        Condition::Outside(polys) => polys.iter().any(|f| sign(f).is_ne()),
        Condition::RootsBelow { poly, variable, range, is_root, is_strict } => {
            let below = among_roots(poly, *variable, point).iter().filter(|o| o.is_gt()).count();
            range.contains(&below) && if sign(poly).is_eq() { !is_strict } else { !is_root }
        }
    };
    clause.zero.iter().all(|f| sign(f).is_eq()) && clause.conditions.iter().all(condition)
}

/// The pieces and the clauses give a point its true count alone, unless it is open or not assumed.
fn check(problem: &Problem, found: &RealCounts, point: &[Rational]) {
    let has = |pieces: &[dispgb::count::RealPiece]| {
        pieces.iter().any(|piece| piece.contains(point, &Budget::new()).unwrap())
    };
    let owners = Vec::from_iter(found.regions.iter().filter(|region| has(&region.pieces)));
    let place = format!("{:?} at {point:?}", problem.equations());
    let is_assumed = problem.check_point(point).is_ok();
    assert_eq!(owners.len() + usize::from(has(&found.open)), usize::from(is_assumed), "{place}");
    let Some(owner) = owners.first() else { return };
    let stated = if let Count::Finite(n) = owner.count { Some(n) } else { None };
    let stated = stated.filter(|_| owner.complex_dimension == 0);
    assert_eq!(stated, count_at(problem, Field::Real, point), "{place}");
    for region in &found.regions {
        let is_said = region.clauses.iter().any(|clause| holds(clause, point));
        assert_eq!(is_said, std::ptr::eq(region, *owner), "the clauses of {place}");
    }
}

#[test]
fn each_point_lies_in_the_region_of_its_count_alone() {
    for seed in 0..30 {
        let mut dice = Sequence::new(seed + 100);
        let mut pick =
            |options: &[&'static str]| options[dice.below(options.len() as u32) as usize];
        let filter = pick(&["", "x > 0", "y >= 0", "x + y < a", "x >= 0; y > b", "x*y != 1"]);
        let assumed =
            pick(&["", "", "assume: a > 0", "assume: a^2 + b^2 <= 4", "assume: a = b or b >= 1"]);
        let problem = problem(&format!("{assumed}; {}; {filter}", random_system(seed)));
        let codim = (seed % 3 == 0).then_some(0);
        let found = problem.count_real(codim, &Context::default()).unwrap();
        assert!(codim.is_some() || found.open.is_empty());
        let third = "1/3".parse().unwrap();
        let finer =
            grid(2).into_iter().map(|point| Vec::from_iter(point.iter().map(|x| x * &third)));
        let witnesses = found.regions.iter().filter_map(|region| region.witness());
        grid(2)
            .into_iter()
            .chain(finer)
            .chain(witnesses)
            .for_each(|point| check(&problem, &found, &point));
    }
}

/// The leading coefficients vanish only on sheets that are not assumed. Many filters rule out signatures.
#[test]
fn curved_assumptions_with_many_inequalities_lose_no_solution() {
    for seed in 0..40 {
        let mut dice = Sequence::new(seed + 500);
        let mut pick =
            |options: &[&'static str]| options[dice.below(options.len() as u32) as usize];
        let curve = pick(&["a^2 + b^2 = 1", "a^2 + b^2 = 4", "b^2 = a^2 + 1", "a^2 + b^2 <= 1"]);
        let first = format!(
            "{}*{} = {}",
            pick(&["(b + 1)", "(b + 2)", "(b + a^2 + 1)"]),
            pick(&["x", "x", "x^2"]),
            pick(&["a", "1", "a*y"])
        );
        let second = pick(&["y^2 = y", "y = 1", "y^2 = a + 1", "y^2 = 1 - a^2 - b^2"]);
        let filters = ["0 <= y <= 1", "-2 < y < 3", "x < 5", "x + y >= a - 2", "y != 2", ""];
        let filters = [(); 3].map(|()| pick(&filters)).join("; ");
        let problem = problem(&format!(
            "vars: x, y; params: a, b; assume: {curve}, b > 0; {first}; {second}; {filters}"
        ));
        let found = problem.count_real(None, &Context::default()).unwrap();
        let curved =
            ["a=3/5, b=4/5", "a=-4/5, b=3/5", "a=6/5, b=8/5", "a=3/4, b=5/4", "a=1/3, b=1/2"];
        let curved = curved.into_iter().filter_map(|text| problem.point(text).ok());
        grid(2).into_iter().chain(curved).for_each(|point| check(&problem, &found, &point));
    }
}

#[test]
fn a_sheet_that_is_not_assumed_may_lie_on_a_wall() {
    let counts = |text: &str| {
        let found = problem(text).count_real(None, &Context::default()).unwrap();
        Vec::from_iter(found.regions.iter().map(|region| region.count))
    };
    let half_circle = "params: t; assume: cos(t) > 0";
    let infinite = "(1 + cos(t))*x = sin(t); y*(y - 1) = 0; 0 <= y <= 1";
    assert_eq!(counts(&format!("vars: x, y; {half_circle}; {infinite}")), [Count::Finite(2)]);
    assert_eq!(
        counts(&format!("vars: x; {half_circle}; (1 + cos(t))*x^2 = 1")),
        [Count::Finite(2)]
    );
    let disc = problem(
        "vars: x, y, z; params: a, b; assume: b > 0; z^2 = 1 - a^2 - b^2; (b + 1)*x = a; y = 1; \
         0 < y < 2; -2 < y < 3",
    );
    assert_shows(&disc, Format::Text, &["1 solution\n     when a^2 + b^2 = 1\n"]);
}

#[test]
fn the_published_counts_are_found_with_their_thin_regions() {
    type Published<'a> = (&'a str, Option<usize>, &'a [usize], &'a [&'a str]);
    let known: [Published; 8] = [
        (
            "quartic",
            None,
            &[0, 1, 2, 3, 4],
            &["p=-2, q=0, r=1", "p=-6, q=8, r=-3", "p=2, q=0, r=1"],
        ),
        ("quintic", None, &[1, 2, 3, 4, 5], &["p=-2, q=0, r=1, s=0", "p=2, q=0, r=1, s=0"]),
        ("kuramoto-3", None, &[0, 1, 2, 3, 4, 5, 6], &["w1=1/4, w2=1/4", "w1=1, w2=-1"]),
        ("whitney-umbrella", None, &[0, 1, 2], &["x=0, y=0, z=-1", "x=2, y=1, z=4"]),
        ("solotareff-4", None, &[0, 1], &["r=0.686", "r=0.687"]),
        ("haas", Some(0), &[1, 3, 5], &["a=44/31, b=44/31", "a=1.417, b=1.417", "a=1.5, b=3"]),
        ("mapk-26", Some(0), &[1, 3], &["k17=100, k19=409.25", "k17=100, k19=409.26"]),
        ("rpr-cusps", Some(0), &[0, 2, 4, 6, 8, 10], &["r=28.1", "r=28.11"]),
    ];
    for (name, codim, counts, points) in known {
        let problem = named(name);
        let found = problem.count_real(codim, &Context::default()).unwrap();
        let stated = Vec::from_iter(found.regions.iter().map(|region| region.count));
        assert_eq!(stated, Vec::from_iter(counts.iter().map(|&n| Count::Finite(n))), "{name}");
        points.iter().for_each(|text| check(&problem, &found, &problem.point(text).unwrap()));
    }
}

#[test]
fn conditions_read_as_people_write_them() {
    let arm = [
        "2 solutions\n     when (l - 1)^2 < x^2 + y^2 < (l + 1)^2\n\n",
        "x^2 + y^2 = (l - 1)^2 and l != 1\n",
    ];
    assert_shows(&named("two-link-arm"), Format::Text, &arm);
    assert_shows(
        &problem("vars: x; a*x = b; x > 0"),
        Format::Text,
        &["1 solution\n     when a*b > 0\n\n"],
    );
    let line =
        ["2 solutions\n     when -sqrt(2) < c < sqrt(2), about -1.4142136 < c < 1.4142136\n"];
    assert_shows(&problem("vars: x, y; x^2 + y^2 = 1; y = x + c"), Format::Text, &line);
}

#[test]
fn points_with_irrational_coordinates_are_told_from_their_conjugates() {
    // Of the two double roots ±√2, only one passes the filter.
    let conjugates = problem("vars: x; (x - a)^2 + (a^2 - 2)^2; x > 0");
    assert_shows(&conjugates, Format::Text, &["1 solution\n     when a = sqrt(2), about"]);
    let isolated = problem("vars: x; x^2 + (a^2 - 2)^2 + (b - a)^2; x >= a");
    assert_shows(&isolated, Format::Text, &["1 solution at about a = -1.4142136, b = -1.4142136"]);
}

#[test]
fn a_root_sign_is_the_principal_root() {
    assert_shows(
        &problem("vars: x; sqrt(x) = a"),
        Format::Text,
        &["1 solution\n     when a >= 0\n"],
    );
    let constant = problem("vars: x; x = sqrt(2); x > 0");
    assert_shows(&constant, Format::Text, &["There is 1 case.\n\nCase 1: 1 solution\n\n"]);
}

#[test]
fn a_slice_has_fewer_parameters() {
    let slice = |at: &str| Reader::new().slice(at).read_text("vars: x \n x^2 + b*x + c").unwrap();
    assert_shows(&slice("b=2"), Format::Text, &["2 solutions\n     when c < 1\n"]);
    assert_shows(&slice("b=2, c=1"), Format::Text, &["There is 1 case.\n\nCase 1: 1 solution\n"]);
}

#[test]
fn a_picture_has_an_area_an_arc_or_a_dot_for_each_count() {
    let svg = answer(&problem("vars: x; x^3 + a*x + b"), None).render(Format::Svg).unwrap();
    let has = |class: &str, title: &str| {
        svg.lines().any(|line| {
            line.contains(&format!("class=\"{class}\""))
                && line.contains(&format!("<title>{title}<"))
        })
    };
    assert!(has("area", "1 solution") && has("area", "3 solutions") && has("curve", "2 solutions"));
    assert!(has("point", "1 solution at (0, 0)") && !svg.contains("var("), "{svg}");
    let speck = problem(
        "vars: x; (x^2 + a^2 + b^2 - 1e-8)*(x^2 + (a - 3)^2 + b^2 - 1)*(x^2 + a^2 + b^2 - 25)*(x^2 + a^2 + b^2 - 1)",
    );
    assert_shows(&speck, Format::Html, &["Close-up: 6 solutions"]);
    assert!(answer(&named("quartic"), None).render(Format::Svg).is_err());
}

#[test]
fn a_stop_leaves_the_assumed_set_open() {
    let problem = problem("vars: x; assume: a > 0; x^2 = a*b");
    let (inquiry, stopped) = (Inquiry::count_real(&problem, None).unwrap(), Context::default());
    stopped.budget().cancel();
    assert!(inquiry.finish(&stopped).is_err());
    let json = inquiry.partial(&Context::default()).render(Format::Json).unwrap();
    assert!(json.contains(r#""open": [{"zero": [], "except": [], "positive": ["a"]}]"#), "{json}");
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    let problem = named("kuramoto-3");
    let on = |threads| problem.count_real(None, &Context::new(Budget::new().with_threads(threads)));
    assert_eq!(on(1).unwrap(), on(3).unwrap());
}

#[test]
fn a_pole_of_the_basis_is_no_wall_unless_the_count_can_change_there() {
    let walls = |text: &str| {
        let found = problem(text).count_real(Some(0), &Context::default()).unwrap();
        Vec::from_iter(found.walls.iter().map(Poly::to_string))
    };
    // The basis divides by a or b to solve the linear equation, but only the tangents matter.
    let line = walls("vars: x, y; x^2 + y^2 = 1; a*x + b*y = 1");
    assert!(
        line.contains(&"a^2 + b^2 - 1".to_owned()) && line.iter().all(|f| f.len() > 1),
        "{line:?}"
    );
    // Here a solution leaves for infinity, and comes back on the other side of the filter.
    assert!(walls("vars: x; a*x^2 + b*x = 1; x > 0").contains(&"a".to_owned()));
}

#[test]
fn a_long_run_has_its_walls_and_examples_before_its_cells() {
    let (problem, context) = (named("p3p-isosceles"), Context::default());
    let counting = RealCounting::new(&problem, Some(0)).unwrap();
    let patience = Instant::now() + Duration::from_secs(600);
    let found = std::thread::scope(|scope| {
        let run = scope.spawn(|| counting.finish(&context));
        loop {
            let found = counting.partial(&Context::default());
            if found.examples.len() == 5 || run.is_finished() || patience < Instant::now() {
                context.budget().cancel();
                return found;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
    });
    assert_eq!((found.walls.len(), found.examples.len()), (6, 5));
    for (count, point) in &found.examples {
        assert_eq!(Some(*count), count_at(&problem, Field::Real, point).map(Count::Finite));
    }
}

/// Parts meet, fix unknowns for each other, and lie on the boundaries of filters.
#[test]
fn the_counts_of_the_parts_of_factored_equations_add_up() {
    let factors =
        ["x", "y", "a", "x - y", "x - a", "x + b*y - 1", "y^2 - b", "a*x*y - 1", "x^2 + y - a"];
    let filters =
        ["", "x > 0", "x >= 0; y >= 0", "x != y", "x*y <= b", "x > 0; y > 0; x < 2; y < a; x != 1"];
    for seed in 0..30 {
        let mut dice = Sequence::new(seed + 900);
        let mut pick =
            |options: &[&'static str]| options[dice.below(options.len() as u32) as usize];
        let [f, g, h, k] = [(); 4].map(|()| pick(&factors));
        let equations = format!("vars: x, y; params: a, b; ({f})*({g}); ({h})*({k} + 1)^2");
        let real = problem(&format!("{equations}; {}", pick(&filters)));
        let found = real.count_real(None, &Context::default()).unwrap();
        grid(2).into_iter().for_each(|point| check(&real, &found, &point));
    }
}

#[test]
fn a_linear_block_is_dropped_only_if_the_signs_decide_it() {
    let duopoly = "vars: p, q, u, v; params: a, b; assume: a > 0, b > 0; a - 2*p - q - b*p^2; \
                   a - p - 2*q - q^2; 2*u + v + p^2 + 2*b*p*u; u + 2*v + 2*q*v; p > 0; q > 0";
    let blocks =
        ["u >= 0", "u < 0; v > 0", "u*v < 0", "u < -1"].map(|sign| format!("{duopoly}; {sign}"));
    let others = ["assume: a < 0; x^2 = b; a*y = x^2 + 1; y < 0", "x^2 = b; (x + 1)*y = a"];
    for text in
        blocks.into_iter().chain(others.map(|text| format!("vars: x, y; params: a, b; {text}")))
    {
        let (problem, codim) = (problem(&text), text.contains("u < -1").then_some(0));
        let found = problem.count_real(codim, &Context::default()).unwrap();
        grid(2).into_iter().for_each(|point| check(&problem, &found, &point));
    }
}

/// Their Hermite matrices are long enough to be shared with the walls, and the points on those.
#[test]
fn walls_and_their_crossings_take_their_ranks_from_shared_minors() {
    for text in [
        "b*x^2 - y^2 + a*x*y - 1; x^2 + a*y^2 + x + b*y - 2; x >= 0",
        "x^2 + y^2 + a*y - b; x*y^2 + b*x - a + y; x + y > 0",
    ] {
        let problem = problem(&format!("vars: x, y; params: a, b; {text}"));
        let found = problem.count_real(None, &Context::default()).unwrap();
        let witnesses = found.regions.iter().filter_map(|region| region.witness());
        grid(2).into_iter().chain(witnesses).for_each(|point| check(&problem, &found, &point));
    }
}
