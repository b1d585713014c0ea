//! From a command to its answer, written out, and its exit status.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use dispgb::json::json;
use dispgb::{Answer, Budget, Context, Error, Format, InputError, Piece, Result, groebner, poly};

use crate::args::Options;
use crate::commands::Command;
use crate::job::Job;
use crate::status::{Status, failure};
use crate::watch::{Stop, Watch};
use crate::{memory, output};

const STACK: usize = 256 << 20;
/// After a stop, the time for reducing the bases that were found.
const REDUCING: Duration = Duration::from_millis(250);
/// After a stop, the time until the partial answer must be ready.
const WRITING: Duration = Duration::from_millis(600);
/// The same where it holds the work done, which is worth more than a prompt exit.
const SAVING: Duration = Duration::from_secs(10);

/// An answer that is ready to be written.
struct Finished {
    text: String,
    seconds: f64,
    cases: usize,
    /// Whether it is the JSON of a session, which holds the work done.
    resumable: bool,
}

impl Finished {
    fn new(answer: &Answer, format: Format, seconds: f64) -> Result<Finished> {
        Ok(Finished {
            text: answer.render(format)?,
            seconds,
            cases: answer.cases().len(),
            resumable: false,
        })
    }
}

/// Runs a command to its end or to a stop, and writes what it found.
pub fn run(command: Command, options: &Options) -> Status {
    supervise(command, options).unwrap_or_else(|error| {
        output::message(format_args!("error: {error}"));
        if matches!(error, Error::Input(_)) { Status::BadInput } else { Status::Failed }
    })
}

fn check(options: &Options, command: &Command) -> std::result::Result<(), InputError> {
    if let Some(owners) = command.lacks(options.format()) {
        let cause = format!("only {owners} the format {}", options.format().name());
        let error = InputError::new(cause);
        let is_picture = options.format() != Format::Csv;
        return Err(if is_picture {
            error.with_help("`--format html` has pictures of the cases")
        } else {
            error
        });
    }
    if options.memory.is_some() && memory::peak().is_none() {
        return Err(InputError::new("`--memory` needs /proc, which this system lacks"));
    }
    let Some(path) = options.output() else { return Ok(()) };
    output::probe(path)
        .map_err(|e| InputError::new(format!("cannot write {}: {e}", path.display())))
}

fn supervise(command: Command, options: &Options) -> Result<Status> {
    check(options, &command)?;
    trace(options.verbose);
    let mut watch = Watch::new(options)?;
    let job = Arc::new(Job::new(options)?);
    let shared = job.clone();
    let results = spawn(move || {
        let answer = shared.marked(command.run(&shared)?);
        Finished::new(&answer, shared.format(), shared.seconds())
    })?;
    let outcome = watch.wait(&job, &results);
    watch.clear();
    if let Some(Err(error)) = job.known_checkpoint().map(dispgb::CheckpointFile::close) {
        output::message(format_args!("warning: {error}"));
    }
    let stopped = !matches!(outcome, Ok(Ok(_)));
    let (finished, status) = match outcome {
        Ok(Ok(finished)) => {
            (finished, if job.has_fault() { Status::Failed } else { Status::Complete })
        }
        Err(Error::Compute(groebner::Error::Poly(error @ poly::Error::Flint(_)))) => {
            output::message(format_args!("error: {error}; the answer is partial"));
            (partial(&job)?, Status::Failed)
        }
        Err(error) => return Err(error),
        Ok(Err(stop)) => {
            let finished = partial(&job)?;
            watch.explain(stop, &job, finished.resumable);
            (finished, if stop == Stop::Signal { Status::Interrupted } else { Status::Stopped })
        }
    };
    let keeps_file = stopped && job.replaces_work() && !finished.resumable;
    let path = options.output().filter(|_| !keeps_file);
    if keeps_file {
        output::message("the file to resume from is left as it was");
    }
    if !path.is_some_and(output::is_replaced) {
        watch.release();
    }
    deliver(path, &finished.text)?;
    if options.stats {
        output::message(json!({
            "seconds": finished.seconds,
            "cases": finished.cases,
            "peak_bytes": memory::peak(),
        }));
    }
    Ok(status)
}

fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<Receiver<T>> {
    let (sender, receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(STACK);
    let started = thread.spawn(move || drop(sender.send(work())));
    started.map_err(|error| failure(format!("cannot start a thread: {error}")))?;
    Ok(receiver)
}

fn trace(verbose: u8) {
    use tracing::Level;
    use tracing_subscriber::fmt::{format::FmtSpan, time::Uptime};
    let level = match verbose {
        0 => return,
        1 => Level::INFO,
        2 => Level::DEBUG,
        _ => Level::TRACE,
    };
    let lines = tracing_subscriber::fmt().with_writer(std::io::stderr).log_internal_errors(false);
    let lines = lines.with_max_level(level).with_span_events(FmtSpan::NEW | FmtSpan::CLOSE);
    lines.with_timer(Uptime::default()).with_target(false).init();
}

fn deliver(path: Option<&Path>, text: &str) -> Result<()> {
    let Some(path) = path else {
        return output::print(text).map_err(|e| failure(format!("cannot write the answer: {e}")));
    };
    output::save(path, text).map_err(|error| {
        // The answer may have taken hours, so it is not thrown away.
        let rescue = output::print(text).map_or("", |()| "; the answer went to standard output");
        failure(format!("cannot write {}: {error}{rescue}", path.display()))
    })
}

/// What is proved so far. Should even that take too long, everything is reported as open.
fn partial(job: &Arc<Job>) -> Result<Finished> {
    let (format, seconds) = match job.format() {
        Format::Dot | Format::Svg => (Format::Text, job.seconds()),
        format => (format, job.seconds()),
    };
    if let Some(partial) = job.partial() {
        let shared = job.clone();
        let results = spawn(move || {
            let answer =
                partial(&Context::new(Budget::new().with_threads(1).with_time_limit(REDUCING)));
            let open = answer.open().to_vec();
            Finished::new(&shared.marked(answer.with_open(open)), format, seconds)
        })?;
        let resumable = format == Format::Json && job.known_session().is_some();
        if let Ok(Ok(finished)) = results.recv_timeout(if resumable { SAVING } else { WRITING }) {
            return Ok(Finished { resumable, ..finished });
        }
    }
    let answer = match job.known_problem() {
        Some(problem) => Answer::new(problem).with_open(problem.assumed()),
        None => Answer::default().with_open(vec![Piece::default()]),
    };
    let answer = if job.discusses() { answer.with_cases(Vec::new()) } else { answer };
    Finished::new(
        &job.marked(answer),
        if format == Format::Csv { Format::Text } else { format },
        seconds,
    )
}
