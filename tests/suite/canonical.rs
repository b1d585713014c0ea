//! The answer depends on the ideal and the orders, and on nothing else.

use std::time::Duration;

use dispgb::arith::Sequence;
use dispgb::ideal::Ideal;
use dispgb::poly::{Order, Poly};
use dispgb::spec::{Constructible, System};
use dispgb::{Budget, Context, Format, Problem};
use dispgb_tests::{corpus, named, random_problem};

fn problems() -> impl Iterator<Item = (String, Problem)> {
    let papers = corpus("papers").into_iter().map(|(name, _)| (name.clone(), named(&name)));
    papers.chain((100..140).map(|seed| (format!("seed {seed}"), random_problem(seed))))
}

/// Other generators of the same ideal.
fn disguised(system: &System, dice: &mut Sequence) -> System {
    let (ring, mut polys) = (system.ring().full(), system.equations().to_vec());
    for _ in 0..3 {
        let [i, j] = [(); 2].map(|()| dice.below(polys.len() as u32) as usize);
        let factor = ring.variable(dice.below(ring.variables() as u32) as usize);
        let multiple = if i == j { ring.zero() } else { polys[j].times(&factor).unwrap() };
        polys[i] =
            polys[i].combine(&(2 * dice.signed(3) + 1).into(), &multiple, &dice.signed(2).into());
        polys.swap(0, j);
    }
    polys.push(&polys[0] + &polys[polys.len() - 1]);
    System::new(system.ring(), polys).with_assumptions(system.assumptions().to_vec())
}

#[test]
fn generators_and_threads_do_not_change_a_byte() {
    let mut dice = Sequence::new(3);
    for (name, problem) in problems() {
        let other = Problem::from(disguised(problem.system(), &mut dice));
        for discuss in [Problem::solve, Problem::cover] {
            let cases = |problem: &Problem, threads: usize| {
                let context = Context::new(Budget::new().with_threads(threads));
                // Threads start only after a moment.
                std::thread::sleep(Duration::from_millis(2));
                let json = discuss(problem, &context).unwrap().render(Format::Json).unwrap();
                json[json.find("\"cases\"").unwrap()..].to_owned()
            };
            assert_eq!(cases(&problem, 1), cases(&other, 2 + dice.below(3) as usize), "{name}");
        }
    }
}

#[test]
fn the_order_on_the_parameters_changes_no_region() {
    let context = &Context::default();
    for (name, problem) in problems() {
        let lex = problem.system().with_parameter_order(Order::Lex).unwrap();
        let regions = |system: &System| -> Vec<Constructible> {
            let region = |case: &dispgb::Case| {
                Constructible::from_pieces(problem.ring().parameters(), &case.region, context)
            };
            dispgb::cgs::solve(system, context)
                .unwrap()
                .iter()
                .map(|case| region(case).unwrap())
                .collect()
        };
        assert_eq!(regions(&lex), regions(problem.system()), "{name}");
        crate::points::check(&name, &lex, &dispgb::cgs::solve(&lex, context).unwrap());
    }
}

#[test]
fn sheaves_are_tidy() {
    let context = &Context::default();
    for (name, problem) in problems() {
        let ring = problem.ring();
        for case in problem.solve(context).unwrap().cases() {
            let region =
                Constructible::from_pieces(ring.parameters(), &case.region, context).unwrap();
            let closure = region.vanishing_ideal(context).unwrap();
            let lifted =
                Ideal::new(ring.full(), closure.generators().iter().map(|g| ring.lift(g)), context)
                    .unwrap();
            for sheaf in &case.basis {
                let leading: Vec<Poly> = sheaf.iter().map(|f| ring.lc(f)).collect();
                assert!(leading.is_sorted_by_key(Poly::degree), "{name}");
                for (index, f) in sheaf.iter().enumerate() {
                    assert_eq!(lifted.normal_form(f, context).unwrap(), *f, "{name}");
                    let others = closure
                        .extend([&leading[..index], &leading[index + 1..]].concat(), context)
                        .unwrap();
                    let lost = Constructible::variety(&others, context)
                        .unwrap()
                        .intersection(&region, context)
                        .unwrap();
                    assert!(!lost.is_empty(), "{name}: {f} is redundant");
                }
            }
        }
    }
}
