//! A file in which the work of a walk is saved as it goes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sha2::{Digest, Sha256};

use crate::{Draft, Format, InputError, Inquiry, Result, StoredResult};

/// The least time between two saves.
const PAUSE: Duration = Duration::from_millis(500);
/// How many times longer the pause is than the last save.
const SPARING: u32 = 20;

#[derive(Debug)]
pub(crate) struct Saver {
    path: PathBuf,
    inquiry: Inquiry,
    /// The thread that saves ends when this is dropped.
    _alive: Sender<()>,
    /// The digest of what the file holds, or `None` once it is closed.
    written: Mutex<Option<Vec<u8>>>,
}

/// The work that a file holds, if it exists and is not empty.
pub(crate) fn earlier(path: &Path) -> Result<Option<StoredResult>> {
    let refusal = |cause: &str| {
        let cause = format!("{} cannot be the checkpoint: {cause}", path.display());
        Err(InputError::new(cause).with_help("name a new file").into())
    };
    match path.metadata() {
        _ if path == Path::new("-") => refusal("it is no file"),
        Ok(found) if !found.is_file() => refusal("it is no regular file"),
        Ok(found) if found.len() > 0 => match StoredResult::read(path) {
            Ok(stored) if stored.is_complete() => refusal("it holds a complete answer"),
            Ok(stored) => Ok(Some(stored)),
            Err(_) => refusal("it holds something else"),
        },
        _ => Ok(None),
    }
}

impl Saver {
    /// Saves now, and then from time to time.
    pub(crate) fn start(path: &Path, inquiry: Inquiry) -> Result<Arc<Saver>> {
        let path =
            path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or(path.into());
        Draft::sweep(&path);
        let ((_alive, ended), written) = (channel(), Mutex::new(Some(Vec::new())));
        let saver = Arc::new(Saver { path, inquiry, _alive, written });
        saver.save(false).map_err(|error| InputError::new(error.to_string()))?;
        let shared = Arc::downgrade(&saver);
        let keep = move || {
            let mut pause = PAUSE;
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                let start = Instant::now();
                // A full disk may have room next time, and the last save tells if it has not.
                let _ = shared.upgrade().map(|saver| saver.save(false));
                pause = PAUSE.max(SPARING * start.elapsed());
            }
        };
        let thread = std::thread::Builder::new().spawn(keep);
        let failure =
            |error| dispgb_groebner::Error::Failed(format!("cannot start a thread: {error}"));
        Ok(thread.map(|_| saver).map_err(failure)?)
    }

    pub(crate) fn save(&self, is_last: bool) -> io::Result<()> {
        let mut written = self.written.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(before) = written.clone() else { return Ok(()) };
        let text = self.inquiry.saved().render(Format::Json).map_err(io::Error::other)?;
        let digest = Sha256::digest(&text).to_vec();
        let replace = || Draft::replace(&self.path, |file| file.write_all(text.as_bytes()));
        let outcome = if digest == before { Ok(()) } else { replace() };
        *written = (!is_last).then_some(if outcome.is_ok() { digest } else { before });
        let named =
            |error| io::Error::other(format!("cannot write {}: {error}", self.path.display()));
        outcome.map_err(named)
    }
}
