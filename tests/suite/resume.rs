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

#[test]
fn a_codimension_that_leaves_nothing_open_gives_the_whole_answer() {
    let (context, mut complete) = (&Context::default(), 0);
    let faults = ["complete-but-refused", "complete-but-unmerged"].map(named);
    for problem in faults.iter().cloned().chain((300..320).map(random_problem)) {
        for goal in [Goal::Solve, Goal::Cover, Goal::Cgs] {
            let expected = Run::new(problem.system(), goal).finish(context).unwrap();
            for codimension in 0..4 {
                let run = Run::new(problem.system(), goal);
                let found = run.finish_within(codimension, context).unwrap();
                complete += usize::from(found.open.is_empty());
                assert!(!found.open.is_empty() || found.cases == expected);
                assert_eq!(run.finish(context).unwrap(), expected);
            }
        }
    }
    assert!(complete > 60);
    for problem in faults {
        let found = Run::new(problem.system(), Goal::Solve).finish_within(1, context).unwrap();
        assert_eq!((found.cases.len(), found.open.len()), (3, 0));
    }
}
