//! No answer depends on where its pieces of work are done.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use dispgb::cgs::{perform, step_of};
use dispgb::ideal::{Result, Workers};
use dispgb::{Budget, Context, Format, Goal, Inquiry, Session};
use dispgb_tests::{named, random_problem};

/// Does each piece from its bytes alone, and keeps it.
#[derive(Default)]
pub struct Recording(pub Mutex<Vec<Vec<u8>>>);

impl Workers for Recording {
    fn run(&self, piece: &[u8], _: &dyn Fn() -> Result<()>) -> Result<Vec<u8>> {
        self.0.lock().unwrap().push(piece.to_vec());
        perform(piece, &Budget::new().with_threads(1))
    }
}

#[test]
fn workers_give_the_same_bytes() {
    let workers = Arc::new(Recording::default());
    let corpus = ["s10", "s15", "non-transitive", "sheaf-3", "wibmer", "equal-arms"].map(named);
    for problem in corpus.into_iter().chain((300..330).map(random_problem)) {
        let runs = |context: &dyn Fn() -> Context| {
            let goals =
                [Goal::Solve, Goal::Cover, Goal::Cgs].map(|goal| Session::new(&problem, goal));
            let within = Session::new(&problem, Goal::Solve).with_codimension(1);
            let answers = goals.iter().chain([&within]).map(|session| session.finish(&context()));
            let count = Inquiry::count(&problem).unwrap().finish(&context());
            Vec::from_iter(answers.chain([count]).map(|a| a.unwrap().render(Format::Json).unwrap()))
        };
        let sent = runs(&|| Context::default().with_workers(workers.clone(), 4));
        assert_eq!(sent, runs(&Context::default));
    }
    let pieces = workers.0.lock().unwrap();
    let steps: BTreeSet<&str> = pieces.iter().map(|piece| step_of(piece).unwrap()).collect();
    assert_eq!(Vec::from_iter(steps), ["basis", "primes", "rank", "reduction", "sheaf"]);
}

/// Answers every piece with the result of the first.
#[derive(Default)]
struct Stuck(Mutex<Option<Vec<u8>>>);

impl Workers for Stuck {
    fn run(&self, piece: &[u8], _: &dyn Fn() -> Result<()>) -> Result<Vec<u8>> {
        perform(self.0.lock().unwrap().get_or_insert_with(|| piece.to_vec()), &Budget::new())
    }
}

#[test]
fn damaged_pieces_and_results_of_others_are_refused() {
    let stuck = Arc::new(Stuck::default());
    let error = named("s10").solve(&Context::default().with_workers(stuck.clone(), 2)).unwrap_err();
    assert!(error.to_string().contains("do not belong together"), "{error}");

    let (piece, budget) = (stuck.0.lock().unwrap().clone().unwrap(), Budget::new());
    assert!(perform(&piece, &budget).is_ok());
    for place in 0..piece.len() {
        let mut changed = piece.clone();
        changed[place] ^= 1;
        assert!(perform(&changed, &budget).is_err() && perform(&piece[..place], &budget).is_err());
    }
}
