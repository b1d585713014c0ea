//! The one thread that talks to libSingular, which is not thread-safe.

use std::ffi::{CStr, CString};
use std::sync::LazyLock;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use dispgb_ideal::{Budget, Error, Result};

mod shim {
    include!(concat!(env!("OUT_DIR"), "/shim.rs"));
}

const STACK: usize = 256 << 20;
const TICK: Duration = Duration::from_millis(20);

/// Loads the decompositions, and defines `emit`, which prints an ideal on one line without fractions.
const PRELUDE: &str = r#"LIB "primdec.lib";
option(redSB);
proc emit(ideal J) {
  for (int k = 1; k <= ncols(J); k++) { J[k] = cleardenom(J[k]); }
  print(string(J));
}"#;

struct Request {
    script: String,
    budget: Budget,
    reply: Sender<Result<String>>,
}

static QUEUE: LazyLock<Sender<Request>> = LazyLock::new(|| {
    let (sender, receiver) = channel();
    // If the thread cannot start, the receiver is dropped and every request fails.
    let thread = std::thread::Builder::new().name("singular".to_owned()).stack_size(STACK);
    drop(thread.spawn(move || serve(&receiver)));
    sender
});

pub(crate) fn failure(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("Singular failed: {cause}"))
}

fn serve(requests: &Receiver<Request>) {
    let run = |script: &str| {
        let (script, mut text) = (CString::new(script).map_err(failure)?, std::ptr::null());
        // SAFETY: only this thread calls the shim, and the text is copied before the next call.
        let (status, text) = unsafe {
            let status = shim::singular_shim_run(script.as_ptr(), &mut text);
            (status, CStr::from_ptr(text).to_string_lossy().into_owned())
        };
        if status == 0 { Ok(text) } else { Err(failure(text.trim())) }
    };
    let started = run(PRELUDE).map(drop);
    for Request { script, budget, reply } in requests {
        drop(reply.send(started.clone().and(budget.check()).and_then(|()| run(&script))));
    }
}

/// What a script prints. If the budget ends first this returns at once, but Singular finishes the
/// script before it takes the next.
pub(crate) fn evaluate(script: String, budget: &Budget) -> Result<String> {
    let (reply, answer) = channel();
    drop(QUEUE.send(Request { script, budget: budget.clone(), reply }));
    loop {
        match answer.recv_timeout(TICK) {
            Ok(printed) => return printed,
            Err(RecvTimeoutError::Timeout) => budget.check()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(failure("its thread is not running"));
            }
        }
    }
}
