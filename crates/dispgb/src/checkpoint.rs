//! A file in which the work of a walk is saved as it goes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sha2::{Digest, Sha256};

use crate::{
    Draft, Format, Goal, InputError, Inquiry, Plan, Problem, Result, Session, StoredResult, failure,
};

/// The least time between two saves.
const PAUSE: Duration = Duration::from_millis(500);
/// How many times longer the pause is than the last save.
const SPARING: u32 = 20;

/// Saves the work of a session to a file from which [`Session::resuming`] goes on, so that a process
/// that is killed loses only the varieties that were in hand. The file is replaced all at once.
///
/// ```
/// use dispgb::{CheckpointFile, Context, Goal, Problem};
///
/// let folder = tempfile::tempdir()?;
/// let problem: Problem = "vars: x \n a*x + b".parse()?;
/// let file = CheckpointFile::open(&folder.path().join("work.json"), &problem, Goal::Solve, None, None)?;
/// assert_eq!(file.session().finish(&Context::default())?.cases().len(), 3);
/// file.close()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct CheckpointFile(Arc<Session>);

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

impl CheckpointFile {
    /// Starts to save a new session, with its [codimension](Session::with_codimension) if it has one.
    /// That goes on from the work in the file or in `resume`, whichever is further. A file that holds
    /// anything but work on this problem is refused, and left as it is.
    pub fn open(
        path: &Path,
        problem: &Problem,
        goal: Goal,
        codimension: Option<usize>,
        resume: Option<&StoredResult>,
    ) -> Result<CheckpointFile> {
        let plan = Plan::new(codimension, resume.cloned(), Some(path.into()));
        Ok(CheckpointFile(Arc::new(Session::planned(problem, goal, &plan)?)))
    }

    /// The session whose work is saved.
    pub fn session(&self) -> &Arc<Session> {
        &self.0
    }

    /// Saves for the last time. The error names the file.
    pub fn close(&self) -> io::Result<()> {
        self.0.inquiry.close()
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
        thread.map(|_| saver).map_err(|error| failure(format!("cannot start a thread: {error}")))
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
