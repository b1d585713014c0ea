//! What a running command shares with the thread that watches it.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Instant;

use dispgb::{
    Answer, Budget, CheckpointFile, Context, Format, InputError, Inquiry, Problem, Reader, Result,
    Session,
};

use crate::args::{Input, Options};
use crate::output;

/// What gives a partial answer.
pub type Partial = Arc<dyn Fn(&Context) -> Answer + Send + Sync>;

/// One run of one command. The command reads its input through this, which starts the clock and
/// lets the watching thread print a partial answer.
pub struct Job {
    context: OnceLock<Context>,
    options: Options,
    started: OnceLock<Instant>,
    problem: OnceLock<Problem>,
    session: OnceLock<Arc<Session>>,
    checkpoint: OnceLock<CheckpointFile>,
    inquiry: OnceLock<Arc<Inquiry>>,
    partial: Mutex<Option<Partial>>,
    discusses: AtomicBool,
    replaces_work: AtomicBool,
    faulty: AtomicBool,
}

impl Job {
    pub fn new(options: &Options) -> Result<Job> {
        options.backend.context(Budget::new())?;
        Ok(Job {
            context: OnceLock::new(),
            options: options.clone(),
            started: OnceLock::new(),
            problem: OnceLock::new(),
            session: OnceLock::new(),
            checkpoint: OnceLock::new(),
            inquiry: OnceLock::new(),
            partial: Mutex::new(None),
            discusses: AtomicBool::new(false),
            replaces_work: AtomicBool::new(false),
            faulty: AtomicBool::new(false),
        })
    }

    /// The budget and the back end to compute with. They are made on first use, since a budget
    /// starts its threads only once it has been at work for a while.
    pub fn context(&self) -> &Context {
        self.context.get_or_init(|| self.new_context(self.options.probable))
    }

    /// As [`Job::context`], for a command that proves all whatever the options say.
    pub fn strict_context(&self) -> &Context {
        self.context.get_or_init(|| self.new_context(false))
    }

    fn new_context(&self, is_probable: bool) -> Context {
        let budget = Budget::new().with_threads(self.options.threads.unwrap_or(0).into());
        let context = self.options.backend.context(budget.with_probable(is_probable));
        context.expect("the back end was tried at the start")
    }

    /// The answer, marked if the work behind it was allowed to skip proofs.
    pub fn marked(&self, answer: Answer) -> Answer {
        let answer = if self.options.brief { answer.brief() } else { answer };
        self.context.get().into_iter().fold(answer, Answer::found_under)
    }

    /// The format that the answer will be written in.
    pub fn format(&self) -> Format {
        self.options.format()
    }

    /// Reads a parametric problem, and starts the clock.
    pub fn problem(&self, input: &Input) -> Result<Problem> {
        self.problem_at(input, None)
    }

    /// The same, with values in the places of some parameters.
    pub fn problem_at(&self, input: &Input, at: Option<&str>) -> Result<Problem> {
        self.discusses.store(true, Ordering::Relaxed);
        self.read(input, at.into_iter().fold(Reader::new(), Reader::at))
    }

    /// The same, even if no parameter is left.
    pub fn slice(&self, input: &Input, at: Option<&str>) -> Result<Problem> {
        self.discusses.store(true, Ordering::Relaxed);
        self.read(input, at.into_iter().fold(Reader::new(), Reader::slice))
    }

    /// Reads a problem whose names all count as variables, and starts the clock. Where no unknowns
    /// are declared, every name that is not a parameter is one.
    pub fn ideal(&self, input: &Input) -> Result<Problem> {
        self.read(input, Reader::new().vars_optional())
    }

    fn read(&self, input: &Input, reader: Reader) -> Result<Problem> {
        input.file.as_deref().map_or(Ok(()), |file| self.protect(file))?;
        Ok(self.adopt(input.read(reader)?))
    }

    /// Shows the warnings of a problem that was read, and starts the clock.
    pub fn adopt(&self, problem: Problem) -> Problem {
        for warning in problem.warnings() {
            output::message(format_args!("warning: {warning}"));
        }
        self.problem.get_or_init(|| problem.clone());
        self.start();
        problem
    }

