//! The two engines, and the answer within a codimension.

use dispgb::cgs::{Engine, Goal, Run};
use dispgb::comprehensive::{Claim, verify};
use dispgb::{Budget, Context, Format, Problem, Session, StoredResult};
use dispgb_tests::{corpus, named, random_problem};

fn problems(random: std::ops::Range<u64>) -> Vec<(String, Problem)> {
    let papers =
        corpus("papers").into_iter().map(|(name, path)| (name, Problem::read(path).unwrap()));
    papers.chain(random.map(|seed| (format!("seed {seed}"), random_problem(seed)))).collect()
}

#[test]
fn both_engines_give_the_same_cases() {
    for (name, problem) in problems(300..360).into_iter().filter(|(name, _)| name != "s11") {
        let context = &Context::default();
        for goal in [Goal::Solve, Goal::Cover]
            .into_iter()
            .filter(|&goal| goal == Goal::Solve || name != "s14")
        {
            let by = |engine| Run::new(problem.system(), goal).with_engine(engine).finish(context);
            assert_eq!(
                by(Engine::FunctionField).unwrap(),
                by(Engine::ProductOrder).unwrap(),
                "{name}"
            );
        }
    }
}

#[test]
fn each_codimension_is_right_and_leaves_only_deeper_varieties_open() {
    for (name, problem) in problems(360..390) {
        let (system, context) = (problem.system(), &Context::default());
        for (codimension, engine) in
            [0, 1].into_iter().flat_map(|k| [(k, Engine::Either), (k, Engine::FunctionField)])
        {
            let run = Run::new(system, Goal::Solve).with_engine(engine);
            let found = run.finish_within(codimension, context).unwrap();
            let claims: Vec<Claim> = found.cases.iter().map(Claim::from).collect();
            assert_eq!(verify(system, &claims, &found.open, context).unwrap(), None, "{name}");
            let ring = system.ring().parameters();
            for piece in &found.open {
                let variety = dispgb::ideal::Ideal::new(ring, piece.zero.clone(), context).unwrap();
                assert!(
                    variety.dimension().is_none_or(|d| d + codimension < ring.variables()),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn a_codimension_gives_the_same_bytes_on_any_threads_and_resumes_to_the_whole() {
    for name in ["s10", "s15", "p3p", "non-transitive", "divider"] {
        let problem = named(name);
        let json = |session: Session, threads| {
            let context = Context::new(Budget::new().with_threads(threads));
            session.finish(&context).unwrap().render(Format::Json).unwrap()
        };
        let new = || Session::new(&problem, Goal::Solve);
        let mut stored = json(new().with_codimension(0), 1);
        assert_eq!(stored, json(new().with_codimension(0), 3), "{name}");
        for codimension in [Some(1), None] {
            let limited =
                |session: Session| codimension.into_iter().fold(session, Session::with_codimension);
            let earlier = StoredResult::parse("stored", &stored).unwrap();
            let resumed =
                json(limited(Session::resuming(&problem, Goal::Solve, &earlier).unwrap()), 2);
            stored = json(limited(new()), 1);
            assert_eq!(resumed, stored, "{name} within {codimension:?}");
        }
    }
}

#[test]
fn repeated_factors_are_dropped_and_still_count_in_the_degree() {
    let context = &Context::default();
    let squared = named("squared-equations");
    assert_eq!(squared.extent(context).unwrap().dimension, Some(6));
    assert_eq!(squared.minimal_primes(context).unwrap()[0].dimension(), Some(6));
    for equations in [
        "x^2*(y - 1)^3, (x + y)^2*(x - z)",
        "(x*y - 1)^2*z, (x - z)^3, y^2 - z^2",
        "x^2*y, x*z^3",
        "x^2*y, y^2*(z - 1), x*y^3",
        "x^2*(y - z), (x - y)^2, x != 0",
        "(x - 1)^2, (x - 2)^2",
    ] {
        let problem: Problem = format!("vars: x, y, z\n{equations}").parse().unwrap();
        let (ideal, extent) = (problem.ideal(context).unwrap(), problem.extent(context).unwrap());
        assert_eq!(
            (extent.dimension, extent.degree),
            (ideal.dimension(), ideal.degree(context).unwrap())
        );
    }
}
