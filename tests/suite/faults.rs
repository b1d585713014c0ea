//! Systems that are made to defeat the primes in use, or the clock.

use std::time::Duration;

use dispgb::cgs::{Goal, Run};
use dispgb::groebner::Error;
use dispgb::{Budget, Context};
use dispgb_tests::named;

#[test]
fn a_sheaf_has_no_member_that_only_one_prime_needs() {
    let answer = named("redundant-sheaf").solve(&Context::default()).unwrap();
    assert_eq!(format!("{:?}", answer.cases()[0].basis), "[[a*x - b]]");
}

#[test]
fn an_unreduced_basis_has_the_elements_of_the_basis_in_the_product_order() {
    let problem = named("unreduced-race");
    for threads in [1, 2] {
        let context = Context::new(Budget::new().with_threads(threads));
        let cases = Run::new(problem.system(), Goal::Unreduced).finish(&context).unwrap();
        assert_eq!(cases[0].basis.last().unwrap(), &problem.system().equations()[..1]);
    }
}

/// The error can only be the clock's if the call into FLINT was left behind.
#[test]
fn a_stop_holds_inside_a_square_free_part() {
    let problem = named("slow-square-free");
    let context = Context::new(Budget::new().with_time_limit(Duration::from_millis(50)));
    let inequation = &problem.system().inequations()[0];
    let part = inequation.squarefree_part_within(context.budget());
    assert_eq!(part.map_err(Error::from), Err(Error::TimedOut));
    let run = Run::new(problem.system(), Goal::Solve);
    assert_eq!(run.finish(&context), Err(Error::TimedOut));
    assert_eq!(run.partial(&Context::default()).open.len(), 1);
}