    fn writes_to(&self, file: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        self.options.output().and_then(real).is_some_and(|output| Some(output) == real(file))
    }

    /// Notes that a file holds earlier work, which a partial answer without it must not replace.
    pub fn resumes_from(&self, file: &Path) {
        self.replaces_work.store(self.writes_to(file), Ordering::Relaxed);
    }

    /// Whether the answer goes to the file that the work is resumed from.
    pub fn replaces_work(&self) -> bool {
        self.replaces_work.load(Ordering::Relaxed)
    }

    /// Refuses to go on if the answer would replace this input file.
    pub fn protect(&self, file: &Path) -> Result<()> {
        if self.writes_to(file) {
            let cause = format!("the answer would replace the input file {}", file.display());
            return Err(InputError::new(cause).with_help("give `-o` another file").into());
        }
        Ok(())
    }

    /// Starts the clock of `--stats`, for a command whose input is not a problem.
    pub fn start(&self) {
        self.started.get_or_init(Instant::now);
    }

    /// A session whose progress is shown, and whose proved cases are printed after a stop.
    pub fn session(&self, session: impl Into<Arc<Session>>) -> &Session {
        let session = self.session.get_or_init(|| session.into());
        let shared = session.clone();
        self.on_stop(move |context| shared.partial(context));
        session
    }

    /// Refuses to go on if the answer would replace the checkpoint, which may not exist yet.
    pub fn protect_checkpoint(&self, file: &Path) -> Result<()> {
        let whole = |path: &Path| std::path::absolute(path).ok();
        if self.writes_to(file) || self.options.output().is_some_and(|o| whole(o) == whole(file)) {
            let cause = format!("the answer would replace the checkpoint {}", file.display());
            return Err(InputError::new(cause).with_help("give `-o` another file").into());
        }
        Ok(())
    }

    /// As [`Job::session`], for one whose work is saved as it goes.
    pub fn checkpoint(&self, file: CheckpointFile) -> &Session {
        self.session(self.checkpoint.get_or_init(|| file).session().clone())
    }

    /// The checkpoint, if the command has one.
    pub fn known_checkpoint(&self) -> Option<&CheckpointFile> {
        self.checkpoint.get()
    }

    /// An inquiry whose progress is shown, and whose findings so far are printed after a stop.
    pub fn inquiry(&self, inquiry: Inquiry) -> &Inquiry {
        let inquiry = self.inquiry.get_or_init(|| Arc::new(inquiry));
        let shared = inquiry.clone();
        self.on_stop(move |context| shared.partial(context));
        inquiry
    }

    /// The inquiry, if the command has one.
    pub fn known_inquiry(&self) -> Option<&Inquiry> {
        self.inquiry.get().map(Arc::as_ref)
    }

    /// Sets what gives the partial answer after a stop. It is called from another thread, with a
    /// context that has a short time limit.
    pub fn on_stop(&self, partial: impl Fn(&Context) -> Answer + Send + Sync + 'static) {
        *self.partial.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::new(partial));
    }

    /// Keeps what is known so far, to be printed as the partial answer after a stop.
    pub fn hold(&self, answer: Answer) {
        self.on_stop(move |_| answer.clone());
    }

    /// What [`Job::on_stop`] was last given.
    pub fn partial(&self) -> Option<Partial> {
        self.partial.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Makes the exit status 1, although an answer is printed.
    pub fn report_fault(&self) {
        self.faulty.store(true, Ordering::Relaxed);
    }

    pub fn has_fault(&self) -> bool {
        self.faulty.load(Ordering::Relaxed)
    }

    /// The time on the clock of `--stats`.
    pub fn seconds(&self) -> f64 {
        self.started.get().map_or(0.0, |started| started.elapsed().as_secs_f64())
    }

    /// The problem, once it is read.
    pub fn known_problem(&self) -> Option<&Problem> {
        self.problem.get()
    }

    /// The session, if the command has one.
    pub fn known_session(&self) -> Option<&Session> {
        self.session.get().map(Arc::as_ref)
    }

    /// Whether the command speaks of regions of a parameter space.
    pub fn discusses(&self) -> bool {
        self.discusses.load(Ordering::Relaxed)
    }
}
