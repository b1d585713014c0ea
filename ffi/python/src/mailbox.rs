//! Where the threads of a job leave pieces of work for Python, and wait for their results.

use std::collections::{HashMap, VecDeque};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use dispgb::ideal::{Error, Result, Workers};
use pyo3::prelude::*;

const TICK: Duration = Duration::from_millis(50);

#[derive(Default)]
struct Letters {
    sent: u64,
    outgoing: VecDeque<(u64, Vec<u8>)>,
    awaited: HashMap<u64, Sender<Result<Vec<u8>>>>,
}

#[derive(Default)]
pub struct Post {
    letters: Mutex<Letters>,
    posted: Condvar,
}

impl Post {
    fn letters(&self) -> MutexGuard<'_, Letters> {
        self.letters.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn reply(&self, number: u64, result: Result<Vec<u8>>) {
        if let Some(waiter) = self.letters().awaited.remove(&number) {
            let _ = waiter.send(result);
        }
    }
}

impl Workers for Post {
    fn run(&self, piece: &[u8], check: &dyn Fn() -> Result<()>) -> Result<Vec<u8>> {
        let ((sender, receiver), mut letters) = (channel(), self.letters());
        let number = letters.sent;
        letters.sent += 1;
        letters.awaited.insert(number, sender);
        letters.outgoing.push_back((number, piece.to_vec()));
        drop(letters);
        self.posted.notify_one();
        loop {
            if let Ok(result) = receiver.recv_timeout(TICK) {
                return result;
            } else if let Err(stop) = check() {
                self.reply(number, Err(stop));
            }
        }
    }
}

/// Python's side of the exchange. Each piece has a number.
#[pyclass(frozen, module = "dispgb._native")]
#[derive(Default)]
pub struct Mailbox(pub Arc<Post>);

#[pymethods]
impl Mailbox {
    #[new]
    fn new() -> Mailbox {
        Mailbox::default()
    }

    /// The next piece, if there is one within a moment.
    fn take(&self, py: Python<'_>) -> Option<(u64, Vec<u8>)> {
        py.detach(|| {
            let is_empty = |letters: &mut Letters| letters.outgoing.is_empty();
            let waited = self.0.posted.wait_timeout_while(self.0.letters(), TICK, is_empty);
            waited.unwrap_or_else(PoisonError::into_inner).0.outgoing.pop_front()
        })
    }

    fn is_awaited(&self, number: u64) -> bool {
        self.0.letters().awaited.contains_key(&number)
    }

    fn deliver(&self, number: u64, result: &[u8]) {
        self.0.reply(number, Ok(result.to_vec()));
    }

    /// Makes the job fail.
    fn fail(&self, number: u64, cause: String) {
        self.0.reply(number, Err(Error::Failed(cause)));
    }
}
