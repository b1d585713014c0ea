//! What a command reads its input through.

use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use dispgb::{InputError, Plan, Problem, Reader, Result, StoredResult};

use crate::args::{Input, Options, Walk};
use crate::output;
use crate::rows::Rows;

/// One call of the program. The command's thread fills it in, and the main thread reads it.
pub struct Invocation {
    pub options: Options,
    /// When the input had been read, which starts the clock of `--stats`.
    pub started: OnceLock<Instant>,
    /// Whether the answer goes to the file that is resumed.
    pub replaces: OnceLock<bool>,
    /// Whether that file holds a complete answer.
    pub is_resumed_whole: OnceLock<bool>,
    /// Set if the exit status is 1, although an answer is printed.
    pub has_fault: OnceLock<()>,
    /// The rows of a table, if they are written apart from the answer.
    pub rows: OnceLock<Arc<Rows>>,
}

impl Invocation {
    pub fn new(options: Options) -> Invocation {
        let (started, replaces, is_resumed_whole, has_fault, rows) = Default::default();
        Invocation { options, started, replaces, is_resumed_whole, has_fault, rows }
    }

    /// Reads a parametric problem.
    pub fn problem(&self, input: &Input) -> Result<Problem> {
        self.read(input, Reader::new())
    }

    /// Reads a problem with the options of the input on top of a reader's own.
    pub fn read(&self, input: &Input, reader: Reader) -> Result<Problem> {
        input.file.as_deref().map_or(Ok(()), |file| self.protect(file))?;
        let problem = input.read(reader)?;
        self.start(problem.warnings());
        Ok(problem)
    }

    /// Shows the warnings about an input that was read, and starts the clock.
    pub fn start(&self, warnings: &[InputError]) {
        warnings.iter().for_each(|warning| output::message(format_args!("warning: {warning}")));
        self.started.get_or_init(Instant::now);
    }

    /// Whether the answer would replace this file.
    fn writes_to(&self, file: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        self.options.output().and_then(real).is_some_and(|output| Some(output) == real(file))
    }

    /// Refuses to go on if the answer would replace this input file.
    pub fn protect(&self, file: &Path) -> Result<()> {
        if self.writes_to(file) { refuse("input file", file) } else { Ok(()) }
    }

    /// Reads the work to go on from.
    pub fn plan(&self, walk: &Walk) -> Result<Plan> {
        self.replaces.get_or_init(|| walk.resume.as_ref().is_some_and(|file| self.writes_to(file)));
        let stored = walk.resume.as_ref().map(StoredResult::read).transpose()?;
        self.is_resumed_whole.get_or_init(|| stored.as_ref().is_some_and(|own| own.is_complete()));
        // The checkpoint may not exist yet.
        let whole = |path: &Path| std::path::absolute(path).ok();
        if let (Some(file), Some(output)) = (&walk.checkpoint, self.options.output())
            && (whole(output) == whole(file) || self.writes_to(file))
        {
            refuse("checkpoint", file)?;
        }
        Ok(Plan::new(walk.codim, stored, walk.checkpoint.clone()))
    }
}

fn refuse(what: &str, file: &Path) -> Result<()> {
    let cause = format!("the answer would replace the {what} {}", file.display());
    Err(InputError::new(cause).with_help("give `-o` another file").into())
}
