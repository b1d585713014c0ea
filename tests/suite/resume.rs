//! A run that is cut short at any place has a right partial answer, and goes on to the same end.

use dispgb::Context;
use dispgb::cgs::{Goal, Run};
use dispgb::spec::Constructible;
use dispgb_tests::{named, random_problem};

#[test]
fn any_part_of_the_records_resumes_to_the_same_answer() {
    let context = &Context::default();
    for problem in ["s10", "non-transitive", "equal-arms"]
        .map(named)
        .into_iter()
        .chain((200..210).map(random_problem))
    {
        let (system, ring) = (problem.system(), problem.ring().parameters());
        for goal in [Goal::Solve, Goal::Cover, Goal::Cgs] {
            let whole = Run::new(system, goal);
            let (expected, records) = (whole.finish(context).unwrap(), whole.records());
            for kept in 0..=records.len() {
                let run = Run::new(system, goal);
                run.restore(&records[..kept], context).unwrap();
                let partial = run.partial(context);
                let mut rest = system.assumed_set(context).unwrap();
                for case in &partial.cases {
                    let region = Constructible::from_pieces(ring, &case.region, context).unwrap();
                    assert!(!region.is_empty() && region.is_subset(&rest, context).unwrap());
                    rest = rest.difference(&region, context).unwrap();
                }
                assert_eq!(Constructible::from_pieces(ring, &partial.open, context).unwrap(), rest);
                assert_eq!(run.finish(context).unwrap(), expected);
            }
        }
    }
}
