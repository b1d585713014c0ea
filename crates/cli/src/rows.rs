//! The rows of a table of solutions, written as they are solved.

use std::io::{self, BufWriter, Seek, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dispgb::jobs::Sink;
use dispgb::roots::Solver;
use dispgb::write::table_rows;
use dispgb::{Answer, Document, Finding, Format, Result, failure, groebner};
use tempfile::SpooledTempFile;

use crate::args::Options;

/// The bytes of rows that wait in memory. More go to a file without a name.
const IN_MEMORY: usize = 4 << 20;

/// CSV goes to standard output at once. Otherwise the rows wait, since a file is replaced all at once,
/// and the head of another format tells how the run ended.
pub struct Rows(Mutex<State>);

struct State {
    waiting: Option<BufWriter<SpooledTempFile>>,
    count: usize,
    /// Whether the reader of standard output has all that it wanted.
    is_unread: bool,
    is_closed: bool,
}

impl Rows {
    /// The rows and what takes them, unless the format must see all at once.
    pub fn new(solver: &Solver, options: &Options) -> Option<(Arc<Rows>, Sink)> {
        let (format, solver) = (options.format(), solver.clone());
        table_rows(&solver, 0, &[], format)?;
        let is_direct = format == Format::Csv && options.output().is_none();
        let waiting = (!is_direct).then(|| BufWriter::new(SpooledTempFile::new(IN_MEMORY)));
        let state = State { waiting, count: 0, is_unread: false, is_closed: false };
        let rows = Arc::new(Rows(Mutex::new(state)));
        let empty = Finding::Table(solver.clone(), Vec::new());
        let empty = Document::new(solver.problem()).with_finding(empty);
        let (shared, empty) =
            (rows.clone(), if options.probable { empty.unproved() } else { empty });
        let sink = move |before, row| {
            let head = (is_direct && before == 0).then(|| empty.render(format)).transpose()?;
            let text = head.into_iter().chain(table_rows(&solver, before, &[row], format));
            shared.add(&String::from_iter(text))
        };
        Some((rows, Box::new(sink)))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, text: &str) -> Result<()> {
        let mut state = self.state();
        let written = match &mut *state {
            State { is_closed: true, .. } => return Err(groebner::Error::Cancelled.into()),
            State { waiting: Some(file), .. } => file.write_all(text.as_bytes()),
            _ => io::stdout().write_all(text.as_bytes()),
        };
        state.is_unread = written.as_ref().is_err_and(|e| e.kind() == io::ErrorKind::BrokenPipe);
        state.count += 1;
        written.map_err(|error| failure(format!("cannot write the answer: {error}")))
    }

    /// Whether the work ended since nobody reads on.
    pub fn is_unread(&self) -> bool {
        self.0.try_lock().is_ok_and(|state| state.is_unread)
    }

    /// Takes no more rows, and writes what is still due of the table that ended in this answer.
    pub fn write(&self, answer: &Answer, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let mut state = self.state();
        state.is_closed = true;
        if state.waiting.is_none() && state.count > 0 {
            return Ok(());
        }
        let (head, tail) = answer.table_frame(state.count, format).map_err(io::Error::other)?;
        out.write_all(head.as_bytes())?;
        if let Some(file) = &mut state.waiting {
            file.rewind()?;
            io::copy(file.get_mut(), out)?;
        }
        out.write_all(tail.as_bytes())
    }
}
